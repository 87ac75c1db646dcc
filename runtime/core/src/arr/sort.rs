//! `a by f`: a stable merge sort that takes any answers from the routine, and its errors.

use super::Buffer;

use crate::Result;

/// Up to this length, insertion is quicker than merging.
const SHORT: usize = 8;

/// An array that can be sorted with room on the stack alone.
pub trait Sortable<T>: AsMut<[T]> {
    /// The offsets of the items, in order.
    fn offsets(&self) -> impl AsMut<[u32]> + Clone + use<Self, T>;
}

impl<T, const N: usize> Sortable<T> for [T; N] {
    fn offsets(&self) -> impl AsMut<[u32]> + Clone + use<T, N> {
        core::array::from_fn::<u32, N, _>(|offset| offset as u32)
    }
}

impl<T: Copy, const N: usize> Sortable<T> for Buffer<T, N> {
    fn offsets(&self) -> impl AsMut<[u32]> + Clone + use<T, N> {
        Buffer::<u32, N>::from_iter(0..self.len() as u32)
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

/// The kernel of [`sorted_copies`], whose scratch space is a clone. An error spoils the array.
pub fn sort_copies<T: Copy, E>(
    array: &mut (impl AsMut<[T]> + Clone),
    mut is_after: impl FnMut(T, T) -> Result<bool, E>,
) -> Result<(), E> {
    let mut scratch = array.clone();
    sort_into(array.as_mut(), scratch.as_mut(), &mut is_after)
}

/// The kernel of [`sorted`]. It sorts `offsets`, and only then moves the items.
pub fn sort_by_offsets<T, E>(
    items: &mut [T],
    mut offsets: impl AsMut<[u32]> + Clone,
    mut is_after: impl FnMut((i64, &T), (i64, &T)) -> Result<bool, E>,
) -> Result<(), E> {
    let pair = |offset: u32| (i64::from(offset) + 1, &items[offset as usize]);
    sort_copies(&mut offsets, |p, q| is_after(pair(p), pair(q)))?;
    permute(items, offsets.as_mut());
    Ok(())
}

/// Sorts a slice, for which there is no scratch space, in `n log² n` steps. After an error the
/// items are in some order.
pub fn sort_in_place<T>(
    items: &mut [T],
    mut is_after: impl FnMut(&T, &T) -> Result<bool>,
) -> Result<()> {
    let mut width = 1;
    while width < items.len() {
        for both in items.chunks_mut(width.saturating_mul(2)) {
            merge_in_place(both, width, &mut is_after)?;
        }
        width = width.saturating_mul(2);
    }
    Ok(())
}

/// Merges the sorted parts before and after `middle`: halves the longer one, finds that place in
/// the other, and swaps the two inner pieces.
fn merge_in_place<T>(
    items: &mut [T],
    middle: usize,
    is_after: &mut impl FnMut(&T, &T) -> Result<bool>,
) -> Result<()> {
    let len = items.len();
    if middle == 0 || middle >= len || !is_after(&items[middle - 1], &items[middle])? {
        return Ok(());
    }
    if len == 2 {
        items.swap(0, 1);
        return Ok(());
    }
    let (left, right) = items.split_at(middle);
    let (start, end) = if left.len() > right.len() {
        let start = middle / 2;
        (start, middle + count_while(right, |q| is_after(&left[start], q))?)
    } else {
        let half = right.len() / 2;
        (count_while(left, |p| Ok(!is_after(p, &right[half])?))?, middle + half)
    };
    items[start..end].rotate_left(middle - start);
    let (front, back) = items.split_at_mut(start + end - middle);
    merge_in_place(front, start, is_after)?;
    merge_in_place(back, middle - start, is_after)
}

/// `partition_point` with a test that can fail.
fn count_while<T>(items: &[T], mut holds: impl FnMut(&T) -> Result<bool>) -> Result<usize> {
    let (mut low, mut high) = (0, items.len());
    while low < high {
        let middle = low.midpoint(high);
        if holds(&items[middle])? { low = middle + 1 } else { high = middle }
    }
    Ok(low)
}

/// Moves the item at `order[k]` to `k`, one cycle after another.
fn permute<T>(items: &mut [T], order: &mut [u32]) {
    for start in 0..items.len() {
        let mut at = start;
        loop {
            let source = core::mem::replace(&mut order[at], at as u32) as usize;
            if source == start {
                break;
            }
            items.swap(at, source);
            at = source;
        }
    }
}

/// Sorts `items`. `scratch` holds the same items to begin with, and the two swap roles at each level.
fn sort_into<T: Copy, E>(
    items: &mut [T],
    scratch: &mut [T],
    is_after: &mut impl FnMut(T, T) -> Result<bool, E>,
) -> Result<(), E> {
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
            items[from_left + from_right] = core::hint::select_unpredictable(takes_right, q, p);
            from_right += usize::from(takes_right);
            from_left += usize::from(!takes_right);
        }
    }
    items[from_left + from_right..middle + from_right].copy_from_slice(&left[from_left..]);
    items[middle + from_right..].copy_from_slice(&right[from_right..]);
    Ok(())
}

fn insertion_sort<T: Copy, E>(
    items: &mut [T],
    is_after: &mut impl FnMut(T, T) -> Result<bool, E>,
) -> Result<(), E> {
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

#[cfg(test)]
mod tests {
    use super::*;

    fn scattered() -> [(u32, usize); 200] {
        core::array::from_fn(|n| ((n as u32).wrapping_mul(2_654_435_761) % 17, n))
    }

    #[test]
    fn sorting_in_place_is_stable_at_every_length() {
        for len in 0..200 {
            let (mut items, mut expected) = (scattered(), scattered());
            expected[..len].sort_unstable();
            sort_in_place(&mut items[..len], |p, q| Ok(p.0 > q.0)).unwrap();
            assert_eq!(items, expected);
        }
    }

    #[test]
    fn sorting_in_place_survives_any_order() {
        for modulus in 1..9 {
            let mut items = scattered();
            sort_in_place(&mut items, |p, q| Ok((p.1 * 31 + q.1 * q.1) % modulus == 0)).unwrap();
            items.sort_unstable_by_key(|item| item.1);
            assert_eq!(items, scattered());
        }
    }
}
