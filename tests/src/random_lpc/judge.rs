//! Runs programs in every way, and compares the answers.

use std::collections::BTreeMap;
use std::fmt::{self, Display};
use std::path::Path;
use std::{fs, panic};

use lpc_transpiler::Semantics;
use lpc2rs::input::Settings;
use lpc2rs::native::Profile;

use super::draw::OPEN_WORLD;
use super::driver::Driver;
use super::tree;
use crate::Failure;
use crate::batch::Batch;

/// What came of a program in one way of running it.
#[derive(Clone, Debug)]
pub enum Answer {
    /// It ran to its end, or to an error of its own.
    Ran { printed: String, error: Option<String> },
    /// The transpiler gave diagnostics.
    Refused(String),
    /// Something crashed or hung, or rustc complained.
    Broke(String),
}

impl Answer {
    /// What must be the same in every way. The wording of errors need not be, nor indentation: the
    /// driver's `%Q` indents a row deeper once it has been written to.
    fn essence(&self) -> Option<(Vec<&str>, bool)> {
        match self {
            Self::Ran { printed, error } => {
                Some((printed.lines().map(str::trim_start).collect(), error.is_some()))
            }
            Self::Refused(_) | Self::Broke(_) => None,
        }
    }

    fn agrees_with(&self, other: &Answer) -> bool {
        self.essence().is_some() && self.essence() == other.essence()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    Refused,
    Broke,
    /// The optimised program does not answer as the unoptimised one does.
    Optimiser,
    /// The two agree, but not with the driver.
    Driver,
}

pub struct Answers {
    pub optimised: Answer,
    pub unoptimised: Answer,
    pub driver: Option<Answer>,
}

impl Answers {
    pub fn fault(&self) -> Option<Fault> {
        match (&self.optimised, &self.unoptimised) {
            (Answer::Refused(_), _) | (_, Answer::Refused(_)) => Some(Fault::Refused),
            (Answer::Broke(_), _) | (_, Answer::Broke(_)) => Some(Fault::Broke),
            (one, other) if !one.agrees_with(other) => Some(Fault::Optimiser),
            (ours, _) => {
                self.driver.as_ref().filter(|it| !it.agrees_with(ours)).and(Some(Fault::Driver))
            }
        }
    }

    /// The fault, with the first line of the complaint if there is one, less the names in it.
    pub fn symptom(&self) -> Option<(Fault, String)> {
        let complaint = [&self.optimised, &self.unoptimised].into_iter().find_map(|it| match it {
            Answer::Refused(why) | Answer::Broke(why) => why.lines().next(),
            Answer::Ran { .. } => None,
        });
        Some((self.fault()?, complaint.unwrap_or_default().split('`').step_by(2).collect()))
    }

    /// Whether the program was cut short by an error that it did not catch.
    pub fn ends_early(&self) -> bool {
        matches!(self.optimised, Answer::Ran { error: Some(_), .. })
    }
}

impl Display for Answers {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let ours = [("optimised", &self.optimised), ("--no-optimize", &self.unoptimised)];
        for (way, answer) in ours.into_iter().chain(self.driver.iter().map(|it| ("driver", it))) {
            writeln!(out, "--- {way}")?;
            match answer {
                Answer::Ran { printed, error: None } => writeln!(out, "{}", printed.trim_end())?,
                Answer::Ran { printed, error: Some(error) } => {
                    writeln!(out, "{printed}{}", error.trim_end())?;
                }
                Answer::Refused(why) | Answer::Broke(why) => writeln!(out, "{}", why.trim_end())?,
            }
        }
        Ok(())
    }
}

/// What the grammar calls the simul-efuns, and the function that the host calls after output.
const SIMUL_EFUNS: &str = "simul.c";
const LISTENER: &str = "void heard()";

/// Nothing is inlined, and generic code is built once for all programs. That saves a fifth.
const CHEAP_BUILD: &[&str] = &[
    "-Cno-prepopulate-passes",
    "-Ccodegen-units=1",
    "-Cdebug-assertions=off",
    "-Coverflow-checks=on",
];

pub struct Judge {
    /// The Rust of the latest programs stays in `target/generated/NAME/`.
    pub name: String,
    pub driver: Option<Driver>,
}

