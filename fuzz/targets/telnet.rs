//! Any bytes from a client give bounded events, and never leave the parser stuck.

#![no_main]

use lpc_driver::telnet::{Event, LONGEST_LINE, Mode, Parser};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some((flags, bytes)) = bytes.split_first() else { return };
    let mut parser = Parser::default();
    let mut mode =
        Mode { has_telnet: flags & 1 == 0, is_by_character: false, is_utf8: flags & 2 == 0 };
    // Repeating the input takes it past the limit.
    for &byte in bytes.iter().cycle().take(bytes.len() * 8) {
        if let Some(Event::Text(kept) | Event::Subnegotiation(_, kept)) = parser.push(byte, mode) {
            assert!(kept.len() <= LONGEST_LINE);
            mode.is_by_character ^= flags & 4 != 0;
        }
    }
    // A byte for any open command, IAC SE for any open subnegotiation, and the end of any line.
    let mode = Mode { has_telnet: true, is_by_character: false, ..mode };
    let last = b"x\xff\xf0\nok\n".iter().filter_map(|&byte| parser.push(byte, mode)).last();
    assert_eq!(last, Some(Event::Text(b"ok".to_vec())));
});
