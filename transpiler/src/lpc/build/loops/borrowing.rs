//! Loops that borrow the items of a shared array, instead of counting a new holder for each.
//!
//! ```c
//! foreach (mixed row : rows) total += row[0] * row[1];     // borrows `rows`, and opens `row` once
//! foreach (mixed row : rows) write(row[0]);                // does not: the host may write `rows`
//! ```

use super::foreach;
use crate::lpc::analyse::solver::Assumption;
use crate::lpc::analyse::usage::{address, as_local};
use crate::lpc::build::variable::{self, Passing};
use crate::lpc::build::{Builder, cost};
use crate::lpc::hir::{self, ExprKind, LoopVariable};
use crate::lpc::mir::{Expr, Kind, Op, Pattern, Reach, Stmt, Storage, Ty};

/// Whether the body selects within the items, and is not yet known to write to an array. Other
/// items may be numbers, which are packed and would have to be copied first.
pub fn pays(cx: &Builder, variable: &LoopVariable, body: &[hir::Stmt]) -> bool {
    let LoopVariable::New(local) = *variable else { return false };
    let mut selects = false;
    hir::walk(body, &mut |expr| {
        selects |= matches!(&expr.kind, ExprKind::Select(it, _) if as_local(it) == Some(local));
    });
    selects && cx.solver.assumes(cx.id, Assumption::LoopBorrowsItems(address(variable)))
}

pub fn over_borrowed<'a>(
    cx: &mut Builder<'_, 'a>,
    source: Expr,
    variable: &'a LoopVariable,
    statements: &'a [hir::Stmt],
) -> Stmt {
    let start = cx.now();
    let mut body = Vec::new();
    let pattern = foreach::bind(cx, variable, &Ty::Any, Passing::Borrowed(None), &mut body);
    if let (Pattern::Bind(item), []) = (&pattern, &body[..]) {
        cx.borrowed_items.insert(*item, None);
    }
    body.extend(cost::round(cx, statements));
    if let Pattern::Bind(item) = pattern
        && let Some(Some(row)) = cx.borrowed_items.remove(&item)
    {
        body.insert(0, Stmt::Let(row, Expr::pure(Op::OpenRow, [variable::place_of(cx, item)])));
    }
    if cx.timeline.effects_since(start).reach >= Reach::SharedArrays {
        cx.solver.give_up(cx.id, Assumption::LoopBorrowsItems(address(variable)));
    }
    let source = cx.protect(source, start);
    Stmt::For { pattern, items: cx.apply(Op::EachBorrowed, [source]).borrow(), body }
}

/// What is indexed in place of `subject`, if that is the item of such a loop.
pub fn opened_row(cx: &mut Builder, subject: &Expr) -> Option<Expr> {
    let Kind::Deref(reference) = &subject.kind else { return None };
    let Kind::Variable(item) = reference.kind else { return None };
    let row = cx.borrowed_items.get(&item).copied()?.unwrap_or_else(|| {
        let name = format!("{}_items", cx.variable(item).name);
        cx.temporary(&name, Ty::Helper, Storage::Inferred)
    });
    cx.borrowed_items.insert(item, Some(row));
    Some(Expr::helper_variable(row))
}
