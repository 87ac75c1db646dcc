//! What macro expressions call.
//!
//! The macro cannot see the types of the Rust variables around it, so each operation is a method
//! with several implementations, and rustc picks the first that fits (see `ladder`). The methods
//! have the names of those in `lpc_runtime::snippet`, which one translation serves. Only the types
//! that need no heap are here: a method cannot be added to a ladder from another crate.

pub mod arr;
mod call;
mod fit;
mod kinds;
mod ladder;
pub mod lpc;
mod operator;
mod sequence;

pub use ladder::BorrowMut;
use ladder::{Last, Rung0, Rung1, Rung2, Rung3, Rung4, Rung5, Rung6};

use crate::Result;

/// What the modules of both dialects offer.
mod common {
    pub use super::call::*;
    pub use super::evaluate;
    pub use super::fit::no_items;
    pub use super::kinds::owned;
    pub use super::ladder::{Held, Type, type_of, type_of_target, unknown_type};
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
