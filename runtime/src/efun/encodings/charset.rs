//! Character sets: reading and writing one.

use std::ops::RangeInclusive;

use encoding_rs::{DecoderResult, Encoding};

const BYTE_ORDER_MARK: u32 = 0xfeff;
const C1_CONTROLS: RangeInclusive<char> = '\u{80}'..='\u{9f}';

/// The upper halves of the code pages of DOS, which the web lacks and MUD clients know.
pub(super) const CP437: &str = "\
    ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐\
    └┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u{a0}";
pub(super) const CP850: &str = "\
    ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒáíóúñÑªº¿®¬½¼¡«»░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐\
    └┴┬├─┼ãÃ╚╔╩╦╠═╬¤ðÐÊËÈıÍÎÏ┘┌█▄¦Ì▀ÓßÔÒõÕµþÞÚÛÙýÝ¯´\u{ad}±‗¾¶§÷¸°¨·¹³²■\u{a0}";

#[derive(Clone, Copy)]
pub(super) enum Charset {
    /// One byte for each character up to this one. The web's ASCII and Latin-1 are Windows-1252.
    Direct(u8),
    /// ASCII, and then these characters.
    Listed(&'static str),
    /// One byte for each character, with the C1 controls where the web may have a code page's signs.
    Iso8859(&'static Encoding),
    /// One byte for each character. The web fills its gaps with C1 controls, which are invalid here.
    CodePage(&'static Encoding),
    /// UTF-16 or UTF-32, which the web does not write.
    Units(Units),
    Web(&'static Encoding),
}

#[derive(Clone, Copy)]
pub(super) struct Units {
    pub size: usize,
    pub is_big_endian: bool,
    pub has_mark: bool,
    /// Whether two surrogates stand for one character.
    pub has_pairs: bool,
}

impl Charset {
    /// What goes before a text that is not empty.
    pub fn write_preamble(self, out: &mut Vec<u8>) {
        if let Self::Units(units @ Units { has_mark: true, .. }) = self {
            units.write(BYTE_ORDER_MARK, out);
        }
    }

    /// Appends all of `text`, or nothing if this charset lacks one of its characters.
    pub fn write(self, text: &str, out: &mut Vec<u8>) -> bool {
        match self {
            Self::Web(encoding) => match encoding.encode(text) {
                (bytes, _, false) => out.extend(&*bytes),
                _ => return false,
            },
            Self::Units(units @ Units { has_pairs: true, .. }) => {
                text.encode_utf16().for_each(|unit| units.write(unit.into(), out));
            }
            Self::Units(Units { size: 2, .. }) if text.chars().any(|c| c.len_utf16() > 1) => {
                return false;
            }
            Self::Units(units) => text.chars().for_each(|c| units.write(c.into(), out)),
            _ => match text.chars().map(|c| self.byte_of(c)).collect::<Option<Vec<_>>>() {
                Some(bytes) => out.extend(bytes),
                None => return false,
            },
        }
        true
    }

    /// Hands over each character, and `None` for each place where there is no valid one.
    pub fn read(self, bytes: &[u8], mut receive: impl FnMut(Option<char>)) {
        match self {
            Self::Web(encoding) => read_web(encoding, bytes, receive),
            Self::Units(units) => units.read(bytes, receive),
            _ => bytes.iter().for_each(|&byte| receive(self.character_of(byte))),
        }
    }

    /// In a charset of single bytes.
    fn character_of(self, byte: u8) -> Option<char> {
        let on_the_web = |encoding: &'static Encoding| {
            encoding.decode_without_bom_handling_and_without_replacement(&[byte])?.chars().next()
        };
        let same = char::from(byte);
        match self {
            _ if byte.is_ascii() => Some(same),
            Self::Direct(highest) => (byte <= highest).then_some(same),
            Self::Listed(upper_half) => upper_half.chars().nth(usize::from(byte) - 0x80),
            Self::Iso8859(_) if C1_CONTROLS.contains(&same) => Some(same),
            Self::Iso8859(encoding) | Self::CodePage(encoding) => {
                on_the_web(encoding).filter(|character| !C1_CONTROLS.contains(character))
            }
            Self::Units(_) | Self::Web(_) => None,
        }
    }

    /// In a charset of single bytes.
    fn byte_of(self, character: char) -> Option<u8> {
        let candidate = match self {
            _ if character <= *C1_CONTROLS.end() => character as u8,
            Self::Listed(upper_half) => {
                0x80 + upper_half.chars().position(|c| c == character)? as u8
            }
            Self::Iso8859(encoding) | Self::CodePage(encoding) => {
                *encoding.encode(character.encode_utf8(&mut [0; 4])).0.first()?
            }
            _ => character.try_into().ok()?,
        };
        (self.character_of(candidate) == Some(character)).then_some(candidate)
    }
}

impl Units {
    fn write(self, unit: u32, out: &mut Vec<u8>) {
        match self.is_big_endian {
            true => out.extend(&unit.to_be_bytes()[4 - self.size..]),
            false => out.extend(&unit.to_le_bytes()[..self.size]),
        }
    }

    fn first(self, bytes: &[u8]) -> Option<u32> {
        let append = |unit: u32, byte: &u8| unit << 8 | u32::from(*byte);
        let bytes = bytes.get(..self.size)?.iter();
        Some(if self.is_big_endian { bytes.fold(0, append) } else { bytes.rfold(0, append) })
    }

    /// The first character and its length.
    fn first_character(self, bytes: &[u8]) -> Option<(char, usize)> {
        let unit = self.first(bytes)?;
        if let Some(character) = char::from_u32(unit) {
            return Some((character, self.size));
        }
        let second = self.first(&bytes[self.size..]).filter(|_| self.has_pairs)?;
        Some((char::decode_utf16([unit as u16, second as u16]).next()?.ok()?, 2 * self.size))
    }

    fn read(mut self, mut bytes: &[u8], mut receive: impl FnMut(Option<char>)) {
        let orders = [false, true].map(|is_big_endian| Self { is_big_endian, ..self });
        let is_marked = |order: &Self| self.has_mark && order.first(bytes) == Some(BYTE_ORDER_MARK);
        if let Some(marked) = orders.into_iter().find(is_marked) {
            (self, bytes) = (marked, &bytes[self.size..]);
        }
        while !bytes.is_empty() {
            let (character, length) = self.first_character(bytes).unzip();
            receive(character);
            bytes = &bytes[length.unwrap_or(1)..];
        }
    }
}

/// As in the driver, each byte of a malformed sequence is a place of its own.
fn read_web(encoding: &'static Encoding, mut bytes: &[u8], mut receive: impl FnMut(Option<char>)) {
    let mut decoder = encoding.new_decoder_without_bom_handling();
    let mut piece = String::with_capacity(1024);
    loop {
        piece.clear();
        let (result, read) = decoder.decode_to_string_without_replacement(bytes, &mut piece, true);
        piece.chars().map(Some).for_each(&mut receive);
        bytes = &bytes[read..];
        match result {
            DecoderResult::InputEmpty => return,
            DecoderResult::OutputFull => {}
            DecoderResult::Malformed(length, _) => (0..length).for_each(|_| receive(None)),
        }
    }
}
