//! The lowest layer, which knows no script value: errors, limits, memory and the standard output.

pub(crate) mod allocator;
pub(crate) mod deque;
pub(crate) mod error;
pub(crate) mod hash;
pub(crate) mod input;
pub(crate) mod limits;
pub(crate) mod memory;
pub(crate) mod output;
pub(crate) mod stack;
