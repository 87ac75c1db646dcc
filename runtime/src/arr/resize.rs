//! The array forms that change the length. One that fails leaves the array as it was.

use std::borrow::Borrow;
use std::cmp::Ordering;
use std::hash::{Hash, Hasher};
use std::mem;
use std::ops::{DerefMut, Range as Offsets};

use lpc_core::arr::offset;
use lpc_core::arr::search::Finder;

use super::gather::table_for;
use super::{Gather, Items, Range, Run};
use crate::base::deque::Deque;
use crate::base::{limits, memory};
use crate::{Error, Result};

/// The forms of a dynamic array. The first six methods are what the others are made of.
pub trait Resize<T>: DerefMut<Target = [T]> + From<Vec<T>> + Into<Vec<T>> + Default {
    /// `a <- x`
    fn push_item(&mut self, item: T) -> Result<()>;

    fn make_room(&mut self, more: usize) -> Result<()>;

    fn insert_at(&mut self, offset: usize, run: impl Run<T>) -> Result<()>;

    fn take_at(&mut self, offset: usize) -> T;

    fn take_between(&mut self, offsets: Offsets<usize>) -> Vec<T>;

    fn drop_between(&mut self, offsets: Offsets<usize>);

    /// `a <- s`
    #[inline]
    fn push_run(&mut self, run: impl Run<T>) -> Result<()> {
        self.insert_at(self.len(), run)
    }

    /// `x -> a`
    #[inline]
    fn prepend_item(&mut self, item: T) -> Result<()> {
        self.insert_at(0, [item])
    }

    /// `s -> a`
    #[inline]
    fn prepend_run(&mut self, run: impl Run<T>) -> Result<()> {
        self.insert_at(0, run)
    }

    /// `a#i <- s`
    fn insert_after(&mut self, index: i64, run: impl Run<T>) -> Result<()> {
        self.insert_at(offset(index, self.len())? + 1, run)
    }

    /// `s -> a#i`
    fn insert_before(&mut self, index: i64, run: impl Run<T>) -> Result<()> {
        self.insert_at(offset(index, self.len())?, run)
    }

    /// `delete a#i`
    #[inline]
    fn delete(&mut self, index: i64) -> Result<T> {
        Ok(self.take_at(offset(index, self.len())?))
    }

    /// `delete a#r`
    fn delete_range(&mut self, range: Range) -> Result<Vec<T>> {
        let selection = range.resolve(self.len())?;
        if let Some(offsets) = selection.contiguous() {
            return Ok(self.take_between(offsets));
        }
        let mut taken = memory::try_vec(selection.count)?;
        let mut items: Vec<T> = mem::take(self).into();
        let mut offsets = 0..;
        let is_selected = |_: &mut T| offsets.next().and_then(|at| selection.rank(at)).is_some();
        taken.extend(items.extract_if(.., is_selected));
        *self = items.into();
        if selection.is_backwards() {
            taken.reverse();
        }
        Ok(taken)
    }

    /// `delete a#r`, whose value is not used
    #[inline]
    fn erase(&mut self, range: Range) -> Result<()> {
        match range.resolve(self.len())?.contiguous() {
            Some(offsets) => self.drop_between(offsets),
            None => drop(self.delete_range(range)?),
        }
        Ok(())
    }

    /// `a = a#(from..to)`
    #[inline]
    fn keep(&mut self, from: i64, to: i64) -> Result<()> {
        let kept = Range::new(from, to).resolve(self.len())?.contiguous().unwrap_or_default();
        self.drop_between(kept.end..self.len());
        self.drop_between(0..kept.start);
        Ok(())
    }

    /// `less a`
    #[inline]
    fn less(&mut self) -> Result<T> {
        match self.len().checked_sub(1) {
            Some(last) => Ok(self.take_at(last)),
            None => Err(too_few(1, 0)),
        }
    }

    /// `n less a`
    fn less_many(&mut self, count: i64) -> Result<Vec<T>> {
        let len = self.len();
        let start = usize::try_from(count).ok().and_then(|count| len.checked_sub(count));
        Ok(self.take_between(start.ok_or_else(|| too_few(count, len))?..len))
    }

    /// `a#r = s`, whose value is not used
    fn set_range(&mut self, range: Range, run: impl Run<T>) -> Result<()> {
        let mut run = run.into_iter();
        let Some(Offsets { start, end }) = range.resolve(self.len())?.contiguous() else {
            return Ok(self.overwrite(range, run)?);
        };
        let overlap = start..end.min(start + run.len());
        self.make_room(run.len() - overlap.len())?;
        self[overlap.clone()].iter_mut().zip(&mut run).for_each(|(slot, item)| *slot = item);
        self.drop_between(overlap.end..end);
        self.insert_at(overlap.end, run)
    }

    /// `a#to = a#from`, where neither range has a step
    #[inline]
    fn set_range_within(&mut self, to: Range, from: Range) -> Result<()>
    where
        T: Copy,
    {
        if from.resolve(self.len())?.count == to.resolve(self.len())?.count {
            return Ok(self.overwrite_within(to, from)?);
        }
        let run = self.select(from)?.into_owned();
        self.set_range(to, run)
    }

