//! Brings new shared arrays back onto the typed path.
//!
//! A range of a shared array, or an efun's result, has no other holder yet. It can be an owned
//! array, so one shared array does not make everything that is computed from it shared too.

use super::Typer;
use crate::lpc::analyse::ty::Ty;
use crate::lpc::analyse::typed::Expr;
use crate::lpc::analyse::usage;
use crate::lpc::efuns;
use crate::lpc::hir::{self, BinaryOp, Callee, ExprKind, InlineClosure, Selector, Type};

/// Efuns whose result is a new array, if it is an array at all, and is never 0.
const MAKING_ARRAYS: [&str; 8] =
    ["allocate", "explode", "filter", "m_indices", "m_values", "map", "regexplode", "sort_array"];

impl Typer<'_, '_> {
    /// A new array as an owned one, for a holder whose items are declared as `item`.
    pub(super) fn reown(&mut self, array: Expr, item: &Type) -> Expr {
        let (function, item) = match item {
            Type::Int => ("array::ints", Ty::Int),
            _ => ("array::values", Ty::Any),
        };
        let array = self.take(array);
        self.attempt(Expr::runtime(function, [array], Ty::owned(&item)))
    }

    /// The array for an inlined callback: a shared one as a copy, if that cannot be noticed.
    pub(super) fn reown_for(&mut self, efun: &str, array: Expr, sources: &[hir::Expr]) -> Expr {
        let [source, callback, extras @ ..] = sources else { return array };
        let is_declared = self.solver.program.pragmas.rtt_checks && self.is_declared_array(source);
        let is_array = array.ty == Ty::Array || array.ty == Ty::Any && is_declared;
        let only_looks = match &callback.kind {
            ExprKind::InlineClosure(closure) => only_looks(closure),
            _ => matches!(callback.kind, ExprKind::OperatorClosure(_)),
        };
        let keeps_still =
            extras.iter().all(usage::is_inert) && (only_looks || efun == "sort_array");
        // The runtime sorts packed ints faster than a callback could.
        let is_plain_sort = matches!(callback.kind, ExprKind::OperatorClosure(_));
        if is_array && !is_plain_sort && (keeps_still || is_new_array(source)) {
            self.reown(array, &Type::Mixed)
        } else {
            array
        }
    }

    /// Whether `source` is an array or 0, by a declaration that was enforced.
    fn is_declared_array(&self, source: &hir::Expr) -> bool {
        matches!(source.ty, Type::Array(_))
            && match &source.kind {
                ExprKind::Local(local) => !self.scope.info.treatments[local.0].is_referenced,
                ExprKind::Select(subject, selector)
                    if matches!(**selector, Selector::Range(..)) =>
                {
                    self.is_declared_array(subject)
                }
                ExprKind::Global(_) | ExprKind::Call(Callee::Function(_), _) => true,
                _ => false,
            }
    }
}

/// Whether `source`, if it is of an array type at all, is an array that nothing else holds.
pub(super) fn is_new_array(source: &hir::Expr) -> bool {
    let is_literal = |operand: &hir::Expr| matches!(operand.kind, ExprKind::Array(_));
    match &source.kind {
        ExprKind::Select(_, selector) => matches!(**selector, Selector::Range(..)),
        // Two arrays that are both 0 can be added and subtracted, and give 0.
        ExprKind::Binary(BinaryOp::Add | BinaryOp::Subtract, left, right) => {
            [left, right].iter().any(|operand| is_literal(operand) || is_new_array(operand))
        }
        ExprKind::Call(Callee::Efun("to_array"), arguments) => {
            arguments.first().is_some_and(|text| text.ty == Type::String)
        }
        ExprKind::Call(Callee::Efun(name), arguments) => {
            let is_plain =
                |it: &hir::Expr| !matches!(it.kind, ExprKind::Reference(_) | ExprKind::Spread(_));
            MAKING_ARRAYS.contains(name) && arguments.iter().all(is_plain)
        }
        _ => false,
    }
}

/// Whether a closure writes nothing but its own variables, and runs no other code.
fn only_looks(closure: &InlineClosure) -> bool {
    let mut only_looks = closure.context.iter().all(|(_, value)| usage::is_inert(value));
    usage::walk_targets(&closure.body.statements, &mut |target| {
        only_looks &= usage::as_local(target).is_some();
    });
    closure.body.walk(&mut |expr| {
        only_looks &= match &expr.kind {
            ExprKind::Call(Callee::Efun(name), _) => {
                efuns::find(name).is_some_and(super::efun::only_computes)
            }
            ExprKind::Call(..) | ExprKind::CallOther { .. } | ExprKind::Reference(_) => false,
            _ => true,
        };
    });
    only_looks
}
