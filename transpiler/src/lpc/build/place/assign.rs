//! Assignments: what is evaluated when, and what value they leave.
//!
//! The driver evaluates the right side first, and then finds the target. Rust's `a.set(i, value)`
//! goes the other way, so the value waits in a temporary wherever that could be noticed.

use super::{Target, append, locate, pinning, reference, update};
use crate::lpc::analyse::effects::changes_nothing;
use crate::lpc::analyse::references::{assigns_reference, gives_reference};
use crate::lpc::analyse::usage::{as_constant, as_local, is_same_place};
use crate::lpc::build::builder::Moment;
use crate::lpc::build::{Builder, check, expr, logic, member, select, variable};
use crate::lpc::hir::{self, ExprKind, Selector, Type};
use crate::lpc::mir::{Effects, Expr, Kind, Op, Reach, Stmt};
use crate::lpc::operators::{BinaryOp, LogicalOp, Origin};

/// An assignment whose value is dropped.
pub fn statements<'a>(cx: &mut Builder<'_, 'a>, expr: &'a hir::Expr) -> Vec<Stmt> {
    let mut statements = Vec::new();
    let last = match &expr.kind {
        ExprKind::Assign { target, operator: None, value } => assign(cx, target, value),
        ExprKind::Assign { target, operator: Some(operator), value } => {
            let (target, operand) = update_operands(cx, target, value, *operator, &mut statements);
            update::update(cx, target, *operator, operand)
        }
        ExprKind::Reseat { target, value } => {
            let value = match assigns_reference(value) {
                true => reference::checked(cx, value, &target.ty),
                false => expr::checked(cx, value, &target.ty),
            };
            let value = cx.dynamic(value);
            reference::reseat(cx, target, value)
        }
        ExprKind::Step { target, by, .. } => {
            let target = locate::once(cx, target, &mut statements);
            update::step(cx, target, *by)
        }
        ExprKind::LogicalAssign { target, operator, value } => {
            assign_if(cx, target, *operator, value, &mut statements);
            Vec::new()
        }
        _ => expr::effect(cx, expr),
    };
    statements.extend(last);
    statements
}

/// An assignment whose value is used.
pub fn with_value<'a>(cx: &mut Builder<'_, 'a>, expr: &'a hir::Expr) -> Expr {
    let mut setup = Vec::new();
    let value = match &expr.kind {
        _ if assigns_reference(expr) => reference::kept(cx, expr).loaded(),
        ExprKind::Reseat { target, value } => {
            let value = expr::checked(cx, value, &target.ty);
            let value = cx.dynamic(value);
            let value = cx.hoist(value, "value", &mut setup);
            let assigned = cx.take(value.clone());
            setup.extend(reference::reseat(cx, target, assigned));
            value
        }
        ExprKind::Step { target, by, is_postfix } => {
            let target = locate::once(cx, target, &mut setup);
            update::stepped(cx, target, *by, *is_postfix, &mut setup)
        }
        ExprKind::Assign { target, .. } | ExprKind::LogicalAssign { target, .. }
            if matches!(target.kind, ExprKind::Local(_) | ExprKind::Global(_)) =>
        {
            setup = statements(cx, expr);
            match as_local(target) {
                Some(local) => variable::read(cx, local),
                None => expr::value(cx, target),
            }
        }
        ExprKind::Assign { target, operator: None, value } => {
            let value = expr::checked(cx, value, &target.ty);
            member::store(cx, target, &value);
            let value = cx.share(value);
            let value = cx.hoist(value, "value", &mut setup);
            let target = locate::once(cx, target, &mut setup);
            setup.extend(target.store(cx, value.clone()));
            value
        }
        ExprKind::Assign { target, operator: Some(operator), value } => {
            let (target, operand) = update_operands(cx, target, value, *operator, &mut setup);
            update::updated(cx, target, *operator, operand, &mut setup)
        }
        ExprKind::LogicalAssign { target, operator, value } => {
            assign_if(cx, target, *operator, value, &mut setup).load(cx)
        }
        _ => expr::value(cx, expr),
    };
    cx.take(value).after(setup)
}

