//! The efuns that call a function for each item of a collection.

use std::cmp::Reverse;
use std::slice;

use super::arrays::{generate, rearranged};
use super::buffer::Buffer;
use super::call::{Call, character};
use super::callback::Callback;
use crate::operations::{Root, Semantics, kernels};
use crate::value::Items;
use crate::{Array, Error, Mapping, Result, Struct, Value};

/// The function and its extra arguments follow the collection.
fn callback(call: &Call, args: &[Value]) -> Result<Callback> {
    Callback::parse(call.efun, args.get(1..).unwrap_or_default())
}

pub fn filter(args: &[Value]) -> Result<Value> {
    let call = Call::new("filter", args);
    match (&call[0], &call[1]) {
        (Value::Mapping(mapping), _) => {
            let mut keeps = callback(&call, args)?;
            select_rows(mapping, |key, values| keeps.call(&[key.clone(), one_value(values)]))
                .map(Value::from)
        }
        (_, Value::Mapping(_)) if call.has(2) => Err(Error::new("Too many arguments to filter().")),
        (_, Value::Mapping(keys)) => filter_items(&call, |item| Ok(keys.contains_key(item))),
        _ => {
            let mut keeps = callback(&call, args)?;
            filter_items(&call, |item| Ok(keeps.call(slice::from_ref(item))?.is_true()))
        }
    }
}

fn filter_items(call: &Call, mut keeps: impl FnMut(&Value) -> Result<bool>) -> Result<Value> {
    let mut keeps_code = |code: u32| keeps(&Value::Int(code.into()));
    match &call[0] {
        Value::String(text) => select(text.chars(), |&c| keeps_code(c.into()))
            .map(|kept| String::from_iter(kept).into()),
        Value::Bytes(bytes) => select(bytes.iter().copied(), |&byte| keeps_code(byte.into()))
            .map(|kept| Value::Bytes(kept.into())),
        Value::Array(array) => {
            // The callback may write to the array, and the driver takes the items afterwards.
            let item = |index| array.get(index).unwrap_or_default();
            let kept = select(0..array.len(), |&index| keeps(&item(index)))?;
            generate(kept.len(), |index| Ok(item(kept[index]))).map(Value::from)
        }
        _ => Err(call.bad_type(0, "string/array/mapping/bytes")),
    }
}

fn select<T>(
    items: impl Iterator<Item = T>,
    mut keeps: impl FnMut(&T) -> Result<bool>,
) -> Result<Vec<T>> {
    let mut kept = Vec::new();
    for item in items {
        if keeps(&item)? {
            crate::base::limits::reserve(&mut kept, 0, 1)?;
            kept.push(item);
        }
    }
    Ok(kept)
}

pub fn map(args: &[Value]) -> Result<Value> {
    let call = Call::new("map", args);
    match (&call[0], &call[1]) {
        (Value::Mapping(mapping), _) => {
            let mut change = callback(&call, args)?;
            map_rows(mapping, |key, values| change.call(&[key.clone(), one_value(values)]))
                .map(Value::from)
        }
        (_, Value::Mapping(table)) => {
            let column = call.count(2)?;
            if call.has(2) && column >= table.width() {
                return Err(call.bad_value(2, format!("the mapping has no column {column}")));
            }
            map_items(&call, |item| {
                let replacement =
                    table.table().get(&item).and_then(|row| row.get(column).map(Value::read));
                Ok(replacement.unwrap_or(item))
            })
        }
        _ => {
            let mut change = callback(&call, args)?;
            map_items(&call, |item| change.call(&[item]))
        }
    }
}

fn map_items(call: &Call, mut change: impl FnMut(Value) -> Result<Value>) -> Result<Value> {
    let no_character = || Error::new("map() over a string or bytes needs characters as results.");
    let mut change_code =
        |code: u32| change(Value::Int(code.into()))?.as_int().ok_or_else(no_character);
    match &call[0] {
        Value::String(text) => {
            let mut out = Buffer::default();
            for old in text.chars() {
                out.push_char(character(change_code(old.into())?).ok_or_else(no_character)?)?;
            }
            out.finish().map(Value::from)
        }
        Value::Bytes(bytes) => {
            let changed = bytes.iter().map(|&byte| Ok(change_code(byte.into())? as u8));
            Ok(Value::Bytes(changed.collect::<Result<Vec<_>>>()?.into()))
        }
        Value::Array(array) => {
            generate(array.len(), |index| change(array.get(index).into())).map(Value::from)
        }
        Value::Struct(fields) => {
            let changed = fields.to_vec().into_iter().map(change).collect::<Result<Vec<_>>>()?;
            Ok(Struct::new(fields.definition(), changed).into())
        }
        _ => Err(call.bad_type(0, "string/array/mapping/struct/bytes")),
    }
}

pub fn filter_indices(args: &[Value]) -> Result<Mapping> {
    let call = Call::new("filter_indices", args);
    let mut keeps = callback(&call, args)?;
    select_rows(call.mapping(0)?, |key, _| keeps.call(slice::from_ref(key)))
}

