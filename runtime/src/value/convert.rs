//! Making values from Rust's types.

use super::{
    Array, Bytes, Closure, Coroutine, Element, LpcType, Mapping, Object, QuotedArray, Reference,
    Str, Struct, Symbol, Value,
};
use crate::base::deque::Deque;

macro_rules! conversions {
    ($($variant:ident: $($type:ty),*;)*) => {$($(
        impl From<$type> for Value {
            #[inline]
            fn from(content: $type) -> Self {
                Self::$variant(content.into())
            }
        }
    )*)*};
}

// No other integer type converts, so that a literal needs no suffix.
conversions! {
    Int: i64, bool;
    Float: f64;
    String: Str, &str, String;
    Bytes: Bytes, &[u8];
    Array: Array;
    Mapping: Mapping;
    Closure: Closure;
    Object: Object;
    Struct: Struct;
    Symbol: Symbol;
    QuotedArray: QuotedArray;
    Type: LpcType;
    Coroutine: Coroutine;
    Reference: Reference;
}

macro_rules! conversions_by_clone {
    ($($type:ty),*) => {$(
        impl From<&$type> for Value {
            #[inline]
            fn from(content: &$type) -> Self {
                content.clone().into()
            }
        }
    )*};
}

conversions_by_clone!(Value, Str, Array, Mapping, Closure, Object);

impl From<()> for Value {
    #[inline]
    fn from((): ()) -> Self {
        Self::ZERO
    }
}

/// `None` is 0.
impl<T: Into<Value>> From<Option<T>> for Value {
    #[inline]
    fn from(content: Option<T>) -> Self {
        content.map_or(Self::ZERO, T::into)
    }
}

impl<T: Element> From<Vec<T>> for Value {
    #[inline]
    fn from(items: Vec<T>) -> Self {
        Self::Array(items.into())
    }
}

impl<T: Element> From<Deque<T>> for Value {
    #[inline]
    fn from(items: Deque<T>) -> Self {
        Self::Array(items.into())
    }
}

impl<T: Element> From<&[T]> for Value {
    fn from(items: &[T]) -> Self {
        Self::Array(items.into())
    }
}

impl<T: Element, const N: usize> From<[T; N]> for Value {
    #[inline]
    fn from(items: [T; N]) -> Self {
        Self::Array(items.into())
    }
}
