//! Where a body takes references, and which variables they reach.

use super::usage::{as_efun_call, root_of};
use crate::lpc::efuns::Intrinsic;
use crate::lpc::hir::{self, Body, Expr, ExprKind, LoopSource, LoopVariable, StmtKind};

/// Whether the value of `expr` may be a reference: `&x`, `found ? &x : 0`.
pub fn gives_reference(expr: &Expr) -> bool {
    match &expr.kind {
        ExprKind::Reference(_) => true,
        ExprKind::Conditional(_, one, other) | ExprKind::Logical(_, one, other) => {
            gives_reference(one) || gives_reference(other)
        }
        ExprKind::Sequence(parts) => parts.last().is_some_and(gives_reference),
        ExprKind::Assert(value) | ExprKind::Check { value, .. } => gives_reference(value),
        _ => false,
    }
}

/// The same, or an assignment that passes one on, as the `b = &x` of `a = b = &x`.
pub fn assigns_reference(expr: &Expr) -> bool {
    match &expr.kind {
        ExprKind::Assign { operator: None, value, .. } | ExprKind::Reseat { value, .. } => {
            assigns_reference(value)
        }
        _ => gives_reference(expr),
    }
}

pub fn returns_reference(body: &Body) -> bool {
    let mut found = false;
    hir::walk_statements(&body.statements, &mut |statement| {
        found |= matches!(&statement.kind, StmtKind::Return(Some(it)) if assigns_reference(it));
    });
    found
}

/// The places of a body, but not of its closures, that have to do with references.
#[derive(Default)]
pub struct Places<'a> {
    /// Those after a `&`. The targets of `sscanf` are merely assigned.
    pub referenced: Vec<&'a Expr>,
    /// Those that are assigned a reference: `x = &y`.
    pub linked: Vec<&'a Expr>,
    /// Those of `&x = y` and `foreach (x : &a)`.
    pub reseated: Vec<&'a Expr>,
    /// The locals that are a reference from their declaration on.
    pub declared: Vec<hir::LocalId>,
}

impl<'a> Places<'a> {
    pub fn of(body: &'a Body) -> Self {
        let mut places = Self::default();
        body.walk(&mut |expr| places.note_expression(expr));
        hir::walk_statements(&body.statements, &mut |statement| places.note_statement(statement));
        places
    }

    pub fn all(&self) -> impl Iterator<Item = &'a Expr> {
        self.referenced.iter().chain(&self.linked).chain(&self.reseated).copied()
    }

    /// The variables in which they all lie.
    pub fn roots(&self) -> impl Iterator<Item = &'a Expr> {
        self.all().map(root_of)
    }

    fn note_operand(&mut self, operand: &'a Expr) {
        if let ExprKind::Reference(place) = &operand.kind {
            self.referenced.push(place);
        }
    }

    fn note_expression(&mut self, expr: &'a Expr) {
        if as_efun_call(expr, Intrinsic::Sscanf).is_none() {
            expr.for_each_child(|child| self.note_operand(child));
        }
        match &expr.kind {
            ExprKind::Reseat { target, .. } => self.reseated.push(target),
            ExprKind::Assign { target, operator: None, value }
            | ExprKind::LogicalAssign { target, value, .. }
                if assigns_reference(value) =>
            {
                self.linked.push(target);
            }
            _ => {}
        }
    }

    fn note_statement(&mut self, statement: &'a hir::Stmt) {
        statement.for_each_expr(|expr| self.note_operand(expr));
        match &statement.kind {
            StmtKind::Declare(local, Some(value)) if assigns_reference(value) => {
                self.declared.push(*local);
            }
            StmtKind::Foreach { variables, source: LoopSource::Each(source), .. }
                if matches!(source.kind, ExprKind::Reference(_)) =>
            {
                for variable in variables {
                    match variable {
                        LoopVariable::New(local) => self.declared.push(*local),
                        LoopVariable::Existing(target) => self.reseated.push(target),
                    }
                }
            }
            _ => {}
        }
    }
}
