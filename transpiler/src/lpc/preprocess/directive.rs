//! Reads the line of a directive.

use super::definition::Macro;
use super::lexer::{scan, word_length};
use super::token::Kind;
use crate::{Diagnostic, SourceFile, Span};

const NAMES: [&str; 12] = [
    "define", "echo", "elif", "else", "endif", "if", "ifdef", "ifndef", "include", "line",
    "pragma", "undef",
];

pub enum Directive {
    Define(Macro),
    Undefine(String),
    Include(String),
    If(Condition),
    Elif(Condition),
    Else,
    Endif,
    Pragma(String),
    Line(u32),
    Ignored,
    Invalid(Box<Diagnostic>),
}

pub enum Condition {
    Expression(String),
    Defined(String),
    Undefined(String),
    Invalid(Box<Diagnostic>),
}

/// A directive's text after the `#`, with continued lines joined and comments removed.
pub struct Line {
    text: String,
    pub span: Span,
    /// Where the code after it starts.
    pub end: usize,
}

impl Line {
    pub fn read(file: &SourceFile, hash: usize) -> Self {
        let mut text = String::new();
        let mut at = hash + 1;
        let mut visible_end = at;
        let mut tokens = 0;
        loop {
            let rest = &file.text[at..];
            if rest.starts_with("\\\n") {
                // A break ends the name in `#define NAME`, but elsewhere a word can span lines.
                text += if tokens == 2 { " " } else { "" };
                at += 2;
                continue;
            }
            let length = match scan(rest) {
                None | Some((Kind::UnclosedComment, _)) => break,
                Some(_) if rest.starts_with('\n') => break,
                Some((Kind::Comment, length)) => length,
                Some((_, length)) => {
                    text.extend(rest[..length].split("\\\n"));
                    if !rest.starts_with(char::is_whitespace) {
                        visible_end = at + length;
                        tokens += 1;
                    }
                    length
                }
            };
            at += length;
        }
        Self { text, span: Span::new(file.id, hash..visible_end), end: at }
    }

    pub fn parse(&self) -> Directive {
        let (name, operand) = split_word(self.text.trim());
        let operand = operand.trim_start();
        let macro_name = || split_word(operand).0.to_owned();
        match name {
            "define" | "undef" | "ifdef" | "ifndef" if operand.is_empty() => {
                let needs_name = Diagnostic::error(self.span, format!("`#{name}` needs a name"));
                match name.starts_with("if") {
                    true => Directive::If(Condition::Invalid(Box::new(needs_name))),
                    false => Directive::Invalid(Box::new(needs_name)),
                }
            }
            "define" if word_length(operand) == 0 => {
                let message = "this `#define` has no name, and is ignored";
                Directive::Invalid(Box::new(Diagnostic::warning(self.span, message)))
            }
            "define" => match Macro::parse(operand, Some(self.span)) {
                Ok(definition) => Directive::Define(definition),
                Err(message) => self.invalid(message),
            },
            "undef" => Directive::Undefine(macro_name()),
            "include" => Directive::Include(operand.to_owned()),
            "if" => Directive::If(Condition::Expression(operand.to_owned())),
            "ifdef" => Directive::If(Condition::Defined(macro_name())),
            "ifndef" => Directive::If(Condition::Undefined(macro_name())),
            "elif" => Directive::Elif(Condition::Expression(operand.to_owned())),
            "else" => Directive::Else,
            "endif" => Directive::Endif,
            "pragma" => Directive::Pragma(operand.to_owned()),
            "line" => match split_word(operand).0.parse() {
                Ok(line) => Directive::Line(line),
                Err(_) => self.invalid("`#line` needs a line number"),
            },
            "echo" => Directive::Ignored,
            "error" => self.invalid(format!("#error {operand}")),
            "" if operand.starts_with('!') && self.span.start == 0 => Directive::Ignored,
            _ => {
                let error = Diagnostic::error(self.span, format!("unknown directive `#{name}`"));
                Directive::Invalid(Box::new(error.suggest(name, NAMES)))
            }
        }
    }

    /// Whether something follows all that the directive takes, as in `#endif NAME`.
    pub fn has_trailing_text(&self) -> bool {
        let (name, operand) = split_word(self.text.trim());
        let operand = operand.trim_start();
        let rest = match name {
            "else" | "endif" => operand,
            "ifdef" | "ifndef" | "undef" => {
                operand.split_once(char::is_whitespace).unwrap_or_default().1
            }
            "include" if operand.starts_with('<') => operand.split_once('>').unwrap_or_default().1,
            _ => "",
        };
        !rest.is_empty()
    }

    fn invalid(&self, message: impl Into<String>) -> Directive {
        Directive::Invalid(Box::new(Diagnostic::error(self.span, message)))
    }
}

pub fn split_word(text: &str) -> (&str, &str) {
    text.split_at(word_length(text))
}
