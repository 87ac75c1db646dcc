//! Ranges, as Rust callers see them.

use std::fmt;

use lpc_core::arr::{self as core, Numbers, Selection};
use lpc_core::support::Fault;

use crate::Result;

/// An Arr `range`: the ints from a start to an end, both included, in steps.
///
/// ```
/// use lpc_runtime::arr::Range;
///
/// let odd = Range::new(1, 6).by(2)?;
/// assert_eq!(odd.to_string(), "1..2..6");
/// assert!(odd.into_iter().eq([1, 3, 5]));
/// # Ok::<(), lpc_runtime::Error>(())
/// ```
// Not the type of `lpc-core` itself, whose `by` gives the other crate's error.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Default)]
pub struct Range(core::Range);

impl Range {
    /// `start..end`.
    #[inline]
    pub const fn new(start: i64, end: i64) -> Self {
        Self(core::Range::new(start, end))
    }

    /// `start..`, which has no end.
    #[inline]
    pub const fn starting(start: i64) -> Self {
        Self(core::Range::starting(start))
    }

    /// `..end`, which starts at 0 as a count, and otherwise at 1.
    #[inline]
    pub const fn up_to(end: i64) -> Self {
        Self(core::Range::up_to(end))
    }

    /// The same bounds in steps of `step`, which may be negative. A step of 0 is an error.
    #[inline]
    pub fn by(self, step: i64) -> Result<Self> {
        Ok(Self(self.0.by(step)?))
    }
}

#[doc(hidden)]
impl Range {
    #[inline]
    pub fn counts(self, count: i64) -> bool {
        self.0.counts(count)
    }

    #[inline]
    pub fn numbers(
        self,
    ) -> Result<impl DoubleEndedIterator<Item = i64> + ExactSizeIterator, Fault> {
        self.0.numbers()
    }

    #[inline]
    pub fn number(self, index: i64) -> Result<i64, Fault> {
        self.0.number(index)
    }

    #[inline]
    pub(super) fn resolve(self, len: usize) -> Result<Selection, Fault> {
        self.0.resolve(len)
    }
}

impl From<Range> for core::Range {
    #[inline]
    fn from(range: Range) -> Self {
        range.0
    }
}

impl fmt::Debug for Range {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(&self.0, f)
    }
}

impl fmt::Display for Range {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.0, f)
    }
}

impl IntoIterator for Range {
    type Item = i64;
    type IntoIter = Numbers;

    #[inline]
    fn into_iter(self) -> Numbers {
        self.0.into_iter()
    }
}
