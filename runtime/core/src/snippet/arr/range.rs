//! Ranges: Arr's and Rust's, and the chain of `..` that makes one.

use core::ops::RangeInclusive;

use super::Arr;
use crate::Result;
use crate::arr::Range;
use crate::fault::Fault;
use crate::snippet::Last;
use crate::snippet::kinds::Integer;
use crate::snippet::ladder::Type;

pub trait AsRange {
    fn range(&self) -> Range;
}

impl AsRange for Range {
    #[inline(always)]
    fn range(&self) -> Range {
        *self
    }
}

impl<I: Integer> AsRange for RangeInclusive<I> {
    #[inline]
    fn range(&self) -> Range {
        Range::new(self.start().position(), self.end().position())
    }
}

/// The ints of a range so far.
#[derive(Default)]
pub struct Bounds {
    numbers: [i64; 3],
    count: usize,
}

#[diagnostic::on_unimplemented(
    message = "joining a `{Self}` needs the heap, and `lpc-core` has none",
    label = "not an int, so `..` makes no range",
    note = "assign each part to a range of a static array, or use `lpc-runtime`"
)]
pub trait RangeBound {}

#[diagnostic::do_not_recommend]
impl<I: Integer> RangeBound for I {}

impl<X: ?Sized> Last<Arr, (Type<Bounds>, &X)> {
    /// The type of the chain once another operand is known.
    #[inline(always)]
    pub fn deeper(&self) -> Type<Bounds>
    where
        X: RangeBound,
    {
        Type::WITNESS
    }
}

#[inline(always)]
pub fn start(_: Type<Bounds>) -> Bounds {
    Bounds::default()
}

pub type Joined = Bounds;

pub type Join = Bounds;

impl Bounds {
    #[inline(always)]
    pub fn wanted(&self) -> Type<i64> {
        Type::WITNESS
    }

    #[inline(always)]
    pub fn join(&mut self, number: i64) -> Result<()> {
        let too_many = Fault::Raised("a range has at most a start, a step and an end");
        *self.numbers.get_mut(self.count).ok_or(too_many)? = number;
        self.count += 1;
        Ok(())
    }

    #[inline]
    pub fn finish(self) -> Result<Range> {
        match (self.count, self.numbers) {
            (3, [start, step, end]) => Range::new(start, end).by(step),
            (_, [start, end, _]) => Ok(Range::new(start, end)),
        }
    }
}
