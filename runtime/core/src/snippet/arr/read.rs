//! Lengths, items, ranges, searches and `for`.

use core::ops::RangeInclusive;

use super::Arr;
use super::range::AsRange;
use super::tuples::{Nth, Part};
use crate::Result;
use crate::arr::{Buffer, Items, Range};
use crate::snippet::kinds::{Integer, Number, Scalar};
use crate::snippet::ladder::{Held, Type};
use crate::snippet::operator::Equality;
use crate::snippet::sequence::{Sequence, Static};
use crate::snippet::{Last, Rung0, Rung1, Rung2, Rung3, Rung4};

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

#[inline(always)]
pub fn items<S: Sequence + ?Sized>(array: &S) -> &[S::Item] {
    array.items()
}

/// `array#(from..to)`
#[inline(always)]
pub fn slice<S: Sequence + ?Sized>(array: &S, from: i64, to: i64) -> Result<&[S::Item]> {
    Ok(array.items().slice(from, to)?)
}

impl<'a, T: Part<N>, const N: i64> Rung1<Arr, (&'a T, &Nth<N>)> {
    #[inline(always)]
    pub fn element(&self) -> Result<&'a T::Part> {
        Ok(self.operands.0.part())
    }
}

impl<'a, S: Sequence + ?Sized, I: Integer> Rung0<Arr, (&'a S, &I)> {
    #[inline(always)]
    pub fn element(&self) -> Result<&'a S::Item> {
        Ok(self.operands.0.items().item(self.operands.1.position())?)
    }
}

impl<'a, S: Sequence + ?Sized, I: Integer> Rung2<Arr, (&'a S, &RangeInclusive<I>)> {
    #[inline]
    pub fn element(&self) -> Result<&'a [S::Item]> {
        let (array, range) = self.operands;
        slice(array, range.start().position(), range.end().position())
    }
}

/// The range may have a step, so the items are copied.
impl<S: ?Sized> Rung3<Arr, (&S, &Range)> {
    #[inline]
    pub fn element<T: Copy, const N: usize>(&self) -> Result<Buffer<T, N>>
    where
        S: Static<T, N>,
    {
        Ok(self.operands.0.array().each_in(*self.operands.1)?.copied().collect())
    }
}

impl<R: AsRange, I: Integer> Rung4<Arr, (&R, &I)> {
    #[inline]
    pub fn element(&self) -> Result<Held<i64>> {
        Ok(Held(self.operands.0.range().number(self.operands.1.position())?))
    }
}

impl<'a, S: ?Sized, I: ?Sized> Last<Arr, (&'a S, &I)> {
    pub fn element<T>(&self) -> Result<&'a T>
    where
        S: Sequence<Item = T>,
        I: Integer,
    {
        Ok(self.operands.0.items().item(self.operands.1.position())?)
    }

    /// `#(array at wanted)`
    #[inline]
    pub fn indices(&self, _: Type<i64>) -> Result<i64>
    where
        S: Sequence<Item: Equality<I>>,
    {
        Ok(self.operands.0.items().iter().filter(|item| item.equals(self.operands.1)).count()
            as i64)
    }
}

impl<S: Sequence<Item: Integer> + ?Sized, X: Integer> Rung0<Arr, (&S, &X)> {
    #[inline]
    pub fn indices(&self, _: Type<i64>) -> Result<i64> {
        let (items, wanted) = (self.operands.0.items(), self.operands.1.wide());
        Ok(items.iter().filter(|item| item.wide() == wanted).count() as i64)
    }
}

impl<T: PartialEq, S: Sequence<Item = T> + ?Sized, X: Sequence<Item = T> + ?Sized>
    Rung1<Arr, (&S, &X)>
{
    #[inline]
    pub fn indices(&self, _: Type<i64>) -> Result<i64> {
        Ok(self.operands.0.items().each_index_of_run(self.operands.1.items())?.count() as i64)
    }
}

impl<I: Integer> Rung1<Arr, (&I,)> {
    /// Whether `count` is what `some` asks for.
    #[inline(always)]
    pub fn counts(&self, count: i64) -> bool {
        self.operands.0.wide() == count.into()
    }
}

impl<R: AsRange> Rung2<Arr, (&R,)> {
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

    #[inline]
    pub fn counts(&self, count: i64) -> bool {
        self.operands.0.range().counts(count)
    }
}

impl Rung3<Arr, (&str,)> {
    pub fn length(&self) -> Result<i64> {
        Ok(self.operands.0.chars().count() as i64)
    }
}

impl<'a, T, const N: usize, S: Sequence<Item = [T; N]> + ?Sized> Rung1<Arr, (&'a S,)> {
    /// `flat array` as the source of a chain.
    #[inline(always)]
    pub fn each_flat_item(&self) -> Result<core::slice::Iter<'a, T>> {
        Ok(self.flat()?.iter())
    }

    /// `flat array`. Static rows lie side by side already.
    #[inline(always)]
    pub fn flat(&self) -> Result<&'a [T]> {
        Ok(self.operands.0.items().as_flattened())
    }
}

/// The first rung keeps items whose type is still open from being taken for arrays.
impl<'a, T: Scalar, S: Sequence<Item = T> + ?Sized> Rung0<Arr, (&'a S,)> {
    #[inline(always)]
    pub fn each_flat_item(&self) -> Result<core::slice::Iter<'a, T>> {
        Ok(self.flat()?.iter())
    }

    #[inline(always)]
    pub fn flat(&self) -> Result<&'a [T]> {
        Ok(self.operands.0.items())
    }
}

impl<'a, T: Scalar> Rung0<Arr, (Type<&'a [T]>,)> {
    /// Opens another level, if there is one.
    #[inline(always)]
    pub fn flatter(&self, items: &'a [T]) -> Result<&'a [T]> {
        Ok(items)
    }
}

impl<'a, T, const N: usize> Rung1<Arr, (Type<&'a [[T; N]]>,)> {
    #[inline(always)]
    pub fn flatter(&self, rows: &'a [[T; N]]) -> Result<&'a [T]> {
        Ok(rows.as_flattened())
    }
}

impl<'a, X: ?Sized> Last<Arr, (&'a X,)> {
    #[inline(always)]
    pub fn length(&self) -> Result<i64>
    where
        X: Sequence,
    {
        Ok(self.operands.0.items().size())
    }

    /// What goes into a chain of forms.
    #[inline(always)]
    pub fn each_item<T>(&self) -> Result<core::slice::Iter<'a, T>>
    where
        X: Sequence<Item = T>,
    {
        Ok(self.operands.0.items().iter())
    }

    /// What `for` runs over: each item with its index, and then what a lone variable gets.
    #[inline(always)]
    pub fn entries<T: 'a>(&self) -> impl Iterator<Item = (Held<i64>, &'a T, &'a T)> + use<'a, X, T>
    where
        X: Sequence<Item = T>,
    {
        self.operands.0.items().iter().zip(1..).map(|(item, index)| (Held(index), item, item))
    }

    /// What stood in the place of a count was a routine.
    #[inline(always)]
    pub fn counts(&self, count: i64) -> bool {
        count > 0
    }
}
