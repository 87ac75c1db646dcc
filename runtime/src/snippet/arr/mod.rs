//! Arr's forms on Rust's types.

mod dictionary;
mod join;
mod operate;
mod read;
mod routines;
mod write;

pub use join::{Bounds, Join, Joined, start};
pub use operate::int;
pub use read::{Nth, items, slice};
pub use routines::{boxed, keep, mapped, padded, reversed, sorted, via};
pub use write::{Side, end, less, less_many, replace, several, single};

pub use super::common::*;
use super::ladder::Rung0;

pub struct Arr;

#[inline(always)]
pub fn on<T>(operands: T) -> Rung0<Arr, T> {
    Rung0::new(operands)
}
