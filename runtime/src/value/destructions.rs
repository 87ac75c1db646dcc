//! The latest destructions, from which mappings learn that they may have lost a key.

use std::cell::{Cell, RefCell};

/// A mapping that has missed more than these looks at all its keys.
const REMEMBERED: usize = 4096;

thread_local! {
    static COUNT: Cell<usize> = const { Cell::new(0) };
    /// A ring, in which destruction number `n` is at `n % REMEMBERED`.
    static ADDRESSES: RefCell<Vec<usize>> = const { RefCell::new(Vec::new()) };
}

/// Call it with the address of each object that is destructed.
pub(crate) fn note_destruction(address: usize) {
    let number = COUNT.replace(COUNT.get() + 1);
    // A world may be dropped while its thread ends.
    let _ = ADDRESSES.try_with(|addresses| {
        let mut addresses = addresses.borrow_mut();
        match addresses.get_mut(number % REMEMBERED) {
            Some(oldest) => *oldest = address,
            None => addresses.push(address),
        }
    });
}

/// How many there have been on this thread.
#[inline]
pub(super) fn count() -> usize {
    COUNT.get()
}

/// What was destructed since there had been `earlier` destructions, unless that is more than `most`.
pub(super) fn since(earlier: usize, most: usize) -> Option<Vec<usize>> {
    let numbers = Some(earlier..count()).filter(|numbers| numbers.len() <= most.min(REMEMBERED))?;
    let read =
        |ring: &RefCell<Vec<usize>>| numbers.map(|n| ring.borrow()[n % REMEMBERED]).collect();
    ADDRESSES.try_with(read).ok()
}
