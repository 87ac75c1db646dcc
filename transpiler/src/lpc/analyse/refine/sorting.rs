//! Sorts without a callback where the callback merely spells out the natural order.
//!
//! A callback that does nothing but compare its two items has three possible runs, so it can be
//! tried on all of them.

use std::cmp::Ordering;

use super::{Visitor, descend};
use crate::lpc::analyse::ty::Ty;
use crate::lpc::analyse::typed::{Code, Expr, Kind, Pattern, Routine, Stmt, VarId};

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
            && let Kind::Runtime("array::sorted", arguments) = &mut call.kind
            && let Kind::Closure(callback) = &arguments[1].kind
            && let Some(function) = natural_order(callback)
        {
            expr.kind = Kind::Runtime(function, vec![arguments.remove(0)]);
        }
    }
}

fn natural_order(callback: &Routine) -> Option<&'static str> {
    let [Pattern::Bind(left) | Pattern::Copy(left), Pattern::Bind(right) | Pattern::Copy(right)] =
        callback.parameters[..]
    else {
        return None;
    };
    let is_wrong = |order| Run { left, right, order }.block(&callback.body)?.map(|it| it != 0);
    is_wrong(Ordering::Equal)?;
    match (is_wrong(Ordering::Less)?, is_wrong(Ordering::Greater)?) {
        (false, true) => Some("array::ascending"),
        (true, false) => Some("array::descending"),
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
            Kind::Runtime("i64::from", truth) => self.value(&truth[0]),
            Kind::If(test, then, otherwise) => {
                self.value(if self.value(test)? != 0 { then } else { otherwise })
            }
            Kind::Binary("-", left, right) => self.value(left)?.checked_sub(self.value(right)?),
            Kind::Binary(comparison, left, right) => {
                let order = match (variable(left), variable(right)) {
                    (Some(a), Some(b)) if (a, b) == (self.left, self.right) => self.order,
                    (Some(a), Some(b)) if (b, a) == (self.left, self.right) => self.order.reverse(),
                    _ => self.value(left)?.cmp(&self.value(right)?),
                };
                holds(comparison, order).map(i64::from)
            }
            _ => None,
        }
    }
}

fn variable(expr: &Expr) -> Option<VarId> {
    match &expr.kind {
        Kind::Variable(variable) => Some(*variable),
        Kind::Method(text, "as_str", _) => variable(text),
        _ => None,
    }
}

fn holds(comparison: &str, order: Ordering) -> Option<bool> {
    Some(match comparison {
        "<" => order.is_lt(),
        "<=" => order.is_le(),
        ">" => order.is_gt(),
        ">=" => order.is_ge(),
        "==" => order.is_eq(),
        "!=" => order.is_ne(),
        _ => return None,
    })
}
