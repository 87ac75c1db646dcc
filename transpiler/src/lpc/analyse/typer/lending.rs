//! Loops over shared records that borrow each one, which is possible while no array is written.

use super::Typer;
use super::variable::Handover;
use crate::lpc::analyse::facts::Need;
use crate::lpc::analyse::ty::Ty;
use crate::lpc::analyse::typed::{Expr, Stmt};
use crate::lpc::analyse::usage::as_local;
use crate::lpc::hir::{self, ExprKind, LoopVariable};

impl<'a> Typer<'_, 'a> {
    /// Whether the items are records, and the body is not yet known to write to an array.
    /// Numbers are packed, and would have to be copied first.
    pub(super) fn can_lend(&mut self, variable: &LoopVariable, body: &[hir::Stmt]) -> bool {
        let LoopVariable::New(local) = *variable else { return false };
        let mut is_record = false;
        hir::walk(body, &mut |expr| {
            is_record |= matches!(&expr.kind, ExprKind::Select(subject, _) if as_local(subject) == Some(local));
        });
        let fact = self.local_fact(local);
        is_record && self.fact(fact).need == Need::Read
    }

    pub(super) fn walk_lent(
        &mut self,
        source: Expr,
        variable: &'a LoopVariable,
        statements: &'a [hir::Stmt],
    ) -> Stmt {
        let (start, meddled) = (self.now(), std::mem::take(&mut self.meddles));
        let mut body = Vec::new();
        let pattern = self.loop_variable(variable, &Ty::Any, Handover::Borrowed(None), &mut body);
        body.extend(self.block(statements));
        if let (true, LoopVariable::New(local)) = (self.meddles, variable) {
            let fact = self.local_fact(*local);
            self.solver.facts.update(fact, |fact| fact.need = fact.need.max(Need::Own));
        }
        self.meddles |= meddled;
        let lent = self.protect(source, start).method("lent", [], Ty::Helper);
        Stmt::For { pattern, items: self.attempt(lent).borrow(), body }
    }
}
