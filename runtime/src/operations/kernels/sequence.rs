//! Indexing, ranges and growth of typed arrays.

use std::ops::{DerefMut, Range};

use super::Item;
use crate::Result;
use crate::base::deque::Deque;
use crate::base::{limits, memory};
use crate::operations::position::{Bounds, Role};
use crate::operations::{Bound, Position};

/// LPC's operations on a slice.
pub trait Sequence<T> {
    /// `sizeof(self)`
    fn size(&self) -> i64;

    /// `self[index]`
    fn item(&self, index: impl Position) -> Result<&T>;

    /// `self[index]`, to assign to.
    fn item_mut(&mut self, index: impl Position) -> Result<&mut T>;

    /// `self[from..to]`, as far as it exists.
    fn range(&self, from: impl Into<Bound>, to: impl Into<Bound>) -> &[T];

    /// A new array with these items.
    fn try_to_vec(&self) -> Result<Vec<T>>
    where
        T: Clone;

    /// `member(self, item)`: the index of the first such item, or -1.
    fn position_of(&self, item: &T) -> i64
    where
        T: Item;
}

impl<T> Sequence<T> for [T] {
    #[inline(always)]
    fn size(&self) -> i64 {
        self.len() as i64
    }

    #[inline(always)]
    fn item(&self, index: impl Position) -> Result<&T> {
        Ok(&self[index.bound(Role::Index)?.in_array(self.len())?])
    }

    #[inline(always)]
    fn item_mut(&mut self, index: impl Position) -> Result<&mut T> {
        Ok(&mut self[index.bound(Role::Index)?.in_array(self.len())?])
    }

    #[inline]
    fn range(&self, from: impl Into<Bound>, to: impl Into<Bound>) -> &[T] {
        Bounds(from.into(), to.into()).read(self)
    }

    #[inline]
    fn try_to_vec(&self) -> Result<Vec<T>>
    where
        T: Clone,
    {
        memory::try_copy(self)
    }

    #[inline]
    fn position_of(&self, item: &T) -> i64
    where
        T: Item,
    {
        T::position(self, item).map_or(-1, |index| index as i64)
    }
}

/// LPC's operations on an array that has one owner, and so may change its size in place.
pub trait Growing<T: Item>: DerefMut<Target = [T]> + From<Vec<T>> {
    /// `self += ({ item })`
    fn append_item(&mut self, item: T) -> Result<()>;

    /// `self += items`
    fn append_items(&mut self, items: &[T]) -> Result<()>;

    /// `self = self[from..to]`
    fn keep(&mut self, from: impl Into<Bound>, to: impl Into<Bound>);

    /// Replaces a range that is within the items.
    fn replace_range(&mut self, range: Range<usize>, items: &[T]) -> Result<()>;
}

impl<T: Item> Growing<T> for Vec<T> {
    #[inline]
    fn append_item(&mut self, item: T) -> Result<()> {
        limits::reserve(self, 0, 1)?;
        self.push(item);
        Ok(())
    }

    #[inline]
    fn append_items(&mut self, items: &[T]) -> Result<()> {
        limits::reserve(self, 0, items.len())?;
        self.extend_from_slice(items);
        Ok(())
    }

    #[inline]
    fn keep(&mut self, from: impl Into<Bound>, to: impl Into<Bound>) {
        let range = Bounds(from.into(), to.into()).clamped(self.len());
        self.truncate(range.end);
        self.drain(..range.start);
    }

    #[inline]
    fn replace_range(&mut self, range: Range<usize>, items: &[T]) -> Result<()> {
        limits::reserve(self, 0, items.len().saturating_sub(range.len()))?;
        self.splice(range, items.iter().cloned());
        Ok(())
    }
}

impl<T: Item> Growing<T> for Deque<T> {
    #[inline]
    fn append_item(&mut self, item: T) -> Result<()> {
        self.push_back(item)
    }

    #[inline]
    fn append_items(&mut self, items: &[T]) -> Result<()> {
        self.extend_from_slice(items)
    }

    #[inline]
    fn keep(&mut self, from: impl Into<Bound>, to: impl Into<Bound>) {
        self.keep_range(Bounds(from.into(), to.into()).clamped(self.len()));
    }

    #[inline]
    fn replace_range(&mut self, range: Range<usize>, items: &[T]) -> Result<()> {
        self.splice(range, items)
    }
}
