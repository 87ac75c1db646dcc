//! Finds items and runs of items, by equality alone.

use core::ops::ControlFlow;

use crate::fault::{Fault, fail};

/// Up to this length, comparing a run at each candidate is quicker than a table.
pub const SHORT_RUN: usize = 32;

/// The items that are compared before any result is looked at.
const BATCH: usize = 64;

/// Reports the offset of each `wanted`.
pub fn each_item<T: PartialEq<U>, U: ?Sized>(
    items: &[T],
    wanted: &U,
    mut found: impl FnMut(usize),
) {
    let _: ControlFlow<()> = scan(items.iter().map(|item| item == wanted), |offset| {
        found(offset);
        ControlFlow::Continue(())
    });
}

/// Reports the positions of the hits. Gathering them in batches avoids a branch on each item,
/// which the processor could not predict.
#[inline]
fn scan<B>(
    mut hits: impl ExactSizeIterator<Item = bool>,
    mut found: impl FnMut(usize) -> ControlFlow<B>,
) -> ControlFlow<B> {
    let mut gathered = [0_u8; BATCH];
    for start in (0..hits.len()).step_by(BATCH) {
        let mut count = 0;
        for (position, is_hit) in (0..BATCH as u8).zip(&mut hits) {
            gathered[count % BATCH] = position;
            count += usize::from(is_hit);
        }
        gathered[..count].iter().try_for_each(|&position| found(start + usize::from(position)))?;
    }
    ControlFlow::Continue(())
}

pub struct Finder<'a, T> {
    run: &'a [T],
    /// For each prefix of the run, the length of the longest shorter prefix that also ends it.
    borders: &'a mut [usize],
}

impl<'a, T: PartialEq> Finder<'a, T> {
    /// `table` is empty, or zeros for each item of the run. Only with those does a search take
    /// linear time however long the run is (Knuth, Morris and Pratt).
    pub fn new(run: &'a [T], table: &'a mut [usize]) -> Result<Self, Fault> {
        if run.is_empty() {
            return fail(Fault::EmptyRun);
        }
        let finder = Self { run, borders: table };
        for (at, item) in run.iter().enumerate().take(finder.borders.len()).skip(1) {
            finder.borders[at] = finder.advance(finder.borders[at - 1], item);
        }
        Ok(finder)
    }

    /// Reports the offset of each run, overlapping ones too.
    pub fn each_run(&self, items: &[T], mut found: impl FnMut(usize)) {
        let _: ControlFlow<()> = self.each(items, |offset| {
            found(offset);
            ControlFlow::Continue(())
        });
    }

    /// Replaces each run, from left to right, by `new`, which is as long.
    pub fn overwrite_each(&self, mut items: &mut [T], new: &[T])
    where
        T: Clone,
    {
        while let Some(start) = self.first(items) {
            let (found, after) = items[start..].split_at_mut(self.run.len());
            found.clone_from_slice(new);
            items = after;
        }
    }

    /// The offset of the first run in `items`.
    pub fn first(&self, items: &[T]) -> Option<usize> {
        if items.starts_with(self.run) {
            return Some(0);
        }
        self.each(items, ControlFlow::Break).break_value()
    }

    fn each<B>(
        &self,
        items: &[T],
        mut found: impl FnMut(usize) -> ControlFlow<B>,
    ) -> ControlFlow<B> {
        let (run, len) = (self.run, self.run.len());
        if self.borders.is_empty() {
            let (first, last) = (&run[0], &run[len - 1]);
            let ends = items.iter().zip(items.get(len - 1..).unwrap_or_default());
            return scan(ends.map(|(a, z)| (a == first) & (z == last)), |offset| {
                let is_run = items[offset..].iter().zip(run).all(|(item, wanted)| item == wanted);
                if is_run { found(offset) } else { ControlFlow::Continue(()) }
            });
        }
        let mut matched = 0;
        for (offset, item) in items.iter().enumerate() {
            matched = self.advance(matched, item);
            if matched == len {
                found(offset + 1 - len)?;
                matched = self.borders[len - 1];
            }
        }
        ControlFlow::Continue(())
    }

    /// How much of the run is matched if `item` follows `matched` items of it.
    fn advance(&self, mut matched: usize, item: &T) -> usize {
        while *item != self.run[matched] {
            if matched == 0 {
                return 0;
            }
            matched = self.borders[matched - 1];
        }
        matched + 1
    }
}
