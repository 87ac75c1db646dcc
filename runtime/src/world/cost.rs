//! The evaluation cost that a game's code may still spend. Other code is generated without it.

use std::cell::Cell;

use crate::{Error, ErrorKind, Result};

thread_local! {
    static BUDGET: Cell<i64> = const { Cell::new(i64::MAX) };
}

/// The evaluation cost that scripts on this thread may still spend.
pub fn budget() -> i64 {
    BUDGET.get()
}

/// Sets the [`budget`]. Until then it is as good as endless.
pub fn set_budget(cost: i64) {
    BUDGET.set(cost.max(0));
}

/// Takes `cost`, which is not negative, from the [`budget`].
///
/// # Errors
///
/// If that is used up.
#[inline]
pub fn spend(cost: i64) -> Result<()> {
    let left = BUDGET.get() - cost;
    BUDGET.set(left);
    if left < 0 { Err(used_up()) } else { Ok(()) }
}

#[cold]
#[inline(never)]
fn used_up() -> Error {
    BUDGET.set(0);
    Error::with_kind(ErrorKind::TooLongEvaluation, "Too long evaluation. Execution aborted.")
}
