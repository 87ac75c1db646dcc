//! `map` and `filter` on typed arrays, with the callback inlined.

use crate::Result;
use crate::base::memory;

/// `map(items, change)`
#[inline]
pub fn map<T, U>(items: &[T], mut change: impl FnMut(&T) -> Result<U>) -> Result<Vec<U>> {
    let mut changed = memory::try_vec(items.len())?;
    for item in items {
        changed.push(change(item)?);
    }
    Ok(changed)
}

/// `filter(items, keeps)`
#[inline]
pub fn filter<T: Clone>(items: &[T], mut keeps: impl FnMut(&T) -> Result<bool>) -> Result<Vec<T>> {
    let mut kept = memory::try_vec(items.len())?;
    for item in items {
        if keeps(item)? {
            kept.push(item.clone());
        }
    }
    Ok(kept)
}
