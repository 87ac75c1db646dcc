//! The door for build scripts.

use std::env;
use std::path::{Path, PathBuf};

use crate::input::{Project, Settings};
use crate::report::{Message, Severity};
use crate::{Error, Result, output, translate};

/// Transpiles a folder of scripts as part of a cargo build.
///
/// The folder's `lpc2rs.toml` holds its settings. In the `main` of `build.rs`:
///
/// ```no_run
/// lpc2rs::Build::new("scripts").write("scripts.rs")?;
/// # Ok::<(), lpc2rs::Error>(())
/// ```
///
/// And anywhere in the crate, which then has a module for each script:
///
/// ```text
/// mod scripts {
///     include!(concat!(env!("OUT_DIR"), "/scripts.rs"));
/// }
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Build {
    folder: PathBuf,
    settings: Settings,
}

impl Build {
    /// Starts from a folder, which is relative to `Cargo.toml`.
    pub fn new(folder: impl AsRef<Path>) -> Self {
        Self { folder: folder.as_ref().to_owned(), settings: Settings::default() }
    }

    /// Adds a folder for `#include <...>`, as `-I` does.
    pub fn include(mut self, folder: impl AsRef<Path>) -> Self {
        self.settings.include_folders.push(folder.as_ref().to_owned());
        self
    }

    /// Defines a macro, as `-D` does.
    pub fn define(mut self, name: &str, text: &str) -> Self {
        self.settings.defines.push((name.to_owned(), text.to_owned()));
        self
    }

    /// Writes the Rust to the file `name` in `OUT_DIR`, passes warnings on to cargo, and tells it to
    /// build again when a script or a header changes.
    ///
    /// # Errors
    ///
    /// If a script has errors, or a file cannot be read or written.
    pub fn write(self, name: &str) -> Result<()> {
        let out = env::var_os("OUT_DIR")
            .ok_or_else(|| Error::new("OUT_DIR is not set").help("call this from `build.rs`"))?;
        let (project, listing) = Project::for_folder(&self.folder, &self.settings)?;
        let translated = translate::nested(&project, &listing.scripts)?;

        let found = project.disk.inputs().into_iter().filter(|(_, found)| found.is_some());
        let folders = self.settings.include_folders.into_iter().chain([self.folder]);
        for path in folders.chain(found.map(|(file, _)| file)) {
            tell_cargo("rerun-if-changed", &path.to_string_lossy());
        }
        let (errors, others): (Vec<_>, Vec<_>) =
            [project.warnings, listing.messages, translated.messages]
                .concat()
                .into_iter()
                .partition(Message::is_error);
        others.iter().for_each(warn);
        let rust = translated.rust.ok_or_else(|| Error::of_all(errors))?;
        output::write_atomically(&Path::new(&out).join(name), rust.as_bytes())
    }
}

fn warn(message: &Message) {
    let place = message.place.as_ref();
    let place =
        place.map(|at| format!("{}:{}:{}: ", at.file, at.line, at.column)).unwrap_or_default();
    let kind = if message.severity == Severity::Note { "note: " } else { "" };
    tell_cargo("warning", &format!("{place}{kind}{}", message.text));
}

/// A line break in a file's name must not start an instruction of its own.
fn tell_cargo(instruction: &str, text: &str) {
    println!("cargo::{instruction}={}", text.replace(['\n', '\r'], " "));
}
