//! The sources of the crates that a folder's modules become.
//!
//! Every crate mirrors the folders. Where it needs a module of another crate, it re-exports that
//! in its usual place, so a module's `crate::` paths hold wherever it lands.

use std::collections::{BTreeMap, BTreeSet};

use lpc_transpiler::rust::names::Renamer;
use quote::format_ident;
use syn::{Item, parse_quote};

use super::shards::{self, Shard};
use crate::translate::layout::{self, Node, Tree, module_name};
use crate::translate::nesting::{file_of, path_of, program_list};
use crate::translate::{Module, print};

/// The file at the root of each crate.
pub const ROOT: &str = "lib.rs";

#[derive(Debug, Default)]
pub struct Crate {
    pub name: String,
    /// By their paths below `src`.
    pub files: BTreeMap<String, String>,
    /// For each of the files that is a script's, the path of that script.
    pub scripts: BTreeMap<String, String>,
    /// The names of the shards that it takes modules from.
    pub dependencies: BTreeSet<String>,
    /// The most that rustc should optimise, if a function is very long.
    pub opt_level: Option<u8>,
}

enum Source<'a> {
    Own(&'a Module),
    Shard { name: &'a str, module: &'a [String] },
}

/// The shards, each after those that it needs, and the facade, which offers all modules. Without a
/// size for the shards, there is only the facade.
pub fn arrange(name: &str, modules: &[Module], shard_bytes: Option<usize>) -> (Vec<Crate>, Crate) {
    let needs = shards::needs(modules);
    let shards = shard_bytes.map_or_else(Vec::new, |bytes| shards::deal(modules, &needs, bytes));
    let mut renamer = Renamer::new([name.to_owned()]);
    let name_of = |shard: &Shard| renamer.unique(shard_name(name, shard));
    let names = Vec::from_iter(shards.iter().map(name_of));
    let mut homes = vec![name; modules.len()];
    for (shard, name) in shards.iter().zip(&names) {
        shard.members.iter().for_each(|&at| homes[at] = name);
    }

    let crates = shards.iter().zip(&names).map(|(Shard { members, .. }, shard)| {
        let needed = members.iter().flat_map(|&at| needs[at].iter().flatten()).chain(members);
        let doc = format!(" A part of `{name}`, which offers these modules under the same paths.");
        Crate::new(shard, needed.map(|&at| (&modules[at], homes[at])), &doc, None)
    });
    let doc = " Scripts that lpc2rs transpiled, one module for each.";
    let all = modules.iter().zip(homes.iter().copied());
    (crates.collect(), Crate::new(name, all, doc, Some(program_list(modules))))
}

/// Removes some scripts and all that need them, and returns the paths of those that went.
pub fn remove(modules: &mut Vec<Module>, scripts: &BTreeSet<String>) -> BTreeSet<String> {
    let needs = shards::needs(modules);
    let mut gone = scripts.clone();
    loop {
        let is_gone = |at: &usize| gone.contains(&modules[*at].script);
        let doomed = (0..modules.len())
            .filter(|at| !is_gone(at) && needs[*at].iter().flatten().any(is_gone));
        let doomed = Vec::from_iter(doomed.map(|at| modules[at].script.clone()));
        if doomed.is_empty() {
            modules.retain(|module| !gone.contains(&module.script));
            return gone;
        }
        gone.extend(doomed);
    }
}

fn shard_name(facade: &str, shard: &Shard) -> String {
    module_name(&format!("{facade} {}", shard.words.join(" ")))
}

impl Crate {
    /// Takes each module with the name of the crate that holds it.
    fn new<'a>(
        name: &str,
        modules: impl Iterator<Item = (&'a Module, &'a str)>,
        doc: &str,
        last: Option<Item>,
    ) -> Self {
        let (mut library, mut tree) =
            (Self { name: name.to_owned(), ..Self::default() }, Tree::new());
        for (module, home) in modules {
            let source = if home == name {
                library.opt_level = library.opt_level.into_iter().chain(module.opt_level).min();
                Source::Own(module)
            } else {
                library.dependencies.insert(home.to_owned());
                Source::Shard { name: home, module: &module.path }
            };
            layout::insert(&mut tree, &module.path, source);
        }
        let mut root = file_of(library.add_modules("", tree).into_iter().chain(last).collect());
        root.attrs.push(parse_quote!(#![doc = #doc]));
        library.files.insert(ROOT.to_owned(), print(&root));
        library
    }

    /// Adds the files of a folder's modules, and returns their declarations.
    fn add_modules(&mut self, prefix: &str, tree: Tree<Source>) -> Vec<Item> {
        let mut declarations = Vec::new();
        for (name, node) in tree {
            // Rust takes `lib.rs` and `main.rs` for the roots of crates, and warns about such modules.
            let is_special = name == "lib" || name == "main";
            let (file, text) = match node {
                Node::Script(Source::Shard { name, module }) => {
                    let (shard, module) = (format_ident!("{name}"), path_of(module));
                    declarations.push(parse_quote!(pub use ::#shard::#module;));
                    continue;
                }
                Node::Script(Source::Own(module)) => {
                    let ending = if is_special { "script.rs" } else { "rs" };
                    self.scripts.insert(format!("{prefix}{name}.{ending}"), module.script.clone());
                    (format!("{name}.{ending}"), module.contents.clone())
                }
                Node::Folder(below) => {
                    let items = self.add_modules(&format!("{prefix}{name}/"), below);
                    (format!("{name}/mod.rs"), print(&file_of(items)))
                }
            };
            let (name, path) = (format_ident!("{name}"), is_special.then_some(&file).into_iter());
            declarations.push(parse_quote!(#(#[path = #path])* pub mod #name;));
            self.files.insert(format!("{prefix}{file}"), text);
        }
        declarations
    }
}
