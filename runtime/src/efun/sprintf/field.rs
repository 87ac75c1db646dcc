//! What stands between a `%` and its letter.

use std::slice::Iter;

use super::error;
use crate::efun::limits::FIELD_WIDTH;
use crate::value::float_notation::split_digits;
use crate::{Result, Str, Value};

/// A width or precision of 0 is none.
#[derive(Clone, Default)]
pub(super) struct Field {
    pub kind: char,
    pub width: usize,
    pub precision: usize,
    pub alignment: Alignment,
    pub padding: Padding,
    pub sign: Sign,
    pub mode: Mode,
    /// `@`
    pub is_for_each_item: bool,
}

/// Of several in one field, the last in this order wins.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Alignment {
    #[default]
    Right,
    Centre,
    Left,
    Justified,
}

#[derive(Clone, Default, PartialEq)]
pub(super) enum Padding {
    /// Left out at the end of a line.
    #[default]
    Blanks,
    /// Before the text, but after a number's sign. Blanks after it.
    Zeros,
    Text(Str),
}

/// What a positive number starts with. The two cancel each other.
#[derive(Clone, Copy, Default)]
pub(super) struct Sign {
    pub plus: bool,
    pub blank: bool,
}

#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum Mode {
    #[default]
    Plain,
    Column,
    Table,
}

pub(super) fn next_argument<'a>(arguments: &mut Iter<'a, Value>) -> Result<&'a Value> {
    arguments.next().ok_or_else(|| error("More arguments specified than passed"))
}

impl Field {
    /// Parses the field that `format` starts with, and gives the rest. A `*` takes an argument.
    pub fn parse<'a>(mut format: &'a str, arguments: &mut Iter<Value>) -> Result<(Self, &'a str)> {
        let mut field = Self::default();
        loop {
            let mut characters = format.chars();
            let character =
                characters.next().ok_or_else(|| error("the format ends inside a field"))?;
            let mut rest = characters.as_str();
            match character {
                '0' => field.padding = Padding::Zeros,
                '1'..='9' | '*' => rest = field.parse_width(format, arguments)?,
                ':' => {
                    if rest.starts_with('0') {
                        field.padding = Padding::Zeros;
                    }
                    rest = field.parse_width(rest, arguments)?;
                    field.precision = field.width;
                }
                '.' => {
                    let (precision, after) = number(rest, arguments)?;
                    field.precision =
                        precision.try_into().map_err(|_| error("the precision is negative"))?;
                    rest = after;
                }
                '\'' => rest = field.parse_padding(rest)?,
                '-' => field.align(Alignment::Left),
                '|' => field.align(Alignment::Centre),
                '$' => field.align(Alignment::Justified),
                '+' => field.sign.plus = true,
                ' ' => field.sign.blank = true,
                '@' => field.is_for_each_item = true,
                '=' if field.mode != Mode::Table => field.mode = Mode::Column,
                '#' if field.mode != Mode::Column => field.mode = Mode::Table,
                kind @ ('b'..='g' | 'i' | 'o' | 's' | 'x' | 'B' | 'E'..='G' | 'O' | 'Q' | 'X') => {
                    return Ok((Self { kind, ..field }, rest));
                }
                other => return Err(error(format!("Error in format string at '{other}'"))),
            }
            format = rest;
        }
    }

    fn align(&mut self, alignment: Alignment) {
        self.alignment = self.alignment.max(alignment);
    }

    fn parse_width<'a>(&mut self, format: &'a str, arguments: &mut Iter<Value>) -> Result<&'a str> {
        let (width, rest) = number(format, arguments)?;
        if width < 0 {
            self.align(Alignment::Left);
        }
        if width.unsigned_abs() > FIELD_WIDTH as u64 {
            return Err(error(format!("the width of a field is at most {FIELD_WIDTH}")));
        }
        self.width = width.unsigned_abs() as usize;
        Ok(rest)
    }

    /// After the opening quote.
    fn parse_padding<'a>(&mut self, format: &'a str) -> Result<&'a str> {
        let unclosed = || error("the pad string has no closing quote");
        let (mut characters, mut text) = (format.chars(), String::new());
        loop {
            match characters.next().ok_or_else(unclosed)? {
                '\'' if text.is_empty() => return Err(error("Null pad string specified")),
                '\'' => break,
                '\\' => text.push(characters.next().ok_or_else(unclosed)?),
                character => text.push(character),
            }
        }
        self.padding = Padding::Text(text.into());
        Ok(characters.as_str())
    }
}

/// Digits, or a `*` for the next argument.
fn number<'a>(format: &'a str, arguments: &mut Iter<Value>) -> Result<(i64, &'a str)> {
    if let Some(rest) = format.strip_prefix('*') {
        let number = next_argument(arguments)?.as_int();
        return Ok((number.ok_or_else(|| error("Incorrect argument type to *"))?, rest));
    }
    match split_digits(format, 10) {
        ("", _) => Err(error("Expected precision not found")),
        (digits, rest) => Ok((digits.parse().unwrap_or(i64::MAX), rest)),
    }
}
