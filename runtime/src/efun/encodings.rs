//! Between text and bytes, with encodings named as for `iconv`.

use encoding_rs::{DecoderResult, Encoding};

use super::call::Call;
use super::convert::text_of_codes;
use crate::base::{limits, memory};
use crate::{Error, Result, Str, Value};

const BYTE_ORDER_MARK: char = '\u{feff}';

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
}

#[derive(Clone, Copy)]
enum Charset {
    /// One byte for each character up to this one. The web's ASCII and Latin-1 are Windows-1252.
    Direct(u8),
    /// UTF-16 or UTF-32, which the web does not write.
    Units {
        size: usize,
        is_big_endian: bool,
        has_mark: bool,
    },
    Web(&'static Encoding),
}

impl Charset {
    fn named(name: &str) -> Option<Self> {
        let units = |size, is_big_endian, has_mark| Self::Units { size, is_big_endian, has_mark };
        Some(match &*name.replace(['-', '_'], "") {
            "" => Self::Web(encoding_rs::UTF_8),
            "ascii" | "usascii" | "ansix3.41968" => Self::Direct(0x7f),
            "latin1" | "l1" | "iso88591" => Self::Direct(0xff),
            "latin9" => Self::Web(encoding_rs::ISO_8859_15),
            "utf16" => units(2, false, true),
            "utf16le" | "ucs2" | "ucs2le" => units(2, false, false),
            "utf16be" | "ucs2be" => units(2, true, false),
            "utf32" => units(4, false, true),
            "utf32le" | "ucs4le" => units(4, false, false),
            "utf32be" | "ucs4" | "ucs4be" => units(4, true, false),
            _ => {
                let encoding = Encoding::for_label(name.as_bytes())?;
                (encoding.output_encoding() == encoding).then_some(Self::Web(encoding))?
            }
        })
    }

    /// Appends all of `text`, or nothing if this charset lacks one of its characters.
    fn write(self, text: &str, out: &mut Vec<u8>) -> bool {
        match self {
            Self::Direct(highest) if text.chars().any(|character| character > highest.into()) => {
                return false;
            }
            Self::Direct(_) => out.extend(text.chars().map(|character| character as u8)),
            Self::Units { size, is_big_endian, .. } => {
                let mut push = |unit: u32| match is_big_endian {
                    true => out.extend(&unit.to_be_bytes()[4 - size..]),
                    false => out.extend(&unit.to_le_bytes()[..size]),
                };
                match size {
                    2 => text.encode_utf16().for_each(|unit| push(unit.into())),
                    _ => text.chars().for_each(|character| push(character.into())),
                }
            }
            Self::Web(encoding) => match encoding.encode(text) {
                (bytes, _, false) => out.extend(&*bytes),
                _ => return false,
            },
        }
        true
    }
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
        })
    }

    fn encode(&self, text: &str) -> Result<Vec<u8>> {
        let mut out = memory::try_vec(text.len())?;
        if matches!(self.charset, Charset::Units { has_mark: true, .. }) && !text.is_empty() {
            self.charset.write(&Str::from(BYTE_ORDER_MARK), &mut out);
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
        match self.charset {
            Charset::Direct(highest) => {
                self.gather(bytes.iter().map(|&byte| (byte <= highest).then_some(byte.into())))
            }
            Charset::Units { size, is_big_endian, has_mark } => {
                let unit = |bytes: &[u8], is_big_endian: bool| {
                    let append = |unit: u32, byte: &u8| unit << 8 | u32::from(*byte);
                    if is_big_endian {
                        bytes.iter().fold(0, append)
                    } else {
                        bytes.iter().rfold(0, append)
                    }
                };
                let is_mark = |order: &bool| {
                    bytes
                        .get(..size)
                        .is_some_and(|first| unit(first, *order) == u32::from(BYTE_ORDER_MARK))
                };
                let marked_order = [true, false].into_iter().filter(|_| has_mark).find(is_mark);
                let chunks = bytes.chunks_exact(size);
                let incomplete = chunks.remainder().first().map(|_| None);
                let units = chunks
                    .skip(marked_order.is_some().into())
                    .map(|bytes| unit(bytes, marked_order.unwrap_or(is_big_endian)));
                match size {
                    2 => self.gather(
                        char::decode_utf16(units.map(|unit| unit as u16))
                            .map(Result::ok)
                            .chain(incomplete),
                    ),
                    _ => self.gather(units.map(char::from_u32).chain(incomplete)),
                }
            }
            Charset::Web(encoding) => self.decode_web(encoding, bytes),
        }
    }

    fn gather(&self, characters: impl Iterator<Item = Option<char>>) -> Option<String> {
        characters.filter(|character| character.is_some() || !self.skips_invalid).collect()
    }

    fn decode_web(&self, encoding: &'static Encoding, mut bytes: &[u8]) -> Option<String> {
        let mut decoder = encoding.new_decoder_without_bom_handling();
        let mut text = String::with_capacity(decoder.max_utf8_buffer_length(bytes.len())?);
        loop {
            match decoder.decode_to_string_without_replacement(bytes, &mut text, true) {
                (DecoderResult::InputEmpty, _) => return Some(text),
                (DecoderResult::Malformed(..), read) if self.skips_invalid => {
                    bytes = &bytes[read..]
                }
                _ => return None,
            }
        }
    }
}

/// Latin letters, punctuation and common symbols have a spelling in ASCII.
fn transliterated(character: char) -> &'static str {
    let is_known =
        matches!(character, '\0'..='\u{36f}' | '\u{1e00}'..='\u{1eff}' | '\u{2000}'..='\u{22ff}');
    deunicode::deunicode_char(character).filter(|_| is_known).unwrap_or("?")
}
