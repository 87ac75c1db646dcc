//! Coroutines. The body is an `async` closure of Rust's, and each suspension an `.await`.

use super::expr::{self, boxed};
use super::{Builder, closure, stmt};
use crate::lpc::analyse::solver::Job;
use crate::lpc::hir::{self, InlineClosure};
use crate::lpc::mir::{Expr, Op, Routine, Ty};

/// `async function { ... }`
pub fn literal<'a>(cx: &mut Builder<'_, 'a>, closure: &'a InlineClosure) -> Expr {
    let (setup, outer) = closure::capture_context(cx, closure);
    let outer_takes_this = std::mem::take(&mut cx.takes_this);
    let body = cx.rust_closure(|cx| Routine {
        result: Ty::Any,
        body: stmt::routine_body(cx, Vec::new()),
        takes_this: cx.takes_this,
        escapes: true,
        is_async: true,
        ..Routine::default()
    });
    cx.scope = outer;
    let program = cx.solver.program;
    let function = match cx.job() {
        Job::Function(index, _) | Job::Thunk(index) | Job::Wrapper(index) | Job::Start(index) => {
            program.functions[index].name.as_str()
        }
        Job::Initialiser => "__INIT",
    };
    let (program, function) = (Expr::text(&program.name), Expr::text(function));
    let made = match cx.takes_this {
        true => boxed(Op::BoundCoroutine, [cx.link(), program, function, body]),
        false => boxed(Op::NewCoroutine, [program, function, body]),
    };
    cx.takes_this |= outer_takes_this;
    made.after(setup)
}

/// `yield(...)` or `await(...)`. Any script may run before it ends, so its operands borrow nothing.
pub fn suspend<'a>(
    cx: &mut Builder<'_, 'a>,
    op: Op,
    operands: impl IntoIterator<Item = &'a hir::Expr>,
) -> Expr {
    let operands = Vec::from_iter(operands.into_iter().map(|operand| expr::dynamic(cx, operand)));
    cx.apply(op, operands)
}
