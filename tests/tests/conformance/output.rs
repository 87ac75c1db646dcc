//! The Rust that people get to read, beside its script.

use std::fs;
use std::path::Path;

use libtest_mimic::{Failed, Trial};
use lpc2rs::input::{Project, Settings};
use lpc2rs::translate::{self, Purpose};

use crate::{Case, assert_snapshot};

/// The benchmarks whose arrays all have one owner.
const FULLY_TYPED: [&str; 5] = ["matrix", "merge_sort", "pipeline", "sieve", "windows"];

pub fn trials(cases: &[Case]) -> Vec<Trial> {
    let mut trials = vec![Trial::test("output::readme", readme_shows_the_real_output)];
    for case in cases.iter().cloned() {
        let is_typed = case.group == ["bench"] && FULLY_TYPED.contains(&case.stem().as_str());
        if is_typed || case.group == ["readable"] {
            trials.push(Trial::test(format!("output::{}", case.stem()), move || {
                test(&case, is_typed)
            }));
        }
    }
    trials
}

fn test(case: &Case, is_typed: bool) -> Result<(), Failed> {
    let rust = kept(&case.path)?;
    if is_typed {
        for slow in ["Value", "Array::", ": Array", "&Array", "Rc<", ".clone()"] {
            assert!(!rust.contains(slow), "`{slow}` in:\n{rust}");
        }
    }
    let script = fs::read_to_string(&case.path)?;
    assert_snapshot(
        &format!("output-{}", case.stem()),
        &format!("{script}\n----- Rust -----\n\n{rust}"),
    );
    Ok(())
}

fn readme_shows_the_real_output() -> Result<(), Failed> {
    let example = Path::new("../examples/scripts/spread.c");
    let readme = fs::read_to_string("../README.md")?;
    let words = |text: &str| text.split_whitespace().collect::<Vec<_>>().join(" ");
    for (fence, whole) in [("```c\n", fs::read_to_string(example)?), ("```rust\n", kept(example)?)]
    {
        let shown = readme.split(fence).nth(1).and_then(|rest| rest.split("```").next());
        let shown = shown.ok_or("the README has no such example")?;
        assert!(words(&whole).contains(&words(shown)), "the README's\n{shown}is not in\n{whole}");
    }
    Ok(())
}

fn kept(script: &Path) -> Result<String, Failed> {
    let (project, path) = Project::for_file(script, &Settings::default())?;
    Ok(translate::file(&project, &path, Purpose::Keep)?.rust.ok_or("the script has errors")?)
}
