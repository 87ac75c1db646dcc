//! Finds a place to go on from after a syntax error.

use super::cursor::{Cursor, Result};
use super::item::is_modifier;
use super::types::starts_type;
use crate::lpc::preprocess::Kind;
use crate::{Diagnostic, Span};

/// An open bracket.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Open {
    Paren,
    Bracket,
    Array,
    Block,
}

/// The brackets that are open in a broken statement, with a count for each kind.
#[derive(Default)]
struct Brackets {
    stack: Vec<Open>,
    counts: [usize; 4],
    follows_paren: bool,
}

impl Brackets {
    /// Takes note of a token. Says whether it is one that ends statements.
    fn track(&mut self, kind: Kind) -> bool {
        let follows_paren = std::mem::replace(&mut self.follows_paren, kind == Kind::OpenParen);
        match kind {
            Kind::OpenParen => self.open(Open::Paren),
            Kind::OpenBracket => self.open(Open::Bracket),
            Kind::OpenBrace => self.open(if follows_paren { Open::Array } else { Open::Block }),
            Kind::CloseParen => _ = self.close(&[Open::Paren]),
            Kind::CloseBracket => _ = self.close(&[Open::Bracket]),
            Kind::CloseBrace => {
                return self.close(&[Open::Array, Open::Block]) != Some(Open::Array);
            }
            _ => {}
        }
        matches!(kind, Kind::Semicolon | Kind::UnclosedString)
    }

    fn has(&self, kind: Open) -> bool {
        self.counts[kind as usize] > 0
    }

    fn open(&mut self, kind: Open) {
        self.counts[kind as usize] += 1;
        self.stack.push(kind);
    }

    /// Closes the innermost bracket of one of `kinds`, and all in it. Only `}` closes a block.
    fn close(&mut self, kinds: &[Open]) -> Option<Open> {
        if !kinds.iter().any(|&kind| self.has(kind)) {
            return None;
        }
        loop {
            let top = self.stack.pop_if(|top| *top != Open::Block || kinds.contains(top))?;
            self.counts[top as usize] -= 1;
            if kinds.contains(&top) {
                return Some(top);
            }
        }
    }
}

impl Cursor<'_> {
    /// Applies the rule for a statement or a definition, and skips to its end if that fails.
    pub fn recovering<T>(&mut self, rule: impl FnOnce(&mut Self) -> Result<T>) -> Option<T> {
        let start = self.position;
        let result = rule(self).ok();
        if result.is_none() && !self.at(Kind::End) {
            self.skip_rest(start);
        }
        result
    }

    /// Goes over the failed construct again from `start`, to know which brackets are open.
    fn skip_rest(&mut self, start: usize) {
        let failure = std::mem::replace(&mut self.position, start);
        let may_have_else = self.at(Kind::If);
        let mut brackets = Brackets::default();
        loop {
            let could_end = brackets.track(self.advance().kind);
            if self.position < failure {
                continue;
            }
            let goes_on = match self.kind() {
                Kind::Else => may_have_else,
                Kind::CloseParen | Kind::Comma | Kind::Colon => true,
                _ => self.position == failure,
            };
            if self.at_fresh_start(&brackets)
                || (could_end && !goes_on && self.is_outside(&brackets))
            {
                return;
            }
        }
    }

    /// Whether the next token cannot belong to the broken construct.
    fn at_fresh_start(&self, brackets: &Brackets) -> bool {
        let is_in_block = brackets.has(Open::Block);
        match self.kind() {
            Kind::End => true,
            Kind::CloseBrace => {
                let closes_array = brackets.has(Open::Array) && self.peek(1) == Kind::CloseParen;
                !is_in_block && !closes_array
            }
            _ => self.at_definition() || (self.at_statement() && !is_in_block),
        }
    }

    /// At the end of a line, an open `(` is taken for the mistake. A mapping's `;` ends nothing.
    fn is_outside(&self, brackets: &Brackets) -> bool {
        brackets.stack.is_empty()
            || (self.token().starts_line
                && !brackets.has(Open::Block)
                && !brackets.has(Open::Bracket))
    }

    /// Whether a line starts here with a word that can only start a statement.
    fn at_statement(&self) -> bool {
        use Kind::{Break, Case, Continue, Do, For, Foreach, If, Return, Switch, While};
        self.token().starts_line
            && matches!(
                self.kind(),
                Break | Case | Continue | Do | For | Foreach | If | Return | Switch | While
            )
    }

    /// Whether a line starts here with the head of a function.
    pub fn at_definition(&self) -> bool {
        const MOST_MODIFIERS: usize = 4;
        if !self.token().starts_line {
            return false;
        }
        let ty = (0..MOST_MODIFIERS).take_while(|&ahead| is_modifier(self.peek(ahead))).count();
        let name = if self.peek(ty + 1) == Kind::Star { ty + 2 } else { ty + 1 };
        starts_type(self.peek(ty))
            && self.peek(ty) != Kind::Less
            && self.peek(name) == Kind::Name
            && self.peek(name + 1) == Kind::OpenParen
    }

    /// Takes the `;` that ends a statement. At the end of a line, parsing goes on without it.
    pub fn semicolon(&mut self) -> Result<()> {
        if self.eat(Kind::Semicolon) {
            return Ok(());
        }
        let error = self.expectation("`;`");
        if !self.token().starts_line && !self.at(Kind::CloseBrace) {
            return Err(self.fail(error));
        }
        let last = self.previous().span;
        let span = Span { start: last.end, ..last };
        self.fail(Diagnostic::error(span, error.message).label(span, "add `;` here"));
        Ok(())
    }

    /// Takes the `}` of a block, or reports that it is missing.
    pub fn close_block(&mut self, opening: Span) {
        if !self.eat(Kind::CloseBrace) {
            let error = self.expectation("`}`").label(opening, "this block is never closed");
            self.fail(error);
        }
    }

    /// Skips to the end of the parentheses that open at `start`, if a block follows them.
    pub fn skip_head(&mut self, start: usize) -> bool {
        let mut depth = 0_usize;
        for position in start.. {
            match self.token_at(position).kind {
                Kind::OpenParen => depth += 1,
                Kind::CloseParen if depth > 1 => depth -= 1,
                Kind::CloseParen if position >= self.position => {
                    let has_block = self.token_at(position + 1).kind == Kind::OpenBrace;
                    self.position = if has_block { position + 1 } else { self.position };
                    return has_block;
                }
                Kind::CloseParen | Kind::Semicolon | Kind::End => break,
                _ => {}
            }
        }
        false
    }
}
