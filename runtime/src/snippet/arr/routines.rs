//! The forms that take a routine or keep an array static, and static literals.

use super::Arr;
use super::dictionary::Dictionary;
use super::read::Part;
use crate::Result;
use crate::arr::{Boxed, Sortable};
use crate::base::limits;
use crate::snippet::kinds::{Copyable, Integer, Scalar};
use crate::snippet::ladder::{Held, Last, Rung0, Rung1, Type};
use crate::snippet::sequence::Sequence;

/// `routine array`, or `routine reversed array`. The routine gets each item with its index.
#[inline]
pub fn mapped<'a, S: Sequence + ?Sized, U>(
    array: &'a S,
    is_backwards: bool,
    mut routine: impl FnMut(&'a S::Item, i64) -> Result<U>,
) -> Result<S::Like<U>> {
    let items = array.items();
    let source = |offset| if is_backwards { items.len() - 1 - offset } else { offset };
    array.like(|offset| routine(&items[source(offset)], offset as i64 + 1))
}

#[inline]
fn copied<T: Copyable<T>, S: Sequence<Item = T> + ?Sized>(array: &S) -> Result<S::Like<T>> {
    mapped(array, false, |item, _| Ok(item.copy()))
}

#[inline]
pub fn reversed<T, S>(array: &S) -> Result<S::Like<T>>
where
    T: Copyable<T>,
    S: Sequence<Item = T> + ?Sized,
{
    mapped(array, true, |item, _| Ok(item.copy()))
}

/// `array via changes`
pub fn via<T, S, D>(array: &S, changes: &D) -> Result<S::Like<T>>
where
    T: Copyable<T>,
    S: Sequence<Item = T> + ?Sized,
    D: Dictionary<Key: Integer, Value = T> + ?Sized,
{
    changed(array, changes.entries())
}

/// The same for a literal, of which no dictionary is made.
#[inline]
pub fn via_pairs<T, S>(array: &S, changes: &[(impl Integer, T)]) -> Result<S::Like<T>>
where
    T: Copyable<T>,
    S: Sequence<Item = T> + ?Sized,
{
    changed(array, changes.iter().map(|(index, item)| (index, item)))
}

#[inline]
fn changed<'a, T: Copyable<T> + 'a, S: Sequence<Item = T> + ?Sized>(
    array: &S,
    changes: impl Iterator<Item = (impl Integer, &'a T)>,
) -> Result<S::Like<T>> {
    let mut copy = copied(array)?;
    for (index, item) in changes {
        let offset = usize::try_from(index.wide() - 1).ok();
        if let Some(slot) = offset.and_then(|offset| copy.as_mut().get_mut(offset)) {
            *slot = item.copy();
        }
    }
    Ok(copy)
}

/// `array by is_after`. The routine gets two items, each with its index.
pub fn sorted<T, S>(
    array: &S,
    is_after: impl FnMut((i64, &T), (i64, &T)) -> Result<bool>,
) -> Result<S::Like<T>>
where
    T: Copyable<T>,
    S: Sequence<Item = T, Like<T>: Sortable<T>> + ?Sized,
{
    crate::arr::sorted(copied(array)?, is_after)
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

impl Count for crate::arr::Range {}

impl<I> Count for std::ops::RangeInclusive<I> {}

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

/// The first rung keeps items whose type is still open from being taken for arrays.
impl<T: Scalar, S: Sequence<Item = T> + ?Sized> Rung0<Arr, (&S,)> {
    /// `flat array`
    pub fn flat(&self) -> Result<Vec<T>> {
        Ok(self.operands.0.items().to_vec())
    }
}

impl<'a, T: Scalar + 'a, S: Sequence<Item = T> + ?Sized> Rung0<Arr, (&'a S,)> {
    /// What `flat array` gives a chain of forms.
    #[inline(always)]
    pub fn each_flat_item(&self) -> Result<std::slice::Iter<'a, T>> {
        Ok(self.operands.0.items().iter())
    }
}

impl<'a, T: 'a, S: Sequence<Item: Sequence<Item = T>> + ?Sized> Rung1<Arr, (&'a S,)> {
    #[inline(always)]
    pub fn each_flat_item(&self) -> Result<impl DoubleEndedIterator<Item = &'a T> + use<'a, T, S>> {
        Ok(self.operands.0.items().iter().flat_map(Sequence::items))
    }
}

impl<'a, S: ?Sized> Last<Arr, (&'a S,)> {
    #[inline(always)]
    pub fn each_flat_item<T>(&self) -> Result<std::slice::Iter<'a, T>>
    where
        S: Sequence<Item = T>,
    {
        Ok(self.operands.0.items().iter())
    }
}

impl<T: Clone, S: Sequence<Item: Sequence<Item = T>> + ?Sized> Rung1<Arr, (&S,)> {
    pub fn flat(&self) -> Result<Vec<T>> {
        let rows = self.operands.0.items();
        let mut items = limits::new_array(rows.iter().map(|row| row.items().len()).sum())?;
        rows.iter().for_each(|row| items.extend_from_slice(row.items()));
        Ok(items)
    }
}

impl<S: ?Sized> Last<Arr, (&S,)> {
    pub fn flat<T: Clone>(&self) -> Result<Vec<T>>
    where
        S: Sequence<Item = T>,
    {
        Ok(self.operands.0.items().to_vec())
    }
}

impl<T: Scalar> Rung0<Arr, (Type<Vec<T>>,)> {
    /// Opens another level, if there is one.
    pub fn flatter(&self, items: Vec<T>) -> Result<Vec<T>> {
        Ok(items)
    }
}

impl<S: Sequence<Item: Clone>> Rung1<Arr, (Type<Vec<S>>,)> {
    pub fn flatter(&self, rows: Vec<S>) -> Result<Vec<S::Item>> {
        super::on((&rows,)).flat()
    }
}

impl<T> Last<Arr, (Type<Vec<T>>,)> {
    pub fn flatter(&self, items: Vec<T>) -> Result<Vec<T>> {
        Ok(items)
    }
}

/// `N [items]`
#[inline]
pub fn padded<T, const N: usize, const GIVEN: usize>(
    items: [T; GIVEN],
    zero: impl Fn() -> Result<T>,
) -> Result<[T; N]> {
    const { assert!(GIVEN <= N, "a static array is given more items than it holds") };
    let mut items = items.into_iter();
    [(); N].like(|_| items.next().map_or_else(&zero, Ok))
}

/// The same as [`padded`] for an array that is too large for the stack.
pub fn boxed<T: Clone, const N: usize, const GIVEN: usize>(
    items: [T; GIVEN],
    zero: T,
) -> Result<Boxed<T, N>> {
    let mut array = Boxed::filled(zero)?;
    array.iter_mut().zip(items).for_each(|(slot, item)| *slot = item);
    Ok(array)
}
