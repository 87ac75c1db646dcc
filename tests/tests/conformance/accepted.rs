//! Scripts that must print their `.out`.

use std::collections::BTreeMap;
use std::fs;
use std::sync::{Arc, OnceLock};

use libtest_mimic::{Arguments, Failed, Trial};
use lpc_tests::batch::Batch;
use lpc2rs::input::Settings;
use lpc2rs::native::Profile;
use similar::TextDiff;

use crate::{Case, HELPERS};

const DIFF_LINES_SHOWN: usize = 60;

/// The selected cases of one folder in one mode. The first of their tests to run builds them all.
struct Group {
    name: String,
    no_optimize: bool,
    cases: Vec<Case>,
    built: OnceLock<Built>,
}

struct Built {
    /// The diagnostics of the cases that did not transpile.
    refused: BTreeMap<String, String>,
    batch: Result<Batch, String>,
}

pub fn trials(cases: Vec<Case>, arguments: &Arguments) -> Vec<Trial> {
    let mut folders = BTreeMap::<_, Vec<_>>::new();
    for case in cases {
        folders.entry(case.group.join("-")).or_default().push(case);
    }
    let mut trials = Vec::new();
    for (folder, cases) in folders {
        let groups = [("default", false), ("no_optimize", true)].map(|(mode, no_optimize)| {
            let is_selected = |case: &&Case| {
                !arguments.is_filtered_out(&Trial::test(test_name(case, mode), || Ok(())))
            };
            let cases = cases.iter().filter(is_selected).cloned().collect();
            let name = format!("{folder}-{mode}");
            (mode, Arc::new(Group { name, no_optimize, cases, built: OnceLock::new() }))
        });
        // The modes take turns, so that two threads build two groups side by side.
        for case in cases {
            for (mode, group) in groups.iter().filter(|(_, group)| group.is_worth_it()).cloned() {
                let case = case.clone();
                trials.push(Trial::test(test_name(&case, mode), move || group.test(&case)));
            }
        }
    }
    trials
}

fn test_name(case: &Case, mode: &str) -> String {
    format!("{}::{mode}", case.name())
}

impl Group {
    /// The ordinary benchmarks take long to build, and show nothing new in the general translation.
    fn is_worth_it(&self) -> bool {
        !(self.no_optimize && self.name.starts_with("bench-ordinary"))
    }

    fn test(&self, case: &Case) -> Result<(), Failed> {
        let (built, name) = (self.built.get_or_init(|| self.build()), case.stem());
        if let Some(diagnostics) = built.refused.get(&name) {
            return Err(diagnostics.into());
        }
        let batch = built.batch.as_ref()?;
        let run = batch.run(&name)?;
        let mut faults = difference(&expected_output(case)?, &run.stdout);
        if !run.status.success() || !run.stderr.is_empty() {
            faults += &format!("{}\n{}", run.status, run.stderr);
        }
        faults += batch.warnings(&name).unwrap_or_default();
        if faults.is_empty() {
            return Ok(());
        }
        Err(format!("{faults}\nThe Rust is in target/generated/{}/{name}.rs", self.name).into())
    }

    fn build(&self) -> Built {
        let (mut scripts, mut refused) = (BTreeMap::new(), BTreeMap::new());
        for case in &self.cases {
            let settings = Settings { no_optimize: self.no_optimize, ..case.settings() };
            let twin = match lpc_tests::transpile(&case.path, &settings) {
                Ok(rust) => scripts.insert(case.stem(), rust),
                Err(diagnostics) => refused.insert(case.stem(), diagnostics.to_string()),
            };
            assert!(twin.is_none(), "two cases are called {}", case.name());
        }
        // Unoptimised, the benchmark programs would run for longer than they take to optimise.
        let profile =
            if self.name.starts_with("bench") { Profile::Release } else { Profile::Quick };
        let batch = if scripts.is_empty() {
            Err("no case was transpiled".to_owned())
        } else {
            Batch::build(&self.name, profile, &scripts).map_err(|failure| failure.to_string())
        };
        Built { refused, batch }
    }
}

/// The recorded output. Where that shows a bug of the driver's, `X.errata` gives the recorded line
/// after `- ` and the right one after `+ `.
fn expected_output(case: &Case) -> Result<String, Failed> {
    let file = case.path.with_extension("out");
    let mut expected = fs::read_to_string(&file).map_err(|cause| {
        let helpers = HELPERS.join("` or `");
        format!("{}: {cause}\nA script that is no case belongs in `{helpers}`.", file.display())
    })?;
    let errata = fs::read_to_string(case.path.with_extension("errata")).unwrap_or_default();
    let marked = |mark| errata.lines().filter_map(move |line| line.strip_prefix(mark));
    for (recorded, right) in marked("- ").zip(marked("+ ")) {
        assert_eq!(expected.matches(recorded).count(), 1, "{recorded} is not recorded once");
        expected = expected.replace(recorded, right);
    }
    Ok(expected)
}

fn difference(expected: &str, printed: &str) -> String {
    let diff = TextDiff::from_lines(expected, printed);
    let diff = diff.unified_diff().context_radius(1).header("expected", "printed").to_string();
    diff.split_inclusive('\n').take(DIFF_LINES_SHOWN).collect()
}
