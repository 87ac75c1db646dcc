//! LPC's operations, for generated code, which imports all of [`manual`] or of [`ldmud`].

mod arguments;
mod checked;
mod concat;
mod each;
pub mod float;
mod indexed;
pub mod int;
pub mod kernels;
mod lent;
mod members;
mod narrow;
mod objects;
mod operand;
pub mod operators;
mod place;
pub(crate) mod position;
mod prelude;
mod read;
mod record;
mod semantics;
pub mod table;
mod update;
mod var;
mod write;

pub use crate::value::{Member, StructType, Type};
pub use kernels::Item;
pub use objects::*;
pub use operand::Operand;
pub use operators::Op;
pub use place::{Place, Reference, Root};
pub use position::{Back, Bound, Counted, Origin, Position, Signed};
pub use semantics::{Semantics, ldmud, manual};
pub use var::Var;
