//! The set operators on ints: a bitmap where they lie close together, and no branch per item.

use super::sets;
use crate::Result;
use crate::base::memory;

/// How many ints one step of a search compares, for the compiler to vectorise.
const LANES: usize = 8;

/// See [`Item::position`](super::Item::position).
#[inline]
pub(super) fn position(items: &[i64], item: i64) -> Option<usize> {
    let (chunks, _) = items.as_chunks::<LANES>();
    let has_item = |chunk: &[i64; LANES]| chunk.iter().fold(false, |found, &n| found | (n == item));
    let start = chunks.iter().position(has_item).unwrap_or(chunks.len()) * LANES;
    items[start..].iter().position(|&n| n == item).map(|index| start + index)
}

/// See [`Item::select`](super::Item::select).
pub(super) fn select(items: &[i64], set: &[i64], are_in: bool, out: &mut Vec<i64>) -> Result<()> {
    let span = Span::of(set);
    if span.words == 1 {
        let mask = span.mask(set);
        keep_where(items, out, |n| span.has(&[mask], n) == are_in);
    } else if set.len() <= sets::MAX_SCANNED {
        keep_where(items, out, |n| set.iter().fold(false, |found, &m| found | (m == n)) == are_in);
    } else if span.is_dense(items.len() + set.len()) {
        let bits = span.bitmap(set)?;
        keep_where(items, out, |n| span.has(&bits, n) == are_in);
    } else {
        sets::select(items, set, are_in, out)?;
    }
    Ok(())
}

/// See [`Item::sorted_common`](super::Item::sorted_common).
pub(super) fn sorted_common(left: &[i64], right: &[i64], out: &mut Vec<i64>) -> Result<()> {
    let span = Span::of(right);
    let is_done = if span.words == 1 {
        span.common(&[span.mask(left)], &[span.mask(right)], right.len(), out)
    } else {
        span.is_dense(left.len() + right.len())
            && span.common(&span.bitmap(left)?, &span.bitmap(right)?, right.len(), out)
    };
    if is_done { Ok(()) } else { sets::sorted_common(left, right, out) }
}

/// Writes every item, and moves on only after one that is kept.
#[inline(always)]
fn keep_where(items: &[i64], out: &mut Vec<i64>, is_kept: impl Fn(i64) -> bool) {
    let mut size = out.len();
    out.extend_from_slice(items);
    let slots = out.as_mut_slice();
    for &item in items {
        slots[size] = item;
        size += usize::from(is_kept(item));
    }
    out.truncate(size);
}

/// The ints that a bitmap has a bit for.
#[derive(Clone, Copy)]
struct Span {
    lowest: i64,
    words: u64,
}

impl Span {
    #[inline]
    fn of(items: &[i64]) -> Self {
        let first = items.first().copied().unwrap_or(0);
        let (lowest, highest) =
            items.iter().fold((first, first), |(low, high), &n| (low.min(n), high.max(n)));
        Self { lowest, words: highest.abs_diff(lowest) / 64 + 1 }
    }

    /// Whether a bitmap is no larger than the `items` that it serves.
    fn is_dense(self, items: usize) -> bool {
        self.words <= items as u64
    }

    /// The word and the bit of a number. Those outside the span are in no word of it.
    #[inline(always)]
    fn locate(self, number: i64) -> (usize, u64) {
        let offset = number.wrapping_sub(self.lowest) as u64;
        (usize::try_from(offset / 64).unwrap_or(usize::MAX), 1 << (offset % 64))
    }

    #[inline(always)]
    fn has(self, bits: &[u64], number: i64) -> bool {
        let (word, bit) = self.locate(number);
        (word < bits.len()) & (bits[word.min(bits.len() - 1)] & bit != 0)
    }

    /// The first word of the bitmap.
    #[inline]
    fn mask(self, items: &[i64]) -> u64 {
        let bits = items.iter().map(|&item| self.locate(item));
        bits.fold(0, |mask, (word, bit)| mask | if word == 0 { bit } else { 0 })
    }

    fn bitmap(self, items: &[i64]) -> Result<Vec<u64>> {
        let mut bits = memory::try_vec(self.words as usize)?;
        bits.resize(self.words as usize, 0);
        for (word, bit) in items.iter().map(|&item| self.locate(item)) {
            if let Some(word) = bits.get_mut(word) {
                *word |= bit;
            }
        }
        Ok(bits)
    }

    /// Lists the numbers in both bitmaps. That answers only if the right side had no duplicates.
    #[inline(always)]
    fn common(self, left: &[u64], right: &[u64], right_size: usize, out: &mut Vec<i64>) -> bool {
        if right.iter().map(|word| word.count_ones() as usize).sum::<usize>() != right_size {
            return false;
        }
        for (index, (left, right)) in left.iter().zip(right).enumerate() {
            let mut both = left & right;
            while both != 0 {
                out.push(self.lowest + (index as i64 * 64 + i64::from(both.trailing_zeros())));
                both &= both - 1;
            }
        }
        true
    }
}
