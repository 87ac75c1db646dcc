//! `member`, `rmember`, `in`, `min`, `max` and `implode`.

use std::cmp::Ordering;

use super::sets::Packed;
use super::{IntoLpc, Lpc};
use crate::operations::kernels::Sequence as _;
use crate::operations::operators::dynamic;
use crate::snippet::kinds::{Float, Integer, Number, Textual, joined};
use crate::snippet::ladder::{Last, Rung0, Rung1, Rung2, Rung3};
use crate::snippet::sequence::Sequence;
use crate::{Array, Result, Str, Value, efun};

/// Each gives a negative number for an item that is not there.
#[derive(Clone, Copy)]
pub enum Search {
    /// `member`, with its start.
    First(Option<i64>),
    /// `rmember`, with its end.
    Last(Option<i64>),
    In,
}

impl Search {
    #[inline(always)]
    fn among<T>(self, items: &[T], is_wanted: impl FnMut(&T) -> bool) -> Result<i64> {
        let found = match self {
            Self::In | Self::First(None) => items.iter().position(is_wanted),
            Self::First(Some(start @ 0..)) => {
                let start = start as usize;
                items.iter().skip(start).position(is_wanted).map(|distance| start + distance)
            }
            Self::Last(end @ (None | Some(0..))) => {
                let end = end.map_or(items.len(), |end| items.len().min(end as usize));
                items[..end].iter().rposition(is_wanted)
            }
            // The efun words the error for a negative position.
            _ => return self.in_value(Array::new().into(), Value::ZERO),
        };
        Ok(found.map_or(-1, |offset| offset as i64))
    }

    fn in_value(self, container: Value, item: Value) -> Result<i64> {
        let (efun, position): (fn(&[Value]) -> _, _) = match self {
            Self::First(start) => (efun::member, start),
            Self::Last(end) => (efun::rmember, end),
            Self::In => return Ok(i64::from(dynamic::contains(item, container)?) - 1),
        };
        match position {
            Some(position) => efun(&[container, item, position.into()]),
            None => efun(&[container, item]),
        }
    }
}

impl<T: Packed, S: Sequence<Item = T> + ?Sized> Rung0<Lpc, (&S, &T)> {
    #[inline(always)]
    pub fn search(&self, search: Search) -> Result<i64> {
        let (items, wanted) = (self.operands.0.items(), self.operands.1);
        match search {
            Search::In | Search::First(None) => Ok(items.position_of(wanted)),
            _ => search.among(items, |item| std::slice::from_ref(item).position_of(wanted) == 0),
        }
    }
}

impl<S: Sequence<Item: Integer> + ?Sized, X: Integer> Rung1<Lpc, (&S, &X)> {
    #[inline(always)]
    pub fn search(&self, search: Search) -> Result<i64> {
        search.among(self.operands.0.items(), |item| item.wide() == self.operands.1.wide())
    }
}

impl<S: Sequence<Item: Textual> + ?Sized, X: Textual + ?Sized> Rung2<Lpc, (&S, &X)> {
    #[inline]
    pub fn search(&self, search: Search) -> Result<i64> {
        search.among(self.operands.0.items(), |item| item.text() == self.operands.1.text())
    }
}

impl<T: PartialEq, S: Sequence<Item = T> + ?Sized> Rung3<Lpc, (&S, &T)> {
    #[inline]
    pub fn search(&self, search: Search) -> Result<i64> {
        search.among(self.operands.0.items(), |item| item == self.operands.1)
    }
}

impl<S: ?Sized, X: ?Sized> Last<Lpc, (&S, &X)> {
    pub fn search(&self, search: Search) -> Result<i64>
    where
        S: IntoLpc,
        X: IntoLpc,
    {
        search.in_value(self.operands.0.to_lpc()?, self.operands.1.to_lpc()?)
    }

    pub fn imploded(&self) -> Result<Value>
    where
        S: IntoLpc,
        X: IntoLpc,
    {
        efun::implode(&[self.operands.0.to_lpc()?, self.operands.1.to_lpc()?])
    }
}

impl<S: Sequence<Item: Textual> + ?Sized, X: Textual + ?Sized> Rung0<Lpc, (&S, &X)> {
    pub fn imploded(&self) -> Result<Value> {
        Ok(Str::from(joined(self.operands.0.items(), self.operands.1.text())?).into())
    }
}

fn extreme_value(array: Value, wanted: Ordering) -> Result<Value> {
    if wanted.is_gt() { efun::max(&[array]) } else { efun::min(&[array]) }
}

impl<S: Sequence<Item: Integer + Ord + Copy> + ?Sized> Rung0<Lpc, (&S,)> {
    /// `max(array)` for `Greater`, and `min(array)` for `Less`.
    #[inline(always)]
    pub fn extreme(&self, wanted: Ordering) -> Result<Value> {
        let items = self.operands.0.items().iter().copied();
        match if wanted.is_gt() { items.max() } else { items.min() } {
            Some(number) => number.narrow().map(Value::Int),
            None => extreme_value(Array::new().into(), wanted),
        }
    }
}

impl<S: Sequence<Item: Float + PartialOrd> + ?Sized> Rung1<Lpc, (&S,)> {
    #[inline(always)]
    pub fn extreme(&self, wanted: Ordering) -> Result<Value> {
        let is_better = |item, best| if wanted.is_gt() { item > best } else { item < best };
        let items = self.operands.0.items().iter().copied();
        match items.reduce(|best, item| if is_better(item, best) { item } else { best }) {
            Some(number) => Ok(Value::Float(number.real())),
            None => extreme_value(Array::new().into(), wanted),
        }
    }
}

impl<S: ?Sized> Last<Lpc, (&S,)> {
    pub fn extreme(&self, wanted: Ordering) -> Result<Value>
    where
        S: IntoLpc,
    {
        extreme_value(self.operands.0.to_lpc()?, wanted)
    }
}
