//! A file, split at its directives.
//!
//! What follows a directive is lexed when a program first reaches it, and then serves all programs.
//! So a header is lexed once, and the prose in an `#if 0` never.

use std::sync::{Arc, OnceLock};

use super::directive::{self, Directive};
use super::lexer::{Lexeme, Lexer, word_length};
use super::token::Kind;
use crate::{SourceFile, Span};

pub struct File {
    pub source: Arc<SourceFile>,
    pub is_built_in: bool,
    /// Every line that starts with `#`, even in a comment: skipping looks at nothing else.
    pub marks: Vec<Mark>,
    start: OnceLock<Run>,
}

/// A line that starts with `#`.
pub struct Mark {
    offset: usize,
    pub role: Role,
    pub is_indented: bool,
    section: OnceLock<Section>,
}

/// What a directive means to the structure of conditionals.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Opens,
    Continues,
    Closes,
    Other,
}

/// A directive, and the code after it.
pub struct Section {
    pub directive: Directive,
    /// The directive's line, without a comment at its end.
    pub span: Span,
    pub has_trailing_text: bool,
    end: usize,
    run: OnceLock<Run>,
}

/// The code between two directives.
pub struct Run {
    pub lexemes: Vec<Lexeme>,
    /// The index of the mark that ends it, unless the file does.
    pub next: Option<usize>,
    /// How many comments at the end are about the directive that follows, or about nothing.
    pub loose_comments: usize,
}

impl File {
    pub fn new(source: Arc<SourceFile>, is_built_in: bool) -> Self {
        let hashes = source.text.match_indices('#');
        let marks = hashes.filter_map(|(offset, _)| Mark::at(&source.text, offset)).collect();
        Self { source, is_built_in, marks, start: OnceLock::new() }
    }

    /// The code before the first directive.
    pub fn start(&self) -> &Run {
        self.start.get_or_init(|| self.lex(0))
    }

    pub fn section(&self, mark: usize) -> &Section {
        let mark = &self.marks[mark];
        mark.section.get_or_init(|| {
            let line = directive::Line::read(&self.source, mark.offset);
            Section {
                directive: line.parse(),
                span: line.span,
                has_trailing_text: line.has_trailing_text(),
                end: line.end,
                run: OnceLock::new(),
            }
        })
    }

    /// The code after a directive.
    pub fn run_after(&self, mark: usize) -> &Run {
        let section = self.section(mark);
        section.run.get_or_init(|| self.lex(section.end))
    }

    fn lex(&self, from: usize) -> Run {
        let mut lexemes = Vec::new();
        let mut next = None;
        for mut lexeme in Lexer::at_line(&self.source.text, from) {
            if lexeme.kind == Kind::Hash {
                next =
                    self.marks.binary_search_by_key(&lexeme.bytes().start, |mark| mark.offset).ok();
                if next.is_some() {
                    break;
                }
                lexeme.kind = Kind::Stray;
            }
            lexemes.push(lexeme);
        }
        lexemes.shrink_to_fit();
        let is_loose = |lexeme: &&Lexeme| lexeme.kind == Kind::Comment && lexeme.starts_line;
        let loose_comments = match next {
            Some(mark) if self.marks[mark].role == Role::Opens => 0,
            _ => lexemes.iter().rev().take_while(is_loose).count(),
        };
        Run { lexemes, next, loose_comments }
    }
}

impl Mark {
    fn at(text: &str, offset: usize) -> Option<Self> {
        let before = text[..offset].trim_end_matches([' ', '\t', '\r', '\x0c']);
        let rest = &text[offset + 1..];
        if !(before.is_empty() || before.ends_with('\n')) || rest.starts_with('\'') {
            return None;
        }
        let rest = rest.trim_start_matches([' ', '\t']);
        let role = match &rest[..word_length(rest)] {
            "if" | "ifdef" | "ifndef" => Role::Opens,
            "elif" | "else" => Role::Continues,
            "endif" => Role::Closes,
            _ => Role::Other,
        };
        Some(Self { offset, role, is_indented: before.len() < offset, section: OnceLock::new() })
    }
}
