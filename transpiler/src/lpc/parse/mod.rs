//! The parser: from a program's files to its syntax tree and its syntax errors.

mod comments;
mod cursor;
mod expr;
mod item;
mod literal;
mod primary;
mod recover;
mod stmt;
#[cfg(test)]
mod tests;
mod types;

use self::cursor::Cursor;
use super::ast::{Program, Snippet};
use super::preprocess::{Loader, Storage, preprocess};
use crate::{Diagnostic, FileError, Files, Options, SourceMap};

/// Preprocesses and parses the programs of one translation.
///
/// Threads may share it. It reads and lexes each file once, so an error in a header is the same
/// [`Diagnostic`] for every program that includes it.
pub struct Parser<'a> {
    loader: Loader<'a>,
}

impl<'a> Parser<'a> {
    pub fn new(files: &'a dyn Files, options: &'a Options, sources: &'a SourceMap) -> Self {
        Self { loader: Loader::new(files, options, sources) }
    }

    /// Parses the file at `path` as a list of definitions.
    pub fn program(&self, path: &str) -> Result<(Program, Vec<Diagnostic>), FileError> {
        self.parse(path, |cursor| cursor.program())
    }

    /// Parses the file at `path` as a list of statements, which an expression may end.
    pub fn snippet(&self, path: &str) -> Result<(Snippet, Vec<Diagnostic>), FileError> {
        self.parse(path, |cursor| cursor.snippet())
    }

    fn parse<T>(
        &self,
        path: &str,
        rule: impl FnOnce(&mut Cursor) -> T,
    ) -> Result<(T, Vec<Diagnostic>), FileError> {
        let storage = Storage::default();
        let mut cursor = Cursor::new(preprocess(path, &self.loader, &storage)?);
        let tree = rule(&mut cursor);
        Ok((tree, cursor.into_diagnostics()))
    }
}
