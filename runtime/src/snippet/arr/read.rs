//! Lengths, items, ranges and `for`.

use std::borrow::Cow;
use std::collections::VecDeque;
use std::ops::RangeInclusive;

use super::Arr;
use super::dictionary::{Dictionary, Lookup, found};
use crate::Result;
use crate::arr::int::Int;
use crate::arr::{Gather, Items, Range, Text};
use crate::base::memory;
use crate::snippet::kinds::{Integer, Number, Textual};
use crate::snippet::ladder::{Held, Last, Rung0, Rung1, Rung2, Rung3, Rung4, Rung5, Rung6, Rung7};
use crate::snippet::sequence::Sequence;

/// An index that is a literal, which a tuple needs.
#[derive(Clone, Copy)]
pub struct Nth<const N: i64>;

impl<const N: i64> Number for Nth<N> {
    fn real(&self) -> f64 {
        N as f64
    }
}

impl<const N: i64> Integer for Nth<N> {
    #[inline(always)]
    fn wide(&self) -> i128 {
        N.into()
    }
}

/// A tuple that has the part `N`.
pub trait Part<const N: i64> {
    type Part;

    fn part(&self) -> &Self::Part;

    fn part_mut(&mut self) -> &mut Self::Part;
}

/// Adds one part after another to a tuple, and implements [`Part`] for each length.
macro_rules! tuples {
    ([$($known:ident $field:tt)*]) => {};
    ([$($known:ident $field:tt)*] $next:ident $next_field:tt $($rest:tt)*) => {
        parts!([$($known)* $next] $($known $field)* $next $next_field);
        tuples!([$($known $field)* $next $next_field] $($rest)*);
    };
}

macro_rules! parts {
    ([$($all:ident)*]) => {};
    ([$($all:ident)*] $part:ident $field:tt $($rest:tt)*) => {
        impl<$($all),*> Part<{ $field + 1 }> for ($($all,)*) {
            type Part = $part;

            #[inline(always)]
            fn part(&self) -> &$part {
                &self.$field
            }

            #[inline(always)]
            fn part_mut(&mut self) -> &mut $part {
                &mut self.$field
            }
        }

        parts!([$($all)*] $($rest)*);
    };
}

tuples!([A 0] B 1 C 2 D 3 E 4 F 5 G 6 H 7 I 8 J 9 K 10 L 11);

/// Arr's range, or one of Rust's.
pub trait AsRange {
    fn range(&self) -> Range;
}

impl AsRange for Range {
    #[inline(always)]
    fn range(&self) -> Range {
        *self
    }
}

impl<I: Integer> AsRange for RangeInclusive<I> {
    #[inline]
    fn range(&self) -> Range {
        Range::new(self.start().position(), self.end().position())
    }
}

#[diagnostic::on_unimplemented(
    message = "Arr counts from 1, so no array has an item 0",
    label = "index 0",
    note = "the first item is `#1`, and the last is `#-1`"
)]
pub trait HasItemZero {}

#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be indexed with `{I}`",
    label = "has no such item",
    note = "an array takes an int or a range, a dictionary its key, and a tuple a literal",
    note = "a range of Rust's is `x..=z`, counted from 1; the letters of a string are `chars(s)`"
)]
pub trait Indexable<I: ?Sized, Item> {
    /// No type has this trait: it is there for its message.
    fn nothing<T>() -> T;
}

#[inline(always)]
pub fn items<S: Sequence + ?Sized>(array: &S) -> &[S::Item] {
    array.items()
}

/// `array#(from..to)`
#[inline(always)]
pub fn slice<S: Sequence + ?Sized>(array: &S, from: i64, to: i64) -> Result<&[S::Item]> {
    Ok(array.items().slice(from, to)?)
}

impl<'a, S: Sequence + ?Sized> Rung0<Arr, (&'a S, &Nth<0>)> {
    pub fn element(&self) -> Result<&'a S::Item>
    where
        S: HasItemZero,
    {
        Ok(self.operands.0.items().item(0)?)
    }
}

impl<'a, S: Sequence + ?Sized, I: Integer> Rung1<Arr, (&'a S, &I)> {
    #[inline(always)]
    pub fn element(&self) -> Result<&'a S::Item> {
        Ok(self.operands.0.items().item(self.operands.1.position())?)
    }
}

impl<'a, S: Sequence<Item: Clone> + ?Sized, R: AsRange> Rung2<Arr, (&'a S, &R)> {
    #[inline]
    pub fn element(&self) -> Result<Cow<'a, [S::Item]>> {
        self.operands.0.items().select(self.operands.1.range())
    }
}

impl<'a, T: Part<N>, const N: i64> Rung3<Arr, (&'a T, &Nth<N>)> {
    #[inline(always)]
    pub fn element(&self) -> Result<&'a T::Part> {
        Ok(self.operands.0.part())
    }
}

impl<'a, K: Int, D: Lookup<K, Key = K>, I: Integer> Rung4<Arr, (&'a D, &I)> {
    #[inline]
    pub fn element(&self) -> Result<&'a D::Value> {
        found(self.operands.0.find(&self.operands.1.narrow()?))
    }

    #[inline]
    pub fn has_key(&self) -> bool {
        self.operands.1.narrow().is_ok_and(|key| self.operands.0.find(&key).is_some())
    }
}

impl<'a, D: Lookup<Q>, Q: ?Sized> Rung5<Arr, (&'a D, &Q)> {
    #[inline]
    pub fn element(&self) -> Result<&'a D::Value> {
        found(self.operands.0.find(self.operands.1))
    }
}

