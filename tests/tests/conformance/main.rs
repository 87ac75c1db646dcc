//! One named test for each script in `cases/` and among the benchmarks.
//!
//! A script must print just the `.out` beside it, with and without `--no-optimize`, from
//! Rust that raises no warning. One in a `rejected` folder must be refused at its marked line.
//! Only the scripts whose names pass the filter are built:
//!
//! ```text
//! cargo test -p lpc-tests --test conformance -- lpc::values::integers
//! ```

mod accepted;
mod output;
mod rejected;

use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::{fs, io};

use libtest_mimic::Arguments;
use lpc_transpiler::Semantics;
use lpc2rs::input::{Dialect, Settings};

/// The folders whose scripts are no cases, but are inherited or loaded by them.
const HELPERS: [&str; 2] = ["lib", "parts"];

/// A script, with a path that is relative to this package, where cargo runs tests.
#[derive(Clone)]
struct Case {
    path: PathBuf,
    /// The folders below `cases/`, or `bench`.
    group: Vec<String>,
}

impl Case {
    fn stem(&self) -> String {
        self.path.file_stem().unwrap_or_default().display().to_string()
    }

    fn name(&self) -> String {
        format!("{}::{}", self.group.join("::"), self.stem())
    }

    /// What `cases/lpc/` expects was recorded from the driver.
    fn settings(&self) -> Settings {
        let semantics = self.path.starts_with("cases/lpc").then_some(Semantics::Ldmud);
        Settings { semantics, ..Settings::default() }
    }
}

fn main() -> io::Result<ExitCode> {
    let arguments = Arguments::from_args();
    let mut cases = Vec::new();
    collect(Path::new("cases"), &[], &mut cases)?;
    collect(Path::new("benches/programs"), &["bench".to_owned()], &mut cases)?;
    for folder in ["benches/ordinary", "benches/fresh"] {
        collect(Path::new(folder), &["bench", "ordinary"].map(str::to_owned), &mut cases)?;
    }

    let (refused, others): (Vec<_>, Vec<_>) =
        cases.into_iter().partition(|case| case.group.iter().any(|folder| folder == "rejected"));
    let mut trials: Vec<_> = refused.into_iter().map(rejected::trial).collect();
    trials.extend(output::trials(&others));
    trials.extend(accepted::trials(others, &arguments));
    Ok(libtest_mimic::run(&arguments, trials).exit_code())
}

fn assert_snapshot(name: &str, text: &str) {
    let mut settings = insta::Settings::clone_current();
    settings.set_prepend_module_to_snapshot(false);
    settings.set_omit_expression(true);
    settings.bind(|| insta::assert_snapshot!(name, text));
}

fn collect(folder: &Path, group: &[String], cases: &mut Vec<Case>) -> io::Result<()> {
    let mut entries = fs::read_dir(folder)?.collect::<io::Result<Vec<_>>>()?;
    entries.sort_by_key(fs::DirEntry::file_name);
    for entry in entries {
        let (path, name) = (entry.path(), entry.file_name().display().to_string());
        if path.is_dir() && !HELPERS.contains(&name.as_str()) {
            collect(&path, &[group, &[name]].concat(), cases)?;
        } else if Dialect::of(&name).is_some() {
            cases.push(Case { path, group: group.to_vec() });
        }
    }
    Ok(())
}
