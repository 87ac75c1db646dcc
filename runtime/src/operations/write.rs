//! The commonest writes, as single steps that need no [`Place`](super::Place).

use std::ops::Range;

use super::operators::{self, Op};
use super::position::{Bounds, Role};
use super::{Bound, Counted, Operand, Origin, Position, Root, Semantics, int};
use crate::value::{Items, float_text, with_items};
use crate::{Array, Mapping, Result, Str, Value};

/// `root[index] op= operand`
#[inline]
pub(crate) fn update_item<'a>(
    root: impl Root<'a>,
    index: impl Position,
    op: Op,
    operand: impl Operand,
    semantics: Semantics,
) -> Result<()> {
    if let Some(right) = operand.plain_int()
        && let Some(result) = root.update_int(&index, |left| op.on_ints(left, right))
    {
        std::mem::forget(operand);
        return result;
    }
    let origin = index.origin();
    let update = |key: &Value| update_any_item(root, Counted(origin, key), op, operand, semantics);
    index.operand().with_value(update)
}

#[inline(never)]
fn update_any_item<'a>(
    root: impl Root<'a>,
    index: Counted<&Value>,
    op: Op,
    operand: impl Operand,
    semantics: Semantics,
) -> Result<()> {
    let is_updated = root.with_container(|container| match container {
        Container::Array(array) => array.update_float_item(&index, op, operand.plain_float()?),
        Container::Mapping(mapping) if index.origin() == Origin::Front => {
            operand.with_value(|operand| mapping.append_to(index.1, op, operand))
        }
        Container::Mapping(_) => None,
    });
    is_updated.unwrap_or_else(|| root.into_place(semantics).item(index)?.update(op, operand))
}

/// `root[index]++` or `root[index]--`
#[inline]
pub(crate) fn step_item<'a>(root: impl Root<'a>, index: impl Position, by: i64) -> Result<()> {
    match root.update_int(&index, |number| int::step(number, by)) {
        Some(result) => result,
        None => step_any_item(root, index, by),
    }
}

#[inline(never)]
fn step_any_item<'a>(root: impl Root<'a>, index: impl Position, by: i64) -> Result<()> {
    root.into_place(Semantics::IRRELEVANT).item(index)?.post_step(by).map(drop)
}

/// `root[index] = root[index][from..to]`
#[inline]
pub(crate) fn keep_in_item<'a>(
    root: impl Root<'a>,
    index: impl Position,
    bounds: Bounds,
) -> Result<()> {
    let is_kept = root.with_container(|container| match container {
        Container::Mapping(mapping) if index.origin() == Origin::Front => {
            index.operand().with_value(|key| mapping.keep_at(key, bounds))
        }
        _ => None,
    });
    is_kept
        .unwrap_or_else(|| root.into_place(Semantics::IRRELEVANT).item(index)?.keep_bounds(bounds))
}

