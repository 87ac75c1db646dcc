//! Random values, saved here and restored on the driver, and the other way round.
//!
//! Without `LDMUD`, we restore what we saved and what the driver once saved, in `driver.txt`.
//!
//! ```text
//! SAVED_VALUES=10000 cargo test -p lpc-tests --test saved_values
//! ```

use std::collections::BTreeMap;
use std::path::Path;
use std::{env, fs};

use lpc_tests::batch::Batch;
use lpc_tests::random_lpc::{Answer, Driver};
use lpc_tests::{Failure, transpile};
use lpc2rs::input::Settings;
use lpc2rs::native::Profile;

const FOLDER: &str = "tests/saved_values";
const RECORDED: &str = include_str!("driver.txt");
/// So many values stay within the driver's limit on the cost of one evaluation.
const CHUNK: usize = 20;

#[test]
fn saved_values_restore_on_both_sides() -> Result<(), Failure> {
    let rust = transpile(&Path::new(FOLDER).join("main.c"), &Settings::default())?;
    let batch =
        Batch::build("saved-values", Profile::Quick, &BTreeMap::from([("main".into(), rust)]))?;
    let here = |count, texts: &[String]| -> Result<Vec<String>, Failure> {
        let run = batch.run_with_input("main", &input(0, count, texts))?;
        texts_of(&run.stdout, count).map_err(|fault| format!("{fault}\n{}", run.stderr).into())
    };

    let recorded: Vec<String> = RECORDED.lines().map(String::from).collect();
    here(recorded.len(), &recorded)?;
    let count = env::var("SAVED_VALUES").map_or(Ok(400), |count| count.parse())?;
    let ours = here(count, &[])?;
    here(count, &ours)?;
    if let Some(driver) = Driver::from_environment()? {
        here(count, &on_the_driver(&driver, &ours)?)?;
    }
    Ok(())
}

/// Has the driver restore our texts, and gives its own.
fn on_the_driver(driver: &Driver, ours: &[String]) -> Result<Vec<String>, Failure> {
    let root = tempfile::tempdir()?;
    for (number, texts) in ours.chunks(CHUNK).enumerate() {
        let folder = root.path().join(number.to_string());
        fs::create_dir(&folder)?;
        for file in ["main.c", "token.c"] {
            fs::copy(Path::new(FOLDER).join(file), folder.join(file))?;
        }
        fs::write(folder.join("input.c"), input(number * CHUNK, texts.len(), texts))?;
    }
    let mut all = String::new();
    for answer in driver.run(root.path(), ours.len().div_ceil(CHUNK))? {
        match answer {
            Answer::Ran { printed, error: None } => all += &printed,
            other => return Err(format!("{other:?}").into()),
        }
    }
    texts_of(&all, ours.len()).map_err(|fault| format!("on the driver: {fault}").into())
}

fn input(first: usize, count: usize, texts: &[String]) -> String {
    texts.iter().fold(format!("{first} {count}\n"), |input, text| input + text + "\n")
}

/// The saved texts in what the script printed, unless it complained.
fn texts_of(printed: &str, count: usize) -> Result<Vec<String>, String> {
    let (faults, texts): (Vec<_>, Vec<_>) =
        printed.lines().map(String::from).partition(|line| line.starts_with('!'));
    match faults.iter().min_by_key(|fault| fault.len()) {
        Some(shortest) => Err(format!("{} values differ, such as\n{shortest}", faults.len())),
        None if texts.len() != count => Err(format!("{} texts for {count} values", texts.len())),
        None => Ok(texts),
    }
}
