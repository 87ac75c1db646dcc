//! What the driver's recorded answers cannot show: limits, hostile data, and where we differ.

mod coroutines;
mod differences;
mod direct;
mod limits;
mod robustness;

use lpc_runtime::{Result, Value, efun};

/// Calls an efun by name, with arguments of any type that makes a value.
macro_rules! call {
    ($name:ident($($argument:expr),*)) => {
        $crate::call_named(stringify!($name), &[$(lpc_runtime::Value::from($argument)),*])
    };
}
use call;

fn call_named(name: &str, arguments: &[Value]) -> Result<Value> {
    efun::find(name).expect("an efun").call(arguments)
}

#[track_caller]
fn assert_fails(result: Result<Value>, cause: &str) {
    let message = result.map(drop).expect_err("an error").message().to_owned();
    assert!(message.contains(cause), "{message:?} does not mention {cause:?}");
}
