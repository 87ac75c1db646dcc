//! The files of the Cargo package that a folder of scripts becomes.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use quote::format_ident;
use syn::parse_quote;
use toml::{Table, Value, toml};

use super::crates::{self, Crate};
use super::{Foreign, write_atomically, write_directory};
use crate::report::Message;
use crate::translate::layout::module_name;
use crate::translate::nesting::path_of;
use crate::translate::{self, Features, Module, print};
use crate::{Result, carried, limits};

/// The folder of the crates below the facade.
const SHARDS: &str = "shards";

/// Names that cargo or rustc keeps for itself, as a package or as an executable.
const RESERVED: &[&str] = &[
    "alloc",
    "build",
    "core",
    "deps",
    "examples",
    "incremental",
    "lpc_core",
    "lpc_driver",
    "lpc_runtime",
    "proc_macro",
    "std",
    "test",
];

/// Where a package gets the runtime from.
#[derive(Clone, Debug)]
pub enum RuntimeSource {
    /// A copy inside the package.
    Carried,
    Registry,
    Git(String),
    Path(PathBuf),
}

#[derive(Debug)]
pub struct Package {
    files: BTreeMap<String, String>,
    lock_file: Option<String>,
}

impl Package {
    pub fn new(name: &str, modules: &[Module], runtime: &RuntimeSource) -> Self {
        let name = package_name(name);
        let mut package = Self { files: BTreeMap::new(), lock_file: None };
        let bytes: usize = modules.iter().map(|module| module.contents.len()).sum();
        let shard_bytes = (bytes > limits::CRATE_BYTES).then_some(limits::SHARD_BYTES);
        let (shards, facade) = crates::arrange(&name, modules, shard_bytes);

        let features = translate::features(modules);
        let mut manifest = manifest(&facade, runtime_dependency(runtime, features, ""), SHARDS);
        // Its own workspace, so that it builds wherever it lies.
        manifest.insert("workspace".to_owned(), Table::new().into());
        let executables = package.add_executables(&name, modules);
        manifest.extend((!executables.is_empty()).then(|| ("bin".to_owned(), executables.into())));
        manifest.extend(release_profile(shards.iter().chain([&facade])));
        package.add_crate("", facade, &manifest);
        for shard in shards {
            let runtime = runtime_dependency(runtime, Features::new(), "../../");
            let manifest = self::manifest(&shard, runtime, "..");
            package.add_crate(&format!("{SHARDS}/{}/", shard.name), shard, &manifest);
        }
        if let RuntimeSource::Carried = runtime {
            package.files.extend(carried::RUNTIME.files());
            package.lock_file = Some(carried::RUNTIME.lock_file(&name));
        }
        package
    }

    /// Brings a folder up to date, and returns warnings.
    pub fn write(&self, folder: &Path, foreign: Foreign) -> Result<Vec<Message>> {
        let warnings = write_directory(folder, &self.files, foreign)?;
        // Cargo maintains the lock file, so we only give it a start.
        let lock_path = folder.join("Cargo.lock");
        if let Some(text) =
            self.lock_file.as_ref().filter(|_| lock_path.symlink_metadata().is_err())
        {
            write_atomically(&lock_path, text.as_bytes())?;
        }
        Ok(warnings)
    }

    fn add_crate(&mut self, prefix: &str, library: Crate, manifest: &Table) {
        self.files.insert(format!("{prefix}Cargo.toml"), manifest.to_string());
        let sources = library.files.into_iter();
        self.files.extend(sources.map(|(path, text)| (format!("{prefix}src/{path}"), text)));
    }

    /// Adds an executable for each module that has a `main`, and returns their manifest entries.
    fn add_executables(&mut self, package: &str, modules: &[Module]) -> Vec<Value> {
        let mut mains = Vec::from_iter(modules.iter().filter(|module| module.has_main));
        mains.sort_by_key(|main| &main.path);
        let library = format_ident!("{package}");
        let mut taken = BTreeSet::new();
        let mut entries = Vec::new();
        for Module { path: module, script, .. } in mains {
            let mut name = module.join("-");
            while RESERVED.contains(&name.as_str()) || !taken.insert(name.replace('-', "_")) {
                name += "-script";
            }
            let (path, module) = (format!("bin/{name}.rs"), path_of(module));
            let main = parse_quote! {
                use lpc_runtime::support::Allocator;

                #[global_allocator]
                static ALLOCATOR: Allocator = Allocator::new(#script);

                fn main() -> std::process::ExitCode {
                    #library::#module::run_main()
                }
            };
            self.files.insert(path.clone(), print(&main));
            entries.push(toml! { name = name path = path test = false doc = false }.into());
        }
        entries
    }
}

fn package_name(wanted: &str) -> String {
    let name = module_name(wanted);
    let is_usable = name.starts_with(|c: char| c.is_ascii_alphabetic());
    if is_usable && !RESERVED.contains(&name.as_str()) {
        name
    } else {
        module_name(&format!("scripts {name}"))
    }
}

/// `shards` is the way from the crate's folder to that of the shards.
fn manifest(library: &Crate, runtime: Table, shards: &str) -> Table {
    let (name, rust_version) = (library.name.as_str(), env!("CARGO_PKG_RUST_VERSION"));
    let mut dependencies = toml! { lpc-runtime = runtime };
    for shard in &library.dependencies {
        let path = format!("{shards}/{shard}");
        dependencies.insert(shard.clone(), toml! { path = path }.into());
    }
    toml! {
        package = {
            name = name, version = "0.1.0", edition = "2024", rust-version = rust_version,
            publish = false, autobins = false
        }
        lib = { doctest = false }
        dependencies = dependencies
    }
}

/// The manifest's entry that lowers the optimisation of crates with very long functions.
fn release_profile<'a>(crates: impl Iterator<Item = &'a Crate>) -> Option<(String, Value)> {
    let lowered = crates.filter_map(|library| Some((library.name.clone(), library.opt_level?)));
    let overrides: Table =
        lowered.map(|(name, level)| (name, toml! { opt-level = level }.into())).collect();
    (!overrides.is_empty())
        .then(|| ("profile".to_owned(), toml! { [release] package = overrides }.into()))
}

/// `top` is the way from the crate's folder to the output folder.
fn runtime_dependency(source: &RuntimeSource, features: Features, top: &str) -> Table {
    let features = Vec::from_iter(features);
    let version = concat!("=", env!("CARGO_PKG_VERSION"));
    let (key, place) = match source {
        RuntimeSource::Carried => ("path", format!("{top}{}", carried::RUNTIME.name)),
        RuntimeSource::Registry => ("version", version.to_owned()),
        RuntimeSource::Git(url) => ("git", url.clone()),
        RuntimeSource::Path(path) => ("path", path.to_string_lossy().into_owned()),
    };
    let mut dependency = Table::from_iter([(key.to_owned(), place.into())]);
    dependency.extend(toml! { version = version default-features = false features = features });
    dependency
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_folder_name_gives_a_package_name() {
        let names = ["lp-245", "My \"Mud\"\n", "245", "std", "pub"].map(package_name);
        assert_eq!(names, ["lp_245", "my_mud", "n245", "scripts_std", "pub_"]);
    }
}
