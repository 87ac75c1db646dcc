//! Translates LPC and Arr source text into Rust syntax trees and diagnostics.
//!
//! This is the one front end behind the `lpc2rs` command and the `lpc!` macro. It does no I/O:
//! files come through [`Files`]. It is an internal crate, and its API may change in any release.

pub mod arr;
pub mod diagnostic;
pub mod files;
pub mod lpc;
pub mod options;
pub mod rust;
pub mod source;

pub use diagnostic::{Diagnostic, Severity};
pub use files::{FileError, Files};
pub use options::{Options, Semantics, Shape};
pub use source::{FileId, SourceFile, SourceMap, Span};
