//! The runtime for Rust generated from LPC and Arr.
//!
//! Typed code runs on plain `i64`, `f64`, `Vec` and slices. What cannot be typed is a [`Value`],
//! and whatever goes wrong in a script comes back as an [`Error`].
//!
//! Arrays, mappings, structs and closures are shared by reference count, so they belong to one
//! thread, and a cycle among them is freed only once the script breaks it.

pub mod arr;
pub mod driver;

mod base;
mod operations;
mod value;
mod view;
mod world;

#[doc(hidden)]
pub mod efun;
#[doc(hidden)]
pub mod lpc;
#[cfg(feature = "macros")]
#[doc(hidden)]
pub mod snippet;
#[doc(hidden)]
pub mod support;

pub use base::error::{CallStack, Error, ErrorKind, Result, StackFrame};
pub use base::limits::Limits;
#[cfg(feature = "macros")]
pub use lpc_macros::{include_lpc, lpc};
pub use value::{
    Array, Bytes, Coroutine, LpcType, Mapping, QuotedArray, Str, Struct, Symbol, Value,
};
pub use view::{ArrayArg, List};
pub use world::World;
pub use world::closure::Closure;
pub use world::host::{DefaultHost, Host};
pub use world::object::Object;
pub use world::program::Program;
