//! Indices and the bounds of ranges: `n`, `<n` and `>n`.
//!
//! `lpc-core` has their arithmetic. Here they meet dynamic values, strings and mappings.

use std::ops::Range;

use lpc_core::lpc as kernel;
pub use lpc_core::lpc::Origin;

use super::{Operand, Semantics};
use crate::{Error, Result, Value};

/// `<n`: the size minus `n`.
#[derive(Clone, Copy, Debug)]
pub struct Back<T>(pub T);

/// `>n`: counted from the end if `n` is negative.
#[derive(Clone, Copy, Debug)]
pub struct Signed<T>(pub T);

/// A position whose origin is known only at run time.
#[derive(Clone, Copy, Debug)]
pub struct Counted<T>(pub Origin, pub T);

/// What may stand between brackets: a key, or a position that is checked to be an int.
pub trait Position: Sized {
    fn origin(&self) -> Origin;

    fn operand(&self) -> &impl Operand;

    /// The position, if its operand plainly is an int.
    #[inline(always)]
    fn plain_bound(&self) -> Option<Bound> {
        Some(Bound { origin: self.origin(), count: self.operand().plain_int()? })
    }

    /// The position, or an error that says what it was meant for.
    #[inline(always)]
    fn bound(&self, role: Role) -> Result<Bound> {
        match self.plain_bound() {
            Some(bound) => Ok(bound),
            None => self.operand().with_value(|value| role.bound(self.origin(), value)),
        }
    }
}

impl<T: Operand> Position for T {
    #[inline(always)]
    fn origin(&self) -> Origin {
        Origin::Front
    }

    #[inline(always)]
    fn operand(&self) -> &impl Operand {
        self
    }
}

macro_rules! origins {
    ($($origin:ident),*) => {$(
        impl<T: Operand> Position for $origin<T> {
            #[inline(always)]
            fn origin(&self) -> Origin {
                Origin::$origin
            }

            #[inline(always)]
            fn operand(&self) -> &impl Operand {
                &self.0
            }
        }

        impl From<$origin<i64>> for Bound {
            #[inline(always)]
            fn from($origin(count): $origin<i64>) -> Self {
                Self { origin: Origin::$origin, count }
            }
        }
    )*};
}

origins!(Back, Signed);

impl<T: Operand> Position for Counted<T> {
    fn origin(&self) -> Origin {
        self.0
    }

    fn operand(&self) -> &impl Operand {
        &self.1
    }
}

/// What a position is for.
#[derive(Clone, Copy, Debug)]
pub enum Role {
    Index,
    Start,
    End,
    Column,
}

impl Role {
    #[cold]
    fn bound(self, origin: Origin, value: &Value) -> Result<Bound> {
        if let Some(count) = value.plain().as_int() {
            return Ok(Bound { origin, count });
        }
        let (sign, got) = (origin.sign(), value.type_name());
        Err(Error::new(match self {
            Self::Index => format!("Illegal index for [{sign}]: got {got}, expected number."),
            Self::Start => format!("Bad type '{got}' of start interval to [..] range."),
            Self::End => format!("Bad type '{got}' of end interval to [..] range."),
            Self::Column => format!("Illegal sub-index type: {got}, expected number."),
        }))
    }
}

/// A position that is an int.
#[derive(Clone, Copy, Debug)]
pub struct Bound {
    pub origin: Origin,
    pub count: i64,
}

impl From<i64> for Bound {
    #[inline(always)]
    fn from(count: i64) -> Self {
        Self { origin: Origin::Front, count }
    }
}

impl Bound {
    #[inline(always)]
    fn kernel(self) -> kernel::Bound {
        kernel::Bound { origin: self.origin, count: self.count }
    }

    /// The index among `size` items, or a number beyond any size.
    #[inline(always)]
    pub(crate) fn index(self, size: usize) -> usize {
        self.kernel().index(size)
    }

    #[inline(always)]
    fn offset(self, size: usize) -> i64 {
        self.kernel().offset(size)
    }

    /// The index in an array of `size` items.
    #[inline(always)]
    pub(crate) fn in_array(self, size: usize) -> Result<usize> {
        self.kernel().in_array(size)
    }

