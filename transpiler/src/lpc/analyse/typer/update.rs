//! `op=`, `++` and `--`, in place wherever that is possible.

use super::Typer;
use super::operator::{is_piece, spelling};
use super::target::Target;
use crate::lpc::analyse::ty::Ty;
use crate::lpc::analyse::typed::{Expr, Hold, Kind, Root, Stmt, Storage};
use crate::lpc::hir::{self, BinaryOp, Type};

impl<'a> Typer<'_, 'a> {
    /// Checks the operand of an update for what would spoil the target's declared type.
    pub(super) fn enforce_operand(
        &mut self,
        operand: Expr,
        source: &hir::Expr,
        operator: BinaryOp,
        declared: &Type,
    ) -> Expr {
        match (declared, operator) {
            (Type::Int, _) | (Type::Array(_), BinaryOp::Add | BinaryOp::Or | BinaryOp::Xor) => {
                self.enforce(operand, Some(source), declared)
            }
            (Type::Float, _) => {
                self.enforce(operand, None, &Type::Union([Type::Int, Type::Float].into()))
            }
            _ => operand,
        }
    }

    pub(super) fn update(
        &mut self,
        target: Target,
        operator: BinaryOp,
        operand: Expr,
    ) -> Vec<Stmt> {
        let mut statements = Vec::new();
        let held = match &target {
            Target::Native { place, .. } => place.ty.clone(),
            Target::Cell { cell, .. } => cell.ty.clone(),
            _ => Ty::Any,
        };
        let appends = operator == BinaryOp::Add && self.optimizes();
        let call = match (target, &held) {
            _ if operand.is_unknown() => return statements,
            (Target::Unknown, _) | (_, Ty::Never) => return statements,
            (Target::Native { place, root }, Ty::Owned(_)) if appends && operand.ty.is_owned() => {
                self.append(place, root, operand)
            }
            (
                Target::Native { place: holder, .. } | Target::Cell { cell: holder, .. },
                Ty::Str | Ty::Array | Ty::Mapping | Ty::Any,
            ) => self.update_variable(holder, operator, operand),
            (
                target @ (Target::Native { .. } | Target::Cell { .. }),
                Ty::Int | Ty::Float | Ty::Owned(_),
            ) => {
                let target = self.pin(target, &mut statements);
                let current = self.load(target.clone());
                let new = self.binary(operator, current, operand, false);
                statements.extend(self.store(target, new));
                return statements;
            }
            (Target::Member { fields, mut member }, _) => {
                member.extend(self.update_arguments(operator, operand));
                fields.method("update_member", member, Ty::Unit)
            }
            (Target::Item { container, index, .. }, _) => {
                let [operator, operand] = self.update_arguments(operator, operand);
                container.method("update_item", [index, operator, operand], Ty::Unit)
            }
            (target, _) => match self.as_place(target) {
                Some(place) => {
                    place.method("update", self.update_arguments(operator, operand), Ty::Unit)
                }
                None => return statements,
            },
        };
        self.attempt(call).discard()
    }

    /// The update of a variable that holds neither a number nor an owned array.
    fn update_variable(&mut self, holder: Expr, operator: BinaryOp, operand: Expr) -> Expr {
        let appends = operator == BinaryOp::Add && self.optimizes();
        match holder.ty {
            Ty::Str if appends && is_piece(&operand.ty) => {
                holder.method("append", [self.operand(operand)], Ty::Unit)
            }
            Ty::Array | Ty::Any if appends && is_single(&operand) => {
                holder.method("push", [self.only_item(operand, &Ty::Any)], Ty::Unit)
            }
            _ => holder.method("update", self.update_arguments(operator, operand), Ty::Unit),
        }
    }

    /// An update of an item, and its new value.
    pub(super) fn updated(
        &mut self,
        target: Target,
        operator: BinaryOp,
        operand: Expr,
        setup: &mut Vec<Stmt>,
    ) -> Expr {
        if is_number(&target) {
            let target = self.pin(target, setup);
            setup.extend(self.update(target.clone(), operator, operand));
            return self.load(target);
        }
        let Some(place) = self.as_place(target) else { return Expr::unknown() };
        let arguments = self.update_arguments(operator, operand);
        self.attempt(place.method("updated", arguments, Ty::Any))
    }

    fn update_arguments(&mut self, operator: BinaryOp, operand: Expr) -> [Expr; 2] {
        let operand = self.detach(operand);
        [Expr::path(spelling(operator).update, Ty::Helper), self.operand(operand)]
    }

    /// Finds an item once, for a read and a write.
    fn pin(&mut self, target: Target, setup: &mut Vec<Stmt>) -> Target {
        match target {
            Target::Native { place, root } if !place.is_trivial() => {
                let storage =
                    if place.ty.is_number() { Storage::BorrowedMut } else { Storage::Inferred };
                let item = self.new_variable("item", place.ty.clone(), storage);
                let pinned = Expr::new(Kind::Variable(item), place.ty.clone()).deref(Some(root));
                setup.push(Stmt::Let(item, place.borrow_mut()));
                Target::Native { place: pinned, root }
            }
            _ => target,
        }
    }

    fn append(&mut self, array: Expr, root: Root, more: Expr) -> Expr {
        if is_single(&more) {
            self.widen(root, &more.ty);
            let item = array.ty.join(&more.ty).item().cloned().unwrap_or_default();
            return array.method("append_item", [self.only_item(more, &item)], Ty::Unit);
        }
        let more = self.flatten(more);
        let array = self.flatten(Expr { hold: Hold::Place(Some(root)), ..array });
        let ty = array.ty.join(&more.ty);
        self.widen(root, &ty);
        array.method("append_items", [self.lend(more, &ty)], Ty::Unit)
    }

    /// The `x` of `({ x })`.
    fn only_item(&mut self, literal: Expr, ty: &Ty) -> Expr {
        let Kind::Vector(mut items) = literal.kind else { return Expr::unknown() };
        self.convert(items.remove(0), ty)
    }

    /// `++` or `--`, where the value is dropped.
    pub(super) fn count_on(&mut self, target: Target, by: i64) -> Vec<Stmt> {
        if is_number(&target) {
            let operator = if by > 0 { BinaryOp::Add } else { BinaryOp::Subtract };
            return self.update(target, operator, Expr::int(1));
        }
        let call = match target {
            Target::Native { place: holder, .. } | Target::Cell { cell: holder, .. }
                if holder.ty == Ty::Any =>
            {
                holder.method("step", [Expr::int(by)], Ty::Unit)
            }
            Target::Item { container, index, .. } => {
                container.method("step_item", [index, Expr::int(by)], Ty::Unit)
            }
            Target::Member { fields, mut member } => {
                member.push(Expr::int(by));
                fields.method("step_member", member, Ty::Unit)
            }
            _ => return self.count_dynamically(target, "pre_step", by).discard(),
        };
        self.attempt(call).discard()
    }

    fn count_dynamically(&mut self, target: Target, method: &'static str, by: i64) -> Expr {
        let holder = match target {
            Target::Native { place: holder, .. } | Target::Cell { cell: holder, .. }
                if holder.is_unknown() =>
            {
                None
            }
            _ => self.as_place(target),
        };
        let Some(holder) = holder else { return Expr::unknown() };
        self.attempt(holder.method(method, [Expr::int(by)], Ty::Any))
    }

    /// `++` or `--`, where the value is used.
    pub(super) fn counted_value(
        &mut self,
        place: &'a hir::Expr,
        by: i64,
        is_postfix: bool,
        setup: &mut Vec<Stmt>,
    ) -> Expr {
        match self.target(place, setup) {
            Target::Native { place, .. } if place.ty == Ty::Int => {
                let function = match (is_postfix, by > 0) {
                    (false, true) => "int::pre_increment",
                    (false, false) => "int::pre_decrement",
                    (true, true) => "int::post_increment",
                    (true, false) => "int::post_decrement",
                };
                self.attempt(Expr::runtime(function, [place.borrow_mut()], Ty::Int))
            }
            target if is_number(&target) => {
                let target = self.pin(target, setup);
                let old = self.load(target.clone());
                let old = is_postfix.then(|| self.hoist(old, "old", setup));
                setup.extend(self.count_on(target.clone(), by));
                old.unwrap_or_else(|| self.load(target))
            }
            target => self.count_dynamically(
                target,
                if is_postfix { "post_step" } else { "pre_step" },
                by,
            ),
        }
    }
}

fn is_number(target: &Target) -> bool {
    matches!(target, Target::Native { place: holder, .. } | Target::Cell { cell: holder, .. }
        if holder.ty.is_number())
}

fn is_single(array: &Expr) -> bool {
    matches!(&array.kind, Kind::Vector(items) if items.len() == 1)
}
