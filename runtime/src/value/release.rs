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
        return WAITING.with(|waiting| waiting.borrow_mut().push(Box::new(contents)));
    }
    DEPTH.set(depth + 1);
    drop(contents);
    if depth == 0 {
        drop_waiting();
    }
    DEPTH.set(depth);
}

fn drop_waiting() {
    while WAITING.with(|waiting| !waiting.borrow().is_empty()) {
        drop(WAITING.with(|waiting| waiting.take()));
    }
}
