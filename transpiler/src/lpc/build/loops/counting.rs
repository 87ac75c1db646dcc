//! `while` and `for`. One that merely counts, as `for (i = 0; i < n; i++)`, runs over a range.

use crate::lpc::analyse::usage::{as_constant, as_counting, as_efun_call, as_local, is_endless};
use crate::lpc::build::builder::Moment;
use crate::lpc::build::{Builder, cost, expr, logic, variable};
use crate::lpc::efuns::Intrinsic;
use crate::lpc::hir::{self, ExprKind};
use crate::lpc::mir::{Expr, Kind, Op, Pattern, Stmt, Ty, VarId, breaks};
use crate::lpc::operators::BinaryOp;

#[derive(Clone, Copy)]
pub struct Head<'a> {
    pub condition: Option<&'a hir::Expr>,
    pub step: Option<&'a hir::Expr>,
}

pub fn while_loop<'a>(
    cx: &mut Builder<'_, 'a>,
    source: &hir::Stmt,
    head: Head<'a>,
    body: &'a [hir::Stmt],
) -> Vec<Stmt> {
    let start = cx.now();
    let test = head.condition.filter(|_| !is_endless(head.condition));
    let test = test.map(|it| logic::condition(cx, it));
    let body = cost::round(cx, body);
    if cx.scope.info.liveness.leaves_dead_value(source)
        && let Some((counter, by)) = counter(cx, head, start)
        && let Some(test) = &test
        && let Some((items, afterwards)) = count(cx, counter, by, test, &body)
    {
        let counting = Stmt::For { pattern: Pattern::Bind(counter), items, body };
        return std::iter::once(counting).chain(afterwards).collect();
    }
    let condition = test.filter(|test| !matches!(test.kind, Kind::Bool(true)));
    let step = head.step.map(|step| expr::effect(cx, step)).unwrap_or_default();
    vec![Stmt::While { condition, step, body }]
}

/// The variable and its step, if only the step changes what the condition compares.
fn counter(cx: &Builder, head: Head, start: Moment) -> Option<(VarId, i64)> {
    let (local, by) = as_counting(head.step?)?;
    let ExprKind::Binary(_, tested, bound) = &head.condition?.kind else { return None };
    let mut is_in_bound = false;
    bound.walk(&mut |it| is_in_bound |= as_local(it) == Some(local));
    let is_counting = as_local(tested) == Some(local)
        && !is_in_bound
        && is_invariant(cx, tested, start)
        && is_invariant(cx, bound, start);
    is_counting.then(|| (cx.scope.variable(local), by))
}

/// Whether an int expression has kept its value since `start`.
fn is_invariant(cx: &Builder, expr: &hir::Expr, start: Moment) -> bool {
    match (&expr.kind, as_efun_call(expr, Intrinsic::Size)) {
        (ExprKind::Local(_), _) => variable::private(cx, expr).is_some_and(|it| {
            cx.variable(it).ty == Ty::Int && !cx.timeline.is_written_since(it, start)
        }),
        (ExprKind::Binary(operator, left, right), _) => {
            *operator != BinaryOp::In
                && is_invariant(cx, left, start)
                && is_invariant(cx, right, start)
        }
        (_, Some([measured])) => variable::private(cx, measured).is_some_and(|it| {
            matches!(cx.variable(it).ty, Ty::Owned(_) | Ty::Array | Ty::Str)
                && !cx.timeline.is_rebound_since(it, start)
        }),
        _ => as_constant(expr).is_some(),
    }
}

/// The numbers that a counting loop runs through, and what must follow it.
fn count(
    cx: &mut Builder,
    counter: VarId,
    by: i64,
    test: &Expr,
    body: &[Stmt],
) -> Option<(Expr, Option<Stmt>)> {
    let Kind::Binary(comparison, _, bound) = &test.kind else { return None };
    let (first, bound) = (variable::place_of(cx, counter), (**bound).clone());
    let constant = if let Kind::Int(bound) = bound.kind { Some(bound) } else { None };
    let down_to =
        |last| Expr::pure(Op::Downwards, [Expr::range(Expr::int(last), first.clone(), true)]);
    let numbers = match (comparison, by, constant) {
        (BinaryOp::Less, 1, _) => Expr::range(first, bound, false),
        (BinaryOp::LessOrEqual, 1, Some(last)) if last < i64::MAX => {
            Expr::range(first, bound, true)
        }
        (BinaryOp::LessOrEqual, 1, None) if !breaks(body) => {
            // The script's counter steps beyond the bound, which overflows for `__INT_MAX__`.
            let beyond = Stmt::Expr(cx.apply(Op::StepBeyond, [bound.clone()]));
            return Some((Expr::range(first, bound, true), Some(beyond)));
        }
        (BinaryOp::GreaterOrEqual, -1, Some(last)) if last > i64::MIN => down_to(last),
        (BinaryOp::Greater, -1, Some(end)) => down_to(end.checked_add(1)?),
        _ => return None,
    };
    Some((numbers, None))
}

/// Turns `let i = 0; for i in i..n` into `for i in 0..n`.
pub fn fold_first_count(block: &mut Vec<Stmt>) {
    let [start, Stmt::For { pattern: Pattern::Bind(counter), items, .. }, rest @ ..] =
        &mut block[..]
    else {
        return;
    };
    let is_counter = |expr: &Expr| matches!(expr.kind, Kind::Variable(it) if it == *counter);
    let is_step_beyond = |it: &Stmt| matches!(it, Stmt::Expr(step) if step.is_op(Op::StepBeyond));
    let first = match start {
        Stmt::Let(variable, first) if variable == counter && rest.iter().all(is_step_beyond) => {
            first
        }
        Stmt::Expr(Expr { kind: Kind::Assign(target, first), .. }) if is_counter(target) => first,
        _ => return,
    };
    let numbers = match &mut items.kind {
        Kind::Op(Op::Downwards, numbers) => &mut numbers[0].kind,
        numbers => numbers,
    };
    let Kind::Range { from, to, .. } = numbers else { return };
    let Some(end) = [from, to].into_iter().find(|end| is_counter(end)) else { return };
    std::mem::swap(&mut **end, first);
    block.remove(0);
}
