//! `map` and `filter` on typed arrays, with the callback inlined.

use crate::Result;
use crate::base::memory;
use crate::world::object::may_call;

/// `map(items, change)`. The closures of an object that has destructed itself give 0.
#[inline]
pub fn map<T, U: Default>(items: &[T], mut change: impl FnMut(&T) -> Result<U>) -> Result<Vec<U>> {
    let mut changed = memory::try_vec(items.len())?;
    if !may_call() {
        changed.resize_with(items.len(), U::default);
        return Ok(changed);
    }
    for item in items {
        changed.push(change(item)?);
    }
    Ok(changed)
}

/// `filter(items, keeps)`
#[inline]
pub fn filter<T: Clone>(items: &[T], mut keeps: impl FnMut(&T) -> Result<bool>) -> Result<Vec<T>> {
    if !may_call() {
        return Ok(Vec::new());
    }
    let mut kept = memory::try_vec(items.len())?;
    for item in items {
        if keeps(item)? {
            kept.push(item.clone());
        }
    }
    Ok(kept)
}