/// What evaluating the right side did, as far as finding the target is concerned.
struct RightSide {
    effects: Effects,
    /// Whether it used the local that the target lies in, or even wrote to it.
    uses_root: bool,
    writes_root: bool,
}

impl RightSide {
    fn since(cx: &Builder, start: Moment, place: &hir::Expr) -> Self {
        let root = locate::borrowed_root(cx, place);
        Self {
            effects: cx.timeline.effects_since(start),
            uses_root: root.is_some_and(|root| cx.timeline.is_used_since(root, start)),
            writes_root: root.is_some_and(|root| cx.timeline.is_written_since(root, start)),
        }
    }

    /// Whether it can be the argument of a method of the target, and so come second.
    fn can_follow(&self, target: &Target) -> bool {
        !self.uses_root
            && self.effects.reach == Reach::Nothing
            && !(self.effects.may_fail && target.may_fail_early())
    }
}

fn assign<'a>(cx: &mut Builder<'_, 'a>, place: &'a hir::Expr, source: &'a hir::Expr) -> Vec<Stmt> {
    if assigns_reference(source) {
        let value = reference::checked(cx, source, &place.ty);
        return reference::link(cx, place, value);
    }
    if as_local(place).is_some() && is_same_place(place, source) {
        return Vec::new();
    }
    if let Some(statements) = append::in_place(cx, place, source) {
        return statements;
    }
    if let Some(statements) = assign_in_place(cx, place, source) {
        return statements;
    }
    let start = cx.now();
    let mut value = expr::checked(cx, source, &place.ty);
    member::store(cx, place, &value);
    let right = RightSide::since(cx, start, place);
    let mut setup = Vec::new();
    let target = locate::once(cx, place, &mut setup);
    // Rust, too, evaluates the right side of `=` first.
    let is_in_order = setup.is_empty() && (target.holder().is_some() || right.can_follow(&target));
    let is_range = matches!(&place.kind, ExprKind::Select(_, selector)
        if matches!(**selector, Selector::Range(..) | Selector::Columns(..)));
    if is_range && !(is_in_order && matches!(target, Target::Range { .. })) {
        value = cx.detach(value);
    }
    let mut statements = Vec::new();
    let value = if is_in_order { value } else { set_aside(cx, value, &mut statements) };
    statements.extend(setup);
    statements.extend(target.store(cx, value));
    statements
}

/// The target and the operand of `place op= source`.
fn update_operands<'a>(
    cx: &mut Builder<'_, 'a>,
    place: &'a hir::Expr,
    source: &'a hir::Expr,
    operator: BinaryOp,
    statements: &mut Vec<Stmt>,
) -> (Target, Expr) {
    let start = cx.now();
    let mut operand = match reference::addend(cx, operator, source) {
        Some(addend) => addend,
        None => checked_operand(cx, source, operator, &place.ty),
    };
    member::update(cx, place, &operand);
    let right = RightSide::since(cx, start, place);
    let mut setup = Vec::new();
    let target = locate::once(cx, place, &mut setup);
    let is_in_order = match &target {
        Target::Native { place, root } if root.depth == 0 && place.ty.is_number() => {
            !right.writes_root
        }
        Target::Native { root, .. } if root.depth == 0 => !right.uses_root,
        _ => right.can_follow(&target),
    };
    if !(is_in_order && setup.is_empty()) {
        operand = cx.detach(operand);
        operand = set_aside(cx, operand, statements);
    }
    statements.extend(setup);
    (target, operand)
}

