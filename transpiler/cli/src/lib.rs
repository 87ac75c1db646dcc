//! Transpiles a folder of LPC and Arr scripts to Rust from a build script.
//!
//! This package is also the `lpc2rs` command. A build script does without that part:
//!
//! ```toml
//! [dependencies]
//! lpc-runtime = "0.1"
//!
//! [build-dependencies]
//! lpc2rs = { version = "0.1", default-features = false }
//! ```
//!
//! See [`Build`] for the rest.

mod build_script;
mod carried;
mod error;
mod hash;
mod limits;

// The command and the project's tests share these. They may change in any release.
#[doc(hidden)]
pub mod eval;
#[doc(hidden)]
pub mod init;
#[doc(hidden)]
pub mod input;
#[doc(hidden)]
pub mod native;
#[doc(hidden)]
pub mod output;
#[doc(hidden)]
pub mod report;
#[doc(hidden)]
pub mod translate;

pub use build_script::Build;
pub use error::{Error, Result};
