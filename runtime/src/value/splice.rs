//! Reading and replacing a part of an array, a string or a byte sequence.

use std::ops::Range;

use super::{Array, Bytes, Items, Value};
use crate::base::{limits, memory};
use crate::{Error, Result};

impl Value {
    /// The size of what has ranges.
    #[inline]
    pub(crate) fn sequence_size(&self) -> Result<usize> {
        match self {
            Self::Array(array) => Ok(array.len()),
            Self::String(text) => Ok(text.char_count()),
            Self::Bytes(bytes) => Ok(bytes.len()),
            _ => Err(self.no_ranges()),
        }
    }

    /// `range` must be within the [`sequence_size`](Self::sequence_size).
    pub(crate) fn copy_range(&self, range: Range<usize>) -> Result<Self> {
        match self {
            Self::Array(array) => array.copy_range(range).map(Self::Array),
            Self::String(text) => text.substring(range).map(Self::from),
            Self::Bytes(bytes) => Ok(Self::Bytes(memory::try_copy(&bytes[range])?.into())),
            _ => Err(self.no_ranges()),
        }
    }

    /// The code of a character or a byte, or 0 where there is none.
    pub(crate) fn code_at(&self, index: usize) -> Self {
        let code = match self {
            Self::String(text) => text.char_at(index).map(u32::from),
            Self::Bytes(bytes) => bytes.get(index).copied().map(u32::from),
            _ => None,
        };
        code.map(i64::from).into()
    }

    #[cold]
    fn no_ranges(&self) -> Error {
        let got = self.type_name();
        Error::new(format!("Bad argument to [..] operand: got {got}, expected string/array."))
    }
}

/// What is left of a range whose sequence may have shrunk since the range was taken.
pub(crate) fn fitted(start: usize, end: usize, size: usize) -> Range<usize> {
    start.min(end).min(size)..end.min(size)
}

/// Makes `sequence` its items up to `start`, then `new`, then its items from `end`. As in the
/// driver, a value of another type is ignored.
pub(crate) fn splice(sequence: &mut Value, start: usize, end: usize, new: &Value) -> Result<()> {
    let size = sequence.sequence_size()?;
    if start.max(end) > size {
        let range = format!("[{start}..{}], length {size}", end as i64 - 1);
        return Err(Error::new(format!("Out-of-bounds range limits: {range}.")));
    }
    match (sequence, new) {
        (Value::Array(array), Value::Array(new)) => splice_array(array, start, end, new),
        (Value::String(text), Value::String(new)) => text.splice(start, end, new),
        (Value::Bytes(bytes), Value::Bytes(new)) => bytes.splice(start, end, new),
        _ => Ok(()),
    }
}

/// Keeping the size changes the array for all who share it. Any other size makes a new one, to
/// which the links move.
fn splice_array(array: &mut Array, start: usize, end: usize, new: &Array) -> Result<()> {
    if start + new.len() == end {
        return overwrite(array, start, new);
    }
    if new.has_links() || array.has_links() {
        *array = Array::with_references(spliced(&array.stored(), start, end, &new.stored())?);
        return Ok(());
    }
    if start <= end
        && let Some(items) = array.unshared()
    {
        return replace(items, start..end, new);
    }
    let (old, new) = (array.items(), new.items());
    let spliced = if let (Some(old), Some(new)) = (old.as_ints(), new.as_ints()) {
        spliced(old, start, end, new)?.into()
    } else if let (Some(old), Some(new)) = (old.as_floats(), new.as_floats()) {
        spliced(old, start, end, new)?.into()
    } else {
        spliced(&old.values()?, start, end, &new.values()?)?.into()
    };
    drop(old);
    *array = spliced;
    Ok(())
}

fn overwrite(array: &Array, start: usize, new: &Array) -> Result<()> {
    if array.has_links() || new.has_links() {
        return (start..).zip(new.stored()).try_for_each(|(index, item)| array.store(index, item));
    }
    if new.is_empty() || array == new {
        return Ok(());
    }
    replace(&mut array.items_mut(), start..start + new.len(), new)
}

fn replace(items: &mut Items, range: Range<usize>, new: &Array) -> Result<()> {
    let new = new.items();
    match (&mut *items, new.as_ints(), new.as_floats()) {
        (Items::Ints(items), Some(new), _) => items.splice(range, new),
        (Items::Floats(items), _, Some(new)) => items.splice(range, new),
        _ => items.widen()?.splice(range, &new.values()?),
    }
}

/// `old[..start]`, `new` and `old[end..]`, where `start` may be after `end`.
pub(crate) fn spliced<T: Clone>(old: &[T], start: usize, end: usize, new: &[T]) -> Result<Vec<T>> {
    joined(&[&old[..start], new, &old[end..]])
}

#[inline]
pub(crate) fn joined<T: Clone>(parts: &[&[T]]) -> Result<Vec<T>> {
    let mut all = limits::new_array(parts.iter().map(|part| part.len()).sum())?;
    for part in parts {
        all.extend_from_slice(part);
    }
    Ok(all)
}

/// What `text[i] = code` puts into `text`. As in the driver, a value that is not an int puts
/// nothing, and a byte takes the low eight bits.
pub(crate) fn character_like(text: &Value, code: &Value) -> Result<Option<Value>> {
    let Value::Int(code) = *code else { return Ok(None) };
    if text.is_bytes() {
        return Ok(Some(Bytes::from(&[code as u8]).into()));
    }
    match u32::try_from(code).ok().and_then(char::from_u32) {
        Some(character) => Ok(Some(Value::String(character.into()))),
        None => Err(Error::new(format!("Invalid character: {code}."))),
    }
}

/// `text[index] = code`
pub(crate) fn set_character(text: &mut Value, index: usize, code: &Value) -> Result<()> {
    match (text, code) {
        (Value::Bytes(bytes), Value::Int(code)) if index < bytes.len() => {
            bytes.splice(index, index + 1, &[*code as u8])
        }
        (text, code) => {
            character_like(text, code)?.map_or(Ok(()), |new| splice(text, index, index + 1, &new))
        }
    }
}
