//! The standard output, which is buffered while a script is the whole process.

use std::cell::RefCell;
use std::io::{self, BufWriter, ErrorKind, IsTerminal, Stdout, Write};
use std::process;

const BUFFER_SIZE: usize = 1 << 16;

thread_local! {
    static BUFFER: RefCell<Option<BufWriter<Stdout>>> = const { RefCell::new(None) };
}

pub(crate) fn write(text: &str) {
    BUFFER.with_borrow_mut(|buffer| match buffer {
        Some(buffer) => buffer.write_all(text.as_bytes()).unwrap_or_else(give_up),
        // The process is the embedder's, whose own output must stay in order with this, and who
        // hears of a failure at its own next write.
        None => drop(io::stdout().write_all(text.as_bytes())),
    });
}

/// Runs `work` with its output buffered, except on a terminal. A failed write ends the process.
pub(crate) fn buffered<R>(work: impl FnOnce() -> R) -> R {
    let stdout = io::stdout();
    let capacity = if stdout.is_terminal() { 0 } else { BUFFER_SIZE };
    BUFFER.set(Some(BufWriter::with_capacity(capacity, stdout)));
    let result = work();
    flush();
    result
}

/// Writes what is buffered, and stops buffering.
pub(crate) fn flush() {
    let buffer = BUFFER.try_with(|buffer| buffer.try_borrow_mut().ok()?.take());
    if let Ok(Some(mut buffer)) = buffer {
        buffer.flush().unwrap_or_else(give_up);
    }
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
