//! Evaluation cost, which only a game counts.
//!
//! Code can run without end only through a loop or a call, so each round of a loop pays, and each
//! routine that may run other code. The amounts stay below the driver's, so that what ends in
//! time there does here.

use super::{Builder, stmt};
use crate::lpc::analyse::effects;
use crate::lpc::hir;
use crate::lpc::mir::{Expr, Op, Reach, Stmt};

const LEAST: i64 = 2;
/// A long body may be left after its first line.
const MOST: i64 = 12;

/// The body of a loop.
pub fn round<'a>(cx: &mut Builder<'_, 'a>, statements: &'a [hir::Stmt]) -> Vec<Stmt> {
    let spend = is_counted(cx).then(|| spend(cx, statements));
    spend.into_iter().chain(stmt::block(cx, statements)).collect()
}

/// What a routine with these statements starts with.
pub fn entry(cx: &mut Builder, statements: &[hir::Stmt]) -> Option<Stmt> {
    let pays = is_counted(cx) && effects::of_statements(statements) == Reach::Anything;
    pays.then(|| spend(cx, statements))
}

fn is_counted(cx: &Builder) -> bool {
    cx.solver.context.options.game.is_some()
}

fn spend(cx: &mut Builder, statements: &[hir::Stmt]) -> Stmt {
    let mut operations = 0;
    for statement in statements {
        statement.for_each_expr(|expr| expr.walk(&mut |_| operations += 1));
    }
    Stmt::Expr(cx.apply(Op::Spend, [Expr::int((operations / 2).clamp(LEAST, MOST))]))
}
