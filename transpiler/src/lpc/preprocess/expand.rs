//! Macro expansion.
//!
//! As in the driver, arguments go into a macro's text unexpanded, and the result is read again.

use super::definition::{Computed, Form, Hole, Macro};
use super::errors::{lexical_error, too_deep, unclosed_call, wrong_count};
use super::input::Input;
use super::lexer::{Lexeme, Lexer, is_word_character};
use super::token::{Kind, Token};
use super::{Comment, MacroName, Preprocessor, Result, literal, predefined};
use crate::lpc::{efuns, limits};
use crate::{Diagnostic, Span};

/// A macro's text with its arguments filled in.
#[derive(Default)]
struct Expansion<'a> {
    text: String,
    /// The tokens of the arguments, each with its offset in `text`.
    arguments: Vec<(usize, Token<'a>)>,
}

impl<'a> Expansion<'a> {
    fn add_argument(&mut self, token: Token<'a>, blanks: u8) {
        self.text.extend(std::iter::repeat_n(' ', blanks.into()));
        self.arguments.push((self.text.len(), token));
        self.text += token.text;
    }
}

impl<'a> Preprocessor<'a> {
    /// Adds the expanded tokens of a run of code to the output.
    pub(super) fn emit(&mut self, mut input: Input<'a>) -> Result<()> {
        while let Some(mut token) = self.next_expanded(&mut input)? {
            match token.kind {
                Kind::Comment => {
                    self.output.comments.push(Comment::new(token, self.output.tokens.len()));
                    continue;
                }
                Kind::Bytes if !self.has_bytes_type => token.kind = Kind::Name,
                Kind::String if !self.has_bytes_type => token.kind = Kind::StringOrBytes,
                Kind::Stray | Kind::UnclosedString | Kind::UnclosedComment => {
                    self.report(lexical_error(token))?;
                }
                _ => {}
            }
            self.output.tokens.push(token);
        }
        Ok(())
    }

    /// The expanded tokens of what follows `#if` or `#include`.
    pub(super) fn expand_operand(&mut self, text: &'a str, span: Span) -> Result<Vec<Token<'a>>> {
        let mut input = Input::directive(text, span);
        self.spend(input.pending.len(), 0, span)?;
        let mut tokens = Vec::new();
        while let Some(token) = self.next_expanded(&mut input)? {
            tokens.push(token);
        }
        Ok(tokens)
    }

    fn next_expanded(&mut self, input: &mut Input<'a>) -> Result<Option<Token<'a>>> {
        while let Some(token) = input.next() {
            if !token.kind.is_word() {
                return Ok(Some(token));
            }
            if input.is_directive && token.text == "defined" {
                return self.defined(token, input).map(Some);
            }
            let Some(defined) = self.macros.get(token.text) else { return Ok(Some(token)) };
            if let Some(instead) = self.expand(defined.definition, token, input)? {
                return Ok(Some(instead));
            }
        }
        Ok(None)
    }

    /// `defined(NAME)`
    fn defined(&mut self, keyword: Token<'a>, input: &mut Input<'a>) -> Result<Token<'a>> {
        let has_parentheses = input.opens_list();
        let name = input.next_if(|token| token.kind.is_word());
        let is_closed =
            !has_parentheses || input.next_if(|token| token.kind == Kind::CloseParen).is_some();
        let Some(name) = name.filter(|_| is_closed) else {
            let message = "`defined` needs the name of a macro, as in `defined(NAME)`";
            return self.refuse(keyword, Diagnostic::error(keyword.span, message));
        };
        let text = if self.macros.contains_key(name.text) { "1" } else { "0" };
        Ok(Token { kind: Kind::IntLiteral, text, ..keyword })
    }

    /// Puts a macro's expansion in front of the input, or gives one token that stands for it.
    fn expand(
        &mut self,
        definition: &'a Macro,
        mut name: Token<'a>,
        input: &mut Input<'a>,
    ) -> Result<Option<Token<'a>>> {
        if usize::from(name.depth) >= limits::MACRO_DEPTH {
            return Err(self.give_up(too_deep(definition, name)));
        }
        let mut arguments = Vec::new();
        if let Some(arity) = definition.arity() {
            if !input.opens_list() {
                return Ok(Some(name));
            }
            let Some((given, close)) = input.arguments() else {
                return self.refuse(name, unclosed_call(name)).map(Some);
            };
            name.span = name.span.to(close);
            let is_empty = arity != 1 && matches!(&*given, [only] if only.is_empty());
            let count = if is_empty { 0 } else { given.len() };
            if count != arity {
                return self.refuse(name, wrong_count(definition, name, arity, count)).map(Some);
            }
            arguments = given;
        }
        let expansion = match &definition.form {
            Form::Plain(lexemes) => {
                self.spend(lexemes.len(), definition.text.len(), name.span)?;
                if let (0, false, Some(defined)) = (name.depth, input.is_directive, definition.span)
                {
                    let used = MacroName { name: &definition.name, header: defined.file };
                    self.output.macro_uses.insert(name.span, used);
                }
                let first = input.pending.len();
                let token =
                    |lexeme: &Lexeme| lexeme.token(&definition.text, name.span, name.depth + 1);
                input.pending.extend(lexemes.iter().rev().map(token));
                take_place_of(name, &mut input.pending[first..]);
                return Ok(None);
            }
            Form::Parameters { holes, .. } => {
                self.substitute(&definition.text, holes, &arguments, name.span)?
            }
            Form::FunctionName => return Ok(Some(Token { kind: Kind::FunctionName, ..name })),
            Form::Computed(computed) => {
                let argument: String = arguments.iter().flatten().map(|token| token.text).collect();
                let text = self.compute(*computed, &argument, input);
                self.spend(0, text.len(), name.span)?;
                Expansion { text, ..Expansion::default() }
            }
        };
        self.push(expansion, name, input)?;
        Ok(None)
    }

