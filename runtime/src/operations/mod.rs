//! LPC's operators, selections and assignments, on values and on typed arrays.

pub(crate) mod arguments;
mod borrowed_loop;
mod borrowed_row;
pub(crate) mod checked;
pub(crate) mod concat;
pub mod coroutine;
mod each;
pub mod float;
pub(crate) mod indexed;
pub mod int;
pub mod kernels;
mod members;
pub(crate) mod narrow;
mod operand;
pub mod operators;
mod place;
pub(crate) mod position;
mod read;
mod semantics;
pub mod table;
pub(crate) mod update;
mod var;
pub(crate) mod write;

pub use crate::value::{Member, Reference, Referent, StructType, Type, Var};
pub use kernels::Item;
pub use operand::Operand;
pub use operators::Op;
pub use place::{Place, Root};
pub use position::{Back, Bound, Counted, Origin, Position, Signed};
pub use semantics::Semantics;
