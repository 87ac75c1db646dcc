//! Loops over shared records that borrow each one, which is possible while no array is written.

use super::Typer;
use super::variable::Handover;
use crate::lpc::analyse::facts::Need;
use crate::lpc::analyse::ty::Ty;
use crate::lpc::analyse::typed::{Expr, Kind, Pattern, Stmt, Storage, VarId};
use crate::lpc::analyse::usage::as_local;
use crate::lpc::hir::{self, ExprKind, LoopVariable};

/// Whether a variable's items can be read through a `Record`, which looks its array up only once.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum Record {
    #[default]
    Impossible,
    Unopened,
    OpenedAs(VarId),
    /// The variable is such a `Record`.
    Itself,
}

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
        if let (Pattern::Bind(item), []) = (&pattern, &body[..]) {
            self.tracks[item.0].record = Record::Unopened;
        }
        body.extend(self.block(statements));
        if let Pattern::Bind(item) = pattern
            && let Record::OpenedAs(record) = self.tracks[item.0].record
        {
            body.insert(0, Stmt::Let(record, self.place_of(item).method("record", [], Ty::Helper)));
        }
        if let (true, LoopVariable::New(local)) = (self.meddles, variable) {
            let fact = self.local_fact(*local);
            self.solver.facts.update(fact, |fact| fact.need = fact.need.max(Need::Own));
        }
        self.meddles |= meddled;
        let lent = self.protect(source, start).method("lent", [], Ty::Helper);
        Stmt::For { pattern, items: self.attempt(lent).borrow(), body }
    }

    /// What is indexed in place of `subject`, if that is the item of a lent loop.
    pub(super) fn record_of(&mut self, subject: &Expr) -> Option<Expr> {
        let Kind::Deref(reference) = &subject.kind else { return None };
        let Kind::Variable(item) = reference.kind else { return None };
        let record = match self.tracks[item.0].record {
            Record::Impossible | Record::Itself => return None,
            Record::OpenedAs(record) => record,
            Record::Unopened => {
                let name = format!("{}_items", self.variables[item.0].name);
                let record = self.new_variable(&name, Ty::Helper, Storage::Inferred);
                self.tracks[item.0].record = Record::OpenedAs(record);
                self.tracks[record.0].record = Record::Itself;
                record
            }
        };
        Some(Expr::helper(Kind::Variable(record)))
    }

    /// `&value`, without a clone if it is an item of a record.
    pub(super) fn lend_item(&self, mut value: Expr) -> Expr {
        if let Kind::Try(read, _) = &value.kind
            && let Kind::Method(receiver, ..) = &read.kind
            && let Kind::Variable(variable) = receiver.kind
            && self.tracks[variable.0].record == Record::Itself
            && value.fuse_read("item", "lend_item", &Ty::Any)
        {
            return Expr::new(Kind::Borrow(Box::new(value.deref(None))), Ty::Any);
        }
        value.borrow()
    }
}