    /// The column in a mapping of this width.
    #[inline]
    pub(crate) fn in_row(self, width: usize) -> Result<usize> {
        let column = self.index(width);
        if column < width { Ok(column) } else { Err(self.outside_row(width)) }
    }

    #[cold]
    #[inline(never)]
    pub(crate) fn outside_array(self, size: usize) -> Error {
        self.kernel().outside_array(size)
    }

    #[cold]
    pub(crate) fn outside_text(self, size: usize) -> Error {
        self.negative().unwrap_or_else(|| Error::new(self.outside_text_message(size)))
    }

    fn outside_text_message(self, size: usize) -> String {
        let (sign, count) = (self.origin.sign(), self.count);
        let stop = if self.origin == Origin::Front { "." } else { "" };
        format!("Index out of bounds for [{sign}]: {count}, string length: {size}{stop}")
    }

    /// Reads outside a string or a byte sequence. The driver has a zero after the last character,
    /// and takes it for the last one of an empty string.
    #[cold]
    #[inline(never)]
    pub(crate) fn read_outside_text(self, size: usize, semantics: Semantics) -> Result<i64> {
        let offset = self.offset(size);
        if offset != size as i64 && (size > 0 || offset != -1 || self.origin == Origin::Front) {
            return Err(self.outside_text(size));
        }
        match semantics {
            Semantics::Ldmud => Ok(0),
            Semantics::Manual => Err(Error::new(format!(
                "{} (with `--semantics ldmud`, the end of a string reads as 0)",
                self.outside_text_message(size).trim_end_matches('.')
            ))),
        }
    }

    #[cold]
    fn outside_row(self, width: usize) -> Error {
        let sign = if self.origin == Origin::Back { "<" } else { "" };
        Error::new(format!("Illegal sub-index {sign}{}, mapping width is {width}.", self.count))
    }

    fn negative(self) -> Option<Error> {
        self.kernel().is_negative().then(|| self.outside_array(0))
    }
}

/// `from..to`, with both ends included.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Bounds(pub Bound, pub Bound);

impl Bounds {
    #[inline(always)]
    pub fn new(from: impl Position, to: impl Position) -> Result<Self> {
        Ok(Self(from.bound(Role::Start)?, to.bound(Role::End)?))
    }

    #[inline(always)]
    fn kernel(self) -> kernel::Bounds {
        kernel::Bounds(self.0.kernel(), self.1.kernel())
    }

    /// What a read gets of `size` items: the part of the range that exists.
    #[inline(always)]
    pub fn clamped(self, size: usize) -> Range<usize> {
        self.kernel().clamped(size)
    }

    /// The same, as items.
    #[inline(always)]
    pub fn read<T>(self, items: &[T]) -> &[T] {
        self.kernel().read(items)
    }

    /// Where the items before an assigned range end, and where those after it start.
    #[inline(always)]
    pub fn assigned(self, size: usize, semantics: Semantics) -> Result<(usize, usize)> {
        self.kernel().assigned(size, semantics)
    }

    /// The columns to read from a mapping of this width.
    pub fn read_columns(self, width: usize, semantics: Semantics) -> Result<Range<usize>> {
        match semantics {
            Semantics::Manual => Ok(self.clamped(width)),
            Semantics::Ldmud => self.columns(width, 0),
        }
    }

    /// The columns to assign in a mapping of this width.
    pub fn assigned_columns(self, width: usize) -> Result<Range<usize>> {
        self.columns(width, 1)
    }

    /// `slack` is how far an empty range may lie outside the columns.
    fn columns(self, width: usize, slack: i64) -> Result<Range<usize>> {
        let (from, to, size) = (self.0.offset(width), self.1.offset(width), width as i64);
        let problem = match ((0..size + slack).contains(&from), (-slack..size).contains(&to)) {
            (true, true) if from <= to + 1 => return Ok(from as usize..(to + 1) as usize),
            (true, true) => {
                return Err(Error::new(format!(
                    "Mapping range of negative length: [{from}..{to}]."
                )));
            }
            (false, true) => format!("lower range limit is out of bounds: {from}"),
            (true, false) => format!("upper range limit is out of bounds: {to}"),
            (false, false) => format!("range limits are out of bounds: [{from}..{to}]"),
        };
        Err(Error::new(format!("Mapping {problem}, mapping width is {width}.")))
    }
}
