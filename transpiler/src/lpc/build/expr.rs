//! The dispatch over expressions.

use super::place::{assign, reference};
use super::{
    Builder, array, call, check, closure, coroutine, literal, logic, operator, select, variable,
};
use crate::lpc::analyse::references::gives_reference;
use crate::lpc::hir::{self, ExprKind};
use crate::lpc::mir::{Expr, Kind, Op, Stmt, Ty};
use crate::lpc::operators::LogicalOp;

pub fn value<'a>(cx: &mut Builder<'_, 'a>, expr: &'a hir::Expr) -> Expr {
    cx.at(expr, |cx| dispatch(cx, expr))
}

fn dispatch<'a>(cx: &mut Builder<'_, 'a>, expr: &'a hir::Expr) -> Expr {
    match &expr.kind {
        _ if gives_reference(expr) => reference::checked(cx, expr, &hir::Type::Mixed),
        ExprKind::Int(value) => Expr::int(*value),
        ExprKind::Char(character) => Expr::new(Kind::Char(*character), Ty::Int),
        ExprKind::Float(value) => Expr::new(Kind::Float(*value), Ty::Float),
        ExprKind::String(text) => Expr::text(text),
        ExprKind::Bytes(bytes) => boxed(Op::NewBytes, [Expr::helper(Kind::Bytes(bytes.clone()))]),
        ExprKind::Symbol { name, quotes } => {
            boxed(Op::NewSymbol, [Expr::text(name), Expr::count(*quotes as usize)])
        }
        ExprKind::QuotedArray { items, quotes } => {
            let array = array::literal(cx, items);
            boxed(Op::NewQuotedArray, [cx.share(array), Expr::count(*quotes as usize)])
        }
        ExprKind::Type(ty) => boxed(Op::NewType, [Expr::helper(Kind::Type(ty.clone())).borrow()]),
        ExprKind::Array(items) => array::literal(cx, items),
        ExprKind::Mapping { width, rows } => literal::mapping(cx, *width, rows),
        ExprKind::EmptyMapping(width) => {
            let width = value(cx, width);
            let width = cx.int(width);
            cx.apply(Op::MappingOfWidth, [width])
        }
        ExprKind::Struct(definition, members) => literal::structure(cx, *definition, members),
        ExprKind::Local(local) => variable::local(cx, expr, *local),
        ExprKind::Global(global) => variable::global_cell(cx, global).cell.loaded(),
        ExprKind::Select(subject, selector) => select::select(cx, expr, subject, selector),
        ExprKind::Reference(_) => unreachable!("it gives a reference"),
        ExprKind::Spread(array) => value(cx, array),
        ExprKind::Unary(operator, operand) => operator::unary(cx, *operator, operand),
        ExprKind::Binary(..) => operator::chain(cx, expr),
        ExprKind::Logical(operator, left, right) => logic::logical(cx, *operator, left, right),
        ExprKind::Conditional(condition, then, otherwise) => {
            let condition = logic::condition(cx, condition);
            let (then, otherwise) = (value(cx, then), value(cx, otherwise));
            logic::choose(cx, condition, then, otherwise)
        }
        ExprKind::Sequence(parts) => {
            let Some((last, earlier)) = parts.split_last() else { return Expr::unit() };
            let setup = earlier.iter().flat_map(|part| effect(cx, part)).collect();
            let last = value(cx, last);
            cx.take(last).after(setup)
        }
        ExprKind::Assign { .. }
        | ExprKind::Reseat { .. }
        | ExprKind::LogicalAssign { .. }
        | ExprKind::Step { .. } => assign::with_value(cx, expr),
        ExprKind::Assert(source) => checked(cx, source, &expr.ty),
        ExprKind::Check { value: source, .. } => {
            let value = value(cx, source);
            check::check(cx, value, None, &expr.ty)
        }
        ExprKind::Call(callee, arguments) => call::call(cx, expr, callee, arguments),
        ExprKind::CallOther { target, name, arguments, is_strict } => {
            call::other(cx, target, name, arguments, *is_strict)
        }
        ExprKind::NamedClosure(callee) => closure::named(cx, callee),
        ExprKind::OperatorClosure(operator) => boxed(Op::EfunClosure, [Expr::text(operator)]),
        ExprKind::VariableClosure(global) => closure::of_variable(cx, global),
        ExprKind::Yield { value, to: None } => coroutine::suspend(cx, Op::Yield, [&**value]),
        ExprKind::Yield { value, to: Some(to) } => {
            coroutine::suspend(cx, Op::YieldTo, [&**value, to])
        }
        ExprKind::Await { coroutine, value } => {
            coroutine::suspend(cx, Op::Await, [&**coroutine, value])
        }
        ExprKind::InlineClosure(closure) if closure.is_async => coroutine::literal(cx, closure),
        ExprKind::InlineClosure(closure) => closure::literal(cx, closure),
        ExprKind::Catch { body, modifiers } => {
            closure::catch(cx, body, &modifiers.values, modifiers.report)
        }
    }
}

/// The statements for an expression whose value is dropped.
pub fn effect<'a>(cx: &mut Builder<'_, 'a>, expr: &'a hir::Expr) -> Vec<Stmt> {
    match &expr.kind {
        ExprKind::Assign { .. }
        | ExprKind::Reseat { .. }
        | ExprKind::LogicalAssign { .. }
        | ExprKind::Step { .. } => cx.at(expr, |cx| assign::statements(cx, expr)),
        ExprKind::Sequence(parts) => parts.iter().flat_map(|part| effect(cx, part)).collect(),
        ExprKind::Conditional(condition, then, otherwise) => {
            vec![Stmt::If(logic::condition(cx, condition), effect(cx, then), effect(cx, otherwise))]
        }
        ExprKind::Logical(operator, left, right) => {
            let left = logic::condition(cx, left);
            let goes_on = if *operator == LogicalOp::And { left } else { left.negated() };
            vec![Stmt::If(goes_on, effect(cx, right), Vec::new())]
        }
        _ => {
            let value = value(cx, expr);
            cx.concrete(value).discard()
        }
    }
}

pub fn dynamic<'a>(cx: &mut Builder<'_, 'a>, expr: &'a hir::Expr) -> Expr {
    let value = value(cx, expr);
    cx.dynamic(value)
}

/// The value on its way into something that is declared as `ty`.
pub fn checked<'a>(cx: &mut Builder<'_, 'a>, source: &'a hir::Expr, ty: &hir::Type) -> Expr {
    if gives_reference(source) {
        return reference::checked(cx, source, ty);
    }
    let value = value(cx, source);
    check::enforce(cx, value, Some(source), ty)
}

/// Expressions that are evaluated in turn and then used together.
pub fn operands<'a>(
    cx: &mut Builder<'_, 'a>,
    exprs: impl IntoIterator<Item = &'a hir::Expr>,
) -> Vec<Expr> {
    let timed: Vec<_> = exprs.into_iter().map(|it| (value(cx, it), cx.now())).collect();
    timed.into_iter().map(|(operand, moment)| cx.protect(operand, moment)).collect()
}

/// A new `Value` of a kind that the analysis does not track.
pub fn boxed(constructor: Op, operands: impl IntoIterator<Item = Expr>) -> Expr {
    Expr::pure(Op::ToValue, [Expr::pure(constructor, operands)])
}
