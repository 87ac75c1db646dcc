//! The guard against runaway recursion.
//!
//! It measures the stack rather than counting calls: that holds for frames of any size, and a
//! call pays one comparison and no store. Stacks grow downwards on every platform that Rust has.

use std::cell::Cell;

use crate::{Error, ErrorKind, Limits, Result};

const UNKNOWN: usize = usize::MAX;

thread_local! {
    /// The lowest address that a call may have.
    static FLOOR: Cell<usize> = const { Cell::new(UNKNOWN) };
}

/// A call in progress. Keep it until the function returns.
#[must_use]
pub struct Frame(());

impl Drop for Frame {
    /// Work after the last call keeps the optimiser from turning endless recursion into a hang.
    #[inline(always)]
    fn drop(&mut self) {
        std::hint::black_box(());
    }
}

/// Starts a function that may recurse, or fails if calls are nested too deeply.
#[inline(always)]
pub fn enter() -> Result<Frame> {
    let marker = std::mem::MaybeUninit::<u8>::uninit();
    let address = marker.as_ptr().addr();
    if address < FLOOR.get() {
        below_floor(address)?;
    }
    Ok(Frame(()))
}

#[cold]
#[inline(never)]
fn below_floor(address: usize) -> Result<()> {
    if FLOOR.get() != UNKNOWN {
        return Err(Error::with_kind(ErrorKind::TooDeepRecursion, "Too deep recursion."));
    }
    FLOOR.set(address.saturating_sub(Limits::current().call_stack));
    Ok(())
}

/// Lets the next call measure from its own depth.
pub(crate) fn forget_floor() {
    FLOOR.set(UNKNOWN);
}

/// Where the limit on calls lies, to be put back after other limits have been in force.
pub(crate) struct Floor(usize);

impl Floor {
    pub fn current() -> Self {
        Self(FLOOR.get())
    }

    pub fn restore(&self) {
        FLOOR.set(self.0);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn descend(levels: u64, reached: &mut u64) -> Result<()> {
        let _frame = enter()?;
        *reached += 1;
        if levels == 1 { Ok(()) } else { descend(levels - 1, reached) }
    }

    fn deepest() -> u64 {
        let mut reached = 0;
        assert_eq!(descend(u64::MAX, &mut reached).unwrap_err().message(), "Too deep recursion.");
        reached
    }

    #[test]
    fn runaway_recursion_is_an_error_every_time() {
        assert_eq!(deepest(), deepest());
        assert_eq!(descend(1000, &mut 0), Ok(()));
    }

    #[test]
    fn the_limit_decides_the_depth() {
        let by_default = deepest();
        Limits { call_stack: Limits::default().call_stack / 4, ..Limits::default() }.apply();
        assert!(deepest().abs_diff(by_default / 4) <= 2);
    }
}
