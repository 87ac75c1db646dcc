//! Types as they are written.

use super::{Expr, Name};
use crate::Span;

#[derive(Clone, Debug)]
pub struct Type {
    pub kind: TypeKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum TypeKind {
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
    /// `object`, or `object "/path"`.
    Object(Option<String>),
    /// `lwobject`, or `lwobject "/path"`.
    LwObject(Option<String>),
    /// `lpctype`
    LpcType,
    /// `struct Name`, where the name may start with `::`, `efun::` or `sefun::`. `None` is `struct mixed`.
    Struct(Option<Name>),
    /// `item *`
    Array(Box<Type>),
    /// `a|b`, with or without angle brackets.
    Union(Vec<Type>),
}

/// A type as a value.
#[derive(Clone, Debug)]
pub enum TypeValue {
    /// `[int|string]`
    Literal(Type),
    /// `decltype(expression)`
    Of(Box<Expr>),
}
