//! Large literals, which are compiled as data because rustc is slow on that much code.

use std::slice;

use crate::base::{limits, memory};
use crate::{Array, Mapping, Result, Str, Value};

/// One part of a literal. The parts of an array or a mapping follow it.
#[derive(Clone, Copy, Debug)]
pub enum Cell {
    Int(i64),
    Float(f64),
    Text(&'static str),
    /// With the number of its items.
    Array(usize),
    /// With its width, and the number of its keys and values.
    Mapping(usize, usize),
    /// The next of the values that are not constants.
    Computed,
}

/// The items of an array of strings.
pub fn texts(texts: &[&'static str]) -> Vec<Str> {
    texts.iter().map(|&text| text.into()).collect()
}

/// The items of an array, or the keys and values of a mapping.
pub fn values(cells: &[Cell], computed: impl IntoIterator<Item = Value>) -> Result<Vec<Value>> {
    let mut reader = Reader { cells: cells.iter(), computed: &mut computed.into_iter() };
    reader.values(cells.len())
}

/// Adds a batch of computed parts. `make` stays a function of its own, which rustc optimises alone.
#[inline(never)]
pub fn extend<const N: usize>(
    parts: &mut Vec<Value>,
    make: impl FnOnce() -> Result<[Value; N]>,
) -> Result<()> {
    append(parts, &mut make()?)
}

fn append(parts: &mut Vec<Value>, batch: &mut [Value]) -> Result<()> {
    limits::reserve(parts, 0, batch.len())?;
    parts.extend(batch.iter_mut().map(std::mem::take));
    Ok(())
}

struct Reader<'a> {
    cells: slice::Iter<'a, Cell>,
    computed: &'a mut dyn Iterator<Item = Value>,
}

impl Reader<'_> {
    fn values(&mut self, most: usize) -> Result<Vec<Value>> {
        let mut values = memory::try_vec(most)?;
        while values.len() < most
            && let Some(&cell) = self.cells.next()
        {
            values.push(match cell {
                Cell::Int(int) => int.into(),
                Cell::Float(float) => float.into(),
                Cell::Text(text) => text.into(),
                Cell::Array(size) => Array::from_iter(self.values(size)?).into(),
                Cell::Mapping(width, size) => Mapping::from_rows(width, self.values(size)?)?.into(),
                Cell::Computed => self.computed.next().unwrap_or_default(),
            });
        }
        Ok(values)
    }
}
