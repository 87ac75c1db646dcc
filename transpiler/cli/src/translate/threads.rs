//! Threads whose stacks are large enough for deeply nested scripts.

use std::any::Any;
use std::panic::{self, AssertUnwindSafe};
use std::thread::{self, Builder};

use lpc_transpiler::lpc::parallel;

use crate::{Error, Result};

pub fn cores() -> usize {
    thread::available_parallelism().map_or(1, usize::from)
}

pub fn on_large_stack<T: Send>(work: impl FnOnce() -> Result<T> + Send) -> Result<T> {
    thread::scope(|scope| {
        let thread = Builder::new().stack_size(parallel::STACK_SIZE).spawn_scoped(scope, work);
        let thread =
            thread.map_err(|error| Error::new(format!("cannot start a thread: {error}")))?;
        thread.join().unwrap_or_else(|panic| Err(Error::new(crash_report(&*panic))))
    })
}

/// Maps in order, on all cores.
pub fn map<T: Sync, R: Send>(items: &[T], work: impl Fn(&T) -> R + Sync) -> Vec<R> {
    parallel::map(cores(), items, work)
}

/// Keeps a bug that one script uncovers from stopping the others. The error is a message.
pub fn contained<T>(work: impl FnOnce() -> T) -> Result<T, String> {
    panic::catch_unwind(AssertUnwindSafe(work)).map_err(|panic| crash_report(&*panic))
}

fn crash_report(panic: &(dyn Any + Send)) -> String {
    let text = panic.downcast_ref::<String>().map(String::as_str);
    let text = text.or_else(|| panic.downcast_ref::<&str>().copied()).unwrap_or_default();
    format!("lpc2rs ran into a bug of its own: {text}")
}
