//! What each subcommand does.

use std::env::consts::EXE_SUFFIX;
use std::ffi::OsString;
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};
use std::process::{self, ExitCode};

use clap::CommandFactory;
use lpc2rs::Result;
use lpc2rs::input::{Dialect, Project, Settings};
use lpc2rs::native;
use lpc2rs::output::{self, Foreign, Package, RuntimeSource};
use lpc2rs::report::{Message, Severity};
use lpc2rs::translate::{self, Outcome, Purpose};

use crate::SCRIPT_ERRORS;
use crate::arguments::{Arguments, Command};
use crate::console::Console;

pub fn execute(command: Command, console: &Console) -> Result<ExitCode> {
    let foreign = |force| if force { Foreign::Overwrite } else { Foreign::Keep };
    let task = |input, options| Task { input, settings: Settings::from(options), console };
    match command {
        Command::Run { file, arguments, options } => task(file, options).run(&arguments),
        Command::Build { file, output, force, options } => {
            task(file, options).build(output, foreign(force))
        }
        Command::Transpile { input, output, force, name, runtime, options } if input.is_dir() => {
            let help = "name a folder for it with `-o OUT`";
            let output = output.ok_or_else(|| error("a folder becomes a crate").help(help))?;
            task(input, options).transpile_folder(&output, name, &runtime, foreign(force))
        }
        Command::Transpile { input, output, force, options, .. } => {
            task(input, options).transpile_file(output.as_deref(), foreign(force))
        }
        Command::Check { input, options } if input.is_dir() => task(input, options).check_folder(),
        Command::Check { input, options } => task(input, options).check_file(),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "lpc2rs", &mut script);
            print(&script).map(|()| ExitCode::SUCCESS)
        }
    }
}

struct Task<'a> {
    input: PathBuf,
    settings: Settings,
    console: &'a Console,
}

impl Task<'_> {
    fn run(&self, arguments: &[OsString]) -> Result<ExitCode> {
        let Some(executable) = self.executable()? else { return Ok(SCRIPT_ERRORS.into()) };
        hand_over(process::Command::new(&executable).args(arguments)).map_err(|cause| {
            error(format!("cannot start `{}`: {cause}", executable.display())).into()
        })
    }

    fn build(&self, output: Option<PathBuf>, foreign: Foreign) -> Result<ExitCode> {
        let name =
            OsString::from_iter([self.input.file_stem().unwrap_or_default(), EXE_SUFFIX.as_ref()]);
        let output = output.unwrap_or_else(|| name.into());
        self.protect_input(&output)?;
        let Some(executable) = self.executable()? else { return Ok(SCRIPT_ERRORS.into()) };
        output::write_executable(&output, &executable, foreign)?;
        Ok(ExitCode::SUCCESS)
    }

    fn transpile_file(&self, output: Option<&Path>, foreign: Foreign) -> Result<ExitCode> {
        let (project, script) = Project::for_file(&self.input, &self.settings)?;
        output.map_or(Ok(()), |output| self.protect_input(output))?;
        let translated = translate::file(&project, &script, Purpose::Keep)?;
        self.console.messages(&translated.messages);
        let Some(rust) = translated.rust else { return Ok(SCRIPT_ERRORS.into()) };
        match output.filter(|&path| path != Path::new("-")) {
            Some(path) => output::write_rust(path, &rust, foreign)?,
            None => print(output::signed(&rust).as_bytes())?,
        }
        Ok(ExitCode::SUCCESS)
    }

    fn transpile_folder(
        &self,
        output: &Path,
        name: Option<String>,
        runtime: &RuntimeSource,
        foreign: Foreign,
    ) -> Result<ExitCode> {
        let (project, listing) = Project::for_folder(&self.input, &self.settings)?;
        self.console.messages(&listing.messages);
        let (scripts, outcome) = translate::folder(&project, &listing.scripts, self.console)?;
        self.console.messages(&outcome.messages);
        let package = Package::new(&name.unwrap_or(project.name), scripts, runtime);
        self.console.messages(&package.write(output, foreign)?);
        let has_lpc =
            listing.scripts.iter().any(|script| Dialect::of(script) == Some(Dialect::Lpc));
        if has_lpc && !project.is_semantics_chosen {
            self.console.messages(&[semantics_note()]);
        }
        Ok(self.conclude(&outcome, "transpiled"))
    }

    fn check_file(&self) -> Result<ExitCode> {
        let (project, script) = Project::for_file(&self.input, &self.settings)?;
        let outcome = translate::check(&project, &[script], &lpc2rs::report::Silent)?;
        self.console.messages(&outcome.messages);
        Ok(status(&outcome))
    }

    fn check_folder(&self) -> Result<ExitCode> {
        let (project, listing) = Project::for_folder(&self.input, &self.settings)?;
        self.console.messages(&listing.messages);
        let outcome = translate::check(&project, &listing.scripts, self.console)?;
        self.console.messages(&outcome.messages);
        Ok(self.conclude(&outcome, "accepted"))
    }

    fn executable(&self) -> Result<Option<PathBuf>> {
        let built = native::executable_for(&self.input, &self.settings, self.console)?;
        self.console.messages(&built.messages);
        Ok(built.executable)
    }

    fn conclude(&self, outcome: &Outcome, verb: &str) -> ExitCode {
        self.console.summary(&outcome.summary, verb);
        status(outcome)
    }

    /// Not even `--force` turns a script into its own output.
    fn protect_input(&self, output: &Path) -> Result<()> {
        match (self.input.canonicalize(), output.canonicalize()) {
            (Ok(input), Ok(real)) if input == real => {
                Err(error(format!("the output, `{}`, is the script itself", output.display()))
                    .into())
            }
            _ => Ok(()),
        }
    }
}

fn status(outcome: &Outcome) -> ExitCode {
    let is_fine = outcome.summary.failed.is_empty() && outcome.summary.errors == 0;
    if is_fine { ExitCode::SUCCESS } else { SCRIPT_ERRORS.into() }
}

fn semantics_note() -> Message {
    let text =
        "no semantics were chosen, so these scripts follow LPC's manual where it and LDMud differ";
    Message::new(Severity::Note, text).help(
        "for code that runs on a driver today, pass `--semantics ldmud` or set it in lpc2rs.toml",
    )
}

fn error(text: impl Into<String>) -> Message {
    Message::new(Severity::Error, text)
}

/// A reader that has seen enough, such as `head`, is no error.
fn print(bytes: &[u8]) -> Result<()> {
    let mut stdout = io::stdout().lock();
    match stdout.write_all(bytes).and_then(|()| stdout.flush()) {
        Err(cause) if cause.kind() != ErrorKind::BrokenPipe => {
            Err(error(format!("cannot write to standard output: {cause}")).into())
        }
        _ => Ok(()),
    }
}

/// Becomes the script, so that signals and the exit status are its own.
#[cfg(unix)]
fn hand_over(script: &mut process::Command) -> io::Result<ExitCode> {
    Err(std::os::unix::process::CommandExt::exec(script))
}

#[cfg(not(unix))]
fn hand_over(script: &mut process::Command) -> io::Result<ExitCode> {
    process::exit(script.status()?.code().unwrap_or(SCRIPT_ERRORS.into()))
}
