//! A dynamic array on the stack.

use core::mem::MaybeUninit;
use core::ops::{Deref, DerefMut, Range};

/// Up to `N` items. Its spare room is not filled, so four items of a 64 KiB array cost four
/// stores and not 64 KiB of them, which take 1.1 µs.
///
/// The `arrayvec` crate would do, but its `PartialOrd` for `str` makes `a.partial_cmp(&b)` of two
/// `&str` ambiguous in every crate that depends on this one.
pub struct Buffer<T: Copy, const N: usize> {
    /// The first `len` of the slots hold items.
    len: usize,
    slots: [MaybeUninit<T>; N],
}

impl<T: Copy, const N: usize> Buffer<T, N> {
    #[inline(always)]
    pub const fn new() -> Self {
        Self { len: 0, slots: [const { MaybeUninit::uninit() }; N] }
    }

    /// # Panics
    ///
    /// If it is full. The transpiler chooses `N` so that this cannot happen.
    #[inline(always)]
    pub fn push(&mut self, item: T) {
        self.slots[self.len].write(item);
        self.len += 1;
    }
}

#[allow(unsafe_code)]
impl<T: Copy, const N: usize> Deref for Buffer<T, N> {
    type Target = [T];

    #[inline(always)]
    fn deref(&self) -> &[T] {
        // SAFETY: only `push` raises `len`, after it has written the slot, so the first `len` slots
        // exist and hold items. A `MaybeUninit<T>` has the layout of a `T`.
        unsafe { core::slice::from_raw_parts(self.slots.as_ptr().cast(), self.len) }
    }
}

#[allow(unsafe_code)]
impl<T: Copy, const N: usize> DerefMut for Buffer<T, N> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [T] {
        // SAFETY: as for `deref`. Through a `&mut [T]`, nothing but items can be written.
        unsafe { core::slice::from_raw_parts_mut(self.slots.as_mut_ptr().cast(), self.len) }
    }
}

impl<T: Copy, const N: usize> AsMut<[T]> for Buffer<T, N> {
    #[inline(always)]
    fn as_mut(&mut self) -> &mut [T] {
        self
    }
}

impl<T: Copy, const N: usize> Default for Buffer<T, N> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T: Copy, const N: usize> Clone for Buffer<T, N> {
    #[inline]
    fn clone(&self) -> Self {
        self.iter().copied().collect()
    }
}

impl<T: Copy, const N: usize> Extend<T> for Buffer<T, N> {
    #[inline]
    fn extend<I: IntoIterator<Item = T>>(&mut self, items: I) {
        items.into_iter().for_each(|item| self.push(item));
    }
}

impl<T: Copy, const N: usize> FromIterator<T> for Buffer<T, N> {
    #[inline]
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        let mut buffer = Self::new();
        buffer.extend(items);
        buffer
    }
}

impl<T: Copy, const N: usize> IntoIterator for Buffer<T, N> {
    type Item = T;
    type IntoIter = IntoIter<T, N>;

    #[inline]
    fn into_iter(self) -> IntoIter<T, N> {
        IntoIter { offsets: 0..self.len, buffer: self }
    }
}

/// The items of a [`Buffer`].
pub struct IntoIter<T: Copy, const N: usize> {
    offsets: Range<usize>,
    buffer: Buffer<T, N>,
}

impl<T: Copy, const N: usize> Iterator for IntoIter<T, N> {
    type Item = T;

    #[inline]
    fn next(&mut self) -> Option<T> {
        self.offsets.next().map(|offset| self.buffer[offset])
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.offsets.size_hint()
    }
}

impl<T: Copy, const N: usize> DoubleEndedIterator for IntoIter<T, N> {
    #[inline]
    fn next_back(&mut self) -> Option<T> {
        self.offsets.next_back().map(|offset| self.buffer[offset])
    }
}

impl<T: Copy, const N: usize> ExactSizeIterator for IntoIter<T, N> {}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_shows_only_what_was_pushed() {
        let mut buffer = Buffer::<u8, 4>::from_iter([1, 2]);
        buffer.push(3);
        buffer.reverse();
        assert_eq!(*buffer.clone(), [3, 2, 1]);
        assert!(buffer.into_iter().rev().eq([1, 2, 3]));
    }

    #[test]
    #[should_panic = "out of bounds"]
    fn it_never_grows_past_its_slots() {
        Buffer::<u8, 2>::from_iter([1, 2, 3]);
    }
}
