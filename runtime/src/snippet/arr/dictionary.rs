//! The Rust types that Arr takes for dictionaries.

use std::borrow::Borrow;
use std::collections::{BTreeMap, HashMap};
use std::hash::{BuildHasher, Hash};

use crate::arr::Dict;
use crate::{Error, Result};

#[diagnostic::on_unimplemented(
    message = "a dictionary is needed here, not `{Self}`",
    label = "not a dictionary",
    note = "a `HashMap` and a `BTreeMap` are dictionaries too"
)]
pub trait Dictionary {
    type Key;
    type Value;

    fn count(&self) -> usize;

    fn entries(&self) -> impl Iterator<Item = (&Self::Key, &Self::Value)>;
}

#[diagnostic::on_unimplemented(
    message = "`{Self}` is no dictionary with keys of type `{Q}`",
    label = "cannot be looked up with this"
)]
pub trait Lookup<Q: ?Sized>: Dictionary {
    fn find(&self, key: &Q) -> Option<&Self::Value>;

    fn find_mut(&mut self, key: &Q) -> Option<&mut Self::Value>;

    fn take(&mut self, key: &Q) -> Option<Self::Value>;

    fn add(&mut self, key: Self::Key, value: Self::Value) -> Result<()>;
}

macro_rules! dictionaries {
    ($([$($generics:tt)*] $dictionary:ty, [$($key:tt)*], $add:expr;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<K, V, $($generics)*> Dictionary for $dictionary {
            type Key = K;
            type Value = V;

            fn count(&self) -> usize {
                self.len()
            }

            fn entries(&self) -> impl Iterator<Item = (&K, &V)> {
                self.iter()
            }
        }

        #[diagnostic::do_not_recommend]
        impl<K: Borrow<Q> + $($key)*, V, Q: $($key)* + ?Sized, $($generics)*> Lookup<Q> for $dictionary {
            fn find(&self, key: &Q) -> Option<&V> {
                self.get(key)
            }

            fn find_mut(&mut self, key: &Q) -> Option<&mut V> {
                self.get_mut(key)
            }

            fn take(&mut self, key: &Q) -> Option<V> {
                self.remove(key)
            }

            fn add(&mut self, key: K, value: V) -> Result<()> {
                $add(self, key, value)
            }
        }
    )*};
}

dictionaries! {
    [] Dict<K, V>, [Hash + Eq], Self::set;
    [S: BuildHasher] HashMap<K, V, S>, [Hash + Eq], |map, key, value| added(Self::insert(map, key, value));
    [] BTreeMap<K, V>, [Ord], |map, key, value| added(Self::insert(map, key, value));
}

fn added<V>(_replaced: Option<V>) -> Result<()> {
    Ok(())
}

#[inline]
pub(super) fn found<T>(value: Option<T>) -> Result<T> {
    value.ok_or_else(|| Error::new("the dictionary does not have this key"))
}
