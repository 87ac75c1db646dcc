//! Making, searching and rearranging arrays.

use std::slice;

use super::call::{Call, character};
use super::copy::shallow_copy;
use crate::base::limits::check_room;
use crate::base::{limits, memory, stack};
use crate::operations::kernels::array::{array_size, check_has_rows};
use crate::operations::kernels::{self, Sequence};
use crate::value::{Items, with_items};
use crate::{Array, Result, Value};

pub fn sizeof(args: &[Value]) -> Result<i64> {
    let call = Call::new("sizeof", args);
    Ok(match &call[0] {
        Value::Int(0) => 0,
        Value::String(text) => text.char_count(),
        Value::Bytes(bytes) => bytes.len(),
        Value::Array(array) => array.len(),
        Value::Mapping(mapping) => mapping.len(),
        Value::Struct(fields) => fields.values().len(),
        _ => return Err(call.bad_type(0, "string/array/mapping/struct/bytes/null")),
    } as i64)
}

pub fn allocate(args: &[Value]) -> Result<Array> {
    let call = Call::new("allocate", args);
    let sizes = match &call[0] {
        Value::Int(size) => return filled(array_size(*size)?, &call[1]),
        Value::Array(_) => call.ints(0)?.into_iter().map(array_size).collect::<Result<Vec<_>>>()?,
        _ => return Err(call.bad_type(0, "number/array")),
    };
    sizes.iter().rev().skip(1).try_for_each(|&size| check_has_rows(size))?;
    let product = |sizes: &[usize]| {
        sizes.iter().fold(1, |total: usize, &size| total.saturating_mul(size.max(1)))
    };
    check_room(product(&sizes[..sizes.len().saturating_sub(1)]), product(&sizes))?;
    grid(&sizes, &call[1])
}

fn grid(sizes: &[usize], fill: &Value) -> Result<Array> {
    let _frame = stack::enter()?;
    match sizes {
        [] => Ok(Array::new()),
        [size] => filled(*size, fill),
        [size, inner @ ..] => generate(*size, |_| grid(inner, fill).map(Value::from)),
    }
}

fn filled(size: usize, fill: &Value) -> Result<Array> {
    match fill {
        Value::Int(number) => kernels::array::allocate(size as i64, *number).map(Array::from),
        Value::Float(number) => kernels::array::allocate(size as i64, *number).map(Array::from),
        Value::Object(_) => generate(size, |_| Ok(fill.clone())),
        Value::Array(_) | Value::Mapping(_) | Value::Struct(_) => {
            check_room(size, size.saturating_mul(sizeof(slice::from_ref(fill))? as usize))?;
            generate(size, |_| shallow_copy(fill))
        }
        _ => generate(size, |_| shallow_copy(fill)),
    }
}

/// An array of `size` items, each made from its index.
pub(super) fn generate(size: usize, mut item: impl FnMut(usize) -> Result<Value>) -> Result<Array> {
    let mut items = limits::new_array(size)?;
    for index in 0..size {
        items.push(item(index)?);
    }
    Ok(Array::packed(items))
}

pub fn member(args: &[Value]) -> Result<i64> {
    let call = Call::new("member", args);
    let start = call.count(2)?;
    let found = match &call[0] {
        Value::Mapping(_) if call.has(2) => {
            return Err(call.bad_value(2, "a mapping has no positions"));
        }
        Value::Mapping(mapping) => return Ok(mapping.contains_key(&call[1]).into()),
        Value::Array(array) => position_in(&array.items(), &call[1], start),
        Value::String(text) => {
            let rest = &text[text.offset(start.min(text.char_count()))..];
            let offset = character(call.int(1)?).and_then(|wanted| rest.find(wanted));
            offset.map(|offset| rest[..offset].chars().count())
        }
        Value::Bytes(bytes) => {
            let wanted = call.int(1)?;
            bytes.iter().skip(start).position(|&byte| i64::from(byte) == wanted)
        }
        _ => return Err(call.bad_type(0, "string/array/mapping/bytes")),
    };
    Ok(found.map_or(-1, |distance| (start + distance) as i64))
}