    /// `a#r = s`, giving the items that were taken out
    fn swap_range(&mut self, range: Range, run: impl Run<T>) -> Result<Vec<T>> {
        let Some(offsets) = range.resolve(self.len())?.contiguous() else {
            return self.overwritten(range, run);
        };
        self.insert_at(offsets.end, run)?;
        Ok(self.take_between(offsets))
    }

    /// `a at s = t`
    fn replace_runs(&mut self, old: &[T], new: &[T]) -> Result<()>
    where
        T: PartialEq + Clone,
    {
        let mut table = table_for(old)?;
        let finder = Finder::new(old, &mut table)?;
        if old.len() == new.len() {
            finder.overwrite_each(self, new);
            return Ok(());
        }
        let (mut gaps, mut end) = (Vec::new(), 0);
        while let Some(gap) = finder.first(&self[end..]) {
            gaps.push(gap);
            end += gap + old.len();
        }
        if gaps.is_empty() {
            return Ok(());
        }
        let kept = self.len() - gaps.len() * old.len();
        let mut result =
            limits::new_array(new.len().saturating_mul(gaps.len()).saturating_add(kept))?;
        let mut items = Into::<Vec<T>>::into(mem::take(self)).into_iter();
        for gap in gaps {
            result.extend(items.by_ref().take(gap));
            result.extend_from_slice(new);
            items.nth(old.len() - 1);
        }
        result.extend(items);
        *self = result.into();
        Ok(())
    }
}

#[cold]
fn too_few(count: i64, len: usize) -> Error {
    Error::new(format!("`less` cannot take {count} from an array of length {len}"))
}

impl<T> Resize<T> for Vec<T> {
    #[inline]
    fn make_room(&mut self, more: usize) -> Result<()> {
        limits::reserve(self, 0, more)
    }

    #[inline]
    fn push_item(&mut self, item: T) -> Result<()> {
        self.make_room(1)?;
        self.push(item);
        Ok(())
    }

    #[inline]
    fn insert_at(&mut self, offset: usize, run: impl Run<T>) -> Result<()> {
        let run = run.into_iter();
        self.make_room(run.len())?;
        if offset == self.len() {
            self.extend(run);
        } else if run.len() > 0 {
            self.splice(offset..offset, run);
        }
        Ok(())
    }

    #[inline]
    fn take_at(&mut self, offset: usize) -> T {
        self.remove(offset)
    }

    fn take_between(&mut self, offsets: Offsets<usize>) -> Vec<T> {
        self.drain(offsets).collect()
    }

    #[inline]
    fn drop_between(&mut self, offsets: Offsets<usize>) {
        self.drain(offsets);
    }
}

/// Each edit moves the shorter side.
impl<T: Default> Resize<T> for Deque<T> {
    #[inline]
    fn make_room(&mut self, more: usize) -> Result<()> {
        self.reserve(more)
    }

    #[inline]
    fn push_item(&mut self, item: T) -> Result<()> {
        self.push_back(item)
    }

    #[inline]
    fn prepend_item(&mut self, item: T) -> Result<()> {
        self.push_front(item)
    }

    #[inline]
    fn insert_at(&mut self, offset: usize, run: impl Run<T>) -> Result<()> {
        let mut run = run.into_iter();
        let (len, count) = (self.len(), run.len());
        if count == 0 {
            return Ok(());
        }
        if offset >= len - offset {
            self.reserve(count)?;
            run.try_for_each(|item| self.push_back(item))?;
            self[offset..].rotate_right(count);
        } else if let Err(error) = run.try_rfold((), |(), item| self.push_front(item)) {
            self.drop_front(self.len() - len);
            return Err(error);
        } else {
            self[..count + offset].rotate_left(count);
        }
        Ok(())
    }

    #[inline]
    fn take_at(&mut self, offset: usize) -> T {
        let item = mem::take(&mut self[offset]);
        self.drop_between(offset..offset + 1);
        item
    }

    fn take_between(&mut self, offsets: Offsets<usize>) -> Vec<T> {
        let taken = self[offsets.clone()].iter_mut().map(mem::take).collect();
        self.drop_between(offsets);
        taken
    }

    #[inline]
    fn drop_between(&mut self, offsets: Offsets<usize>) {
        let (len, count) = (self.len(), offsets.len());
        if count == 0 || offsets.start == 0 {
            self.drop_front(count);
        } else if offsets.end == len {
            self.truncate(offsets.start);
        } else if offsets.start < len - offsets.end {
            self[..offsets.end].rotate_right(count);
            self.drop_front(count);
        } else {
            self[offsets.start..].rotate_left(count);
            self.truncate(len - count);
        }
    }
}

// With the following, a deque can be an item or a key wherever a vector can.

impl<T> AsMut<[T]> for Deque<T> {
    fn as_mut(&mut self) -> &mut [T] {
        self
    }
}

impl<T> Borrow<[T]> for Deque<T> {
    fn borrow(&self) -> &[T] {
        self
    }
}

impl<T: PartialEq> PartialEq<[T]> for Deque<T> {
    fn eq(&self, other: &[T]) -> bool {
        **self == *other
    }
}

impl<T: PartialOrd> PartialOrd for Deque<T> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        (**self).partial_cmp(other)
    }
}

impl<T: Hash> Hash for Deque<T> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (**self).hash(state);
    }
}
