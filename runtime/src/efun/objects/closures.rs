//! Calling a closure under limits.

use super::Call;
use crate::{Result, Value};

/// The limits are ignored: scripts have no evaluation cost, and the others are the embedder's.
pub fn limited(args: &[Value]) -> Result<Value> {
    let call = Call::new("limited", args);
    let arguments = if call[1].is_array() { call.rest(2) } else { &[] };
    call.closure(0)?.invoke(arguments)
}
