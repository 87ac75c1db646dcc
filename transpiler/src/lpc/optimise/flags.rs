//! Stores an array of ints that only ever holds 0 and 1 as `bool`s, in an eighth of the memory.
//!
//! ```c
//! int *seen = allocate(n);      seen[room] = 1;         if (!seen[next]) ...
//! int *passed = ({});           passed += ({ x > 5 });  foreach (int p : passed) ...
//! ```

use crate::lpc::mir::visit::{Visitor, descend, descend_statement};
use crate::lpc::mir::{Code, Expr, Kind, Op, Pattern, Stmt, Ty, VarId};
use crate::lpc::operators::BinaryOp;

pub fn pack_flags(code: &mut Code) {
    let mut search = Search { holds_flags: vec![false; code.variables.len()] };
    search.block(&mut code.routine.body);
    let holds_flags = search.holds_flags;
    if holds_flags.contains(&true) {
        let mut packer = Packer { holds_flags };
        packer.block(&mut code.routine.body);
        let packed = code.variables.iter_mut().zip(packer.holds_flags).filter(|(_, it)| *it);
        packed.for_each(|(variable, _)| variable.ty = of_flags(&variable.ty));
    }
}

fn of_flags(ty: &Ty) -> Ty {
    ty.item().map_or(Ty::Bool, |item| Ty::Owned(of_flags(item).into()))
}

fn has_ints(ty: &Ty) -> bool {
    ty.item().map_or(*ty == Ty::Int, has_ints)
}

/// Whether `value` is 0 or 1, or a new array of nothing else.
fn is_flags(value: &Expr) -> bool {
    let is_made_of_flags = match &value.kind {
        Kind::Int(0 | 1) | Kind::Op(Op::BoolToInt, _) => true,
        Kind::If(_, then, otherwise) => is_flags(then) && is_flags(otherwise),
        Kind::List(items) | Kind::Vector(items) => items.iter().all(is_flags),
        Kind::Try(call, _) => matches!(call.kind, Kind::Allocate { .. }) && is_flags(call),
        Kind::Allocate { fill: Some(fill), .. } | Kind::Repeat(fill, _) => is_flags(fill),
        Kind::Allocate { fill: None, .. } => true,
        _ => false,
    };
    is_made_of_flags && has_ints(&value.ty)
}

/// Turns what [`is_flags`] accepts into `bool`s.
fn pack(value: &mut Expr) {
    value.ty = of_flags(&value.ty);
    match &mut value.kind {
        Kind::Int(flag) => value.kind = Kind::Bool(*flag == 1),
        Kind::Op(_, condition) => *value = condition.remove(0),
        Kind::If(_, then, otherwise) => [then, otherwise].into_iter().for_each(|it| pack(it)),
        Kind::List(items) | Kind::Vector(items) => items.iter_mut().for_each(pack),
        Kind::Try(inner, _) | Kind::Allocate { fill: Some(inner), .. } | Kind::Repeat(inner, _) => {
            pack(inner)
        }
        _ => {}
    }
}

/// The variable that `place` is, or is an item of.
fn variable_of(place: &Expr) -> Option<VarId> {
    match &place.kind {
        Kind::Variable(variable) => Some(*variable),
        Kind::Deref(inner) | Kind::Try(inner, _) => variable_of(inner),
        Kind::Op(Op::SliceItem | Op::SliceItemMut, operands) => variable_of(&operands[0]),
        _ => None,
    }
}

fn visit_indices(visitor: &mut impl Visitor, place: &mut Expr) {
    match &mut place.kind {
        Kind::Deref(inner) | Kind::Try(inner, _) => visit_indices(visitor, inner),
        Kind::Op(_, operands) => {
            visit_indices(visitor, &mut operands[0]);
            visitor.expr(&mut operands[1]);
        }
        _ => {}
    }
}

