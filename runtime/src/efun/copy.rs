//! Shallow and deep copies.

use foldhash::HashMap;

use super::call::Call;
use crate::value::{Items, Reference};
use crate::{Mapping, QuotedArray, Result, Value};

pub fn copy(args: &[Value]) -> Result<Value> {
    shallow_copy(&Call::new("copy", args)[0])
}

pub(super) fn shallow_copy(value: &Value) -> Result<Value> {
    Ok(match value {
        Value::Array(array) => array.shallow_copy()?.into(),
        Value::QuotedArray(quoted) => {
            QuotedArray::new(quoted.array().shallow_copy()?, quoted.quotes()).into()
        }
        Value::Mapping(mapping) => mapping.shallow_copy()?.into(),
        Value::Struct(fields) => fields.shallow_copy().into(),
        Value::Object(object) if object.is_lightweight() => object.copy()?.into(),
        _ => value.clone(),
    })
}

/// What tells a container from all others, for values that contain others.
pub(super) fn identity(value: &Value) -> Option<usize> {
    match value {
        Value::Array(array) if !array.is_empty() => Some(array.address()),
        Value::Mapping(mapping) => Some(mapping.address()),
        Value::Struct(fields) => Some(fields.address()),
        Value::Object(object) if object.is_lightweight() => Some(object.address()),
        _ => None,
    }
}

pub fn deep_copy(args: &[Value]) -> Result<Value> {
    let mut copier = Copier::default();
    let call = Call::new("deep_copy", args);
    let root = copier.begin(&call[0])?;
    while let Some((original, copy)) = copier.unfinished.pop() {
        copier.finish(&original, &copy)?;
    }
    Ok(root)
}

/// Works from a list rather than by recursion, so that any depth is fine. It keeps sharing and
/// cycles, also among references: two to one variable become two to one new place.
#[derive(Default)]
struct Copier {
    /// By the original's address, which holding the original keeps from being used again.
    copies: HashMap<usize, (Value, Value)>,
    /// Originals, with copies that do not have copies as their content yet.
    unfinished: Vec<(Value, Value)>,
}

impl Copier {
    fn begin(&mut self, original: &Value) -> Result<Value> {
        if let Value::QuotedArray(quoted) = original
            && let Value::Array(array) = self.begin(&quoted.array().into())?
        {
            return Ok(QuotedArray::new(array, quoted.quotes()).into());
        }
        let address =
            original.as_reference().map(Reference::address).or_else(|| identity(original));
        let Some(address) = address else { return Ok(original.clone()) };
        if let Some((_, copy)) = self.copies.get(&address) {
            return Ok(copy.clone());
        }
        let copy = match original {
            Value::Reference(_) => Reference::default().into(),
            Value::Mapping(mapping) => Mapping::with_width(mapping.width() as i64)?.into(),
            _ => shallow_copy(original)?,
        };
        self.copies.insert(address, (original.clone(), copy.clone()));
        self.unfinished.push((original.clone(), copy.clone()));
        Ok(copy)
    }

    fn finish(&mut self, original: &Value, copy: &Value) -> Result<()> {
        match (original, copy) {
            (Value::Reference(original), Value::Reference(copy)) => {
                copy.set(self.begin(&original.get())?)
            }
            (Value::Mapping(original), Value::Mapping(copy)) => {
                let mut cells = original.stored_rows();
                self.replace_all(&mut cells)?;
                cells
                    .chunks_exact(copy.width() + 1)
                    .try_for_each(|row| copy.insert_stored_row(&row[0], &row[1..]))
            }
            (Value::Array(original), Value::Array(copy)) if original.has_links() => {
                let mut items = original.stored().into_iter().take(copy.len()).enumerate();
                items.try_for_each(|(index, item)| copy.reseat(index, self.begin(&item)?))
            }
            (_, Value::Array(copy)) => match &mut *copy.items_mut() {
                Items::Values(items) => self.replace_all(items),
                _ => Ok(()),
            },
            (Value::Struct(original), Value::Struct(copy)) => {
                let mut members = original.values().iter().map(Value::stored).collect::<Box<_>>();
                self.replace_all(&mut members)?;
                *copy.values_mut() = members;
                Ok(())
            }
            (_, Value::Object(copy)) => {
                copy.variables().try_for_each(|variable| variable.set(self.begin(&variable.get())?))
            }
            _ => Ok(()),
        }
    }

    fn replace_all(&mut self, values: &mut [Value]) -> Result<()> {
        values.iter_mut().try_for_each(|value| self.begin(value).map(|copy| *value = copy))
    }
}
