//! References: `&x` and `&x = value`.

use super::{is_range, target_name};
use crate::Span;
use crate::lpc::ast;
use crate::lpc::check::checker::Checker;
use crate::lpc::check::expr::placeholder;
use crate::lpc::hir::{Expr, ExprKind};

impl<'a> Checker<'a> {
    /// What follows a `&`.
    pub fn reference(&mut self, operand: &'a ast::Expr, span: Span) -> Expr {
        let place = match &operand.kind {
            ast::ExprKind::Assign { target, operator: None, value, .. } => {
                return self.reseat(target, value, span);
            }
            ast::ExprKind::Call(..) | ast::ExprKind::CallOther { .. } => self.expr(operand),
            _ => self.target(operand, "take a reference to"),
        };
        reference_to(place, span)
    }

    /// An argument that an efun assigns to, whether or not it is written with `&`.
    pub fn output_argument(&mut self, argument: &'a ast::Expr) -> Expr {
        let place = match &argument.kind {
            ast::ExprKind::Reference(place) => place,
            _ => argument,
        };
        reference_to(self.target(place, "store a match in"), argument.span)
    }

    fn reseat(&mut self, written: &'a ast::Expr, value: &'a ast::Expr, span: Span) -> Expr {
        let (target, value) = (self.target(written, "assign to"), self.value_or_reference(value));
        if is_range(&target) {
            self.error(target.span, "a range holds no reference that `&` could cut");
            return placeholder(span);
        }
        self.expect_fit(&value, &target.ty, || target_name(written));
        let value = self.checked_here(value, &target.ty);
        let ty = value.ty.clone();
        Expr { kind: ExprKind::Reseat { target: target.into(), value: value.into() }, ty, span }
    }
}

pub fn reference_to(place: Expr, span: Span) -> Expr {
    Expr { ty: place.ty.clone(), kind: ExprKind::Reference(place.into()), span }
}

/// Makes `x` of each `&x` that `expr` may give, for a place that only reads it, as in `"a" in &text`.
pub fn read_through(expr: &mut Expr) {
    match &mut expr.kind {
        ExprKind::Reference(place) => *expr = std::mem::replace(place, placeholder(expr.span)),
        ExprKind::Conditional(_, one, other) | ExprKind::Logical(_, one, other) => {
            read_through(one);
            read_through(other);
        }
        ExprKind::Sequence(steps) => steps.last_mut().into_iter().for_each(read_through),
        ExprKind::Assert(value) => read_through(value),
        _ => {}
    }
}