/// Counts from `start`.
fn position_in(items: &Items, wanted: &Value, start: usize) -> Option<usize> {
    let found = match (items, wanted) {
        (Items::Ints(items), Value::Int(number)) => items.get(start..)?.position_of(number),
        (Items::Floats(items), Value::Float(number)) => items.get(start..)?.position_of(number),
        (Items::Values(items), _) => items.get(start..)?.position_of(wanted),
        (Items::Linked(items, _), _) => {
            return items.get(start..)?.iter().position(|item| item.read().is_same(wanted));
        }
        _ => return None,
    };
    found.try_into().ok()
}

/// Searches the items before the start position, as the driver does.
pub fn rmember(args: &[Value]) -> Result<i64> {
    let call = Call::new("rmember", args);
    let end = if call.has(2) { call.count(2)? } else { usize::MAX };
    let found = match &call[0] {
        Value::Array(array) => array.iter().take(end).rposition(|item| item.is_same(&call[1])),
        Value::String(text) => {
            let before = &text[..text.offset(end.min(text.char_count()))];
            let offset = character(call.int(1)?).and_then(|wanted| before.rfind(wanted));
            offset.map(|offset| before[..offset].chars().count())
        }
        Value::Bytes(bytes) => {
            let wanted = call.int(1)?;
            bytes.iter().take(end).rposition(|&byte| i64::from(byte) == wanted)
        }
        _ => return Err(call.bad_type(0, "string/array/bytes")),
    };
    Ok(found.map_or(-1, |index| index as i64))
}

pub fn reverse(args: &[Value]) -> Result<Value> {
    let call = Call::new("reverse", args);
    let reversed: Value = match &call[0] {
        Value::Int(number) => return Ok(number.reverse_bits().into()),
        // As in the driver, the references in it stay references.
        Value::Array(array) if array.has_links() && !args[0].is_reference() => {
            Array::with_references(Vec::from_iter(array.stored().into_iter().rev())).into()
        }
        Value::Array(array) => {
            let reversed = rearranged(args, array, |array| {
                with_items!(&mut *array.items_mut(), items => items.reverse());
                Ok(())
            });
            return reversed.map(Value::from);
        }
        Value::String(text) => {
            let mut reversed = memory::try_string(text.len())?;
            reversed.extend(text.chars().rev());
            reversed.into()
        }
        Value::Bytes(bytes) => {
            Value::Bytes(memory::try_collect(bytes.len(), bytes.iter().rev().copied())?.into())
        }
        _ => return Err(call.bad_type(0, "number/string/array/bytes")),
    };
    if let Some(Value::Reference(variable)) = args.first() {
        variable.set(reversed.clone())?;
    }
    Ok(reversed)
}

/// A copy of `array`, the first argument, after `change`. A reference asks for work in place.
pub(super) fn rearranged(
    args: &[Value],
    array: &Array,
    change: impl FnOnce(&Array) -> Result<()>,
) -> Result<Array> {
    let reference = args.first().and_then(Value::as_reference);
    let array = if reference.is_some() { array.clone() } else { array.shallow_copy()? };
    change(&array)?;
    // Reading a range has made a copy.
    reference.filter(|reference| reference.is_range()).map_or(Ok(()), |range| range.set(&array))?;
    Ok(array)
}

pub fn transpose_array(args: &[Value]) -> Result<Array> {
    let call = Call::new("transpose_array", args);
    let rows: Option<Vec<_>> = call.array(0)?.iter().map(|row| row.as_array().cloned()).collect();
    let rows = rows.ok_or_else(|| call.bad_value(0, "not an array of arrays"))?;
    let columns = rows.iter().map(Array::len).max().unwrap_or(0);
    check_room(columns, columns.saturating_mul(rows.len()))?;
    generate(columns, |column| {
        generate(rows.len(), |row| Ok(rows[row].get(column).into())).map(Value::from)
    })
}
