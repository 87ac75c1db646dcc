//! The `lpc2rs` command.

mod arguments;
mod commands;
mod console;
mod signals;

use std::process::ExitCode;

use clap::Parser;

use arguments::Arguments;
use console::Console;

/// Syntax trees are made of small allocations: glibc's allocator took a third of a mudlib's time.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

/// The exit status when a script has errors.
const SCRIPT_ERRORS: u8 = 1;

/// The exit status when the command is used wrongly or cannot do its work. Clap uses it too.
const WRONG_USAGE: u8 = 2;

fn main() -> ExitCode {
    let arguments = Arguments::parse();
    let console = Console::new(arguments.message_format);
    commands::execute(arguments.command, &console).unwrap_or_else(|error| {
        console.messages(error.messages());
        WRONG_USAGE.into()
    })
}
