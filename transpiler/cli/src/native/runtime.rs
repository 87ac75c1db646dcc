//! The runtime, compiled once by cargo so that each script takes just one call of rustc.

use std::collections::BTreeMap;
use std::ffi::OsString;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use serde::Deserialize;

use super::toolchain::{self, Toolchain, failure, finish};
use super::{Cache, Profile, seal};
use crate::carried::{Carried, DRIVER, RUNTIME};
use crate::error::Doing;
use crate::output::{self, Foreign};
use crate::report::Progress;
use crate::translate::{Features, all_features};
use crate::{Result, hash};

const LIBRARIES: &str = "libraries";

#[derive(Debug)]
pub struct Runtime {
    /// Its entry in the cache, which changes with everything that the compiled runtime depends on.
    pub key: String,
    libraries: PathBuf,
    toolchain: Toolchain,
    driver: Driver,
    pub(super) profile: Profile,
}

/// How much of `lpc-driver` is compiled with the runtime.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Driver {
    Absent,
    Files,
    Game { has_sqlite: bool },
}

impl Driver {
    /// The topmost package, and the features that it gets.
    fn package(self) -> (&'static Carried, &'static [&'static str]) {
        match self {
            Self::Absent => (&RUNTIME, &[]),
            Self::Files => (&DRIVER, &[]),
            Self::Game { has_sqlite: false } => (&DRIVER, &["game"]),
            Self::Game { has_sqlite: true } => (&DRIVER, &["game", "sqlite"]),
        }
    }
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
        Self::with_driver(cache, profile, features, Driver::Absent, progress)
    }

    pub(super) fn with_driver(
        cache: &Cache,
        profile: Profile,
        features: &Features,
        driver: Driver,
        progress: &dyn Progress,
    ) -> Result<Self> {
        let toolchain = Toolchain::find(cache.folder())?;
        let files = workspace(driver.package().0);
        let version = hash::key((&toolchain.version, toolchain::flags(profile), driver, &files));
        let key_of = |features: &Features| format!("runtime-{}", hash::key((&version, features)));
        let mut keys = supersets(features).into_iter().map(|features| key_of(&features));
        let key = keys
            .find(|key| cache.get(key, LIBRARIES).is_some())
            .unwrap_or_else(|| key_of(features));
        let mut runtime = Self { key, libraries: PathBuf::new(), toolchain, driver, profile };
        runtime.libraries = cache.get_or_make(&runtime.key, LIBRARIES, |scratch| {
            progress.announce("compiling the runtime; later runs will find it in the cache");
            runtime.compile(cache, &files, features, &scratch.join(LIBRARIES))
        })?;
        Ok(runtime)
    }

    /// A call of rustc that makes an executable from the root of a crate that uses the runtime.
    pub fn rustc(&self, root: &Path, executable: &Path) -> Command {
        let mut rustc = self.call("script", root, executable);
        self.add_extern(&mut rustc, &DRIVER);
        rustc.arg("-Cstrip=debuginfo");
        rustc
    }

    /// The same for a library, which does without the driver.
    pub(super) fn library_rustc(&self, name: &str, root: &Path, library: &Path) -> Command {
        let mut rustc = self.call(name, root, library);
        rustc.args(["--crate-type=rlib", "-Cembed-bitcode=no", "--cap-lints=allow"]);
        rustc
    }

    /// Tells the compiled runtime from any other, whatever driver lies beside it.
    pub(super) fn checksum(&self) -> Result<String> {
        let file = self.library(&RUNTIME, "rlib");
        fs::read(&file).map(hash::checksum).doing("read", &file)
    }

    fn call(&self, name: &str, root: &Path, product: &Path) -> Command {
        let mut rustc = self.toolchain.rustc();
        rustc.args(["--edition=2024", "--crate-name", name]).args(toolchain::flags(self.profile));
        rustc.arg("-L").arg(assignment("dependency", &self.libraries));
        self.add_extern(&mut rustc, &RUNTIME);
        rustc.arg(root).arg("-o").arg(product);
        rustc
    }

    fn add_extern(&self, rustc: &mut Command, package: &Carried) {
        let files = ["rlib", "rmeta"].map(|ending| self.library(package, ending));
        for file in files.iter().filter(|file| file.exists()) {
            rustc.arg("--extern").arg(assignment(&package.crate_name(), file));
        }
    }

    fn library(&self, package: &Carried, ending: &str) -> PathBuf {
        self.libraries.join(format!("lib{}.{ending}", package.crate_name()))
    }

    /// Runtimes share cargo's folders, and so whatever it has compiled before.
    fn compile(
        &self,
        cache: &Cache,
        files: &BTreeMap<String, String>,
        features: &Features,
        libraries: &Path,
    ) -> Result<()> {
        let key = hash::key((&self.toolchain.version, toolchain::flags(self.profile)));
        let (shared, _lock) = cache.lock(&format!("build-{key}"))?;
        let (source, target) = (shared.join("source"), shared.join("target"));
        output::write_directory(&source, files, Foreign::Overwrite)?;

        // Cargo trusts whatever it finds in its folder, so we check that nothing else has written there.
        let (record, compiled) = (shared.join("compiled"), target.join(self.toolchain.host()));
        let state = || seal::outside(&compiled.join("release/deps")).unwrap_or_default();
        if fs::read_to_string(&record).is_ok_and(|recorded| recorded != state()) {
            fs::remove_dir_all(&target).ok();
        }
        fs::remove_file(&record).ok();
        let output = self.cargo(&source, &target, features)?;
        fs::write(&record, state()).doing("write", &record)?;
        if !output.status.success() {
            return Err(failure("cargo cannot compile the runtime", &output.stderr));
        }
        collect_libraries(&output.stdout, libraries)
    }

    fn cargo(&self, source: &Path, target: &Path, features: &Features) -> Result<Output> {
        let mut cargo = self.toolchain.cargo();
        cargo.args(["build", "--release", "--quiet", "--message-format=json-render-diagnostics"]);
        cargo.arg("--manifest-path").arg(source.join("Cargo.toml"));
        cargo.args(["--target", self.toolchain.host()]).arg("--target-dir").arg(target);
        let (top, top_features) = self.driver.package();
        for (package, features) in
            [(&RUNTIME, Vec::from_iter(features)), (top, Vec::from_iter(top_features))]
        {
            cargo.args(["--package", package.name]);
            cargo.args(features.iter().map(|name| format!("--features={}/{name}", package.name)));
        }
        cargo.env("CARGO_ENCODED_RUSTFLAGS", toolchain::flags(self.profile).join("\x1f"));
        // The user's own release profile must not give libraries that scripts cannot be linked with.
        cargo
            .env("CARGO_PROFILE_RELEASE_LTO", "false")
            .env("CARGO_PROFILE_RELEASE_PANIC", "unwind");
        finish(cargo.env("CARGO_INCREMENTAL", "0"))
    }
}

fn assignment(name: &str, path: &Path) -> OsString {
    OsString::from_iter([name.as_ref(), "=".as_ref(), path.as_os_str()])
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

fn workspace(top: &'static Carried) -> BTreeMap<String, String> {
    let (mut files, member) = (top.files(), top.name);
    let manifest = toml::toml! { workspace = { resolver = "3", members = [member] } };
    files.insert("Cargo.toml".to_owned(), manifest.to_string());
    files.insert("Cargo.lock".to_owned(), top.lock_file("script"));
    files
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
