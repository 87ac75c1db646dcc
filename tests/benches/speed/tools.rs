//! Builds what is measured.

use std::cell::OnceCell;
use std::env::consts::EXE_SUFFIX;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use lpc2rs::native::{Cache, Profile, Runtime};
use lpc2rs::report::Silent;
use lpc2rs::translate::Features;
use tempfile::TempDir;

use crate::Result;

/// The profile that this harness was built with, which the command may share when it only builds.
const OWN_PROFILE: &str = if cfg!(debug_assertions) { "dev" } else { "release" };

/// Selects the command among the workspace's targets.
pub const COMMAND: &[&str] = &["-p", "lpc2rs", "--bin", "lpc2rs"];

pub struct Tools {
    scratch: TempDir,
    builder: OnceCell<PathBuf>,
    twins: OnceCell<PathBuf>,
}

impl Tools {
    pub fn new() -> Result<Self> {
        Ok(Self { scratch: tempfile::tempdir()?, builder: OnceCell::new(), twins: OnceCell::new() })
    }

    /// A new, empty folder, which goes when the benchmarks end.
    pub fn folder(&self) -> Result<PathBuf> {
        Ok(tempfile::tempdir_in(&self.scratch)?.keep())
    }

    /// The executable that `lpc2rs build` makes of a script.
    pub fn build(&self, script: &Path, options: &[&str]) -> Result<PathBuf> {
        let builder = once(&self.builder, || cargo_build(OWN_PROFILE, COMMAND, &[]))?;
        self.build_with(builder, script, options)
    }

    /// The same, by some other `lpc2rs`.
    pub fn build_with(&self, builder: &Path, script: &Path, options: &[&str]) -> Result<PathBuf> {
        let executable = self.folder()?.join(format!("script{EXE_SUFFIX}"));
        succeed(lpc2rs(builder, "build", script).args(options).arg("-o").arg(&executable))?;
        Ok(executable)
    }

    /// The executable that holds all the hand-written twins.
    pub fn twins(&self) -> Result<&Path> {
        once(&self.twins, || {
            let executable = self.folder()?.join(format!("twins{EXE_SUFFIX}"));
            let mut rustc = runtime()?.rustc(&tests("benches/twins/main.rs"), &executable);
            let hasher = library(dependencies(&rustc)?, "foldhash")?;
            rustc.arg("--extern").arg(format!("foldhash={}", hasher.display()));
            succeed(rustc.arg("-Coverflow-checks=on"))?;
            Ok(executable)
        })
    }
}

/// The runtime as `lpc2rs build` compiles it.
pub fn runtime() -> Result<Runtime> {
    Ok(Runtime::prepare(&Cache::from_environment()?, Profile::Release, &Features::new(), &Silent)?)
}

pub fn workspace() -> PathBuf {
    tests("..")
}

/// A path in this package.
pub fn tests(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// A call of the command that builds optimised, whatever the environment says.
pub fn lpc2rs(executable: &Path, verb: &str, script: &Path) -> Command {
    let mut command = Command::new(executable);
    command.env("LPC2RS_PROFILE", "release").arg(verb).arg(script);
    command
}

/// Has cargo build one executable of the workspace.
pub fn cargo_build(profile: &str, target: &[&str], rustc_flags: &[&str]) -> Result<PathBuf> {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.current_dir(workspace()).args(["rustc", "--quiet", "--profile", profile]).args(target);
    cargo.arg("--message-format=json-render-diagnostics");
    let messages = succeed(cargo.arg("--").args(rustc_flags))?;
    let executable = messages.lines().rev().find_map(|line| {
        let message: serde_json::Value = serde_json::from_str(line).ok()?;
        message["executable"].as_str().map(PathBuf::from)
    });
    Ok(executable.ok_or("cargo built no executable")?)
}

/// A compiled crate in a folder.
pub fn library(folder: &Path, name: &str) -> Result<PathBuf> {
    let is_wanted =
        |file: &str| file.starts_with(&format!("lib{name}-")) && file.ends_with(".rlib");
    let mut files = fs::read_dir(folder)?.flatten();
    let found = files.find(|file| is_wanted(&file.file_name().to_string_lossy()));
    Ok(found.ok_or_else(|| format!("`{name}` is not in {}", folder.display()))?.path())
}

/// Where a call of rustc finds the runtime's own dependencies.
fn dependencies(rustc: &Command) -> Result<&Path> {
    let folder = rustc.get_args().find_map(|word| word.to_str()?.strip_prefix("dependency="));
    Ok(Path::new(folder.ok_or("rustc is given no libraries")?))
}

fn once(cell: &OnceCell<PathBuf>, make: impl FnOnce() -> Result<PathBuf>) -> Result<&Path> {
    if let Some(made) = cell.get() {
        return Ok(made);
    }
    let made = make()?;
    Ok(cell.get_or_init(|| made))
}

/// Gives the standard output.
pub fn succeed(command: &mut Command) -> Result<String> {
    let output = command.stderr(Stdio::inherit()).output()?;
    if !output.status.success() {
        return Err(format!("{command:?} failed").into());
    }
    Ok(String::from_utf8(output.stdout)?)
}
