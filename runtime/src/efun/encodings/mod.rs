//! Between text and bytes, with encodings named as for `iconv`.

mod charset;
mod names;

use self::charset::Charset;
use super::call::Call;
use super::convert::text_of_codes;
use crate::base::{limits, memory};
use crate::{Error, Result, Str, Value};

pub fn to_bytes(args: &[Value]) -> Result<Value> {
    let call = Call::new("to_bytes", args);
    let bytes = match (&call[0], call.has(1)) {
        (Value::Bytes(_) | Value::Array(_), false) => bytes(&call[0]),
        (Value::String(text), true) => Codec::named(&call)?.encode(text)?,
        (Value::Array(codes), true) => {
            Codec::named(&call)?.encode(&text_of_codes(&call, codes)?)?
        }
        (Value::String(_), false) => return Err(call.bad_value(0, "a string needs an encoding")),
        _ => return Err(call.bad_type(0, "string/array")),
    };
    limits::check_string_size(bytes.len())?;
    Ok(Value::Bytes(bytes.into()))
}

pub fn to_text(args: &[Value]) -> Result<Str> {
    let call = Call::new("to_text", args);
    match (&call[0], call.has(1)) {
        (Value::String(text), false) => Ok(text.clone()),
        (Value::Array(codes), false) => text_of_codes(&call, codes),
        (Value::Bytes(_) | Value::Array(_), true) => {
            let text = Codec::named(&call)?.decode(&bytes(&call[0]));
            let text =
                text.ok_or_else(|| call.bad_value(0, "the bytes are not valid in this encoding"))?;
            limits::check_string_size(text.len()).map(|()| text.into())
        }
        (Value::Bytes(_), false) => Err(call.bad_value(0, "bytes need an encoding")),
        _ => Err(call.bad_type(0, "array/bytes")),
    }
}

/// An array ends at the first item that is no int.
fn bytes(value: &Value) -> Vec<u8> {
    match value {
        Value::Array(codes) => codes.iter().map_while(|code| Some(code.as_int()? as u8)).collect(),
        _ => value.as_bytes().map(|bytes| bytes.to_vec()).unwrap_or_default(),
    }
}

struct Codec {
    charset: Charset,
    /// `//IGNORE`
    skips_invalid: bool,
    /// `//TRANSLIT`
    transliterates: bool,
    /// `//REPLACE`
    replaces_invalid: bool,
}

impl Codec {
    fn named(call: &Call) -> Result<Self> {
        let given = call.string(1)?;
        let label = given.to_ascii_lowercase();
        let (name, options) = label.split_once("//").unwrap_or((&label, ""));
        let charset = Charset::named(name)
            .ok_or_else(|| call.bad_value(1, format!("Unsupported encoding '{given}'")))?;
        Ok(Self {
            charset,
            skips_invalid: options.contains("ignore"),
            transliterates: options.contains("translit"),
            replaces_invalid: options.contains("replace"),
        })
    }

    fn encode(&self, text: &str) -> Result<Vec<u8>> {
        let mut out = memory::try_vec(text.len())?;
        if !text.is_empty() {
            self.charset.write_preamble(&mut out);
        }
        if self.charset.write(text, &mut out) {
            return Ok(out);
        }
        for (index, character) in text.chars().enumerate() {
            let is_written = self.charset.write(character.encode_utf8(&mut [0; 4]), &mut out)
                || self.transliterates && self.charset.write(transliterated(character), &mut out);
            if !is_written && !self.skips_invalid {
                return Err(Error::new(format!(
                    "to_bytes(): Invalid character sequence at index {index}."
                )));
            }
        }
        Ok(out)
    }

    fn decode(&self, bytes: &[u8]) -> Option<String> {
        let (mut text, mut is_valid) = (String::with_capacity(bytes.len()), true);
        self.charset.read(bytes, |character| match character {
            Some(character) => text.push(character),
            None if self.replaces_invalid => text.push(char::REPLACEMENT_CHARACTER),
            None => is_valid = self.skips_invalid,
        });
        is_valid.then_some(text)
    }
}

/// Latin letters, punctuation and common symbols have a spelling in ASCII.
fn transliterated(character: char) -> &'static str {
    let is_known =
        matches!(character, '\0'..='\u{36f}' | '\u{1e00}'..='\u{1eff}' | '\u{2000}'..='\u{22ff}');
    deunicode::deunicode_char(character).filter(|_| is_known).unwrap_or("?")
}
