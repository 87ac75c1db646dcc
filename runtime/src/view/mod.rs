//! How Rust callers pass arrays to scripts and get them back.

mod array_arg;
mod from_value;
mod list;

pub use array_arg::{ArrayArg, ItemArg};
pub use from_value::FromValue;
pub use list::List;
