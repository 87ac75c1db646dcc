//! LPC's operations on Rust's types. What has no rung of its own becomes a [`Value`].

mod control;
mod operate;
mod ranges;
mod read;
mod routines;
mod search;
mod sets;
mod value;
mod write;

pub use control::indices_of_range;
pub use ranges::plan_shift;
pub use read::{bound, position};
pub use routines::no_mapping;
pub use search::Search;
pub use value::{Either, FromLpc, IntoLpc, object, text, value};
pub use write::{IntoPlace, Target, into_place};

pub use super::common::*;
use super::ladder::Rung0;
#[cfg(doc)]
use crate::Value;

pub struct Lpc;

#[inline(always)]
pub fn on<T>(operands: T) -> Rung0<Lpc, T> {
    Rung0::new(operands)
}
