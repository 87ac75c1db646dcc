//! Lists the runtime's files, so that the command can carry them inside itself.

use std::path::{Path, PathBuf};
use std::{env, fs, io};

fn main() -> io::Result<()> {
    let mut sources = Vec::new();
    let folder = carried("src")?;
    list(&folder, "src", &mut sources)?;
    sources.sort();

    let mut code = String::from("const SOURCES: &[(&str, &str)] = &[\n");
    for (name, path) in sources {
        code += &format!("    ({name:?}, include_str!({path:?})),\n");
    }
    code += "];\n";
    for (constant, name) in [
        ("RUNTIME_MANIFEST", "runtime.toml"),
        ("WORKSPACE_MANIFEST", "workspace.toml"),
        ("WORKSPACE_LOCK", "lock.toml"),
        ("LICENSE", "LICENSE-MIT"),
    ] {
        code += &format!("const {constant}: &str = include_str!({:?});\n", carried(name)?);
    }
    println!("cargo::rerun-if-changed={}", folder.display());
    fs::write(folder_from("OUT_DIR").join("carried.rs"), code)
}

/// `carried/` holds links into the workspace, and `cargo package` replaces them with copies. Where
/// git cannot make links, it leaves small files that name their targets.
fn carried(name: &str) -> io::Result<PathBuf> {
    let folder = folder_from("CARGO_MANIFEST_DIR").join("carried");
    let path = folder.join(name);
    let has_links = folder.join("src").is_dir();
    Ok(if has_links { path } else { folder.join(fs::read_to_string(path)?.trim()) })
}

fn list(folder: &Path, prefix: &str, sources: &mut Vec<(String, PathBuf)>) -> io::Result<()> {
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let (name, path) = (format!("{prefix}/{}", entry.file_name().display()), entry.path());
        if path.is_dir() {
            list(&path, &name, sources)?;
        } else if name.ends_with(".rs") || name.ends_with(".md") {
            sources.push((name, path));
        }
    }
    Ok(())
}

fn folder_from(variable: &str) -> PathBuf {
    env::var_os(variable).expect("cargo sets this for build scripts").into()
}
