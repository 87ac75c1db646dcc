//! Support for the tests that span the crates of lpc2rs.

pub mod batch;
pub mod random_lpc;

use std::path::{Path, PathBuf};

use lpc2rs::input::{Project, Settings};
use lpc2rs::translate::{self, Purpose, Translated};

/// Why a test cannot go on, as text for its reader.
pub type Failure = Box<dyn std::error::Error + Send + Sync>;

/// The Rust that `lpc2rs run` would compile for a script. The error holds the diagnostics.
pub fn transpile(script: &Path, settings: &Settings) -> Result<String, Failure> {
    let (project, path) = Project::for_file(script, settings)?;
    rust_of(translate::file(&project, &path, Purpose::Run)?)
}

/// The Rust that a build script would get for a folder: its modules, and `PROGRAMS`.
pub fn transpile_folder(folder: &Path, settings: &Settings) -> Result<String, Failure> {
    let (project, listing) = Project::for_folder(folder, settings)?;
    rust_of(translate::nested(&project, &listing.scripts)?)
}

fn rust_of(translated: Translated) -> Result<String, Failure> {
    let messages = translated.messages.iter().map(|message| format!("{message}\n\n"));
    translated.rust.ok_or_else(|| messages.collect::<String>().into())
}

/// Cargo's target folder.
pub fn target_folder() -> PathBuf {
    let executable = std::env::current_exe().expect("a test has an executable");
    let mut folders = executable.ancestors().skip(1);
    let profile = folders.find(|folder| !folder.ends_with("deps") && !folder.ends_with("examples"));
    profile.and_then(Path::parent).expect("cargo builds below its target folder").to_owned()
}
