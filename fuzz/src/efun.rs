//! For the targets that call an efun.

use lpc_runtime::{Limits, Result, Value, efun};

/// Small, so that a large result does not look like a hang.
const SIZE_LIMIT: usize = 1 << 16;

pub fn call(name: &str, arguments: &[Value]) -> Result<Value> {
    let mut limits = Limits::current();
    limits.array_size = SIZE_LIMIT;
    limits.string_size = SIZE_LIMIT;
    limits.mapping_size = SIZE_LIMIT;
    limits.apply();
    efun::find(name).expect("an efun").call(arguments)
}

/// Reads a list such as `"%-5s%O", word, ({1,2,})`, so that the calls in scripts serve as seeds.
/// What is no saved value is a string.
pub fn arguments(text: &str) -> Vec<Value> {
    let argument = |text: &str| {
        let restored = call("restore_value", &[format!("#3:2\n{text}\n").into()]);
        restored.unwrap_or_else(|_| text.into())
    };
    text.split(", ").map(argument).collect()
}
