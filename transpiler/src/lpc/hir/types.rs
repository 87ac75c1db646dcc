//! Types as a script declares them.

use std::sync::Arc;

use super::StructRef;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Type {
    /// Also what is undeclared or unknown.
    Mixed,
    Void,
    /// Also `status`.
    Int,
    Float,
    String,
    Bytes,
    Mapping,
    Closure,
    Symbol,
    QuotedArray,
    Object,
    LwObject,
    /// `None` is any struct.
    Struct(Option<StructRef>),
    Array(Arc<Type>),
    /// Two or more types, none of them `Mixed` or a union.
    Union(Arc<[Type]>),
}
