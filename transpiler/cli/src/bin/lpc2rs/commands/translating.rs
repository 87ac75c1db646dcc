//! The subcommands that need no compiler.

use std::path::Path;
use std::process::ExitCode;

use lpc2rs::input::{Dialect, Project};
use lpc2rs::output::{self, Foreign, Package, RuntimeSource};
use lpc2rs::report::{Message, Severity, Silent};
use lpc2rs::translate::{self, Outcome, Purpose};
use lpc2rs::{Result, init};

use super::{Task, print};
use crate::SCRIPT_ERRORS;

impl Task<'_> {
    pub fn transpile_file(&self, output: Option<&Path>, foreign: Foreign) -> Result<ExitCode> {
        let (project, script) = self.open_file()?;
        output.map_or(Ok(()), |output| self.protect_input(output))?;
        let translated =
            translate::file_with_progress(&project, &script, Purpose::Keep, self.console)?;
        self.console.messages(&translated.messages);
        let Some(rust) = translated.rust else { return Ok(SCRIPT_ERRORS.into()) };
        match output.filter(|&path| path != Path::new("-")) {
            Some(path) => output::write_rust(path, &rust, foreign)?,
            None => print(output::signed(&rust).as_bytes())?,
        }
        Ok(ExitCode::SUCCESS)
    }

    pub fn transpile_folder(
        &self,
        output: &Path,
        name: Option<String>,
        runtime: &RuntimeSource,
        foreign: Foreign,
    ) -> Result<ExitCode> {
        let (project, listing) = self.open_folder()?;
        let (modules, outcome) = translate::folder(&project, &listing.scripts, self.console)?;
        self.console.messages(&outcome.messages);
        let package =
            Package::new(&name.unwrap_or_else(|| project.name.clone()), &modules, runtime);
        self.console.messages(&package.write(output, foreign)?);
        let has_lpc =
            listing.scripts.iter().any(|script| Dialect::of(script) == Some(Dialect::Lpc));
        if has_lpc && !project.is_semantics_chosen {
            self.console.messages(&[semantics_note()]);
        }
        Ok(self.conclude(&project, &outcome, "transpiled"))
    }

    pub fn check_file(&self) -> Result<ExitCode> {
        let (project, script) = self.open_file()?;
        let outcome = translate::check(&project, &[script], &Silent)?;
        self.console.messages(&outcome.messages);
        Ok(status(&outcome))
    }

    pub fn explain(&self) -> Result<ExitCode> {
        let (project, script) = self.open_file()?;
        let mut messages = translate::explain(&project, &script)?;
        if messages.is_empty() {
            let text = format!("no variable of `{}` is dynamic", self.input.display());
            messages.push(Message::new(Severity::Note, text));
        }
        self.console.messages(&messages);
        let has_errors = messages.iter().any(Message::is_error);
        Ok(if has_errors { SCRIPT_ERRORS.into() } else { ExitCode::SUCCESS })
    }

    pub fn check_folder(&self) -> Result<ExitCode> {
        let (project, listing) = self.open_folder()?;
        let outcome = translate::check(&project, &listing.scripts, self.console)?;
        self.console.messages(&outcome.messages);
        Ok(self.conclude(&project, &outcome, "accepted"))
    }

    fn conclude(&self, project: &Project, outcome: &Outcome, verb: &str) -> ExitCode {
        let hint = init_hint(project, outcome);
        self.console.summary(&outcome.summary, verb, hint.as_slice());
        status(outcome)
    }
}

fn status(outcome: &Outcome) -> ExitCode {
    let is_fine = outcome.summary.failed.is_empty() && outcome.summary.errors == 0;
    if is_fine { ExitCode::SUCCESS } else { SCRIPT_ERRORS.into() }
}

/// For a mudlib that has errors and no settings.
fn init_hint(project: &Project, outcome: &Outcome) -> Option<Message> {
    if outcome.summary.failed.is_empty() || project.has_settings_file() {
        return None;
    }
    let master = project.disk.shown(&init::find_master(&project.disk, &project.programs().ok()?)?);
    let text = format!(
        "this looks like a mudlib, with `{master}` for its master, but it has no lpc2rs.toml"
    );
    let root = project.disk.root();
    let root = if root.as_os_str().is_empty() { Path::new(".") } else { root }.display();
    Some(
        Message::new(Severity::Note, text).help(format!("`lpc2rs init {root}` finds its settings")),
    )
}

fn semantics_note() -> Message {
    let text =
        "no semantics were chosen, so these scripts follow LPC's manual where it and LDMud differ";
    Message::new(Severity::Note, text).help(
        "for code that runs on a driver today, pass `--semantics ldmud` or set it in lpc2rs.toml",
    )
}
