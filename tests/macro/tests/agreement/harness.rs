#![allow(unused)]

use lpc_runtime::{Result, Value, lpc};

/// The variables that a snippet finds, and may change.
#[derive(Clone, Debug, PartialEq)]
struct State {
    a: Vec<i64>,
    b: Vec<i64>,
    n: i64,
    s: String,
}

/// The snippet's text, and what it has done as an expression and as a function.
type Case = fn(State) -> (&'static str, Result<String>, Result<String>);

/// The value of an LPC expression with the state after it, as the function returns them.
fn packed(value: Result<Value>, State { a, b, n, s }: State) -> Result<String> {
    let value = value?;
    Ok(format!("{:?}", Value::from(lpc!(({ value, a, b, n, s }))?)))
}

/// The value of an Arr expression with the state after it.
fn shown(value: Result<impl std::fmt::Debug>, state: State) -> Result<String> {
    Ok(format!("{:?} {state:?}", value?))
}

fn main() {
    let states = [
        State { a: vec![3, 1, 4, 1, 5], b: vec![1, 5, 0], n: 2, s: "12 größe".into() },
        State { a: vec![0, -2, 7], b: vec![7, 7, 2, 0, -2, 9], n: -1, s: "abc".into() },
        State { a: vec![], b: vec![2], n: 0, s: String::new() },
    ];
    let (mut disagreements, mut successes) = (0, 0);
    for (case, state) in CASES.iter().flat_map(|case| states.iter().map(move |it| (case, it))) {
        let (text, expression, function) = case(state.clone());
        successes += usize::from(function.is_ok());
        if expression.as_ref().ok() != function.as_ref().ok() {
            eprintln!(
                "{text}\n  on {state:?}\n  expression: {expression:?}\n  function:   {function:?}"
            );
            disagreements += 1;
        }
    }
    assert_eq!(disagreements, 0);
    assert!(successes > CASES.len(), "too many snippets only fail");
}
