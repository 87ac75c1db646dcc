//! The source of the runtime's crates, which travels inside the command, as packages that need no
//! workspace. Each lies in a folder of its own name, beside the others.

use std::collections::{BTreeMap, BTreeSet};

use toml::{Table, Value, toml};

include!(concat!(env!("OUT_DIR"), "/carried.rs"));

/// Generated code has no use for the macros, and they would need the transpiler.
const MACRO_FEATURE: &str = "macros";
const MACRO_PACKAGE: &str = "lpc-macros";

#[derive(Debug)]
pub struct Carried {
    pub name: &'static str,
    manifest: &'static str,
    sources: &'static [(&'static str, &'static str)],
}

impl Carried {
    fn named(name: &str) -> Option<&'static Self> {
        [&CORE, &RUNTIME, &DRIVER].into_iter().find(|package| package.name == name)
    }

    /// Its name in Rust.
    pub fn crate_name(&self) -> String {
        self.name.replace('-', "_")
    }

    /// This package, and the carried ones that it needs.
    fn packages(&'static self) -> BTreeMap<&'static str, &'static Self> {
        let needed = self.dependency_names().into_iter().filter_map(|name| Self::named(&name));
        needed.flat_map(Self::packages).chain([(self.name, self)]).collect()
    }

    /// The files of all these packages, by their paths.
    pub fn files(&'static self) -> BTreeMap<String, String> {
        let mut files = BTreeMap::new();
        for (folder, package) in self.packages() {
            let manifest = package.manifest().to_string();
            let others = [("Cargo.toml", manifest.as_str()), ("LICENSE", LICENSE)];
            for (path, text) in package.sources.iter().copied().chain(others) {
                files.insert(format!("{folder}/{path}"), text.to_owned());
            }
        }
        files
    }

    /// A lock file that pins the dependencies to the versions that they were tested with. `user`
    /// is the package that depends on this one.
    pub fn lock_file(&'static self, user: &str) -> String {
        let mut lock = parse(WORKSPACE_LOCK);
        let mut all = lock["package"].as_array().cloned().unwrap_or_default();
        for entry in &mut all {
            if let Some(package) = entry["name"].as_str().and_then(Self::named)
                && let Some(Value::Array(references)) = entry.get_mut("dependencies")
            {
                let names = package.dependency_names();
                references.retain(|reference| names.contains(name_and_version(reference).0));
            }
        }

        let mut needed = BTreeSet::new();
        let mut pending = vec![Value::from(self.name)];
        while let Some(wanted) = pending.pop() {
            for (index, package) in all.iter().enumerate() {
                if is_named_by(package, &wanted) && needed.insert(index) {
                    let further = package.get("dependencies").and_then(Value::as_array);
                    pending.extend(further.into_iter().flatten().cloned());
                }
            }
        }

        let mut packages: Vec<_> = needed.into_iter().map(|index| all[index].clone()).collect();
        let name = self.name;
        packages.push(toml! { name = user version = "0.1.0" dependencies = [name] }.into());
        packages.sort_by_key(|package| package["name"].to_string());
        lock.insert("package".to_owned(), packages.into());
        lock.to_string()
    }

    /// Its cargo features, with what each of them turns on.
    fn features(&self) -> Table {
        let mut features = section(&parse(self.manifest), "features");
        features.retain(|name, _| name != "default" && name != MACRO_FEATURE);
        features.iter_mut().for_each(|(_, enabled)| remove_macros(enabled));
        features
    }

    fn manifest(&self) -> Table {
        let shared = &parse(WORKSPACE_MANIFEST)["workspace"];
        let mut package = Table::from_iter([("name".to_owned(), self.name.into())]);
        package.extend(shared["package"].as_table().cloned().unwrap_or_default());
        package.remove("readme");
        let own = parse(self.manifest);
        let (features, dependencies) = (self.features(), dependencies(&own));
        let macro_cfg = format!("cfg(feature, values({MACRO_FEATURE:?}))");
        let mut manifest = toml! {
            package = package
            lib = { test = false, doctest = false }
            features = features
            dependencies = dependencies
            lints = { rust = { unexpected_cfgs = { level = "warn", check-cfg = [macro_cfg] } } }
        };
        let targets = self.dependencies_by_target().into_iter();
        let targets: Table =
            targets.map(|(target, list)| (target, toml! { dependencies = list }.into())).collect();
        manifest.extend((!targets.is_empty()).then(|| ("target".to_owned(), targets.into())));
        manifest
    }

    fn dependencies_by_target(&self) -> Vec<(String, Table)> {
        let targets = section(&parse(self.manifest), "target");
        targets.keys().map(|name| (name.clone(), dependencies(&section(&targets, name)))).collect()
    }

    fn dependency_names(&self) -> BTreeSet<String> {
        let by_target = self.dependencies_by_target().into_iter().flat_map(|(_, list)| list);
        by_target.chain(dependencies(&parse(self.manifest))).map(|(name, _)| name).collect()
    }
}

