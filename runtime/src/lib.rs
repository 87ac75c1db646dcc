//! The runtime for Rust generated from LPC and Arr.
//!
//! Typed code runs on plain `i64`, `f64`, `Vec` and slices. What cannot be typed is a [`Value`],
//! and whatever goes wrong in a script comes back as an [`Error`].
//!
//! Arrays, mappings, structs and closures are shared by reference count, so they belong to one
//! thread, and a cycle among them is freed only once the script breaks it.

pub mod arr;

mod allocator;
mod closure;
mod deque;
mod error;
mod host;
mod limits;
mod memory;
mod object;
mod output;
mod program;
mod run;
mod stack;
mod value;
mod view;
mod world;

#[doc(hidden)]
pub mod efun;
#[cfg(feature = "macros")]
#[doc(hidden)]
pub mod inline;
#[doc(hidden)]
pub mod lpc;
#[doc(hidden)]
pub mod support;

pub use closure::Closure;
pub use error::{Error, Result};
pub use host::{DefaultHost, Host};
pub use limits::Limits;
#[cfg(feature = "macros")]
pub use lpc_macros::{include_lpc, lpc};
pub use object::Object;
pub use program::Program;
pub use value::{Array, Bytes, Mapping, QuotedArray, Str, Struct, Symbol, Value};
pub use view::{ArrayArg, List};
pub use world::World;