/// The place and the value of `place = value` or `place += ({ value })`.
fn as_store(expr: &mut Expr) -> Option<(&mut Expr, &mut Expr)> {
    match &mut expr.kind {
        Kind::Assign(place, value) => Some((place, value)),
        Kind::Op(Op::AppendItem, operands) => match &mut operands[..] {
            [array, item] => Some((array, item)),
            _ => None,
        },
        _ => None,
    }
}

/// The array, the item and the body of `for &item in &array`.
fn as_loop(statement: &mut Stmt) -> Option<(&mut Expr, VarId, &mut Vec<Stmt>)> {
    let Stmt::For { pattern: Pattern::Copy(item), items, body } = statement else { return None };
    let Kind::Borrow(array) = &mut items.kind else { return None };
    variable_of(array).map(|_| (&mut **array, *item, body))
}

/// Finds the arrays that are only measured, read item by item, and given flags.
struct Search {
    holds_flags: Vec<bool>,
}

impl Visitor for Search {
    fn statement(&mut self, statement: &mut Stmt) {
        if let Some((array, _, body)) = as_loop(statement) {
            visit_indices(self, array);
            return self.block(body);
        }
        descend_statement(self, statement);
        if let Stmt::Let(variable, value) = statement {
            self.holds_flags[variable.0] = value.ty.is_owned() && is_flags(value);
        }
    }

    fn expr(&mut self, expr: &mut Expr) {
        if let Some((place, value)) = as_store(expr)
            && let Some(array) = variable_of(place)
        {
            self.holds_flags[array.0] &= is_flags(value);
            visit_indices(self, place);
            return self.expr(value);
        }
        let reads_item = matches!(expr.kind, Kind::Deref(_))
            && expr.ty == Ty::Int
            && variable_of(expr).is_some();
        match &mut expr.kind {
            _ if reads_item => visit_indices(self, expr),
            Kind::Op(Op::Size, array) if variable_of(&array[0]).is_some() => {
                visit_indices(self, &mut array[0])
            }
            Kind::Variable(variable) => self.holds_flags[variable.0] = false,
            _ => descend(self, expr),
        }
    }
}

struct Packer {
    /// The packed arrays, and the variables of the loops over them.
    holds_flags: Vec<bool>,
}

impl Packer {
    fn is_packed(&self, place: &Expr) -> bool {
        variable_of(place).is_some_and(|variable| self.holds_flags[variable.0])
    }

    /// Takes `expr` as a `bool`, if it reads a packed int.
    fn take_flag(&mut self, expr: &mut Expr) -> Option<Expr> {
        (expr.ty == Ty::Int && self.is_packed(expr)).then(|| {
            visit_indices(self, expr);
            Expr { ty: Ty::Bool, ..std::mem::replace(expr, Expr::unit()) }
        })
    }
}

impl Visitor for Packer {
    fn statement(&mut self, statement: &mut Stmt) {
        if let Some((array, item, _)) = as_loop(statement) {
            self.holds_flags[item.0] = self.is_packed(array);
        }
        descend_statement(self, statement);
        if let Stmt::Let(variable, value) = statement
            && self.holds_flags[variable.0]
        {
            pack(value);
        }
    }

    fn expr(&mut self, expr: &mut Expr) {
        if let Some((place, value)) = as_store(expr)
            && self.is_packed(place)
        {
            visit_indices(self, place);
            self.expr(value);
            pack(value);
        } else if let Some(flag) = self.take_flag(expr) {
            *expr = Expr::pure(Op::BoolToInt, [flag]);
        } else if let Kind::Binary(test @ (BinaryOp::Equal | BinaryOp::NotEqual), item, zero) =
            &mut expr.kind
            && matches!(zero.kind, Kind::Int(0))
            && let Some(flag) = self.take_flag(item)
        {
            *expr = if *test == BinaryOp::NotEqual { flag } else { flag.negated() };
        } else {
            descend(self, expr);
        }
    }
}
