//! Scripts that must be refused.

use std::fs;

use libtest_mimic::{Failed, Trial};
use lpc2rs::input::Project;
use lpc2rs::report::Silent;

use crate::{Case, assert_snapshot};

const MARK: &str = "// error here";

pub fn trial(case: Case) -> Trial {
    Trial::test(case.name(), move || test(&case))
}

fn test(case: &Case) -> Result<(), Failed> {
    let (project, script) = Project::for_file(&case.path, &case.settings())?;
    let messages = lpc2rs::translate::check(&project, &[script], &Silent)?.messages;
    let shown: String = messages.iter().map(|message| format!("{message}\n\n")).collect();

    let text = fs::read_to_string(&case.path)?;
    let marked = text.lines().zip(1..).filter(|(text, _)| text.contains(MARK));
    let marked: Vec<_> = marked.map(|(_, line)| Some(line)).collect();
    let errors = messages.iter().filter(|message| message.is_error());
    let mut refused: Vec<_> = errors.map(|error| error.place.as_ref().map(|at| at.line)).collect();
    refused.dedup();
    if marked.is_empty() || refused != marked {
        return Err(format!("expected errors on lines {marked:?}, but got:\n{shown}").into());
    }

    assert_snapshot(&case.name().replace("::", "-"), &shown);
    Ok(())
}
