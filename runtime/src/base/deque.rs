//! A vector that is also quick at its front.

use std::ops::{Deref, DerefMut, Range};
use std::{fmt, iter, mem};

use crate::Result;
use crate::base::{limits, memory};

/// Contiguous items, with amortised constant time for adding and removing at both ends.
///
/// Scripts index and slice it as one piece, which a `VecDeque` is not.
pub struct Deque<T> {
    /// `head` spare slots that hold `T::default()`, then the items.
    slots: Vec<T>,
    head: usize,
}

impl<T> Deque<T> {
    /// An empty deque.
    pub const fn new() -> Self {
        Self { slots: Vec::new(), head: 0 }
    }

    /// The number of items.
    #[inline]
    pub fn len(&self) -> usize {
        self.slots.len() - self.head
    }

    /// Whether there are no items.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Makes room for `more` items at the back, within the limit on arrays.
    #[inline]
    pub fn reserve(&mut self, more: usize) -> Result<()> {
        if more <= self.slots.capacity() - self.slots.len() { Ok(()) } else { self.grow(more) }
    }

    #[cold]
    #[inline(never)]
    fn grow(&mut self, more: usize) -> Result<()> {
        limits::check_array_size(self.len().saturating_add(more))?;
        if self.head > self.len() {
            self.slots.drain(..mem::take(&mut self.head));
        }
        limits::reserve(&mut self.slots, self.head, more)
    }

    /// Appends an item.
    #[inline]
    pub fn push_back(&mut self, item: T) -> Result<()> {
        self.reserve(1)?;
        self.slots.push(item);
        Ok(())
    }

    /// Appends copies of `items`.
    #[inline]
    pub fn extend_from_slice(&mut self, items: &[T]) -> Result<()>
    where
        T: Clone,
    {
        if let [item] = items {
            return self.push_back(item.clone());
        }
        self.reserve(items.len())?;
        self.slots.extend_from_slice(items);
        Ok(())
    }

    /// Takes the last item.
    #[inline]
    pub fn pop_back(&mut self) -> Option<T> {
        if self.is_empty() { None } else { self.slots.pop() }
    }

    /// Keeps the first `len` items.
    #[inline]
    pub fn truncate(&mut self, len: usize) {
        self.slots.truncate(self.head.saturating_add(len));
    }

    /// Lends the items as a vector, at the cost of moving them to its start.
    pub fn as_vec(&mut self) -> &mut Vec<T> {
        self.slots.drain(..mem::take(&mut self.head));
        &mut self.slots
    }
}

impl<T: Default> Deque<T> {
    /// Prepends an item.
    #[inline]
    pub fn push_front(&mut self, item: T) -> Result<()> {
        self.open_front(1)?;
        self.slots[self.head] = item;
        Ok(())
    }

    /// Takes the first item.
    #[inline]
    pub fn pop_front(&mut self) -> Option<T> {
        let item = mem::take(self.slots.get_mut(self.head)?);
        self.head += 1;
        Some(item)
    }

    /// Drops the first `count` items, or all if there are fewer.
    #[inline]
    pub fn drop_front(&mut self, count: usize) {
        let count = count.min(self.len());
        if mem::needs_drop::<T>() {
            self[..count].fill_with(T::default);
        }
        self.head += count;
    }

    /// Drops the items outside `range`, which must be within them.
    #[inline]
    pub fn keep_range(&mut self, range: Range<usize>) {
        self.truncate(range.end);
        self.drop_front(range.start);
    }

    /// Replaces `range`, which must be within the items, moving the shorter side.
    pub fn splice(&mut self, range: Range<usize>, items: &[T]) -> Result<()>
    where
        T: Clone,
    {
        let Range { start, end } = range;
        let (len, new_end) = (self.len(), start + items.len());
        let moves_front = start < len - end;
        if new_end > end {
            let more = new_end - end;
            if moves_front {
                self.open_front(more)?;
                self[..start + more].rotate_left(more);
            } else {
                self.reserve(more)?;
                self.slots.resize_with(self.slots.len() + more, T::default);
                self[end..].rotate_right(more);
            }
        } else if new_end < end {
            let fewer = end - new_end;
            if moves_front {
                self[..start + fewer].rotate_right(fewer);
                self.drop_front(fewer);
            } else {
                self[new_end..].rotate_left(fewer);
                self.truncate(len - fewer);
            }
        }
        self[start..new_end].clone_from_slice(items);
        Ok(())
    }

    /// Turns `count` spare slots at the front into items, for the caller to fill.
    #[inline]
    fn open_front(&mut self, count: usize) -> Result<()> {
        limits::check_array_size(self.len().saturating_add(count))?;
        if self.head < count {
            self.grow_front(count)?;
        }
        self.head -= count;
        Ok(())
    }

    #[cold]
    fn grow_front(&mut self, count: usize) -> Result<()> {
        let spare = count + self.len() / 2 + 2;
        let mut slots = memory::try_vec(spare + self.len())?;
        slots.extend(iter::repeat_with(T::default).take(spare));
        slots.extend(self.slots.drain(self.head..));
        *self = Self { slots, head: spare };
        Ok(())
    }
}

impl<T> Deref for Deque<T> {
    type Target = [T];

    #[inline]
    fn deref(&self) -> &[T] {
        &self.slots[self.head..]
    }
}

impl<T> DerefMut for Deque<T> {
    #[inline]
    fn deref_mut(&mut self) -> &mut [T] {
        &mut self.slots[self.head..]
    }
}

impl<T> Default for Deque<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T: Clone> Clone for Deque<T> {
    fn clone(&self) -> Self {
        self.to_vec().into()
    }
}

impl<T: fmt::Debug> fmt::Debug for Deque<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        (**self).fmt(f)
    }
}

impl<T: PartialEq> PartialEq for Deque<T> {
    fn eq(&self, other: &Self) -> bool {
        **self == **other
    }
}

impl<T: Eq> Eq for Deque<T> {}

impl<T> From<Vec<T>> for Deque<T> {
    #[inline]
    fn from(slots: Vec<T>) -> Self {
        Self { slots, head: 0 }
    }
}

impl<T, const N: usize> From<[T; N]> for Deque<T> {
    #[inline]
    fn from(items: [T; N]) -> Self {
        Vec::from(items).into()
    }
}

impl<T> From<Deque<T>> for Vec<T> {
    fn from(mut deque: Deque<T>) -> Self {
        mem::take(deque.as_vec())
    }
}

impl<T> FromIterator<T> for Deque<T> {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        Vec::from_iter(items).into()
    }
}

impl<T> IntoIterator for Deque<T> {
    type Item = T;
    type IntoIter = std::vec::IntoIter<T>;

    fn into_iter(self) -> Self::IntoIter {
        Vec::from(self).into_iter()
    }
}

impl<'a, T> IntoIterator for &'a Deque<T> {
    type Item = &'a T;
    type IntoIter = std::slice::Iter<'a, T>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}
