//! Reading an item of whatever has items, and as a number or a condition where one is wanted.

use super::operators::dynamic;
use super::{Bound, Operand, Origin, Position, Semantics, Type, Var};
use crate::value::Items;
use crate::{Array, Mapping, Result, Str, Value};

/// What can stand before brackets.
pub trait Indexed: Sized {
    type Item: Into<Value>;

    /// `self[index]`
    fn read(&self, index: impl Position, semantics: Semantics) -> Result<Self::Item>;

    /// What a read that is not inlined gets. A view names its value, and so stays in registers.
    #[inline(always)]
    fn whole(&self) -> &impl Indexed {
        self
    }

    /// The item, if it is an int and within easy reach.
    #[inline(always)]
    fn plain_int_at(&self, _: Bound) -> Option<i64> {
        None
    }

    /// The item, if it is a float and within easy reach.
    #[inline(always)]
    fn plain_float_at(&self, _: Bound) -> Option<f64> {
        None
    }

    /// What `look` makes of the item, if that is within easy reach. It spares the item's clone.
    #[inline(always)]
    fn peek<R>(&self, _: &impl Position, _look: impl FnOnce(&Value) -> Option<R>) -> Option<R> {
        None
    }
}

impl Indexed for Array {
    type Item = Value;

    #[inline]
    fn read(&self, index: impl Position, _: Semantics) -> Result<Value> {
        self.item(index)
    }

    #[inline(always)]
    fn plain_int_at(&self, bound: Bound) -> Option<i64> {
        match &*self.items() {
            Items::Ints(items) => items.get(bound.index(items.len())).copied(),
            Items::Values(items) => items.get(bound.index(items.len()))?.plain_int(),
            Items::Floats(_) | Items::Linked(..) => None,
        }
    }

    #[inline(always)]
    fn plain_float_at(&self, bound: Bound) -> Option<f64> {
        match &*self.items() {
            Items::Floats(items) => items.get(bound.index(items.len())).copied(),
            Items::Values(items) => items.get(bound.index(items.len()))?.as_float(),
            Items::Ints(_) | Items::Linked(..) => None,
        }
    }

    #[inline(always)]
    fn peek<R>(&self, index: &impl Position, look: impl FnOnce(&Value) -> Option<R>) -> Option<R> {
        let bound = index.plain_bound()?;
        match &*self.items() {
            Items::Values(items) => look(items.get(bound.index(items.len()))?),
            Items::Ints(items) => items.get(bound.index(items.len()))?.with_value(look),
            Items::Floats(_) | Items::Linked(..) => None,
        }
    }
}

impl Indexed for Mapping {
    type Item = Value;

    #[inline]
    fn read(&self, index: impl Position, semantics: Semantics) -> Result<Value> {
        match index.origin() {
            Origin::Front => self.item(index.operand()),
            _ => Value::from(self).read_item(index, semantics),
        }
    }

    #[inline(always)]
    fn peek<R>(&self, key: &impl Position, look: impl FnOnce(&Value) -> Option<R>) -> Option<R> {
        if key.origin() != Origin::Front {
            return None;
        }
        let table = self.table();
        look(
            key.operand()
                .with_value(|key| table.first_value(key))
                .filter(|it| !it.is_reference())?,
        )
    }
}

impl Indexed for Str {
    type Item = i64;

    #[inline]
    fn read(&self, index: impl Position, semantics: Semantics) -> Result<i64> {
        self.read_item(index, semantics)
    }
}

impl Indexed for Value {
    type Item = Self;

    #[inline(always)]
    fn read(&self, index: impl Position, semantics: Semantics) -> Result<Self> {
        self.read_item(index, semantics)
    }

    #[inline(always)]
    fn plain_int_at(&self, bound: Bound) -> Option<i64> {
        self.as_array()?.plain_int_at(bound)
    }

    #[inline(always)]
    fn plain_float_at(&self, bound: Bound) -> Option<f64> {
        self.as_array()?.plain_float_at(bound)
    }

    #[inline(always)]
    fn peek<R>(&self, index: &impl Position, look: impl FnOnce(&Self) -> Option<R>) -> Option<R> {
        match self {
            Self::Array(array) => array.peek(index, look),
            Self::Mapping(mapping) if index.plain_bound().is_none() => mapping.peek(index, look),
            _ => None,
        }
    }
}

impl<T: Indexed> Indexed for Var<T> {
    type Item = T::Item;

    #[inline(always)]
    fn read(&self, index: impl Position, semantics: Semantics) -> Result<T::Item> {
        self.0.borrow().read(index, semantics)
    }

    #[inline(always)]
    fn plain_int_at(&self, bound: Bound) -> Option<i64> {
        self.0.borrow().plain_int_at(bound)
    }

    #[inline(always)]
    fn plain_float_at(&self, bound: Bound) -> Option<f64> {
        self.0.borrow().plain_float_at(bound)
    }

    #[inline(always)]
    fn peek<R>(&self, index: &impl Position, look: impl FnOnce(&Value) -> Option<R>) -> Option<R> {
        self.0.borrow().peek(index, look)
    }
}

/// `container[index]`, which must be an int.
#[inline]
pub fn int_item(of: &impl Indexed, index: impl Position, semantics: Semantics) -> Result<i64> {
    match index.plain_bound().and_then(|bound| of.plain_int_at(bound)) {
        Some(number) => Ok(number),
        None => narrowed(of.whole(), index, semantics, Value::into_int),
    }
}

/// `container[index]`, as the operand of an operation on floats.
#[inline]
pub fn float_item(of: &impl Indexed, index: impl Position, semantics: Semantics) -> Result<f64> {
    match index.plain_bound().and_then(|bound| of.plain_float_at(bound)) {
        Some(number) => Ok(number),
        None => narrowed(of.whole(), index, semantics, Value::into_float),
    }
}

/// `container[index]`, as a condition.
#[inline]
pub fn bool_item(of: &impl Indexed, index: impl Position, semantics: Semantics) -> Result<bool> {
    match of.peek(&index, |item| Some(item.is_true())) {
        Some(is_true) => Ok(is_true),
        // Unlike a `Result<bool>`, a `Result<i64>` comes back in registers.
        None => {
            Ok(narrowed(of.whole(), index, semantics, |item| Ok(i64::from(item.into_bool())))? != 0)
        }
    }
}

/// `sizeof(container[index])`
#[inline]
pub fn item_size(of: &impl Indexed, index: impl Position, semantics: Semantics) -> Result<i64> {
    match of.peek(&index, |item| item.as_array().map(Array::size)) {
        Some(size) => Ok(size),
        None => narrowed(of.whole(), index, semantics, dynamic::size),
    }
}

#[inline(never)]
pub(crate) fn narrowed<T>(
    container: &impl Indexed,
    index: impl Position,
    semantics: Semantics,
    narrow: impl FnOnce(Value) -> Result<T>,
) -> Result<T> {
    narrow(container.read(index, semantics)?.into())
}

/// `container[index]`, which is declared as an array or a mapping, and is about to have an item
/// assigned. It must be no string, since assigning to a copy of one would change nothing.
#[inline]
pub fn inner(of: &impl Indexed, index: impl Position, semantics: Semantics) -> Result<Value> {
    match of.read(index, semantics)?.into() {
        text @ (Value::String(_) | Value::Bytes(_)) => {
            Err(text.wrong_type(&Type::Array(&Type::Mixed)))
        }
        container => Ok(container),
    }
}
