//! The types of Arr that Rust lacks, as they appear in the signatures of a script's functions.
//!
//! Everything else in an Arr script is a plain Rust number, string, tuple, array or vector.

mod boxed;
mod dict;
mod items;
mod range;
mod resize;
mod routine;
mod search;
mod show;
mod sort;

#[doc(hidden)]
pub mod int;

pub use boxed::Boxed;
pub use dict::Dict;
pub use range::Range;
pub use routine::Routine;
#[doc(hidden)]
pub use {
    crate::support::{enter, run},
    items::{Items, Run, filled, folded, indexed, padded, reversed, via},
    range::through,
    resize::Resize,
    routine::unset,
    show::{Show, Text, concat, print, text},
    sort::{Sortable, sorted, sorted_copies},
};

/// What generated code imports. It holds no function, so no name of a script can hide one.
#[doc(hidden)]
pub mod prelude {
    pub use super::int::{self, Int};
    pub use super::{Boxed, Dict, Items, Range, Resize, Routine, Text};
    pub use crate::arr;
    pub use crate::support::{Deque, Result, source_file};
}

/// Runs the body of a `try`.
#[doc(hidden)]
#[inline(always)]
pub fn attempt<T>(body: impl FnOnce() -> crate::Result<T>) -> Option<T> {
    body().ok()
}

#[cfg(test)]
mod tests;
