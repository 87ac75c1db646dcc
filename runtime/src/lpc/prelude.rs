//! The names that generated code gets under both semantics.

pub use std::rc::Rc;

pub use super::fields::Distant;
pub use super::objects::*;
pub use crate::efun::{self, text};
pub use crate::operations::checked::checked;
pub use crate::operations::concat::concat;
pub use crate::operations::kernels::{Growing, Sequence};
pub use crate::operations::narrow::{Label, value_of};
pub use crate::operations::{
    Back, Op, Place, Reference, Signed, StructType, Type, Var, coroutine, float, int, table,
};
pub use crate::support::*;
pub use crate::value::{Caller, ReferenceRequest};
pub use crate::{
    Array, Bytes, Closure, Coroutine, LpcType, Mapping, Object, QuotedArray, Str, Struct, Symbol,
    Value,
};

// A script's struct may take the name of a trait, whose methods must stay in reach.
pub use super::objects::{ArgumentList as _, ArrayArg as _, Field as _, FromValue as _};
pub use crate::operations::kernels::{Growing as _, Sequence as _};
pub use crate::support::Locate as _;
