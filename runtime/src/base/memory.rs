//! Allocation that fails with an error, whatever the limits on sizes.

use std::cell::Cell;
use std::process;

use crate::base::output;
use crate::{Error, ErrorKind, Result};

const MESSAGE: &str = "Out of memory.";

/// Below this many bytes, a failed allocation means that not even an error could be made.
const SMALL_ALLOCATION: usize = 4096;

thread_local! {
    /// Whether the code that is allocating will deal with a failure.
    static IS_PREPARED: Cell<bool> = const { Cell::new(false) };
}

/// Runs a `try_reserve`. Elsewhere, a script's own allocator does not return from a failure.
pub(crate) fn attempt<E>(reserve: impl FnOnce() -> Result<(), E>) -> Result<()> {
    IS_PREPARED.set(true);
    let outcome = reserve();
    IS_PREPARED.set(false);
    outcome.map_err(|_| Error::with_kind(ErrorKind::OutOfMemory, MESSAGE))
}

/// Ends the process with an error where Rust would abort it, and so lose the buffered output.
/// Nothing here allocates.
#[cold]
pub(crate) fn allocation_failed(script: &str) {
    if !IS_PREPARED.replace(true) {
        output::flush();
        output::report(&format_args!("{script}: {MESSAGE}"));
        process::exit(1);
    }
}

/// An empty vector with room for `capacity` items.
#[inline]
pub(crate) fn try_vec<T>(capacity: usize) -> Result<Vec<T>> {
    if capacity.saturating_mul(size_of::<T>()) <= SMALL_ALLOCATION {
        return Ok(Vec::with_capacity(capacity));
    }
    let mut items = Vec::new();
    attempt(|| items.try_reserve_exact(capacity))?;
    Ok(items)
}

/// An empty string with room for `capacity` bytes.
#[inline]
pub(crate) fn try_string(capacity: usize) -> Result<String> {
    if capacity <= SMALL_ALLOCATION {
        return Ok(String::with_capacity(capacity));
    }
    let mut text = String::new();
    attempt(|| text.try_reserve_exact(capacity))?;
    Ok(text)
}

#[inline]
pub(crate) fn try_copy<T: Clone>(items: &[T]) -> Result<Vec<T>> {
    if size_of_val(items) <= SMALL_ALLOCATION {
        return Ok(items.to_vec());
    }
    let mut copy = try_vec(items.len())?;
    copy.extend_from_slice(items);
    Ok(copy)
}

/// Collects at most `count` items.
#[inline]
pub(crate) fn try_collect<T>(count: usize, items: impl Iterator<Item = T>) -> Result<Vec<T>> {
    let mut all = try_vec(count)?;
    all.extend(items);
    Ok(all)
}

/// Makes room for `more` items, and usually for as many again as there are.
#[inline]
pub(crate) fn try_reserve<T>(items: &mut Vec<T>, more: usize) -> Result<()> {
    if more <= items.capacity() - items.len() {
        Ok(())
    } else {
        attempt(|| items.try_reserve(more))
    }
}

/// The same for the bytes of a string.
#[inline]
pub(crate) fn try_reserve_text(text: &mut String, more: usize) -> Result<()> {
    if more <= text.capacity() - text.len() { Ok(()) } else { attempt(|| text.try_reserve(more)) }
}
