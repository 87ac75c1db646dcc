//! Calling a closure under limits.

use super::Call;
use crate::world::driver;
use crate::{Result, Value};

/// Outside a game the limits are ignored: scripts have no cost, and the embedder sets the others.
pub fn limited(args: &[Value]) -> Result<Value> {
    let call = Call::new("limited", args);
    if let Some(driver) = driver::current() {
        return driver.limited(call.closure(0)?, call.rest(1));
    }
    let arguments = if call[1].is_array() { call.rest(2) } else { &[] };
    call.closure(0)?.invoke(arguments)
}
