//! Cuts text into tokens. It never fails: what is wrong becomes a token of its own kind.

use std::ops::Range;

use super::token::{Kind, Token};
use crate::Span;

/// A token as a position in its text, which is how files and macro bodies keep theirs.
#[derive(Clone, Copy, Debug)]
pub struct Lexeme {
    pub kind: Kind,
    pub blanks: u8,
    pub starts_line: bool,
    start: u32,
    end: u32,
}

impl Lexeme {
    pub fn bytes(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }

    pub fn token(self, text: &str, span: Span, depth: u8) -> Token<'_> {
        let Self { kind, blanks, starts_line, .. } = self;
        Token { kind, text: &text[self.bytes()], span, blanks, starts_line, depth }
    }
}

pub struct Lexer<'a> {
    text: &'a str,
    position: usize,
    starts_line: bool,
}

impl<'a> Lexer<'a> {
    /// Reads a file from the start of a line.
    pub fn at_line(text: &'a str, position: usize) -> Self {
        Self { text, position, starts_line: true }
    }

    /// Reads a part of a line.
    pub fn new(text: &'a str) -> Self {
        Self { text, position: 0, starts_line: false }
    }

    fn skip_blanks(&mut self) -> u8 {
        let start = self.position;
        while let Some(&byte) = self.text.as_bytes().get(self.position) {
            match byte {
                b'\n' => self.starts_line = true,
                // Ctrl-Z closes files from DOS.
                b' ' | b'\t' | b'\r' | 0x0b | 0x0c | 0x1a => {}
                _ => break,
            }
            self.position += 1;
        }
        u8::try_from(self.position - start).unwrap_or(u8::MAX)
    }
}

impl Iterator for Lexer<'_> {
    type Item = Lexeme;

    fn next(&mut self) -> Option<Lexeme> {
        let blanks = self.skip_blanks();
        let start = self.position;
        let (mut kind, length) = scan(&self.text[start..])?;
        self.position += length;
        let starts_line = std::mem::take(&mut self.starts_line);
        if kind == Kind::Hash && !starts_line {
            kind = Kind::Stray;
        }
        Some(Lexeme { kind, blanks, starts_line, start: start as u32, end: self.position as u32 })
    }
}

/// The tokens of a part of a line, each with its text.
pub fn spellings(text: &str) -> impl Iterator<Item = (Kind, &str)> {
    Lexer::new(text).map(|lexeme| (lexeme.kind, &text[lexeme.bytes()]))
}

/// The kind and the length of the token that `text` starts with.
pub fn scan(text: &str) -> Option<(Kind, usize)> {
    Some(match text.as_bytes() {
        [] => return None,
        [b'"', ..] => string(text, 1, Kind::StringLiteral),
        [b'b', b'"', ..] => string(text, 2, Kind::BytesLiteral),
        [b'0'..=b'9', ..] => number(text),
        [b'/', b'/', ..] => (Kind::Comment, line_length(text)),
        [b'/', b'*', ..] => match text[2..].find("*/") {
            Some(length) => (Kind::Comment, length + 4),
            None => (Kind::UnclosedComment, text.len()),
        },
        [b'\'', ..] => quoted(text),
        [b'#', b'\'', ..] => (Kind::ClosureLiteral, 2 + closure_length(&text[2..])),
        [b'#', ..] => (Kind::Hash, 1),
        [b'$', ..] => (Kind::Name, 1 + word_length(&text[1..])),
        // As in `(:::f():)` and `(::)`.
        [b':', b':', b':' | b')', ..] => (Kind::Colon, 1),
        _ => match word_length(text) {
            0 => mark(text).unwrap_or((Kind::Stray, text.chars().next()?.len_utf8())),
            length => (Kind::of_word(&text[..length]), length),
        },
    })
}

