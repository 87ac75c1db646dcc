//! The Arr dialect: parse, check, analyse, lower.

pub mod ast;
pub mod limits;
mod parse;

pub use parse::parse;

use crate::{Diagnostic, Options, Shape, SourceFile, Span};

/// Translates a script. There is a Rust file unless one of the diagnostics is an error.
pub fn translate(
    file: &SourceFile,
    _options: &Options,
    _shape: Shape,
) -> (Option<syn::File>, Vec<Diagnostic>) {
    let (_, mut diagnostics) = parse(file);
    let start = Span::new(file.id, 0..0);
    diagnostics.push(Diagnostic::error(start, "this version only checks the syntax of Arr"));
    (None, diagnostics)
}
