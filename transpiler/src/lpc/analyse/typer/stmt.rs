//! Statements other than loops.

use super::variable::initial_value;
use super::{Exit, Typer};
use crate::lpc::analyse::compose::completes;
use crate::lpc::analyse::ty::Ty;
use crate::lpc::analyse::typed::{Arm, Expr, Kind, Stmt};
use crate::lpc::analyse::usage::as_constant;
use crate::lpc::hir::{self, CaseLabel, ExprKind, LocalId, StmtKind};

impl<'a> Typer<'_, 'a> {
    /// The statements of a routine, which returns 0 if it runs off its end.
    pub(super) fn routine_body(&mut self, mut prologue: Vec<Stmt>) -> Vec<Stmt> {
        prologue.extend(self.block(&self.scope.body.statements));
        if completes(&prologue) {
            prologue.push(self.leave(Expr::int(0)));
        }
        prologue
    }

    pub(super) fn block(&mut self, statements: &'a [hir::Stmt]) -> Vec<Stmt> {
        let first_view = self.views.len();
        let mut typed = Vec::with_capacity(statements.len());
        let outer = self.span;
        for statement in statements {
            // The parts of a `for` loop start where the loop does.
            let is_later = !typed.is_empty() && statement.span.start != outer.start;
            if is_later && self.follows_empty_line(statement) {
                typed.push(Stmt::Gap);
            }
            self.span = statement.span;
            self.statement(statement, &mut typed);
            if !completes(&typed) {
                break;
            }
        }
        self.span = outer;
        self.close_views(first_view);
        typed
    }

    fn follows_empty_line(&self, statement: &hir::Stmt) -> bool {
        // Several statements of one line, or of one macro call, share their start.
        if statement.span.start == self.span.start {
            return false;
        }
        let file = self.solver.context.sources.file(statement.span.file);
        let before = file.text.get(..statement.span.start as usize).unwrap_or_default();
        before[before.trim_end().len()..].matches('\n').count() > 1
    }

    fn statement(&mut self, statement: &'a hir::Stmt, typed: &mut Vec<Stmt>) {
        let next = match &statement.kind {
            StmtKind::Comment(lines) => Stmt::Comment(lines.clone()),
            StmtKind::Declare(local, value) => self.declaration(statement, *local, value.as_ref()),
            StmtKind::Expr(expr)
                if raises(expr) && matches!(self.scope.exit, Exit::Inferred(_)) =>
            {
                let raised = self.expr(expr);
                let Kind::Try(call, _) = raised.kind else { return typed.extend(raised.discard()) };
                Stmt::Return(self.attempt(Expr::runtime("fail", [*call], Ty::Helper)))
            }
            StmtKind::Expr(expr) => return typed.extend(self.effect(expr)),
            StmtKind::Block(body) => {
                let body = self.block(body);
                return super::loops::push_block(body, typed);
            }
            StmtKind::If { condition, then, otherwise } => {
                Stmt::If(self.condition(condition), self.block(then), self.block(otherwise))
            }
            StmtKind::While { condition, step, body } => {
                return self.while_loop(statement, condition.as_ref(), step.as_ref(), body, typed);
            }
            StmtKind::DoWhile { body, condition } => {
                Stmt::DoWhile { body: self.block(body), condition: self.condition(condition) }
            }
            StmtKind::Foreach { variables, source, body } => self.foreach(variables, source, body),
            StmtKind::Switch { subject, arms } => self.switch(subject, arms),
            StmtKind::Break => Stmt::Break,
            StmtKind::Continue => Stmt::Continue,
            StmtKind::Return(None) => self.leave(Expr::int(0)),
            StmtKind::Return(Some(source)) => {
                let value = self.expr(source);
                let value = self.enforce(value, Some(source), &self.scope.body.result);
                self.leave(value)
            }
        };
        typed.push(next);
    }

    fn declaration(
        &mut self,
        statement: &hir::Stmt,
        local: LocalId,
        source: Option<&'a hir::Expr>,
    ) -> Stmt {
        let declared = &self.scope.body.locals[local.0].ty;
        let is_unset = source.is_none_or(|source| as_constant(source) == Some(0))
            && self.scope.info.liveness.leaves_dead_value(statement)
            && !self.scope.info.treatments[local.0].is_referenced;
        match source {
            _ if is_unset => self.declare_unset(local),
            None => self.declare(local, initial_value(declared)),
            Some(hir::Expr { kind: ExprKind::Reference(place), .. }) => {
                let reference = self.reference(place);
                self.declare_reference(local, reference)
            }
            Some(source) => {
                let mut mentions_itself = false;
                source.walk(&mut |it| {
                    mentions_itself |= matches!(it.kind, ExprKind::Local(it) if it == local);
                });
                let mut setup = Vec::new();
                if mentions_itself {
                    setup.push(self.declare(local, initial_value(declared)));
                }
                let value = self.expr(source);
                let value = self.enforce(value, Some(source), declared);
                let value = if mentions_itself { self.take(value).after(setup) } else { value };
                self.declare(local, value)
            }
        }
    }

    /// Returns `value` from the current routine.
    pub(super) fn leave(&mut self, value: Expr) -> Stmt {
        Stmt::Return(match self.scope.exit {
            Exit::Inferred(fact) => {
                self.solver.facts.widen(fact, &value.ty);
                let ty = self.fact(fact).ty;
                self.convert(value, &ty)
            }
            Exit::Item(fact) => {
                self.solver.facts.widen(fact, &Ty::owned(&value.ty));
                let array = self.fact(fact).ty;
                self.convert(value, array.item().unwrap_or(&Ty::Any))
            }
            Exit::Dynamic => self.dynamic(value),
            Exit::Nothing => self.convert(value, &Ty::Unit),
            Exit::Truth => self.truth(value),
            Exit::Order => match value.ty {
                Ty::Bool | Ty::Never => value,
                Ty::Int | Ty::Unit => Expr::binary(">", self.int(value), Expr::int(0), Ty::Bool),
                _ => self.dynamic(value).method("says_wrong_order", [], Ty::Bool),
            },
        })
    }

    fn switch(&mut self, subject: &'a hir::Expr, arms: &'a [hir::Arm]) -> Stmt {
        let subject = self.expr(subject);
        let labels = || arms.iter().flat_map(|arm| &arm.labels);
        let subject = match subject.ty {
            Ty::Int | Ty::Bool
                if labels().all(|it| matches!(it, CaseLabel::Ints(..) | CaseLabel::Default)) =>
            {
                self.int(subject)
            }
            Ty::Str
                if labels().all(|it| matches!(it, CaseLabel::String(_) | CaseLabel::Default)) =>
            {
                as_str(subject)
            }
            Ty::Any => subject.method("label", [], Ty::Helper),
            _ => self.dynamic(subject).method("label", [], Ty::Helper),
        };
        let arms =
            arms.iter().map(|arm| Arm { labels: arm.labels.clone(), body: self.block(&arm.body) });
        Stmt::Switch { subject, arms: arms.collect() }
    }
}

/// Whether `expr` always ends in an error, so that no result of 0 follows from it.
fn raises(expr: &hir::Expr) -> bool {
    matches!(expr.kind, ExprKind::Call(hir::Callee::Efun("raise_error" | "throw"), _))
}

/// A string as a `&str`.
pub(super) fn as_str(string: Expr) -> Expr {
    match string.kind {
        Kind::Text(_) => string,
        _ => string.method("as_str", [], Ty::Str),
    }
}
