//! Targets in structs and in nested shared containers, which are reached by reading alone:
//! `hero->stats["hp"] = 3` needs no way back to `hero`.

use super::Target;
use super::locate::{self, Lifetime};
use crate::lpc::analyse::usage::{has_range, is_member};
use crate::lpc::build::{Builder, expr, select};
use crate::lpc::hir::{self, ExprKind, Selector, Type};
use crate::lpc::mir::{Expr, Op, Stmt, Ty};

/// A place below a member of `fields`. The driver evaluates the struct first, as a value.
pub(super) fn within_struct<'a>(
    cx: &mut Builder<'_, 'a>,
    place: &hir::Expr,
    (fields, selectors): (&'a hir::Expr, &[&'a Selector]),
    setup: &mut Vec<Stmt>,
    lifetime: Lifetime,
) -> Target {
    let start = cx.now();
    let fields = expr::value(cx, fields);
    let mut fields = cx.as_dynamic(fields);
    let mut later = Vec::new();
    let operands = locate::indices(cx, selectors, None, &mut later, lifetime);
    if lifetime == Lifetime::Lasting || cx.timeline.has_change_since(start) {
        fields = cx.hoist(fields, "holder", setup);
    }
    setup.extend(later);
    if fields.is_unknown() || operands.iter().any(Expr::is_unknown) {
        Target::Unknown
    } else if is_member(place) {
        Target::Member { fields, member: select::arguments(cx, selectors[0], operands, false) }
    } else if cx.checks_types() && is_named_member(selectors) {
        // In `any->x = 1`, the struct itself says what `x` admits.
        Target::Member { fields, member: operands.into_iter().chain([Expr::count(0)]).collect() }
    } else if lies_in_container(cx, place, selectors) {
        within_value(cx, fields, selectors, operands)
    } else {
        let root = cx.take(fields);
        locate::below(cx, root, selectors, operands)
    }
}

fn is_named_member(selectors: &[&Selector]) -> bool {
    matches!(selectors, [Selector::Member { name, .. }] if matches!(name.kind, ExprKind::String(_)))
}

/// Whether `place` is an item of what is declared as an array or a mapping, and is itself within
/// something shared. A string would have to be written back.
pub fn lies_in_container(cx: &Builder, place: &hir::Expr, selectors: &[&Selector]) -> bool {
    let ExprKind::Select(subject, _) = &place.kind else { return false };
    let is_shared = locate::borrowed_root(cx, place)
        .is_none_or(|it| matches!(cx.variable(it).ty, Ty::Any | Ty::Array | Ty::Mapping));
    let is_enforced = match selectors {
        [.., Selector::Index(_), Selector::Index(_)] => cx.checks_types(),
        [.., Selector::Index(_)] => cx.declarations().is_checked_member(subject),
        _ => false,
    };
    is_shared
        && is_enforced
        && matches!(subject.ty, Type::Array(_) | Type::Mapping)
        && !has_range(selectors)
}

/// Reads the way from `root` to the container that holds the target.
pub fn within_value(
    cx: &mut Builder,
    root: Expr,
    selectors: &[&Selector],
    operands: Vec<Expr>,
) -> Target {
    let mut operands = operands.into_iter();
    let (last, way) = selectors.split_last().expect("an item has a selector");
    let container = follow(cx, root, way, &mut operands);
    let mut container = cx.as_dynamic(container);
    if container.is_unknown() {
        return Target::Unknown;
    }
    container.fuse(Op::Item, Op::InnerContainer);
    locate::item(cx, container, last, operands.collect(), Op::SetItem)
}

/// Reads what `way` leads to from `root`, with as many of the `operands` as that takes.
pub fn follow(
    cx: &mut Builder,
    root: Expr,
    way: &[&Selector],
    operands: &mut impl Iterator<Item = Expr>,
) -> Expr {
    way.iter().fold(root, |outer, selector| {
        select::within(cx, outer, selector, select::operands_of(selector, operands), cx.now())
    })
}
