//! How Rust callers pass values to scripts and get them back.

mod array_arg;
mod collections;
mod display;
mod from_value;
mod list;
#[cfg(feature = "serde")]
mod serde;
mod try_from;

pub use array_arg::{ArrayArg, ItemArg};
pub use from_value::FromValue;
pub use list::List;
