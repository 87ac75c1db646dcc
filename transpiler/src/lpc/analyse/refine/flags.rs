//! Stores an array of ints that only ever holds 0 and 1 as `bool`s, in an eighth of the memory.

use super::{Visitor, descend, descend_statement};
use crate::lpc::analyse::ty::Ty;
use crate::lpc::analyse::typed::{Code, Expr, Kind, Stmt, VarId};

pub fn pack_flags(code: &mut Code) {
    let mut search = Search { holds_flags: vec![false; code.variables.len()] };
    search.block(&mut code.routine.body);
    let holds_flags = search.holds_flags;
    if holds_flags.contains(&true) {
        Packer { holds_flags: &holds_flags }.block(&mut code.routine.body);
        let packed = code.variables.iter_mut().zip(holds_flags).filter(|(_, is_packed)| *is_packed);
        packed.for_each(|(variable, _)| variable.ty = of_flags(&variable.ty));
    }
}

fn of_flags(ty: &Ty) -> Ty {
    ty.item().map_or(Ty::Bool, |item| Ty::Owned(of_flags(item).into()))
}

/// Whether `value` is 0 or 1, or a new array of nothing else.
fn is_flags(value: &Expr) -> bool {
    match &value.kind {
        Kind::Int(0 | 1) | Kind::Runtime("i64::from", _) => true,
        Kind::Try(call, _) => matches!(call.kind, Kind::Allocate { .. }) && is_flags(call),
        Kind::Allocate { fill: Some(fill), .. } | Kind::Repeat(fill, _) => is_flags(fill),
        Kind::Allocate { fill: None, .. } => {
            value.ty.item().is_some_and(|row| *row == Ty::Int.nested(1))
        }
        _ => false,
    }
}

/// The variable that `place` is, or is an item of.
fn array_of(place: &Expr) -> Option<VarId> {
    match &place.kind {
        Kind::Variable(variable) => Some(*variable),
        Kind::Deref(inner) | Kind::Try(inner, _) | Kind::Method(inner, "item" | "item_mut", _) => {
            array_of(inner)
        }
        _ => None,
    }
}

fn visit_indices(visitor: &mut impl Visitor, place: &mut Expr) {
    match &mut place.kind {
        Kind::Deref(inner) | Kind::Try(inner, _) => visit_indices(visitor, inner),
        Kind::Method(array, _, index) => {
            visit_indices(visitor, array);
            index.iter_mut().for_each(|index| visitor.expr(index));
        }
        _ => {}
    }
}

fn is_item(expr: &Expr) -> bool {
    matches!(expr.kind, Kind::Deref(_)) && expr.ty == Ty::Int
}

/// Finds the arrays that are only measured, read item by item, and given flags.
struct Search {
    holds_flags: Vec<bool>,
}

impl Visitor for Search {
    fn statement(&mut self, statement: &mut Stmt) {
        descend_statement(self, statement);
        if let Stmt::Let(variable, value) = statement {
            self.holds_flags[variable.0] = value.ty.is_owned() && is_flags(value);
        }
    }

    fn expr(&mut self, expr: &mut Expr) {
        let reads_item = is_item(expr) && array_of(expr).is_some();
        match &mut expr.kind {
            _ if reads_item => visit_indices(self, expr),
            Kind::Method(array, "size", _) if array_of(array).is_some() => {
                visit_indices(self, array)
            }
            Kind::Assign(place, value) => match array_of(place) {
                Some(array) => {
                    self.holds_flags[array.0] &= is_flags(value);
                    visit_indices(self, place);
                    self.expr(value);
                }
                None => descend(self, expr),
            },
            Kind::Variable(variable) => self.holds_flags[variable.0] = false,
            _ => descend(self, expr),
        }
    }
}

struct Packer<'a> {
    holds_flags: &'a [bool],
}

impl Packer<'_> {
    fn is_packed(&self, place: &Expr) -> bool {
        array_of(place).is_some_and(|array| self.holds_flags[array.0])
    }
}

/// Turns what [`is_flags`] accepts into `bool`s.
fn pack(value: &mut Expr) {
    value.ty = of_flags(&value.ty);
    match &mut value.kind {
        Kind::Int(flag) => value.kind = Kind::Bool(*flag == 1),
        Kind::Runtime(_, condition) => *value = condition.remove(0),
        Kind::Try(inner, _) | Kind::Allocate { fill: Some(inner), .. } | Kind::Repeat(inner, _) => {
            pack(inner)
        }
        _ => {}
    }
}

impl Visitor for Packer<'_> {
    fn statement(&mut self, statement: &mut Stmt) {
        descend_statement(self, statement);
        if let Stmt::Let(variable, value) = statement
            && self.holds_flags[variable.0]
        {
            pack(value);
        }
    }

    fn expr(&mut self, expr: &mut Expr) {
        let reads_item = is_item(expr) && self.is_packed(expr);
        match &mut expr.kind {
            _ if reads_item => {
                visit_indices(self, expr);
                let flag = Expr { ty: Ty::Bool, ..std::mem::replace(expr, Expr::unit()) };
                *expr = Expr::runtime("i64::from", [flag], Ty::Int);
            }
            Kind::Assign(place, value) if self.is_packed(place) => {
                visit_indices(self, place);
                self.expr(value);
                pack(value);
            }
            Kind::Binary(test @ ("!=" | "=="), item, zero)
                if matches!(zero.kind, Kind::Int(0)) && is_item(item) && self.is_packed(item) =>
            {
                visit_indices(self, item);
                let flag = Expr { ty: Ty::Bool, ..std::mem::replace(&mut **item, Expr::unit()) };
                *expr = if *test == "!=" { flag } else { flag.negated() };
            }
            _ => descend(self, expr),
        }
    }
}
