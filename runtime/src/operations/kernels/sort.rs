//! A stable sort whose comparison may fail or contradict itself, which the standard one forbids.

use std::mem;

use crate::Result;
use crate::base::memory;

/// The length of the runs that insertion sorts before the merging starts.
const RUN: usize = 4;

/// `sort_array`. Whatever `is_wrong_order` answers, the result has the same items.
pub fn sorted<T: Default>(
    mut items: Vec<T>,
    mut is_wrong_order: impl FnMut(&T, &T) -> Result<bool>,
) -> Result<Vec<T>> {
    for run in items.chunks_mut(RUN) {
        insertion_sort(run, &mut is_wrong_order)?;
    }
    if items.len() <= RUN {
        return Ok(items);
    }
    let mut merged = memory::try_vec(items.len())?;
    merged.resize_with(items.len(), T::default);
    let mut width = RUN;
    while width < items.len() {
        for (pair, out) in items.chunks_mut(2 * width).zip(merged.chunks_mut(2 * width)) {
            merge(pair, width, out, &mut is_wrong_order)?;
        }
        mem::swap(&mut items, &mut merged);
        width *= 2;
    }
    Ok(items)
}

#[inline]
fn insertion_sort<T>(
    items: &mut [T],
    is_wrong_order: &mut impl FnMut(&T, &T) -> Result<bool>,
) -> Result<()> {
    for mut index in 1..items.len() {
        while index > 0 && is_wrong_order(&items[index - 1], &items[index])? {
            items.swap(index - 1, index);
            index -= 1;
        }
    }
    Ok(())
}

/// Moves the sorted runs before and after `middle` to `out`, without branching on the order.
#[inline]
fn merge<T>(
    pair: &mut [T],
    middle: usize,
    out: &mut [T],
    is_wrong_order: &mut impl FnMut(&T, &T) -> Result<bool>,
) -> Result<()> {
    if middle >= pair.len() || !is_wrong_order(&pair[middle - 1], &pair[middle])? {
        out.swap_with_slice(pair);
        return Ok(());
    }
    let (mut left, mut right, mut filled) = (0, middle, 0);
    while left < middle && right < pair.len() {
        let takes_right = is_wrong_order(&pair[left], &pair[right])?;
        let next = std::hint::select_unpredictable(takes_right, right, left);
        mem::swap(&mut out[filled], &mut pair[next]);
        left += usize::from(!takes_right);
        right += usize::from(takes_right);
        filled += 1;
    }
    let rest = if left < middle { &mut pair[left..middle] } else { &mut pair[right..] };
    out[filled..].swap_with_slice(rest);
    Ok(())
}

/// `sort_array(items, #'>)`, for items that are alike if they are equal.
pub fn ascending<T: Ord>(mut items: Vec<T>) -> Vec<T> {
    items.sort_unstable();
    items
}

/// `sort_array(items, #'<)`, for the same.
pub fn descending<T: Ord>(items: Vec<T>) -> Vec<T> {
    super::array::reversed(ascending(items))
}
