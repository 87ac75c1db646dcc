//! One program on its way from a file to the library.

use std::sync::Arc;

use super::Cause;
use super::interface::Interface;
use super::usage::Usage;
use crate::lpc::ast;
use crate::lpc::parse::Parser;
use crate::{Diagnostic, FileError, Severity, SourceMap, Span};

pub struct Unit {
    pub path: String,
    pub state: State,
    /// The unit behind each `inherit`, and the place of its name.
    pub parents: Vec<(usize, Span)>,
    pub diagnostics: Vec<Diagnostic>,
    pub includes: Vec<String>,
    pub included_names: Vec<ast::IncludedName>,
    /// The names in its `inherit` statements.
    pub inherited_names: Vec<ast::Name>,
    pub reason: Reason,
}

/// Why a program, or an heir of it, is wanted.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reason {
    /// The caller gave its path.
    Listed,
    /// A constant names it. If it is missing or broken, that is an error at run time.
    Named,
    /// A computed name might mean it.
    Optional,
}

pub enum State {
    Missing,
    Parsed(ast::Program),
    Checked(Arc<Interface>, Usage),
    Failed(Cause),
}

impl Unit {
    /// Parses the first of `paths` that exists.
    pub fn read(paths: &[String], parser: &Parser, sources: &SourceMap) -> Self {
        let mut unit = Self::new(&paths[0], State::Missing);
        for path in paths {
            match parser.program(path) {
                Ok((mut program, diagnostics)) => {
                    unit = Self {
                        diagnostics,
                        includes: std::mem::take(&mut program.includes),
                        included_names: std::mem::take(&mut program.included_names),
                        inherited_names: inherited_names(&program),
                        ..Self::new(path, State::Parsed(program))
                    };
                }
                Err(FileError::Unreadable(why)) => {
                    unit.path.clone_from(path);
                    unit.fail_as_file(sources, format!("cannot read `{path}`: {why}"));
                }
                Err(FileError::Missing) => continue,
            }
            break;
        }
        unit
    }

    pub fn new(path: &str, state: State) -> Self {
        Self {
            path: path.to_owned(),
            state,
            parents: Vec::new(),
            diagnostics: Vec::new(),
            includes: Vec::new(),
            included_names: Vec::new(),
            inherited_names: Vec::new(),
            reason: Reason::Listed,
        }
    }

    pub fn program(&self) -> Option<&ast::Program> {
        match &self.state {
            State::Parsed(program) => Some(program),
            _ => None,
        }
    }

    pub fn interface(&self) -> Option<&Arc<Interface>> {
        match &self.state {
            State::Checked(interface, _) => Some(interface),
            _ => None,
        }
    }

    fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(Diagnostic::is_error)
    }

    /// What is to be said about it, in the order of the text.
    pub fn take_diagnostics(&mut self) -> Vec<Diagnostic> {
        let mut diagnostics = std::mem::take(&mut self.diagnostics);
        match self.reason {
            Reason::Listed => {}
            Reason::Named => {
                for error in diagnostics.iter_mut().filter(|diagnostic| diagnostic.is_error()) {
                    error.severity = Severity::Warning;
                    error.message = format!("loading `{}` will fail: {}", self.path, error.message);
                }
            }
            Reason::Optional => diagnostics.clear(),
        }
        // File numbers depend on the threads, so files keep the order in which they turn up.
        let files = Vec::from_iter(diagnostics.iter().map(|diagnostic| diagnostic.span.file));
        let rank = |file| files.iter().position(|&other| other == file);
        diagnostics.sort_by_cached_key(|Diagnostic { span, .. }| (rank(span.file), span.start));
        diagnostics
    }

    pub fn fail(&mut self, cause: Cause, diagnostic: Diagnostic) {
        self.state = State::Failed(if self.has_errors() { Cause::Errors } else { cause });
        self.diagnostics.push(diagnostic);
    }

    /// Fails with an error that concerns the file as a whole.
    pub fn fail_as_file(&mut self, sources: &SourceMap, message: String) {
        let start = Span::new(sources.add(self.path.as_str(), "").id, 0..0);
        self.fail(Cause::Errors, Diagnostic::error(start, message));
    }
}

fn inherited_names(program: &ast::Program) -> Vec<ast::Name> {
    let names = program.items.iter().filter_map(|item| match &item.kind {
        ast::ItemKind::Inherit(inherit) => Some(inherit.path.clone()),
        _ => None,
    });
    names.collect()
}