    fn substitute(
        &mut self,
        text: &str,
        holes: &[Hole],
        arguments: &[Vec<Token<'a>>],
        span: Span,
    ) -> Result<Expansion<'a>> {
        self.spend(0, text.len(), span)?;
        let mut expansion = Expansion::default();
        let mut copied = 0;
        for hole in holes {
            expansion.text += &text[copied..hole.bytes.start];
            copied = hole.bytes.end;
            for (index, &token) in arguments[hole.parameter].iter().enumerate() {
                let blanks = if index == 0 { 0 } else { token.blanks };
                self.spend(1, token.text.len() + usize::from(blanks), span)?;
                expansion.add_argument(token, blanks);
            }
        }
        expansion.text += &text[copied..];
        Ok(expansion)
    }

    /// Lexes an expansion onto the input. The tokens of arguments keep their places.
    fn push(
        &mut self,
        mut expansion: Expansion<'a>,
        name: Token,
        input: &mut Input<'a>,
    ) -> Result<()> {
        // `PREFIX(get)_level` is how LPC makes a name of two parts.
        if expansion.text.ends_with(is_word_character) {
            let touches =
                |next: &Token| next.blanks == 0 && next.text.starts_with(is_word_character);
            if let Some(next) = input.next_if(touches) {
                self.spend(0, next.text.len(), name.span)?;
                expansion.add_argument(next, 0);
            }
        }
        let text: &'a str = self.storage.texts.alloc(expansion.text);
        let mut arguments = expansion.arguments.into_iter().peekable();
        let first = input.pending.len();
        for lexeme in Lexer::new(text) {
            let mut token = lexeme.token(text, name.span, name.depth + 1);
            let start = lexeme.bytes().start;
            while arguments.next_if(|&(offset, _)| offset < start).is_some() {}
            match arguments.peek() {
                Some((offset, given))
                    if *offset == start && given.text.len() == token.text.len() =>
                {
                    (token.span, token.depth) = (given.span, given.depth);
                }
                _ => self.spend(1, 0, name.span)?,
            }
            input.pending.push(token);
        }
        input.pending[first..].reverse();
        take_place_of(name, &mut input.pending[first..]);
        Ok(())
    }

    fn compute(&self, computed: Computed, argument: &str, input: &Input) -> String {
        let path = format!("/{}", self.current.path());
        let folder = |levels_up: usize| {
            let slash = path.rmatch_indices('/').nth(levels_up).map_or(0, |(at, _)| at);
            literal::quote(&path[..=slash])
        };
        match computed {
            Computed::File => literal::quote(&path),
            Computed::Directory => folder(0),
            Computed::Path => folder(argument.parse().unwrap_or(0)),
            Computed::Line => self.current.line(input.reached).to_string(),
            // The program starts later than any date that its author knew.
            Computed::BootTime if input.is_directive => i64::MAX.to_string(),
            // -1 is `DI_BOOT_TIME`.
            Computed::BootTime => "efun::driver_info(-1)".to_owned(),
            Computed::EfunDefined => format!(" {} ", u8::from(self.has_efun(argument))),
        }
    }

    /// The efuns of an optional package are there if the package's macro is defined.
    fn has_efun(&self, name: &str) -> bool {
        let is_announced = |&(prefix, package): &(&str, &str)| {
            name.starts_with(prefix) && self.macros.contains_key(package)
        };
        efuns::is_defined(name)
            || (efuns::find(name).is_some() && predefined::PACKAGES.iter().any(is_announced))
    }

    fn refuse(&mut self, token: Token<'a>, error: Diagnostic) -> Result<Token<'a>> {
        self.report(error)?;
        Ok(Token { kind: Kind::Reported, ..token })
    }
}

/// Gives the first token of an expansion the position of the macro's name in its line.
fn take_place_of(name: Token, reversed: &mut [Token]) {
    if let Some(first) = reversed.last_mut() {
        (first.blanks, first.starts_line) = (name.blanks, name.starts_line);
    }
}
