//! Our allocator against the system's and mimalloc, under the same scripts.

use std::env::consts::EXE_SUFFIX;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use lpc2rs::input::Settings;

use crate::measure::{self, Cost, Job};
use crate::report::{self, figure, geometric_mean};
use crate::tools::{self, Tools, succeed};
use crate::{Options, Result, programs};

/// `lasting` holds long runs, in which what is allocated changes its size.
const FOLDERS: [&str; 3] = ["benches/ordinary", "benches/fresh", "benches/lasting"];

/// Each with its type and value in Rust.
const ALLOCATORS: [(&str, &str); 3] = [
    ("ours", r#"lpc_runtime::support::Allocator = lpc_runtime::support::Allocator::new("")"#),
    ("system", "std::alloc::System = std::alloc::System"),
    ("mimalloc", "mimalloc::MiMalloc = mimalloc::MiMalloc"),
];

/// It needs a C compiler, so it is no dependency of the workspace.
const MIMALLOC_MANIFEST: &str = r#"
package = { name = "with-mimalloc", edition = "2024" }
lib = { path = "lib.rs" }
dependencies = { mimalloc = "0.1" }
workspace = {}
"#;

pub fn report(options: &Options, tools: &Tools) -> Result<()> {
    let mut selected = Vec::new();
    for folder in FOLDERS {
        selected.extend(programs::copies(folder, "allocators", options, tools)?);
    }
    if selected.is_empty() {
        return Ok(());
    }
    let mimalloc = build_mimalloc(tools)?;
    let mut rows = Vec::new();
    for program in selected {
        eprintln!("measuring {} with each allocator", program.name);
        let rust = lpc_tests::transpile(&program.script, &Settings::default())?;
        let mut jobs = Vec::new();
        for (_, allocator) in ALLOCATORS {
            let root = format!("{rust}\n#[global_allocator] static ALLOCATOR: {allocator};\n");
            jobs.push(Job::new(Command::new(compile(&root, &mimalloc, tools)?), &program.expected));
        }
        rows.push((program.name, measure::medians(&jobs, options.runs)?));
    }
    print_table(&rows);
    Ok(())
}

/// Gives the folder with its libraries.
fn build_mimalloc(tools: &Tools) -> Result<PathBuf> {
    let folder = tools.folder()?;
    fs::write(folder.join("Cargo.toml"), MIMALLOC_MANIFEST)?;
    fs::write(folder.join("lib.rs"), "")?;
    let mut cargo = Command::new(env!("CARGO"));
    succeed(cargo.current_dir(&folder).args([
        "build",
        "--quiet",
        "--release",
        "--target-dir=target",
    ]))?;
    Ok(folder.join("target/release/deps"))
}

fn compile(rust: &str, libraries: &Path, tools: &Tools) -> Result<PathBuf> {
    let root = tools.folder()?.join("script.rs");
    fs::write(&root, rust)?;
    let executable = root.with_file_name(format!("script{EXE_SUFFIX}"));
    let mut rustc = tools::runtime()?.rustc(&root, &executable);
    let mimalloc = tools::library(libraries, "mimalloc")?;
    rustc.arg("-L").arg(libraries).arg("--extern").arg(format!("mimalloc={}", mimalloc.display()));
    succeed(&mut rustc)?;
    Ok(executable)
}

fn print_table(rows: &[(String, Vec<Cost>)]) {
    let names = ALLOCATORS.map(|(name, _)| name);
    let mut headings = vec!["program".to_owned(), "ours, ms".to_owned()];
    headings.extend(names[1..].iter().map(|name| format!("{name} ÷ ours")));
    headings.extend(names.map(|name| format!("{name}, MB")));

    let ratio = |costs: &[Cost], at: usize| costs[at].processor / costs[0].processor;
    let mut lines = Vec::new();
    for (name, costs) in rows {
        let mut line = vec![format!("`{name}`"), figure(costs[0].processor)];
        line.extend((1..names.len()).map(|at| figure(ratio(costs, at))));
        line.extend(costs.iter().map(|cost| figure(cost.megabytes)));
        lines.push(line);
    }
    let mean = |at| geometric_mean(rows.iter().map(|(_, costs)| ratio(costs, at)));
    let mut means = vec!["geometric mean".to_owned(), String::new()];
    means.extend((1..names.len()).filter_map(mean).map(figure));
    means.resize(headings.len(), String::new());
    lines.push(means);
    report::table("Allocators", &headings, &lines);
}
