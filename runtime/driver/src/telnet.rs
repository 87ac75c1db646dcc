//! What a telnet client sends, as lines and negotiations. It holds a bounded amount of any input.

use std::mem;

pub const IAC: u8 = 255;
pub const DONT: u8 = 254;
pub const DO: u8 = 253;
pub const WONT: u8 = 252;
pub const WILL: u8 = 251;
pub const SB: u8 = 250;
const SE: u8 = 240;

pub const ECHO: u8 = 1;
pub const SUPPRESS_GO_AHEAD: u8 = 3;

const BACKSPACE: u8 = 8;
const DELETE: u8 = 127;

/// The bytes of a line or of a subnegotiation that are kept. The rest of it is dropped.
pub const LONGEST_LINE: usize = 2048;

#[derive(Debug, PartialEq, Eq)]
pub enum Event {
    /// A line without its end, or in character mode one character.
    Text(Vec<u8>),
    /// `DO`, `DONT`, `WILL` or `WONT`, with its option.
    Negotiation(u8, u8),
    /// An option with its data.
    Subnegotiation(u8, Vec<u8>),
}

/// How to read the next byte. Scripts can change it between two events.
#[derive(Clone, Copy, Debug)]
pub struct Mode {
    pub has_telnet: bool,
    pub is_by_character: bool,
    /// Whether a character can have several bytes.
    pub is_utf8: bool,
}

#[derive(Clone, Copy, Default)]
enum State {
    #[default]
    Text,
    /// A line ended with CR, to which an LF or a NUL may still belong.
    AfterReturn,
    Command,
    Option(u8),
    Data,
    CommandInData,
}

#[derive(Default)]
pub struct Parser {
    state: State,
    line: Vec<u8>,
    data: Vec<u8>,
}

impl Parser {
    /// Takes one byte, and gives what that completes.
    pub fn push(&mut self, byte: u8, mode: Mode) -> Option<Event> {
        match (mem::take(&mut self.state), byte) {
            (State::AfterReturn, b'\n' | 0) => {}
            (State::Text | State::AfterReturn, IAC) if mode.has_telnet => {
                self.state = State::Command
            }
            (State::Text | State::AfterReturn, _) | (State::Command, IAC) => {
                return self.text(byte, mode);
            }
            (State::Command, WILL..=DONT) => self.state = State::Option(byte),
            (State::Command, SB) => self.state = State::Data,
            (State::Command, _) => {}
            (State::Option(verb), _) => return Some(Event::Negotiation(verb, byte)),
            (State::Data, IAC) => self.state = State::CommandInData,
            (State::Data, _) | (State::CommandInData, IAC) => {
                keep(&mut self.data, byte);
                self.state = State::Data;
            }
            (State::CommandInData, SE | SB) => {
                if byte == SB {
                    self.state = State::Data;
                }
                let data = mem::take(&mut self.data);
                return data
                    .split_first()
                    .map(|(&option, rest)| Event::Subnegotiation(option, rest.into()));
            }
            (State::CommandInData, _) => self.data.clear(),
        }
        None
    }

    fn text(&mut self, byte: u8, mode: Mode) -> Option<Event> {
        match byte {
            0 => return None,
            _ if mode.is_by_character => {
                keep(&mut self.line, byte);
                let is_cut = |error: std::str::Utf8Error| error.error_len().is_none();
                if mode.is_utf8 && str::from_utf8(&self.line).is_err_and(is_cut) {
                    return None;
                }
            }
            b'\r' => self.state = State::AfterReturn,
            b'\n' => {}
            BACKSPACE | DELETE => {
                while self.line.pop().is_some_and(|last| mode.is_utf8 && last & 0xc0 == 0x80) {}
                return None;
            }
            _ => {
                keep(&mut self.line, byte);
                return None;
            }
        }
        Some(Event::Text(mem::take(&mut self.line)))
    }
}

fn keep(bytes: &mut Vec<u8>, byte: u8) {
    if bytes.len() < LONGEST_LINE {
        bytes.push(byte);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const LINES: Mode = Mode { has_telnet: true, is_by_character: false, is_utf8: true };

    fn events(bytes: &[u8], mode: Mode) -> Vec<Event> {
        let mut parser = Parser::default();
        bytes.iter().filter_map(|&byte| parser.push(byte, mode)).collect()
    }

    fn texts<const N: usize>(texts: [&str; N]) -> [Event; N] {
        texts.map(|text| Event::Text(text.into()))
    }

    #[test]
    fn every_kind_of_line_end_ends_one_line() {
        assert_eq!(events(b"a\r\nb\nc\r\0d\r\re", LINES), texts(["a", "b", "c", "d", ""]));
    }

    #[test]
    fn erasing_takes_a_whole_character() {
        assert_eq!(events("\x08aä\x7fb\n".as_bytes(), LINES), texts(["ab"]));
    }

    #[test]
    fn negotiations_may_interrupt_a_line() {
        let expected = [
            Event::Negotiation(DO, ECHO),
            Event::Subnegotiation(31, vec![IAC, 24]),
            Event::Text(vec![b'a', IAC, b'b']),
        ];
        let bytes = b"a\xff\xfd\x01\xff\xff\xff\xfa\x1f\xff\xff\x18\xff\xf0\xff\xf1b\n";
        assert_eq!(events(bytes, LINES), expected);
    }

    #[test]
    fn a_broken_subnegotiation_is_dropped() {
        assert_eq!(events(b"\xff\xfa\xff\xf0\xff\xfa\x1fxy\xff\x00ok\n", LINES), texts(["ok"]));
    }

    #[test]
    fn an_endless_line_is_cut_and_is_one_line() {
        let bytes = [&[b'x'; 100_000][..], b"\nnext\n"].concat();
        assert_eq!(events(&bytes, LINES), texts([&"x".repeat(LONGEST_LINE), "next"]));
    }

    #[test]
    fn character_mode_gives_whole_characters() {
        let mode = Mode { is_by_character: true, ..LINES };
        assert_eq!(events("aä\r\n".as_bytes(), mode), texts(["a", "ä", "\r", "\n"]));
    }
}
