//! The names that generated code gets under both semantics.

pub use super::checked::checked;
pub use super::concat::concat;
pub use super::kernels::{Growing, Sequence};
pub use super::narrow::{Label, value_of};
pub use super::objects::*;
pub use super::{Back, Op, Place, Reference, Signed, StructType, Type, Var, float, int, table};
pub use crate::efun::{self, text};
pub use crate::support::*;
pub use crate::{Array, Bytes, Closure, Mapping, Object, QuotedArray, Str, Struct, Symbol, Value};
