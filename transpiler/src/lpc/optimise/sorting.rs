//! Sorts without a callback where the callback merely spells out the natural order:
//! `sort_array(names, (: $1 > $2 :))`.
//!
//! A callback that does nothing but compare its two items has three possible runs, so it can be
//! tried on all of them.

use std::cmp::Ordering;

use crate::lpc::mir::visit::{Visitor, descend};
use crate::lpc::mir::{Code, Expr, Kind, Op, Pattern, Routine, Stmt, Ty, VarId};
use crate::lpc::operators::BinaryOp;

pub fn use_natural_orders(code: &mut Code) {
    Sorts.block(&mut code.routine.body);
}

struct Sorts;

impl Visitor for Sorts {
    fn expr(&mut self, expr: &mut Expr) {
        descend(self, expr);
        // Equal ints or strings cannot be told apart, so their order does not matter.
        if matches!(expr.ty.item(), Some(Ty::Int | Ty::Str))
            && let Kind::Try(call, _) = &mut expr.kind
            && let Kind::Op(Op::Sorted, arguments) = &mut call.kind
            && let Kind::Closure(callback) = &arguments[1].kind
            && let Some(sort) = natural_order(callback)
        {
            expr.kind = Kind::Op(sort, vec![arguments.remove(0)]);
        }
    }
}

fn natural_order(callback: &Routine) -> Option<Op> {
    let [Pattern::Bind(left) | Pattern::Copy(left), Pattern::Bind(right) | Pattern::Copy(right)] =
        callback.parameters[..]
    else {
        return None;
    };
    let is_wrong = |order| Run { left, right, order }.block(&callback.body)?.map(|it| it != 0);
    is_wrong(Ordering::Equal)?;
    match (is_wrong(Ordering::Less)?, is_wrong(Ordering::Greater)?) {
        (false, true) => Some(Op::Ascending),
        (true, false) => Some(Op::Descending),
        _ => None,
    }
}

/// One run of a callback. Its methods give `None` if it does anything but compare.
struct Run {
    left: VarId,
    right: VarId,
    /// How the left item compares with the right one.
    order: Ordering,
}

impl Run {
    /// What the statements return, if they do.
    fn block(&self, statements: &[Stmt]) -> Option<Option<i64>> {
        for statement in statements {
            let returned = match statement {
                Stmt::Comment(_) | Stmt::Gap => None,
                Stmt::Return(value) => Some(self.value(value)?),
                Stmt::If(test, then, otherwise) => {
                    self.block(if self.value(test)? != 0 { then } else { otherwise })?
                }
                _ => return None,
            };
            if returned.is_some() {
                return Some(returned);
            }
        }
        Some(None)
    }

    fn value(&self, expr: &Expr) -> Option<i64> {
        match &expr.kind {
            Kind::Int(value) => Some(*value),
            Kind::Bool(truth) => Some((*truth).into()),
            Kind::Op(Op::BoolToInt, truth) => self.value(&truth[0]),
            Kind::If(test, then, otherwise) => {
                self.value(if self.value(test)? != 0 { then } else { otherwise })
            }
            Kind::Binary(BinaryOp::Subtract, left, right) => {
                self.value(left)?.checked_sub(self.value(right)?)
            }
            Kind::Binary(comparison, left, right) => {
                let order = match (variable(left), variable(right)) {
                    (Some(a), Some(b)) if (a, b) == (self.left, self.right) => self.order,
                    (Some(a), Some(b)) if (b, a) == (self.left, self.right) => self.order.reverse(),
                    _ => self.value(left)?.cmp(&self.value(right)?),
                };
                comparison.holds_for(order).map(i64::from)
            }
            _ => None,
        }
    }
}

fn variable(expr: &Expr) -> Option<VarId> {
    match &expr.kind {
        Kind::Variable(variable) => Some(*variable),
        Kind::Op(Op::AsStr, text) => variable(&text[0]),
        _ => None,
    }
}
