//! The parser's state, and the steps that all grammar rules take.

use foldhash::HashMap;

use crate::lpc::ast::{Name, Pragmas};
use crate::lpc::limits;
use crate::lpc::preprocess::{Kind, Output, Token, too_many_errors};
use crate::{Diagnostic, FileId, Span};

/// A rule did not match, and that has been reported.
pub struct Failed;

pub type Result<T> = std::result::Result<T, Failed>;

pub struct Cursor<'a> {
    pub input: Output<'a>,
    pub position: usize,
    /// The first comment that is not in the tree yet.
    pub next_comment: usize,
    /// The name of the function that is being read.
    pub function: Option<&'a str>,
    /// What counts towards [`limits::REPEATED_TYPE_PARTS`] so far.
    pub repeated_type_parts: usize,
    /// The pragmas at the start of the definition that is being read.
    pub item_pragmas: Pragmas,
    /// As [`Item::pragmas_within`](crate::lpc::ast::Item::pragmas_within), so far.
    pub pragmas_within: HashMap<Span, Pragmas>,
    /// As [`Program::macro_values`](crate::lpc::ast::Program::macro_values), so far.
    pub macro_values: HashMap<Span, (String, FileId)>,
    depth: usize,
    /// The greatest depth since [`Cursor::measured`] began.
    peak: usize,
    errors: usize,
    last_error_position: Option<usize>,
    has_given_up: bool,
}

impl<'a> Cursor<'a> {
    pub fn new(input: Output<'a>) -> Self {
        Self {
            input,
            position: 0,
            next_comment: 0,
            function: None,
            repeated_type_parts: 0,
            item_pragmas: Pragmas::default(),
            pragmas_within: HashMap::default(),
            macro_values: HashMap::default(),
            depth: 0,
            peak: 0,
            errors: 0,
            last_error_position: None,
            has_given_up: false,
        }
    }

    /// The preprocessor's and the parser's, in the order of each file's text.
    pub fn into_diagnostics(self) -> Vec<Diagnostic> {
        let Output { mut diagnostics, file, .. } = self.input;
        let files: Vec<_> = diagnostics.iter().map(|diagnostic| diagnostic.span.file).collect();
        diagnostics.sort_by_cached_key(|Diagnostic { span, .. }| {
            (span.file == file, files.iter().position(|&seen| seen == span.file), span.start)
        });
        diagnostics.dedup();
        diagnostics
    }

