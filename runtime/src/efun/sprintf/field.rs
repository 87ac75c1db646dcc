//! What stands between a `%` and its letter.

use std::borrow::Cow;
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
    pub modes: Modes,
    /// `@`
    pub is_for_each_item: bool,
}

/// Two different ones in a field justify it.
#[derive(Clone, Copy, Default, PartialEq)]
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

#[derive(Clone, Copy, Default)]
pub(super) struct Modes {
    /// `=`
    pub column: bool,
    /// `#`
    pub table: bool,
}

/// What the next number of a field gives.
#[derive(Clone, Copy, PartialEq)]
enum Awaited {
    Width,
    /// After `.`
    Precision,
    /// After `:`
    Both,
}

pub(super) fn next_argument<'a>(arguments: &mut Iter<'a, Value>) -> Result<Cow<'a, Value>> {
    arguments.next().map(Value::plain).ok_or_else(|| error("More arguments specified than passed"))
}

impl Field {
    /// Parses the field that `format` starts with, and gives the rest. A `*` takes an argument.
    pub fn parse<'a>(mut format: &'a str, arguments: &mut Iter<Value>) -> Result<(Self, &'a str)> {
        let (mut field, mut awaited) = (Self::default(), Awaited::Width);
        loop {
            let mut characters = format.chars();
            let character =
                characters.next().ok_or_else(|| error("the format ends inside a field"))?;
            let mut rest = characters.as_str();
            match character {
                '0' if awaited != Awaited::Precision
                    && rest.starts_with(|c| matches!(c, '1'..='9' | '*')) =>
                {
                    field.padding = Padding::Zeros;
                }
                '0'..='9' | '*' => {
                    let size;
                    (size, rest) = number(format, arguments)?;
                    field.set_size(awaited, size)?;
                    awaited = Awaited::Width;
                }
                ':' => awaited = Awaited::Both,
                '.' => awaited = Awaited::Precision,
                '\'' => rest = field.parse_padding(rest)?,
                '-' => field.align(Alignment::Left),
                '|' => field.align(Alignment::Centre),
                '$' => field.align(Alignment::Justified),
                '+' => field.sign.plus = true,
                ' ' => field.sign.blank = true,
                '@' => field.is_for_each_item = true,
                '=' => field.modes.column = true,
                '#' => field.modes.table = true,
                _ if awaited != Awaited::Width => {
                    return Err(error("Expected precision not found"));
                }
                kind @ ('b'..='g' | 'i' | 'o' | 's' | 'x' | 'B' | 'E'..='G' | 'O' | 'Q' | 'X') => {
                    return Ok((Self { kind, ..field }, rest));
                }
                other => return Err(error(format!("Error in format string at '{other}'"))),
            }
            format = rest;
        }
    }

    fn align(&mut self, alignment: Alignment) {
        let is_first = [Alignment::Right, alignment].contains(&self.alignment);
        self.alignment = if is_first { alignment } else { Alignment::Justified };
    }

    /// A negative width aligns to the left.
    fn set_size(&mut self, awaited: Awaited, size: i64) -> Result<()> {
        if awaited == Awaited::Precision {
            self.precision = size.try_into().map_err(|_| error("the precision is negative"))?;
            return Ok(());
        }
        if size < 0 {
            self.align(Alignment::Left);
        }
        if size.unsigned_abs() > FIELD_WIDTH as u64 {
            return Err(error(format!("the width of a field is at most {FIELD_WIDTH}")));
        }
        self.width = size.unsigned_abs() as usize;
        if awaited == Awaited::Both {
            self.precision = self.width;
        }
        Ok(())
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
        if self.padding != Padding::Zeros {
            self.padding = Padding::Text(text.into());
        }
        Ok(characters.as_str())
    }
}

/// Digits, or a `*` for the next argument.
fn number<'a>(format: &'a str, arguments: &mut Iter<Value>) -> Result<(i64, &'a str)> {
    if let Some(rest) = format.strip_prefix('*') {
        let number = next_argument(arguments)?.as_int();
        return Ok((number.ok_or_else(|| error("Incorrect argument type to *"))?, rest));
    }
    let (digits, rest) = split_digits(format, 10);
    Ok((digits.parse().unwrap_or(i64::MAX), rest))
}