impl<'a, T, I: Integer> Rung6<Arr, (&'a VecDeque<T>, &I)> {
    #[inline]
    pub fn element(&self) -> Result<&'a T> {
        let (deque, index) = (self.operands.0, self.operands.1.position());
        Ok(&deque[lpc_core::arr::offset(index, deque.len())?])
    }
}

impl<R: AsRange, I: Integer> Rung7<Arr, (&R, &I)> {
    #[inline]
    pub fn element(&self) -> Result<Held<i64>> {
        Ok(Held(self.operands.0.range().number(self.operands.1.position())?))
    }
}

impl<C: ?Sized, I: ?Sized> Last<Arr, (&C, &I)> {
    pub fn element<T>(&self) -> Result<Held<T>>
    where
        C: Indexable<I, T>,
    {
        C::nothing()
    }

    #[inline]
    pub fn has_key(&self) -> bool
    where
        C: Lookup<I>,
    {
        self.operands.0.find(self.operands.1).is_some()
    }
}

impl<'a, S: Sequence + ?Sized> Rung2<Arr, (&'a S,)> {
    #[inline(always)]
    pub fn length(&self) -> Result<i64> {
        Ok(self.operands.0.items().size())
    }

    /// What goes into a chain of forms.
    #[inline(always)]
    pub fn each_item(&self) -> Result<std::slice::Iter<'a, S::Item>> {
        Ok(self.operands.0.items().iter())
    }

    /// What `for` runs over: each item with its index, or each key with its value. The third part
    /// is what a lone variable gets.
    #[inline(always)]
    pub fn entries(
        &self,
    ) -> impl Iterator<Item = (Held<i64>, &'a S::Item, &'a S::Item)> + use<'a, S> {
        self.operands.0.items().iter().zip(1..).map(|(item, index)| (Held(index), item, item))
    }
}

impl<S: Textual + ?Sized> Rung3<Arr, (&S,)> {
    #[inline]
    pub fn length(&self) -> Result<i64> {
        Ok(self.operands.0.text().char_count())
    }
}

impl<'a, D: Dictionary> Rung4<Arr, (&'a D,)> {
    #[inline]
    pub fn length(&self) -> Result<i64> {
        Ok(self.operands.0.count() as i64)
    }

    pub fn entries(
        &self,
    ) -> impl Iterator<Item = (&'a D::Key, &'a D::Value, &'a D::Key)> + use<'a, D> {
        self.operands.0.entries().map(|(key, value)| (key, value, key))
    }
}

impl<I: Integer> Rung4<Arr, (&I,)> {
    #[inline(always)]
    pub fn counts(&self, count: i64) -> bool {
        self.operands.0.wide() == count.into()
    }
}

impl<R: AsRange> Rung5<Arr, (&R,)> {
    #[inline]
    pub fn entries(&self) -> impl Iterator<Item = (Held<i64>, Held<i64>, Held<i64>)> + use<R> {
        let numbers = self.operands.0.range().into_iter().zip(1..);
        numbers.map(|(number, index)| (Held(index), Held(number), Held(number)))
    }

    #[inline]
    pub fn length(&self) -> Result<i64> {
        Ok(self.each_item()?.len() as i64)
    }

    #[inline(always)]
    pub fn each_item(
        &self,
    ) -> Result<impl DoubleEndedIterator<Item = Held<i64>> + ExactSizeIterator + use<R>> {
        Ok(self.operands.0.range().numbers()?.map(Held))
    }

    /// The numbers, for a form that needs them side by side.
    pub fn contiguous(&self) -> Result<Vec<i64>> {
        let numbers = self.operands.0.range().numbers()?;
        memory::try_collect(numbers.len(), numbers)
    }

    /// Whether `count` is what `some` asks for.
    #[inline]
    pub fn counts(&self, count: i64) -> bool {
        self.operands.0.range().counts(count)
    }
}

impl<'a, T> Rung6<Arr, (&'a VecDeque<T>,)> {
    #[inline(always)]
    pub fn length(&self) -> Result<i64> {
        Ok(self.operands.0.len() as i64)
    }

    #[inline(always)]
    pub fn each_item(&self) -> Result<std::collections::vec_deque::Iter<'a, T>> {
        Ok(self.operands.0.iter())
    }

    #[inline(always)]
    pub fn entries(&self) -> impl Iterator<Item = (Held<i64>, &'a T, &'a T)> + use<'a, T> {
        self.operands.0.iter().zip(1..).map(|(item, index)| (Held(index), item, item))
    }
}

impl<'a, X: ?Sized> Last<Arr, (&'a X,)> {
    pub fn length(&self) -> Result<i64>
    where
        X: Sequence,
    {
        Ok(self.operands.0.items().size())
    }

    pub fn each_item<T>(&self) -> Result<std::slice::Iter<'a, T>>
    where
        X: Sequence<Item = T>,
    {
        Ok(self.operands.0.items().iter())
    }

    pub fn entries<T: 'a>(&self) -> impl Iterator<Item = (&'a T, &'a T, &'a T)> + use<'a, X, T>
    where
        X: Sequence<Item = T>,
    {
        self.operands.0.items().iter().map(|item| (item, item, item))
    }

    /// What stood in the place of a count was a routine.
    #[inline(always)]
    pub fn counts(&self, count: i64) -> bool {
        count > 0
    }
}
