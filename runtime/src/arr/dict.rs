//! Dictionaries.

use std::borrow::Borrow;
use std::fmt;
use std::hash::{BuildHasher, Hash, Hasher};

use foldhash::fast::{FixedState, RandomState};
use hashbrown::HashTable;

use super::{Show, show};
use crate::base::{limits, memory};
use crate::{Error, Result};

/// An Arr dictionary: a hash map that keeps its keys in the order of their insertion.
///
/// ```
/// use lpc_runtime::arr::Dict;
///
/// let mut ages = Dict::from([("ann".to_owned(), 31), ("bo".to_owned(), 7)]);
/// assert_eq!(ages.remove("ann"), Some(31));
/// assert_eq!(ages.get("bo"), Some(&7));
/// ```
#[derive(Clone)]
pub struct Dict<K, V> {
    /// A deleted entry leaves a hole, until half of them are holes.
    entries: Vec<Option<(K, V)>>,
    offsets: HashTable<u32>,
    hasher: RandomState,
}

impl<K, V> Dict<K, V> {
    /// An empty dictionary.
    pub fn new() -> Self {
        Self { entries: Vec::new(), offsets: HashTable::new(), hasher: RandomState::default() }
    }

    /// The number of keys.
    pub fn len(&self) -> usize {
        self.offsets.len()
    }

    /// Whether there are no keys.
    pub fn is_empty(&self) -> bool {
        self.offsets.is_empty()
    }

    /// The keys with their values, oldest first.
    pub fn iter(&self) -> <&Self as IntoIterator>::IntoIter {
        self.into_iter()
    }

    /// `#d`
    #[doc(hidden)]
    pub fn size(&self) -> i64 {
        self.len() as i64
    }
}

impl<K: Hash + Eq, V> Dict<K, V> {
    /// The value of `key`.
    #[inline]
    pub fn get<Q: Hash + Eq + ?Sized>(&self, key: &Q) -> Option<&V>
    where
        K: Borrow<Q>,
    {
        self.entries[self.find(key)?].as_ref().map(|(_, value)| value)
    }

    /// The value of `key`, to change it.
    #[inline]
    pub fn get_mut<Q: Hash + Eq + ?Sized>(&mut self, key: &Q) -> Option<&mut V>
    where
        K: Borrow<Q>,
    {
        let offset = self.find(key)?;
        self.entries[offset].as_mut().map(|(_, value)| value)
    }

    /// Whether `key` has a value.
    #[inline]
    pub fn has<Q: Hash + Eq + ?Sized>(&self, key: &Q) -> bool
    where
        K: Borrow<Q>,
    {
        self.find(key).is_some()
    }

    /// Gives `key` a value. A key that is there already keeps its place. Fails past the limit on
    /// mappings.
    #[inline]
    pub fn set(&mut self, key: K, value: V) -> Result<()> {
        match self.get_mut(&key) {
            Some(slot) => *slot = value,
            None => self.make_room().map(|()| self.add(key, value))?,
        }
        Ok(())
    }

    /// Takes `key` out, and gives its value.
    pub fn remove<Q: Hash + Eq + ?Sized>(&mut self, key: &Q) -> Option<V>
    where
        K: Borrow<Q>,
    {
        let is_key = |&offset: &u32| holds(&self.entries[offset as usize], key);
        let (offset, _) = self.offsets.find_entry(self.hasher.hash_one(key), is_key).ok()?.remove();
        let (_, value) = self.entries[offset as usize].take()?;
        if self.entries.len() > 2 * self.len() + 8 {
            *self = std::mem::take(self).into_iter().collect();
        }
        Some(value)
    }

    #[inline]
    fn find<Q: Hash + Eq + ?Sized>(&self, key: &Q) -> Option<usize>
    where
        K: Borrow<Q>,
    {
        let is_key = |&offset: &u32| holds(&self.entries[offset as usize], key);
        self.offsets.find(self.hasher.hash_one(key), is_key).map(|&offset| offset as usize)
    }

    fn make_room(&mut self) -> Result<()> {
        limits::check_mapping_size(2 * (self.len() + 1))?;
        memory::try_reserve(&mut self.entries, 1)?;
        let rehash = rehash(&self.entries, &self.hasher);
        memory::attempt(|| self.offsets.try_reserve(1, rehash))
    }

    /// Adds a key that is not there yet.
    fn add(&mut self, key: K, value: V) {
        let (hash, offset) = (self.hasher.hash_one(&key), self.entries.len() as u32);
        self.entries.push(Some((key, value)));
        self.offsets.insert_unique(hash, offset, rehash(&self.entries, &self.hasher));
    }
}

#[inline]
fn holds<K: Borrow<Q>, V, Q: Eq + ?Sized>(entry: &Option<(K, V)>, wanted: &Q) -> bool {
    entry.as_ref().is_some_and(|(key, _)| key.borrow() == wanted)
}

