//! Any format with any arguments gives a string or an error.

#![no_main]

use lpc_fuzz::efun;

libfuzzer_sys::fuzz_target!(|text: &str| {
    if let Ok(result) = efun::call("sprintf", &efun::arguments(text)) {
        assert!(result.is_string());
    }
});
