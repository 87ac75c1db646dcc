//! Any format with any arguments gives an error, or a text that does not depend on earlier lines.

#![no_main]

use lpc_fuzz::efun;
use lpc_runtime::Value;

libfuzzer_sys::fuzz_target!(|text: &str| {
    assert_eq!(sprintf(&[text.replace('%', "%%").into()]).as_deref(), Some(text));
    assert_eq!(sprintf(&["%s".into(), text.into()]).as_deref(), Some(text));

    let mut arguments = efun::arguments(text);
    if let (Some(alone), Some(format)) = (sprintf(&arguments), arguments[0].as_str()) {
        arguments[0] = format!("first\n{format}").into();
        // The longer one may be past the limit.
        if let Some(second) = sprintf(&arguments) {
            assert_eq!(second, format!("first\n{alone}"));
        }
    }
});

fn sprintf(arguments: &[Value]) -> Option<String> {
    let result = efun::call("sprintf", arguments).ok()?;
    Some(result.as_str().expect("the result is a string").to_owned())
}
