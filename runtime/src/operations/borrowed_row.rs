//! An item of a [borrowing](super::borrowed_loop) loop, opened once for all the reads of the loop's body.

use std::cell::Ref;

use super::indexed::{Indexed, narrowed};
use super::{Bound, Operand, Position, Semantics};
use crate::value::Items;
use crate::{Result, Value};

/// A value whose items are at hand, if it is an array. No array may be written while this lasts.
pub struct BorrowedRow<'a> {
    value: &'a Value,
    row: Kind<'a>,
}

enum Kind<'a> {
    Values(Ref<'a, [Value]>),
    Ints(Ref<'a, [i64]>),
    Floats(Ref<'a, [f64]>),
    Other,
}

impl Value {
    #[doc(hidden)]
    #[inline(always)]
    pub fn borrow_row(&self) -> BorrowedRow<'_> {
        let Self::Array(array) = self else {
            return BorrowedRow { value: self, row: Kind::Other };
        };
        let items = array.items();
        let row = match *items {
            Items::Values(_) => Kind::Values(Ref::map(items, |it| it.as_values().unwrap_or(&[]))),
            Items::Ints(_) => Kind::Ints(Ref::map(items, |it| it.as_ints().unwrap_or(&[]))),
            Items::Floats(_) => Kind::Floats(Ref::map(items, |it| it.as_floats().unwrap_or(&[]))),
            Items::Linked(..) => Kind::Other,
        };
        BorrowedRow { value: self, row }
    }
}

impl BorrowedRow<'_> {
    #[inline(always)]
    fn value_at(&self, bound: Bound) -> Option<&Value> {
        if let Kind::Values(items) = &self.row { at(items, bound) } else { None }
    }
}

impl Indexed for BorrowedRow<'_> {
    type Item = Value;

    #[inline(always)]
    fn read(&self, index: impl Position, semantics: Semantics) -> Result<Value> {
        match index.plain_bound().and_then(|bound| self.plain_int_at(bound)) {
            Some(number) => Ok(Value::Int(number)),
            None => narrowed(self.value, index, semantics, Ok),
        }
    }

    #[inline(always)]
    fn whole(&self) -> &impl Indexed {
        self.value
    }

    #[inline(always)]
    fn plain_int_at(&self, bound: Bound) -> Option<i64> {
        match &self.row {
            Kind::Values(items) => at(items, bound)?.plain_int(),
            Kind::Ints(items) => at(items, bound).copied(),
            _ => None,
        }
    }

    #[inline(always)]
    fn plain_float_at(&self, bound: Bound) -> Option<f64> {
        match &self.row {
            Kind::Values(items) => at(items, bound)?.as_float(),
            Kind::Floats(items) => at(items, bound).copied(),
            _ => None,
        }
    }

    #[inline(always)]
    fn peek<R>(&self, index: &impl Position, look: impl FnOnce(&Value) -> Option<R>) -> Option<R> {
        let bound = index.plain_bound()?;
        match &self.row {
            Kind::Ints(items) => at(items, bound)?.with_value(look),
            _ => look(self.value_at(bound)?),
        }
    }
}

#[inline(always)]
fn at<T>(items: &[T], bound: Bound) -> Option<&T> {
    items.get(bound.index(items.len()))
}
