//! The runtime's source, which travels inside the command, as a package that stands alone.

use std::collections::BTreeSet;

use toml::{Table, Value, toml};

include!(concat!(env!("OUT_DIR"), "/carried.rs"));

pub const PACKAGE: &str = "lpc-runtime";

/// Generated code has no use for the macros, and they would need the transpiler.
const MACRO_FEATURE: &str = "macros";
const MACRO_PACKAGE: &str = "lpc-macros";

/// The files of the package, by their paths in it.
pub fn files() -> Vec<(String, String)> {
    let sources = SOURCES.iter().map(|&(path, text)| (path, text.to_owned()));
    let others = [("Cargo.toml", manifest().to_string()), ("LICENSE", LICENSE.to_owned())];
    sources.chain(others).map(|(path, text)| (path.to_owned(), text)).collect()
}

/// A lock file that pins the runtime's dependencies to the versions it was tested with. `user` is
/// the package that depends on the runtime, if there is one.
pub fn lock_file(user: Option<&str>) -> String {
    let mut lock = parse(WORKSPACE_LOCK);
    let all = lock["package"].as_array().cloned().unwrap_or_default();
    let direct: Vec<Value> = dependencies().into_iter().map(|(name, _)| name.into()).collect();

    let mut needed = BTreeSet::new();
    let mut pending = direct.clone();
    while let Some(wanted) = pending.pop() {
        for (index, package) in all.iter().enumerate() {
            if is_named_by(package, &wanted) && needed.insert(index) {
                let further = package.get("dependencies").and_then(Value::as_array);
                pending.extend(further.into_iter().flatten().cloned());
            }
        }
    }

    let mut packages: Vec<_> = needed.into_iter().map(|index| all[index].clone()).collect();
    let version = env!("CARGO_PKG_VERSION");
    packages.push(toml! { name = PACKAGE version = version dependencies = direct }.into());
    if let Some(user) = user {
        packages.push(toml! { name = user version = "0.1.0" dependencies = [PACKAGE] }.into());
    }
    packages.sort_by_key(|package| package["name"].to_string());
    lock.insert("package".to_owned(), packages.into());
    lock.to_string()
}

/// A lock file refers to a package by its name, followed by its version where that is needed.
fn is_named_by(package: &Value, reference: &Value) -> bool {
    let mut words = reference.as_str().unwrap_or_default().split(' ');
    package["name"].as_str() == words.next()
        && words.next().is_none_or(|version| package["version"].as_str() == Some(version))
}

fn manifest() -> Table {
    let shared = &parse(WORKSPACE_MANIFEST)["workspace"]["package"];
    let mut package = toml! { name = PACKAGE };
    package.extend(shared.as_table().cloned().unwrap_or_default());
    let (features, dependencies) = (feature_table(), dependencies());
    let macro_cfg = format!("cfg(feature, values({MACRO_FEATURE:?}))");
    toml! {
        package = package
        lib = { test = false, doctest = false }
        features = features
        dependencies = dependencies
        lints = { rust = { unexpected_cfgs = { level = "warn", check-cfg = [macro_cfg] } } }
    }
}

fn feature_table() -> Table {
    let mut features = runtime_section("features");
    features.retain(|name, _| name != "default" && name != MACRO_FEATURE);
    for enabled in features.iter_mut().filter_map(|(_, enabled)| enabled.as_array_mut()) {
        enabled.retain(|entry| !entry.as_str().is_some_and(|name| name.starts_with(MACRO_PACKAGE)));
    }
    features
}

/// The runtime's dependencies, with what they inherit from the workspace filled in.
fn dependencies() -> Table {
    let shared = &parse(WORKSPACE_MANIFEST)["workspace"]["dependencies"];
    let mut dependencies = runtime_section("dependencies");
    dependencies.remove(MACRO_PACKAGE);
    for (name, entry) in &mut dependencies {
        if let Some(own) = entry.as_table_mut()
            && own.remove("workspace").is_some()
        {
            let inherited = match shared[name].clone() {
                Value::Table(fields) => fields,
                version => toml! { version = version },
            };
            for (key, value) in inherited {
                match (own.get_mut(&key), value) {
                    (Some(Value::Array(features)), Value::Array(more)) => features.extend(more),
                    (_, value) => drop(own.entry(key).or_insert(value)),
                }
            }
        }
    }
    dependencies
}

fn runtime_section(name: &str) -> Table {
    parse(RUNTIME_MANIFEST)[name].as_table().cloned().unwrap_or_default()
}

fn parse(text: &str) -> Table {
    text.parse().expect("cargo has accepted this file")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_package_needs_nothing_from_the_workspace() {
        let manifest = manifest().to_string();
        assert!(!manifest.contains("workspace") && !manifest.contains("path ="), "{manifest}");
        assert!(!manifest.contains(MACRO_PACKAGE), "{manifest}");
    }

    #[test]
    fn the_package_has_the_features_that_efuns_need() {
        let mut features: Vec<_> = feature_table().into_iter().map(|(name, _)| name).collect();
        features.sort();
        assert_eq!(features, Vec::from_iter(crate::translate::all_features()));
    }

    #[test]
    fn the_lock_file_pins_the_runtime_s_dependencies_and_not_the_command_s() {
        let lock = lock_file(None);
        assert!(lock.contains("name = \"foldhash\"") && !lock.contains("clap"), "{lock}");
    }
}
