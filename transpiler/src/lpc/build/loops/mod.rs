//! Loops.

pub mod borrowing;
pub mod counting;
pub mod foreach;
