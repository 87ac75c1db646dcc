//! The files of the Cargo package that a folder of scripts becomes.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use quote::format_ident;
use syn::{Item, parse_quote};
use toml::{Table, Value, toml};

use super::{Foreign, write_atomically, write_directory};
use crate::report::Message;
use crate::translate::layout::{Node, Tree, module_name};
use crate::translate::nesting::{file_of, path_of, program_list};
use crate::translate::{self, Crate, Features, Main, print};
use crate::{Result, carried};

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
    pub fn new(name: &str, scripts: Crate, runtime: &RuntimeSource) -> Self {
        let name = package_name(name);
        let mut package = Self { files: BTreeMap::new(), lock_file: None };
        let mut root = package.add_modules("src", scripts.modules);
        root.push(program_list(&scripts.statics));
        let mut root = file_of(root);
        root.attrs
            .push(parse_quote!(#![doc = " Scripts that lpc2rs transpiled, one module for each."]));
        package.files.insert("src/lib.rs".to_owned(), print(&root));

        let features = translate::features(package.files.values());
        let executables = package.add_executables(&name, &scripts.mains);
        let mut manifest = manifest(&name, executables, runtime_dependency(runtime, features));
        manifest.extend(scripts.opt_level.map(|level| release_profile(&name, level)));
        package.files.insert("Cargo.toml".to_owned(), manifest.to_string());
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

    /// Adds the files of a folder's modules, and returns their declarations.
    fn add_modules(&mut self, folder: &str, tree: Tree<String>) -> Vec<Item> {
        let mut declarations = Vec::new();
        for (name, node) in tree {
            // Rust takes `lib.rs` and `main.rs` for the roots of crates, and warns about such modules.
            let is_special = name == "lib" || name == "main";
            let (file, text) = match node {
                Node::Script(text) if is_special => (format!("{name}.script.rs"), text),
                Node::Script(text) => (format!("{name}.rs"), text),
                Node::Folder(below) => {
                    let items = self.add_modules(&format!("{folder}/{name}"), below);
                    (format!("{name}/mod.rs"), print(&file_of(items)))
                }
            };
            let (name, path) = (format_ident!("{name}"), is_special.then_some(&file).into_iter());
            declarations.push(parse_quote!(#(#[path = #path])* pub mod #name;));
            self.files.insert(format!("{folder}/{file}"), text);
        }
        declarations
    }

    /// Adds an executable for each module that has a `main`, and returns their manifest entries.
    fn add_executables(&mut self, package: &str, mains: &[Main]) -> Vec<Value> {
        let library = format_ident!("{package}");
        let mut taken = BTreeSet::new();
        let mut entries = Vec::new();
        for Main { module, script } in mains {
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

fn manifest(name: &str, executables: Vec<Value>, runtime: Table) -> Table {
    let rust_version = env!("CARGO_PKG_RUST_VERSION");
    let mut manifest = toml! {
        [package]
        name = name
        version = "0.1.0"
        edition = "2024"
        rust-version = rust_version
        publish = false
        autobins = false

        [lib]
        doctest = false

        [dependencies]
        lpc-runtime = runtime

        // Its own workspace, so that it builds wherever it lies.
        [workspace]
    };
    if !executables.is_empty() {
        manifest.insert("bin".to_owned(), executables.into());
    }
    manifest
}

/// The manifest's entry that lowers the optimisation of this package, but not of the runtime.
fn release_profile(package: &str, level: u8) -> (String, Value) {
    let overrides = Table::from_iter([(package.to_owned(), toml! { opt-level = level }.into())]);
    ("profile".to_owned(), toml! { [release] package = overrides }.into())
}

fn runtime_dependency(source: &RuntimeSource, features: Features) -> Table {
    let features = Vec::from_iter(features);
    let version = concat!("=", env!("CARGO_PKG_VERSION"));
    let (key, place) = match source {
        RuntimeSource::Carried => ("path", carried::RUNTIME.name.to_owned()),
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
