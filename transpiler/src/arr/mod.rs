//! The Arr dialect: parse, check, analyse, emit.

mod analyse;
pub mod ast;
mod check;
mod emit;
mod hir;
pub mod library;
pub mod limits;
mod modules;
mod parse;
pub mod snippet;
mod types;

use std::collections::BTreeMap;

pub use parse::parse;

use crate::{Diagnostic, Files, Options, Shape, SourceFile, SourceMap};

/// The crate that the Rust runs on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Target {
    /// `lpc-runtime`
    Std,
    /// `lpc-core`, where whatever needs the heap is an error.
    Core,
}

/// How to translate a script, and where to find the files that it uses.
#[derive(Clone, Copy)]
pub struct Request<'a> {
    pub files: &'a dyn Files,
    /// Holds the script, and gets the files that it uses.
    pub sources: &'a SourceMap,
    pub options: &'a Options,
    pub shape: Shape,
    pub target: Target,
}

/// Translates a script that has no other files around it.
pub fn translate(
    file: &SourceFile,
    options: &Options,
    shape: Shape,
) -> (Option<syn::File>, Vec<Diagnostic>) {
    let (files, sources) = (&BTreeMap::new(), &SourceMap::default());
    translate_file(file, &Request { files, sources, options, shape, target: Target::Std })
}

/// Translates a script. There is a Rust file unless one of the diagnostics is an error.
pub fn translate_file(
    file: &SourceFile,
    request: &Request,
) -> (Option<syn::File>, Vec<Diagnostic>) {
    run_passes(file, request, false)
}

/// The same, with a `pub static PROGRAM` by which LPC calls the public routines.
pub fn translate_object(
    file: &SourceFile,
    request: &Request,
) -> (Option<syn::File>, Vec<Diagnostic>) {
    run_passes(file, request, true)
}

fn run_passes(
    file: &SourceFile,
    request: &Request,
    is_object: bool,
) -> (Option<syn::File>, Vec<Diagnostic>) {
    let (main, mut diagnostics) = parse(file);
    let modules = modules::load(file, &main, request, &mut diagnostics);
    if !diagnostics.is_empty() {
        return (None, first_few(diagnostics));
    }
    let (mut script, diagnostics) = check::check(file, &main, &modules);
    if diagnostics.iter().any(Diagnostic::is_error) {
        return (None, first_few(diagnostics));
    }
    analyse::fit_to_shape(&mut script, request.shape, request.target);
    let analysis = analyse::analyse(&script, request.options.optimize, request.target);
    let files = std::iter::once(file).chain(modules.files()).collect();
    match emit::emit(files, &script, &analysis, request.shape, is_object) {
        Ok(rust) => (Some(rust), diagnostics),
        Err(errors) => (None, first_few(errors)),
    }
}

fn first_few(mut diagnostics: Vec<Diagnostic>) -> Vec<Diagnostic> {
    diagnostics.sort_by_key(|diagnostic| (diagnostic.span.file, diagnostic.span.start));
    diagnostics.dedup();
    if let Some(next) = diagnostics.get(limits::ERRORS) {
        let message = format!("{} more errors follow", diagnostics.len() - limits::ERRORS);
        let summary = Diagnostic::error(next.span, message);
        diagnostics.splice(limits::ERRORS.., [summary]);
    }
    diagnostics
}
