//! The operations that make a new typed array, and are the same under both semantics.

pub use super::callbacks::{filter, map};
pub use super::sort::{ascending, descending, sorted};
use super::{Growing, Item, joined, repetitions};
use crate::base::{limits, memory};
use crate::operations::Type;
use crate::value::Items;
use crate::{Array, Error, Result, Value};

/// `allocate(size, fill)`
#[inline]
pub fn allocate<T: Clone>(size: i64, fill: T) -> Result<Vec<T>> {
    let size = array_size(size)?;
    let mut items = limits::new_array(size)?;
    items.resize(size, fill);
    Ok(items)
}

/// `allocate(({ size, columns }))`, given one row.
pub fn allocate_rows<T: Clone>(size: i64, row: Vec<T>) -> Result<Vec<Vec<T>>> {
    check_copies(size, 1, row.len())?;
    allocate(size, row)
}

/// `allocate(({ size, rows, columns }))`, given one plane.
pub fn allocate_planes<T: Clone>(size: i64, plane: Vec<Vec<T>>) -> Result<Vec<Vec<Vec<T>>>> {
    check_copies(size, plane.len(), plane.first().map_or(0, Vec::len))?;
    allocate(size, plane)
}

fn check_copies(copies: i64, rows: usize, columns: usize) -> Result<()> {
    let copies = array_size(copies)?;
    check_has_rows(copies)?;
    let rows = copies.saturating_mul(rows);
    limits::check_room(rows, rows.saturating_mul(columns.max(1)))
}

#[inline]
pub(crate) fn array_size(size: i64) -> Result<usize> {
    size.try_into().map_err(|_| illegal_size(size))
}

pub(crate) fn check_has_rows(size: usize) -> Result<()> {
    match size {
        0 => Err(Error::new("Only the last dimension can have empty arrays.")),
        _ => Ok(()),
    }
}

#[cold]
fn illegal_size(size: i64) -> Error {
    Error::new(format!("Illegal array size: {size}."))
}

/// `left + right`
#[inline]
pub fn concat<T: Clone>(left: &[T], right: &[T]) -> Result<Vec<T>> {
    joined(&[left, right])
}

/// `left + right`, in the buffer of `left`.
#[inline]
pub fn extended<T: Item>(mut left: Vec<T>, right: &[T]) -> Result<Vec<T>> {
    left.append_items(right)?;
    Ok(left)
}

/// `left - right`: the items of `left` that are not in `right`.
#[inline]
pub fn minus<T: Item>(left: &[T], right: &[T]) -> Result<Vec<T>> {
    let mut rest = memory::try_vec(left.len())?;
    T::select(left, right, false, &mut rest)?;
    Ok(rest)
}

/// `left | right`: `left + (right - left)`.
pub fn union<T: Item>(left: &[T], right: &[T]) -> Result<Vec<T>> {
    let mut either = memory::try_vec(left.len() + right.len())?;
    either.extend_from_slice(left);
    T::select(right, left, false, &mut either)?;
    within_limit(either)
}

/// `left ^ right`: `(left - right) + (right - left)`.
pub fn xor<T: Item>(left: &[T], right: &[T]) -> Result<Vec<T>> {
    let mut only_one = memory::try_vec(left.len() + right.len())?;
    T::select(left, right, false, &mut only_one)?;
    T::select(right, left, false, &mut only_one)?;
    within_limit(only_one)
}

/// Appending does not check the limit while there is room, so there must be none beyond it.
fn within_limit<T>(mut items: Vec<T>) -> Result<Vec<T>> {
    limits::check_array_size(items.len())?;
    items.shrink_to(crate::Limits::current().array_size);
    Ok(items)
}

/// `items * count`
pub fn repeat<T: Clone>(items: &[T], count: i64) -> Result<Vec<T>> {
    let (count, size) = repetitions(items.len(), count)?;
    let mut all = limits::new_array(size)?;
    if count > 0 {
        all.extend_from_slice(items);
    }
    while all.len() < size {
        all.extend_from_within(..all.len().min(size - all.len()));
    }
    Ok(all)
}

/// `reverse(items)`
#[inline]
pub fn reversed<T>(mut items: Vec<T>) -> Vec<T> {
    items.reverse();
    items
}

/// `item in items`
#[inline]
pub fn is_in<T: Item>(item: &T, items: &[T]) -> bool {
    T::position(items, item).is_some()
}

/// The same array with its items in a wider type.
pub fn convert<T, U>(items: Vec<T>, widen: impl FnMut(T) -> U) -> Vec<U> {
    items.into_iter().map(widen).collect()
}

/// The same array, if all its items are of the declared type.
pub fn checked(items: Vec<Value>, declared: &Type) -> Result<Vec<Value>> {
    match items.iter().find(|item| !declared.admits(item)) {
        Some(item) => Err(item.wrong_type(declared)),
        None => Ok(items),
    }
}

/// The ints of an array, without a copy if it is new.
pub fn ints(array: impl Into<Value>) -> Result<Vec<i64>> {
    let mut array = as_array(array.into())?;
    match array.unshared() {
        Some(Items::Ints(items)) => Ok(std::mem::take(items).into()),
        _ => {
            let mut ints = memory::try_vec(array.len())?;
            array.iter().try_for_each(|item| item.int().map(|int| ints.push(int)))?;
            Ok(ints)
        }
    }
}

/// The items of an array, without a copy if it is new.
pub fn values(array: impl Into<Value>) -> Result<Vec<Value>> {
    let mut array = as_array(array.into())?;
    match array.unshared() {
        Some(Items::Values(items)) => Ok(std::mem::take(items).into()),
        _ => memory::try_collect(array.len(), array.iter()),
    }
}

fn as_array(value: Value) -> Result<Array> {
    match value {
        Value::Array(array) => Ok(array),
        other => Err(other.wrong_type(&Type::Array(&Type::Mixed))),
    }
}
