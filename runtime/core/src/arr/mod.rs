//! The one type of Arr that needs no heap and that Rust lacks.

mod buffer;
mod items;
mod range;
#[cfg(feature = "macros")]
mod real;
mod sort;

#[doc(hidden)]
pub mod int;
#[doc(hidden)]
pub mod search;

pub use range::Range;
#[cfg(feature = "macros")]
#[doc(hidden)]
pub use real::Real;
#[doc(hidden)]
pub use {
    buffer::Buffer,
    items::{
        Items, Run, exchange, filled, folded, indexed, offset, padded, reversed, set_if_index,
    },
    range::{Numbers, Selection, through},
    sort::{Sortable, sort_by_offsets, sort_copies, sort_in_place, sorted, sorted_copies},
};

/// What generated code imports. It holds no function, so no name of a script can hide one.
#[doc(hidden)]
pub mod prelude {
    #[cfg(feature = "macros")]
    pub use super::Real as _;
    pub use super::int::{self, Int};
    pub use super::{Buffer, Items, Range};

    pub use crate::{Result, arr, source_file};
}

/// Runs the body of a `try`.
#[doc(hidden)]
#[inline(always)]
pub fn attempt<T>(body: impl FnOnce() -> Option<T>) -> Option<T> {
    body()
}

/// `fail(message)`
#[doc(hidden)]
#[cold]
pub fn fail<T>(message: &'static str) -> crate::Result<T> {
    Err(crate::fault::Fault::Raised(message).into())
}
