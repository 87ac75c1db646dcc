mod comments;
mod diagnostics;
mod grammar;
mod limits;

use std::collections::BTreeMap;

use super::Parser;
use crate::lpc::ast::{Program, Snippet};
use crate::{Diagnostic, Options, SourceMap};

fn with_parser<T>(files: &[(&str, &str)], test: impl FnOnce(&Parser, &SourceMap) -> T) -> T {
    let files: BTreeMap<_, _> =
        files.iter().map(|&(path, text)| (path.into(), text.into())).collect();
    let (options, sources) = (Options::default(), SourceMap::default());
    test(&Parser::new(&files, &options, &sources), &sources)
}

fn parse(text: &str) -> (Program, Vec<Diagnostic>) {
    with_parser(&[("main.c", text)], |parser, _| parser.program("main.c").unwrap())
}

#[track_caller]
fn program(text: &str) -> Program {
    let (program, diagnostics) = parse(text);
    assert_eq!(diagnostics, []);
    program
}

#[track_caller]
fn snippet(text: &str) -> Snippet {
    let (snippet, diagnostics) =
        with_parser(&[("main.c", text)], |parser, _| parser.snippet("main.c").unwrap());
    assert_eq!(diagnostics, []);
    snippet
}