/// What can have its items changed without being rebound.
#[derive(Clone, Copy)]
pub enum Container<'a> {
    Array(&'a Array),
    Mapping(&'a Mapping),
}

impl<'a> Container<'a> {
    #[inline(always)]
    pub(crate) fn of(value: &'a Value) -> Option<Self> {
        match value {
            Value::Array(array) => Some(Self::Array(array)),
            Value::Mapping(mapping) => Some(Self::Mapping(mapping)),
            _ => None,
        }
    }

    /// Changes an item, unless it is not an int.
    #[inline(always)]
    pub(crate) fn update_int(
        self,
        index: &impl Position,
        change: impl FnOnce(i64) -> Result<i64>,
    ) -> Option<Result<()>> {
        match self {
            Self::Array(array) => array.update_int_item(index, change),
            Self::Mapping(mapping) => mapping.update_int_item(index, change),
        }
    }
}

#[doc(hidden)]
impl Array {
    /// `self[index] = value`
    #[inline]
    pub fn set(&self, index: impl Position, value: impl Into<Value>) -> Result<()> {
        let (bound, value) = (index.bound(Role::Index)?, value.into());
        match value.plain_int() {
            Some(number) if self.set_packed_int(bound, number) => Ok(()),
            _ => self.set_any(bound, value),
        }
    }

    /// The commonest store, which is small enough to be inlined. Returns whether it applied.
    #[inline(always)]
    fn set_packed_int(&self, bound: Bound, number: i64) -> bool {
        let Items::Ints(items) = &mut *self.items_to_store_packed() else { return false };
        let index = bound.index(items.len());
        items.get_mut(index).map(|item| *item = number).is_some()
    }

    #[inline(never)]
    fn set_any(&self, bound: Bound, value: Value) -> Result<()> {
        let mut items = self.items_to_store(&value);
        let index = bound.in_array(items.len())?;
        if matches!(*items, Items::Linked(..)) || value.is_reference() {
            drop(items);
            return self.store(index, value);
        }
        items.store(index, value)
    }

    /// `self += ({ item })`
    #[inline]
    pub fn push(&mut self, item: impl Into<Value>) -> Result<()> {
        match self.unshared_to_append() {
            Some(items) => items.push(item.into()),
            None => operators::append(self, &Self::from([item.into()])),
        }
    }

    /// `self = self[from..to]`
    #[inline]
    pub fn keep(&mut self, from: impl Position, to: impl Position) -> Result<()> {
        self.keep_range(Bounds::new(from, to)?.clamped(self.len()))
    }

    fn keep_range(&mut self, range: Range<usize>) -> Result<()> {
        match self.unshared() {
            Some(Items::Linked(..)) | None => *self = self.copy_range(range)?,
            Some(items) => with_items!(items, items => items.keep_range(range)),
        }
        Ok(())
    }

    /// Changes an item, unless it is not an int.
    #[inline]
    fn update_int_item(
        &self,
        index: &impl Position,
        change: impl FnOnce(i64) -> Result<i64>,
    ) -> Option<Result<()>> {
        let mut items = self.items_mut();
        let index = index.plain_bound()?.index(items.len());
        match &mut *items {
            Items::Ints(items) => items.get_mut(index).map(|item| replace_int(item, change)),
            Items::Floats(_) => None,
            Items::Values(items) | Items::Linked(items, _) => {
                update_if_int(items.get_mut(index)?, change)
            }
        }
    }

    /// Updates an item, unless it is not a packed float.
    #[inline]
    fn update_float_item(&self, index: &impl Position, op: Op, right: f64) -> Option<Result<()>> {
        let Items::Floats(items) = &mut *self.items_mut() else { return None };
        let index = index.plain_bound()?.index(items.len());
        let left = items.get_mut(index)?;
        Some(op.on_floats(*left, right)?.map(|result| *left = result))
    }
}

#[doc(hidden)]
impl Mapping {
    /// `self[key] = value`
    #[inline]
    pub fn set(&self, key: impl Operand, value: impl Into<Value>) -> Result<()> {
        self.check_has_values()?;
        key.with_value(|key| self.set_column(key, 0, value.into()))
    }

    /// `self[key] += more`, unless that is anything but one array added to another.
    fn append_to(&self, key: &Value, op: Op, more: &Value) -> Option<Result<()>> {
        let more = more.as_array().filter(|more| op == Op::Add && !more.has_links())?;
        self.change_array(key, |array| operators::append(array, more))
    }

    /// `self[key] = self[key][bounds]`, unless that is no array.
    fn keep_at(&self, key: &Value, bounds: Bounds) -> Option<Result<()>> {
        self.change_array(key, |array| array.keep_range(bounds.clamped(array.len())))
    }

    #[inline]
    fn change_array<R>(&self, key: &Value, change: impl FnOnce(&mut Array) -> R) -> Option<R> {
        if let Value::Reference(_) = key {
            // It may lead into this very mapping, which cannot be read while it is changed.
            return None;
        }
        match self.table_mut().first_value_mut(key)? {
            Value::Array(array) if !array.has_links() => Some(change(array)),
            _ => None,
        }
    }

    /// Changes the first value of a key, unless it is not an int.
    #[inline]
    fn update_int_item(
        &self,
        key: &impl Position,
        change: impl FnOnce(i64) -> Result<i64>,
    ) -> Option<Result<()>> {
        if key.origin() != Origin::Front || self.width() == 0 {
            return None;
        }
        key.operand().with_value(|key| {
            let key = key.plain();
            update_if_int(self.table_mut().entry(&key).ok()?.first_mut()?, change)
        })
    }
}

#[inline(always)]
fn update_if_int(value: &mut Value, change: impl FnOnce(i64) -> Result<i64>) -> Option<Result<()>> {
    if let Value::Int(number) = value { Some(replace_int(number, change)) } else { None }
}

#[inline(always)]
fn replace_int(number: &mut i64, change: impl FnOnce(i64) -> Result<i64>) -> Result<()> {
    *number = change(*number)?;
    Ok(())
}

#[doc(hidden)]
impl Str {
    /// `self += operand`
    #[inline]
    pub fn append(&mut self, operand: impl Operand) -> Result<()> {
        if let Some(number) = operand.plain_int() {
            return self.push(&Self::from_int(number));
        }
        match operand.literal_text() {
            Some(text) => self.push_str(text),
            None => operand.with_value(|value| self.append_value(value)),
        }
    }

    /// `self + operand`, which reuses the storage of `self`.
    #[inline]
    pub fn plus(mut self, operand: impl Operand) -> Result<Self> {
        self.append(operand)?;
        Ok(self)
    }

    /// `self = self[from..to]`
    #[inline]
    pub fn keep(&mut self, from: impl Position, to: impl Position) -> Result<()> {
        self.keep_range(Bounds::new(from, to)?.clamped(self.char_count()))
    }

    pub(crate) fn append_value(&mut self, value: &Value) -> Result<()> {
        match &*value.plain() {
            Value::String(text) => self.push(text),
            Value::Int(number) => self.push(&Self::from_int(*number)),
            Value::Float(number) => self.push_str(&float_text(*number)),
            other => Err(operators::mismatch(Op::Add, &Self::new().into(), other)),
        }
    }
}

#[doc(hidden)]
impl Value {
    /// `self[index] = value`
    #[inline]
    pub fn set(&mut self, index: impl Position, value: impl Into<Self>) -> Result<()> {
        match self {
            Self::Array(array) => array.set(index, value),
            _ => index.operand().with_value(|key| self.set_any(index.origin(), key, value.into())),
        }
    }

    fn set_any(&mut self, origin: Origin, key: &Self, value: Self) -> Result<()> {
        match self {
            Self::Mapping(mapping) if origin == Origin::Front => mapping.set(key, value),
            _ => self.into_place(Semantics::IRRELEVANT).item(Counted(origin, key))?.set(value),
        }
    }

    /// `self += ({ item })`
    #[inline]
    pub fn push(&mut self, item: impl Into<Self>) -> Result<()> {
        match self {
            Self::Array(array) => array.push(item),
            _ => Err(operators::mismatch(Op::Add, self, &Array::new().into())),
        }
    }

    /// `self = self[from..to]`
    #[inline]
    pub fn keep(&mut self, from: impl Position, to: impl Position) -> Result<()> {
        self.keep_bounds(Bounds::new(from, to)?)
    }

    /// `self++` if `by` is 1, `self--` if it is -1.
    #[inline]
    pub fn step(&mut self, by: i64) -> Result<()> {
        match self {
            Self::Int(number) => int::step(*number, by).map(|stepped| *number = stepped),
            _ => self.into_place(Semantics::IRRELEVANT).post_step(by).map(drop),
        }
    }

    pub(crate) fn keep_bounds(&mut self, bounds: Bounds) -> Result<()> {
        let range = bounds.clamped(self.sequence_size()?);
        match self {
            Self::Array(array) => array.keep_range(range)?,
            Self::String(text) => text.keep_range(range)?,
            _ => *self = self.copy_range(range)?,
        }
        Ok(())
    }
}
