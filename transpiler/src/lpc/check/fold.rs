//! Constant folding. What would raise an error is left for run time.

use crate::lpc::hir::{BinaryOp, Expr, ExprKind, LogicalOp, UnaryOp};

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
        (UnaryOp::Negate, _) => ExprKind::Int(int(operand)?.checked_neg()?),
        (UnaryOp::Not, _) => ExprKind::Int((int(operand)? == 0).into()),
        (UnaryOp::Complement, _) => ExprKind::Int(!int(operand)?),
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
        return ints(operator, left, right).map(ExprKind::Int);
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

fn ints(operator: BinaryOp, left: i64, right: i64) -> Option<i64> {
    let shift = || u32::try_from(right).ok();
    match operator {
        BinaryOp::Add => left.checked_add(right),
        BinaryOp::Subtract => left.checked_sub(right),
        BinaryOp::Multiply => left.checked_mul(right),
        BinaryOp::Divide => left.checked_div(right),
        BinaryOp::Remainder => left.checked_rem(right),
        BinaryOp::And => Some(left & right),
        BinaryOp::Or => Some(left | right),
        BinaryOp::Xor => Some(left ^ right),
        BinaryOp::ShiftLeft => left.checked_shl(shift()?),
        BinaryOp::ShiftRight => left.checked_shr(shift()?),
        BinaryOp::ShiftRightLogical => Some((left as u64).checked_shr(shift()?)? as i64),
        BinaryOp::Equal => Some((left == right).into()),
        BinaryOp::NotEqual => Some((left != right).into()),
        BinaryOp::Less => Some((left < right).into()),
        BinaryOp::LessOrEqual => Some((left <= right).into()),
        BinaryOp::Greater => Some((left > right).into()),
        BinaryOp::GreaterOrEqual => Some((left >= right).into()),
        BinaryOp::In => None,
    }
}

/// The value of an int constant, which unlike other code may also use `&&`, `||` and `?:`.
pub fn constant_int(expr: &Expr) -> Option<i64> {
    match &expr.kind {
        ExprKind::Logical(operator, left, right) => match (operator, constant_int(left)?) {
            (LogicalOp::And, 0) => Some(0),
            (LogicalOp::And, _) | (LogicalOp::Or, 0) => constant_int(right),
            (LogicalOp::Or, value) => Some(value),
        },
        ExprKind::Conditional(condition, then, otherwise) => {
            constant_int(if constant_int(condition)? == 0 { otherwise } else { then })
        }
        ExprKind::Binary(operator, left, right) => {
            ints(*operator, constant_int(left)?, constant_int(right)?)
        }
        ExprKind::Unary(operator, operand) => {
            let value = constant_int(operand)?;
            match operator {
                UnaryOp::Negate => value.checked_neg(),
                UnaryOp::Not => Some((value == 0).into()),
                UnaryOp::Complement => Some(!value),
            }
        }
        _ => int(expr),
    }
}
