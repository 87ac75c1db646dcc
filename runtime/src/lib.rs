//! The runtime for Rust generated from LPC and Arr.
//!
//! Typed code runs on plain `i64`, `f64`, `Vec` and slices. What cannot be typed is a [`Value`],
//! and whatever goes wrong in a script comes back as an [`Error`].
//!
//! Arrays, mappings, structs and closures are shared by reference count, so they belong to one
//! thread, and a cycle among them is freed only once the script breaks it.
//!
//! ```
//! use std::collections::BTreeMap;
//!
//! lpc_runtime::lpc! {
//!     mapping tally(string *words) {
//!         mapping counts = ([]);
//!         foreach (string word : words) counts[word]++;
//!         return counts;
//!     }
//! }
//!
//! fn main() -> lpc_runtime::Result<()> {
//!     let counts = lpc_runtime::Value::from(tally(&["orc", "elf", "orc"])?);
//!     assert_eq!(counts.to_string(), r#"([ "orc": 2, "elf": 1 ])"#);
//!     let counts: BTreeMap<String, i64> = counts.try_into()?;
//!     assert_eq!(counts["orc"], 2);
//!     Ok(())
//! }
//! ```
//!
//! Values convert to Rust's types with `TryFrom`, and from them with `From` and `collect`. With the
//! feature `serde`, they are `Serialize` and `Deserialize`.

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
