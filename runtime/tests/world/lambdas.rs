//! The limits of `lambda()`, and what the driver cannot show. The recorded cases test the rest.

use lpc_runtime::lpc::manual::*;

fn compile(code: Value) -> Result<Value> {
    efun::lambda(&[Value::ZERO, code])
}

fn form<const N: usize>(operator: &str, operands: [Value; N]) -> Value {
    [efun_closure(operator).into()].into_iter().chain(operands).collect::<Array>().into()
}

fn nested(depth: usize, wrap: impl Fn(Value) -> Value) -> Value {
    (0..depth).fold(Value::ZERO, |code, _| wrap(code))
}

#[test]
fn code_may_be_nested_but_not_without_end() -> Result<()> {
    let sum = |depth| nested(depth, |code| form("+", [code, 1.into()]));
    assert_eq!(compile(sum(100))?.funcall(&[])?, 100);
    assert_eq!(compile(sum(1_000_000)).unwrap_err().message(), "Too deep recursion.");

    let target = nested(100_000, |code| form("[", [code, 0.into()]));
    assert_eq!(compile(form("++", [target])).unwrap_err().message(), "Too deep recursion.");
    Ok(())
}

#[test]
fn cyclic_code_is_an_error() -> Result<()> {
    let mut code = form("!", [Value::ZERO]);
    let itself = code.clone();
    code.set(1, itself)?;
    assert_eq!(compile(code.clone()).unwrap_err().message(), "Too deep recursion.");
    code.set(1, 0)
}

#[test]
fn the_size_of_code_is_limited() -> Result<()> {
    let sequence = |items| -> Result<Value> {
        let mut code = Value::from(vec![7; items]);
        code.set(0, efun_closure(","))?;
        Ok(code)
    };
    let too_large = "The code of a lambda has over 1048576 items.";
    assert_eq!(compile(sequence(1 << 20)?)?.funcall(&[])?, 7);
    assert_eq!(compile(sequence((1 << 20) + 1)?).unwrap_err().message(), too_large);

    let doubling = nested(60, |code| form("+", [code.clone(), code]));
    assert_eq!(compile(doubling).unwrap_err().message(), too_large);
    Ok(())
}

#[test]
fn a_long_chain_of_lambdas_fails_to_run_but_drops() {
    let first = compile(1.into()).unwrap();
    let chain = (0..200_000).fold(first, |inner, _| compile([inner].into()).unwrap());
    assert_eq!(chain.funcall(&[]).unwrap_err().message(), "Too deep recursion.");
}

#[test]
fn loops_can_be_left_and_continued() -> Result<()> {
    let (item, sum) = (Value::from(Symbol::new("item", 1)), Value::from(Symbol::new("sum", 1)));
    let when = |operator, number: i64, then| {
        form("?", [form(operator, [item.clone(), number.into()]), form(then, [])])
    };
    let (skip, stop) = (when("<", 2, "continue"), when(">", 4, "break"));
    let add = form("+=", [sum.clone(), item.clone()]);
    let code = form(",", [form("foreach", [item, 9.into(), skip, stop, add]), sum]);
    assert_eq!(compile(code)?.funcall(&[])?, 2 + 3 + 4);
    Ok(())
}

#[test]
fn operators_keep_the_semantics_of_their_prelude() -> Result<()> {
    let operands = [Value::from([3, 1, 1]), Value::from([1, 3])];
    assert_eq!(efun_closure("&").call(&operands)?, [1, 3]);
    assert_eq!(lpc_runtime::lpc::ldmud::efun_closure("&").call(&operands)?, [3, 1, 1]);
    Ok(())
}
