//! `a by f` on the kernels of `lpc-core`, for arrays on the stack or on the heap.

use lpc_core::arr::{Buffer, sort_by_offsets, sort_copies};

use super::Boxed;
use crate::Result;
use crate::base::deque::Deque;

/// An array that can be sorted where it is, on the stack or on the heap.
pub trait Sortable<T>: AsMut<[T]> {
    /// The offsets of the items, in order.
    fn offsets(&self) -> impl AsMut<[u32]> + Clone + use<Self, T>;
}

impl<T, const N: usize> Sortable<T> for [T; N] {
    fn offsets(&self) -> impl AsMut<[u32]> + Clone + use<T, N> {
        lpc_core::arr::Sortable::offsets(self)
    }
}

impl<T: Copy, const N: usize> Sortable<T> for Buffer<T, N> {
    fn offsets(&self) -> impl AsMut<[u32]> + Clone + use<T, N> {
        lpc_core::arr::Sortable::offsets(self)
    }
}

impl<T, const N: usize> Sortable<T> for Boxed<T, N> {
    fn offsets(&self) -> impl AsMut<[u32]> + Clone + use<T, N> {
        Vec::from_iter(0..N as u32)
    }
}

impl<T> Sortable<T> for Vec<T> {
    fn offsets(&self) -> impl AsMut<[u32]> + Clone + use<T> {
        Vec::from_iter(0..self.len() as u32)
    }
}

impl<T> Sortable<T> for Deque<T> {
    fn offsets(&self) -> impl AsMut<[u32]> + Clone + use<T> {
        Vec::from_iter(0..self.len() as u32)
    }
}

/// Sorts small items by a routine that says whether its first argument goes after its second.
pub fn sorted_copies<T: Copy, A: AsMut<[T]> + Clone>(
    mut array: A,
    is_after: impl FnMut(T, T) -> Result<bool>,
) -> Result<A> {
    sort_copies(&mut array, is_after).map(|()| array)
}

/// Sorts any items by a routine that gets each with its index.
pub fn sorted<T, A: Sortable<T>>(
    mut array: A,
    is_after: impl FnMut((i64, &T), (i64, &T)) -> Result<bool>,
) -> Result<A> {
    let offsets = array.offsets();
    sort_by_offsets(array.as_mut(), offsets, is_after).map(|()| array)
}