fn rehash<K: Hash, V>(entries: &[Option<(K, V)>], hasher: &RandomState) -> impl Fn(&u32) -> u64 {
    |&offset| entries[offset as usize].as_ref().map_or(0, |(key, _)| hasher.hash_one(key))
}

/// The forms of Arr, for which a missing key is an error.
#[doc(hidden)]
impl<K: Hash + Eq, V> Dict<K, V> {
    /// `d#k`
    #[inline]
    pub fn item<Q: Hash + Eq + Show + ?Sized>(&self, key: &Q) -> Result<&V>
    where
        K: Borrow<Q>,
    {
        self.get(key).ok_or_else(|| missing(key))
    }

    /// `d#k` on the way to the target of an assignment
    #[inline]
    pub fn item_mut<Q: Hash + Eq + Show + ?Sized>(&mut self, key: &Q) -> Result<&mut V>
    where
        K: Borrow<Q>,
    {
        self.get_mut(key).ok_or_else(|| missing(key))
    }

    /// `delete d#k`
    pub fn delete<Q: Hash + Eq + Show + ?Sized>(&mut self, key: &Q) -> Result<V>
    where
        K: Borrow<Q>,
    {
        self.remove(key).ok_or_else(|| missing(key))
    }

    /// `d#k = v`, which copies the key only if it is new
    #[inline]
    pub fn set_borrowed<Q>(&mut self, key: &Q, value: V) -> Result<()>
    where
        Q: Hash + Eq + ToOwned<Owned = K> + ?Sized,
        K: Borrow<Q>,
    {
        match self.get_mut(key) {
            Some(slot) => *slot = value,
            None => self.make_room().map(|()| self.add(key.to_owned(), value))?,
        }
        Ok(())
    }
}

#[cold]
#[inline(never)]
fn missing(key: &(impl Show + ?Sized)) -> Error {
    Error::new(format!("the dictionary has no key {}", show::quoted(key)))
}

impl<K, V> Default for Dict<K, V> {
    fn default() -> Self {
        Self::new()
    }
}

impl<K: fmt::Debug, V: fmt::Debug> fmt::Debug for Dict<K, V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map().entries(self).finish()
    }
}

/// The order of the keys does not count.
impl<K: Hash + Eq, V: PartialEq> PartialEq for Dict<K, V> {
    fn eq(&self, other: &Self) -> bool {
        self.len() == other.len() && self.iter().all(|(key, value)| other.get(key) == Some(value))
    }
}

impl<K: Hash + Eq, V: Eq> Eq for Dict<K, V> {}

impl<K: Hash, V: Hash> Hash for Dict<K, V> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        let hashes = self.iter().map(|entry| FixedState::default().hash_one(entry));
        state.write_u64(hashes.fold(0, u64::wrapping_add));
    }
}

/// Of two equal keys, the first gives the place and the last the value.
impl<K: Hash + Eq, V> FromIterator<(K, V)> for Dict<K, V> {
    fn from_iter<I: IntoIterator<Item = (K, V)>>(entries: I) -> Self {
        let mut dict = Self::new();
        for (key, value) in entries {
            match dict.get_mut(&key) {
                Some(slot) => *slot = value,
                None => dict.add(key, value),
            }
        }
        dict
    }
}

impl<K: Hash + Eq, V, const N: usize> From<[(K, V); N]> for Dict<K, V> {
    fn from(entries: [(K, V); N]) -> Self {
        Self::from_iter(entries)
    }
}

impl<K, V> IntoIterator for Dict<K, V> {
    type Item = (K, V);
    type IntoIter = IntoIter<K, V>;

    fn into_iter(self) -> Self::IntoIter {
        IntoIter(self.entries.into_iter())
    }
}

impl<'a, K, V> IntoIterator for &'a Dict<K, V> {
    type Item = (&'a K, &'a V);
    type IntoIter = Iter<'a, K, V>;

    fn into_iter(self) -> Self::IntoIter {
        Iter(self.entries.iter())
    }
}

/// The entries of a [`Dict`].
pub struct IntoIter<K, V>(std::vec::IntoIter<Option<(K, V)>>);

impl<K, V> Iterator for IntoIter<K, V> {
    type Item = (K, V);

    fn next(&mut self) -> Option<(K, V)> {
        self.0.find_map(|entry| entry)
    }
}

/// The entries of a borrowed [`Dict`].
pub struct Iter<'a, K, V>(std::slice::Iter<'a, Option<(K, V)>>);

impl<'a, K, V> Iterator for Iter<'a, K, V> {
    type Item = (&'a K, &'a V);

    fn next(&mut self) -> Option<Self::Item> {
        self.0.find_map(|entry| entry.as_ref().map(|(key, value)| (key, value)))
    }
}
