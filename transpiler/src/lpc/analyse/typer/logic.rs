//! Truth, and the operators that choose between values.

use super::Typer;
use crate::lpc::analyse::ty::Ty;
use crate::lpc::analyse::typed::{Expr, Kind};
use crate::lpc::hir::{self, ExprKind, LogicalOp};

impl<'a> Typer<'_, 'a> {
    /// An expression of which only the truth counts.
    pub(super) fn condition(&mut self, expr: &'a hir::Expr) -> Expr {
        match &expr.kind {
            ExprKind::Logical(operator, left, right) => {
                let (left, right) = (self.condition(left), self.condition(right));
                Expr::binary(spelling(*operator), left, right, Ty::Bool)
            }
            _ => {
                let value = self.expr(expr);
                self.truth(value)
            }
        }
    }

    pub(super) fn truth(&mut self, mut value: Expr) -> Expr {
        if value.ty == Ty::Any && value.fuse_read("item", "bool_item", &Ty::Bool) {
            return value;
        }
        match (&value.kind, &value.ty) {
            (_, Ty::Bool) => value,
            (Kind::Int(constant), _) => Expr::bool(*constant != 0),
            (_, Ty::Int) => Expr::binary("!=", value, Expr::int(0), Ty::Bool),
            (Kind::Try(..) | Kind::Call(..), Ty::Any) => value.method("into_bool", [], Ty::Bool),
            (_, Ty::Any | Ty::Never) => value.method("is_true", [], Ty::Bool),
            // Only the int 0 is false.
            (_, ty) => Expr::bool(*ty != Ty::Unit).after(self.concrete(value).discard()),
        }
    }

    pub(super) fn choose(&mut self, condition: Expr, then: Expr, otherwise: Expr) -> Expr {
        let ty = then.ty.join(&otherwise.ty);
        let (then, otherwise) = (self.convert(then, &ty), self.convert(otherwise, &ty));
        Expr::choice(condition, then, otherwise)
    }

    pub(super) fn logical(
        &mut self,
        operator: LogicalOp,
        left: &'a hir::Expr,
        right: &'a hir::Expr,
    ) -> Expr {
        let left = if operator == LogicalOp::And { self.condition(left) } else { self.expr(left) };
        let left = if left.ty == Ty::Bool { left } else { self.take(left) };
        let right = self.expr(right);
        match (operator, &left.ty, &right.ty) {
            (_, Ty::Bool, Ty::Bool) => Expr::binary(spelling(operator), left, right, Ty::Bool),
            (_, Ty::Never, _) | (_, _, Ty::Never) => Expr::unknown(),
            (LogicalOp::And, ..) => self.choose(left, right, Expr::int(0)),
            (LogicalOp::Or, Ty::Bool, _) => self.choose(left, Expr::int(1), right),
            (LogicalOp::Or, ..) => {
                let mut setup = Vec::new();
                let first = self.hoist(left, "first", &mut setup);
                let is_true = self.truth(first.clone());
                self.choose(is_true, first, right).after(setup)
            }
        }
    }
}

fn spelling(operator: LogicalOp) -> &'static str {
    match operator {
        LogicalOp::And => "&&",
        LogicalOp::Or => "||",
    }
}
