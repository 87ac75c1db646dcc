//! Making owned arrays, and the operators on them.

use super::Typer;
use super::variable::Handover;
use crate::lpc::analyse::ty::Ty;
use crate::lpc::analyse::typed::{Expr, Kind, Routine, Stmt, Storage};
use crate::lpc::analyse::usage::address;
use crate::lpc::hir::{self, BinaryOp, ExprKind};

/// The most items in an array on the stack, which a recursive function must be able to afford.
pub(super) const LONGEST_BUFFER: usize = 256;

impl<'a> Typer<'_, 'a> {
    pub(super) fn array_literal(&mut self, items: &'a [hir::Expr]) -> Expr {
        if let Some(table) = self.array_table(items) {
            return table;
        }
        let items: Vec<Expr> = items.iter().map(|item| self.expr(item)).collect();
        self.vector(items)
    }

    pub(super) fn vector(&mut self, items: Vec<Expr>) -> Expr {
        if items.iter().any(Expr::is_unknown) {
            return Expr::unknown();
        }
        let first = if self.optimizes() { Ty::Never } else { Ty::Any };
        let ty = Ty::owned(&items.iter().fold(first, |ty, item| ty.join(&item.ty)));
        let item = ty.item().cloned().unwrap_or_default();
        let items = items.into_iter().map(|it| self.convert(it, &item)).collect();
        let vector = Expr::new(Kind::Vector(items), ty);
        if self.optimizes() { vector } else { self.share(vector) }
    }

    /// `Value`s for the runtime to move into a collection.
    pub(super) fn value_table(&mut self, cells: Vec<Expr>) -> Expr {
        if cells.len() <= LONGEST_BUFFER {
            Expr::list(cells)
        } else {
            Expr::new(Kind::Vector(cells), Ty::owned(&Ty::Any))
        }
    }

    /// A fresh array with each item converted.
    pub(super) fn convert_each(&mut self, array: Expr, item: &Ty) -> Expr {
        let from = array.ty.item().cloned().unwrap_or_default().settled();
        let (pattern, old) = self.receive("item", &from, Handover::Value);
        let new = self.convert(Expr::new(old.kind, from), item);
        let routine = Routine {
            parameters: vec![pattern],
            result: item.clone(),
            body: vec![Stmt::Return(new)],
            ..Routine::default()
        };
        let convert = Expr::helper(Kind::Closure(Box::new(routine)));
        Expr::runtime("array::convert", [array, convert], Ty::owned(item))
    }

    /// `allocate`, where its sizes are ints and its fill needs no copying.
    pub(super) fn allocate(
        &mut self,
        call: &hir::Expr,
        arguments: &'a [hir::Expr],
    ) -> Option<Expr> {
        let (shape, fill) = arguments.split_first()?;
        let sizes = match &shape.kind {
            ExprKind::Array(sizes) if (1..=3).contains(&sizes.len()) => sizes,
            _ => std::slice::from_ref(shape),
        };
        let is_flat =
            |ty: &hir::Type| matches!(ty, hir::Type::Int | hir::Type::Float | hir::Type::String);
        if sizes.iter().any(|size| size.ty != hir::Type::Int)
            || !fill.iter().all(|it| is_flat(&it.ty))
        {
            return None;
        }
        let mut operands = self.operand_list(sizes.iter().chain(fill));
        if operands.iter().any(Expr::is_unknown) {
            return Some(Expr::unknown());
        }
        let mut fill = match operands.split_off(sizes.len()).pop() {
            Some(fill) => Some(self.share(fill)),
            None if sizes.len() == 1 && self.is_filled(call) => None,
            None => Some(Expr::int(0)),
        };
        for size in operands.into_iter().rev() {
            let ty = Ty::owned(&fill.as_ref().map_or(Ty::Never, |fill| fill.ty.clone()));
            let item = ty.item().cloned().unwrap_or_default();
            let kind = Kind::Allocate {
                size: Box::new(self.int(size)),
                fill: fill.map(|fill| Box::new(self.convert(fill, &item))),
            };
            fill = Some(self.attempt(Expr::new(kind, ty)));
        }
        fill
    }

    fn is_filled(&self, call: &hir::Expr) -> bool {
        self.scope.info.filled_allocations.contains(&address(call))
    }

    /// An arithmetic operator that is not one on numbers or strings.
    pub(super) fn on_arrays(&mut self, operator: BinaryOp, left: Expr, right: Expr) -> Expr {
        let kernel = match operator {
            BinaryOp::Add => "array::concat",
            BinaryOp::Subtract => "array::minus",
            BinaryOp::And => "array::intersect",
            BinaryOp::Or => "array::union",
            BinaryOp::Xor => "array::xor",
            _ => "",
        };
        let call = match (&left.ty, &right.ty) {
            (Ty::Owned(_), Ty::Owned(_)) if !kernel.is_empty() => {
                let (left, right) = (self.flatten(left), self.flatten(right));
                let ty = self.known(left.ty.join(&right.ty));
                let kernel = match operator {
                    BinaryOp::Add if left.root().is_none_or(|root| self.is_movable(root)) => {
                        return self.joined(left, right, ty);
                    }
                    _ => kernel,
                };
                Expr::runtime(kernel, [self.lend(left, &ty), self.lend(right, &ty)], ty)
            }
            (Ty::Owned(_), Ty::Int) if operator == BinaryOp::Multiply => {
                let left = self.flatten(left);
                let ty = self.known(left.ty.clone());
                Expr::runtime("array::repeat", [self.lend(left, &ty), right], ty)
            }
            _ => {
                let (left, right) = (self.detach(left), self.detach(right));
                return self.dynamic_binary(operator, left, right);
            }
        };
        self.attempt(call)
    }

    /// `left + right`, in the buffer of `left`.
    fn joined(&mut self, left: Expr, right: Expr, ty: Ty) -> Expr {
        let arguments = [self.convert(left, &ty), self.lend(right, &ty)];
        self.attempt(Expr::runtime("array::extended", arguments, ty))
    }

    /// An operand for a dynamic operation that keeps no array: an owned one goes as a copy.
    pub(super) fn detach(&mut self, value: Expr) -> Expr {
        if value.ty.is_owned() { self.copy(value) } else { value }
    }

    /// `ty`, made concrete if nothing more can be learnt.
    pub(super) fn known(&mut self, ty: Ty) -> Ty {
        let settled = ty.settled();
        if settled != ty && self.solver.facts.await_settling(self.id) { settled } else { ty }
    }

    /// `item in collection`
    pub(super) fn membership(&mut self, item: Expr, collection: Expr) -> Expr {
        let collection = self.concrete(collection);
        match collection.ty.item() {
            Some(ty) if *ty == item.ty.stored() && !ty.is_owned() => {
                let ty = ty.clone();
                let arguments = [self.lend(item, &ty), self.lend(collection, &Ty::owned(&ty))];
                Expr::runtime("array::is_in", arguments, Ty::Bool)
            }
            _ => {
                let item = self.share(item);
                let collection = self.detach(collection);
                self.dynamic_binary(BinaryOp::In, item, collection)
            }
        }
    }
}

/// A new array as a fixed-size buffer, if its length is a small constant.
pub(super) fn as_buffer(array: Expr) -> (Storage, Expr) {
    let is_small = |length: usize| (1..=LONGEST_BUFFER).contains(&length);
    match array.kind {
        Kind::Vector(items) if is_small(items.len()) => {
            (Storage::Fixed(items.len()), Expr::new(Kind::List(items), array.ty))
        }
        Kind::Try(ref call, _) => {
            if let Kind::Allocate { size, fill } = &call.kind
                && let Kind::Int(length @ 0..) = size.kind
                && is_small(length as usize)
                && let Some(item) = array.ty.item().filter(|item| item.is_number())
            {
                let fill =
                    fill.clone().unwrap_or_else(|| Box::new(super::variable::placeholder(item)));
                let length = length as usize;
                return (Storage::Fixed(length), Expr::new(Kind::Repeat(fill, length), array.ty));
            }
            (Storage::Plain, array)
        }
        _ => (Storage::Plain, array),
    }
}
