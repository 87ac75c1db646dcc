//! The array forms that keep the length, and make no dynamic array.

use core::mem;

use super::search::Finder;
use super::{Buffer, Range, Selection};
use crate::fault::{Fault, fail, unlikely};

/// Items to put into an array: an owned array, or `slice.iter().cloned()`.
pub trait Run<T>:
    IntoIterator<Item = T, IntoIter: ExactSizeIterator + DoubleEndedIterator>
{
}

impl<T, R> Run<T> for R where
    R: IntoIterator<Item = T, IntoIter: ExactSizeIterator + DoubleEndedIterator>
{
}

/// The forms of any array. Indices count from 1, and negative ones from the end.
pub trait Items<T> {
    /// `#a`
    fn size(&self) -> i64;

    /// `a#i`
    fn item(&self, index: i64) -> Result<&T, Fault>;

    /// `a#i` as the target of an assignment
    fn item_mut(&mut self, index: i64) -> Result<&mut T, Fault>;

    /// `a#(from..to)`
    fn slice(&self, from: i64, to: i64) -> Result<&[T], Fault>;

    /// `a#r`, item by item
    fn each_in<'a>(
        &'a self,
        range: impl Into<Range>,
    ) -> Result<impl DoubleEndedIterator<Item = &'a T> + ExactSizeIterator, Fault>
    where
        T: 'a;

    /// `a at x`, index by index
    fn each_index_of<U: ?Sized>(&self, item: &U) -> impl DoubleEndedIterator<Item = i64>
    where
        T: PartialEq<U>;

    /// `a at s`, index by index. The run is compared at each place where it may start.
    fn each_index_of_run(&self, run: &[T]) -> Result<impl DoubleEndedIterator<Item = i64>, Fault>
    where
        T: PartialEq;

    /// Fails unless there are enough items to assign `count` variables from.
    fn require(&self, count: usize) -> Result<(), Fault>;

    /// `a at x = y`
    fn replace_items<U: ?Sized>(&mut self, old: &U, new: T)
    where
        T: PartialEq<U> + Clone;

    /// `a at s = t`, where the lengths must be equal
    fn overwrite_runs(&mut self, old: &[T], new: &[T]) -> Result<(), Fault>
    where
        T: PartialEq + Clone;

    /// `a#r = s`, where the lengths must be equal
    fn overwrite(&mut self, range: impl Into<Range>, run: impl Run<T>) -> Result<(), Fault>;

    /// The same, giving the items that were taken out. The range must select at most `N`.
    fn overwritten_at_most<const N: usize>(
        &mut self,
        range: impl Into<Range>,
        run: impl Run<T>,
    ) -> Result<Buffer<T, N>, Fault>
    where
        T: Copy;

    /// `a#to = a#from`, where the lengths must be equal and neither range has a step
    fn overwrite_within(
        &mut self,
        to: impl Into<Range>,
        from: impl Into<Range>,
    ) -> Result<(), Fault>
    where
        T: Copy;
}

impl<T> Items<T> for [T] {
    #[inline(always)]
    fn size(&self) -> i64 {
        self.len() as i64
    }

    #[inline(always)]
    fn item(&self, index: i64) -> Result<&T, Fault> {
        Ok(&self[offset(index, self.len())?])
    }

    #[inline(always)]
    fn item_mut(&mut self, index: i64) -> Result<&mut T, Fault> {
        Ok(&mut self[offset(index, self.len())?])
    }

    #[inline]
    fn slice(&self, from: i64, to: i64) -> Result<&[T], Fault> {
        let range = if to == -1 { Range::starting(from) } else { Range::new(from, to) };
        Ok(&self[range.resolve(self.len())?.contiguous().unwrap_or_default()])
    }

