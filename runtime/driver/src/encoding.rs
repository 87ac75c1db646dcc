//! Text in files and on connections, in encodings named as for `iconv`.

use std::borrow::Cow;

use lpc_runtime::driver::call_efun;
use lpc_runtime::{Error, Result, Str, Value};

/// Whether text needs no conversion, which saves the call to the runtime.
fn passes_as_it_is(bytes: &[u8], encoding: &str) -> bool {
    let starts_with = |prefix: &str| {
        encoding.get(..prefix.len()).is_some_and(|start| start.eq_ignore_ascii_case(prefix))
    };
    starts_with("UTF-8") || (starts_with("ASCII") || starts_with("ISO-8859")) && bytes.is_ascii()
}

pub fn encode<'a>(text: &'a str, encoding: &str) -> Result<Cow<'a, [u8]>> {
    if passes_as_it_is(text.as_bytes(), encoding) {
        return Ok(text.as_bytes().into());
    }
    let bytes = call_efun("to_bytes", &[text.into(), encoding.into()])?;
    Ok(bytes.as_bytes().map(|bytes| bytes.to_vec()).unwrap_or_default().into())
}

pub fn decode(bytes: &[u8], encoding: &str) -> Result<Str> {
    if passes_as_it_is(bytes, encoding) {
        return str::from_utf8(bytes).map(Str::from).map_err(|error| {
            Error::new(format!("Invalid character sequence at byte {}.", error.valid_up_to()))
        });
    }
    let text = call_efun("to_text", &[Value::from(bytes), encoding.into()])?;
    Ok(text.as_string().cloned().unwrap_or_default())
}
