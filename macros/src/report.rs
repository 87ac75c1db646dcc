//! Diagnostics as the text of a `compile_error!`.

use std::fmt::Write;
use std::ops::Range;

use lpc_transpiler::{Diagnostic, SourceFile, SourceMap, Span};

use crate::translate::{Form, Source};

pub struct Report {
    pub message: String,
    /// The bytes of the macro's tokens to underline, if the error is among them.
    pub bytes: Option<Range<u32>>,
}

impl Report {
    pub fn general(message: impl Into<String>) -> Self {
        Self { message: message.into(), bytes: None }
    }

    pub fn new(diagnostic: &Diagnostic, source: &Source, sources: &SourceMap) -> Self {
        let is_in_tokens = |span: Span| {
            matches!(source.form, Form::Tokens(_)) && sources.file(span.file).path == source.path
        };
        let Diagnostic { span, message, labels, help, .. } = diagnostic;
        let mut message = message.clone();
        if !is_in_tokens(*span) {
            message += &excerpt(&sources.file(span.file), *span, source);
        }
        for (place, label) in labels {
            let file = sources.file(place.file);
            let text = file.text.get(place.bytes()).unwrap_or_default().lines().next();
            let _infallible = match text.filter(|_| place != span) {
                Some(text) => write!(message, "\nnote: `{text}`: {label}"),
                None => write!(message, "\nnote: {label}"),
            };
        }
        message.extend(help.iter().map(|help| format!("\nhelp: {help}")));
        Self { message, bytes: is_in_tokens(*span).then_some(span.start..span.end) }
    }
}

/// The place, and the line with the span underlined.
fn excerpt(file: &SourceFile, span: Span, source: &Source) -> String {
    const MOST_BEFORE: usize = 60;
    const MOST_SHOWN: usize = 120;
    let (line, column) = (file.line(span.start) as usize, file.column(span.start) as usize);
    let place = match source.form {
        Form::String { line: first, .. } if file.path == source.path => {
            format!("line {}, column {column} of the string", line + 1 - first.clamp(1, line))
        }
        _ => format!("{}:{line}:{column}", file.path),
    };
    let skipped = (column - 1).saturating_sub(MOST_BEFORE);
    let shown = file.line_text(span.start).chars().skip(skipped).take(MOST_SHOWN);
    let shown: String = shown.map(|c| if c.is_control() { ' ' } else { c }).collect();
    let marked = file.text.get(span.bytes()).unwrap_or_default().lines().next();
    let width = marked.map_or(1, |text| text.chars().count().clamp(1, MOST_SHOWN - MOST_BEFORE));
    let (indent, carets) = (" ".repeat(column - 1 - skipped), "^".repeat(width));
    format!("\n--> {place}\n | {shown}\n | {indent}{carets}")
}
