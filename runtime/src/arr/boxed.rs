//! Static arrays that are too large for the stack.

use std::borrow::Borrow;
use std::ops::{Deref, DerefMut};

use crate::base::memory;
use crate::{Error, Result};

/// A static array of more than 64 KiB: a `Box<[T; N]>` that is made and cloned without passing
/// through the stack.
///
/// ```
/// use lpc_runtime::arr::Boxed;
///
/// let mut table = Boxed::<i64, 1_000_000>::filled(0)?;
/// table[999_999] = 7;
/// let plain: Box<[i64; 1_000_000]> = table.into();
/// assert_eq!(plain.last(), Some(&7));
/// # Ok::<(), lpc_runtime::Error>(())
/// ```
#[derive(Debug, PartialEq, Eq, PartialOrd, Hash)]
pub struct Boxed<T, const N: usize>(Box<[T; N]>);

impl<T: Clone, const N: usize> Boxed<T, N> {
    /// `N` copies of `item`, or an error if there is no memory for them.
    pub fn filled(item: T) -> Result<Self> {
        // `vec!` gets zeros from the system without touching them, but cannot fail: so ask first.
        drop(std::hint::black_box(memory::try_vec::<T>(N)?));
        Self::try_from(vec![item; N])
    }
}

/// Fails unless there are exactly `N` items.
impl<T, const N: usize> TryFrom<Vec<T>> for Boxed<T, N> {
    type Error = Error;

    fn try_from(items: Vec<T>) -> Result<Self> {
        let len = items.len();
        let misfit = |_| Error::new(format!("an array of length {len} is no static array of {N}"));
        items.try_into().map(Self).map_err(misfit)
    }
}

impl<T: Clone, const N: usize> Clone for Boxed<T, N> {
    fn clone(&self) -> Self {
        Self::try_from(self.to_vec()).expect("a copy has the length of its original")
    }
}

impl<T, const N: usize> From<Box<[T; N]>> for Boxed<T, N> {
    fn from(items: Box<[T; N]>) -> Self {
        Self(items)
    }
}

impl<T, const N: usize> From<Boxed<T, N>> for Box<[T; N]> {
    fn from(boxed: Boxed<T, N>) -> Self {
        boxed.0
    }
}

impl<T, const N: usize> From<Boxed<T, N>> for Vec<T> {
    fn from(boxed: Boxed<T, N>) -> Self {
        (boxed.0 as Box<[T]>).into()
    }
}

impl<T, const N: usize> IntoIterator for Boxed<T, N> {
    type Item = T;
    type IntoIter = std::vec::IntoIter<T>;

    fn into_iter(self) -> Self::IntoIter {
        Vec::from(self).into_iter()
    }
}

impl<T, const N: usize> Deref for Boxed<T, N> {
    type Target = [T];

    #[inline(always)]
    fn deref(&self) -> &[T] {
        &*self.0
    }
}

impl<T, const N: usize> DerefMut for Boxed<T, N> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [T] {
        &mut *self.0
    }
}

impl<T, const N: usize> AsMut<[T]> for Boxed<T, N> {
    fn as_mut(&mut self) -> &mut [T] {
        self
    }
}

impl<T, const N: usize> Borrow<[T]> for Boxed<T, N> {
    fn borrow(&self) -> &[T] {
        self
    }
}

impl<T: PartialEq, const N: usize> PartialEq<[T]> for Boxed<T, N> {
    fn eq(&self, other: &[T]) -> bool {
        **self == *other
    }
}
