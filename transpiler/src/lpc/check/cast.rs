//! Casts. Whether one converts depends on the declared type of its operand.

use super::checker::Checker;
use super::types;
use crate::lpc::ast::{self, Lint};
use crate::lpc::hir::{Callee, Expr, ExprKind, Literal, Type};
use crate::{Diagnostic, Span};

/// The efun that a cast from one known type to another calls.
pub fn converter(from: &Type, to: &Type) -> Option<&'static str> {
    let is_object = |ty: &Type| matches!(types::unnamed(ty), Type::Object | Type::LwObject);
    match types::unnamed(to) {
        Type::Int => Some("to_int"),
        Type::Float => Some("to_float"),
        Type::String => Some("to_string"),
        Type::Object if !types::members(from).iter().all(is_object) => Some("to_object"),
        Type::Array(item) if **item == Type::Int => Some("to_array"),
        _ => None,
    }
}

fn may_hold_members(ty: &Type) -> bool {
    matches!(ty, Type::Array(_) | Type::Mapping)
}

impl<'a> Checker<'a> {
    /// `(type) value`
    pub fn cast(&mut self, ty: &ast::Type, value: &'a ast::Expr, span: Span) -> Expr {
        let (ty, value) = (self.resolve_type(ty), self.expr(value));
        self.report_empty_cast(&ty, &value, span);
        match converter(&value.ty, &ty) {
            // The driver converts nothing here, and takes the array for a struct.
            None if matches!(ty, Type::Struct(_)) && may_hold_members(&value.ty) => {
                Expr { kind: ExprKind::Assert(Box::new(value)), ty, span }
            }
            Some(efun) if value.ty != Type::Mixed && value.ty != ty => {
                Expr { kind: ExprKind::Call(Callee::Efun(efun), vec![value]), ty, span }
            }
            _ => self.assertion(ty, value, span),
        }
    }

    fn report_empty_cast(&mut self, ty: &Type, value: &Expr, span: Span) {
        // For other operands, the driver may infer another type than we do.
        let has_declared_type = match &value.kind {
            ExprKind::Call(callee, _) => matches!(callee, Callee::Function(_)),
            ExprKind::Local(_) | ExprKind::Global(_) | ExprKind::CallOther { .. } => true,
            _ => Literal::of(value).is_some(),
        };
        let message = match (&value.ty, ty) {
            _ if self.pragmas.allows(Lint::EmptyCasts) => return,
            (_, Type::Mixed) => "a cast to `mixed` has no effect",
            _ if !has_declared_type => return,
            (Type::Mixed, _) => {
                "a cast converts nothing whose type is unknown; `({type})` declares one"
            }
            (from, to) if from == to => "this casts a value to its own type",
            _ => return,
        };
        self.report_doubtful(Lint::EmptyCasts, Diagnostic::warning(span, message));
    }

    /// `({type}) value`
    pub fn declared_cast(&mut self, ty: &ast::Type, value: &'a ast::Expr, span: Span) -> Expr {
        let (ty, value) = (self.resolve_type(ty), self.value_or_reference(value));
        self.declared_casts.push(span);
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
        let value = self.checked_here(value, &ty);
        Expr { kind: ExprKind::Assert(Box::new(value)), ty, span }
    }
}
