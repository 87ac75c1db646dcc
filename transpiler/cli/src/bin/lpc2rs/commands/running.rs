//! The subcommands that build an executable.

use std::env::consts::EXE_SUFFIX;
use std::ffi::OsString;
use std::io;
use std::net::IpAddr;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode};

use lpc2rs::input::{Dialect, Project, stem};
use lpc2rs::native::{Builder, Built, FileAccess};
use lpc2rs::output::{self, Foreign};
use lpc2rs::{Result, eval};

use super::{Task, error};
use crate::{SCRIPT_ERRORS, signals};

impl Task<'_> {
    pub fn run_file(&self, arguments: &[OsString], access: FileAccess) -> Result<ExitCode> {
        let (project, script) = self.open_file()?;
        let (built, before) = self.runnable(&project, &script, access)?;
        self.start(built, &[&before, arguments].concat())
    }

    pub fn run_input(
        &self,
        dialect: Dialect,
        arguments: &[OsString],
        access: FileAccess,
    ) -> Result<ExitCode> {
        let (project, script) = Project::for_input(io::stdin().lock(), dialect, &self.settings)?;
        self.console.messages(&project.warnings);
        let (built, before) = self.runnable(&project, &script, access)?;
        self.start(built, &[&before, arguments].concat())
    }

    pub fn eval(&self, text: &str, dialect: Dialect, access: FileAccess) -> Result<ExitCode> {
        let (project, script) = eval::script(text, dialect, &self.settings)?;
        self.console.messages(&project.warnings);
        let (mut built, arguments) = self.runnable(&project, &script, access)?;
        eval::about_the_text(&mut built.messages, text);
        self.start(built, &arguments)
    }

    pub fn serve(&self, port: Option<u16>, address: Option<IpAddr>) -> Result<ExitCode> {
        let project = self.open_game()?;
        let mut arguments = vec!["--root".into(), project.disk.real_root().into()];
        arguments.extend(port.into_iter().flat_map(|port| option("--port", port)));
        arguments.extend(address.into_iter().flat_map(|address| option("--listen", address)));
        self.start(self.builder(&project)?.game(None)?, &arguments)
    }

    pub fn build_script(
        &self,
        output: Option<PathBuf>,
        access: FileAccess,
        foreign: Foreign,
    ) -> Result<ExitCode> {
        let name = [self.input.file_stem().unwrap_or_default(), EXE_SUFFIX.as_ref()];
        let output = output.unwrap_or_else(|| OsString::from_iter(name).into());
        self.protect_input(&output)?;
        let (project, script) = self.open_file()?;
        self.keep(self.builder(&project)?.script(&script, access)?, &output, foreign)
    }

    pub fn build_game(&self, output: Option<PathBuf>, foreign: Foreign) -> Result<ExitCode> {
        let project = self.open_game()?;
        let name = project.disk.real_root().file_name().unwrap_or_default();
        let name = OsString::from_iter([name, "-server".as_ref(), EXE_SUFFIX.as_ref()]);
        let output = output.unwrap_or_else(|| name.into());
        self.keep(self.builder(&project)?.game(None)?, &output, foreign)
    }

    fn open_game(&self) -> Result<Project> {
        let project = Project::around(&self.input, &self.settings)?;
        self.console.messages(&project.warnings);
        Ok(project)
    }

    fn builder<'a>(&'a self, project: &'a Project) -> Result<Builder<'a>> {
        signals::clean_up_when_interrupted();
        Builder::new(project, self.console)
    }

    /// The executable that runs a script, and the arguments that come before the script's own.
    fn runnable(
        &self,
        project: &Project,
        script: &str,
        access: FileAccess,
    ) -> Result<(Built, Vec<OsString>)> {
        let builder = self.builder(project)?;
        if !project.is_game() || Dialect::of(script) == Some(Dialect::Arr) {
            return Ok((builder.script(script, access)?, Vec::new()));
        }
        let root = project.disk.real_root();
        let arguments =
            ["--root".into(), root.into(), "--run".into(), stem(script).into(), "--".into()];
        Ok((builder.game(Some(script))?, arguments.into()))
    }

    fn executable(&self, built: Built) -> Option<PathBuf> {
        self.console.end_progress();
        self.console.messages(&built.messages);
        built.executable
    }

    fn start(&self, built: Built, arguments: &[OsString]) -> Result<ExitCode> {
        let Some(executable) = self.executable(built) else { return Ok(SCRIPT_ERRORS.into()) };
        hand_over(Command::new(&executable).args(arguments)).map_err(|cause| {
            error(format!("cannot start `{}`: {cause}", executable.display())).into()
        })
    }

    fn keep(&self, built: Built, output: &Path, foreign: Foreign) -> Result<ExitCode> {
        let Some(executable) = self.executable(built) else { return Ok(SCRIPT_ERRORS.into()) };
        output::write_executable(output, &executable, foreign).map(|()| ExitCode::SUCCESS)
    }
}

fn option(name: &str, value: impl ToString) -> [OsString; 2] {
    [name.into(), value.to_string().into()]
}

/// Becomes the script, so that signals and the exit status are its own.
#[cfg(unix)]
fn hand_over(script: &mut Command) -> io::Result<ExitCode> {
    Err(std::os::unix::process::CommandExt::exec(script))
}

#[cfg(not(unix))]
fn hand_over(script: &mut Command) -> io::Result<ExitCode> {
    std::process::exit(script.status()?.code().unwrap_or(SCRIPT_ERRORS.into()))
}
