//! Array results.

use std::fmt;
use std::ops::{Deref, DerefMut};

use super::FromValue;
use crate::base::deque::Deque;
use crate::operations::Item;
use crate::{Array, Result, Value};

/// The array that a script's function gave. It is a slice, compares with Rust's arrays and
/// vectors, and becomes a `Vec` without a copy.
///
/// It has its own items: if the script still shares the array, they were copied.
///
/// ```
/// use lpc_runtime::{List, Value};
///
/// let coins: List<i64> = Value::from([50, 10, 1]).try_into()?;
/// assert_eq!(coins, [50, 10, 1]);
/// assert_eq!(coins.iter().sum::<i64>(), 61);
/// # Ok::<(), lpc_runtime::Error>(())
/// ```
#[derive(Clone, Default)]
pub struct List<T> {
    items: Vec<T>,
    is_zero: bool,
}

impl<T> List<T> {
    /// Whether the script gave 0 instead of an array. The list is then empty.
    pub fn is_zero(&self) -> bool {
        self.is_zero
    }

    /// The items.
    pub fn into_vec(self) -> Vec<T> {
        self.items
    }
}

impl<T: FromValue> FromValue for List<T> {
    fn from_value(value: Value) -> Result<Self> {
        let items = Option::<Vec<T>>::from_value(value)?;
        Ok(Self { is_zero: items.is_none(), items: items.unwrap_or_default() })
    }
}

impl<T> From<Vec<T>> for List<T> {
    fn from(items: Vec<T>) -> Self {
        Self { items, is_zero: false }
    }
}

impl<T> From<Deque<T>> for List<T> {
    fn from(items: Deque<T>) -> Self {
        Vec::from(items).into()
    }
}

impl<T, const N: usize> From<[T; N]> for List<T> {
    fn from(items: [T; N]) -> Self {
        Vec::from(items).into()
    }
}

impl<T> FromIterator<T> for List<T> {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        Vec::from_iter(items).into()
    }
}

impl<T> From<List<T>> for Vec<T> {
    fn from(list: List<T>) -> Self {
        list.items
    }
}

impl<T: Item> From<List<T>> for Array {
    fn from(list: List<T>) -> Self {
        list.items.into()
    }
}

impl<T: Item> From<List<T>> for Value {
    fn from(list: List<T>) -> Self {
        if list.is_zero { Self::ZERO } else { list.items.into() }
    }
}

impl<T> Deref for List<T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        &self.items
    }
}

impl<T> DerefMut for List<T> {
    fn deref_mut(&mut self) -> &mut [T] {
        &mut self.items
    }
}

impl<T> AsRef<[T]> for List<T> {
    fn as_ref(&self) -> &[T] {
        self
    }
}

impl<T> IntoIterator for List<T> {
    type Item = T;
    type IntoIter = std::vec::IntoIter<T>;

    fn into_iter(self) -> Self::IntoIter {
        self.items.into_iter()
    }
}

impl<'a, T> IntoIterator for &'a List<T> {
    type Item = &'a T;
    type IntoIter = std::slice::Iter<'a, T>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl<T: fmt::Debug> fmt::Debug for List<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_zero { f.write_str("0") } else { self.items.fmt(f) }
    }
}

macro_rules! comparisons {
    ($([$($generics:tt)*] $left:ty, $right:ty;)*) => {$(
        impl<T: PartialEq<U>, U, $($generics)*> PartialEq<$right> for $left {
            fn eq(&self, other: &$right) -> bool {
                self[..] == other[..]
            }
        }
    )*};
}

comparisons! {
    [] List<T>, List<U>;
    [] List<T>, Vec<U>;
    [] List<T>, [U];
    [] List<T>, &[U];
    [const N: usize] List<T>, [U; N];
    [const N: usize] List<T>, &[U; N];
    [] Vec<T>, List<U>;
    [const N: usize] [T; N], List<U>;
}

impl<T: Eq> Eq for List<T> {}
