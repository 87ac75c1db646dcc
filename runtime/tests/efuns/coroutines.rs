//! The efuns on coroutines.

use lpc_runtime::lpc::ldmud::coroutine;
use lpc_runtime::{Coroutine, Value};

use crate::{assert_fails, call};

#[test]
fn a_coroutine_is_resumed_and_knows_itself() {
    let body = async || Ok(coroutine::suspend(call!(this_coroutine())?).await);
    let echo = Value::from(Coroutine::new("/test", "echo", body));
    assert_eq!(call!(this_coroutine()).unwrap(), 0);
    assert_eq!(call!(call_coroutine(&echo)).unwrap(), echo);
    assert_eq!(call!(call_coroutine(&echo, "again")).unwrap(), "again");
    assert_fails(call!(call_coroutine(&echo)), "expected 'coroutine'");
}

#[test]
fn a_coroutine_is_shown_and_copied_as_itself_but_not_saved() {
    let idle = Value::from(Coroutine::new("/test", "idle", async || Ok(Value::ZERO)));
    let shown = call!(to_string(&idle)).unwrap();
    assert!(shown.as_str().unwrap().ends_with("->idle>"), "{shown:?}");
    assert_eq!(call!(sprintf("%O", &idle)).unwrap(), shown);
    assert_eq!(call!(deep_copy(&idle)).unwrap(), idle);
    assert_eq!(call!(save_value([idle])).unwrap(), "#3:2\n({0,})\n");
}
