//! Unary and binary operators.

use std::cmp::Ordering;

use super::builder::Moment;
use super::place::reference;
use super::{Builder, array, expr, logic};
use crate::lpc::hir::{self, ExprKind};
use crate::lpc::mir::{Expr, Kind, Op, Ty};
use crate::lpc::operators::{BinaryOp, UnaryOp};

/// After so many operators a chain goes on from a temporary, since rustc recurses on nested calls.
const LONGEST_NEST: usize = 24;

pub fn unary<'a>(cx: &mut Builder<'_, 'a>, operator: UnaryOp, operand: &'a hir::Expr) -> Expr {
    if operator == UnaryOp::Not {
        return logic::condition(cx, operand).negated();
    }
    let operand = expr::value(cx, operand);
    let (op, operand) = match (operator, &operand.ty) {
        (_, Ty::Never) => return operand,
        (UnaryOp::Negate, Ty::Float) => {
            return Expr::new(Kind::Negate(Box::new(operand)), Ty::Float);
        }
        (UnaryOp::Negate, ty) if ty.is_int() => (Op::IntNegate, cx.int(operand)),
        (UnaryOp::Negate, _) => (Op::Negate, cx.operand(operand)),
        _ => return Expr::new(Kind::Not(Box::new(cx.int(operand))), Ty::Int),
    };
    cx.apply(op, [operand])
}

/// `a + b - c ...`, from the left and without recursion.
pub fn chain<'a>(cx: &mut Builder<'_, 'a>, mut first: &'a hir::Expr) -> Expr {
    let mut links = Vec::new();
    while let ExprKind::Binary(operator, left, right) = &first.kind {
        links.push((*operator, &**right));
        first = left;
    }
    let mut setup = Vec::new();
    let addend = links.last().and_then(|link| reference::addend(cx, link.0, first));
    let mut left = addend.unwrap_or_else(|| expr::value(cx, first));
    for (count, (operator, right)) in links.into_iter().rev().enumerate() {
        if count > 0 && count % LONGEST_NEST == 0 {
            left = cx.hoist(left, "partial", &mut setup);
        }
        let between = cx.now();
        let addend = reference::addend(cx, operator, right);
        let right = addend.unwrap_or_else(|| expr::value(cx, right));
        left = cx.protect(left, between);
        match pieces_of(&mut left) {
            Some(pieces) if operator == BinaryOp::Add && can_join(cx, pieces, &right, between) => {
                pieces.push(piece(cx, right));
            }
            _ => left = binary(cx, operator, left, right, between),
        }
    }
    left.after(setup)
}

/// The pieces of `concat(&[a, b])?`.
fn pieces_of(joined: &mut Expr) -> Option<&mut Vec<Expr>> {
    let (Op::Concat, operands) = joined.as_op_mut()? else { return None };
    let Kind::Borrow(list) = &mut operands[0].kind else { return None };
    if let Kind::List(pieces) = &mut list.kind { Some(pieces) } else { None }
}

/// In `s + t + (s = u)` the earlier pieces cannot stay borrowed, and in `s + mixed + f()` a bad
/// piece must fail before `f` runs.
fn can_join(cx: &Builder, earlier: &[Expr], next: &Expr, between: Moment) -> bool {
    is_piece(&next.ty)
        && !cx.timeline.has_local_write_since(between)
        && !(cx.timeline.has_change_since(between) && earlier.iter().any(|it| it.ty == Ty::Any))
}

pub fn piece(cx: &mut Builder, piece: Expr) -> Expr {
    if piece.ty.is_int() { cx.int(piece).borrow() } else { piece.borrow() }
}

/// Whether a value of this type can be joined to a string.
pub fn is_piece(ty: &Ty) -> bool {
    ty.is_number() || matches!(ty, Ty::Str | Ty::Any)
}

