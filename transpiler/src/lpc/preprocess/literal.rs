//! The values of literals.

use std::num::IntErrorKind;

/// Why a literal has no value.
pub struct BadLiteral {
    pub message: String,
    pub help: &'static str,
}

type Result<T> = std::result::Result<T, BadLiteral>;

fn bad<T>(message: impl Into<String>, help: &'static str) -> Result<T> {
    Err(BadLiteral { message: message.into(), help })
}

/// Any 64 bits make an int, so `0xffffffffffffffff` is -1. `None` is a number that needs more.
pub fn int(text: &str) -> Result<Option<i64>> {
    let (radix, digits) = match text.as_bytes() {
        [b'0', b'x' | b'X', ..] => (16, &text[2..]),
        [b'0', b'o' | b'O', ..] => (8, &text[2..]),
        [b'0', b'b' | b'B', ..] => (2, &text[2..]),
        _ => (10, text),
    };
    let is_numeral = digits.chars().all(|digit| digit.is_digit(radix));
    match u64::from_str_radix(digits, radix) {
        Ok(bits) => Ok(Some(bits.cast_signed())),
        Err(error) if is_numeral && *error.kind() == IntErrorKind::PosOverflow => Ok(None),
        Err(_) => bad(
            format!("`{text}` is not a number"),
            "numbers are written like `12`, `0x1f`, `0o17`, `0b101`, `1.5` or `1.0e3`",
        ),
    }
}

pub fn float(text: &str) -> Result<f64> {
    match text.parse::<f64>() {
        Ok(value) if value.is_finite() => Ok(value),
        Ok(_) => bad(format!("`{text}` is too large for a float"), "the largest is about 1.8e308"),
        Err(_) => {
            bad(format!("`{text}` is not a number"), "floats are written like `1.5` or `1.0e3`")
        }
    }
}

/// The value of `'a'`.
pub fn character(text: &str) -> Result<char> {
    let mut value = String::new();
    append_string(text, &mut value)?;
    let mut characters = value.chars();
    match (characters.next(), characters.next()) {
        (Some(character), None) => Ok(character),
        _ => bad(format!("`{text}` is not one character"), "a string needs double quotes"),
    }
}

/// Adds the value of `"text"` to `value`.
pub fn append_string(text: &str, value: &mut String) -> Result<()> {
    let mut rest = &text[1..text.len() - 1];
    while let Some((plain, escaped)) = rest.split_once('\\') {
        value.push_str(plain);
        let code;
        (code, rest) = escape(escaped);
        let Some(code) = code else { continue };
        let Some(character) = char::from_u32(code) else {
            let help = "code points go up to 10FFFF and leave out D800 to DFFF";
            return bad(format!("U+{code:X} is not a Unicode character"), help);
        };
        value.push(character);
    }
    value.push_str(rest);
    Ok(())
}

/// Adds the value of `b"text"` to `value`.
pub fn append_bytes(text: &str, value: &mut Vec<u8>) -> Result<()> {
    const HELP: &str = "write each byte as an escape such as `\\xe9`, or use `to_bytes`";
    if !text.is_ascii() {
        return bad("a bytes literal can only hold ASCII characters", HELP);
    }
    let mut rest = &text[2..text.len() - 1];
    while let Some((plain, escaped)) = rest.split_once('\\') {
        if escaped.starts_with(['u', 'U']) {
            return bad("a bytes literal cannot hold a Unicode escape", HELP);
        }
        value.extend(plain.bytes());
        let code;
        (code, rest) = escape(escaped);
        value.extend(code.map(|code| code as u8));
    }
    value.extend(rest.bytes());
    Ok(())
}

/// The code that the text after a backslash stands for, if any, and the text that is left.
fn escape(text: &str) -> (Option<u32>, &str) {
    let numeric = match text.as_bytes() {
        [b'u', ..] => digits(&text[1..], 16, 4),
        [b'U', ..] => digits(&text[1..], 16, 8),
        [b'x' | b'X', ..] => byte_digits(&text[1..], 16, 2),
        [b'0', b'x' | b'X', ..] => byte_digits(&text[2..], 16, 2),
        [b'0', b'o' | b'O', ..] => byte_digits(&text[2..], 8, 3),
        [b'0', b'b' | b'B', ..] => byte_digits(&text[2..], 2, 8),
        _ => byte_digits(text, 10, 3),
    };
    if let Some((code, rest)) = numeric {
        return (Some(code), rest);
    }
    let mut characters = text.chars();
    let character = characters.next().and_then(|character| match character {
        '\n' => None,
        'a' => Some('\x07'),
        'b' => Some('\x08'),
        'e' => Some('\x1b'),
        'f' => Some('\x0c'),
        'n' => Some('\n'),
        'r' => Some('\r'),
        't' => Some('\t'),
        other => Some(other),
    });
    (character.map(u32::from), characters.as_str())
}

fn digits(text: &str, radix: u32, most: usize) -> Option<(u32, &str)> {
    let count = text.chars().take(most).take_while(|digit| digit.is_digit(radix)).count();
    Some((u32::from_str_radix(&text[..count], radix).ok()?, &text[count..]))
}

fn byte_digits(text: &str, radix: u32, most: usize) -> Option<(u32, &str)> {
    digits(text, radix, most).map(|(code, rest)| (code % 256, rest))
}

/// The literal whose value is `text`.
pub fn quote(text: &str) -> String {
    format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\"").replace('\n', "\\n"))
}
