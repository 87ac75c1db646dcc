//! The script that prints the value of some text from the command line.

use std::path::Path;

use lpc_transpiler::SourceMap;

use crate::input::{Dialect, Project, Settings};
use crate::report::{Message, Place, Silent};
use crate::{Result, translate};

/// LPC text is a file of its own, so that messages show it as it was typed.
const TEXT: &str = "<eval>";
const LPC_SCRIPT: &str = "<eval>.c";
const ARR_SCRIPT: &str = "<eval>.arr";

const LPC_FRAME: &str = r#"
private int eval_has_no_value;
private mixed eval_value() {
#include "<eval>"
    ; eval_has_no_value = 1; return 0;
}
void main() { mixed value = eval_value(); if (!eval_has_no_value) printf("%O\n", value); }
"#;

/// The project with that script in it, and the script's path.
///
/// The value is that of the longest end of the text that is an expression: `n * n` in
/// `int n = 2; n * n`. Without one, the text just runs.
pub fn script(text: &str, dialect: Dialect, settings: &Settings) -> Result<(Project, String)> {
    let mut trial = Trial::new(Project::around(Path::new(""), settings)?, dialect);
    let bare = text.trim_end().trim_end_matches(';');
    let ends = bare.match_indices([';', '}', '\n']).map(|(at, _)| at + 1);
    for (head, last) in [0].into_iter().chain(ends).map(|at| bare.split_at(at)) {
        if trial.takes_as_value(head, last)? {
            return Ok((trial.project, trial.script.to_owned()));
        }
    }
    trial.supply(text.to_owned());
    Ok((trial.project, trial.script.to_owned()))
}

/// Drops the warnings, and moves errors in the code around the text to the end of the text.
pub fn about_the_text(messages: &mut Vec<Message>, text: &str) {
    messages.retain(Message::is_error);
    let end =
        Place::new(TEXT.to_owned(), &SourceMap::default().add(TEXT, text), text.len()..text.len());
    for message in messages {
        message.labels.retain(|label| label.place.file != LPC_SCRIPT);
        if message.place.as_ref().is_some_and(|place| place.file == LPC_SCRIPT) {
            message.place = Some(end.clone());
        }
    }
}

/// Lets the checker say which reading of the text is sound.
struct Trial {
    project: Project,
    script: &'static str,
    /// The file that holds the text.
    file: &'static str,
    dialect: Dialect,
}

impl Trial {
    fn new(mut project: Project, dialect: Dialect) -> Self {
        let (script, file) = match dialect {
            Dialect::Lpc => (LPC_SCRIPT, TEXT),
            Dialect::Arr => (ARR_SCRIPT, ARR_SCRIPT),
        };
        project.disk.supply(LPC_SCRIPT, LPC_FRAME.to_owned());
        Self { project, script, file, dialect }
    }

    /// If so, the project is left with that reading. A cut inside a string or a comment never
    /// passes, as it leaves the parentheses unbalanced.
    fn takes_as_value(&mut self, head: &str, last: &str) -> Result<bool> {
        if self.dialect == Dialect::Arr {
            return Ok(self.errors(format!("{head}print ({last}\n)"))?.is_empty());
        }
        // `return` would take a `write("hi")` too, and give 0. An `int` does not.
        let as_int = self.errors(format!("{head} int eval_last = ({last}\n)"))?;
        let is_void = as_int
            .iter()
            .flat_map(|error| &error.labels)
            .any(|label| label.text.ends_with("`void`"));
        Ok(!is_void && self.errors(format!("{head} return ({last}\n)"))?.is_empty())
    }

    fn errors(&mut self, text: String) -> Result<Vec<Message>> {
        self.supply(text);
        let messages =
            translate::check(&self.project, &[self.script.to_owned()], &Silent)?.messages;
        Ok(messages.into_iter().filter(Message::is_error).collect())
    }

    fn supply(&mut self, text: String) {
        self.project.disk.supply(self.file, text);
    }
}
