//! Constant folding. What would raise an error is left for run time.

use crate::lpc::hir::{Expr, ExprKind};
use crate::lpc::operators::{BinaryOp, UnaryOp};

pub fn int(expr: &Expr) -> Option<i64> {
    match expr.kind {
        ExprKind::Int(value) => Some(value),
        ExprKind::Char(value) => Some(value as i64),
        _ => None,
    }
}

pub fn unary(operator: UnaryOp, operand: &Expr) -> Option<ExprKind> {
    Some(match (operator, &operand.kind) {
        (UnaryOp::Negate, ExprKind::Float(value)) => ExprKind::Float(-value),
        _ => ExprKind::Int(operator.fold(int(operand)?)?),
    })
}

/// Turns `left` into the result, and says whether it could. Text grows in place, which keeps a
/// long run of joins linear.
pub fn binary(operator: BinaryOp, left: &mut Expr, right: &Expr) -> bool {
    match (operator, &mut left.kind, &right.kind) {
        (BinaryOp::Add, ExprKind::String(text), ExprKind::String(more)) => text.push_str(more),
        (BinaryOp::Add, ExprKind::Bytes(bytes), ExprKind::Bytes(more)) => bytes.extend(more),
        _ => match numbers(operator, left, right) {
            Some(result) => left.kind = result,
            None => return false,
        },
    }
    true
}

fn numbers(operator: BinaryOp, left: &Expr, right: &Expr) -> Option<ExprKind> {
    if let (Some(left), Some(right)) = (int(left), int(right)) {
        return operator.fold(left, right).map(ExprKind::Int);
    }
    let (left, right) = (float(left)?, float(right)?);
    let result = match operator {
        BinaryOp::Add => left + right,
        BinaryOp::Subtract => left - right,
        BinaryOp::Multiply => left * right,
        BinaryOp::Divide => left / right,
        _ => return None,
    };
    result.is_finite().then_some(ExprKind::Float(result))
}

fn float(expr: &Expr) -> Option<f64> {
    match expr.kind {
        ExprKind::Float(value) => Some(value),
        _ => int(expr).map(|value| value as f64),
    }
}

/// The value of an int constant, which unlike other code may also use `&&`, `||` and `?:`.
pub fn constant_int(expr: &Expr) -> Option<i64> {
    match &expr.kind {
        ExprKind::Logical(operator, left, right) => match constant_int(left)? {
            value if operator.stops_at(value != 0) => Some(value),
            _ => constant_int(right),
        },
        ExprKind::Conditional(condition, then, otherwise) => {
            constant_int(if constant_int(condition)? == 0 { otherwise } else { then })
        }
        ExprKind::Binary(operator, left, right) => {
            operator.fold(constant_int(left)?, constant_int(right)?)
        }
        ExprKind::Unary(operator, operand) => operator.fold(constant_int(operand)?),
        _ => int(expr),
    }
}
