//! LPC's operations on numbers, arrays and slices.

mod arrays;
mod operate;

pub use arrays::{Search, Target, bound, indices_of_range, plan_shift};
pub use operate::Either;

use super::Rung0;
pub use super::common::*;

pub struct Lpc;

#[inline(always)]
pub fn on<T>(operands: T) -> Rung0<Lpc, T> {
    Rung0::new(operands)
}
