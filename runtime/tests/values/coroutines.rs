//! Coroutines, as a Rust caller drives them.

use lpc_runtime::lpc::ldmud::*;

use crate::message;

fn start(body: impl Future<Output = Result<Value>> + 'static) -> Coroutine {
    Coroutine::new("/test", "body", async move || body.await)
}

#[test]
fn values_travel_both_ways_and_the_end_is_zero() -> Result<()> {
    let doubler = start(async { value::mul(coroutine::suspend("how many?").await, 2) });
    let held = Value::from(doubler.clone());
    let keys = Mapping::from_rows(0, [held.clone()])?;
    assert_eq!(doubler.call("ignored")?, "how many?");
    assert_eq!(doubler.call(21)?, 42);
    assert_eq!((held.as_int(), keys.len()), (Some(0), 0));
    assert!(message(doubler.call(0)).ends_with("not resumable."));
    Ok(())
}

#[test]
fn a_long_chain_of_awaits_needs_no_stack() -> Result<()> {
    fn count_down(levels: i64) -> Coroutine {
        start(async move {
            match levels {
                0 => Ok(coroutine::suspend("bottom").await),
                _ => value::add(coroutine::wait_for(count_down(levels - 1), 0).await?, 1),
            }
        })
    }
    let outermost = count_down(100_000);
    assert_eq!(outermost.call(0)?, "bottom");
    assert_eq!(outermost.call(5)?, 100_005);
    Ok(())
}

#[test]
fn an_error_ends_all_that_await() {
    let inner = start(async { value::div(1, coroutine::suspend(0).await) });
    let outer = start(coroutine::wait_for(inner.clone(), 0));
    assert!(outer.call(0).is_ok());
    assert_eq!(message(inner.call(0)), "Division by zero");
    assert!(!inner.is_alive() && !outer.is_alive());
}
