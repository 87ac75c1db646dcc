//! A walk over the tree that may change it.

use super::{Expr, Kind, Stmt};

/// Visits the tree in the order of the source. Each method descends by default.
pub trait Visitor: Sized {
    fn block(&mut self, statements: &mut Vec<Stmt>) {
        statements.iter_mut().for_each(|statement| self.statement(statement));
    }

    fn statement(&mut self, statement: &mut Stmt) {
        descend_statement(self, statement);
    }

    fn expr(&mut self, expr: &mut Expr) {
        descend(self, expr);
    }
}

pub fn descend_statement(visitor: &mut impl Visitor, statement: &mut Stmt) {
    match statement {
        Stmt::Comment(_) | Stmt::Gap | Stmt::Break | Stmt::Continue => {}
        Stmt::Let(_, expr) | Stmt::Expr(expr) | Stmt::Return(expr) => visitor.expr(expr),
        Stmt::Block(body) => visitor.block(body),
        Stmt::If(condition, then, otherwise) => {
            visitor.expr(condition);
            visitor.block(then);
            visitor.block(otherwise);
        }
        Stmt::While { condition, step, body } => {
            condition.iter_mut().for_each(|condition| visitor.expr(condition));
            visitor.block(step);
            visitor.block(body);
        }
        Stmt::DoWhile { body, condition } => {
            visitor.block(body);
            visitor.expr(condition);
        }
        Stmt::For { items, body, .. } => {
            visitor.expr(items);
            visitor.block(body);
        }
        Stmt::Switch { subject, arms } => {
            visitor.expr(subject);
            arms.iter_mut().for_each(|arm| visitor.block(&mut arm.body));
        }
    }
}

pub fn descend(visitor: &mut impl Visitor, expr: &mut Expr) {
    match &mut expr.kind {
        Kind::Unit
        | Kind::Bool(_)
        | Kind::Int(_)
        | Kind::Char(_)
        | Kind::Float(_)
        | Kind::Text(_)
        | Kind::Bytes(_)
        | Kind::Table(_)
        | Kind::Name(_)
        | Kind::Type(_)
        | Kind::StructType(_)
        | Kind::Program
        | Kind::SimulEfuns
        | Kind::Operator(_)
        | Kind::Variable(_)
        | Kind::Link
        | Kind::Global(_) => {}
        Kind::List(parts) | Kind::Vector(parts) | Kind::Op(_, parts) | Kind::Call(_, parts) => {
            parts.iter_mut().for_each(|part| visitor.expr(part))
        }
        Kind::Allocate { size, fill } => {
            visitor.expr(size);
            fill.iter_mut().for_each(|fill| visitor.expr(fill));
        }
        Kind::Repeat(inner, _)
        | Kind::Efun { list: inner, .. }
        | Kind::Try(inner, _)
        | Kind::Borrow(inner)
        | Kind::BorrowMut(inner)
        | Kind::Deref(inner)
        | Kind::Not(inner)
        | Kind::Negate(inner)
        | Kind::ToFloat(inner) => visitor.expr(inner),
        Kind::Range { from: left, to: right, .. }
        | Kind::Binary(_, left, right)
        | Kind::Logical(_, left, right)
        | Kind::Assign(left, right)
        | Kind::OrElse(left, right) => {
            visitor.expr(left);
            visitor.expr(right);
        }
        Kind::If(condition, then, otherwise) => {
            [condition, then, otherwise].into_iter().for_each(|part| visitor.expr(part));
        }
        Kind::IfSome(_, option, then) => {
            visitor.expr(option);
            visitor.block(then);
        }
        Kind::Block(setup, value) => {
            visitor.block(setup);
            visitor.expr(value);
        }
        Kind::Closure(routine) => visitor.block(&mut routine.body),
    }
}
