//! The settings that are known so far, and their text.

use std::collections::BTreeSet;
use std::fmt::{self, Display, Formatter};

use lpc_transpiler::Options;
use lpc_transpiler::options::{FolderRules, PathRule};
use toml::Value;

#[derive(Debug, Default)]
pub struct Draft {
    pub master: String,
    /// Holds the macros, the simul-efuns, the auto-include and the rules by folder. The include
    /// folders for all programs are in the rules of the root.
    pub options: Options,
    /// Further keys, with their values.
    pub others: Vec<(&'static str, String)>,
    /// The keys whose values the master did not give.
    pub guessed: BTreeSet<&'static str>,
}

impl Draft {
    pub fn new(master: String, defines: Vec<(String, String)>) -> Self {
        Self { master, options: Options { defines, ..Options::default() }, ..Self::default() }
    }

    fn key(&self, f: &mut Formatter, key: &str, value: impl Display) -> fmt::Result {
        let remark = if self.guessed.contains(key) { "  # a guess, from the files" } else { "" };
        writeln!(f, "{key} = {value}{remark}")
    }
}

/// The rules of just this folder, which are added if there are none yet.
pub fn rules_of<'a>(options: &'a mut Options, folder: &str) -> &'a mut FolderRules {
    let all = &mut options.folders;
    let at = all.binary_search_by(|rules| rules.folder.as_str().cmp(folder)).unwrap_or_else(|at| {
        all.insert(at, FolderRules { folder: folder.to_owned(), ..FolderRules::default() });
        at
    });
    &mut all[at]
}

impl Display for Draft {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        let Options { defines, simul_efuns, auto_include, folders, .. } = &self.options;
        let root =
            folders.iter().find(|rules| rules.folder.is_empty()).cloned().unwrap_or_default();
        writeln!(f, "# Written by `lpc2rs init`, and yours to edit.\nversion = 1")?;
        self.key(f, "master", path(&self.master))?;
        simul_efuns.iter().try_for_each(|file| self.key(f, "simul-efuns", path(file)))?;
        if !root.include_folders.is_empty() {
            self.key(f, "include", paths(&root.include_folders))?;
        }
        self.others.iter().try_for_each(|(key, value)| self.key(f, key, quoted(value)))?;

        table(f, "defines", defines.iter().map(|(name, text)| (name, text)))?;
        if let Some(auto_include) = auto_include {
            writeln!(f, "\n[auto-include]\ntext = {}", Value::from(auto_include.text.as_str()))?;
            if !auto_include.except.is_empty() {
                writeln!(f, "except = {}", paths(&auto_include.except))?;
            }
        }
        path_tables(f, "", &root)?;
        folders
            .iter()
            .filter(|rules| !rules.folder.is_empty())
            .try_for_each(|rules| folder(f, rules))
    }
}

fn folder(f: &mut Formatter, rules: &FolderRules) -> fmt::Result {
    let name = format!("folders.{}", path(&rules.folder));
    if !rules.include_folders.is_empty() || rules.auto_include.is_some() {
        writeln!(f, "\n[{name}]")?;
    }
    if !rules.include_folders.is_empty() {
        writeln!(f, "include = {}", paths(&rules.include_folders))?;
    }
    if let Some(text) = &rules.auto_include {
        writeln!(f, "auto-include = {}", Value::from(text.as_str()))?;
    }
    path_tables(f, &format!("{name}."), rules)
}

fn path_tables(f: &mut Formatter, prefix: &str, rules: &FolderRules) -> fmt::Result {
    for (key, rules) in
        [("inherit-paths", &rules.inherit_paths), ("include-paths", &rules.include_paths)]
    {
        table(f, &format!("{prefix}{key}"), rules.iter().map(|PathRule { from, to }| (from, to)))?;
    }
    Ok(())
}

fn table<'a>(
    f: &mut Formatter,
    name: &str,
    entries: impl Iterator<Item = (&'a String, &'a String)>,
) -> fmt::Result {
    let entries: toml::Table =
        entries.map(|(key, text)| (key.clone(), text.clone().into())).collect();
    if entries.is_empty() { Ok(()) } else { write!(f, "\n[{name}]\n{entries}") }
}

fn paths(files: &[String]) -> String {
    const ON_ONE_LINE: usize = 5;
    let items = Vec::from_iter(files.iter().map(|file| path(file)));
    if items.len() <= ON_ONE_LINE {
        format!("[{}]", items.join(", "))
    } else {
        format!("[\n    {},\n]", items.join(",\n    "))
    }
}

fn path(file: &str) -> String {
    quoted(&format!("/{file}"))
}

/// A string on one line, as a key needs it. JSON's escapes are TOML's, but for that of DEL.
fn quoted(text: &str) -> String {
    serde_json::Value::from(text).to_string().replace('\x7f', "\\u007F")
}