/// A lock file refers to a package by its name, followed by its version where that is needed.
fn name_and_version(reference: &Value) -> (&str, Option<&str>) {
    let mut words = reference.as_str().unwrap_or_default().split(' ');
    (words.next().unwrap_or_default(), words.next())
}

fn is_named_by(package: &Value, reference: &Value) -> bool {
    let (name, version) = name_and_version(reference);
    package["name"].as_str() == Some(name)
        && version.is_none_or(|version| package["version"].as_str() == Some(version))
}

/// The dependencies of a manifest, with what they inherit from the workspace filled in.
fn dependencies(manifest: &Table) -> Table {
    let shared = &parse(WORKSPACE_MANIFEST)["workspace"]["dependencies"];
    let mut dependencies = section(manifest, "dependencies");
    dependencies.remove(MACRO_PACKAGE);
    for (name, entry) in &mut dependencies {
        let Some(own) = entry.as_table_mut() else { continue };
        if own.remove("workspace").is_some() {
            inherit(own, shared[name].clone());
        }
        if Carried::named(name).is_some() {
            own.insert("path".to_owned(), format!("../{name}").into());
            own.get_mut("features").into_iter().for_each(remove_macros);
        }
    }
    dependencies
}

fn inherit(own: &mut Table, shared: Value) {
    let inherited = match shared {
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

/// Takes `macros`, `lpc-core/macros` and `lpc-macros?/json` out of a list of features.
fn remove_macros(features: &mut Value) {
    let is_of_macros = |name: &str| {
        name.starts_with(MACRO_PACKAGE) || name.rsplit('/').next() == Some(MACRO_FEATURE)
    };
    if let Some(features) = features.as_array_mut() {
        features.retain(|entry| !entry.as_str().is_some_and(is_of_macros));
    }
}

fn section(table: &Table, name: &str) -> Table {
    table.get(name).and_then(Value::as_table).cloned().unwrap_or_default()
}

fn parse(text: &str) -> Table {
    text.parse().expect("cargo has accepted this file")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_packages_need_nothing_from_the_workspace() {
        for package in [&CORE, &RUNTIME, &DRIVER] {
            let manifest = package.manifest().to_string();
            assert!(!manifest.contains("workspace") && !manifest.contains(MACRO_PACKAGE));
            assert_eq!(manifest.matches("path =").count(), manifest.matches("\"../lpc-").count());
        }
    }

    #[test]
    fn the_runtime_has_the_features_that_efuns_need() {
        let features = RUNTIME.features();
        assert!(crate::translate::all_features().iter().all(|&name| features.contains_key(name)));
    }

    #[test]
    fn scripts_get_neither_the_driver_nor_the_command_s_dependencies() {
        let lock = RUNTIME.lock_file("town");
        assert!(lock.contains("name = \"foldhash\"") && !lock.contains("clap"), "{lock}");
        assert!(!lock.contains(DRIVER.name) && !RUNTIME.packages().contains_key(DRIVER.name));
    }
}
