//! The Arr dialect: parse, check, analyse, lower.

mod analyse;
pub mod ast;
mod check;
mod hir;
pub mod limits;
mod lower;
mod parse;
pub mod snippet;
mod types;

pub use parse::parse;

use crate::{Diagnostic, Options, Shape, SourceFile};

/// Translates a script. There is a Rust file unless one of the diagnostics is an error.
pub fn translate(
    file: &SourceFile,
    options: &Options,
    shape: Shape,
) -> (Option<syn::File>, Vec<Diagnostic>) {
    let (main, diagnostics) = parse(file);
    if !diagnostics.is_empty() {
        return (None, first_few(diagnostics));
    }
    let (mut script, diagnostics) = check::check(file, &main);
    if diagnostics.iter().any(Diagnostic::is_error) {
        return (None, first_few(diagnostics));
    }
    analyse::fit_to_shape(&mut script, shape);
    let analysis = analyse::analyse(&script, options.optimize);
    (Some(lower::lower(file, &script, &analysis, shape)), diagnostics)
}

fn first_few(mut diagnostics: Vec<Diagnostic>) -> Vec<Diagnostic> {
    diagnostics.sort_by_key(|diagnostic| diagnostic.span.start);
    diagnostics.dedup();
    if let Some(next) = diagnostics.get(limits::ERRORS) {
        let message = format!("{} more errors follow", diagnostics.len() - limits::ERRORS);
        let summary = Diagnostic::error(next.span, message);
        diagnostics.splice(limits::ERRORS.., [summary]);
    }
    diagnostics
}
