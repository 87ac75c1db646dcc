//! Arr's forms on Rust's types.

mod operate;
mod range;
mod read;
mod routines;
mod tuples;
mod write;

pub use operate::{Max, Min, Pow, int, library};
pub use range::{Bounds, Join, Joined, start};
pub use read::{items, slice};
pub use routines::{
    mapped, padded, reverse_where_it_is, reversed, sort_where_it_is, sorted, via_pairs,
};
pub use tuples::Nth;
pub use write::{plan_shift, replace, several, single};

use super::Rung0;
pub use super::common::*;

pub struct Arr;

#[inline(always)]
pub fn on<T>(operands: T) -> Rung0<Arr, T> {
    Rung0::new(operands)
}
