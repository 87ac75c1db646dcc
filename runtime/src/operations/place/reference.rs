//! Arguments passed with `&`, and `foreach` by reference.

use std::array;
use std::cell::{Ref, RefCell, RefMut};
use std::ops::Range;
use std::rc::Rc;

use super::Place;
use super::slot::{Run, Slot};
use crate::operations::each::{Keys, not_iterable};
use crate::{Result, Struct, Value};

/// A counted handle on a place.
#[derive(Clone)]
pub struct Reference(Rc<RefCell<Slot<'static>>>);

impl Reference {
    /// A variable whose address is taken.
    pub fn new(value: impl Into<Value>) -> Self {
        Self::to(Slot::Owned(value.into()))
    }

    /// The caller's place if it passed one, or else a fresh variable.
    pub fn from_argument(argument: &Value) -> Self {
        match argument {
            Value::Reference(reference) => reference.clone(),
            value => Self::new(value),
        }
    }

    /// The value in the place.
    pub fn get(&self) -> Value {
        self.slot().get()
    }

    /// Assigns to the place.
    pub fn set(&self, value: impl Into<Value>) -> Result<()> {
        let value = value.into().into_plain();
        self.slot_mut().set(value)
    }

    /// For `referencep(&x)`: whether anyone holds the place besides `x` and that argument.
    pub(crate) fn was_passed(&self) -> bool {
        Rc::strong_count(&self.0) > 2
    }

    pub(super) fn to(slot: Slot<'static>) -> Self {
        match slot {
            Slot::Shared(reference) => reference,
            slot => Self(Rc::new(RefCell::new(slot))),
        }
    }

    pub(super) fn is_range(&self) -> bool {
        self.slot().is_range()
    }

    pub(super) fn slot(&self) -> Ref<'_, Slot<'static>> {
        self.0.borrow()
    }

    /// No reference may be read during the borrow, so operands are made plain before it.
    pub(super) fn slot_mut(&self) -> RefMut<'_, Slot<'static>> {
        self.0.borrow_mut()
    }
}

impl Default for Reference {
    fn default() -> Self {
        Self::new(Value::ZERO)
    }
}

/// What the `N` variables of a `foreach` over `&place` get. A mapping's keys are only copies.
pub struct References<const N: usize> {
    source: Source,
    rounds: Range<usize>,
}

enum Source {
    Run(Run),
    Members(Struct),
    Characters(Reference),
    Rows(Keys),
}

impl Place<'_> {
    /// `foreach (x : &place)`. For a string, the root must be a [`Reference`].
    pub fn each_reference<const N: usize>(self) -> Result<References<N>> {
        if let Some(run) = self.slot.run() {
            return Ok(References { rounds: 0..run.len(), source: Source::Run(run) });
        }
        let (size, source) = match self.slot.get() {
            Value::Mapping(mapping) => (mapping.len(), Source::Rows(Keys::new(mapping)?)),
            Value::Struct(fields) => (fields.definition().members.len(), Source::Members(fields)),
            text @ (Value::String(_) | Value::Bytes(_)) => {
                (text.sequence_size()?, Source::Characters(self.reference()))
            }
            other => return Err(not_iterable(&format!("&{}", other.type_name()))),
        };
        Ok(References { source, rounds: 0..size })
    }
}

impl<const N: usize> Iterator for References<N> {
    type Item = [Reference; N];

    fn next(&mut self) -> Option<[Reference; N]> {
        let round = self.rounds.next()?;
        let slot = match &mut self.source {
            Source::Run(run) => run.slot(round),
            Source::Members(fields) => {
                Slot::Member(fields.clone(), round, &crate::operations::Type::Mixed)
            }
            Source::Characters(text) => {
                Slot::Character(Box::new(Slot::Shared(text.clone())), round)
            }
            Source::Rows(keys) => {
                let (key, width) = keys.next_with(|key, values| (key, values.len()))?;
                let entry = |column| Slot::Entry(keys.mapping.clone(), key.clone(), column);
                return Some(padded(
                    [Slot::Owned(key.clone())].into_iter().chain((0..width).map(entry)),
                ));
            }
        };
        Some(padded([slot].into_iter()))
    }
}

fn padded<const N: usize>(mut slots: impl Iterator<Item = Slot<'static>>) -> [Reference; N] {
    array::from_fn(|_| slots.next().map_or_else(Reference::default, Reference::to))
}
