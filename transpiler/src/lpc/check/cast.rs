//! Casts. Whether one converts depends on the declared type of its operand.

use super::checker::Checker;
use super::types;
use crate::lpc::ast;
use crate::lpc::hir::{Callee, Expr, ExprKind, Type};
use crate::{Diagnostic, Span};

/// The efun that a cast from one known type to another calls.
fn converter(from: &Type, to: &Type) -> Option<&'static str> {
    let is_object = |ty: &Type| matches!(ty, Type::Object | Type::LwObject);
    match to {
        Type::Int => Some("to_int"),
        Type::Float => Some("to_float"),
        Type::String => Some("to_string"),
        Type::Object if !types::members(from).iter().all(is_object) => Some("to_object"),
        Type::Array(item) if **item == Type::Int => Some("to_array"),
        _ => None,
    }
}

impl<'a> Checker<'a> {
    /// `(type) value`
    pub fn cast(&mut self, ty: &ast::Type, value: &'a ast::Expr, span: Span) -> Expr {
        let (ty, value) = (self.resolve_type(ty), self.expr(value));
        match converter(&value.ty, &ty) {
            Some(efun) if value.ty != Type::Mixed && value.ty != ty => {
                Expr { kind: ExprKind::Call(Callee::Efun(efun), vec![value]), ty, span }
            }
            _ => self.assertion(ty, value, span),
        }
    }

    /// `({type}) value`
    pub fn declared_cast(&mut self, ty: &ast::Type, value: &'a ast::Expr, span: Span) -> Expr {
        let (ty, value) = (self.resolve_type(ty), self.expr(value));
        self.assertion(ty, value, span)
    }

    fn assertion(&mut self, ty: Type, value: Expr, span: Span) -> Expr {
        if !self.overlap(&value.ty, &ty) {
            let message =
                format!("cannot cast {} to `{}`", self.describe(&value.ty), self.spell(&ty));
            let mut error = Diagnostic::error(span, message);
            error.help =
                converter(&value.ty, &ty).map(|efun| format!("convert it with `{efun}()`"));
            self.report(error);
        }
        let ty = if ty == Type::Void { Type::Mixed } else { ty };
        Expr { kind: ExprKind::Assert(Box::new(value)), ty, span }
    }
}
