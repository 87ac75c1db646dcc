//! Threads whose stacks are large enough for deeply nested scripts.

use std::any::Any;
use std::panic::{self, AssertUnwindSafe};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread::{self, Builder, ScopedJoinHandle};

use crate::{Error, Result, limits};

pub fn cores() -> usize {
    thread::available_parallelism().map_or(1, usize::from)
}

pub fn on_large_stack<T: Send>(work: impl FnOnce() -> Result<T> + Send) -> Result<T> {
    thread::scope(|scope| {
        let thread = builder().spawn_scoped(scope, work);
        let thread =
            thread.map_err(|error| Error::new(format!("cannot start a thread: {error}")))?;
        thread.join().unwrap_or_else(|panic| Err(Error::new(crash_report(&*panic))))
    })
}

/// Maps in order, on all cores. The calling thread joins in, so it needs a large stack too.
pub fn map<T: Sync, R: Send>(items: &[T], work: impl Fn(&T) -> R + Sync) -> Vec<R> {
    let next = AtomicUsize::new(0);
    let worker = || {
        let indices = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
        indices.map_while(|index| Some((index, work(items.get(index)?)))).collect::<Vec<_>>()
    };
    let mut results = thread::scope(|scope| {
        let start = |_| builder().spawn_scoped(scope, worker).ok();
        let others: Vec<_> = (1..cores().min(items.len())).map_while(start).collect();
        let mut results = worker();
        for joined in others.into_iter().map(ScopedJoinHandle::join) {
            results.extend(joined.unwrap_or_else(|panic| panic::resume_unwind(panic)));
        }
        results
    });
    results.sort_by_key(|&(index, _)| index);
    results.into_iter().map(|(_, result)| result).collect()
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

fn builder() -> Builder {
    Builder::new().name("transpiler".to_owned()).stack_size(limits::STACK_BYTES)
}
