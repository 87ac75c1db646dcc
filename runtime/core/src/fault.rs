//! What can go wrong in a kernel, and the words for it.

use core::fmt;

use crate::ErrorKind;
use crate::arr::Range;
use crate::lpc::LpcFault;

/// An error that has no place yet. Each crate makes its own `Error` of it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Fault {
    Index {
        index: i64,
        len: usize,
    },
    /// The parts of a [`Range`], which pack more tightly here than it does.
    Range {
        bounds: [i64; 2],
        is_given: [bool; 2],
        step: i64,
        len: usize,
    },
    ZeroStep,
    EndlessRange,
    UnequalLengths {
        old: usize,
        new: usize,
    },
    EmptyRun,
    EmptyFold,
    /// The operands stay out: keeping them alive would cost each operation a register.
    Overflow {
        operation: &'static str,
        ty: &'static str,
    },
    DivisionByZero,
    Shift {
        count: i64,
        ty: &'static str,
    },
    IntegerMisfit {
        is_negative: bool,
        /// The bytes of a `u128`, whose alignment would make every error larger.
        magnitude: [u8; 16],
        ty: &'static str,
    },
    RealMisfit {
        value: f64,
        ty: &'static str,
    },
    Raised(&'static str),
    Lpc(LpcFault),
}

impl Fault {
    pub fn kind(self) -> ErrorKind {
        match self {
            Self::Index { .. } | Self::Range { .. } | Self::ZeroStep => ErrorKind::OutOfBounds,
            Self::EndlessRange | Self::UnequalLengths { .. } | Self::EmptyRun | Self::EmptyFold => {
                ErrorKind::Length
            }
            Self::Overflow { .. }
            | Self::DivisionByZero
            | Self::Shift { .. }
            | Self::IntegerMisfit { .. }
            | Self::RealMisfit { .. } => ErrorKind::Arithmetic,
            Self::Raised(_) => ErrorKind::Raised,
            Self::Lpc(fault) => fault.kind(),
        }
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Index { index, len } => {
                let hint = if index == 0 { ": Arr counts from 1" } else { "" };
                write!(f, "index {index} is outside an array of length {len}{hint}")
            }
            Self::Range { bounds, is_given, step, len } => {
                let [start, end] = [0, 1].map(|side| is_given[side].then_some(bounds[side]));
                write!(
                    f,
                    "range {} is outside an array of length {len}",
                    Range { start, step, end }
                )
            }
            Self::ZeroStep => f.write_str("the step of a range is 0"),
            Self::EndlessRange => f.write_str("a range without an end is no array"),
            Self::UnequalLengths { old, new } => {
                write!(f, "a run of length {new} cannot replace one of length {old} here")
            }
            Self::EmptyRun => f.write_str("`at` cannot look for a run of length 0"),
            Self::EmptyFold => f.write_str("an array of length 0 cannot be folded without `from`"),
            Self::Overflow { operation, ty } => {
                write!(f, "overflow: the result of `{operation}` does not fit `{ty}`")
            }
            Self::DivisionByZero => f.write_str("division by zero"),
            Self::Shift { count, ty } => write!(f, "`{ty}` cannot be shifted by {count} bits"),
            Self::IntegerMisfit { is_negative, magnitude, ty } => {
                let sign = if is_negative { "-" } else { "" };
                write!(f, "{sign}{} does not fit `{ty}`", u128::from_ne_bytes(magnitude))
            }
            Self::RealMisfit { value, ty } => write!(f, "{value:?} does not fit `{ty}`"),
            Self::Raised(message) => f.write_str(message),
            Self::Lpc(fault) => fault.fmt(f),
        }
    }
}

/// Moves the branch that calls it out of the way.
#[cold]
#[inline]
pub(crate) fn unlikely() {}

/// `Err(fault)`, on a branch that is out of the way.
#[inline(always)]
pub(crate) fn fail<T>(fault: Fault) -> Result<T, Fault> {
    unlikely();
    Err(fault)
}