impl Judge {
    /// The answers for each of the sources, which are compiled together.
    pub fn answers(&self, sources: &[String]) -> Result<Vec<Answers>, Failure> {
        let scratch = tempfile::tempdir()?;
        let (mut scripts, mut failed) = (BTreeMap::new(), BTreeMap::new());
        for (number, source) in sources.iter().enumerate() {
            let folder = scratch.path().join(number.to_string());
            fs::create_dir(&folder)?;
            for (name, text) in tree::files(source) {
                fs::write(folder.join(name), text)?;
            }
            for (name, no_optimize) in ways(number) {
                match transpile(&folder, source, no_optimize) {
                    Ok(rust) => drop(scripts.insert(name, rust)),
                    Err(answer) => drop(failed.insert(name, answer)),
                }
            }
        }
        let batch = Batch::build_with(&self.name, Profile::Quick, &scripts, CHEAP_BUILD)?;
        let driver = self.driver.as_ref().map(|driver| driver.run(scratch.path(), sources.len()));
        let mut driver = driver.transpose()?.into_iter().flatten();
        let answers = (0..sources.len()).map(|number| {
            let [optimised, unoptimised] = ways(number)
                .map(|(name, _)| failed.remove(&name).unwrap_or_else(|| run(&batch, &name)));
            Answers { optimised, unoptimised, driver: driver.next() }
        });
        Ok(answers.collect())
    }
}

/// The names of a program's two translations, with the setting `no_optimize` of each.
fn ways(number: usize) -> [(String, bool); 2] {
    [(format!("{number}"), false), (format!("{number}_no_optimize"), true)]
}

/// Rust's `main`, for a program that is not translated as `lpc2rs run` would.
fn main_for_folder(source: &str) -> Option<&'static str> {
    if source.contains(LISTENER) {
        return Some(include_str!("host.rs.in"));
    }
    source
        .contains(OPEN_WORLD)
        .then_some("fn main() -> std::process::ExitCode { main::run_main() }")
}

fn transpile(folder: &Path, source: &str, no_optimize: bool) -> Result<String, Answer> {
    let settings = Settings {
        semantics: Some(Semantics::Ldmud),
        simul_efuns: Some(folder.join(SIMUL_EFUNS)).filter(|file| file.exists()),
        no_optimize,
        ..Settings::default()
    };
    let rust = panic::catch_unwind(|| match main_for_folder(source) {
        Some(main) => Ok(crate::transpile_folder(folder, &settings)? + main),
        None => crate::transpile(&folder.join(tree::MAIN), &settings),
    });
    match rust {
        Ok(rust) => rust.map_err(|diagnostics| Answer::Refused(diagnostics.to_string())),
        Err(_) => Err(Answer::Broke("the transpiler panicked".to_owned())),
    }
}

fn run(batch: &Batch, name: &str) -> Answer {
    if let Some(complaints) = batch.warnings(name) {
        return Answer::Broke(complaints.to_owned());
    }
    match batch.run(name) {
        Ok(run) => match run.status.code() {
            Some(0) if run.stderr.is_empty() => Answer::Ran { printed: run.stdout, error: None },
            Some(1) => Answer::Ran { printed: run.stdout, error: Some(run.stderr) },
            _ => Answer::Broke(format!("{}\n{}", run.status, run.stderr)),
        },
        Err(failure) => Answer::Broke(failure.to_string()),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn ran(printed: &str, error: Option<&str>) -> Answer {
        Answer::Ran { printed: printed.to_owned(), error: error.map(str::to_owned) }
    }

    #[test]
    fn output_and_failure_must_agree_but_not_the_wording_of_errors() {
        let fault =
            |optimised, unoptimised, driver| Answers { optimised, unoptimised, driver }.fault();
        let (one, two, broke) = (ran("1", None), ran("2", None), Answer::Broke(String::new()));
        let failed = |message| ran("1", Some(message));

        assert_eq!(fault(failed("ours"), failed("ours"), Some(failed("theirs"))), None);
        assert_eq!(fault(one.clone(), two.clone(), None), Some(Fault::Optimiser));
        assert_eq!(fault(one.clone(), failed("ours"), None), Some(Fault::Optimiser));
        assert_eq!(fault(one.clone(), one, Some(two)), Some(Fault::Driver));
        assert_eq!(fault(broke.clone(), broke, None), Some(Fault::Broke));
    }
}
