//! LPC's operators: the vocabulary of all stages, with their spellings and their values on ints.

use std::cmp::Ordering;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum UnaryOp {
    Negate,
    Not,
    Complement,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BinaryOp {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    And,
    Or,
    Xor,
    ShiftLeft,
    ShiftRight,
    ShiftRightLogical,
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    In,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LogicalOp {
    And,
    Or,
}

/// Any operator that stands between two operands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Binary(BinaryOp),
    Logical(LogicalOp),
}

/// Where an index counts from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    /// `n`
    Front,
    /// `<n`
    Back,
    /// `>n`
    Signed,
}

impl UnaryOp {
    pub fn symbol(self) -> &'static str {
        match self {
            Self::Negate => "-",
            Self::Not => "!",
            Self::Complement => "~",
        }
    }

    /// The result for an int, unless it overflows.
    pub fn fold(self, operand: i64) -> Option<i64> {
        match self {
            Self::Negate => operand.checked_neg(),
            Self::Not => Some((operand == 0).into()),
            Self::Complement => Some(!operand),
        }
    }
}

impl BinaryOp {
    pub fn symbol(self) -> &'static str {
        match self {
            Self::Add => "+",
            Self::Subtract => "-",
            Self::Multiply => "*",
            Self::Divide => "/",
            Self::Remainder => "%",
            Self::And => "&",
            Self::Or => "|",
            Self::Xor => "^",
            Self::ShiftLeft => "<<",
            Self::ShiftRight => ">>",
            Self::ShiftRightLogical => ">>>",
            Self::Equal => "==",
            Self::NotEqual => "!=",
            Self::Less => "<",
            Self::LessOrEqual => "<=",
            Self::Greater => ">",
            Self::GreaterOrEqual => ">=",
            Self::In => "in",
        }
    }

    pub fn is_comparison(self) -> bool {
        self.holds_for(Ordering::Equal).is_some()
    }

    /// Whether this comparison is true of operands in that order. `None` for other operators.
    pub fn holds_for(self, order: Ordering) -> Option<bool> {
        Some(match self {
            Self::Equal => order.is_eq(),
            Self::NotEqual => order.is_ne(),
            Self::Less => order.is_lt(),
            Self::LessOrEqual => order.is_le(),
            Self::Greater => order.is_gt(),
            Self::GreaterOrEqual => order.is_ge(),
            _ => return None,
        })
    }

    /// The result for two ints, unless it overflows, divides by zero or shifts beyond the width.
    pub fn fold(self, left: i64, right: i64) -> Option<i64> {
        let (result, has_overflowed) = self.fold_overflowing(left, right)?;
        (!has_overflowed).then_some(result)
    }

    /// The result for two ints, wrapped around as in an `#if`, and whether it had to be.
    pub fn fold_overflowing(self, left: i64, right: i64) -> Option<(i64, bool)> {
        let count = u32::try_from(right).unwrap_or(u32::MAX);
        let shifted = |result| (result, count >= i64::BITS);
        Some(match self {
            Self::Add => left.overflowing_add(right),
            Self::Subtract => left.overflowing_sub(right),
            Self::Multiply => left.overflowing_mul(right),
            Self::Divide => (left.checked_div(right)?, false),
            Self::Remainder => (left.checked_rem(right)?, false),
            Self::And => (left & right, false),
            Self::Or => (left | right, false),
            Self::Xor => (left ^ right, false),
            Self::ShiftLeft => shifted(left.unbounded_shl(count)),
            Self::ShiftRight => shifted(left.unbounded_shr(count)),
            Self::ShiftRightLogical => {
                shifted(left.cast_unsigned().unbounded_shr(count).cast_signed())
            }
            _ => (self.holds_for(left.cmp(&right))?.into(), false),
        })
    }
}

impl LogicalOp {
    /// Whether a left operand of this truth is the result, so that the right one does not run.
    pub fn stops_at(self, is_true: bool) -> bool {
        is_true == (self == Self::Or)
    }
}

#[cfg(test)]
mod tests {
    use super::BinaryOp::{Add, Divide, In, Less, ShiftLeft, ShiftRightLogical};

    #[test]
    fn what_would_fail_at_run_time_is_not_folded() {
        assert_eq!(Add.fold(2, 3), Some(5));
        assert_eq!(Less.fold(2, 3), Some(1));
        assert_eq!(ShiftRightLogical.fold(-1, 63), Some(1));
        for (operator, right) in [(Add, 1), (Divide, 0), (ShiftLeft, 64), (ShiftLeft, -1), (In, 1)]
        {
            assert_eq!(operator.fold(i64::MAX, right), None, "{operator:?}");
        }
        assert_eq!(Add.fold_overflowing(i64::MAX, 1), Some((i64::MIN, true)));
    }
}

/// Who hears of an error that a `catch` ends in a game.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Report {
    /// `nolog`
    Nothing,
    #[default]
    Log,
    /// `publish`
    Publish,
}