/// `between` is when the evaluation of `right` began.
pub fn binary(
    cx: &mut Builder,
    operator: BinaryOp,
    left: Expr,
    right: Expr,
    between: Moment,
) -> Expr {
    use BinaryOp::*;
    if left.is_unknown() || right.is_unknown() {
        return Expr::unknown();
    }
    if !cx.optimises() {
        return on_values(cx, operator, left, right);
    }
    let (a, b) = (&left.ty, &right.ty);
    // Where only one type can succeed, as in `mixed % 2`, a dynamic operand is checked for that
    // type. In `mixed % f()` that check would come before the effects of `f`.
    let can_check_left = !cx.timeline.has_change_since(between);
    let may_be = |wanted: fn(&Ty) -> bool| {
        (wanted(a) || *a == Ty::Any && can_check_left) && (wanted(b) || *b == Ty::Any)
    };
    let (has_int, has_float) = (a.is_int() || b.is_int(), *a == Ty::Float || *b == Ty::Float);
    match operator {
        In => array::membership(cx, left, right),
        _ if a.is_int() && b.is_int() => on_ints(cx, operator, left, right),
        Remainder | ShiftLeft | ShiftRight | ShiftRightLogical if may_be(Ty::is_int) => {
            on_ints(cx, operator, left, right)
        }
        And | Or | Xor if has_int && may_be(Ty::is_int) => on_ints(cx, operator, left, right),
        Subtract | Multiply | Divide if has_float && may_be(Ty::is_number) => {
            on_floats(cx, operator, left, right)
        }
        Add if a.is_number() && b.is_number() => on_floats(cx, operator, left, right),
        Add if (*a == Ty::Str || *b == Ty::Str) && is_piece(a) && is_piece(b) => {
            let pieces = Expr::list(vec![piece(cx, left), piece(cx, right)]);
            cx.apply(Op::Concat, [pieces.borrow()])
        }
        _ if operator.is_comparison() => compare(cx, operator, left, right),
        _ => array::binary(cx, operator, left, right),
    }
}

fn on_ints(cx: &mut Builder, operator: BinaryOp, left: Expr, right: Expr) -> Expr {
    let (left, right) = (cx.int(left), cx.int(right));
    if let Some(truth) = foregone(operator, &left, &right) {
        return Expr::bool(truth)
            .after([left, right].into_iter().flat_map(Expr::discard).collect());
    }
    let is_safe_division = matches!(operator, BinaryOp::Divide | BinaryOp::Remainder)
        && matches!(right.kind, Kind::Int(divisor) if divisor != 0 && divisor != -1);
    match Op::on_ints(operator) {
        Some(op) if !is_safe_division => cx.apply(op, [left, right]),
        _ => Expr::binary(operator, left, right),
    }
}

/// The result of a comparison such as `x >= __INT_MIN__`, of which rustc would warn.
fn foregone(operator: BinaryOp, left: &Expr, right: &Expr) -> Option<bool> {
    let possible = match (&left.kind, &right.kind) {
        (_, Kind::Int(i64::MIN)) | (Kind::Int(i64::MAX), _) => Ordering::Greater,
        (_, Kind::Int(i64::MAX)) | (Kind::Int(i64::MIN), _) => Ordering::Less,
        _ => return None,
    };
    operator.holds_for(possible).filter(|&it| Some(it) == operator.holds_for(Ordering::Equal))
}

fn on_floats(cx: &mut Builder, operator: BinaryOp, left: Expr, right: Expr) -> Expr {
    let (left, right) = (cx.float(left), cx.float(right));
    match Op::on_floats(operator) {
        Some(op) => cx.apply(op, [left, right]),
        None => Expr::binary(operator, left, right),
    }
}

fn compare(cx: &mut Builder, operator: BinaryOp, left: Expr, right: Expr) -> Expr {
    let is_equality = matches!(operator, BinaryOp::Equal | BinaryOp::NotEqual);
    match (&left.ty, &right.ty) {
        (a, b) if a.is_number() && b.is_number() => on_floats(cx, operator, left, right),
        (Ty::Str, Ty::Str) => Expr::binary(operator, as_str(left), as_str(right)),
        (Ty::Owned(_), _) if is_equality && matches!(right.kind, Kind::Int(0)) => {
            let is_set = logic::truth(cx, left);
            if operator == BinaryOp::Equal { is_set.negated() } else { is_set }
        }
        _ => on_values(cx, operator, left, right),
    }
}

pub fn on_values(cx: &mut Builder, operator: BinaryOp, left: Expr, right: Expr) -> Expr {
    let operands = [cx.operand(left), cx.operand(right)];
    let result = cx.apply(Op::on_values(operator), operands);
    if operator == BinaryOp::NotEqual { result.negated() } else { result }
}

/// A string as a `&str`.
pub fn as_str(string: Expr) -> Expr {
    if matches!(string.kind, Kind::Text(_)) { string } else { Expr::pure(Op::AsStr, [string]) }
}
