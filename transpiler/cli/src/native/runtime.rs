//! The runtime, compiled once by cargo so that each script takes just one call of rustc.

use std::collections::BTreeMap;
use std::ffi::OsString;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use serde::Deserialize;

use super::toolchain::{Toolchain, failure, finish};
use super::{Cache, Profile};
use crate::error::Doing;
use crate::report::Progress;
use crate::translate::{Features, all_features};
use crate::{Result, carried, hash, output};

const LIBRARIES: &str = "libraries";

#[derive(Debug)]
pub struct Runtime {
    /// Its entry in the cache, which changes with everything that the compiled runtime depends on.
    pub key: String,
    libraries: PathBuf,
    toolchain: Toolchain,
    pub(super) profile: Profile,
}

/// A line of cargo's JSON output that tells of a compiled crate.
#[derive(Deserialize)]
struct Artifact {
    filenames: Vec<PathBuf>,
}

impl Runtime {
    /// Finds the runtime with at least these features in the cache, or compiles it.
    pub fn prepare(
        cache: &Cache,
        profile: Profile,
        features: &Features,
        progress: &dyn Progress,
    ) -> Result<Self> {
        let toolchain = Toolchain::find(cache.folder())?;
        let files = workspace_files();
        let version = hash::key((&toolchain.version, profile.flags(), &files));
        let key_of = |features: &Features| format!("runtime-{}", hash::key((&version, features)));
        let mut keys = supersets(features).into_iter().map(|features| key_of(&features));
        let cached = keys.find(|key| cache.folder().join(key).join(LIBRARIES).exists());
        if cached.is_none() {
            progress.announce("compiling the runtime; later runs will find it in the cache");
        }
        let key = cached.unwrap_or_else(|| key_of(features));
        let mut runtime = Self { key, libraries: PathBuf::new(), toolchain, profile };
        runtime.libraries = cache.get_or_make(&runtime.key, LIBRARIES, |scratch| {
            write_package(&scratch.join("source"), files)?;
            runtime.compile(cache, features, scratch)
        })?;
        Ok(runtime)
    }

    /// A call of rustc that makes an executable from the root of a crate that uses the runtime.
    pub fn rustc(&self, root: &Path, executable: &Path) -> Command {
        let assignment =
            |name: &str, path: &Path| OsString::from_iter([name.as_ref(), path.as_os_str()]);
        let mut rustc = self.toolchain.rustc();
        rustc.args(["--edition=2024", "--crate-name=script", "-Cstrip=debuginfo"]);
        rustc.args(self.profile.flags());
        rustc.arg("-L").arg(assignment("dependency=", &self.libraries));
        for file in ["liblpc_runtime.rlib", "liblpc_runtime.rmeta"] {
            let library = self.libraries.join(file);
            if library.exists() {
                rustc.arg("--extern").arg(assignment("lpc_runtime=", &library));
            }
        }
        rustc.arg(root).arg("-o").arg(executable);
        rustc
    }

    /// Runtimes share cargo's build folder, and so their compiled dependencies.
    fn compile(&self, cache: &Cache, features: &Features, scratch: &Path) -> Result<()> {
        let name = format!("cargo-{}", hash::key((&self.toolchain.version, self.profile.flags())));
        let (shared, _lock) = cache.lock(&name)?;
        let cargo = |verb: &str| {
            let mut cargo = self.toolchain.cargo();
            cargo.args([verb, "--release", "--quiet", "--target", self.toolchain.host()]);
            cargo.arg("--manifest-path").arg(scratch.join("source/Cargo.toml"));
            cargo.arg("--target-dir").arg(shared.join("target"));
            cargo.env("CARGO_ENCODED_RUSTFLAGS", self.profile.flags().join("\x1f"));
            // The user's own release profile must not leave libraries without machine code.
            cargo.env("CARGO_PROFILE_RELEASE_LTO", "false").env("CARGO_INCREMENTAL", "0");
            cargo
        };
        // Cargo tells versions of the runtime apart by their dates alone.
        let packages = carried::RUNTIME.packages().into_keys();
        finish(cargo("clean").args(packages.flat_map(|name| ["--package", name])))?;
        let features = Vec::from_iter(features.iter().copied()).join(",");
        let mut build = cargo("build");
        build.args(["--message-format=json-render-diagnostics", "--features", &features]);
        let output = finish(build.args(["--package", carried::RUNTIME.name]))?;
        if !output.status.success() {
            return Err(failure("cargo cannot compile the runtime", &output.stderr));
        }
        collect_libraries(&output.stdout, &scratch.join(LIBRARIES))
    }
}

/// The features themselves come first.
fn supersets(features: &Features) -> Vec<Features> {
    let mut sets = vec![features.clone()];
    for &extra in all_features().difference(features) {
        let extended: Vec<_> = sets.iter().map(|set| set | &[extra].into()).collect();
        sets.extend(extended);
    }
    sets
}

fn workspace_files() -> BTreeMap<String, String> {
    let mut files = carried::RUNTIME.files();
    let manifest =
        format!("[workspace]\nresolver = \"3\"\nmembers = [{:?}]\n", carried::RUNTIME.name);
    files.insert("Cargo.toml".to_owned(), manifest);
    files.insert("Cargo.lock".to_owned(), carried::RUNTIME.lock_file("script"));
    files
}

fn write_package(folder: &Path, files: BTreeMap<String, String>) -> Result<()> {
    files
        .iter()
        .try_for_each(|(path, text)| output::write_atomically(&folder.join(path), text.as_bytes()))
}

fn collect_libraries(cargo_messages: &[u8], folder: &Path) -> Result<()> {
    fs::create_dir(folder).doing("create", folder)?;
    let lines = cargo_messages.split(|&byte| byte == b'\n');
    let artifacts = lines.filter_map(|line| serde_json::from_slice::<Artifact>(line).ok());
    for file in artifacts.flat_map(|artifact| artifact.filenames) {
        let ending = file.extension().and_then(|ending| ending.to_str());
        if let (Some("rlib" | "rmeta" | "so" | "dylib" | "dll"), Some(name)) =
            (ending, file.file_name())
        {
            fs::copy(&file, folder.join(name)).doing("copy", &file)?;
        }
    }
    Ok(())
}
