//! Struct members that only ever hold ints, or only floats, and are read as such.
//!
//! A declaration cannot prove that: the `x` of `struct body { float x; }` may hold the int 0. So where
//! all stores are in sight, each member has a fact, as a global has. Members of one name share it,
//! which covers derived structs too.

use super::Builder;
use crate::lpc::analyse::facts::FactId;
use crate::lpc::hir::{self, ExprKind, Selector, StructRef, Type};
use crate::lpc::mir::{Expr, Ty};

fn fact(cx: &mut Builder, (definition, index): (StructRef, usize)) -> Option<FactId> {
    let library = cx.solver.context.library;
    let definition = &library[definition.program].structs[definition.index];
    // Efuns make structs of the driver's own types.
    cx.solver.member_fact(&definition.members[index].0).filter(|_| !definition.is_standard)
}

fn fact_of(cx: &mut Builder, place: &hir::Expr) -> Option<FactId> {
    let ExprKind::Select(_, selector) = &place.kind else { return None };
    match &**selector {
        Selector::Member { known: Some(member), name, .. }
            if matches!(name.kind, ExprKind::String(_)) =>
        {
            fact(cx, *member)
        }
        _ => None,
    }
}

/// `value`, which was read from `source`, as a number if that member can hold nothing else.
pub fn read(cx: &mut Builder, source: &hir::Expr, value: Expr) -> Expr {
    if source.ty == Type::Int && cx.declarations().is_checked_member(source) {
        return cx.int(value);
    }
    let declared = match source.ty {
        Type::Int => Ty::Int,
        Type::Float => Ty::Float,
        _ => return value,
    };
    match fact_of(cx, source).map(|fact| cx.fact(fact).ty) {
        Some(ty) if ty == declared || ty == Ty::Never => cx.convert(value, &ty),
        _ => value,
    }
}

/// Notes what a struct literal gives a member.
pub fn initialise(cx: &mut Builder, member: (StructRef, usize), ty: &Ty) {
    if let Some(fact) = fact(cx, member) {
        cx.solver.facts.widen(fact, &ty.shared());
    }
}

/// Notes `place = value`, if that is a member.
pub fn store(cx: &mut Builder, place: &hir::Expr, value: &Expr) {
    if let Some(fact) = fact_of(cx, place) {
        cx.solver.facts.widen(fact, &value.ty.shared());
    }
}

/// Notes `place op= operand`. An int leaves a number the kind that it is.
pub fn update(cx: &mut Builder, place: &hir::Expr, operand: &Expr) {
    if !operand.ty.is_int() {
        store(cx, place, operand);
    }
}
