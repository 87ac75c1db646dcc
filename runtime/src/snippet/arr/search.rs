//! `array at wanted`

use super::Arr;
use crate::Result;
use crate::arr::Gather;
use crate::snippet::kinds::{Integer, Textual};
use crate::snippet::ladder::{Last, Rung0, Rung1, Rung2, Rung3, Type};
use crate::snippet::operator::Equality;
use crate::snippet::sequence::Sequence;

/// What `at` gives: the indices, or in `#(array at wanted)` just their number.
pub trait Found: Sized {
    fn of_items<T>(items: &[T], is_wanted: impl FnMut(&T) -> bool) -> Self;

    #[inline]
    fn of_equal<T: PartialEq<X>, X: ?Sized>(items: &[T], wanted: &X) -> Self {
        Self::of_items(items, |item| item == wanted)
    }

    fn of_runs<T: PartialEq>(items: &[T], run: &[T]) -> Result<Self>;
}

impl Found for Vec<i64> {
    fn of_items<T>(items: &[T], mut is_wanted: impl FnMut(&T) -> bool) -> Self {
        items.iter().zip(1..).filter(|(item, _)| is_wanted(item)).map(|(_, index)| index).collect()
    }

    #[inline]
    fn of_equal<T: PartialEq<X>, X: ?Sized>(items: &[T], wanted: &X) -> Self {
        items.indices_of(wanted)
    }

    #[inline]
    fn of_runs<T: PartialEq>(items: &[T], run: &[T]) -> Result<Self> {
        items.indices_of_run(run)
    }
}

impl Found for i64 {
    #[inline]
    fn of_items<T>(items: &[T], mut is_wanted: impl FnMut(&T) -> bool) -> Self {
        items.iter().filter(|item| is_wanted(item)).count() as Self
    }

    fn of_runs<T: PartialEq>(items: &[T], run: &[T]) -> Result<Self> {
        // Comparing a long run at each item would not take linear time.
        const SHORT_RUN: usize = 32;
        Ok(match run.len() {
            1..=SHORT_RUN => items.windows(run.len()).filter(|&part| part == run).count() as Self,
            _ => items.indices_of_run(run)?.len() as Self,
        })
    }
}

impl<S: Sequence<Item: PartialEq<X>> + ?Sized, X: ?Sized> Rung0<Arr, (&S, &X)> {
    /// `array at wanted`
    #[inline]
    pub fn indices<F: Found>(&self, _: Type<F>) -> Result<F> {
        Ok(F::of_equal(self.operands.0.items(), self.operands.1))
    }
}

impl<S: Sequence<Item: Integer> + ?Sized, X: Integer> Rung1<Arr, (&S, &X)> {
    pub fn indices<F: Found>(&self, _: Type<F>) -> Result<F> {
        Ok(F::of_items(self.operands.0.items(), |item| item.wide() == self.operands.1.wide()))
    }
}

impl<S: Sequence<Item: Textual> + ?Sized, X: Textual + ?Sized> Rung2<Arr, (&S, &X)> {
    pub fn indices<F: Found>(&self, _: Type<F>) -> Result<F> {
        Ok(F::of_items(self.operands.0.items(), |item| item.text() == self.operands.1.text()))
    }
}

impl<T: PartialEq, S, X> Rung3<Arr, (&S, &X)>
where
    S: Sequence<Item = T> + ?Sized,
    X: Sequence<Item = T> + ?Sized,
{
    #[inline]
    pub fn indices<F: Found>(&self, _: Type<F>) -> Result<F> {
        F::of_runs(self.operands.0.items(), self.operands.1.items())
    }
}

impl<S: ?Sized, X: ?Sized> Last<Arr, (&S, &X)> {
    pub fn indices<F: Found>(&self, _: Type<F>) -> Result<F>
    where
        S: Sequence<Item: Equality<X>>,
    {
        Ok(F::of_items(self.operands.0.items(), |item| item.equals(self.operands.1)))
    }
}
