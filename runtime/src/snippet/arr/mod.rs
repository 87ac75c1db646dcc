//! Arr's forms on Rust's types.

mod dictionary;
mod join;
pub mod library;
mod operate;
mod read;
mod routines;
mod search;
mod truth;
mod write;

pub use join::{Bounds, Join, Joined, start};
pub use operate::{Max, Min, Pow, int};
pub use read::{Nth, items, slice};
pub use routines::{boxed, mapped, padded, reversed, sorted, via, via_pairs};
pub use write::{Side, drop_range, end, less, less_many, plan_shift, replace, several, single};

pub use super::common::*;
use super::ladder::Rung0;
pub use super::sequence::keep;

pub struct Arr;

#[inline(always)]
pub fn on<T>(operands: T) -> Rung0<Arr, T> {
    Rung0::new(operands)
}
