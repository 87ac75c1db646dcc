//! The user's cargo and rustc, and how they are called.

use std::collections::BTreeSet;
use std::ffi::OsString;
use std::io::ErrorKind;
use std::path::{self, Path, PathBuf};
use std::process::{Command, Output, Stdio};
use std::{env, fs, io};

use super::seal;
use crate::{Error, Result, hash};

const PROFILE_VARIABLE: &str = "LPC2RS_PROFILE";

/// What a build is good at.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Profile {
    /// The program runs fast.
    Release,
    /// The same, but a panic unwinds, so that it costs a game one command and not its life.
    Server,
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

    /// The flags that keep rustc from optimising beyond some level.
    pub(super) fn at_most(self, opt_level: Option<u8>) -> Vec<String> {
        let flags = |level| [format!("-Copt-level={level}"), "-Cdebug-assertions=off".to_owned()];
        opt_level.filter(|_| self != Self::Quick).into_iter().flat_map(flags).collect()
    }
}

/// The compiler's flags, for the runtime and for scripts alike. The user's come last, and so win.
pub fn flags(profile: Profile) -> Vec<String> {
    let own = match profile {
        Profile::Release => "-Copt-level=3 -Cpanic=abort",
        Profile::Server => "-Copt-level=3",
        Profile::Quick => "-Copt-level=0 -Cdebug-assertions=on",
    };
    let user = env::var("RUSTFLAGS").unwrap_or_default();
    own.split(' ').chain(user.split_whitespace()).map(str::to_owned).collect()
}

/// Changes when another compiler would answer to the name, and is absent if none would. It starts
/// no process, which would take longer than most scripts run.
pub fn installed_rustc() -> Option<String> {
    let name = PathBuf::from(tool("RUSTC", "rustc"));
    let path = env::var_os("PATH").unwrap_or_default();
    let places = env::split_paths(&path).map(|folder| folder.join(&name));
    let mut spellings =
        places.flat_map(|file| [file.with_extension(env::consts::EXE_EXTENSION), file]);
    let rustc = spellings.find(|file| file.is_file())?;

    // That may be rustup's proxy, which stays the same while the toolchains behind it change.
    let rustup = env::var_os("RUSTUP_HOME").map(PathBuf::from);
    let rustup = rustup.or_else(|| Some(env::home_dir()?.join(".rustup"))).unwrap_or_default();
    let toolchains = fs::read_dir(rustup.join("toolchains")).into_iter().flatten().flatten();
    let files = toolchains.map(|toolchain| toolchain.path().join("bin"));
    let files = BTreeSet::from_iter(files.chain([rustc, rustup.join("settings.toml")]));
    let states = Vec::from_iter(files.iter().map(|file| (file, seal::outside(file).ok())));
    Some(hash::key((states, env::var_os("RUSTUP_TOOLCHAIN"))))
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

/// A path such as `./tools/rustc` starts at the user's folder, not where the tools run.
fn tool(variable: &str, default: &str) -> OsString {
    match env::var_os(variable).filter(|name| !name.is_empty()) {
        Some(name) if Path::new(&name).components().count() > 1 => {
            path::absolute(&name).map_or(name, Into::into)
        }
        name => name.unwrap_or_else(|| default.into()),
    }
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
