//! The subcommand that sets a mudlib up.

use std::path::Path;
use std::process::ExitCode;

use lpc2rs::report::{Message, Severity};
use lpc2rs::{Result, init};

use crate::console::Console;
use crate::signals;

pub fn init(
    root: &Path,
    master: Option<&Path>,
    defines: Vec<(String, String)>,
    console: &Console,
) -> Result<ExitCode> {
    signals::clean_up_when_interrupted();
    let init::Initialised { file, messages, summary } = init::init(root, master, defines, console)?;
    console.messages(&messages);
    let (sound, all, root) = (summary.succeeded, summary.scripts, root.display());
    let text =
        format!("wrote `{}`, with which {sound} of {all} scripts have no errors", file.display());
    let errors = if sound < all {
        format!("`lpc2rs check {root}` shows the errors, and ")
    } else {
        String::new()
    };
    let help = format!("{errors}`lpc2rs serve {root}` starts the game");
    console.messages(&[Message::new(Severity::Note, text + &summary.cause_lines()).help(help)]);
    Ok(ExitCode::SUCCESS)
}
