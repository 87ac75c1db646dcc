//! Assignments: what is evaluated when, and what value they leave.

use super::target::Target;
use super::{Moment, Typer};
use crate::lpc::analyse::facts::Need;
use crate::lpc::analyse::ty::Ty;
use crate::lpc::analyse::typed::{Expr, Kind, Root, Stmt, Storage};
use crate::lpc::analyse::usage::{self, as_constant, as_local};
use crate::lpc::hir::{self, BinaryOp, ExprKind, LogicalOp, Origin, Selector};

/// The right side of an assignment, which is evaluated before the target.
struct Source {
    value: Expr,
    start: Moment,
    acts: bool,
    may_fail: bool,
}

impl<'a> Typer<'_, 'a> {
    /// An assignment whose value is dropped.
    pub(super) fn assignment(&mut self, expr: &'a hir::Expr) -> Vec<Stmt> {
        let mut statements = Vec::new();
        match &expr.kind {
            ExprKind::Assign { target, operator: None, value } => {
                return self.assign(target, value);
            }
            ExprKind::Assign { target, operator: Some(operator), value } => {
                let (target, operand) =
                    self.update_operands(target, value, *operator, &mut statements);
                statements.extend(self.update(target, *operator, operand));
            }
            ExprKind::Step { target, by, .. } => {
                let target = self.target(target, &mut statements);
                statements.extend(self.count_on(target, *by));
            }
            ExprKind::LogicalAssign { target, operator, value } => {
                self.assign_if(target, *operator, value, &mut statements);
            }
            _ => statements = self.expr(expr).discard(),
        }
        statements
    }

    /// An assignment whose value is used.
    pub(super) fn assignment_value(&mut self, expr: &'a hir::Expr) -> Expr {
        let mut setup = Vec::new();
        let value = match &expr.kind {
            ExprKind::Step { target, by, is_postfix } => {
                self.counted_value(target, *by, *is_postfix, &mut setup)
            }
            ExprKind::Assign { target, .. } | ExprKind::LogicalAssign { target, .. }
                if matches!(target.kind, ExprKind::Local(_) | ExprKind::Global(_)) =>
            {
                setup = self.assignment(expr);
                match as_local(target) {
                    Some(local) => self.read(self.scope.variables[local.0]),
                    None => self.expr(target),
                }
            }
            ExprKind::Assign { target, operator: None, value: source } => {
                let value = self.expr(source);
                let value = self.enforce(value, Some(source), &target.ty);
                let value = self.share(value);
                let value = self.hoist(value, "value", &mut setup);
                let target = self.target(target, &mut setup);
                setup.extend(self.store(target, value.clone()));
                value
            }
            ExprKind::Assign { target, operator: Some(operator), value } => {
                let (target, operand) = self.update_operands(target, value, *operator, &mut setup);
                self.updated(target, *operator, operand, &mut setup)
            }
            ExprKind::LogicalAssign { target, operator, value } => {
                let target = self.assign_if(target, *operator, value, &mut setup);
                self.load(target)
            }
            _ => self.expr(expr),
        };
        self.take(value).after(setup)
    }

    fn assign(&mut self, place: &'a hir::Expr, source: &'a hir::Expr) -> Vec<Stmt> {
        if let ExprKind::Reference(other) = &source.kind {
            let reference = self.reference(other);
            return self.alias(place, reference);
        }
        if as_local(place).is_some() && usage::is_same_place(place, source) {
            return Vec::new();
        }
        if let Some(statements) = self.assign_in_place(place, source) {
            return statements;
        }
        let mut source =
            self.source(source, |typer, value| typer.enforce(value, Some(source), &place.ty));
        let mut setup = Vec::new();
        let meets_root = self.meets_root(place, &source);
        let target = self.target(place, &mut setup);
        let is_in_order = setup.is_empty()
            && match target {
                // Rust, too, evaluates the right side of `=` first.
                Target::Native { .. } | Target::Cell { .. } | Target::Unknown => true,
                _ => !(meets_root || source.acts || source.may_fail && target.may_fail_early()),
            };
        if matches!(&place.kind, ExprKind::Select(_, selector)
            if matches!(**selector, Selector::Range(..) | Selector::Columns(..)))
            && !(is_in_order && matches!(target, Target::Range { .. }))
        {
            source.value = self.detach(source.value);
        }
        let (mut statements, value) = self.sequence(source.value, is_in_order, setup);
        statements.extend(self.store(target, value));
        statements
    }

    /// The target and the operand of `place op= source`.
    fn update_operands(
        &mut self,
        place: &'a hir::Expr,
        source: &'a hir::Expr,
        operator: BinaryOp,
        statements: &mut Vec<Stmt>,
    ) -> (Target, Expr) {
        let source = self.source(source, |typer, value| {
            typer.enforce_operand(value, source, operator, &place.ty)
        });
        let mut setup = Vec::new();
        let meets_root = self.meets_root(place, &source);
        let is_rewritten =
            self.borrowed_root(place).is_some_and(|it| self.is_written_since(it, source.start));
        let target = self.target(place, &mut setup);
        let is_in_order = setup.is_empty()
            && match &target {
                Target::Native { place, root } if root.depth == 0 && place.ty.is_number() => {
                    !is_rewritten
                }
                Target::Native { root, .. } if root.depth == 0 => !meets_root,
                _ => !(meets_root || source.acts || source.may_fail && target.may_fail_early()),
            };
        let value = if is_in_order { source.value } else { self.detach(source.value) };
        let (before, operand) = self.sequence(value, is_in_order, setup);
        statements.extend(before);
        (target, operand)
    }

    fn source(
        &mut self,
        source: &'a hir::Expr,
        check: impl FnOnce(&mut Self, Expr) -> Expr,
    ) -> Source {
        let start = self.now();
        let value = self.expr(source);
        let value = check(self, value);
        Source { value, start, acts: self.clock.acted > start, may_fail: self.clock.tried > start }
    }

    /// Whether the source uses the local that the assignment will borrow for writing.
    fn meets_root(&self, place: &hir::Expr, source: &Source) -> bool {
        self.borrowed_root(place).is_some_and(|root| self.is_touched_since(root, source.start))
    }

    /// Puts the evaluation of `value` before the target's `setup`, unless it can stay where it is.
    fn sequence(&mut self, value: Expr, is_in_order: bool, setup: Vec<Stmt>) -> (Vec<Stmt>, Expr) {
        let mut statements = Vec::new();
        let value = match value.kind {
            _ if is_in_order => value,
            // A single new item keeps its form, so that it can still be pushed.
            Kind::Vector(items) if items.len() == 1 => {
                let items = items.into_iter().map(|it| self.hoist(it, "item", &mut statements));
                let items: Vec<Expr> = items.collect();
                let items = items.into_iter().map(|it| self.take(it)).collect();
                Expr::new(Kind::Vector(items), value.ty)
            }
            _ => self.hoist(value, "value", &mut statements),
        };
        statements.extend(setup);
        (statements, value)
    }

    /// `a = a + b` and `a = a[from..to]`, without a second array.
    fn assign_in_place(
        &mut self,
        place: &'a hir::Expr,
        source: &'a hir::Expr,
    ) -> Option<Vec<Stmt>> {
        let is_place = |other: &hir::Expr| usage::is_same_place(place, other);
        let mut statements = Vec::new();
        match &source.kind {
            ExprKind::Binary(BinaryOp::Add, left, right)
                if is_place(left)
                    && usage::is_inert(right)
                    && matches!(right.kind, ExprKind::Array(_) | ExprKind::String(_))
                    && !matches!(place.kind, ExprKind::Select(..)) =>
            {
                let (target, operand) =
                    self.update_operands(place, right, BinaryOp::Add, &mut statements);
                statements.extend(self.update(target, BinaryOp::Add, operand));
            }
            ExprKind::Select(subject, selector) if is_place(subject) && usage::is_inert(source) => {
                let Selector::Range(from, to) = &**selector else { return None };
                let start = self.now();
                let bounds = self.operand_list([&from.value, &to.value]);
                let meets_root =
                    self.borrowed_root(place).is_some_and(|it| self.is_touched_since(it, start));
                let bounds = bounds.into_iter().map(|bound| self.int(bound)).collect::<Vec<_>>();
                let bounds = bounds.into_iter().map(|bound| {
                    if meets_root { self.hoist(bound, "bound", &mut statements) } else { bound }
                });
                let bounds = bounds.collect();
                let bounds = self.step(selector, bounds, true).arguments;
                let keeps_front =
                    from.origin == Origin::Front && as_constant(&from.value) == Some(0);
                let target = self.target(place, &mut statements);
                statements.extend(self.keep(target, bounds, keeps_front));
            }
            _ => return None,
        }
        Some(statements)
    }

    fn keep(&mut self, target: Target, bounds: Vec<Expr>, keeps_front: bool) -> Vec<Stmt> {
        let holder = match target {
            Target::Native { place, root } if place.ty.is_owned() => {
                if root.depth == 0 && !keeps_front {
                    self.require(root.variable, Need::Shrink);
                }
                return place.method("keep", bounds, Ty::Unit).discard();
            }
            Target::Native { place: holder, .. } | Target::Cell { cell: holder, .. }
                if matches!(holder.ty, Ty::Str | Ty::Array | Ty::Any | Ty::Never) =>
            {
                holder
            }
            Target::Item { container, index, .. } => {
                let arguments = [vec![index], bounds].concat();
                return self
                    .attempt(container.method("keep_in_item", arguments, Ty::Unit))
                    .discard();
            }
            _ => match self.as_place(target) {
                Some(place) => place,
                None => return Vec::new(),
            },
        };
        self.attempt(holder.method("keep", bounds, Ty::Unit)).discard()
    }

    /// `||=` and `&&=`. Returns the target.
    fn assign_if(
        &mut self,
        place: &'a hir::Expr,
        operator: LogicalOp,
        source: &'a hir::Expr,
        statements: &mut Vec<Stmt>,
    ) -> Target {
        let target = self.logical_target(place, source, statements);
        let current = match (&target, operator) {
            // The driver adds an absent key before it finds it false.
            (Target::Item { .. } | Target::Dynamic(_), LogicalOp::And) => {
                let place = self.as_place(target.clone()).unwrap_or_else(Expr::unknown);
                self.attempt(place.method("get_or_insert", [], Ty::Any))
            }
            _ => self.load(target.clone()),
        };
        let is_set = self.truth(current);
        let value = self.expr(source);
        let value = self.enforce(value, Some(source), &place.ty);
        let is_variable = !matches!(place.kind, ExprKind::Select(..));
        let (mut then, value) = self.sequence(value, is_variable, Vec::new());
        then.extend(self.store(target.clone(), value));
        let goes_on = if operator == LogicalOp::And { is_set } else { is_set.negated() };
        statements.push(Stmt::If(goes_on, then, Vec::new()));
        target
    }

    /// The value in a target.
    pub(super) fn load(&mut self, target: Target) -> Expr {
        match target {
            Target::Native { place, .. } => place,
            Target::Cell { cell, .. } => {
                let ty = cell.ty.clone();
                cell.method("get", [], ty)
            }
            _ => match self.as_place(target) {
                Some(place) => self.attempt(place.method("get", [], Ty::Any)),
                None => Expr::unknown(),
            },
        }
    }

    pub(super) fn store(&mut self, target: Target, value: Expr) -> Vec<Stmt> {
        let call = match target {
            _ if value.is_unknown() => return Vec::new(),
            Target::Unknown => return Vec::new(),
            Target::Native { place, root } => return self.store_native(place, root, value),
            Target::Cell { cell, fact } => {
                let value = self.share(value);
                self.solver.facts.widen(fact, &value.ty);
                let value = self.convert(value, &cell.ty);
                return cell.method("set", [value], Ty::Unit).discard();
            }
            Target::Range { array, root, mut bounds } if value.ty.is_owned() => {
                let value = self.flatten(value);
                let flat = if array.ty.item().is_some_and(Ty::is_owned) {
                    Ty::Any.nested(1)
                } else {
                    array.ty.clone()
                };
                let ty = flat.join(&value.ty);
                self.widen(root, &ty);
                bounds.push(self.lend(value, &ty));
                array.method("assign_range", bounds, Ty::Unit)
            }
            Target::Item { container, index, setter } => {
                container.method(setter, [index, self.boxable(value)], Ty::Unit)
            }
            Target::Member { fields, mut member } => {
                member.push(self.boxable(value));
                fields.method("set_member", member, Ty::Unit)
            }
            Target::Range { .. } | Target::Dynamic(_) => match self.as_place(target) {
                Some(place) => place.method("set", [self.boxable(value)], Ty::Unit),
                None => return Vec::new(),
            },
        };
        self.attempt(call).discard()
    }

    fn store_native(&mut self, place: Expr, root: Root, value: Expr) -> Vec<Stmt> {
        self.widen(root, &value.ty);
        let mut value = self.convert(value, &place.ty);
        if root.depth == 0 && self.variables[root.variable.0].storage == Storage::Deque {
            value = super::variable::into_deque(value);
        }
        Expr::new(Kind::Assign(Box::new(place), Box::new(value)), Ty::Unit).discard()
    }

    /// The value for a parameter that takes `impl Into<Value>`.
    pub(super) fn boxable(&mut self, value: Expr) -> Expr {
        match (&value.kind, &value.ty) {
            (Kind::Text(_), _) => value,
            (_, Ty::Unit) => self.int(value),
            _ => {
                let value = self.share(value);
                self.take(value)
            }
        }
    }
}
