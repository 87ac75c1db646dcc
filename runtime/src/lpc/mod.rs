//! LPC's operations, for generated code.

mod item;
mod reference;
mod var;

pub use crate::value::{Member, StructType, Type};
pub use item::Item;
pub use reference::Reference;
pub use var::Var;
