//! Compiles the crates of a game on all cores. The cache knows each by its contents, so an edit
//! rebuilds only the crate that it changes and those that need it.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, Ordering};

use super::builder::refusal;
use super::toolchain::finish;
use super::{Cache, Runtime};
use crate::error::Doing;
use crate::output::crates::{Crate, ROOT};
use crate::report::Progress;
use crate::translate::threads;
use crate::{Error, Result, hash, limits, output};

#[derive(Debug)]
pub struct Library {
    name: String,
    /// Its entry in the cache.
    pub entry: String,
    pub checksum: String,
    file: PathBuf,
    /// Those of all the libraries that it needs, however indirectly.
    folders: BTreeSet<PathBuf>,
}

/// Why a crate was not compiled.
pub struct Failure {
    pub error: Error,
    /// The scripts in whose Rust rustc found errors.
    pub scripts: BTreeSet<String>,
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self { error, scripts: BTreeSet::new() }
    }
}

/// Takes each crate after those that it needs, and keeps the order.
pub fn compile(
    cache: &Cache,
    runtime: &Runtime,
    crates: &[Crate],
    progress: &dyn Progress,
) -> Result<Vec<Library>, Failure> {
    let compiler = Compiler { cache, runtime, runtime_checksum: runtime.checksum()? };
    let mut results: BTreeMap<_, _> =
        crates.iter().map(|source| (&source.name, OnceLock::<Option<Library>>::new())).collect();
    let has_failed = AtomicBool::new(false);
    progress.begin("Compiling", crates.len());
    // Crates are begun in their order, so what one waits for is under way.
    let errors = threads::map(crates, |source| {
        let needed = source.dependencies.iter().map(|name| results[name].wait().as_ref());
        let needed =
            needed.collect::<Option<Vec<_>>>().filter(|_| !has_failed.load(Ordering::Relaxed));
        let (library, error) = match needed.map(|needed| compiler.compile(source, &needed)) {
            Some(Err(error)) => (None, Some(error)),
            compiled => (compiled.and_then(Result::ok), None),
        };
        has_failed.fetch_or(error.is_some(), Ordering::Relaxed);
        results[&source.name].get_or_init(|| library);
        progress.advance();
        error
    });
    let take = |source: &Crate| results.remove(&source.name)?.into_inner()?;
    errors
        .into_iter()
        .flatten()
        .next()
        .map_or_else(|| Ok(crates.iter().filter_map(take).collect()), Err)
}

/// Lets a call of rustc use some libraries. There may be more than a command line can name.
pub fn add<'c>(
    rustc: &'c mut Command,
    libraries: &[&Library],
    scratch: &Path,
) -> Result<&'c mut Command> {
    let mut lines = String::new();
    for Library { name, file, .. } in libraries {
        lines += &format!("--extern={name}={}\n", file.display());
    }
    for folder in folders(libraries) {
        lines += &format!("-Ldependency={}\n", folder.display());
    }
    if lines.is_empty() {
        return Ok(rustc);
    }
    let file = scratch.join("arguments");
    fs::write(&file, lines).doing("write", &file)?;
    Ok(rustc.arg(format!("@{}", file.display())))
}

fn folders(libraries: &[&Library]) -> BTreeSet<PathBuf> {
    let own = libraries.iter().filter_map(|library| library.file.parent().map(Path::to_owned));
    libraries.iter().flat_map(|library| library.folders.iter().cloned()).chain(own).collect()
}

struct Compiler<'a> {
    cache: &'a Cache,
    runtime: &'a Runtime,
    runtime_checksum: String,
}

impl Compiler<'_> {
    fn compile(&self, source: &Crate, needed: &[&Library]) -> Result<Library, Failure> {
        let Self { cache, runtime, runtime_checksum } = self;
        let checksums = Vec::from_iter(needed.iter().map(|library| &library.checksum));
        let level = source.opt_level.unwrap_or(u8::MAX).min(limits::GAME_OPT_LEVEL);
        let key = hash::key((runtime_checksum, checksums, &source.name, &source.files, level));
        let (entry, product) = (format!("library-{key}"), format!("lib{}.rlib", source.name));
        let file = cache.get_or_make(&entry, &product, |scratch| {
            let folder = scratch.join("src");
            for (path, text) in &source.files {
                output::write_atomically(&folder.join(path), text.as_bytes())?;
            }
            let mut rustc =
                runtime.library_rustc(&source.name, &folder.join(ROOT), &scratch.join(&product));
            rustc.args(runtime.profile.at_most(Some(level)));
            rustc.arg("--remap-path-prefix").arg(format!("{}=", folder.display()));
            let output = finish(add(rustc.arg("--error-format=short"), needed, scratch)?)?;
            if output.status.success() {
                return Ok(());
            }
            // Each line starts with its place: `room/shop.rs:12:5: error...`
            let said = String::from_utf8_lossy(&output.stderr).replace('\\', "/");
            let files = said.lines().filter_map(|line| Some(line.split_once(':')?.0));
            let scripts = files.filter_map(|file| source.scripts.get(file)).cloned().collect();
            Err(Failure { error: refusal(&output.stderr, source.opt_level), scripts })
        })?;
        let checksum = cache.checksum(&entry)?;
        Ok(Library { name: source.name.clone(), entry, checksum, file, folders: folders(needed) })
    }
}
