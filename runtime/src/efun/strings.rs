//! Changing, splitting and searching strings and bytes.

use super::call::{Call, character};
use super::{layout, text};
use crate::base::limits;
use crate::value::Items;
use crate::{Array, Bytes, Result, Str, Value};

pub fn capitalize(args: &[Value]) -> Result<Str> {
    text::capitalize(Call::new("capitalize", args).string(0)?)
}

pub fn lower_case(args: &[Value]) -> Result<Str> {
    text::lower_case(Call::new("lower_case", args).string(0)?)
}

pub fn upper_case(args: &[Value]) -> Result<Str> {
    text::upper_case(Call::new("upper_case", args).string(0)?)
}

/// There is no table of shared strings to enter it into.
pub fn make_shared_string(args: &[Value]) -> Result<Value> {
    let call = Call::new("make_shared_string", args);
    match &call[0] {
        text @ (Value::String(_) | Value::Bytes(_)) => Ok(text.clone()),
        _ => Err(call.bad_type(0, "string/bytes")),
    }
}

pub fn text_width(args: &[Value]) -> Result<i64> {
    Ok(layout::widest_line(Call::new("text_width", args).string(0)?) as i64)
}

pub fn trim(args: &[Value]) -> Result<Str> {
    let call = Call::new("trim", args);
    let text = call.string(0)?;
    let unwanted: Str = match &call[2] {
        _ if !call.has(2) => String::from_iter(text::BLANKS).into(),
        Value::String(characters) => characters.clone(),
        _ => character(call.int(2)?).ok_or_else(|| call.bad_value(2, "not a character"))?.into(),
    };
    let is_unwanted = |character| unwanted.chars().any(|other| other == character);
    Ok(Str::from(match call.int(1)? {
        1 => text.trim_start_matches(is_unwanted),
        2 => text.trim_end_matches(is_unwanted),
        ..=0 | 3 => text.trim_matches(is_unwanted),
        _ => return Err(call.bad_value(1, "not a TRIM_ constant")),
    }))
}

pub fn explode(args: &[Value]) -> Result<Array> {
    let call = Call::new("explode", args);
    match (&call[0], &call[1]) {
        (Value::Bytes(bytes), Value::Bytes(delimiter)) => explode_bytes(bytes, delimiter),
        _ => text::explode(call.string(0)?, call.string(1)?).map(Array::from),
    }
}

fn explode_bytes(mut bytes: &[u8], delimiter: &[u8]) -> Result<Array> {
    let mut pieces = Items::default();
    let first_piece = |rest: &[u8]| match delimiter {
        [] => (rest.len() > 1).then_some(1),
        _ => find_bytes(rest, delimiter),
    };
    while let Some(length) = first_piece(bytes) {
        pieces.push(Value::Bytes(bytes[..length].into()))?;
        bytes = &bytes[length + delimiter.len()..];
    }
    pieces.push(Value::Bytes(bytes.into()))?;
    Ok(Array::from_items(pieces))
}

pub fn implode(args: &[Value]) -> Result<Value> {
    let call = Call::new("implode", args);
    let pieces = call.array(0)?;
    match &call[1] {
        Value::String(delimiter) => text::implode_array(pieces, delimiter).map(Value::from),
        Value::Bytes(delimiter) => implode_bytes(&pieces.to_vec(), delimiter).map(Value::from),
        _ => Err(call.bad_type(1, "string/bytes")),
    }
}

fn implode_bytes(pieces: &[Value], delimiter: &[u8]) -> Result<Bytes> {
    let pieces: Vec<&[u8]> =
        pieces.iter().filter_map(|piece| piece.as_bytes().map(|bytes| &**bytes)).collect();
    let size: usize = pieces.iter().map(|piece| piece.len() + delimiter.len()).sum();
    limits::check_string_size(size.saturating_sub(delimiter.len()))?;
    Ok(pieces.join(delimiter).into())
}

pub fn strstr(args: &[Value]) -> Result<i64> {
    let call = Call::new("strstr", args);
    let position = call.int(2)?;
    if let (Value::Bytes(bytes), Value::Bytes(wanted)) = (&call[0], &call[1]) {
        let start = start_at(position, bytes, bytes.len());
        let found = start.and_then(|start| Some(start + find_bytes(&bytes[start..], wanted)?));
        return Ok(found.map_or(-1, |index| index as i64));
    }
    let (text, wanted) = (call.string(0)?, call.string(1)?);
    let start = start_at(position, text.as_bytes(), text.char_count());
    Ok(start.map_or(-1, |start| text::strstr(text, wanted, start)))
}

/// A match may start at the position and reach beyond it.
pub fn strrstr(args: &[Value]) -> Result<i64> {
    let call = Call::new("strrstr", args);
    let position = call.int_or(2, -1)?;
    let end = |bytes: &[u8], size, wanted_size| {
        Some(usize::min(size, start_at(position, bytes, size)? + wanted_size))
    };
    let found = if let (Value::Bytes(bytes), Value::Bytes(wanted)) = (&call[0], &call[1]) {
        end(bytes, bytes.len(), wanted.len())
            .and_then(|end| memchr::memmem::rfind(&bytes[..end], wanted))
    } else {
        let (text, wanted) = (call.string(0)?, call.string(1)?);
        end(text.as_bytes(), text.char_count(), wanted.char_count())
            .and_then(|end| text[..text.offset(end)].rfind(wanted.as_str()))
            .map(|offset| text[..offset].chars().count())
    };
    Ok(found.map_or(-1, |index| index as i64))
}

fn find_bytes(bytes: &[u8], wanted: &[u8]) -> Option<usize> {
    memchr::memmem::find(bytes, wanted)
}

/// A negative position counts from the end. As in the driver, one beyond the end finds nothing,
/// unless the text has characters of several bytes.
fn start_at(position: i64, bytes: &[u8], size: usize) -> Option<usize> {
    let start = if position < 0 { (position + size as i64).max(0) } else { position } as usize;
    (start <= size || bytes.len() > size).then_some(start.min(size))
}
