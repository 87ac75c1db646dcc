//! Statements other than loops.

use super::builder::Exit;
use super::loops::{counting, foreach};
use super::place::reference;
use super::{Builder, check, cost, expr, logic, operator, variable};
use crate::lpc::analyse::references::assigns_reference;
use crate::lpc::analyse::usage::{self, as_constant, as_local};
use crate::lpc::hir::{self, Callee, CaseLabel, ExprKind, LocalId, StmtKind};
use crate::lpc::mir::{Arm, Expr, Kind, Op, Stmt, Ty, completes};
use crate::lpc::operators::BinaryOp;

/// The statements of a routine, which returns 0 if it runs off its end.
pub fn routine_body(cx: &mut Builder, mut prologue: Vec<Stmt>) -> Vec<Stmt> {
    prologue.extend(cost::entry(cx, &cx.scope.body.statements));
    prologue.extend(block(cx, &cx.scope.body.statements));
    if completes(&prologue) {
        prologue.push(leave(cx, Expr::int(0)));
    }
    prologue
}

pub fn block<'a>(cx: &mut Builder<'_, 'a>, statements: &'a [hir::Stmt]) -> Vec<Stmt> {
    let first_view = cx.views.len();
    let mut built = Vec::with_capacity(statements.len());
    let outer = cx.span;
    for source in statements {
        // The parts of a `for` loop start where the loop does.
        let is_later = !built.is_empty() && source.span.start != outer.start;
        if is_later && follows_empty_line(cx, source) {
            built.push(Stmt::Gap);
        }
        cx.span = source.span;
        statement(cx, source, &mut built);
        if !completes(&built) {
            break;
        }
    }
    cx.span = outer;
    variable::close_views(cx, first_view);
    built
}

fn follows_empty_line(cx: &Builder, statement: &hir::Stmt) -> bool {
    // Several statements of one line, or of one macro call, share their start.
    if statement.span.start == cx.span.start {
        return false;
    }
    let file = cx.solver.context.sources.file(statement.span.file);
    let before = file.text.get(..statement.span.start as usize).unwrap_or_default();
    before[before.trim_end().len()..].matches('\n').count() > 1
}

fn statement<'a>(cx: &mut Builder<'_, 'a>, source: &'a hir::Stmt, built: &mut Vec<Stmt>) {
    let next = match &source.kind {
        StmtKind::Comment(lines) => Stmt::Comment(lines.clone()),
        StmtKind::Declare(local, value) => declaration(cx, source, *local, value.as_ref()),
        // No result of 0 follows from `raise_error(..);`, so the function's type need not hold one.
        StmtKind::Expr(call) if diverges(call) && matches!(cx.scope.exit, Exit::Inferred(_)) => {
            let raised = expr::value(cx, call);
            let Kind::Try(call, _) = raised.kind else { return built.extend(raised.discard()) };
            Stmt::Return(cx.apply(Op::Fail, [*call]))
        }
        StmtKind::Expr(expr) => return built.extend(expr::effect(cx, expr)),
        StmtKind::Block(body) => {
            let mut body = block(cx, body);
            counting::fold_first_count(&mut body);
            if !body.iter().any(|statement| matches!(statement, Stmt::Let(..))) {
                return built.extend(body);
            }
            Stmt::Block(body)
        }
        StmtKind::If { condition, then, otherwise } => {
            Stmt::If(logic::condition(cx, condition), block(cx, then), block(cx, otherwise))
        }
        StmtKind::While { condition, step, body } => {
            let head = counting::Head { condition: condition.as_ref(), step: step.as_ref() };
            return built.extend(counting::while_loop(cx, source, head, body));
        }
        StmtKind::DoWhile { body, condition } => Stmt::DoWhile {
            body: cost::round(cx, body),
            condition: logic::condition(cx, condition),
        },
        StmtKind::Foreach { variables, source, body } => {
            foreach::foreach(cx, variables, source, body)
        }
        StmtKind::Switch { subject, arms } => switch(cx, subject, arms),
        StmtKind::Break => Stmt::Break,
        StmtKind::Continue => Stmt::Continue,
        StmtKind::Return(None) => leave(cx, Expr::int(0)),
        StmtKind::Return(Some(source)) if assigns_reference(source) => {
            let value = reference::result(cx, source);
            let value = check::enforce(cx, value, None, &cx.scope.body.result);
            leave(cx, value)
        }
        StmtKind::Return(Some(source)) => {
            let value = expr::checked(cx, source, &cx.scope.body.result);
            leave(cx, value)
        }
    };
    built.push(next);
}

