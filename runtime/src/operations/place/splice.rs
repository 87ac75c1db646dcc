//! Replacing a part of an array, a string or a byte sequence.

use crate::operations::kernels::{self, with_same_kind};
use crate::operations::{Bound, Operand};
use crate::value::Items;
use crate::{Array, Error, Result, Value};

/// Makes `sequence` its items up to `start`, then `new`, then its items from `end`, and gives the
/// end of the new part. As in the driver, a value of another type is ignored.
pub(super) fn splice(sequence: &mut Value, start: usize, end: usize, new: &Value) -> Result<usize> {
    let size = sequence.sequence_size()?;
    if start.max(end) > size {
        let range = format!("[{start}..{}], length {size}", end as i64 - 1);
        return Err(Error::new(format!("Out-of-bounds range limits: {range}.")));
    }
    match (sequence, new) {
        (Value::Array(array), Value::Array(new)) => splice_array(array, start, end, new)?,
        (Value::String(text), Value::String(new)) => text.splice(start, end, new)?,
        (Value::Bytes(bytes), Value::Bytes(new)) => bytes.splice(start, end, new)?,
        _ => return Ok(end),
    }
    Ok(start + new.sequence_size()?)
}

/// Keeping the size changes the array for all who share it. Any other size makes a new one.
fn splice_array(array: &mut Array, start: usize, end: usize, new: &Array) -> Result<()> {
    if start + new.len() == end {
        let is_unchanged = new.is_empty() || array == new;
        return if is_unchanged {
            Ok(())
        } else {
            replace(&mut array.items_mut(), start, end, new)
        };
    }
    if start <= end
        && let Some(items) = array.unshared()
    {
        return replace(items, start, end, new);
    }
    *array = with_same_kind!(array, new, |old, new| kernels::spliced(old, start, end, new))?;
    Ok(())
}

fn replace(items: &mut Items, start: usize, end: usize, new: &Array) -> Result<()> {
    let new = new.items();
    match (&mut *items, new.as_ints(), new.as_floats()) {
        (Items::Ints(items), Some(new), _) => items.splice(start..end, new),
        (Items::Floats(items), _, Some(new)) => items.splice(start..end, new),
        _ => items.widen()?.splice(start..end, &new.values()?),
    }
}

/// As in the driver, a value that is not an int is ignored, and a byte takes the low eight bits.
pub(super) fn set_character(text: &mut Value, index: usize, new: &Value) -> Result<()> {
    let size = text.sequence_size()?;
    if index >= size {
        return Err(Bound::from(index as i64).outside_text(size));
    }
    match (text, new.plain_int()) {
        (Value::String(text), Some(code)) => {
            let character = u32::try_from(code).ok().and_then(char::from_u32);
            let character =
                character.ok_or_else(|| Error::new(format!("Invalid character: {code}.")))?;
            text.splice(index, index + 1, &character.into())
        }
        (Value::Bytes(bytes), Some(code)) => bytes.splice(index, index + 1, &[code as u8]),
        _ => Ok(()),
    }
}
