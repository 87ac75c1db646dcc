//! How a whole directory went.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use serde::Serialize;

use super::{Message, Severity, Style, counted};

const CAUSES_SHOWN: usize = 5;
const LINE_WIDTH: usize = 100;

#[derive(Debug, Serialize)]
#[serde(tag = "type", rename = "summary")]
pub struct Summary {
    pub scripts: usize,
    pub succeeded: usize,
    /// The scripts that have errors, or inherit one that has.
    pub failed: Vec<String>,
    pub errors: usize,
    pub warnings: usize,
    /// The commonest errors.
    pub causes: Vec<Cause>,
    /// For each efun that goes to the host, the number of scripts that use it.
    pub host_efuns: BTreeMap<String, usize>,
}

#[derive(Debug, Serialize)]
pub struct Cause {
    pub message: String,
    pub count: usize,
}

impl Summary {
    /// An error in a file that `is_heir` says only that a parent has errors, so it is no cause.
    pub fn new(
        scripts: usize,
        failed: Vec<String>,
        messages: &[Message],
        is_heir: impl Fn(&str) -> bool,
        host_efuns: BTreeMap<String, usize>,
    ) -> Self {
        let all = |severity| messages.iter().filter(move |message| message.severity == severity);
        let mut counts = BTreeMap::<&str, usize>::new();
        let is_cause = |error: &&Message| !error.place.as_ref().is_some_and(|at| is_heir(&at.file));
        for error in all(Severity::Error).filter(is_cause) {
            *counts.entry(&error.text).or_default() += 1;
        }
        let mut causes: Vec<_> =
            counts.into_iter().map(|(text, count)| Cause { message: text.into(), count }).collect();
        causes.sort_by_key(|cause| Reverse(cause.count));
        causes.truncate(CAUSES_SHOWN);
        Self {
            scripts,
            succeeded: scripts - failed.len(),
            failed,
            errors: all(Severity::Error).count(),
            warnings: all(Severity::Warning).count(),
            causes,
            host_efuns,
        }
    }

    /// `verb` says what became of the scripts that succeeded.
    pub fn render(&self, verb: &str, style: Style) -> String {
        if style == Style::Json {
            return serde_json::json!(self).to_string();
        }
        let mut text = format!("{verb} {} of {}", self.succeeded, counted(self.scripts, "script"));
        if !self.failed.is_empty() {
            text += &format!("; {} failed", self.failed.len());
        }
        if self.errors + self.warnings > 0 {
            let (errors, warnings) = (self.errors, self.warnings);
            text += &format!(" ({}, {})", counted(errors, "error"), counted(warnings, "warning"));
        }
        text += &self.cause_lines();
        if !self.host_efuns.is_empty() {
            text += "\nefuns that go to the host, with the number of scripts that use each:";
            text += &self.host_efun_lines();
        }
        text
    }

    /// The commonest errors, with a line break before each line.
    pub fn cause_lines(&self) -> String {
        let lines =
            self.causes.iter().map(|Cause { message, count }| format!("\n{count:6}  {message}"));
        let lines = String::from_iter(lines);
        if lines.is_empty() { lines } else { format!("\ncommonest causes:{lines}") }
    }

    fn host_efun_lines(&self) -> String {
        let mut efuns: Vec<_> = self.host_efuns.iter().collect();
        efuns.sort_by_key(|&(_, count)| Reverse(count));
        let (mut lines, mut width) = (String::new(), LINE_WIDTH);
        for (name, count) in efuns {
            let entry = format!(" {name} ({count}),");
            if width + entry.len() > LINE_WIDTH {
                lines += "\n ";
                width = 1;
            }
            width += entry.len();
            lines += &entry;
        }
        lines.pop();
        lines
    }
}
