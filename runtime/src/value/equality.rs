//! When values are equal, and when they are the same key or member.

use super::{Array, Value};
use crate::base::hash::hash;

impl Value {
    /// Whether the two count as one item of an array: as `==`, except that `1` is not `1.0`.
    #[inline]
    pub(crate) fn is_same(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Int(left), Self::Int(right)) => left == right,
            (Self::String(left), Self::String(right)) => left == right,
            _ => self.plain().is_identical(&other.plain()),
        }
    }

    /// As `is_same`, for values that are [`plain`](Self::plain).
    pub(crate) fn is_identical(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Int(left), Self::Int(right)) => left == right,
            (Self::Float(left), Self::Float(right)) => left == right,
            (Self::String(left), Self::String(right)) => left == right,
            (Self::Bytes(left), Self::Bytes(right)) => left == right,
            (Self::Array(left), Self::Array(right)) => left == right,
            (Self::Mapping(left), Self::Mapping(right)) => left == right,
            (Self::Closure(left), Self::Closure(right)) => left == right,
            (Self::Object(left), Self::Object(right)) => left == right,
            (Self::Struct(left), Self::Struct(right)) => left == right,
            (Self::Symbol(left), Self::Symbol(right)) => left == right,
            (Self::QuotedArray(left), Self::QuotedArray(right)) => left == right,
            (Self::Type(left), Self::Type(right)) => left == right,
            (Self::Coroutine(left), Self::Coroutine(right)) => left == right,
            _ => false,
        }
    }

    /// A hash that agrees with `is_identical`. Destructing an object does not change it.
    #[inline]
    pub(crate) fn key_hash(&self) -> u64 {
        match self {
            Self::Int(number) => hash(number),
            Self::String(text) => text.key_hash(),
            _ => self.other_key_hash(),
        }
    }

    fn other_key_hash(&self) -> u64 {
        match self {
            Self::Int(_) | Self::String(_) => self.key_hash(),
            // Adding zero turns -0.0 into 0.0, which it equals.
            Self::Float(number) => hash((number + 0.0).to_bits()),
            Self::Bytes(bytes) => hash(bytes),
            Self::Array(array) => hash(array.address()),
            Self::Mapping(mapping) => hash(mapping.address()),
            Self::Closure(closure) => hash(closure),
            Self::Object(object) => hash(object.address()),
            Self::Struct(fields) => hash(fields.address()),
            Self::Symbol(symbol) => hash(symbol),
            Self::QuotedArray(quoted) => hash(quoted.array().address()),
            Self::Type(lpc_type) => hash(lpc_type),
            Self::Coroutine(coroutine) => hash(coroutine.address()),
            Self::Reference(reference) => reference.get().key_hash(),
        }
    }

    fn equals_other(&self, other: &Self) -> bool {
        match (&*self.plain(), &*other.plain()) {
            (Self::Int(int), Self::Float(float)) | (Self::Float(float), Self::Int(int)) => {
                *int as f64 == *float
            }
            (left, right) => left.is_identical(right),
        }
    }
}

impl PartialEq for Value {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Int(left), Self::Int(right)) => left == right,
            (Self::String(left), Self::String(right)) => left == right,
            _ => self.equals_other(other),
        }
    }
}

impl PartialEq<i64> for Value {
    #[inline]
    fn eq(&self, other: &i64) -> bool {
        if let Self::Int(number) = self { number == other } else { *self == Self::Int(*other) }
    }
}

impl PartialEq<f64> for Value {
    fn eq(&self, other: &f64) -> bool {
        *self == Self::Float(*other)
    }
}

impl PartialEq<&str> for Value {
    #[inline]
    fn eq(&self, other: &&str) -> bool {
        self.as_str() == Some(other)
    }
}

impl<T, const N: usize> PartialEq<[T; N]> for Value
where
    Self: PartialEq<T>,
{
    fn eq(&self, other: &[T; N]) -> bool {
        self.as_array().is_some_and(|array| <Array as PartialEq<[T]>>::eq(array, other))
    }
}

impl<T> PartialEq<Vec<T>> for Value
where
    Self: PartialEq<T>,
{
    fn eq(&self, other: &Vec<T>) -> bool {
        self.as_array().is_some_and(|array| <Array as PartialEq<[T]>>::eq(array, other))
    }
}
