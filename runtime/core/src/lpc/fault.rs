//! What can go wrong in LPC's kernels, in the driver's words.

use core::fmt;

use super::{Bound, Origin};
use crate::ErrorKind;
use crate::fault::Fault;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum LpcFault {
    Index {
        origin: Origin,
        count: i64,
        size: usize,
    },
    /// A range that is assigned to, by the offsets of its ends.
    Range {
        from: i64,
        to: i64,
        size: usize,
    },
    FixedLength {
        size: usize,
        wanted: usize,
    },
    NegativeCount(i64),
    Overflow {
        left: i64,
        operator: char,
        right: i64,
    },
    /// An overflow whose operand is always the same.
    UnaryOverflow(&'static str),
    FloatOverflow,
    DivisionByZero,
    ModulusByZero,
}

impl LpcFault {
    pub(crate) fn kind(self) -> ErrorKind {
        match self {
            Self::Index { .. } | Self::Range { .. } | Self::NegativeCount(_) => {
                ErrorKind::OutOfBounds
            }
            Self::FixedLength { .. } => ErrorKind::Length,
            _ => ErrorKind::Arithmetic,
        }
    }

    pub fn into_error<E: From<Fault>>(self) -> E {
        Fault::Lpc(self).into()
    }
}

impl fmt::Display for LpcFault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Index { origin, count, size } => match (origin, origin.sign()) {
                (_, sign) if (Bound { origin, count }).is_negative() => {
                    write!(f, "Illegal index for [{sign}]: not a positive number.")
                }
                (Origin::Front, _) => {
                    write!(f, "Index for [] out of bounds: {count}, vector size: {size}")
                }
                (_, sign) => {
                    write!(f, "Index out of bounds for [{sign}]: {count}, vector size: {size}.")
                }
            },
            Self::Range { from, to, size } => match super::position::ends_fit(from, to, size) {
                (true, true) => write!(f, "Ranges of negative size: {from}..{to}."),
                (false, true) => {
                    write!(f, "Out-of-bounds lower range limits: {from}, length {size}.")
                }
                (true, false) => {
                    write!(f, "Out-of-bounds upper range limits: {to}, length {size}.")
                }
                (false, false) => {
                    write!(f, "Out-of-bounds range limits: [{from}..{to}], length {size}.")
                }
            },
            Self::FixedLength { size, wanted } => {
                write!(f, "an array whose length is fixed at {size} cannot have {wanted} items")
            }
            Self::NegativeCount(rounds) => {
                write!(f, "foreach() got a {rounds}, expected a non-negative number")
            }
            Self::Overflow { left, operator, right } => {
                write!(f, "Numeric overflow: {left} {operator} {right}")
            }
            Self::UnaryOverflow(operation) => write!(f, "Numeric overflow: {operation}"),
            Self::FloatOverflow => f.write_str("Numeric overflow"),
            Self::DivisionByZero => f.write_str("Division by zero"),
            Self::ModulusByZero => f.write_str("Modulus by zero."),
        }
    }
}
