//! What follows about a value from the expression that it comes from.

use super::census::Census;
use super::references::gives_reference;
use super::usage::{self, Usage, as_efun_call, is_member, is_plain_argument};
use crate::lpc::efuns::Intrinsic;
use crate::lpc::hir::{BinaryOp, Callee, Expr, ExprKind, Selector, Type};
use crate::lpc::mir::Ty;

/// Whether `source`, if it is of an array type at all, is an array that nothing else holds.
pub fn is_fresh_array(source: &Expr) -> bool {
    if let Some([text]) = as_efun_call(source, Intrinsic::ToArray) {
        return text.ty == Type::String;
    }
    let is_literal = |operand: &Expr| matches!(operand.kind, ExprKind::Array(_));
    let has_links = |operand: &Expr| matches!(&operand.kind, ExprKind::Array(items) if items.iter().any(gives_reference));
    match &source.kind {
        ExprKind::Select(_, selector) => matches!(**selector, Selector::Range(..)),
        // The sum with `({ &x })` goes on sharing `x`.
        ExprKind::Binary(_, left, right) if has_links(left) || has_links(right) => false,
        // Two arrays that are both 0 can be added and subtracted, and give 0.
        ExprKind::Binary(BinaryOp::Add | BinaryOp::Subtract, left, right) => {
            [left, right].iter().any(|operand| is_literal(operand) || is_fresh_array(operand))
        }
        ExprKind::Call(Callee::Efun(name), arguments) => {
            usage::efun(name).behaviour.gives_fresh_array && arguments.iter().all(is_plain_argument)
        }
        _ => false,
    }
}

/// Which declarations can be relied on, in code that has run-time type checks.
pub struct Declarations<'a> {
    pub census: &'a Census,
    pub locals: &'a [Usage],
}

impl Declarations<'_> {
    /// Whether `source` is a member that can hold nothing but its declared type.
    pub fn is_checked_member(&self, source: &Expr) -> bool {
        is_member(source) && !self.census.fills_members_unchecked
    }

    /// Whether `source` is an array or 0.
    pub fn is_array(&self, source: &Expr) -> bool {
        matches!(source.ty, Type::Array(_))
            && match &source.kind {
                ExprKind::Local(local) => !self.locals[local.0].is_referenced,
                ExprKind::Select(subject, selector) => {
                    matches!(**selector, Selector::Range(..)) && self.is_array(subject)
                }
                ExprKind::Global(_) | ExprKind::Call(Callee::Function(_), _) => true,
                _ => false,
            }
    }

    /// Whether `source` was held to a type within `ty` when it was stored or returned.
    ///
    /// An `int *` can have been given a string through a `mixed *` since. Checking all its items at
    /// each call would change a script's complexity, so they are checked when they are read.
    pub fn was_checked(&self, source: &Expr, ty: &Type) -> bool {
        let is_within = match ty {
            Type::Union(members) => source.ty == *ty || members.contains(&source.ty),
            _ => source.ty == *ty,
        };
        let is_reliable = match &source.kind {
            _ if matches!(source.ty, Type::Array(_)) => true,
            _ if *ty == Type::Int => false,
            ExprKind::Local(local) => !self.locals[local.0].is_referenced,
            ExprKind::Select(..) => self.is_checked_member(source),
            ExprKind::Call(Callee::Efun(_), _) => source.ty != Type::Float,
            ExprKind::Global(_) | ExprKind::Call(..) | ExprKind::Struct(..) => true,
            ExprKind::InlineClosure(_) | ExprKind::NamedClosure(_) => true,
            ExprKind::OperatorClosure(_) | ExprKind::Bytes(_) | ExprKind::Assert(_) => true,
            _ => false,
        };
        is_within && is_reliable
    }
}

/// Whether every value of `known` is a `ty`.
pub fn proves(known: &Ty, ty: &Type) -> bool {
    match (known, ty) {
        (Ty::Never | Ty::Unit, _) | (_, Type::Mixed | Type::Void) => true,
        (_, Type::Union(members)) => members.iter().any(|member| proves(known, member)),
        (Ty::Int | Ty::Bool, Type::Int) | (Ty::Float, Type::Float) => true,
        (Ty::Str, Type::String) | (Ty::Mapping, Type::Mapping) => true,
        (Ty::Owned(known), Type::Array(item)) => proves(known, item),
        (Ty::Array, Type::Array(item)) => **item == Type::Mixed,
        _ => false,
    }
}
