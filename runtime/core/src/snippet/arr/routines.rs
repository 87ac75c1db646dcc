//! The forms that take a routine or make a static array.

use super::Arr;
use super::tuples::Part;
use crate::Result;
use crate::arr::{self, Range};
use crate::snippet::kinds::Integer;
use crate::snippet::ladder::{Held, Type};
use crate::snippet::sequence::{SequenceMut, Static, try_array};
use crate::snippet::{Last, Rung0, Rung1};

/// `routine array`, or `routine reversed array`. The routine gets each item with its index.
#[inline]
pub fn mapped<'a, T: 'a, U, const N: usize>(
    array: &'a (impl Static<T, N> + ?Sized),
    is_backwards: bool,
    mut routine: impl FnMut(&'a T, i64) -> Result<U>,
) -> Result<[U; N]> {
    let source = |offset| if is_backwards { N - 1 - offset } else { offset };
    try_array(|offset| routine(&array.array()[source(offset)], offset as i64 + 1))
}

#[inline]
pub fn reversed<T: Clone, const N: usize>(array: &(impl Static<T, N> + ?Sized)) -> Result<[T; N]> {
    Ok(arr::reversed(array.array().clone()))
}

/// `array via {index = item}`
#[inline]
pub fn via_pairs<T: Clone, const N: usize>(
    array: &(impl Static<T, N> + ?Sized),
    changes: &[(impl Integer, T)],
) -> Result<[T; N]> {
    let mut copy = array.array().clone();
    changes
        .iter()
        .for_each(|(key, item)| arr::set_if_index(&mut copy, key.position(), item.clone()));
    Ok(copy)
}

/// `array by is_after`. The routine gets two items, each with its index.
pub fn sorted<T: Clone, const N: usize>(
    array: &(impl Static<T, N> + ?Sized),
    is_after: impl FnMut((i64, &T), (i64, &T)) -> Result<bool>,
) -> Result<[T; N]> {
    arr::sorted(array.array().clone(), is_after)
}

/// `array = array by is_after`, for a routine that takes no indices.
pub fn sort_where_it_is<T>(
    array: &mut (impl SequenceMut<Item = T> + ?Sized),
    mut is_after: impl FnMut((i64, &T), (i64, &T)) -> Result<bool>,
) -> Result<()> {
    arr::sort_in_place(array.items_mut(), |p, q| is_after((0, p), (0, q)))
}

/// `array = reversed array`
#[inline]
pub fn reverse_where_it_is(array: &mut (impl SequenceMut + ?Sized)) -> Result<()> {
    array.items_mut().reverse();
    Ok(())
}

/// `N [items]`
#[inline]
pub fn padded<T, const N: usize, const GIVEN: usize>(
    items: [T; GIVEN],
    zero: impl Fn() -> Result<T>,
) -> Result<[T; N]> {
    const { assert!(GIVEN <= N, "a static array is given more items than it holds") };
    let mut items = items.into_iter();
    try_array(|_| items.next().map_or_else(&zero, Ok))
}

impl<'a, T: Integer> Rung0<Arr, (i64, &'a T)> {
    /// What a parameter of `by`'s routine gets if it is declared `int`.
    #[inline(always)]
    pub fn int_to_sort_by(&self) -> &'a T {
        self.operands.1
    }
}

impl<'a, T: Part<1>> Rung1<Arr, (i64, &'a T)> {
    /// What a parameter of `by`'s routine gets if it is a pair.
    #[inline(always)]
    pub fn pair_to_sort_by(&self) -> &'a T {
        self.operands.1
    }
}

impl<T> Last<Arr, (i64, &T)> {
    #[inline(always)]
    pub fn int_to_sort_by(&self) -> Held<i64> {
        Held(self.operands.0)
    }

    #[inline]
    pub fn pair_to_sort_by(&self) -> Held<(i64, T)>
    where
        T: Clone,
    {
        Held((self.operands.0, self.operands.1.clone()))
    }
}

/// The operands are a Rust closure and witnesses of its parameters and result, which are open.
impl<'a, A, R, F: Fn(A) -> R + ?Sized> Rung0<Arr, (&'a F, Type<A>, Type<i64>, Type<R>)> {
    /// Calls it with an item and, if it has a second parameter, with the index.
    #[inline(always)]
    pub fn routine(&self) -> impl Fn(A, i64) -> R + use<'a, A, R, F> {
        let routine = self.operands.0;
        move |item, _| routine(item)
    }
}

#[diagnostic::on_unimplemented(
    message = "`{Self}` stands where a routine for each item is needed",
    label = "not a function or an `Fn` closure of an item, or of an item and its index",
    note = "an array's item is `a #1`, not `a[1]`; call an `FnMut` closure as `x => f(x)`"
)]
pub trait ItemRoutine<A, I, R> {
    fn call_with(&self, item: A, index: I) -> R;
}

#[diagnostic::do_not_recommend]
impl<A, I, R, F: Fn(A, I) -> R + ?Sized> ItemRoutine<A, I, R> for F {
    #[inline(always)]
    fn call_with(&self, item: A, index: I) -> R {
        self(item, index)
    }
}

impl<'a, A, I, R, F: ?Sized> Last<Arr, (&'a F, Type<A>, Type<I>, Type<R>)> {
    #[inline(always)]
    pub fn routine(&self) -> impl Fn(A, I) -> R + use<'a, A, I, R, F>
    where
        F: ItemRoutine<A, I, R>,
    {
        let routine = self.operands.0;
        move |item, index| routine.call_with(item, index)
    }
}

/// What may be the count of `some`.
pub trait Count {}

impl<I: Integer> Count for I {}

impl Count for Range {}

impl<I> Count for core::ops::RangeInclusive<I> {}

impl<C: Count> Rung0<Arr, (&C,)> {
    /// What stands before the array of `some`, as a routine. A count leaves the items as they are.
    #[inline(always)]
    pub fn unless_count<T>(&self) -> impl Fn(T) -> T + use<C, T> {
        |item| item
    }
}

impl<'a, F: ?Sized> Last<Arr, (&'a F,)> {
    #[inline(always)]
    pub fn unless_count(&self) -> &'a F {
        self.operands.0
    }
}
