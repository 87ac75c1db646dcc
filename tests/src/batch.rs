//! Compiles many transpiled scripts as one executable, which is far quicker than one by one.

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, ExitStatus};
use std::time::{Duration, Instant};
use std::{env, thread};

use lpc2rs::native::{Cache, Profile, Runtime};
use lpc2rs::report::Silent;
use tempfile::TempDir;

use crate::{Failure, target_folder};

/// Tells the executable which script to run, and so leaves its arguments to the script.
const SELECTOR: &str = "LPC2RS_BATCH_SCRIPT";

/// A script that runs this long is taken to hang.
const PATIENCE: Duration = Duration::from_secs(120);

/// Scripts that were compiled together. Their Rust stays in `target/generated/NAME/`.
pub struct Batch {
    /// Holds the executable.
    scratch: TempDir,
    complaints: BTreeMap<String, Complaints>,
}

/// What rustc said about one script.
#[derive(Default)]
struct Complaints {
    text: String,
    is_fatal: bool,
}

/// What came of running a script.
#[derive(Debug, PartialEq, Eq)]
pub struct Run {
    pub stdout: String,
    pub stderr: String,
    pub status: ExitStatus,
}

impl Batch {
    /// Takes the Rust that [`transpile`](crate::transpile) gave for each script, by a name that can
    /// be part of an identifier. A script that rustc refuses is left out, and the others are built.
    pub fn build(
        name: &str,
        profile: Profile,
        scripts: &BTreeMap<String, String>,
    ) -> Result<Self, Failure> {
        Self::build_with(name, profile, scripts, &[])
    }

    /// The same, with flags for rustc that override the profile's.
    pub fn build_with(
        name: &str,
        profile: Profile,
        scripts: &BTreeMap<String, String>,
        flags: &[&str],
    ) -> Result<Self, Failure> {
        let cache = Cache::from_environment_or(|| Some(target_folder().join("tmp/cache")))?;
        let features = lpc2rs::translate::all_features();
        let runtime = Runtime::prepare(&cache, profile, &features, &Silent)?;

        let folder = target_folder().join("generated").join(name);
        fs::create_dir_all(&folder)?;
        let lock = File::create(folder.join(".lock"))?;
        lock.lock()?;
        for (name, rust) in scripts {
            fs::write(folder.join(format!("{name}.rs")), format!("{rust}\n{ENTRY}"))?;
        }

        let mut batch =
            Self { scratch: tempfile::tempdir_in(&folder)?, complaints: BTreeMap::new() };
        let mut names: Vec<_> = scripts.keys().map(String::as_str).collect();
        while !names.is_empty() && !batch.compile(&runtime, &folder, &names, flags)? {
            names.retain(|&name| !batch.complaints.get(name).is_some_and(|said| said.is_fatal));
        }
        Ok(batch)
    }

    /// The warnings that rustc gave for a script, if it gave any.
    pub fn warnings(&self, name: &str) -> Option<&str> {
        self.complaints.get(name).map(|said| said.text.as_str())
    }

    /// Runs one script. It is an error if rustc refused it, or if it hangs.
    pub fn run(&self, name: &str) -> Result<Run, Failure> {
        self.run_with_input(name, "")
    }

    /// The same, with a text on its standard input.
    pub fn run_with_input(&self, name: &str, input: &str) -> Result<Run, Failure> {
        if let Some(said) = self.complaints.get(name).filter(|said| said.is_fatal) {
            return Err(format!("rustc refuses the generated code:\n{}", said.text).into());
        }
        let [stdin, stdout, stderr] =
            ["in", "out", "err"].map(|end| self.scratch.path().join(format!("{name}.{end}")));
        fs::write(&stdin, input)?;
        let mut command = Command::new(self.executable());
        command.env(SELECTOR, name).current_dir(self.scratch.path()).stdin(File::open(stdin)?);
        let status =
            wait(command.stdout(File::create(&stdout)?).stderr(File::create(&stderr)?).spawn()?)?;
        let text = |file| fs::read(file).map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
        Ok(Run { stdout: text(stdout)?, stderr: text(stderr)?, status })
    }

