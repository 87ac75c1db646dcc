//! Cuts Arr text into tokens.

use crate::arr::ast::Scalar;
use crate::{Diagnostic, SourceFile, Span};

const KEYWORDS: &[&str] = &[
    "all", "and", "as", "at", "break", "by", "const", "continue", "delete", "down", "else",
    "except", "false", "flat", "for", "from", "has", "if", "in", "less", "no", "not", "notsome",
    "or", "print", "ref", "return", "reversed", "some", "static", "true", "try", "up", "via",
    "where", "while",
];

/// Longer symbols come before those that they start with.
const SYMBOLS: &[&str] = &[
    "<<=", ">>=", "<<", ">>", "&=", "^=", "|=", "..", "<-", "->", "=>", "==", "!=", "<=", ">=",
    "+=", "-=", "*=", "/=", "%=", "(", ")", "[", "]", "{", "}", ",", ";", ":", "#", "+", "-", "*",
    "/", "%", "<", ">", "=", "&", "^", "|", ".",
];

#[derive(Clone, Debug, PartialEq)]
pub enum TokenKind {
    Int(i128),
    Real(f64),
    Str(String),
    Name(String),
    Scalar(Scalar),
    /// A keyword or a symbol.
    Fixed(&'static str),
    /// Text that has been reported already.
    Invalid,
    End,
}

#[derive(Clone, Debug)]
pub struct Token {
    pub kind: TokenKind,
    pub span: Span,
    pub starts_line: bool,
    pub follows_space: bool,
}

impl Token {
    /// The type that this name stands for, unless the script declares the name.
    pub fn unreserved_type(&self) -> Option<Scalar> {
        if let TokenKind::Name(name) = &self.kind { Scalar::named(name) } else { None }
    }
}

/// A comment, or without text an empty line.
#[derive(Clone, Debug)]
pub struct Trivia {
    pub text: Option<String>,
    pub start: u32,
    pub starts_line: bool,
}

pub fn lex(file: &SourceFile, diagnostics: &mut Vec<Diagnostic>) -> (Vec<Token>, Vec<Trivia>) {
    let mut lexer = Lexer { file, at: 0, trivia: Vec::new(), diagnostics };
    let mut tokens: Vec<Token> = Vec::new();
    loop {
        let previous_end = lexer.at;
        let starts_line = lexer.skip_trivia(tokens.is_empty());
        let start = lexer.at;
        let kind = lexer.token();
        let is_end = kind == TokenKind::End;
        let span =
            Span::new(file.id, if is_end { previous_end..previous_end } else { start..lexer.at });
        tokens.push(Token { kind, span, starts_line, follows_space: start > previous_end });
        if is_end {
            return (tokens, lexer.trivia);
        }
    }
}

fn is_word(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

struct Lexer<'a> {
    file: &'a SourceFile,
    at: usize,
    trivia: Vec<Trivia>,
    diagnostics: &'a mut Vec<Diagnostic>,
}

impl<'a> Lexer<'a> {
    fn rest(&self) -> &'a str {
        &self.file.text[self.at..]
    }

    fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let taken = &rest[..rest.find(|c| !wanted(c)).unwrap_or(rest.len())];
        self.at += taken.len();
        taken
    }

    fn error_from(&self, start: usize, message: impl Into<String>) -> Diagnostic {
        Diagnostic::error(Span::new(self.file.id, start..self.at), message)
    }

    fn invalid(&mut self, diagnostic: Diagnostic) -> TokenKind {
        self.diagnostics.push(diagnostic);
        TokenKind::Invalid
    }

    /// Passes over spaces and comments, and tells whether a line ended among them.
    fn skip_trivia(&mut self, mut starts_line: bool) -> bool {
        loop {
            let line_breaks = self.take_while(char::is_whitespace).matches('\n').count();
            starts_line |= line_breaks > 0;
            let start = self.at;
            if line_breaks > 1 {
                self.trivia.push(Trivia { text: None, start: start as u32 - 1, starts_line });
            }
            let text = if self.rest().starts_with("//") {
                self.take_while(|c| c != '\n').trim_start_matches('/')
            } else if self.rest().starts_with("/*") {
                self.block_comment()
            } else {
                return starts_line;
            };
            let comment = Some(text.to_owned());
            self.trivia.push(Trivia { text: comment, start: start as u32, starts_line });
            starts_line |= text.contains('\n');
        }
    }

    fn block_comment(&mut self) -> &'a str {
        self.at += 2;
        let Some((text, _)) = self.rest().split_once("*/") else {
            let error = self.error_from(self.at - 2, "this comment is never closed");
            self.diagnostics.push(error.help("end it with `*/`"));
            return self.take_while(|_| true);
        };
        self.at += text.len() + 2;
        text
    }

    fn token(&mut self) -> TokenKind {
        let rest = self.rest();
        match rest.chars().next() {
            None => TokenKind::End,
            Some('"') => self.string(),
            Some(_) if self.follows_dot() && rest.starts_with(is_word) => {
                TokenKind::Name(self.take_while(is_word).to_owned())
            }
            Some('0'..='9') => self.number(),
            Some(first) if first.is_alphabetic() || first == '_' => self.word(),
            Some(first) if rest.starts_with("&&") || rest.starts_with("||") => self.stray(first),
            Some('.') if !self.is_member_access() && !rest.starts_with("..") => self.stray('.'),
            Some(first) => match SYMBOLS.iter().find(|symbol| rest.starts_with(**symbol)) {
                Some(symbol) => {
                    self.at += symbol.len();
                    TokenKind::Fixed(symbol)
                }
                None => self.stray(first),
            },
        }
    }

    /// Whether the `.` here is that of `p.age` or `t.0`, and not that of `.5`.
    fn is_member_access(&self) -> bool {
        let (before, after) = (&self.file.text[..self.at], &self.rest()[1..]);
        after.starts_with(is_word)
            && (!after.starts_with(|c: char| c.is_ascii_digit())
                || before.ends_with(|c| is_word(c) || c == ')'))
    }

    /// Whether the token before this point is the `.` of a member.
    fn follows_dot(&self) -> bool {
        let before = &self.file.text[..self.at];
        before.ends_with('.') && !before.ends_with("..")
    }

    fn stray(&mut self, character: char) -> TokenKind {
        let start = self.at;
        let text = self.take_while(|c| c == character);
        let shown: String = text.chars().take(2).collect();
        let shown =
            if character.is_ascii_graphic() { shown } else { shown.escape_debug().to_string() };
        let error = self.error_from(start, format!("`{shown}` means nothing in Arr"));
        self.invalid(match character {
            '&' => error.help("write `and`"),
            '|' => error.help("write `or`"),
            '!' => error.help("write `not`"),
            '\'' => error.help("a string stands in double quotes"),
            '.' => error.help("an item is `a#i`, the length `#a`, and a half `0.5`"),
            _ => error,
        })
    }

    fn word(&mut self) -> TokenKind {
        let start = self.at;
        self.take_while(is_word);
        while self.rest().strip_prefix("::").is_some_and(|rest| rest.starts_with(is_word)) {
            self.at += 2;
            self.take_while(is_word);
        }
        let word = &self.file.text[start..self.at];
        if let Ok(index) = KEYWORDS.binary_search(&word) {
            return TokenKind::Fixed(KEYWORDS[index]);
        }
        match Scalar::named(word).filter(|scalar| scalar.is_reserved()) {
            Some(scalar) => TokenKind::Scalar(scalar),
            None => TokenKind::Name(word.to_owned()),
        }
    }

    fn number(&mut self) -> TokenKind {
        let start = self.at;

        let digit_follows = |rest: &str| rest.as_bytes().get(1).is_some_and(u8::is_ascii_digit);
        let radix = match self.take_while(is_word).get(..2) {
            Some("0x") => 16,
            Some("0o") => 8,
            Some("0b") => 2,
            _ => 10,
        };
        if radix == 10 && self.rest().starts_with('.') && digit_follows(self.rest()) {
            self.at += 1;
            self.take_while(is_word);
        }
        let is_in_exponent = radix == 10 && self.file.text[..self.at].ends_with(['e', 'E']);
        if is_in_exponent && self.rest().starts_with(['+', '-']) && digit_follows(self.rest()) {
            self.at += 1;
            self.take_while(is_word);
        }
        let text = self.file.text[start..self.at].replace('_', "");
        let digits = if radix == 10 { &text } else { &text[2..] };
        let problem = if !digits.is_empty() && digits.chars().all(|c| c.is_digit(radix)) {
            match i128::from_str_radix(digits, radix) {
                Ok(value) => return TokenKind::Int(value),
                Err(_) => "this number is too large",
            }
        } else {
            match text.parse::<f64>() {
                Ok(value) if value.is_finite() => return TokenKind::Real(value),
                Ok(_) => "this number is too large",
                Err(_) => "this is not a number",
            }
        };
        self.invalid(self.error_from(start, problem))
    }

    fn string(&mut self) -> TokenKind {
        let start = self.at;
        self.at += 1;
        let mut text = String::new();
        loop {
            text.push_str(self.take_while(|c| c != '"' && c != '\\'));
            let Some(stop) = self.rest().chars().next() else {
                let quote = Span::new(self.file.id, start..start + 1);
                return self.invalid(Diagnostic::error(quote, "this string is never closed"));
            };
            self.at += 1;
            if stop == '"' {
                return TokenKind::Str(text);
            }
            if self.rest().starts_with('\n') {
                self.take_while(char::is_whitespace);
                continue;
            }
            let backslash = self.at - 1;
            match self.escape() {
                Some(character) => text.push(character),
                None => self.diagnostics.push(
                    self.error_from(backslash, "this is no escape that Arr knows")
                        .help(r#"the escapes are \n \r \t \0 \\ \" \' \x41 and \u{e9}"#),
                ),
            }
        }
    }

    fn escape(&mut self) -> Option<char> {
        let letter = self.rest().chars().next()?;
        self.at += letter.len_utf8();
        match letter {
            'n' => Some('\n'),
            'r' => Some('\r'),
            't' => Some('\t'),
            '0' => Some('\0'),
            '\\' | '"' | '\'' => Some(letter),
            'x' => {
                let digits = self.rest().get(..2).filter(|digits| !digits.starts_with('+'))?;
                let code = u8::from_str_radix(digits, 16).ok()?;
                self.at += 2;
                code.is_ascii().then_some(char::from(code))
            }
            'u' if self.rest().starts_with('{') => {
                self.at += 1;
                let digits = self.take_while(|c| c.is_ascii_hexdigit() || c == '_');
                self.rest().starts_with('}').then(|| self.at += 1)?;
                char::from_u32(u32::from_str_radix(&digits.replace('_', ""), 16).ok()?)
            }
            _ => None,
        }
    }
}
