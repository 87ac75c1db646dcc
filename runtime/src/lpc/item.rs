//! What a typed array can hold.

use crate::deque::Deque;
use crate::value::Items;
use crate::{Array, Str, Value};

/// The item of a typed array: `i64`, `f64`, `Str`, `Value`, or a vector of items.
pub trait Item: Clone + Default + Into<Value> {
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

impl Item for i64 {
    #[inline]
    fn into_array(items: Deque<Self>) -> Array {
        Array::from_items(Items::Ints(items))
    }
}

impl Item for f64 {
    #[inline]
    fn into_array(items: Deque<Self>) -> Array {
        Array::from_items(Items::Floats(items))
    }
}

impl Item for Str {}

impl Item for Value {
    #[inline]
    fn into_array(items: Deque<Self>) -> Array {
        Array::from_items(Items::Values(items))
    }

    #[inline]
    fn literal<const N: usize>(items: [Self; N]) -> Array {
        Array::from_items(Items::numbers(&items).unwrap_or_else(|| Items::Values(items.into())))
    }
}

impl<T: Item> Item for Vec<T> {}
