//! Ranges: as numbers to loop over, as counts, and as indices.

use core::fmt;

use crate::Result;
use crate::fault::{Fault, fail};

/// An Arr `range`: the ints from a start to an end, both included, in steps.
///
/// ```
/// use lpc_core::arr::Range;
///
/// let odd = Range::new(1, 6).by(2)?;
/// assert_eq!(odd.to_string(), "1..2..6");
/// assert!(odd.into_iter().eq([1, 3, 5]));
/// # Ok::<(), lpc_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Range {
    pub(crate) start: Option<i64>,
    pub(crate) step: i64,
    pub(crate) end: Option<i64>,
}

impl Range {
    /// `start..end`.
    #[inline]
    pub const fn new(start: i64, end: i64) -> Self {
        Self { start: Some(start), step: 1, end: Some(end) }
    }

    /// `start..`, which has no end.
    #[inline]
    pub const fn starting(start: i64) -> Self {
        Self { start: Some(start), step: 1, end: None }
    }

    /// `..end`, which starts at 0 as a count, and otherwise at 1.
    #[inline]
    pub const fn up_to(end: i64) -> Self {
        Self { start: None, step: 1, end: Some(end) }
    }

    /// The same bounds in steps of `step`, which may be negative. A step of 0 is an error.
    #[inline]
    pub fn by(self, step: i64) -> Result<Self> {
        if step == 0 { Err(Fault::ZeroStep.into()) } else { Ok(Self { step, ..self }) }
    }

    /// Whether `count` is one of the numbers.
    #[doc(hidden)]
    #[inline]
    pub fn counts(self, count: i64) -> bool {
        let start = self.start.unwrap_or(0);
        let (low, high) = if self.step > 0 { (start, self.last()) } else { (self.last(), start) };
        (low..=high).contains(&count)
            && count.abs_diff(start).is_multiple_of(self.step.unsigned_abs())
    }

    #[inline]
    fn last(self) -> i64 {
        self.end.unwrap_or(if self.step > 0 { i64::MAX } else { i64::MIN })
    }

    /// The items that this selects from an array of `len`.
    #[doc(hidden)]
    #[inline]
    pub fn resolve(self, len: usize) -> Result<Selection, Fault> {
        let (size, step) = (len as i64, self.step);
        let index = |bound: i64| if bound < 0 { bound + size + 1 } else { bound };
        let start = self.start.map_or(1, index);
        let end = self.end.map_or(if step > 0 { size } else { 1 }, index);
        let is_empty = if step > 0 { end < start } else { end > start };
        let is_index = |index: i64| (1..=size).contains(&index);
        if is_empty && start >= 1 && start - 1 <= size {
            Ok(Selection { first: start as usize - 1, count: 0, step })
        } else if is_index(start) && is_index(end) {
            let count = (start.abs_diff(end) / step.unsigned_abs()) as usize + 1;
            Ok(Selection { first: start as usize - 1, count, step })
        } else {
            let (bounds, is_given) = (
                [self.start, self.end].map(Option::unwrap_or_default),
                [self.start.is_some(), self.end.is_some()],
            );
            fail(Fault::Range { bounds, is_given, step, len })
        }
    }

    /// The numbers as the items of an array, which a range without an end cannot be.
    #[doc(hidden)]
    #[inline]
    pub fn numbers(
        self,
    ) -> Result<impl DoubleEndedIterator<Item = i64> + ExactSizeIterator, Fault> {
        let (first, step) = (self.start.unwrap_or(1), self.step);
        let Some(last) = self.end else { return fail(Fault::EndlessRange) };
        let is_empty = if step > 0 { last < first } else { last > first };
        let steps = isize::try_from(first.abs_diff(last) / step.unsigned_abs());
        let count = match steps {
            _ if is_empty => 0,
            Ok(steps) if steps < isize::MAX => steps + 1,
            _ => return fail(Fault::Overflow { operation: "#", ty: "int" }),
        };
        Ok((0..count).map(move |done| first.wrapping_add(step.wrapping_mul(done as i64))))
    }

    /// `r#i`
    #[doc(hidden)]
    #[inline]
    pub fn number(self, index: i64) -> Result<i64, Fault> {
        let mut numbers = self.numbers()?;
        let offset = super::offset(index, numbers.len())?;
        Ok(numbers.next().unwrap_or_default().wrapping_add(self.step.wrapping_mul(offset as i64)))
    }
}

/// The empty range `1..0`.
impl Default for Range {
    fn default() -> Self {
        Self::new(1, 0)
    }
}

impl fmt::Display for Range {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.start.map_or(Ok(()), |start| write!(f, "{start}"))?;
        if self.step != 1 {
            write!(f, "..{}", self.step)?;
        }
        f.write_str("..")?;
        self.end.map_or(Ok(()), |end| write!(f, "{end}"))
    }
}

impl IntoIterator for Range {
    type Item = i64;
    type IntoIter = Numbers;

    #[inline]
    fn into_iter(self) -> Numbers {
        Numbers { next: Some(self.start.unwrap_or(1)), step: self.step, last: self.last() }
    }
}

/// The numbers of a [`Range`].
#[derive(Clone, Debug)]
pub struct Numbers {
    next: Option<i64>,
    step: i64,
    last: i64,
}

impl Iterator for Numbers {
    type Item = i64;

    #[inline]
    fn next(&mut self) -> Option<i64> {
        let number = self.next?;
        if if self.step > 0 { number > self.last } else { number < self.last } {
            return None;
        }
        self.next = number.checked_add(self.step);
        Some(number)
    }
}

/// `first..=last` for a `for`, as a plain counted loop that the optimiser sees through.
#[inline(always)]
pub fn through(first: i64, last: i64) -> impl Iterator<Item = i64> {
    // Only the range of all ints has a count that does not fit, and no loop gets to its end.
    let count = if first > last { 0 } else { last.abs_diff(first).saturating_add(1) };
    (0..count).map(move |done| first.wrapping_add_unsigned(done))
}

/// Offsets in an array, all known to be within it.
#[derive(Clone, Copy)]
pub struct Selection {
    first: usize,
    pub count: usize,
    step: i64,
}

impl Selection {
    /// The offsets as one range, if the step is 1.
    #[inline]
    pub fn contiguous(self) -> Option<core::ops::Range<usize>> {
        (self.step == 1).then_some(self.first..self.first + self.count)
    }

    #[inline]
    pub fn offsets(self) -> impl DoubleEndedIterator<Item = usize> + ExactSizeIterator {
        (0..self.count).map(move |k| (self.first as i64 + k as i64 * self.step) as usize)
    }

    pub fn is_backwards(self) -> bool {
        self.step < 0
    }

    /// The place of `offset` among the offsets.
    pub fn rank(self, offset: usize) -> Option<usize> {
        let distance = offset as i64 - self.first as i64;
        let rank = usize::try_from(distance / self.step).ok()?;
        (distance % self.step == 0 && rank < self.count).then_some(rank)
    }
}