    pub fn token_at(&self, position: usize) -> &Token<'a> {
        let tokens = &self.input.tokens;
        &tokens[position.min(tokens.len() - 1)]
    }

    pub fn token(&self) -> &Token<'a> {
        self.token_at(self.position)
    }

    pub fn previous(&self) -> &Token<'a> {
        self.token_at(self.position.saturating_sub(1))
    }

    pub fn kind(&self) -> Kind {
        self.token().kind
    }

    pub fn peek(&self, ahead: usize) -> Kind {
        self.token_at(self.position + ahead).kind
    }

    pub fn at(&self, kind: Kind) -> bool {
        self.kind() == kind
    }

    pub fn span(&self) -> Span {
        self.token().span
    }

    /// The span from `start` to the last token that was taken.
    pub fn since(&self, start: Span) -> Span {
        start.to(self.previous().span)
    }

    pub fn pragmas(&self) -> Pragmas {
        let changes = &self.input.pragmas;
        let count = changes.partition_point(|&(from, _)| from <= self.position);
        changes[..count].last().map(|&(_, pragmas)| pragmas).unwrap_or_default()
    }

    pub fn advance(&mut self) -> Token<'a> {
        let token = *self.token();
        self.position += usize::from(token.kind != Kind::End);
        token
    }

    pub fn eat(&mut self, kind: Kind) -> bool {
        let is_there = self.at(kind);
        self.position += usize::from(is_there);
        is_there
    }

    /// Takes a word that is a keyword only here.
    pub fn eat_name(&mut self, name: &str) -> bool {
        let is_there = self.token().is_name(name);
        self.position += usize::from(is_there);
        is_there
    }

    /// Applies `rule` to what follows a token of `kind`, if one comes next.
    pub fn after<T>(
        &mut self,
        kind: Kind,
        rule: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<Option<T>> {
        self.eat(kind).then(|| rule(self)).transpose()
    }

    /// Applies `rule`, unless a token of `kind` comes next.
    pub fn unless_at<T>(
        &mut self,
        kind: Kind,
        rule: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<Option<T>> {
        (!self.at(kind)).then(|| rule(self)).transpose()
    }

    /// One or more of `rule`, with a `separator` between them.
    pub fn separated<T>(
        &mut self,
        separator: Kind,
        mut rule: impl FnMut(&mut Self) -> Result<T>,
    ) -> Result<Vec<T>> {
        let mut list = vec![rule(self)?];
        while self.eat(separator) {
            list.push(rule(self)?);
        }
        Ok(list)
    }

    /// The items of a literal, up to `close`. A comma may follow the last.
    pub fn items<T>(
        &mut self,
        close: Kind,
        mut rule: impl FnMut(&mut Self) -> Result<T>,
    ) -> Result<Vec<T>> {
        let mut list = Vec::new();
        while !self.at(close) {
            list.push(rule(self)?);
            if !self.eat(Kind::Comma) {
                break;
            }
        }
        Ok(list)
    }

    pub fn expect(&mut self, kind: Kind) -> Result<Span> {
        if self.at(kind) {
            return Ok(self.advance().span);
        }
        Err(self.expected(&format!("`{}`", kind.spelling())))
    }

    /// Takes the tokens that close what was opened at `opening`.
    pub fn close(&mut self, closers: &[Kind], opening: Span) -> Result<()> {
        if closers.iter().enumerate().all(|(ahead, &kind)| self.peek(ahead) == kind) {
            self.position += closers.len();
            return Ok(());
        }
        let spelling: String = closers.iter().map(|kind| kind.spelling()).collect();
        let mut error = self.expectation(&format!("`{spelling}`"));
        if opening != error.span {
            error = error.label(opening, "to close this");
        }
        Err(self.fail(error))
    }

    pub fn name(&mut self, what: &str) -> Result<Name> {
        let token = *self.token();
        if self.eat(Kind::Name) {
            return Ok(Name { text: token.text.to_owned(), span: token.span });
        }
        let mut error = self.expectation(what);
        if token.kind.is_word() && !token.starts_line {
            error = error.help(format!("`{}` is a keyword, and cannot be a name", token.text));
        }
        Err(self.fail(error))
    }

    /// Applies a rule one level further down in the tree.
    pub fn nested<T>(&mut self, rule: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        self.reach(self.depth + 1)?;
        self.depth += 1;
        let result = rule(self);
        self.depth -= 1;
        result
    }

    /// Applies a rule that may [`wrap`](Self::wrap) what it has read so far.
    pub fn measured<T>(&mut self, rule: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let outer = std::mem::replace(&mut self.peak, self.depth);
        let result = rule(self);
        self.peak = self.peak.max(outer);
        result
    }

    /// Accounts for a node above all that the current [`measured`](Self::measured) rule has read.
    pub fn wrap(&mut self) -> Result<()> {
        self.reach(self.peak + 1)
    }

    fn reach(&mut self, depth: usize) -> Result<()> {
        self.peak = self.peak.max(depth);
        if depth <= limits::NESTING { Ok(()) } else { Err(self.too_deep()) }
    }

    #[cold]
    fn too_deep(&mut self) -> Failed {
        let message = format!("this code nests more than {} levels deep", limits::NESTING);
        let help = "move some of it into a variable or a function";
        self.give_up(Diagnostic::error(self.span(), message).help(help));
        Failed
    }

    #[cold]
    pub fn expected(&mut self, what: &str) -> Failed {
        self.fail(self.expectation(what))
    }

    pub fn expectation(&self, what: &str) -> Diagnostic {
        let token = self.token();
        let found = match token.kind {
            Kind::End => "the end of the input".to_owned(),
            Kind::StringLiteral => "a string".to_owned(),
            Kind::BytesLiteral => "a bytes literal".to_owned(),
            _ => format!("`{}`", token.text),
        };
        let error = Diagnostic::error(token.span, format!("expected {what}, found {found}"));
        if token.depth == 0 {
            error
        } else {
            error.label(token.span, "in what this macro expands to")
        }
    }

    /// Reports that the current token cannot be parsed, unless that only echoes an earlier error.
    pub fn fail(&mut self, error: Diagnostic) -> Failed {
        let is_reported = |token: &Token| {
            matches!(
                token.kind,
                Kind::Stray | Kind::UnclosedString | Kind::UnclosedComment | Kind::Reported
            )
        };
        let is_echo =
            is_reported(self.token()) || (self.at(Kind::End) && is_reported(self.previous()));
        if self.last_error_position.replace(self.position) != Some(self.position) && !is_echo {
            self.report(error);
        }
        Failed
    }

    pub fn report(&mut self, diagnostic: Diagnostic) {
        if diagnostic.is_error() && self.errors == limits::SYNTAX_ERRORS {
            self.give_up(too_many_errors(diagnostic.span));
        } else if diagnostic.is_error() || self.input.diagnostics.len() < limits::SYNTAX_ERRORS {
            self.errors += usize::from(diagnostic.is_error());
            if !self.has_given_up {
                self.input.diagnostics.push(diagnostic);
            }
        }
    }

    /// Reports a last error, and makes the input end here.
    fn give_up(&mut self, error: Diagnostic) {
        if !std::mem::replace(&mut self.has_given_up, true) {
            self.input.diagnostics.push(error);
            let end = self.input.tokens.len() - 1;
            self.input.tokens.drain(self.position.min(end)..end);
        }
    }
}
