//! The array forms that keep the length, and whose value needs the heap.

use std::borrow::Cow;

use lpc_core::arr::search::{Finder, SHORT_RUN, each_item};
use lpc_core::arr::{exchange, set_if_index};

use super::{Dict, Items, Range, Run};
use crate::Result;
use crate::base::{limits, memory};

/// The forms of any array that gather a dynamic one.
pub trait Gather<T> {
    /// `a#r`, which is borrowed if the step is 1
    fn select(&self, range: Range) -> Result<Cow<'_, [T]>>
    where
        T: Clone;

    /// `a at x`
    fn indices_of<U: ?Sized>(&self, item: &U) -> Vec<i64>
    where
        T: PartialEq<U>;

    /// `a at s`
    fn indices_of_run(&self, run: &[T]) -> Result<Vec<i64>>
    where
        T: PartialEq;

    /// `a#r = s`, where the lengths must be equal, giving the items that were taken out
    fn overwritten(&mut self, range: Range, run: impl Run<T>) -> Result<Vec<T>>;
}

impl<T> Gather<T> for [T] {
    fn select(&self, range: Range) -> Result<Cow<'_, [T]>>
    where
        T: Clone,
    {
        if let Some(offsets) = range.resolve(self.len())?.contiguous() {
            return Ok(Cow::Borrowed(&self[offsets]));
        }
        let items = self.each_in(range)?.cloned();
        Ok(Cow::Owned(memory::try_collect(items.len(), items)?))
    }

    fn indices_of<U: ?Sized>(&self, item: &U) -> Vec<i64>
    where
        T: PartialEq<U>,
    {
        let mut indices = Vec::new();
        each_item(self, item, |offset| indices.push(offset as i64 + 1));
        indices
    }

    fn indices_of_run(&self, run: &[T]) -> Result<Vec<i64>>
    where
        T: PartialEq,
    {
        let (mut table, mut indices) = (table_for(run)?, Vec::new());
        Finder::new(run, &mut table)?.each_run(self, |offset| indices.push(offset as i64 + 1));
        Ok(indices)
    }

    fn overwritten(&mut self, range: Range, run: impl Run<T>) -> Result<Vec<T>> {
        let selection = range.resolve(self.len())?;
        let mut taken = memory::try_vec(selection.count)?;
        exchange(self, selection, run, |item| taken.push(item))?;
        Ok(taken)
    }
}

/// The table with which a [`Finder`] takes linear time. A short run needs none.
pub(super) fn table_for<T>(run: &[T]) -> Result<Vec<usize>> {
    let len = if run.len() > SHORT_RUN { run.len() } else { 0 };
    memory::try_collect(len, std::iter::repeat_n(0, len))
}

/// An empty array with room for `len` items, which may be more than any array has so far.
#[inline]
pub fn with_room<T>(len: usize) -> Result<Vec<T>> {
    limits::new_array(len)
}

/// `a via d`
pub fn via<T: Clone, A: AsMut<[T]>>(mut array: A, changes: &Dict<i64, T>) -> A {
    changes.iter().for_each(|(&key, item)| set_if_index(array.as_mut(), key, item.clone()));
    array
}
