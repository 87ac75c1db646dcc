//! The user's cargo and rustc, and how they are called.

use std::ffi::OsString;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};
use std::{env, io};

use crate::{Error, Result};

const PROFILE_VARIABLE: &str = "LPC2RS_PROFILE";

/// What a build is good at.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Profile {
    /// The program runs fast.
    Release,
    /// The build ends soon.
    Quick,
}

impl Profile {
    pub fn from_environment() -> Result<Self> {
        match env::var(PROFILE_VARIABLE).unwrap_or_default().as_str() {
            "" | "release" => Ok(Self::Release),
            "quick" => Ok(Self::Quick),
            other => Err(Error::new(format!(
                "{PROFILE_VARIABLE} is `{other}`, but must be `release` or `quick`"
            ))),
        }
    }

    /// The compiler's flags, for the runtime and for scripts alike.
    pub(super) fn flags(self) -> &'static [&'static str] {
        match self {
            Self::Release => &["-Copt-level=3", "-Cpanic=abort"],
            Self::Quick => &["-Copt-level=0", "-Cdebug-assertions=on"],
        }
    }
}

#[derive(Clone, Debug)]
pub struct Toolchain {
    /// All that `rustc -vV` says.
    pub version: String,
    /// Where the tools run. A fixed folder makes rustup pick the same toolchain each time.
    folder: PathBuf,
}

impl Toolchain {
    pub fn find(folder: &Path) -> Result<Self> {
        let mut toolchain = Self { version: String::new(), folder: folder.to_owned() };
        let output = finish(toolchain.rustc().arg("-vV"))?;
        if !output.status.success() {
            return Err(failure("rustc does not work", &output.stderr));
        }
        toolchain.version = String::from_utf8_lossy(&output.stdout).into_owned();
        Ok(toolchain)
    }

    pub fn host(&self) -> &str {
        self.version.lines().find_map(|line| line.strip_prefix("host: ")).unwrap_or_default()
    }

    pub fn rustc(&self) -> Command {
        self.command(tool("RUSTC", "rustc"))
    }

    pub fn cargo(&self) -> Command {
        let mut cargo = self.command(tool("CARGO", "cargo"));
        cargo.env("RUSTC", tool("RUSTC", "rustc")).env_remove("RUSTC_WORKSPACE_WRAPPER");
        cargo
    }

    fn command(&self, program: OsString) -> Command {
        let mut command = Command::new(program);
        // Standard input belongs to the script.
        command.current_dir(&self.folder).stdin(Stdio::null());
        command
    }
}

fn tool(variable: &str, default: &str) -> OsString {
    env::var_os(variable).filter(|name| !name.is_empty()).unwrap_or_else(|| default.into())
}

/// Runs a tool to its end.
pub fn finish(command: &mut Command) -> Result<Output> {
    command.output().map_err(|error| not_started(command, &error))
}

/// An error that quotes what a tool said.
pub fn failure(text: &str, said: &[u8]) -> Error {
    Error::new(format!("{text}:\n{}", String::from_utf8_lossy(said).trim_end()))
}

fn not_started(command: &Command, error: &io::Error) -> Error {
    let program = command.get_program().display();
    if error.kind() != ErrorKind::NotFound {
        return Error::new(format!("cannot start `{program}`: {error}"));
    }
    Error::new(format!("building a script needs cargo and rustc, but `{program}` was not found"))
        .help("install Rust from https://rustup.rs; `check` and `transpile` work without it")
}