pub fn map_indices(args: &[Value]) -> Result<Mapping> {
    let call = Call::new("map_indices", args);
    let mut change = callback(&call, args)?;
    map_rows(call.mapping(0)?, |key, _| change.call(slice::from_ref(key)))
}

/// A key's values as one: 0 for none, and an array for several.
pub(super) fn one_value(values: &[Value]) -> Value {
    match values {
        [] => Value::ZERO,
        [value] => value.clone(),
        _ => values.into(),
    }
}

fn select_rows(
    mapping: &Mapping,
    mut keeps: impl FnMut(&Value, &[Value]) -> Result<Value>,
) -> Result<Mapping> {
    let kept = Mapping::with_width(mapping.width() as i64)?;
    each_row(mapping, |key, values| {
        if !keeps(key, values)?.is_true() {
            return Ok(());
        }
        // The callback may have written to the row.
        kept.insert_row(key, mapping.row(key).as_deref().unwrap_or(values))
    })?;
    Ok(kept)
}

fn map_rows(
    mapping: &Mapping,
    mut change: impl FnMut(&Value, &[Value]) -> Result<Value>,
) -> Result<Mapping> {
    let changed = Mapping::new();
    each_row(mapping, |key, values| changed.insert_row(key, &[change(key, values)?]))?;
    Ok(changed)
}

/// Visits the rows as they are now, whatever `visit` does to the mapping.
fn each_row(
    mapping: &Mapping,
    mut visit: impl FnMut(&Value, &[Value]) -> Result<()>,
) -> Result<()> {
    let cells = mapping.copy_rows()?;
    let mut rows = cells.chunks_exact(mapping.width() + 1).filter(|row| !row[0].is_destructed());
    rows.try_for_each(|row| visit(&row[0], &row[1..]))
}

pub fn walk_mapping(args: &[Value]) -> Result<()> {
    let call = Call::new("walk_mapping", args);
    let mapping = call.mapping(0)?;
    let mut visit = callback(&call, args)?;
    let mut row = Vec::new();
    let keys = mapping.copy_keys()?;
    for key in keys.iter().filter(|key| !key.is_destructed() && mapping.contains_key(key)) {
        row.clear();
        row.push(key.clone());
        for column in 0..mapping.width() as i64 {
            // Columns are the same under both semantics.
            row.push(mapping.into_place(Semantics::Ldmud).column(key, column)?.reference().into());
        }
        visit.call(&row)?;
    }
    Ok(())
}

pub fn sort_array(args: &[Value]) -> Result<Array> {
    let call = Call::new("sort_array", args);
    if !call[1].is_true() {
        return Err(call.bad_type(1, "string/closure"));
    }
    let operator =
        call[1].as_closure().filter(|_| !call.has(2)).and_then(|closure| closure.operator());
    rearranged(args, call.array(0)?, |array| {
        if matches!(operator, Some(">" | "<"))
            && sort_plainly(&mut array.items_mut(), operator == Some("<"))
        {
            return Ok(());
        }
        let mut compare = callback(&call, args)?;
        // A reference among the items moves with its value.
        let items =
            if array.has_links() { array.stored() } else { kernels::array::values(array.clone())? };
        let sorted = kernels::array::sorted(items, |a, b| {
            Ok(compare.call(&[a.read(), b.read()])?.says_wrong_order())
        })?;
        std::mem::swap(&mut *array.items_mut(), &mut Array::with_references(sorted).items_mut());
        Ok(())
    })
}

/// Sorts ints or strings without a callback, and tells whether the items were such.
fn sort_plainly(items: &mut Items, is_descending: bool) -> bool {
    match items {
        Items::Ints(numbers) if is_descending => {
            numbers.sort_unstable_by_key(|&number| Reverse(number))
        }
        Items::Ints(numbers) => numbers.sort_unstable(),
        Items::Values(values) if values.iter().all(Value::is_string) => {
            values.sort_unstable_by(|a, b| a.as_string().cmp(&b.as_string()));
            if is_descending {
                values.reverse();
            }
        }
        _ => return false,
    }
    true
}

pub fn unique_array(args: &[Value]) -> Result<Array> {
    let call = Call::new("unique_array", args);
    if !call[1].is_string() && !call[1].is_closure() {
        return Err(call.bad_type(1, "string/closure"));
    }
    let (skip, extras) = call.rest(2).split_last().unwrap_or((const { &Value::ZERO }, &[]));
    let (places, mut groups) = (Mapping::new(), Vec::<Vec<Value>>::new());
    for object in call.array(0)?.iter().filter(|item| item.as_object().is_some()) {
        let mark = match &call[1] {
            Value::String(_) => {
                Callback::new(call.efun, &call[1], Some(&object), extras)?.call(&[])?
            }
            function => {
                Callback::new(call.efun, function, None, extras)?.call(slice::from_ref(&object))?
            }
        };
        if mark.is_same(skip) || object.is_destructed() {
            continue;
        }
        match places.get(&mark.plain()) {
            Some(Value::Int(place)) => groups[place as usize].push(object),
            _ => {
                places.insert(mark, groups.len() as i64)?;
                groups.push(vec![object]);
            }
        }
    }
    Ok(groups.into_iter().collect())
}