fn diverges(expr: &hir::Expr) -> bool {
    matches!(expr.kind, ExprKind::Call(Callee::Efun(name), _) if usage::efun(name).behaviour.diverges)
}

fn declaration<'a>(
    cx: &mut Builder<'_, 'a>,
    statement: &hir::Stmt,
    local: LocalId,
    source: Option<&'a hir::Expr>,
) -> Stmt {
    let declared = cx.scope.declared(local);
    let is_unset = source.is_none_or(|source| as_constant(source) == Some(0))
        && cx.scope.info.liveness.leaves_dead_value(statement)
        && !cx.scope.usage(local).is_referenced;
    let source = match source {
        _ if is_unset => return variable::declare_unset(cx, local),
        None => return variable::declare(cx, local, variable::initial_value(declared)),
        Some(source) => source,
    };
    // `int n = n + 1;` reads the 0 that `n` starts with.
    let mut mentions_itself = false;
    source.walk(&mut |part| mentions_itself |= as_local(part) == Some(local));
    let start =
        mentions_itself.then(|| variable::declare(cx, local, variable::initial_value(declared)));
    if assigns_reference(source) {
        let value = reference::checked(cx, source, declared);
        let reference = reference::adopted(value).after(Vec::from_iter(start));
        return variable::declare_reference(cx, local, reference);
    }
    let mut value = expr::checked(cx, source, declared);
    if let Some(start) = start {
        value = cx.take(value).after(vec![start]);
    }
    variable::declare(cx, local, value)
}

/// Returns `value` from the current routine.
pub fn leave(cx: &mut Builder, value: Expr) -> Stmt {
    Stmt::Return(match cx.scope.exit {
        Exit::Inferred(fact) => {
            let ty = cx.widened(fact, &value.ty).ty;
            cx.convert(value, &ty)
        }
        Exit::Item(fact) => {
            let array = cx.widened(fact, &Ty::owned(&value.ty)).ty;
            cx.convert(value, array.item().unwrap_or(&Ty::Any))
        }
        Exit::Dynamic => cx.dynamic(value),
        Exit::Nothing => cx.convert(value, &Ty::Unit),
        Exit::Truth => logic::truth(cx, value),
        Exit::Order => match value.ty {
            Ty::Bool | Ty::Never => value,
            Ty::Int | Ty::Unit => Expr::binary(BinaryOp::Greater, cx.int(value), Expr::int(0)),
            _ => Expr::pure(Op::SaysWrongOrder, [cx.dynamic(value)]),
        },
    })
}

fn switch<'a>(cx: &mut Builder<'_, 'a>, subject: &'a hir::Expr, arms: &'a [hir::Arm]) -> Stmt {
    let subject = expr::value(cx, subject);
    let are_all = |kind: fn(&CaseLabel) -> bool| {
        arms.iter().flat_map(|arm| &arm.labels).all(|it| kind(it) || *it == CaseLabel::Default)
    };
    let subject = match subject.ty {
        Ty::Int | Ty::Bool if are_all(|it| matches!(it, CaseLabel::Ints(..))) => cx.int(subject),
        Ty::Str if are_all(|it| matches!(it, CaseLabel::String(_))) => operator::as_str(subject),
        _ => Expr::pure(Op::CaseLabel, [cx.as_dynamic(subject)]),
    };
    let arms =
        arms.iter().map(|arm| Arm { labels: arm.labels.clone(), body: block(cx, &arm.body) });
    Stmt::Switch { subject, arms: arms.collect() }
}
