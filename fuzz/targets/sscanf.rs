//! Any text with any format and targets gives a count or an error.

#![no_main]

use lpc_fuzz::efun;

libfuzzer_sys::fuzz_target!(|text: &str| {
    if let [text, format, targets @ ..] = efun::arguments(text).as_slice()
        && let Ok(scanned) = lpc_runtime::efun::sscanf_reading(text, format, targets)
    {
        let fields = format.as_str().unwrap_or_default().matches('%').count();
        assert!((0..=fields as i64).contains(&scanned.count));
    }
});