/// The operand of an update, checked for what would spoil the target's declared type.
fn checked_operand<'a>(
    cx: &mut Builder<'_, 'a>,
    source: &'a hir::Expr,
    operator: BinaryOp,
    declared: &Type,
) -> Expr {
    match (declared, operator) {
        (Type::Int, _) | (Type::Array(_), BinaryOp::Add | BinaryOp::Or | BinaryOp::Xor) => {
            expr::checked(cx, source, declared)
        }
        (Type::Float, _) => {
            let operand = expr::value(cx, source);
            check::enforce(cx, operand, None, &Type::Union([Type::Int, Type::Float].into()))
        }
        _ => expr::value(cx, source),
    }
}

/// Evaluates `value` now. `({ x })` keeps its form, so that `x` can still be pushed.
fn set_aside(cx: &mut Builder, value: Expr, statements: &mut Vec<Stmt>) -> Expr {
    match value.kind {
        Kind::Vector(mut items) if items.len() == 1 => {
            let item = cx.hoist(items.remove(0), "item", statements);
            Expr::new(Kind::Vector(vec![cx.take(item)]), value.ty)
        }
        _ => cx.hoist(value, "value", statements),
    }
}

/// `a = a + ({ x })` and `a = a[from..to]`, without a second array.
fn assign_in_place<'a>(
    cx: &mut Builder<'_, 'a>,
    place: &'a hir::Expr,
    source: &'a hir::Expr,
) -> Option<Vec<Stmt>> {
    let mut statements = Vec::new();
    let last = match &source.kind {
        ExprKind::Binary(BinaryOp::Add, left, right)
            if is_same_place(place, left)
 // `+` reads through the links of `a`, which `+=` keeps.
 && !cx.declarations().census.stores_links
                && changes_nothing(right)
                && matches!(right.kind, ExprKind::Array(_))
                && !matches!(place.kind, ExprKind::Select(..)) =>
        {
            let (target, operand) =
                update_operands(cx, place, right, BinaryOp::Add, &mut statements);
            update::update(cx, target, BinaryOp::Add, operand)
        }
        ExprKind::Select(subject, selector)
            if is_same_place(place, subject) && changes_nothing(source) =>
        {
            let Selector::Range(from, to) = &**selector else { return None };
            let start = cx.now();
            let bounds = expr::operands(cx, [&from.value, &to.value]);
            let uses_root = RightSide::since(cx, start, place).uses_root;
            let bounds = bounds.into_iter().map(|bound| {
                let bound = cx.int(bound);
                if uses_root { cx.hoist(bound, "bound", &mut statements) } else { bound }
            });
            let bounds = bounds.collect();
            let bounds = select::arguments(cx, selector, bounds, true);
            let keeps_front = from.origin == Origin::Front && as_constant(&from.value) == Some(0);
            locate::once(cx, place, &mut statements).keep(cx, bounds, keeps_front)
        }
        _ => return None,
    };
    statements.extend(last);
    Some(statements)
}

/// `||=` and `&&=`. Returns the target.
fn assign_if<'a>(
    cx: &mut Builder<'_, 'a>,
    place: &'a hir::Expr,
    operator: LogicalOp,
    source: &'a hir::Expr,
    statements: &mut Vec<Stmt>,
) -> Target {
    let target = pinning::logical_target(cx, place, source, statements);
    let current = match (&target, operator) {
        // The driver adds an absent key before it finds it false.
        (Target::Item { .. } | Target::Dynamic(_), LogicalOp::And) => {
            target.clone().on_place(cx, Op::PlaceLoadOrInsert, |_| [])
        }
        _ => target.clone().load(cx),
    };
    let is_set = logic::truth(cx, current);
    let mut then = Vec::new();
    let mut value = expr::checked(cx, source, &place.ty);
    member::store(cx, place, &value);
    if gives_reference(source) {
        value = reference::fit_for(cx, place, value);
    }
    if matches!(place.kind, ExprKind::Select(..)) {
        value = set_aside(cx, value, &mut then);
    }
    then.extend(target.clone().store(cx, value));
    let goes_on = if operator == LogicalOp::And { is_set } else { is_set.negated() };
    statements.push(Stmt::If(goes_on, then, Vec::new()));
    target
}
