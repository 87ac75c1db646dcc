//! The runtime's layers import only downwards.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

/// Each folder, with those that it may import from. `lpc`, `support` and `driver` only re-export.
const LAYERS: [(&str, &[&str]); 8] = [
    ("base", &[]),
    ("value", &["base"]),
    ("world", &["base", "value"]),
    ("operations", &["base", "value", "world"]),
    ("view", &["base", "value", "world", "operations"]),
    ("efun", &["base", "value", "world", "operations"]),
    ("arr", &["base"]),
    ("snippet", &["base", "value", "world", "operations", "view", "efun", "arr"]),
];

/// The files that import from above, and what.
const EXCEPTIONS: [(&str, &str); 4] = [
    // Values hold objects and closures. One file names those types for the whole folder.
    ("value/mod.rs", "Closure"),
    ("value/mod.rs", "Object"),
    // An Arr script prints through the host, and runs as a process in the way that LPC does.
    ("arr/show.rs", "support"),
    ("arr/mod.rs", "support"),
];

fn source() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("src")
}

fn files(folder: &Path) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    paths.flat_map(|path| if path.is_dir() { files(&path) } else { vec![path] }).collect()
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|it: char| !it.is_alphanumeric() && it != '_').filter(|word| !word.is_empty())
}

/// The code of a file, without its comments and tests.
fn code(path: &Path) -> String {
    let text = fs::read_to_string(path).unwrap();
    let code = text.split("#[cfg(test)]\nmod tests {").next().unwrap();
    code.lines().filter(|line| !line.trim_start().starts_with("//")).collect()
}

/// The folder of each name that `lib.rs` re-exports.
fn homes() -> BTreeMap<String, String> {
    let lib = code(&source().join("lib.rs"));
    let exports = lib.split("pub use ").skip(1).map(|rest| rest.split(';').next().unwrap());
    let names = exports.flat_map(|path| {
        let types = words(path).filter(|word| word.starts_with(char::is_uppercase));
        types.map(move |name| (name.to_owned(), words(path).next().unwrap().to_owned()))
    });
    names.collect()
}

/// The names that follow `crate::`, also within braces. An exported macro's `$crate::` is its user's.
fn roots(code: &str) -> Vec<&str> {
    let starts = code.match_indices("crate::").filter(|(at, _)| !code[..*at].ends_with('$'));
    let paths = starts.flat_map(|(at, found)| match code[at + found.len()..].strip_prefix('{') {
        Some(list) => list.split('}').next().unwrap().split(',').collect(),
        None => vec![&code[at + found.len()..]],
    });
    paths.filter(|path| !path.starts_with('$')).filter_map(|path| words(path).next()).collect()
}

#[test]
fn both_forms_of_import_are_seen() {
    let code = "use crate::{Error, efun::text}; crate::world::current(); $crate::lpc::Name";
    assert_eq!(roots(code), ["Error", "efun", "world"]);
    assert_eq!(homes()["Object"], "world");
}

#[test]
fn imports_go_downwards() {
    let (homes, mut upwards) = (homes(), Vec::new());
    for (layer, below) in LAYERS {
        for path in files(&source().join(layer)).iter().filter(|it| !it.ends_with("tests.rs")) {
            for name in roots(&code(path)) {
                let home = homes.get(name).map_or(name, String::as_str);
                let is_allowed = EXCEPTIONS.iter().any(|it| path.ends_with(it.0) && name == it.1);
                if home != layer && !below.contains(&home) && !is_allowed {
                    upwards.push(format!("{} imports {name}", path.display()));
                }
            }
        }
    }
    assert!(upwards.is_empty(), "{}", upwards.join("\n"));
}
