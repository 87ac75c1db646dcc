//! Lists the files of the runtime's crates, so that the command can carry them inside itself.

use std::path::{Path, PathBuf};
use std::{env, fs, io};

fn main() -> io::Result<()> {
    let mut code = String::new();
    for (constant, name) in
        [("CORE", "lpc-core"), ("RUNTIME", "lpc-runtime"), ("DRIVER", "lpc-driver")]
    {
        let folder = carried(&format!("{name}/src"))?;
        println!("cargo::rerun-if-changed={}", folder.display());
        let mut sources = Vec::new();
        list(&folder, "src", &mut sources)?;
        sources.sort();

        let manifest = carried(&format!("{name}/manifest.toml"))?;
        code += &format!("pub static {constant}: Carried = Carried {{ name: {name:?},\n");
        code += &format!("manifest: include_str!({manifest:?}), sources: &[\n");
        for (name, path) in sources {
            code += &format!("    ({name:?}, include_str!({path:?})),\n");
        }
        code += "] };\n";
    }
    for (constant, name) in [
        ("WORKSPACE_MANIFEST", "workspace.toml"),
        ("WORKSPACE_LOCK", "lock.toml"),
        ("LICENSE", "LICENSE-MIT"),
    ] {
        code += &format!("const {constant}: &str = include_str!({:?});\n", carried(name)?);
    }
    fs::write(folder_from("OUT_DIR").join("carried.rs"), code)
}

/// `carried/` holds links into the workspace, and `cargo package` replaces them with copies. Where
/// git cannot make links, it leaves small files that name their targets.
fn carried(name: &str) -> io::Result<PathBuf> {
    let folder = folder_from("CARGO_MANIFEST_DIR").join("carried");
    let path = folder.join(name);
    let has_links = folder.join("lpc-runtime/src").is_dir();
    Ok(if has_links {
        path
    } else {
        path.with_file_name("").join(fs::read_to_string(path)?.trim())
    })
}

fn list(folder: &Path, prefix: &str, sources: &mut Vec<(String, PathBuf)>) -> io::Result<()> {
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let (name, path) = (format!("{prefix}/{}", entry.file_name().display()), entry.path());
        if path.is_dir() {
            list(&path, &name, sources)?;
        } else if [".rs", ".md", ".txt"].iter().any(|ending| name.ends_with(ending)) {
            sources.push((name, path));
        }
    }
    Ok(())
}

fn folder_from(variable: &str) -> PathBuf {
    env::var_os(variable).expect("cargo sets this for build scripts").into()
}
