//! Turns files as people save them into clean text.

use encoding_rs::{DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

const CTRL_Z: char = '\u{1a}';
const BYTE_ORDER_MARK: char = '\u{feff}';

#[derive(Debug)]
pub struct Decoded {
    pub text: String,
    /// The encoding, if neither the file nor the user named it and it is not UTF-8.
    pub guessed: Option<&'static Encoding>,
}

/// Finds an encoding by any of its usual names.
pub fn encoding_named(name: &str) -> Result<&'static Encoding, String> {
    let spellings = [name.to_owned(), name.replace('_', "-"), name.replace(['-', '_'], "")];
    let found =
        spellings.iter().find_map(|name| Encoding::for_label_no_replacement(name.as_bytes()));
    found.ok_or_else(|| {
        format!("unknown encoding `{name}`; try `utf-8`, `utf-16`, `latin1` or `windows-1252`")
    })
}

/// A byte-order mark decides, then the user's choice, then a guess. The error is a reason.
pub fn decode(bytes: &[u8], chosen: Option<&'static Encoding>) -> Result<Decoded, String> {
    if bytes.starts_with(b"\xFF\xFE\0\0") || bytes.starts_with(b"\0\0\xFE\xFF") {
        return Err("it is in UTF-32; save it as UTF-8".to_owned());
    }
    let declared = Encoding::for_bom(bytes).map(|(encoding, _)| encoding).or(chosen);
    let encoding = declared.unwrap_or_else(|| guess(bytes));
    let guessed = (declared.is_none() && encoding != UTF_8).then_some(encoding);
    Ok(Decoded { text: clean(&decode_as(encoding, bytes)?), guessed })
}

/// Scripts hold too little prose to tell code pages apart, so the guess is always the Western one.
pub fn guess(bytes: &[u8]) -> &'static Encoding {
    let (pairs, _) = bytes.as_chunks::<2>();
    let is_mostly_zero = |half: usize| {
        pairs.iter().filter(|pair| pair[half] == 0 && pair[1 - half] != 0).count() * 2 > pairs.len()
    };
    if is_mostly_zero(1) {
        UTF_16LE
    } else if is_mostly_zero(0) {
        UTF_16BE
    } else if str::from_utf8(bytes).is_ok() {
        UTF_8
    } else {
        WINDOWS_1252
    }
}

fn decode_as(encoding: &'static Encoding, bytes: &[u8]) -> Result<String, String> {
    let mut decoder = encoding.new_decoder_without_bom_handling();
    let room = decoder.max_utf8_buffer_length_without_replacement(bytes.len());
    let mut text = String::with_capacity(room.unwrap_or_default());
    match decoder.decode_to_string_without_replacement(bytes, &mut text, true).0 {
        DecoderResult::InputEmpty => Ok(text),
        _ => {
            let line = text.matches('\n').count() + 1;
            Err(format!("line {line} is not valid {}", encoding.name()))
        }
    }
}

fn clean(text: &str) -> String {
    let text = text.trim_start_matches(BYTE_ORDER_MARK);
    let body = text.trim_end_matches([CTRL_Z, '\0', '\r', '\n']);
    let text = text[body.len()..].find([CTRL_Z, '\0']).map_or(text, |at| &text[..body.len() + at]);
    if !text.contains('\r') {
        text.to_owned()
    } else if text.contains('\n') {
        text.split('\n').map(|line| line.trim_end_matches('\r')).collect::<Vec<_>>().join("\n")
    } else {
        text.replace('\r', "\n")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const TEXT: &str = "write(\"Grüße €\");\nx;\n";

    fn utf16(text: &str, bytes_of: fn(u16) -> [u8; 2]) -> Vec<u8> {
        text.encode_utf16().flat_map(bytes_of).collect()
    }

    #[test]
    fn every_way_of_saving_gives_the_same_text() {
        let marked = format!("\u{feff}{TEXT}");
        for (bytes, guessed) in [
            (TEXT.as_bytes().to_vec(), None),
            (marked.clone().into_bytes(), None),
            (utf16(&marked, u16::to_le_bytes), None),
            (utf16(&marked, u16::to_be_bytes), None),
            (utf16(TEXT, u16::to_le_bytes), Some(UTF_16LE)),
            (utf16(TEXT, u16::to_be_bytes), Some(UTF_16BE)),
            (b"write(\"Gr\xFC\xDFe \x80\");\nx;\n".to_vec(), Some(WINDOWS_1252)),
            (TEXT.replace('\n', "\r\n").into_bytes(), None),
            (TEXT.replace('\n', "\r\r\n").into_bytes(), None),
            (TEXT.replace('\n', "\r").into_bytes(), None),
            (format!("{TEXT}\u{1a}\u{1a}\r\n").into_bytes(), None),
        ] {
            let decoded = decode(&bytes, None).unwrap();
            assert_eq!((decoded.text.as_str(), decoded.guessed), (TEXT, guessed), "{bytes:?}");
        }
    }

    #[test]
    fn a_choice_beats_a_guess_but_not_a_mark() {
        let chosen = encoding_named("koi8-r").ok();
        let decoded = decode(b"\xC4\xC1", chosen).unwrap();
        assert_eq!((decoded.text.as_str(), decoded.guessed), ("да", None));
        assert_eq!(decode("\u{feff}ü".as_bytes(), chosen).unwrap().text, "ü");
    }

    #[test]
    fn text_that_is_not_in_the_chosen_encoding_is_refused_with_its_line() {
        assert_eq!(decode(b"a\n\xFC", Some(UTF_8)).unwrap_err(), "line 2 is not valid UTF-8");
    }

    #[test]
    fn names_may_be_spelt_loosely() {
        for name in ["latin-1", "Latin1", "ISO_8859-1", "cp1252"] {
            assert_eq!(encoding_named(name), Ok(WINDOWS_1252));
        }
    }
}
