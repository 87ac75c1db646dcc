//! `foreach` by reference.

use std::ops::Range;
use std::{array, iter};

use super::Place;
use crate::operations::each::not_iterable;
use crate::value::{Keys, Reference, Run};
use crate::{Result, Struct, Value};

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
            Value::Mapping(mapping) => (mapping.len(), Source::Rows(Keys::new(mapping))),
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
        let reference = match &mut self.source {
            Source::Run(run) => run.reference(round),
            Source::Members(fields) => fields.reference_to(round),
            Source::Characters(text) => text.character(round),
            Source::Rows(keys) => {
                let (key, width) = keys.next_with(|key, values| (key, values.len()))?;
                let values = (0..width).map(|column| keys.mapping.reference_to(&key, column));
                return Some(padded(iter::once(Reference::new(&key)).chain(values)));
            }
        };
        Some(padded(iter::once(reference)))
    }
}

fn padded<const N: usize>(mut references: impl Iterator<Item = Reference>) -> [Reference; N] {
    array::from_fn(|_| references.next().unwrap_or_default())
}
