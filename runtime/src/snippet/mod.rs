//! What macro expressions call.
//!
//! The macro cannot see the types of the Rust variables around it, so each operation is a method
//! with several implementations, and rustc picks the first that fits (see `ladder`). The choice
//! costs nothing at run time. Operands that are only read come by reference.

pub mod arr;
mod call;
mod containers;
mod fit;
mod kinds;
mod ladder;
mod literal;
pub mod lpc;
mod method;
mod moving;
mod operator;
mod sequence;

pub use ladder::BorrowMut;

use crate::Result;

/// What the modules of both dialects offer.
mod common {
    pub use super::call::*;
    pub use super::evaluate;
    pub use super::kinds::owned;
    pub use super::ladder::{Held, Type, type_of, type_of_target, unknown_type};
    pub use super::literal::{no_items, vector};
    pub use super::method::{Answer, ByArrow, Computed, answer};
    pub use super::operator::*;
}

/// Runs the body of an expression or of a routine, which may `return` and use `?`.
#[inline(always)]
pub fn evaluate<T>(body: impl FnOnce() -> Result<T>) -> Result<T> {
    body()
}

/// `Ok(value)`, without clippy's warning where the value ends in `?`.
#[inline(always)]
pub fn ok<T>(value: T) -> Result<T> {
    Ok(value)
}
