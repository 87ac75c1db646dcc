//! What evaluating something does, besides giving a value.

use super::{Expr, Kind};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Effects {
    pub may_fail: bool,
    pub reach: Reach,
}

/// What may be changed. Each includes those before it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Reach {
    #[default]
    Nothing,
    /// Variables, mappings, and arrays that have one holder: `n++`, `m_delete(m, key)`.
    Variables,
    /// The items of an array that others may hold, or may be borrowing: `rows[0][1] = 2`.
    SharedArrays,
    /// Any script may run: `ob->f()`, and `write`, whose host may call back.
    Anything,
}

impl Effects {
    pub const PURE: Self = Self { may_fail: false, reach: Reach::Nothing };
    pub const FAILS: Self = Self::failing(Reach::Nothing);
    pub const ANY: Self = Self::failing(Reach::Anything);

    pub const fn failing(reach: Reach) -> Self {
        Self { may_fail: true, reach }
    }

    pub fn join(self, other: Self) -> Self {
        Self { may_fail: self.may_fail || other.may_fail, reach: self.reach.max(other.reach) }
    }
}

impl Expr {
    /// Whether evaluating it changes nothing, though it may fail.
    pub fn changes_nothing(&self) -> bool {
        let all = |parts: &[Expr]| parts.iter().all(Expr::changes_nothing);
        match &self.kind {
            Kind::Global(_) | Kind::Link | Kind::Name(_) | Kind::Type(_) => true,
            Kind::Try(inner, _) | Kind::Deref(inner) | Kind::Borrow(inner) => {
                inner.changes_nothing()
            }
            Kind::Not(inner) | Kind::Negate(inner) | Kind::ToFloat(inner) => {
                inner.changes_nothing()
            }
            Kind::Binary(_, left, right) | Kind::Logical(_, left, right) => {
                left.changes_nothing() && right.changes_nothing()
            }
            Kind::If(condition, then, otherwise) => {
                [condition, then, otherwise].iter().all(|part| part.changes_nothing())
            }
            Kind::List(items) => all(items),
            Kind::Op(op, operands) => op.effects().reach == Reach::Nothing && all(operands),
            Kind::Efun { reach, list, .. } => *reach == Reach::Nothing && list.changes_nothing(),
            _ => self.is_trivial(),
        }
    }
}
