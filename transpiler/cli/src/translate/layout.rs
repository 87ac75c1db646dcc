//! Gives each script a module, in a tree that mirrors the folders.
//!
//! A folder's module holds only modules, and a script's only its own items. So nothing that a
//! script declares or imports can ever clash with the name of a file.

use std::collections::{BTreeMap, BTreeSet};

use lpc_transpiler::rust::names::{self, Renamer};

use crate::input::stem;

/// Leaves room for a number and an ending within what file systems allow.
const LONGEST_NAME: usize = 100;

#[derive(Debug, Default)]
pub struct Layout {
    modules: BTreeMap<String, Vec<String>>,
}

impl Layout {
    pub fn new<'a>(scripts: impl IntoIterator<Item = &'a String>) -> Self {
        let mut layout = Self::default();
        layout.name_folder(&[], scripts.into_iter().map(|script| (&**script, &**script)).collect());
        layout
    }

    /// The path of a script's module below the root.
    pub fn module(&self, script: &str) -> &[String] {
        &self.modules[script]
    }

    /// Takes each script with the part of its path that is below this folder.
    fn name_folder(&mut self, module: &[String], scripts: Vec<(&str, &str)>) {
        let mut entries = BTreeMap::<Entry, Vec<_>>::new();
        for (script, rest) in scripts {
            let (name, below) = rest.split_once('/').unwrap_or((rest, ""));
            entries.entry(Entry::new(name, below.is_empty())).or_default().push((script, below));
        }
        let mut renamer = Renamer::new(entries.keys().map(|entry| entry.wanted.clone()));
        let mut given = BTreeSet::new();
        for (entry, scripts) in entries {
            let is_first = given.insert(entry.wanted.clone());
            let name = if is_first { entry.wanted } else { renamer.unique(entry.second_choice()) };
            let module = [module, &[name]].concat();
            if entry.is_script {
                self.modules.insert(scripts[0].0.to_owned(), module);
            } else {
                self.name_folder(&module, scripts);
            }
        }
    }
}

/// A script or a folder. Of those that want the same name, the least gets it.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Entry<'a> {
    wanted: String,
    is_respelt: bool,
    is_script: bool,
    name: &'a str,
}

impl<'a> Entry<'a> {
    fn new(name: &'a str, is_script: bool) -> Self {
        let written = if is_script { stem(name) } else { name };
        let wanted = module_name(written);
        Self { is_respelt: wanted != written, wanted, is_script, name }
    }

    /// `shop_c` for `shop.c`.
    fn second_choice(&self) -> String {
        module_name(self.name)
    }
}

/// A name that serves as an identifier, and as a file name on any system.
pub fn module_name(written: &str) -> String {
    let mut name = names::snake(written);
    name.truncate(LONGEST_NAME);
    if is_windows_device(&name) { name + "_" } else { names::suffixed(name) }
}

fn is_windows_device(name: &str) -> bool {
    let numbered = name.strip_suffix(|c: char| c.is_ascii_digit());
    matches!(name, "aux" | "con" | "nul" | "prn") || matches!(numbered, Some("com" | "lpt"))
}

/// Modules that have their contents, arranged by folder.
#[derive(Debug)]
pub enum Node<T> {
    Script(T),
    Folder(Tree<T>),
}

pub type Tree<T> = BTreeMap<String, Node<T>>;

pub fn insert<T>(tree: &mut Tree<T>, module: &[String], contents: T) {
    match module {
        [] => {}
        [name] => drop(tree.insert(name.clone(), Node::Script(contents))),
        [name, rest @ ..] => {
            let node = tree.entry(name.clone()).or_insert_with(|| Node::Folder(Tree::new()));
            if let Node::Folder(folder) = node {
                insert(folder, rest, contents);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_file_name_gets_a_module_of_its_own() {
        let expected = [
            ("room/shop.c", "room::shop"),
            ("room.c", "room_c"),
            ("room.arr", "room_arr"),
            ("www.who.c", "www_who"),
            ("Big Hall/magicSword.lpc", "big_hall::magic_sword"),
            ("2nd-floor.c", "n2nd_floor"),
            ("pub/mod.c", "pub_::mod_"),
            ("self.c", "self_"),
            ("aux.c", "aux_"),
            ("a_b.c", "a_b"),
            ("a b.c", "a_b_c_2"),
            ("a-b.c", "a_b_c_3"),
            ("a_b_c.c", "a_b_c"),
        ];
        let layout = Layout::new(&expected.map(|(script, _)| script.to_owned()));
        assert_eq!(
            expected.map(|(script, _)| layout.module(script).join("::")),
            expected.map(|(_, module)| module)
        );
    }

    #[test]
    fn any_name_becomes_a_short_identifier() {
        for written in ["", "_", "-", "größe", "中文", "a\"b\n*/", &"x".repeat(255)] {
            let name = module_name(written);
            assert!(name.is_ascii() && name.len() <= LONGEST_NAME, "{name}");
            assert!(syn::parse_str::<syn::Ident>(&name).is_ok(), "{name}");
        }
    }
}
