//! Any text is refused, or gives a value that survives being saved and restored.

#![no_main]

use lpc_fuzz::efun::call;

libfuzzer_sys::fuzz_target!(|text: &str| {
    // Saving can go past a limit that restoring kept to.
    if let Ok(value) = call("restore_value", &[text.into()])
        && let Ok(saved) = call("save_value", &[value])
    {
        let restored = call("restore_value", std::slice::from_ref(&saved))
            .expect("what was saved is restored");
        assert_eq!(call("save_value", &[restored]).ok(), Some(saved));
    }
});
