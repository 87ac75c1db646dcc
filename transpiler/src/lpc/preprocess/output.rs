//! What the preprocessor hands to the parser.

use foldhash::HashMap;

use super::file::File;
use super::pragma::Pragmas;
use super::token::{Kind, Token};
use crate::{Diagnostic, FileId, SourceFile, Span};

#[derive(Default)]
pub struct Output<'a> {
    pub file: FileId,
    /// The last one is [`Kind::End`].
    pub tokens: Vec<Token<'a>>,
    /// The comments that open the file.
    pub head: Vec<Comment<'a>>,
    pub comments: Vec<Comment<'a>>,
    /// The pragmas after each change, with the index of the first token that they apply to.
    pub pragmas: Vec<(usize, Pragmas)>,
    pub includes: Vec<String>,
    pub included_names: Vec<IncludedName>,
    /// The object-like macros that the code itself names, by the place where it does.
    pub macro_uses: HashMap<Span, MacroName<'a>>,
    pub diagnostics: Vec<Diagnostic>,
    pub(super) errors: usize,
}

/// An `#include` as it is written, whether or not there is such a file.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct IncludedName {
    /// The path of the file that has the directive.
    pub includer: String,
    pub name: String,
    /// False for `<name>`.
    pub is_quoted: bool,
}

#[derive(Clone, Copy)]
pub struct MacroName<'a> {
    pub name: &'a str,
    /// The file that defines it.
    pub header: FileId,
}

#[derive(Clone, Copy)]
pub struct Comment<'a> {
    /// With its markers.
    pub text: &'a str,
    pub span: Span,
    /// The index of the token after it.
    pub before: usize,
    /// Whether it follows something on its line.
    pub is_trailing: bool,
}

impl<'a> Comment<'a> {
    pub(super) fn new(token: Token<'a>, before: usize) -> Self {
        Self { text: token.text, span: token.span, before, is_trailing: !token.starts_line }
    }
}

impl<'a> Output<'a> {
    pub(super) fn new(file: &'a File) -> Self {
        let source = &file.source;
        let head = file.start().lexemes[..head_length(file)].iter().map(|lexeme| {
            Comment::new(lexeme.token(&source.text, Span::new(source.id, lexeme.bytes()), 0), 0)
        });
        Self { file: source.id, head: head.collect(), ..Self::default() }
    }

    pub(super) fn finish(mut self, source: &SourceFile) -> Self {
        let end = source.text.trim_end().len();
        let span = Span::new(source.id, end..end);
        self.tokens.push(Token {
            kind: Kind::End,
            text: "",
            span,
            blanks: 0,
            starts_line: true,
            depth: 0,
        });
        self
    }
}

/// How many comments open a file. Those directly above a first definition are about that instead.
pub(super) fn head_length(file: &File) -> usize {
    let lexemes = &file.start().lexemes;
    let count = lexemes.iter().take_while(|lexeme| lexeme.kind == Kind::Comment).count();
    if lexemes.get(count).is_none_or(|first| first.kind == Kind::Inherit) {
        return count;
    }
    let follows_blank_line = |&index: &usize| {
        let gap = lexemes[index - 1].bytes().end..lexemes[index].bytes().start;
        file.source.text[gap].matches('\n').count() > 1
    };
    (1..=count).rev().find(follows_blank_line).unwrap_or(0)
}
