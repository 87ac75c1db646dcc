//! `TryFrom` for the types that a value can become.

use std::collections::{BTreeMap, HashMap};
use std::hash::{BuildHasher, Hash};

use super::FromValue;
use crate::{Array, Bytes, Closure, Error, List, Mapping, Object, Result, Str, Value};

macro_rules! conversions {
    ($([$($generics:tt)*] $type:ty;)*) => {$(
        impl<$($generics)*> TryFrom<Value> for $type {
            type Error = Error;

            fn try_from(value: Value) -> Result<Self> {
                Self::from_value(value)
            }
        }
    )*};
}

conversions! {
    [] i64;
    [] f64;
    [] String;
    [] Str;
    [] Bytes;
    [] Array;
    [] Mapping;
    [] Closure;
    [] Object;
    [T: FromValue] Vec<T>;
    [T: FromValue] List<T>;
    [K: FromValue + Ord, V: FromValue] BTreeMap<K, V>;
    [K: FromValue + Eq + Hash, V: FromValue, S: BuildHasher + Default] HashMap<K, V, S>;
}

impl<K: FromValue + Ord, V: FromValue> FromValue for BTreeMap<K, V> {
    fn from_value(value: Value) -> Result<Self> {
        entries(value)
    }
}

impl<K, V, S> FromValue for HashMap<K, V, S>
where
    K: FromValue + Eq + Hash,
    V: FromValue,
    S: BuildHasher + Default,
{
    fn from_value(value: Value) -> Result<Self> {
        entries(value)
    }
}

fn entries<K: FromValue, V: FromValue, M: FromIterator<(K, V)>>(value: Value) -> Result<M> {
    let mapping = Mapping::from_value(value)?;
    let width = mapping.width();
    if width != 1 {
        return Err(Error::new(format!(
            "Expected a mapping of width 1, got one of width {width}."
        )));
    }
    mapping.iter().map(|(key, value)| Ok((K::from_value(key)?, V::from_value(value)?))).collect()
}
