//! Passes over finished code that make it faster without changing any signature.

mod bounds;
mod deferral;
mod flags;
mod sorting;

use super::typed::{Code, Expr, Kind, Stmt};

pub fn refine(code: &mut Code) {
    bounds::drop_needless_checks(code);
    deferral::defer_float_checks(code);
    flags::pack_flags(code);
    sorting::use_natural_orders(code);
}

/// A walk over the typed tree in the order of the source. Each method descends by default.
trait Visitor: Sized {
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

fn descend_statement(visitor: &mut impl Visitor, statement: &mut Stmt) {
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

fn descend(visitor: &mut impl Visitor, expr: &mut Expr) {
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
        | Kind::Path(_)
        | Kind::Variable(_)
        | Kind::Link
        | Kind::Global(_) => {}
        Kind::List(parts)
        | Kind::Vector(parts)
        | Kind::Runtime(_, parts)
        | Kind::Efun(_, parts)
        | Kind::Call(_, parts) => parts.iter_mut().for_each(|part| visitor.expr(part)),
        Kind::Method(receiver, _, arguments) => {
            visitor.expr(receiver);
            arguments.iter_mut().for_each(|argument| visitor.expr(argument));
        }
        Kind::Allocate { size, fill } => {
            visitor.expr(size);
            fill.iter_mut().for_each(|fill| visitor.expr(fill));
        }
        Kind::Repeat(inner, _)
        | Kind::Field(inner, _)
        | Kind::Try(inner, _)
        | Kind::Borrow(inner)
        | Kind::BorrowMut(inner)
        | Kind::Deref(inner)
        | Kind::Not(inner)
        | Kind::Negate(inner)
        | Kind::ToFloat(inner) => visitor.expr(inner),
        Kind::Range { from: left, to: right, .. }
        | Kind::Binary(_, left, right)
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

/// Replaces a checked operation by Rust's plain operator.
fn uncheck(expr: &mut Expr, operator: &'static str) {
    if let Kind::Try(call, _) = &mut expr.kind
        && let Kind::Runtime(_, operands) = &mut call.kind
        && let Ok([left, right]) = <[Expr; 2]>::try_from(std::mem::take(operands))
    {
        expr.kind = Kind::Binary(operator, Box::new(left), Box::new(right));
    }
}
