//! Checks the floats of a simple loop once, after the loop, so that it can use vector instructions.
//!
//! A sum, difference or product with an infinite operand is never finite, so no overflow is lost.
//! The loop runs on after one, but it only writes locals, and the error then ends the function.

use super::{Visitor, descend, descend_statement, uncheck};
use crate::Span;
use crate::lpc::analyse::compose::Operation;
use crate::lpc::analyse::ty::Ty;
use crate::lpc::analyse::typed::{Code, Expr, Kind, Stmt, Storage, VarId, Variable};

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
                Stmt::For { body, .. }
                    if body.iter().all(is_local) && body.iter().any(stores_float) =>
                {
                    watches.block(body);
                }
                _ => descend_statement(&mut Loops { variables: watches.variables }, &mut statement),
            }
            let new = |&(watch, _)| {
                Stmt::Let(watch, Expr::runtime("float::Overflow::new", [], Ty::Helper))
            };
            statements.extend(watches.made.iter().map(new));
            statements.push(statement);
            statements.extend(watches.made.into_iter().map(|(watch, place)| {
                let check = Expr::helper(Kind::Variable(watch)).method("check", [], Ty::Unit);
                Stmt::Expr(Expr::new(Kind::Try(Box::new(check), Some(place)), Ty::Unit))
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
        Stmt::Let(_, value) => is_own_item(value) || value.is_effectless(),
        Stmt::Expr(Expr { kind: Kind::Assign(place, value), .. }) => {
            is_own_item(place) && value.is_effectless()
        }
        _ => false,
    }
}

fn is_own_item(place: &Expr) -> bool {
    match &place.kind {
        Kind::Variable(_) => true,
        Kind::Deref(inner) | Kind::Try(inner, _) => is_own_item(inner),
        Kind::Method(array, "item_mut", index) => {
            is_own_item(array) && index.iter().all(Expr::is_effectless)
        }
        _ => false,
    }
}

fn stores_float(statement: &Stmt) -> bool {
    matches!(statement, Stmt::Expr(Expr { kind: Kind::Assign(place, value), .. })
        if matches!(place.kind, Kind::Deref(_)) && deferrable(value).is_some())
}

/// The operator and the place of a float operation that passes an infinite operand on.
fn deferrable(expr: &Expr) -> Option<(&'static str, Span)> {
    let Operation { operator, place, .. } = Operation::of(expr)?;
    (expr.ty == Ty::Float && operator != "/").then_some((operator, place))
}

/// Gives each formula a watch of its own, so that an error names the right line.
struct Watches<'a> {
    variables: &'a mut Vec<Variable>,
    made: Vec<(VarId, Span)>,
}

impl Watches<'_> {
    fn uncheck_formula(&mut self, expr: &mut Expr) {
        let Some((operator, _)) = deferrable(expr) else { return self.expr(expr) };
        uncheck(expr, operator);
        if let Kind::Binary(_, left, right) = &mut expr.kind {
            self.uncheck_formula(left);
            self.uncheck_formula(right);
        }
    }
}

impl Visitor for Watches<'_> {
    fn expr(&mut self, expr: &mut Expr) {
        let Some((_, place)) = deferrable(expr) else { return descend(self, expr) };
        self.uncheck_formula(expr);
        let watch = VarId(self.variables.len());
        self.variables.push(Variable {
            name: "overflow".to_owned(),
            ty: Ty::Helper,
            storage: Storage::Plain,
        });
        self.made.push((watch, place));
        let formula = std::mem::replace(expr, Expr::unit());
        *expr = Expr::helper(Kind::Variable(watch)).method("watch", [formula], Ty::Float);
    }
}