pub fn is_word_character(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

/// The length of the letters, digits and underscores that `text` starts with.
pub fn word_length(text: &str) -> usize {
    text.find(|character| !is_word_character(character)).unwrap_or(text.len())
}

/// The length up to the first line break that no backslash precedes.
fn line_length(text: &str) -> usize {
    let mut breaks = text.match_indices('\n').map(|(at, _)| at);
    breaks.find(|&at| !text[..at].ends_with('\\')).unwrap_or(text.len())
}

fn mark(text: &str) -> Option<(Kind, usize)> {
    let continues = |byte: &u8| b"=<>&|+-.:".contains(byte);
    let longest = 1 + text.bytes().skip(1).take(3).take_while(continues).count();
    (1..=longest).rev().find_map(|length| Some((Kind::of_mark(text.get(..length)?)?, length)))
}

fn string(text: &str, mut at: usize, kind: Kind) -> (Kind, usize) {
    loop {
        match text.as_bytes().get(at) {
            Some(b'"') => return (kind, at + 1),
            Some(b'\\') => at += 2,
            Some(b'\n') | None => return (Kind::UnclosedString, at.min(text.len())),
            Some(_) => at += 1,
        }
    }
}

/// A number takes in the letters after it, so that `12ab` is reported as one bad number.
fn number(text: &str) -> (Kind, usize) {
    let digits_end =
        |from: usize| from + text[from..].bytes().take_while(u8::is_ascii_digit).count();
    let whole = digits_end(0);
    if !text[whole..].starts_with('.') || text[whole..].starts_with("..") {
        return (Kind::IntLiteral, word_length(text));
    }
    let mut end = digits_end(whole + 1);
    if let [b'e' | b'E', b'+' | b'-', b'0'..=b'9', ..] = text.as_bytes()[end..] {
        end += 2;
    }
    (Kind::FloatLiteral, end + word_length(&text[end..]))
}

/// A character, a symbol, or the quotes of a quoted array.
fn quoted(text: &str) -> (Kind, usize) {
    let mut characters = text[1..].chars();
    match (characters.next(), characters.next(), characters.next()) {
        (Some('\\'), Some(escaped), _) if escaped != '\n' => {
            let digits = 2 + escaped.len_utf8();
            let end = digits + word_length(&text[digits..]);
            let is_closed = text[end..].starts_with('\'');
            return if is_closed { (Kind::CharLiteral, end + 1) } else { (Kind::Stray, 1) };
        }
        (Some('\''), Some('\''), Some(next)) if is_word_character(next) || "'(".contains(next) => {}
        (Some(character), Some('\''), _) if character != '\n' => {
            return (Kind::CharLiteral, character.len_utf8() + 2);
        }
        _ => {}
    }
    let rest = text.trim_start_matches('\'');
    let quotes = text.len() - rest.len();
    match word_length(rest) {
        0 if rest.starts_with("({") => (Kind::Quotes, quotes),
        0 => (Kind::Stray, quotes),
        length => (Kind::SymbolLiteral, quotes + length),
    }
}

/// The length of the name or the operator after `#'`.
fn closure_length(text: &str) -> usize {
    let word = word_length(text);
    if let Some(name) = text[word..].strip_prefix("::").map(word_length).filter(|&name| name > 0) {
        return word + 2 + name;
    }
    match text.as_bytes() {
        _ if word > 0 => word,
        [b'[', ..] => 1 + index_closure_length(&text[1..]),
        [b'(', b'{' | b'[' | b'<', ..] | [b'?', b'!', ..] => 2,
        [b'(' | b')' | b']' | b'{' | b'}' | b';' | b':', ..] => 0,
        [b'.', ..] => 1,
        _ => mark(text).map_or(0, |(_, length)| length),
    }
}

/// What belongs to the closure after `#'[`. A comma may as well be the next token.
fn index_closure_length(text: &str) -> usize {
    let origin = |at: usize| at + usize::from(text[at..].starts_with(['<', '>']));
    let has_column = text.starts_with(',');
    let from = origin(usize::from(has_column));
    if text[from..].starts_with("..") {
        let to = origin(from + 2);
        return if text[to..].starts_with(']') { to + 1 } else { from + 2 };
    }
    match has_column {
        true if text[from..].starts_with(']') => from + 1,
        true => 0,
        false => from,
    }
}