    #[inline]
    fn each_in<'a>(
        &'a self,
        range: impl Into<Range>,
    ) -> Result<impl DoubleEndedIterator<Item = &'a T> + ExactSizeIterator, Fault>
    where
        T: 'a,
    {
        Ok(range.into().resolve(self.len())?.offsets().map(|offset| &self[offset]))
    }

    #[inline]
    fn each_index_of<U: ?Sized>(&self, item: &U) -> impl DoubleEndedIterator<Item = i64>
    where
        T: PartialEq<U>,
    {
        indices_where(self.iter().map(move |other| other == item))
    }

    #[inline]
    fn each_index_of_run(&self, run: &[T]) -> Result<impl DoubleEndedIterator<Item = i64>, Fault>
    where
        T: PartialEq,
    {
        if run.is_empty() {
            return fail(Fault::EmptyRun);
        }
        Ok(indices_where(self.windows(run.len()).map(move |items| items.iter().eq(run))))
    }

    #[inline]
    fn require(&self, count: usize) -> Result<(), Fault> {
        let len = self.len();
        if len < count { fail(Fault::Index { index: count as i64, len }) } else { Ok(()) }
    }

    fn replace_items<U: ?Sized>(&mut self, old: &U, new: T)
    where
        T: PartialEq<U> + Clone,
    {
        self.iter_mut().filter(|item| **item == *old).for_each(|item| item.clone_from(&new));
    }

    fn overwrite_runs(&mut self, old: &[T], new: &[T]) -> Result<(), Fault>
    where
        T: PartialEq + Clone,
    {
        let finder = Finder::new(old, &mut [])?;
        check_lengths(old.len(), new.len())?;
        finder.overwrite_each(self, new);
        Ok(())
    }

    #[inline]
    fn overwrite(&mut self, range: impl Into<Range>, run: impl Run<T>) -> Result<(), Fault> {
        exchange(self, range.into().resolve(self.len())?, run, drop)
    }

    #[inline]
    fn overwritten_at_most<const N: usize>(
        &mut self,
        range: impl Into<Range>,
        run: impl Run<T>,
    ) -> Result<Buffer<T, N>, Fault>
    where
        T: Copy,
    {
        let mut taken = Buffer::new();
        exchange(self, range.into().resolve(self.len())?, run, |item| taken.push(item))?;
        Ok(taken)
    }

    #[inline]
    fn overwrite_within(
        &mut self,
        to: impl Into<Range>,
        from: impl Into<Range>,
    ) -> Result<(), Fault>
    where
        T: Copy,
    {
        let from = from.into().resolve(self.len())?.contiguous().unwrap_or_default();
        let to = to.into().resolve(self.len())?.contiguous().unwrap_or_default();
        check_lengths(to.len(), from.len())?;
        self.copy_within(from, to.start);
        Ok(())
    }
}

#[inline]
fn indices_where(
    hits: impl DoubleEndedIterator<Item = bool> + ExactSizeIterator,
) -> impl DoubleEndedIterator<Item = i64> {
    hits.enumerate().filter_map(|(offset, is_hit)| is_hit.then_some(offset as i64 + 1))
}

/// Puts `run` in place of the selected items, and hands each of those to `take`.
#[inline]
pub fn exchange<T>(
    items: &mut [T],
    selection: Selection,
    run: impl Run<T>,
    mut take: impl FnMut(T),
) -> Result<(), Fault> {
    let run = run.into_iter();
    check_lengths(selection.count, run.len())?;
    let mut swap = |slot: &mut T, item| take(mem::replace(slot, item));
    match selection.contiguous() {
        Some(offsets) => items[offsets].iter_mut().zip(run).for_each(|(s, item)| swap(s, item)),
        None => selection.offsets().zip(run).for_each(|(at, item)| swap(&mut items[at], item)),
    }
    Ok(())
}

/// The offset of the item `index`. An index from the start costs one comparison.
#[inline(always)]
pub fn offset(index: i64, len: usize) -> Result<usize, Fault> {
    let from_start = (index as u64).wrapping_sub(1);
    if from_start < len as u64 {
        return Ok(from_start as usize);
    }
    unlikely();
    let from_end = (len as u64).wrapping_add(index as u64);
    if from_end < len as u64 { Ok(from_end as usize) } else { Err(Fault::Index { index, len }) }
}

#[inline]
fn check_lengths(old: usize, new: usize) -> Result<(), Fault> {
    if old == new { Ok(()) } else { fail(Fault::UnequalLengths { old, new }) }
}

/// One entry of `a via d`, whose key need not be an index.
#[inline]
pub fn set_if_index<T>(items: &mut [T], key: i64, item: T) {
    let offset = usize::try_from(key).ok().and_then(|index| index.checked_sub(1));
    if let Some(slot) = offset.and_then(|offset| items.get_mut(offset)) {
        *slot = item;
    }
}

/// A static array of copies of `item`.
pub fn filled<T: Clone, const N: usize>(item: T) -> [T; N] {
    core::array::from_fn(|_| item.clone())
}

/// A static array of zeros, with `items` at its start.
pub fn padded<T, A: AsMut<[T]>>(mut zeros: A, items: impl IntoIterator<Item = T>) -> A {
    zeros.as_mut().iter_mut().zip(items).for_each(|(slot, item)| *slot = item);
    zeros
}

/// Each item after its index.
#[inline]
pub fn indexed<I: IntoIterator>(items: I) -> impl Iterator<Item = (i64, I::Item)> {
    items.into_iter().enumerate().map(|(offset, item)| (offset as i64 + 1, item))
}

/// `reversed a`
#[inline]
pub fn reversed<T, A: AsMut<[T]>>(mut array: A) -> A {
    array.as_mut().reverse();
    array
}

/// The value of a fold that has no `from`.
#[inline]
pub fn folded<T>(so_far: Option<T>) -> Result<T, Fault> {
    so_far.ok_or(Fault::EmptyFold)
}
