//! Static arrays for LPC and Arr, without the standard library or an allocator.
//!
//! `lpc-runtime` runs on the same kernels, so an operation means the same in both. Whatever needs
//! the heap is a compile error here.
//!
//! ```
//! # #[cfg(feature = "macros")] {
//! use lpc_core::lpc;
//!
//! lpc! { <arr> median = (a: 3 [u8]): u8 => (a by (p, q) => p > q) #2 }
//!
//! let mut recent = [9_u8, 2, 7];
//! lpc!(<arr> recent #(2..) = recent #(..-2); recent #1 = 4)?;
//! assert_eq!((recent, median(&recent)?), ([4, 9, 2], 4));
//! lpc!(recent[<2..] = ({ 0, 1 });)?;
//! assert_eq!(recent, [4, 0, 1]);
//! # }
//! # Ok::<(), lpc_core::Error>(())
//! ```

#![no_std]

pub mod arr;

#[doc(hidden)]
pub mod lpc;
#[cfg(feature = "macros")]
#[doc(hidden)]
pub mod snippet;

mod error;
mod fault;

pub use error::{Error, ErrorKind, Result};
#[cfg(feature = "macros")]
pub use lpc_macros::{core_include_lpc as include_lpc, core_lpc as lpc};

/// What generated code and `lpc-runtime` call.
#[doc(hidden)]
pub mod support {
    pub use crate::error::Locate;
    pub use crate::fault::Fault;
    pub use crate::source_file;

    /// Starts a recursive routine. Without the standard library, nothing tells where the stack ends.
    #[inline(always)]
    pub fn enter() -> crate::Result<impl Sized> {
        Ok(())
    }
}
