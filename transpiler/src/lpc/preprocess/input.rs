//! The stream of tokens that macro expansion reads, and feeds.

use std::slice;

use super::lexer::{Lexeme, Lexer};
use super::token::{Kind, Token};
use crate::{FileId, Span};

/// Code to expand: the tokens that macros have produced, and then the rest of some text.
pub struct Input<'a> {
    /// The next token is the last.
    pub pending: Vec<Token<'a>>,
    text: &'a str,
    lexemes: slice::Iter<'a, Lexeme>,
    pub is_directive: bool,
    /// Where the last token from the text was.
    pub reached: Span,
}

impl<'a> Input<'a> {
    pub fn file(file: FileId, text: &'a str, lexemes: &'a [Lexeme]) -> Self {
        let reached = Span::new(file, 0..0);
        Self { pending: Vec::new(), text, lexemes: lexemes.iter(), is_directive: false, reached }
    }

    pub fn directive(text: &'a str, span: Span) -> Self {
        let mut pending: Vec<_> = Lexer::new(text).map(|it| it.token(text, span, 0)).collect();
        pending.reverse();
        Self { pending, text, lexemes: [].iter(), is_directive: true, reached: span }
    }

    pub fn next(&mut self) -> Option<Token<'a>> {
        self.pending.pop().or_else(|| {
            let lexeme = self.lexemes.next()?;
            self.reached = Span::new(self.reached.file, lexeme.bytes());
            Some(lexeme.token(self.text, self.reached, 0))
        })
    }

    pub fn next_if(&mut self, is_wanted: impl Fn(&Token) -> bool) -> Option<Token<'a>> {
        let token = self.next()?;
        if is_wanted(&token) {
            return Some(token);
        }
        self.pending.push(token);
        None
    }

    /// Takes a `(`, which comments may precede.
    pub fn opens_list(&mut self) -> bool {
        while self.next_if(|token| token.kind == Kind::Comment).is_some() {}
        self.next_if(|token| token.kind == Kind::OpenParen).is_some()
    }

    /// The arguments after a `(`, and the span of the `)` if there is one.
    pub fn arguments(&mut self) -> Option<(Vec<Vec<Token<'a>>>, Span)> {
        let mut arguments = Vec::new();
        let mut argument = Vec::new();
        let mut depth = 0_usize;
        let mut blanks = 0_u8;
        loop {
            let token = self.next()?;
            blanks = blanks.saturating_add(token.blanks);
            match token.kind {
                Kind::Comment => continue,
                Kind::CloseParen if depth == 0 => {
                    arguments.push(argument);
                    return Some((arguments, token.span));
                }
                Kind::Comma if depth == 0 => {
                    arguments.push(std::mem::take(&mut argument));
                    continue;
                }
                Kind::OpenParen | Kind::OpenBracket | Kind::OpenBrace => depth += 1,
                Kind::CloseParen | Kind::CloseBracket | Kind::CloseBrace => {
                    depth = depth.saturating_sub(1);
                }
                _ => {}
            }
            argument.push(Token { blanks: std::mem::take(&mut blanks), ..token });
        }
    }
}
