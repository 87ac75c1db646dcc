//! The array forms that keep the length.

use std::borrow::Cow;
use std::mem;

use super::range::Selection;
use super::{Dict, Range, search};
use crate::base::memory;
use crate::{Error, Result};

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
    fn item(&self, index: i64) -> Result<&T>;

    /// `a#i` as the target of an assignment
    fn item_mut(&mut self, index: i64) -> Result<&mut T>;

    /// `a#(from..to)`
    fn slice(&self, from: i64, to: i64) -> Result<&[T]>;

    /// `a#r`, which is borrowed if the step is 1
    fn select(&self, range: Range) -> Result<Cow<'_, [T]>>
    where
        T: Clone;

    /// Fails unless there are enough items to assign `count` variables from.
    fn require(&self, count: usize) -> Result<()>;

    /// `a at x`
    fn indices_of<U: ?Sized>(&self, item: &U) -> Vec<i64>
    where
        T: PartialEq<U>;

    /// `a at s`
    fn indices_of_run(&self, run: &[T]) -> Result<Vec<i64>>
    where
        T: PartialEq;

    /// `a at x = y`
    fn replace_items<U: ?Sized>(&mut self, old: &U, new: T)
    where
        T: PartialEq<U> + Clone;

    /// `a at s = t`, where the lengths must be equal
    fn overwrite_runs(&mut self, old: &[T], new: &[T]) -> Result<()>
    where
        T: PartialEq + Clone;

    /// `a#r = s`, where the lengths must be equal
    fn overwrite(&mut self, range: Range, run: impl Run<T>) -> Result<()>;

    /// The same, giving the items that were taken out
    fn overwritten(&mut self, range: Range, run: impl Run<T>) -> Result<Vec<T>>;
}

impl<T> Items<T> for [T] {
    #[inline(always)]
    fn size(&self) -> i64 {
        self.len() as i64
    }

    #[inline(always)]
    fn item(&self, index: i64) -> Result<&T> {
        Ok(&self[offset(index, self.len())?])
    }

    #[inline(always)]
    fn item_mut(&mut self, index: i64) -> Result<&mut T> {
        Ok(&mut self[offset(index, self.len())?])
    }

    #[inline]
    fn slice(&self, from: i64, to: i64) -> Result<&[T]> {
        let range = if to == -1 { Range::starting(from) } else { Range::new(from, to) };
        Ok(&self[range.resolve(self.len())?.stretch().unwrap_or_default()])
    }

    fn select(&self, range: Range) -> Result<Cow<'_, [T]>>
    where
        T: Clone,
    {
        let selection = range.resolve(self.len())?;
        Ok(match selection.stretch() {
            Some(stretch) => Cow::Borrowed(&self[stretch]),
            None => {
                let items = selection.offsets().map(|offset| self[offset].clone());
                Cow::Owned(memory::try_collect(items.len(), items)?)
            }
        })
    }

    #[inline]
    fn require(&self, count: usize) -> Result<()> {
        if self.len() < count { Err(outside(count as i64, self.len())) } else { Ok(()) }
    }

    fn indices_of<U: ?Sized>(&self, item: &U) -> Vec<i64>
    where
        T: PartialEq<U>,
    {
        let mut indices = Vec::new();
        search::each_item(self, item, |offset| indices.push(offset as i64 + 1));
        indices
    }

    fn indices_of_run(&self, run: &[T]) -> Result<Vec<i64>>
    where
        T: PartialEq,
    {
        let mut indices = Vec::new();
        search::each_run(self, run, |offset| indices.push(offset as i64 + 1))?;
        Ok(indices)
    }

    fn replace_items<U: ?Sized>(&mut self, old: &U, new: T)
    where
        T: PartialEq<U> + Clone,
    {
        self.iter_mut().filter(|item| **item == *old).for_each(|item| item.clone_from(&new));
    }

    fn overwrite_runs(&mut self, old: &[T], new: &[T]) -> Result<()>
    where
        T: PartialEq + Clone,
    {
        let finder = search::Finder::new(old)?;
        check_lengths(old.len(), new.len())?;
        let mut rest = self;
        while let Some(start) = finder.first(rest) {
            let (found, after) = rest[start..].split_at_mut(old.len());
            found.clone_from_slice(new);
            rest = after;
        }
        Ok(())
    }

    #[inline]
    fn overwrite(&mut self, range: Range, run: impl Run<T>) -> Result<()> {
        overwrite(self, range.resolve(self.len())?, run, drop)
    }

    fn overwritten(&mut self, range: Range, run: impl Run<T>) -> Result<Vec<T>> {
        let selection = range.resolve(self.len())?;
        let mut taken = memory::try_vec(selection.count)?;
        overwrite(self, selection, run, |item| taken.push(item))?;
        Ok(taken)
    }
}

#[inline]
fn overwrite<T>(
    items: &mut [T],
    selection: Selection,
    run: impl Run<T>,
    mut take: impl FnMut(T),
) -> Result<()> {
    let run = run.into_iter();
    check_lengths(selection.count, run.len())?;
    let mut exchange = |slot: &mut T, item| take(mem::replace(slot, item));
    match selection.stretch() {
        Some(stretch) => items[stretch].iter_mut().zip(run).for_each(|(s, item)| exchange(s, item)),
        None => selection.offsets().zip(run).for_each(|(at, item)| exchange(&mut items[at], item)),
    }
    Ok(())
}

/// The offset of the item `index`. An index from the start costs one comparison.
#[inline(always)]
pub(super) fn offset(index: i64, len: usize) -> Result<usize> {
    let from_start = (index as u64).wrapping_sub(1);
    if from_start < len as u64 {
        return Ok(from_start as usize);
    }
    unlikely();
    let from_end = (len as u64).wrapping_add(index as u64);
    if from_end < len as u64 { Ok(from_end as usize) } else { Err(outside(index, len)) }
}

/// Moves the branch that calls it out of the way.
#[cold]
#[inline]
fn unlikely() {}

#[cold]
#[inline(never)]
fn outside(index: i64, len: usize) -> Error {
    let hint = if index == 0 { ": Arr counts from 1" } else { "" };
    Error::new(format!("index {index} is outside an array of length {len}{hint}"))
}

#[inline]
fn check_lengths(old: usize, new: usize) -> Result<()> {
    if old == new { Ok(()) } else { Err(unequal_lengths(old, new)) }
}

#[cold]
fn unequal_lengths(old: usize, new: usize) -> Error {
    Error::new(format!("a run of length {new} cannot replace one of length {old} here"))
}

/// A static array of copies of `item`.
pub fn filled<T: Clone, const N: usize>(item: T) -> [T; N] {
    std::array::from_fn(|_| item.clone())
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

/// `a via d`
pub fn via<T: Clone, A: AsMut<[T]>>(mut array: A, changes: &Dict<i64, T>) -> A {
    let items = array.as_mut();
    for (&index, item) in changes {
        let offset = usize::try_from(index).ok().and_then(|index| index.checked_sub(1));
        if let Some(slot) = offset.and_then(|offset| items.get_mut(offset)) {
            slot.clone_from(item);
        }
    }
    array
}

/// The value of a fold that has no `from`.
#[inline]
pub fn folded<T>(so_far: Option<T>) -> Result<T> {
    so_far.ok_or_else(|| Error::new("an array of length 0 cannot be folded without `from`"))
}
