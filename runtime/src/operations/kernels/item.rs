//! Searching and comparing the items of typed arrays.

use super::{int_sets, sets};
use crate::operations::Operand;
use crate::value::Element;
use crate::{Result, Str, Value};

/// An element of a typed array, as `member` and the set operators see it.
pub trait Item: Element {
    /// Whether `member` and the set operators take the two for one item.
    fn is_same_item(&self, other: &Self) -> bool;

    /// A hash that agrees with [`is_same_item`](Self::is_same_item).
    fn item_hash(&self) -> u64;

    /// The order of the manual's `&`: numbers ascending, strings ascending, then the rest.
    fn sorts_after(&self, other: &Self) -> bool;

    /// The index of the first of `items` that is `item`.
    #[inline]
    fn position(items: &[Self], item: &Self) -> Option<usize> {
        items.iter().position(|other| item.is_same_item(other))
    }

    /// Appends to `out` the `items` that are in `set`, or those that are not.
    fn select(items: &[Self], set: &[Self], are_in: bool, out: &mut Vec<Self>) -> Result<()> {
        sets::select(items, set, are_in, out)
    }

    /// Fills the empty `out` with each item as often as both sides have it, sorted.
    fn sorted_common(left: &[Self], right: &[Self], out: &mut Vec<Self>) -> Result<()> {
        sets::sorted_common(left, right, out)
    }
}

/// The methods of an item that Rust compares as LPC does.
macro_rules! compared_natively {
    (|$item:ident| $hash:expr) => {
        #[inline]
        fn is_same_item(&self, other: &Self) -> bool {
            self == other
        }

        #[inline]
        fn item_hash(&self) -> u64 {
            let $item = self;
            $hash
        }

        #[inline]
        fn sorts_after(&self, other: &Self) -> bool {
            self > other
        }
    };
}

impl Item for i64 {
    compared_natively!(|number| number.with_value(Value::key_hash));

    #[inline]
    fn position(items: &[Self], item: &Self) -> Option<usize> {
        int_sets::position(items, *item)
    }

    #[inline]
    fn select(items: &[Self], set: &[Self], are_in: bool, out: &mut Vec<Self>) -> Result<()> {
        int_sets::select(items, set, are_in, out)
    }

    #[inline]
    fn sorted_common(left: &[Self], right: &[Self], out: &mut Vec<Self>) -> Result<()> {
        int_sets::sorted_common(left, right, out)
    }
}

impl Item for f64 {
    compared_natively!(|number| number.with_value(Value::key_hash));
}

impl Item for bool {
    compared_natively!(|flag| i64::from(*flag).item_hash());
}

impl Item for Str {
    compared_natively!(|text| text.key_hash());
}

impl Item for Value {
    #[inline]
    fn is_same_item(&self, other: &Self) -> bool {
        self.is_same(other)
    }

    #[inline]
    fn item_hash(&self) -> u64 {
        self.plain().key_hash()
    }

    #[inline]
    fn position(items: &[Self], item: &Self) -> Option<usize> {
        match item {
            Self::String(text) => items.iter().position(|other| match other {
                Self::String(other) => other == text,
                _ => other.is_reference() && item.is_same(other),
            }),
            _ => items.iter().position(|other| item.is_same(other)),
        }
    }

    fn sorts_after(&self, other: &Self) -> bool {
        match (&*self.plain(), &*other.plain()) {
            (Self::Int(left), Self::Int(right)) => left > right,
            (Self::Int(left), Self::Float(right)) => *left as f64 > *right,
            (Self::Float(left), Self::Int(right)) => *left > *right as f64,
            (Self::Float(left), Self::Float(right)) => left > right,
            (Self::String(left), Self::String(right)) => left > right,
            (Self::Int(_) | Self::Float(_), _) => false,
            (_, Self::Int(_) | Self::Float(_) | Self::String(_)) => true,
            _ => false,
        }
    }
}

/// Arrays compare by identity, and a vector has one owner: only empty ones are ever the same.
impl<T: Item> Item for Vec<T> {
    fn is_same_item(&self, other: &Self) -> bool {
        self.is_empty() && other.is_empty() || std::ptr::eq(self, other)
    }

    fn item_hash(&self) -> u64 {
        let address = if self.is_empty() { 0 } else { self.as_ptr().addr() };
        (address as i64).item_hash()
    }

    fn sorts_after(&self, _: &Self) -> bool {
        false
    }
}
