//! Resuming coroutines.

use super::call::Call;
use crate::{Coroutine, Result, Value};

pub fn call_coroutine(args: &[Value]) -> Result<Value> {
    let call = Call::new("call_coroutine", args);
    call[0].as_coroutine().ok_or_else(|| call.bad_type(0, "coroutine"))?.resume(call[1].clone())
}

pub fn this_coroutine(_: &[Value]) -> Result<Value> {
    Ok(Coroutine::current().map_or(Value::ZERO, Value::Coroutine))
}
