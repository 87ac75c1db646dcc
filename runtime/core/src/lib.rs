//! Static arrays for LPC and Arr, without the standard library or an allocator.
//!
//! `lpc-runtime` runs on the same kernels, so an operation means the same in both.

#![no_std]

pub mod arr;

mod error;
mod fault;

pub use error::{Error, ErrorKind, Result};

/// What generated code and `lpc-runtime` call.
#[doc(hidden)]
pub mod support {
    pub use crate::error::Locate;
    pub use crate::fault::Fault;
    pub use crate::source_file;
}
