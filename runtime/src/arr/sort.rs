//! `a by f`: a stable merge sort that takes any answers from the routine, and its errors.

use super::Boxed;
use crate::Result;
use crate::support::Deque;

/// Up to this length, insertion is quicker than merging.
const SHORT: usize = 8;

/// An array that can be sorted where it is, on the stack or on the heap.
pub trait Sortable<T>: AsMut<[T]> {
    /// The offsets of the items, in order.
    fn offsets(&self) -> impl AsMut<[u32]> + Clone + use<Self, T>;
}

impl<T, const N: usize> Sortable<T> for [T; N] {
    fn offsets(&self) -> impl AsMut<[u32]> + Clone + use<T, N> {
        std::array::from_fn::<u32, N, _>(|offset| offset as u32)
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
    mut is_after: impl FnMut(T, T) -> Result<bool>,
) -> Result<A> {
    let mut scratch = array.clone();
    sort_into(array.as_mut(), scratch.as_mut(), &mut is_after)?;
    Ok(array)
}

/// Sorts any items by a routine that gets each with its index.
pub fn sorted<T, A: Sortable<T>>(
    mut array: A,
    mut is_after: impl FnMut((i64, &T), (i64, &T)) -> Result<bool>,
) -> Result<A> {
    let offsets = array.offsets();
    let items = array.as_mut();
    let pair = |offset: u32| (i64::from(offset) + 1, &items[offset as usize]);
    let mut order = sorted_copies(offsets, |p, q| is_after(pair(p), pair(q)))?;
    permute(items, order.as_mut());
    Ok(array)
}

/// Moves the item at `order[k]` to `k`, one cycle after another.
fn permute<T>(items: &mut [T], order: &mut [u32]) {
    for start in 0..items.len() {
        let mut at = start;
        loop {
            let source = std::mem::replace(&mut order[at], at as u32) as usize;
            if source == start {
                break;
            }
            items.swap(at, source);
            at = source;
        }
    }
}

/// Sorts `items`. `scratch` holds the same items to begin with, and the two swap roles at each level.
fn sort_into<T: Copy>(
    items: &mut [T],
    scratch: &mut [T],
    is_after: &mut impl FnMut(T, T) -> Result<bool>,
) -> Result<()> {
    if items.len() <= SHORT {
        return insertion_sort(items, is_after);
    }
    let middle = items.len() / 2;
    let (left, right) = scratch.split_at_mut(middle);
    sort_into(left, &mut items[..middle], is_after)?;
    sort_into(right, &mut items[middle..], is_after)?;

    let (mut from_left, mut from_right) = (0, 0);
    if is_after(left[middle - 1], right[0])? {
        while from_left < left.len() && from_right < right.len() {
            let (p, q) = (left[from_left], right[from_right]);
            let takes_right = is_after(p, q)?;
            items[from_left + from_right] = std::hint::select_unpredictable(takes_right, q, p);
            from_right += usize::from(takes_right);
            from_left += usize::from(!takes_right);
        }
    }
    items[from_left + from_right..middle + from_right].copy_from_slice(&left[from_left..]);
    items[middle + from_right..].copy_from_slice(&right[from_right..]);
    Ok(())
}

fn insertion_sort<T: Copy>(
    items: &mut [T],
    is_after: &mut impl FnMut(T, T) -> Result<bool>,
) -> Result<()> {
    for next in 1..items.len() {
        let (item, mut at) = (items[next], next);
        while at > 0 && is_after(items[at - 1], item)? {
            items[at] = items[at - 1];
            at -= 1;
        }
        items[at] = item;
    }
    Ok(())
}
