//! LPC's operations on Rust's types. What has no rung of its own becomes a [`Value`].

mod operate;
mod read;
mod routines;
mod sets;
mod value;
mod write;

pub use read::{bound, position};
pub use routines::{member, no_mapping, occurrence};
pub use value::{Either, FromLpc, IntoLpc, value};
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
