//! LPC's operations, for generated code.

mod arguments;
mod item;
mod objects;
mod reference;
mod var;

pub use crate::value::{Member, StructType, Type};
pub use item::Item;
pub use objects::*;
pub use reference::Reference;
pub use var::Var;
