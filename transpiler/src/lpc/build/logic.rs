//! Truth, and the operators that choose between values.

use super::{Builder, expr};
use crate::lpc::hir::{self, ExprKind};
use crate::lpc::mir::{Expr, Kind, Op, Ty};
use crate::lpc::operators::{BinaryOp, LogicalOp};

/// An expression of which only the truth counts.
pub fn condition<'a>(cx: &mut Builder<'_, 'a>, source: &'a hir::Expr) -> Expr {
    if let ExprKind::Logical(operator, left, right) = &source.kind {
        return on_bools(*operator, condition(cx, left), condition(cx, right));
    }
    let value = expr::value(cx, source);
    truth(cx, value)
}

pub fn truth(cx: &mut Builder, mut value: Expr) -> Expr {
    if value.ty == Ty::Any && value.fuse(Op::Item, Op::BoolItem) {
        return value;
    }
    match (&value.kind, &value.ty) {
        (_, Ty::Bool) => value,
        (Kind::Int(constant), _) => Expr::bool(*constant != 0),
        (_, Ty::Int) => Expr::binary(BinaryOp::NotEqual, value, Expr::int(0)),
        (Kind::Try(..) | Kind::Call(..), Ty::Any) => Expr::pure(Op::IntoBool, [value]),
        (_, Ty::Any | Ty::Never) => Expr::pure(Op::IsTrue, [value]),
        // Only the int 0 is false.
        (_, ty) => Expr::bool(*ty != Ty::Unit).after(cx.concrete(value).discard()),
    }
}

pub fn choose(cx: &mut Builder, condition: Expr, then: Expr, otherwise: Expr) -> Expr {
    let ty = then.ty.join(&otherwise.ty);
    Expr::choice(condition, cx.convert(then, &ty), cx.convert(otherwise, &ty))
}

/// `left && right` or `left || right`, where the value is used.
pub fn logical<'a>(
    cx: &mut Builder<'_, 'a>,
    operator: LogicalOp,
    left: &'a hir::Expr,
    right: &'a hir::Expr,
) -> Expr {
    let left = if operator == LogicalOp::And { condition(cx, left) } else { expr::value(cx, left) };
    let left = if left.ty == Ty::Bool { left } else { cx.take(left) };
    let right = expr::value(cx, right);
    match (operator, &left.ty, &right.ty) {
        (_, Ty::Bool, Ty::Bool) => on_bools(operator, left, right),
        (_, Ty::Never, _) | (_, _, Ty::Never) => Expr::unknown(),
        (LogicalOp::And, ..) => choose(cx, left, right, Expr::int(0)),
        (LogicalOp::Or, Ty::Bool, _) => choose(cx, left, Expr::int(1), right),
        (LogicalOp::Or, ..) => {
            let mut setup = Vec::new();
            let first = cx.hoist(left, "first", &mut setup);
            let is_true = truth(cx, first.clone());
            choose(cx, is_true, first, right).after(setup)
        }
    }
}

fn on_bools(operator: LogicalOp, left: Expr, right: Expr) -> Expr {
    Expr::new(Kind::Logical(operator, Box::new(left), Box::new(right)), Ty::Bool)
}
