//! What Rust's arrays and vectors may hold to become LPC arrays.

use super::{Array, Items, Str, Value};
use crate::base::deque::Deque;

/// The element of a typed array: `i64`, `f64`, `Str`, `Value`, or a vector of elements.
pub trait Element: Clone + Default + Into<Value> {
    /// Moves the items into a shared array.
    fn into_array(items: Deque<Self>) -> Array {
        Value::into_array(items.into_iter().map(Self::into).collect())
    }

    /// The shared array for `({ a, b, c })`.
    #[inline]
    fn literal<const N: usize>(items: [Self; N]) -> Array {
        Self::into_array(items.into())
    }
}

impl Element for i64 {
    #[inline]
    fn into_array(items: Deque<Self>) -> Array {
        Array::from_items(Items::Ints(items))
    }
}

impl Element for f64 {
    #[inline]
    fn into_array(items: Deque<Self>) -> Array {
        Array::from_items(Items::Floats(items))
    }
}

impl Element for Str {}

/// An int that is 0 or 1.
#[doc(hidden)]
impl Element for bool {}

impl Element for Value {
    #[inline]
    fn into_array(items: Deque<Self>) -> Array {
        Array::from_items(Items::Values(items))
    }

    #[inline]
    fn literal<const N: usize>(items: [Self; N]) -> Array {
        Array::from_items(Items::numbers(&items).unwrap_or_else(|| Items::Values(items.into())))
    }
}

impl<T: Element> Element for Vec<T> {}
