//! A diagnostic that needs no source map to be shown or stored.

use std::fmt;
use std::ops::Range;

use lpc_transpiler::{Diagnostic, SourceFile, SourceMap, Span};
use serde::{Deserialize, Serialize};

use super::Style;

/// How much of a line is kept on either side of a place. Generated lines can be megabytes long.
const EXCERPT_REACH: usize = 500;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Severity {
    Error,
    Warning,
    Note,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Message {
    pub severity: Severity,
    pub text: String,
    pub place: Option<Place>,
    pub labels: Vec<Label>,
    pub help: Option<String>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Label {
    pub place: Place,
    pub text: String,
}

/// A stretch of a file. Lines and columns count from 1, columns in characters; the end is exclusive.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Place {
    pub file: String,
    pub line: u32,
    pub column: u32,
    pub end_line: u32,
    pub end_column: u32,
    /// The first line of the stretch, or the nearby part of it.
    pub(super) excerpt: String,
    /// The bytes of the stretch within the excerpt.
    pub(super) marked: Range<usize>,
}

impl Place {
    /// `shown` is the file's name as the user would type it.
    pub fn new(shown: String, file: &SourceFile, bytes: Range<usize>) -> Self {
        // A file that ends too early is best shown at the end of its last line.
        let last = file.text.strip_suffix('\n').unwrap_or(&file.text).len();
        let boundary = |at: usize| {
            (0..=at.min(last)).rfind(|&at| file.text.is_char_boundary(at)).unwrap_or_default()
        };
        let (start, end) = (boundary(bytes.start), boundary(bytes.end.max(bytes.start)));
        let near = boundary(start.saturating_sub(EXCERPT_REACH))..boundary(start + EXCERPT_REACH);
        let from =
            file.text[near.start..start].rfind('\n').map_or(near.start, |at| near.start + at + 1);
        let excerpt = file.text[from..near.end].split('\n').next().unwrap_or_default();
        Self {
            file: shown,
            line: file.line(start as u32),
            column: file.column(start as u32),
            end_line: file.line(end as u32),
            end_column: file.column(end as u32),
            excerpt: excerpt.to_owned(),
            marked: start - from..(end - from).min(excerpt.len()),
        }
    }

    pub(super) fn has_start_of_line(&self) -> bool {
        self.excerpt[..self.marked.start].chars().count() + 1 == self.column as usize
    }

    pub(super) fn shares_excerpt_with(&self, other: &Self) -> bool {
        (&self.file, self.line, &self.excerpt) == (&other.file, other.line, &other.excerpt)
    }
}

impl Message {
    pub fn new(severity: Severity, text: impl Into<String>) -> Self {
        Self { severity, text: text.into(), place: None, labels: Vec::new(), help: None }
    }

    /// `show` turns the transpiler's paths into the user's.
    pub fn of(diagnostic: &Diagnostic, sources: &SourceMap, show: impl Fn(&str) -> String) -> Self {
        let place = |span: Span| {
            let file = sources.file(span.file);
            Place::new(show(&file.path), &file, span.bytes())
        };
        let label =
            |(span, text): &(Span, String)| Label { place: place(*span), text: text.clone() };
        Self {
            severity: match diagnostic.severity {
                lpc_transpiler::Severity::Error => Severity::Error,
                lpc_transpiler::Severity::Warning => Severity::Warning,
                lpc_transpiler::Severity::Note => Severity::Note,
            },
            text: diagnostic.message.clone(),
            place: Some(place(diagnostic.span)),
            labels: diagnostic.labels.iter().map(label).collect(),
            help: diagnostic.help.clone(),
        }
    }

    #[must_use]
    pub fn at(self, place: Place) -> Self {
        Self { place: Some(place), ..self }
    }

    #[must_use]
    pub fn help(self, text: impl Into<String>) -> Self {
        Self { help: Some(text.into()), ..self }
    }

    /// The same text, for an error that turns out to stop nothing.
    pub fn as_warning(&self) -> Self {
        Self { severity: Severity::Warning, ..self.clone() }
    }

    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }
}

impl fmt::Display for Message {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.render(Style::Plain))
    }
}
