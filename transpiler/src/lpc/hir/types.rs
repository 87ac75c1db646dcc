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
    Coroutine,
    Symbol,
    QuotedArray,
    /// The type of `[int]`.
    LpcType,
    Object,
    LwObject,
    /// `object "/std/room"`: one whose program is that, or inherits it.
    NamedObject(Arc<str>),
    NamedLwObject(Arc<str>),
    /// `None` is any struct.
    Struct(Option<StructRef>),
    Array(Arc<Type>),
    /// Two or more types, none of them `Mixed` or a union.
    Union(Arc<[Type]>),
}
