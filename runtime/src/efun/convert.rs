//! Conversions between types.

use super::buffer::Buffer;
use super::call::{Call, character};
use super::text::gather;
use crate::value::float_notation::{parse_prefix, split_digits};
use crate::value::float_text;
use crate::{Array, Error, QuotedArray, Result, Str, Symbol, Value};

pub fn to_int(args: &[Value]) -> Result<i64> {
    let call = Call::new("to_int", args);
    match &call[0] {
        Value::Int(number) => Ok(*number),
        Value::Float(number) => crate::operations::float::to_int(*number),
        Value::String(text) => Ok(leading_int(text)),
        Value::Closure(_) => {
            Err(call.bad_value(0, "compiled functions and variables have no index"))
        }
        _ => Err(call.bad_type(0, "number/string/float")),
    }
}

/// C's `isspace`.
pub(super) fn is_space(character: char) -> bool {
    matches!(character, ' ' | '\t'..='\r')
}

/// Too many digits give the largest or smallest int.
pub(super) fn leading_int(text: &str) -> i64 {
    split_int(text.trim_start_matches(is_space)).0
}

/// The int that is all of `text`.
pub(super) fn whole_int(text: &str) -> Option<i64> {
    let (number, digits, rest) = split_int(text);
    (!digits.is_empty() && rest.is_empty()).then_some(number)
}

pub(super) fn whole_float(text: &str) -> Option<f64> {
    parse_prefix(text).filter(|(number, rest)| number.is_finite() && rest.is_empty()).map(|it| it.0)
}

/// The int that `text` starts with, its digits, and what follows them.
fn split_int(text: &str) -> (i64, &str, &str) {
    let unsigned = text.strip_prefix(['+', '-']).unwrap_or(text);
    let (radix, digits) = match unsigned.as_bytes() {
        [b'0', b'x' | b'X', ..] => (16, &unsigned[2..]),
        [b'0', b'o' | b'O', ..] => (8, &unsigned[2..]),
        [b'0', b'b' | b'B', ..] => (2, &unsigned[2..]),
        _ => (10, unsigned),
    };
    let sign = if text.starts_with('-') { -1 } else { 1 };
    let (digits, rest) = split_digits(digits, radix);
    let number =
        digits.chars().filter_map(|digit| digit.to_digit(radix)).fold(0_i64, |number, digit| {
            number.saturating_mul(radix.into()).saturating_add(sign * i64::from(digit))
        });
    (number, digits, rest)
}

pub fn to_float(args: &[Value]) -> Result<f64> {
    let call = Call::new("to_float", args);
    let Value::String(text) = &call[0] else {
        return call.number(0).map_err(|_| call.bad_type(0, "number/string/float"));
    };
    let number = parse_prefix(text.trim_start_matches(is_space)).map_or(0.0, |(number, _)| number);
    if number.is_finite() { Ok(number) } else { Err(Error::new("Numeric overflow: to_float()")) }
}

pub fn to_string(args: &[Value]) -> Result<Str> {
    let call = Call::new("to_string", args);
    Ok(match &call[0] {
        Value::Int(number) => Str::from_int(*number),
        Value::Float(number) => float_text(*number).into(),
        Value::String(text) => text.clone(),
        Value::Array(codes) => text_of_codes(&call, codes)?,
        Value::Symbol(symbol) => symbol.name().clone(),
        Value::Closure(closure) => closure.to_string().into(),
        Value::Type(declared) => declared.to_string().into(),
        Value::Coroutine(coroutine) => format!("{coroutine:?}").into(),
        Value::Struct(fields) => format!("<struct {}>", fields.name()).into(),
        Value::Object(object) if object.is_lightweight() => {
            format!("<lightweight object {}>", object.program_name()).into()
        }
        Value::Object(object) => object.name(),
        _ => return Err(call.bad_type(0, "number/float/string/array/symbol/closure/struct/object")),
    })
}

/// Ends at the first item that is no int.
pub(super) fn text_of_codes(call: &Call, codes: &Array) -> Result<Str> {
    let mut text = Buffer::default();
    for code in codes.iter().map_while(|item| item.as_int()) {
        text.push_char(
            character(code)
                .ok_or_else(|| call.bad_value(0, format!("{code} is not a character")))?,
        )?;
    }
    text.finish()
}

pub fn to_array(args: &[Value]) -> Result<Array> {
    let call = Call::new("to_array", args);
    let codes =
        |text: &Str| gather(text.char_count(), text.chars().map(|c| i64::from(u32::from(c))));
    Ok(match &call[0] {
        Value::String(text) => codes(text)?.into(),
        Value::Symbol(symbol) => codes(symbol.name())?.into(),
        Value::Bytes(bytes) => gather(bytes.len(), bytes.iter().copied().map(i64::from))?.into(),
        Value::Array(array) => array.clone(),
        Value::QuotedArray(quoted) => quoted.array().clone(),
        Value::Struct(fields) => fields.to_vec().into(),
        Value::Type(union) => union.members().map(Value::from).collect(),
        _ => return Err(call.bad_type(0, "string/array/symbol/quoted-array/struct/bytes/lpctype")),
    })
}

pub fn quote(args: &[Value]) -> Result<Value> {
    let call = Call::new("quote", args);
    Ok(match &call[0] {
        Value::String(name) => symbol(name, 1),
        Value::Symbol(name) => symbol(name.name(), name.quotes().saturating_add(1)),
        Value::Array(array) => quoted_array(array, 1),
        Value::QuotedArray(quoted) => {
            quoted_array(quoted.array(), quoted.quotes().saturating_add(1))
        }
        _ => return Err(call.bad_type(0, "string/array/symbol/quoted-array")),
    })
}

pub fn unquote(args: &[Value]) -> Result<Value> {
    let call = Call::new("unquote", args);
    Ok(match &call[0] {
        Value::Symbol(name) => symbol(name.name(), name.quotes().saturating_sub(1)),
        Value::QuotedArray(quoted) => {
            quoted_array(quoted.array(), quoted.quotes().saturating_sub(1))
        }
        _ => return Err(call.bad_type(0, "symbol/quoted-array")),
    })
}

pub(super) fn symbol(name: &Str, quotes: u32) -> Value {
    if quotes == 0 { name.into() } else { Symbol::new(name.clone(), quotes).into() }
}

pub(super) fn quoted_array(array: &Array, quotes: u32) -> Value {
    if quotes == 0 { array.into() } else { QuotedArray::new(array.clone(), quotes).into() }
}
