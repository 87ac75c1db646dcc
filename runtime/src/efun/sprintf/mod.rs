//! `sprintf`: reads the format, and turns each argument into text.

mod blocks;
mod dump;
mod field;
mod page;

use self::blocks::Block;
use self::field::{Field, Modes, Sign};
use self::page::Page;
use super::call::{Call, character};
use super::layout;
use super::limits::FLOAT_PRECISION;
use crate::value::float_notation;
use crate::{Error, Result, Str, Value};

pub fn sprintf(args: &[Value]) -> Result<Str> {
    format_call(&Call::new("sprintf", args))
}

pub(super) fn format_call(call: &Call) -> Result<Str> {
    format(call.string(0)?, call.rest(1))
}

pub(super) fn format(mut format: &str, arguments: &[Value]) -> Result<Str> {
    let mut arguments = arguments.iter();
    let mut page = Page::default();
    while !format.is_empty() {
        let taken = match format.as_bytes() {
            [b'\n', ..] => page.end_line().map(|()| 1)?,
            [b'%', b'%', ..] => page.push("%").map(|()| 2)?,
            [b'%', b'^', ..] => page.push("%^").map(|()| 2)?,
            // The commonest fields need no parsing.
            [b'%', kind @ (b's' | b'd'), ..] => {
                match (kind, &*field::next_argument(&mut arguments)?) {
                    (b's', Value::String(text)) => page.push(text)?,
                    (b'd', Value::Int(number)) => page.push(&Str::from_int(*number))?,
                    _ => return Err(wrong_type(char::from(*kind))),
                }
                2
            }
            [b'%', ..] => {
                let (field, rest) = Field::parse(&format[1..], &mut arguments)?;
                argument(&mut page, &field, &*field::next_argument(&mut arguments)?)?;
                format.len() - rest.len()
            }
            bytes => {
                let length =
                    bytes.iter().take_while(|&&byte| byte != b'%' && byte != b'\n').count();
                page.push(&format[..length]).map(|()| length)?
            }
        };
        format = &format[taken..];
    }
    page.finish()
}

#[cold]
fn error(message: impl AsRef<str>) -> Error {
    Error::new(format!("(s)printf(): {}.", message.as_ref()))
}

#[cold]
fn wrong_type(kind: char) -> Error {
    error(format!("incorrect argument type to %{kind}"))
}

fn argument(page: &mut Page, field: &Field, value: &Value) -> Result<()> {
    match value {
        _ if !field.is_for_each_item => single(page, field, value),
        Value::Array(items) => items.iter().try_for_each(|item| single(page, field, &item.plain())),
        _ => Err(error("'@' needs an array")),
    }
}

fn single(page: &mut Page, field: &Field, value: &Value) -> Result<()> {
    let wrong_type = || wrong_type(field.kind);
    match (field.kind, value) {
        ('s', Value::String(text)) => string(page, field, text, field.modes),
        ('O' | 'Q', _) => {
            let text = dump::dump(value, field.modes.table, field.kind == 'Q')?;
            string(page, field, &text, Modes { table: false, ..field.modes })
        }
        ('d' | 'i', Value::Int(number)) => {
            integer(page, field, &signed(Str::from_int(*number), field.sign))
        }
        ('o', Value::Int(number)) => integer(page, field, &format!("{number:o}")),
        ('x', Value::Int(number)) => integer(page, field, &format!("{number:x}")),
        ('X', Value::Int(number)) => integer(page, field, &format!("{number:X}")),
        // The driver gives these two no field.
        ('b' | 'B', Value::Int(number)) => page.push(&format!("{number:b}")),
        ('c', Value::Int(code)) => page.push(&Str::from(character(*code).ok_or_else(wrong_type)?)),
        ('e' | 'E' | 'f' | 'F' | 'g' | 'G', Value::Float(number)) => {
            page.push_number(&signed(float(field, *number)?.into(), field.sign), field)
        }
        _ => Err(wrong_type()),
    }
}

fn string(page: &mut Page, field: &Field, text: &Str, modes: Modes) -> Result<()> {
    match (modes.column, modes.table) {
        (false, false) if field.precision == 0 => page.push_text(text, field),
        (false, false) => page.push_text(layout::truncate(text, field.precision), field),
        (true, true) => Err(error("a field cannot be both a column and a table")),
        _ if field.width == 0 => Err(error("Column/table mode requires a field size")),
        (true, _) => page.push_block(Block::column(text, field)),
        (_, true) => page.push_block(Block::table(text, field)),
    }
}

/// A precision cuts off digits, as it does letters.
fn integer(page: &mut Page, field: &Field, digits: &str) -> Result<()> {
    let kept = digits.get(..field.precision).filter(|kept| !kept.is_empty());
    page.push_number(kept.unwrap_or(digits), field)
}

fn float(field: &Field, number: f64) -> Result<String> {
    if field.precision > FLOAT_PRECISION {
        return Err(error(format!("the precision of a float is at most {FLOAT_PRECISION}")));
    }
    let text = match field.kind {
        'e' | 'E' => float_notation::scientific(number, field.precision),
        'f' | 'F' => float_notation::fixed(number, field.precision),
        _ => float_notation::general(number, field.precision),
    };
    Ok(if field.kind.is_ascii_uppercase() { text.to_ascii_uppercase() } else { text })
}

fn signed(number: Str, sign: Sign) -> Str {
    match (sign.plus, sign.blank) {
        _ if number.starts_with('-') => number,
        (true, false) => format!("+{number}").into(),
        (false, true) => format!(" {number}").into(),
        _ => number,
    }
}
