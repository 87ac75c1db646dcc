//! The script that prints the value of some text from the command line.

use std::path::Path;

use crate::input::{Dialect, Project, Settings};
use crate::report::{Message, Silent};
use crate::{Result, translate};

/// The user's text is a file of its own, so that messages show it as it was typed.
const TEXT: &str = "<eval>";
const LPC_SCRIPT: &str = "<eval>.c";
const ARR_SCRIPT: &str = "<eval>.arr";

/// One way to take the text: the script, and the text as that includes it.
struct Reading {
    script: String,
    text: String,
}

/// The project with that script in it, and the script's path. The text is read in the first way
/// that has no errors, or else in the plainest.
pub fn script(text: &str, dialect: Dialect, settings: &Settings) -> Result<(Project, String)> {
    let (path, readings, plainest) = match dialect {
        Dialect::Lpc => (LPC_SCRIPT, lpc_readings(text), plainest_lpc(text)),
        Dialect::Arr => (ARR_SCRIPT, arr_readings(text), arr(text.to_owned())),
    };
    let (mut project, scripts) = (Project::around(Path::new(""), settings)?, [path.to_owned()]);
    for Reading { script, text } in readings.into_iter().chain([plainest]) {
        project.disk.supply(path, script);
        project.disk.supply(TEXT, text);
        if !translate::check(&project, &scripts, &Silent)?.messages.iter().any(Message::is_error) {
            break;
        }
    }
    Ok((project, path.to_owned()))
}

/// An expression; statements that end in one, as in `int n = 2; n * n`; or just statements.
fn lpc_readings(text: &str) -> Vec<Reading> {
    let bare = text.trim_end().trim_end_matches(';');
    let ends = bare.match_indices([';', '}']).map(|(at, _)| bare.split_at(at + 1));
    // A cut inside a string or a comment leaves the parentheses unbalanced.
    let with_result = ends.map(|(head, last)| statements(format!("{head} return ({last}\n)")));
    [expression(bare)].into_iter().chain(with_result).chain([statements(text.to_owned())]).collect()
}

fn plainest_lpc(text: &str) -> Reading {
    if text.contains(';') { statements(text.to_owned()) } else { expression(text) }
}

fn expression(text: &str) -> Reading {
    lpc(&format!("return (\n#include \"{TEXT}\"\n);"), text.to_owned())
}

fn statements(text: String) -> Reading {
    lpc(&format!("#include \"{TEXT}\"\n; eval_has_no_value = 1; return 0;"), text)
}

fn lpc(body: &str, text: String) -> Reading {
    let script = format!(
        "private int eval_has_no_value;\n\
        private mixed eval_value() {{\n{body}\n}}\n\
        void main() {{ mixed value = eval_value(); if (!eval_has_no_value) printf(\"%O\\n\", value); }}\n"
    );
    Reading { script, text }
}

/// `print` goes before the whole, or before the last statement.
fn arr_readings(text: &str) -> Vec<Reading> {
    let text = text.trim_end();
    let starts = text.match_indices([';', '\n']).map(|(at, _)| at + 1);
    let printed = |(head, last)| arr(format!("{head}print ({last}\n)"));
    [0].into_iter().chain(starts).map(|at| printed(text.split_at(at))).collect()
}

fn arr(script: String) -> Reading {
    Reading { script, text: String::new() }
}
