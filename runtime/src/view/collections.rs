//! Arrays and mappings as Rust's collections: iterating over them, and making them.

use std::collections::{BTreeMap, HashMap};
use std::vec;

use crate::value::Element;
use crate::{Array, Limits, Mapping, Value};

impl Element for String {}

impl Element for &str {}

impl IntoIterator for Array {
    type Item = Value;
    type IntoIter = vec::IntoIter<Value>;

    fn into_iter(self) -> Self::IntoIter {
        self.into_vec().into_iter()
    }
}

/// Gives the items that the array has now. [`Array::iter`] needs no copy of them.
impl IntoIterator for &Array {
    type Item = Value;
    type IntoIter = vec::IntoIter<Value>;

    fn into_iter(self) -> Self::IntoIter {
        self.to_vec().into_iter()
    }
}

impl Mapping {
    /// Each key with its first value, which is 0 if there is none. Later changes do not show.
    pub fn iter(&self) -> vec::IntoIter<(Value, Value)> {
        let mut values = self.values(0).into_iter();
        let entries = self.keys().into_iter().map(|key| (key, values.next().unwrap_or_default()));
        Vec::from_iter(entries).into_iter()
    }
}

impl IntoIterator for Mapping {
    type Item = (Value, Value);
    type IntoIter = vec::IntoIter<Self::Item>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl IntoIterator for &Mapping {
    type Item = (Value, Value);
    type IntoIter = vec::IntoIter<Self::Item>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

/// The [`Limits`] are for scripts, and do not hold here.
///
/// # Panics
///
/// If memory runs out.
impl<K: Into<Value>, V: Into<Value>> FromIterator<(K, V)> for Mapping {
    fn from_iter<I: IntoIterator<Item = (K, V)>>(entries: I) -> Self {
        // The iterator may run scripts, so it ends before the limit is lifted.
        let cells = entries.into_iter().flat_map(|(key, value)| [key.into(), value.into()]);
        let (cells, limits) = (Vec::from_iter(cells), Limits::current());
        Limits { mapping_size: usize::MAX, ..limits }.apply();
        let mapping = Self::from_rows(1, cells);
        limits.apply();
        mapping.expect("there is memory for the mapping")
    }
}

impl<K: Into<Value>, V: Into<Value>, const N: usize> From<[(K, V); N]> for Mapping {
    fn from(entries: [(K, V); N]) -> Self {
        Self::from_iter(entries)
    }
}

macro_rules! from_maps {
    ($([$($generics:tt)*] $map:ty;)*) => {$(
        impl<K: Into<Value>, V: Into<Value>, $($generics)*> From<$map> for Mapping {
            fn from(map: $map) -> Self {
                Self::from_iter(map)
            }
        }

        impl<K: Into<Value>, V: Into<Value>, $($generics)*> From<$map> for Value {
            fn from(map: $map) -> Self {
                Mapping::from(map).into()
            }
        }
    )*};
}

from_maps! {
    [] BTreeMap<K, V>;
    [S] HashMap<K, V, S>;
}

/// Makes an array.
impl<T: Into<Value>> FromIterator<T> for Value {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        Array::from_iter(items).into()
    }
}