    fn executable(&self) -> PathBuf {
        self.scratch.path().join(format!("batch{}", env::consts::EXE_SUFFIX))
    }

    /// Returns whether it succeeded. If not, at least one of the scripts has been found at fault.
    fn compile(
        &mut self,
        runtime: &Runtime,
        folder: &Path,
        names: &[&str],
        flags: &[&str],
    ) -> Result<bool, Failure> {
        let root = folder.join("batch.main.rs");
        fs::write(&root, crate_root(names))?;
        let mut rustc = runtime.rustc(&root, &self.executable());
        // Without the code for unwinding, rustc is up to a third quicker.
        let output = rustc.args(["--error-format=json", "-Cpanic=abort"]).args(flags).output()?;
        self.complaints.retain(|_, said| said.is_fatal);

        let (mut has_culprit, mut unplaced) = (false, String::new());
        for line in String::from_utf8_lossy(&output.stderr).lines() {
            let message: serde_json::Value = serde_json::from_str(line).unwrap_or_default();
            let text = message["rendered"].as_str().unwrap_or(line);
            // The first place that a message names is its own. Its hints may name others.
            let places = names.iter().filter_map(|name| {
                Some((text.find(&format!("{}.rs:", folder.join(name).display()))?, *name))
            });
            match places.min() {
                Some((_, name)) => {
                    let said = self.complaints.entry(name.to_owned()).or_default();
                    said.text += text;
                    said.is_fatal |= message["level"] == "error";
                    has_culprit |= said.is_fatal;
                }
                None => unplaced += text,
            }
        }
        if output.status.success() || has_culprit {
            Ok(output.status.success())
        } else {
            Err(format!("rustc refuses {}:\n{unplaced}", root.display()).into())
        }
    }
}

/// Follows each script, whose own `main` is private.
const ENTRY: &str = "pub fn batch_entry() -> std::process::ExitCode {
    std::process::Termination::report(main())
}
";

fn crate_root(names: &[&str]) -> String {
    let (mut modules, mut arms) = (String::new(), String::new());
    for (number, name) in names.iter().enumerate() {
        modules += &format!("#[path = \"{name}.rs\"]\npub mod script_{number};\n");
        arms += &format!("        Ok({name:?}) => script_{number}::batch_entry(),\n");
    }
    format!(
        "{modules}
fn main() -> std::process::ExitCode {{
    match std::env::var({SELECTOR:?}).as_deref() {{
{arms}        other => panic!(\"no such script: {{other:?}}\"),
    }}
}}
"
    )
}

fn wait(mut child: Child) -> Result<ExitStatus, Failure> {
    let start = Instant::now();
    while start.elapsed() < PATIENCE {
        if let Some(status) = child.try_wait()? {
            return Ok(status);
        }
        thread::sleep(
            (start.elapsed() / 4).clamp(Duration::from_millis(1), Duration::from_millis(200)),
        );
    }
    child.kill()?;
    child.wait()?;
    Err(format!("the script was stopped after {PATIENCE:?}").into())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rustc_s_complaints_fall_on_their_own_scripts() {
        let scripts = [
            ("fine", r#"fn main() { print!("fine") }"#),
            ("unused", "fn main() { let x = 1; }"),
            ("unknown", "fn main() { missing() }"),
            ("unparsed", "fn main() { let }"),
        ];
        let scripts = scripts.map(|(name, rust)| (name.to_owned(), rust.to_owned())).into();
        let batch = Batch::build("batch", Profile::Quick, &scripts).unwrap();

        assert_eq!(
            (batch.run("fine").unwrap().stdout.as_str(), batch.warnings("fine")),
            ("fine", None)
        );
        assert!(batch.run("unused").unwrap().status.success());
        assert!(batch.warnings("unused").unwrap().contains("unused variable"));
        assert!(batch.run("unknown").unwrap_err().to_string().contains("`missing`"));
        assert!(batch.run("unparsed").unwrap_err().to_string().contains("expected pattern"));
    }
}
