//! Dropping deeply nested data without deep recursion.

use std::any::Any;
use std::cell::{Cell, RefCell};
use std::mem::ManuallyDrop;

/// How many containers may be dropped one inside the other before the rest has to wait.
const MAX_DEPTH: u32 = 32;

thread_local! {
    static DEPTH: Cell<u32> = const { Cell::new(0) };
    /// Empty between drops. Having no destructor, it still works while the thread's other
    /// variables are being dropped.
    static WAITING: ManuallyDrop<RefCell<Vec<Box<dyn Any>>>> =
        const { ManuallyDrop::new(RefCell::new(Vec::new())) };
}

/// Drops the contents of a container. Whatever can hold values does so from its `Drop`.
pub(crate) fn release<T: 'static>(contents: T) {
    let depth = DEPTH.get();
    if depth == MAX_DEPTH {
        return postpone(Box::new(contents));
    }
    DEPTH.set(depth + 1);
    drop(contents);
    if depth == 0 && is_any_waiting() {
        drop_waiting();
    }
    DEPTH.set(depth);
}

#[cold]
fn postpone(contents: Box<dyn Any>) {
    WAITING.with(|waiting| waiting.borrow_mut().push(contents));
}

#[inline]
fn is_any_waiting() -> bool {
    WAITING.with(|waiting| !waiting.borrow().is_empty())
}

#[cold]
fn drop_waiting() {
    while is_any_waiting() {
        drop(WAITING.with(|waiting| waiting.take()));
    }
}
