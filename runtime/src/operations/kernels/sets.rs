//! The set operators for any item: scanning while that is cheap, and hashing beyond.

use hashbrown::HashTable;

use super::Item;
use crate::Result;
use crate::base::memory;

/// With at most this many items on either side, comparing all pairs beats hashing.
pub(super) const MAX_SCANNED: usize = 12;

/// See [`Item::select`].
pub(super) fn select<T: Item>(
    items: &[T],
    set: &[T],
    are_in: bool,
    out: &mut Vec<T>,
) -> Result<()> {
    if set.len().min(items.len()) <= MAX_SCANNED {
        out.extend(items.iter().filter(|item| T::position(set, item).is_some() == are_in).cloned());
    } else {
        let mut bag = Bag::new(set)?;
        out.extend(items.iter().filter(|item| bag.count(item).is_some() == are_in).cloned());
    }
    Ok(())
}

/// See [`Item::sorted_common`].
pub(super) fn sorted_common<T: Item>(left: &[T], right: &[T], out: &mut Vec<T>) -> Result<()> {
    let mut bag = Bag::new(right)?;
    for item in left {
        if let Some(count @ 1..) = bag.count(item) {
            *count -= 1;
            out.push(item.clone());
        }
    }
    *out = super::sort::sorted(std::mem::take(out), |left, right| Ok(left.sorts_after(right)))?;
    Ok(())
}

/// The distinct items of a slice, each with how often it occurs.
struct Bag<'a, T>(HashTable<(&'a T, usize)>);

impl<'a, T: Item> Bag<'a, T> {
    fn new(items: &'a [T]) -> Result<Self> {
        let hash = |(item, _): &(&T, usize)| item.item_hash();
        let mut table = HashTable::new();
        memory::attempt(|| table.try_reserve(items.len(), hash))?;
        for item in items {
            let entry = table.entry(item.item_hash(), |(other, _)| item.is_same_item(other), hash);
            entry.or_insert((item, 0)).into_mut().1 += 1;
        }
        Ok(Self(table))
    }

    #[inline]
    fn count(&mut self, item: &T) -> Option<&mut usize> {
        let entry = self.0.find_mut(item.item_hash(), |(other, _)| item.is_same_item(other))?;
        Some(&mut entry.1)
    }
}
