//! Finds items and runs of items in linear time, by equality alone.

use std::ops::ControlFlow;

use crate::base::memory;
use crate::{Error, Result};

/// Up to this length a run is compared at each candidate. A longer one gets a table.
const SHORT_RUN: usize = 32;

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

/// Reports the offset of each `run`, overlapping ones too.
pub fn each_run<T: PartialEq>(items: &[T], run: &[T], mut found: impl FnMut(usize)) -> Result<()> {
    let _: ControlFlow<()> = Finder::new(run)?.each(items, |offset| {
        found(offset);
        ControlFlow::Continue(())
    });
    Ok(())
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
    /// For each prefix of a long run, the length of the longest shorter prefix that also ends it.
    borders: Vec<usize>,
}

impl<'a, T: PartialEq> Finder<'a, T> {
    pub fn new(run: &'a [T]) -> Result<Self> {
        if run.is_empty() {
            return Err(Error::new("`at` cannot look for a run of length 0"));
        }
        let mut finder = Self { run, borders: Vec::new() };
        if run.len() > SHORT_RUN {
            finder.borders = memory::try_vec(run.len())?;
            finder.borders.push(0);
            for (before, item) in run[1..].iter().enumerate() {
                let border = finder.advance(finder.borders[before], item);
                finder.borders.push(border);
            }
        }
        Ok(finder)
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
        if len <= SHORT_RUN {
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
