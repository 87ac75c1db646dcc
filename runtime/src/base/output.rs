//! The standard output, which is buffered while a script is the whole process.

use std::cell::Cell;
use std::io::{self, BufWriter, ErrorKind, IsTerminal, Stdout, Write};
use std::sync::{Mutex, MutexGuard, PoisonError, mpsc};
use std::time::Duration;
use std::{process, thread};

const BUFFER_SIZE: usize = 1 << 16;
/// No output waits longer, so a script that is interrupted or killed loses next to none.
const LONGEST_WAIT: Duration = Duration::from_millis(50);

static BUFFER: Mutex<Option<BufWriter<Stdout>>> = Mutex::new(None);

thread_local! {
    static IS_BUFFERED: Cell<bool> = const { Cell::new(false) };
}

fn buffer() -> MutexGuard<'static, Option<BufWriter<Stdout>>> {
    BUFFER.lock().unwrap_or_else(PoisonError::into_inner)
}

pub(crate) fn write(text: &str) {
    let written = IS_BUFFERED.get().then(|| Some(buffer().as_mut()?.write_all(text.as_bytes())));
    match written.flatten() {
        Some(written) => written.unwrap_or_else(give_up),
        // The process is the embedder's, whose own output must stay in order with this, and who
        // hears of a failure at its own next write.
        None => drop(io::stdout().write_all(text.as_bytes())),
    }
}

/// Runs `work` with its output buffered, except on a terminal. A failed write ends the process.
pub(crate) fn buffered<R>(work: impl FnOnce() -> R) -> R {
    let stdout = io::stdout();
    let capacity = if stdout.is_terminal() { 0 } else { BUFFER_SIZE };
    let fresh = BufWriter::with_capacity(capacity, stdout);
    buffer().get_or_insert(fresh);
    let (working, end) = mpsc::channel::<()>();
    // Without the thread, the output only waits longer.
    let _ = thread::Builder::new().stack_size(BUFFER_SIZE).spawn(move || {
        while end.recv_timeout(LONGEST_WAIT) == Err(mpsc::RecvTimeoutError::Timeout) {
            flush();
        }
    });
    IS_BUFFERED.set(true);
    let result = work();
    IS_BUFFERED.set(false);
    drop(working);
    flush();
    result
}

/// Writes what is buffered. The allocator may call this, so nothing allocates under the lock.
pub(crate) fn flush() {
    let flushed = buffer().as_mut().map_or(Ok(()), Write::flush);
    flushed.unwrap_or_else(give_up);
}

fn give_up(error: io::Error) {
    // A reader that has seen enough, such as `head`, is not worth a message.
    if error.kind() != ErrorKind::BrokenPipe {
        report(&format_args!("cannot write the output: {error}"));
    }
    process::exit(1);
}

/// Unlike `eprintln!`, this does not panic if the standard error is closed.
pub(crate) fn report(error: &dyn std::fmt::Display) {
    let _ = writeln!(io::stderr(), "error: {error:#}");
}
