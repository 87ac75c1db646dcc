//! Sizes, items and ranges.

use std::collections::VecDeque;
use std::ops::Range;

use super::{FromLpc, IntoLpc, Lpc};
use crate::operations::kernels::Sequence as _;
use crate::operations::operators::dynamic;
use crate::operations::position::Bounds;
use crate::operations::{Bound, Counted, Origin, Semantics};
use crate::snippet::kinds::{Integer, Textual};
use crate::snippet::ladder::{Held, Last, Rung0, Rung1, Rung2};
use crate::snippet::sequence::Sequence;
use crate::{Array, Result, Str, Value};

#[diagnostic::on_unimplemented(
    message = "an LPC index must be an int, not `{Self}`",
    label = "not an int",
    note = "a range is written in the brackets, as in `a[1..3]`; a float needs `to_int()`"
)]
pub trait Subscript {
    fn count(&self) -> Result<i64>;

    /// The index among `size` items.
    #[inline(always)]
    fn index(&self, origin: Origin, size: usize) -> Result<usize> {
        bound(origin, self)?.in_array(size)
    }
}

#[diagnostic::do_not_recommend]
impl<T: Integer> Subscript for T {
    #[inline(always)]
    fn count(&self) -> Result<i64> {
        Ok(self.position())
    }

    #[inline(always)]
    fn index(&self, origin: Origin, size: usize) -> Result<usize> {
        let exact = || Bound { origin, count: self.position() };
        if origin == Origin::Signed {
            return exact().in_array(size);
        }
        let index = Bound { origin, count: self.wrapped_position() }.index(size);
        if index < size { Ok(index) } else { Err(exact().outside_array(size)) }
    }
}

#[diagnostic::do_not_recommend]
impl Subscript for Value {
    #[inline]
    fn count(&self) -> Result<i64> {
        self.int()
    }
}

#[inline(always)]
pub fn bound<I: Subscript + ?Sized>(origin: Origin, count: &I) -> Result<Bound> {
    Ok(Bound { origin, count: count.count()? })
}

#[inline(always)]
pub fn position(bound: Bound) -> Counted<i64> {
    Counted(bound.origin, bound.count)
}

#[diagnostic::on_unimplemented(
    message = "this needs an array, a string or a mapping, not `{Self}`",
    label = "has no items",
    note = "vectors, slices, arrays and references to them are arrays; a Rust map has its methods: `m.get(&k)`"
)]
pub trait Container: IntoLpc {}

macro_rules! containers {
    ($($container:ident)*) => {$(
        #[diagnostic::do_not_recommend]
        impl Container for crate::$container {}
    )*};
}

containers!(Value Array Mapping Bytes Struct);

impl<'a, S: Sequence + ?Sized> Rung0<Lpc, (&'a S,)> {
    #[inline(always)]
    pub fn sizeof(&self) -> Result<i64> {
        Ok(self.operands.0.items().size())
    }

    /// What a `foreach` runs over if it writes to the items.
    #[inline(always)]
    pub fn indices_of_items(&self) -> Result<Range<usize>> {
        Ok(0..self.operands.0.items().len())
    }

    #[inline(always)]
    pub fn stretch(&self, from: Bound, to: Bound) -> Result<&'a [S::Item]> {
        Ok(self.operands.0.items().range(from, to))
    }
}

impl<'a, S: Textual + ?Sized> Rung1<Lpc, (&'a S,)> {
    #[inline]
    pub fn sizeof(&self) -> Result<i64> {
        Ok(self.operands.0.text().chars().count() as i64)
    }

    pub fn stretch(&self, from: Bound, to: Bound) -> Result<&'a str> {
        let text = self.operands.0.text();
        let size = text.chars().count();
        let range = Bounds(from, to).clamped(size);
        if size == text.len() {
            return Ok(&text[range]);
        }
        let byte = |index| text.char_indices().nth(index).map_or(text.len(), |(byte, _)| byte);
        Ok(&text[byte(range.start)..byte(range.end)])
    }
}

impl<T> Rung2<Lpc, (&VecDeque<T>,)> {
    #[inline(always)]
    pub fn sizeof(&self) -> Result<i64> {
        Ok(self.operands.0.len() as i64)
    }
}

impl<S: ?Sized> Last<Lpc, (&S,)> {
    pub fn sizeof(&self) -> Result<i64>
    where
        S: Container,
    {
        dynamic::size(self.operands.0.to_lpc()?)
    }

    pub fn indices_of_items(&self) -> Result<Range<usize>>
    where
        S: IntoLpc,
    {
        let value = self.operands.0.to_lpc()?;
        let size = value.as_str().map(|text| text.chars().count());
        Ok(0..size.map_or_else(|| Array::from_lpc(value).map(|array| array.len()), Ok)?)
    }

    pub fn stretch(&self, from: Bound, to: Bound) -> Result<Held<Value>>
    where
        S: Container,
    {
        self.operands.0.to_lpc()?.range(position(from), position(to)).map(Held)
    }
}

impl<'a, S: Sequence + ?Sized, I: ?Sized> Rung0<Lpc, (&'a S, &I)> {
    #[inline(always)]
    pub fn element(&self, origin: Origin, _: Semantics) -> Result<&'a S::Item>
    where
        I: Subscript,
    {
        let items = self.operands.0.items();
        Ok(&items[self.operands.1.index(origin, items.len())?])
    }
}

impl<S: Textual + ?Sized, I: ?Sized> Rung1<Lpc, (&S, &I)> {
    pub fn element(&self, origin: Origin, semantics: Semantics) -> Result<Held<i64>>
    where
        I: Subscript,
    {
        let (text, count) = (self.operands.0.text(), self.operands.1.count()?);
        let nth = |n: i64| usize::try_from(n).ok();
        let character = match origin {
            Origin::Back => nth(count.saturating_sub(1)).and_then(|n| text.chars().nth_back(n)),
            Origin::Signed if count < 0 => nth(!count).and_then(|n| text.chars().nth_back(n)),
            Origin::Front | Origin::Signed => nth(count).and_then(|n| text.chars().nth(n)),
        };
        match character {
            Some(character) => Ok(Held(character as i64)),
            None => Str::from(text).read_item(Counted(origin, count), semantics).map(Held),
        }
    }
}

impl<'a, T, I: ?Sized> Rung2<Lpc, (&'a VecDeque<T>, &I)> {
    #[inline(always)]
    pub fn element(&self, origin: Origin, _: Semantics) -> Result<&'a T>
    where
        I: Subscript,
    {
        let (deque, index) = self.operands;
        Ok(&deque[index.index(origin, deque.len())?])
    }
}

impl<S: ?Sized, I: ?Sized> Last<Lpc, (&S, &I)> {
    pub fn element(&self, origin: Origin, semantics: Semantics) -> Result<Held<Value>>
    where
        S: Container,
        I: IntoLpc,
    {
        let (container, key) = self.operands;
        container.to_lpc()?.read_item(Counted(origin, key.to_lpc()?), semantics).map(Held)
    }
}
