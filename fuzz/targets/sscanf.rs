//! Any text with any format and targets gives an error, or no more matches than there are fields.

#![no_main]

use lpc_fuzz::efun;
use lpc_runtime::efun::sscanf_reading;
use lpc_runtime::{Str, Value};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let arguments = efun::arguments(text);
    let [text, format, targets @ ..] = arguments.as_slice() else { return };
    if let Ok(scanned) = sscanf_reading(text, format, targets) {
        let fields = format.as_str().unwrap_or_default().matches('%').count();
        assert!((0..=fields as i64).contains(&scanned.count));
    }
    if let (Value::String(text), Value::String(separator)) = (text, format)
        && !separator.is_empty()
    {
        check_split(text, separator);
    }
});

/// `"%s, %s"` divides a text at the first `", "`.
fn check_split(text: &Str, separator: &str) {
    let format = format!("%s{}%s", separator.replace('%', "%%"));
    let scanned = sscanf_reading(&text.into(), &format.into(), &[Value::ZERO, Value::ZERO]);
    let mut scanned = scanned.expect("the format is sound");
    match text.split_once(separator) {
        Some((before, after)) => {
            assert_eq!(scanned.count, 2);
            assert_eq!(
                [scanned.take(0), scanned.take(1)],
                [Some(before.into()), Some(after.into())]
            );
        }
        None => assert_eq!(scanned.count, 0),
    }
}
