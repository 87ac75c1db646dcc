//! What building a script and building a game have in common.

use std::hash::Hash;
use std::path::PathBuf;
use std::{env, fs};

use super::libraries::{self, Library};
use super::runtime::Driver;
use super::stamp::{Made, Stamp};
use super::toolchain::{self, failure, finish};
use super::{Cache, Profile, Runtime};
use crate::error::Doing;
use crate::input::Project;
use crate::report::{Message, Progress};
use crate::translate::{Features, all_features};
use crate::{Error, Result, hash};

const ALLOCATOR: &str = "::lpc_runtime::support::Allocator";

/// Makes executables from a project, with as little work as the cache allows.
pub struct Builder<'a> {
    pub(super) project: &'a Project,
    pub(super) progress: &'a dyn Progress,
    pub(super) cache: Cache,
    pub(super) profile: Profile,
}

pub struct Built {
    /// Absent if there are errors.
    pub executable: Option<PathBuf>,
    pub messages: Vec<Message>,
}

/// The root of an executable's crate.
pub(super) struct Root<'a> {
    pub rust: &'a str,
    /// What it calls itself when memory runs out.
    pub name: &'a str,
    pub library: Option<&'a Library>,
    pub opt_level: Option<u8>,
}

impl<'a> Builder<'a> {
    pub fn new(project: &'a Project, progress: &'a dyn Progress) -> Result<Self> {
        let (cache, profile) = (Cache::from_environment()?, Profile::from_environment()?);
        Ok(Self { project, progress, cache, profile })
    }

    /// For an executable that runs just briefly, whatever profile the user has chosen.
    pub(crate) fn quick(project: &'a Project, progress: &'a dyn Progress) -> Result<Self> {
        Ok(Self { profile: Profile::Quick, ..Self::new(project, progress)? })
    }

    /// Compiles a whole Rust program that uses the runtime.
    pub(crate) fn tool(&self, rust: &str) -> Result<PathBuf> {
        let runtime = self.runtime(&all_features(), Driver::Absent)?;
        let entry =
            self.link(&runtime, &Root { rust, name: "lpc2rs", library: None, opt_level: None })?;
        Ok(self.cache.entry(&entry).join(executable_name()))
    }

    /// Calls `build`, unless nothing has changed since it was last called for this `target`.
    /// It adds its messages to the list, and makes nothing if they hold errors.
    pub(super) fn unless_fresh(
        &self,
        target: impl Hash,
        build: impl FnOnce(&mut Vec<Message>) -> Result<Option<Made>>,
    ) -> Result<Built> {
        let surroundings =
            (this_command(), env::current_dir().ok(), toolchain::flags(self.profile));
        let entry = format!("stamp-{}", hash::key((surroundings, self.project.key(), target)));
        let executable = |made: &Made| self.cache.get(&made.executable, &executable_name());
        if let Some(stamp) = Stamp::fresh(&self.cache, &entry, self.project)
            && let Some(executable) = executable(&stamp.made)
        {
            return Ok(Built { executable: Some(executable), messages: stamp.messages });
        }

        let mut messages = Vec::new();
        let made = build(&mut messages).map_err(|error| error.after(&messages))?;
        let Some(made) = made else { return Ok(Built { executable: None, messages }) };
        let executable = self.cache.entry(&made.executable).join(executable_name());
        let stamp = Stamp::new(self.project, made, messages);
        stamp.write(&self.cache, &entry)?;
        Ok(Built { executable: Some(executable), messages: stamp.messages })
    }

    pub(super) fn runtime(&self, features: &Features, driver: Driver) -> Result<Runtime> {
        Runtime::with_driver(&self.cache, self.profile, features, driver, self.progress)
    }

    /// Compiles an executable, and returns its entry in the cache.
    pub(super) fn link(&self, runtime: &Runtime, root: &Root) -> Result<String> {
        let rust = as_crate_root(root.rust, root.name);
        let library = root.library.map(|library| &library.checksum);
        let entry = format!("executable-{}", hash::key((&runtime.key, library, &rust)));
        self.cache.get_or_make(&entry, &executable_name(), |scratch| {
            let file = scratch.join("script.rs");
            fs::write(&file, rust).doing("write", &file)?;
            let mut rustc = runtime.rustc(&file, &scratch.join(executable_name()));
            rustc.args(runtime.profile.at_most(root.opt_level));
            rustc.arg("--remap-path-prefix").arg(format!("{}=", scratch.display()));
            let output = finish(libraries::add(&mut rustc, root.library.as_slice(), scratch)?)?;
            if output.status.success() {
                Ok(())
            } else {
                Err(refusal(&output.stderr, root.opt_level))
            }
        })?;
        Ok(entry)
    }
}

/// The error for code that rustc did not compile. `opt_level` is that of a very long function.
pub(super) fn refusal(said: &[u8], opt_level: Option<u8>) -> Error {
    let help = if opt_level.is_some() {
        "rustc may lack the memory for so long a function; split it"
    } else {
        "unless the toolchain is broken, this is a bug in lpc2rs; `--no-optimize` may avoid it"
    };
    failure("rustc cannot compile the transpiled script", said).help(help)
}

/// Whether these are the bytes of an executable that lpc2rs built.
pub fn is_ours(executable: &[u8]) -> bool {
    let mark = mark();
    executable.windows(mark.len()).any(|window| window == mark.as_bytes())
}

/// Computed, so that neither the command nor its source contains it.
fn mark() -> String {
    format!("lpc2rs:{}", hash::checksum("executable"))
}

/// Tells one build of lpc2rs from another, without reading the whole of it.
fn this_command() -> impl Hash {
    let metadata = env::current_exe().and_then(fs::metadata).ok();
    (env!("CARGO_PKG_VERSION"), metadata.map(|metadata| (metadata.len(), metadata.modified().ok())))
}

fn executable_name() -> String {
    format!("script{}", env::consts::EXE_SUFFIX)
}

/// Adds what only an executable has.
fn as_crate_root(rust: &str, name: &str) -> String {
    let (mark, length) = (mark(), mark().len());
    format!(
        "{rust}\n\
        #[global_allocator] static LPC2RS_ALLOCATOR: {ALLOCATOR} = {ALLOCATOR}::new({name:?});\n\
        #[used] static LPC2RS_MARK: [u8; {length}] = *b{mark:?};\n"
    )
}
