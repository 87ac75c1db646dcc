//! Checks the floats of a simple loop once, after the loop, so that it can use vector instructions.
//!
//! ```c
//! foreach (int i : n) out[i] = gain * in[i] + offset;
//! foreach (float x : samples) { sum += x; squares += x * x; }
//! ```
//!
//! A sum, difference or product with an infinite operand is never finite, so no overflow is lost.
//! The loop runs on after one, but it only writes locals, and the error then ends the function.

use super::uncheck;
use crate::Span;
use crate::lpc::mir::visit::{Visitor, descend, descend_statement};
use crate::lpc::mir::{Arithmetic, Code, Expr, Kind, Op, Stmt, Storage, Ty, VarId, Variable};
use crate::lpc::operators::BinaryOp;

pub fn defer_float_checks(code: &mut Code) {
    let parameters = &code.variables[..code.routine.parameters.len()];
    // The caller could catch the error, and find the items that were written after it.
    if parameters.iter().all(|parameter| parameter.storage != Storage::BorrowedMut) {
        Loops { variables: &mut code.variables }.block(&mut code.routine.body);
    }
}

struct Loops<'a> {
    variables: &'a mut Vec<Variable>,
}

impl Visitor for Loops<'_> {
    fn block(&mut self, statements: &mut Vec<Stmt>) {
        for mut statement in std::mem::take(statements) {
            let mut watches = Watches { variables: self.variables, made: Vec::new() };
            match &mut statement {
                Stmt::For { body, .. } if body.iter().all(is_local) => {
                    watches.block(body);
                }
                _ => descend_statement(&mut Loops { variables: watches.variables }, &mut statement),
            }
            let new = |&(watch, _)| Stmt::Let(watch, Expr::pure(Op::NewWatch, []));
            statements.extend(watches.made.iter().map(new));
            statements.push(statement);
            statements.extend(watches.made.into_iter().map(|(watch, place)| {
                let check =
                    Expr::operation(Op::CheckWatch, [Expr::helper_variable(watch)], Ty::Unit);
                Stmt::Expr(check.tried(Some(place)))
            }));
        }
    }

    /// A closure's errors may be caught within the function.
    fn expr(&mut self, _: &mut Expr) {}
}

/// Whether a statement runs to its end and changes nothing but locals, unless it fails.
fn is_local(statement: &Stmt) -> bool {
    match statement {
        Stmt::Comment(_) | Stmt::Gap => true,
        Stmt::Let(_, value) => is_own_item(value) || value.changes_nothing(),
        Stmt::Expr(Expr { kind: Kind::Assign(place, value), .. }) => {
            is_own_item(place) && value.ty.is_number() && value.changes_nothing()
        }
        _ => false,
    }
}

fn is_own_item(place: &Expr) -> bool {
    match &place.kind {
        Kind::Variable(_) => true,
        Kind::Deref(inner) | Kind::Try(inner, _) => is_own_item(inner),
        Kind::Op(Op::SliceItemMut, operands) => {
            is_own_item(&operands[0]) && operands[1].changes_nothing()
        }
        _ => false,
    }
}

/// The place of a float operation that passes an infinite operand on.
fn deferrable(expr: &Expr) -> Option<Span> {
    let Arithmetic { operator, place, .. } = Arithmetic::of(expr)?;
    (expr.ty == Ty::Float && operator != BinaryOp::Divide).then_some(place)
}

/// Gives each formula a watch of its own, so that an error names the right line.
struct Watches<'a> {
    variables: &'a mut Vec<Variable>,
    made: Vec<(VarId, Span)>,
}

impl Watches<'_> {
    fn uncheck_formula(&mut self, expr: &mut Expr) {
        if deferrable(expr).is_none() {
            return self.expr(expr);
        }
        uncheck(expr);
        if let Kind::Binary(_, left, right) = &mut expr.kind {
            self.uncheck_formula(left);
            self.uncheck_formula(right);
        }
    }
}

impl Visitor for Watches<'_> {
    fn expr(&mut self, expr: &mut Expr) {
        let Some(place) = deferrable(expr) else { return descend(self, expr) };
        self.uncheck_formula(expr);
        let watch = VarId(self.variables.len());
        self.variables.push(Variable {
            name: "overflow".to_owned(),
            ty: Ty::Helper,
            storage: Storage::Plain,
        });
        self.made.push((watch, place));
        let formula = std::mem::replace(expr, Expr::unit());
        *expr = Expr::operation(Op::Watch, [Expr::helper_variable(watch), formula], Ty::Float);
    }
}
