//! The types of Arr that Rust lacks, as they appear in the signatures of a script's functions.
//!
//! Everything else in an Arr script is a plain Rust number, string, tuple, array or vector.

mod boxed;
mod dict;
mod fault;
mod gather;
mod library;
mod range;
mod resize;
mod routine;
mod show;
mod sort;

pub use boxed::Boxed;
pub use dict::Dict;
pub use range::Range;
pub use routine::Routine;
#[doc(hidden)]
pub use {
    crate::base::input::input,
    crate::support::{enter, run},
    gather::{Gather, via, with_room},
    library::{Parse, args, chars, fail, fixed, join, lines, pad, parse, split},
    lpc_core::arr::{
        Buffer, Items, Run, attempt, filled, folded, indexed, int, padded, reversed, set_if_index,
        through,
    },
    resize::Resize,
    routine::unset,
    show::{Show, Text, concat, print, text},
    sort::{Sortable, sorted, sorted_copies},
};

/// What generated code imports. It holds no function, so no name of a script can hide one.
#[doc(hidden)]
pub mod prelude {
    pub use super::int::{self, Int};
    pub use super::{Boxed, Buffer, Dict, Gather, Items, Range, Resize, Routine, Text};
    pub use crate::arr;
    pub use crate::support::{Deque, Result, source_file};
}

#[cfg(test)]
mod tests;
