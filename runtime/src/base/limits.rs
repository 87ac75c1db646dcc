//! How much a script may use, and allocation within that.

use std::cell::Cell;
use std::hint::black_box;

use crate::base::{memory, stack};
use crate::{Error, ErrorKind, Result};

/// Half of the 2 MiB that Rust gives a new thread.
const CALL_STACK: usize = 1 << 20;
const ARRAY_SIZE: usize = 1 << 27;
const STRING_SIZE: usize = 1 << 30;
const MAPPING_SIZE: usize = 1 << 26;

/// The programs in one object, counting one each time that it is inherited.
pub(crate) const MAX_PARTS: usize = 4096;
/// The items in the code of one `lambda()`, counting an array each time that it occurs.
pub(crate) const MAX_LAMBDA_SIZE: usize = 1 << 20;

/// The limits for scripts on one thread. Going past one is an error that the script can catch.
///
/// ```
/// let mut limits = lpc_runtime::Limits::current();
/// limits.array_size = 10_000;
/// limits.apply();
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Limits {
    /// The depth of calls, in bytes of stack: 1 MiB by default. It counts from the first call
    /// after it was changed, and must be well below what the thread has left there.
    pub call_stack: usize,
    /// The items of an array: 2²⁷ by default.
    pub array_size: usize,
    /// The bytes of a string or a byte sequence: 2³⁰ by default.
    pub string_size: usize,
    /// The keys and values of a mapping together: 2²⁶ by default.
    pub mapping_size: usize,
}

thread_local! {
    static CURRENT: Cell<Limits> = const { Cell::new(Limits::DEFAULT) };
}

impl Limits {
    const DEFAULT: Self = Self {
        call_stack: CALL_STACK,
        array_size: ARRAY_SIZE,
        string_size: STRING_SIZE,
        mapping_size: MAPPING_SIZE,
    };

    /// The limits in force on this thread.
    #[inline]
    pub fn current() -> Self {
        CURRENT.get()
    }

    /// Puts these limits in force on this thread.
    pub fn apply(self) {
        if CURRENT.replace(self).call_stack != self.call_stack {
            stack::forget_floor();
        }
    }
}

impl Default for Limits {
    fn default() -> Self {
        Self::DEFAULT
    }
}

#[inline]
pub(crate) fn check_array_size(size: usize) -> Result<()> {
    check("array", size, Limits::current().array_size)
}

#[inline]
pub(crate) fn check_string_size(size: usize) -> Result<()> {
    check("string", size, Limits::current().string_size)
}

#[inline]
pub(crate) fn check_mapping_size(size: usize) -> Result<()> {
    check("mapping", size, Limits::current().mapping_size)
}

#[inline]
fn check(kind: &str, size: usize, limit: usize) -> Result<()> {
    if size <= limit { Ok(()) } else { Err(too_large(kind, size, limit)) }
}

#[cold]
fn too_large(kind: &str, size: usize, limit: usize) -> Error {
    let message = format!("Illegal {kind} size: {size}, the limit is {limit}.");
    Error::with_kind(ErrorKind::TooLarge, message)
}

/// Fails at once where many small arrays would exhaust the memory one by one.
pub(crate) fn check_room(arrays: usize, items: usize) -> Result<()> {
    /// As large as a value.
    type Item = [u64; 2];
    /// What an array takes besides its items, counted in items.
    const OVERHEAD: usize = 6;
    check_array_size(items)?;
    let room = memory::try_vec::<Item>(arrays.saturating_mul(OVERHEAD).saturating_add(items))?;
    // The optimiser would take an unused allocation for granted.
    black_box(room);
    Ok(())
}

/// An empty vector with room for an array of `size` items.
#[inline]
pub(crate) fn new_array<T>(size: usize) -> Result<Vec<T>> {
    check_array_size(size)?;
    memory::try_vec(size)
}

/// An empty string with room for `size` bytes.
pub(crate) fn new_string(size: usize) -> Result<String> {
    check_string_size(size)?;
    memory::try_string(size)
}

/// Makes room for `more` items in an array, of which the first `unused` slots do not count.
///
/// The capacity stays within the limit, so that appending needs no check while there is room.
#[inline]
pub(crate) fn reserve<T>(items: &mut Vec<T>, unused: usize, more: usize) -> Result<()> {
    if more <= items.capacity() - items.len() { Ok(()) } else { grow(items, unused, more) }
}

#[cold]
#[inline(never)]
fn grow<T>(items: &mut Vec<T>, unused: usize, more: usize) -> Result<()> {
    let size = items.len() - unused;
    check_array_size(size.saturating_add(more))?;
    let room = size.max(4).min(Limits::current().array_size - size).max(more);
    memory::attempt(|| items.try_reserve_exact(room))
}
