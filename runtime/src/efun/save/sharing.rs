//! Finds what occurs more than once in the values to be saved, and so needs a label.

use foldhash::HashMap;

use crate::efun::copy::identity;
use crate::efun::structs::ANONYMOUS;
use crate::value::{Referent, StructType};
use crate::{Object, Value};

#[derive(Default)]
pub(super) struct Sharing {
    /// By address. Holding each value keeps its address from being used again.
    seen: HashMap<usize, Occurrences>,
    keeps_references: bool,
}

struct Occurrences {
    value: Value,
    count: usize,
}

impl Sharing {
    pub fn among(mut unvisited: Vec<Value>, keeps_references: bool) -> Self {
        let mut sharing = Self { seen: HashMap::default(), keeps_references };
        let mut strings_with_ranges = Vec::new();
        while let Some(value) = unvisited.pop() {
            let value = sharing.as_saved(value);
            if address(&value).is_some_and(|address| !sharing.count(address, &value)) {
                continue;
            }
            match &value {
                Value::Array(array) => {
                    unvisited.extend(array.stored().into_iter().filter(has_parts))
                }
                Value::QuotedArray(quoted) => unvisited.push(quoted.array().into()),
                Value::Mapping(mapping) => {
                    unvisited.extend(mapping.stored_rows().into_iter().filter(has_parts))
                }
                Value::Struct(fields) => {
                    type_address(fields.definition())
                        .map(|address| sharing.count(address, &Value::ZERO));
                    unvisited.extend(fields.values().iter().cloned());
                }
                Value::Object(object) if object.is_lightweight() => {
                    unvisited.extend(saved_variables(object).1)
                }
                Value::Reference(reference) => match reference.referent() {
                    Referent::Cell => unvisited.push(reference.get()),
                    Referent::Items(array, _) => unvisited.push(array.into()),
                    Referent::Characters(string, _) => strings_with_ranges.push(string),
                    Referent::Entry(mapping, key, _) | Referent::Columns(mapping, key, _) => {
                        unvisited.extend([mapping.into(), key]);
                    }
                },
                _ => {}
            }
        }
        for string in strings_with_ranges {
            sharing.seen.entry(string).and_modify(|seen| seen.count += 1);
        }
        sharing
    }

    /// The formats without references save what a reference leads to.
    pub fn as_saved(&self, value: Value) -> Value {
        if self.keeps_references { value } else { value.into_plain() }
    }

    /// What is at `address`, if it occurs more than once.
    pub fn shared(&self, address: usize) -> Option<&Value> {
        self.seen.get(&address).filter(|seen| seen.count > 1).map(|seen| &seen.value)
    }

    /// Tells whether this is the first occurrence.
    fn count(&mut self, address: usize, value: &Value) -> bool {
        let seen = self
            .seen
            .entry(address)
            .or_insert_with(|| Occurrences { value: value.clone(), count: 0 });
        seen.count += 1;
        seen.count == 1
    }
}

/// What tells a container, or the place of a reference, from all others.
pub(super) fn address(value: &Value) -> Option<usize> {
    value.as_reference().map(|reference| reference.address()).or_else(|| identity(value))
}

/// The structs of one declared type share their heading.
pub(super) fn type_address(definition: &'static StructType) -> Option<usize> {
    (definition.name != ANONYMOUS).then(|| std::ptr::from_ref(definition).addr())
}

/// The names of an object's saved variables, and the variables as references where they can be.
pub(super) fn saved_variables(object: &Object) -> (Vec<&'static str>, Vec<Value>) {
    let saved = object.variables().filter(|variable| variable.is_saved);
    saved.map(|it| (it.name, it.field().reference().map_or_else(|| it.get(), Value::from))).unzip()
}

fn has_parts(value: &Value) -> bool {
    address(value).is_some() || matches!(value, Value::QuotedArray(_))
}
