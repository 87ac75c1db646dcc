//! Finds the target that an expression names. What must be evaluated beforehand goes to `setup`.

use super::{Target, pinning, reference, shared};
use crate::lpc::analyse::facts::{Access, FactId};
use crate::lpc::analyse::usage::{as_local, from_last_member, root_of, unroll};
use crate::lpc::build::{Builder, expr, select, variable};
use crate::lpc::hir::{self, ExprKind, Selector};
use crate::lpc::mir::{Expr, Hold, Op, Root, Route, Stmt, Ty, VarId};
use crate::lpc::operators::Origin;

/// How long a target must stay the same.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Lifetime {
    Once,
    /// For several uses, whatever happens in between: in `a[i] ||= i++`, the index is saved.
    Lasting,
}

pub fn once<'a>(cx: &mut Builder<'_, 'a>, place: &'a hir::Expr, setup: &mut Vec<Stmt>) -> Target {
    locate(cx, place, setup, Lifetime::Once)
}

pub fn lasting<'a>(
    cx: &mut Builder<'_, 'a>,
    place: &'a hir::Expr,
    setup: &mut Vec<Stmt>,
) -> Target {
    locate(cx, place, setup, Lifetime::Lasting)
}

fn locate<'a>(
    cx: &mut Builder<'_, 'a>,
    place: &'a hir::Expr,
    setup: &mut Vec<Stmt>,
    lifetime: Lifetime,
) -> Target {
    if let Some((fields, selectors)) = from_last_member(place) {
        return shared::within_struct(cx, place, (fields, &selectors), setup, lifetime);
    }
    let (base, selectors) = unroll(place);
    if let Some(found) = pinning::first_replacing(base, &selectors) {
        return pinning::pinned(cx, place, found, setup);
    }
    let local = borrowed_root(cx, place);
    let temporary = temporary_base(cx, base, setup);
    let operands = indices(cx, &selectors, local, setup, lifetime);
    if operands.iter().any(Expr::is_unknown) {
        return Target::Unknown;
    }
    if temporary.is_none() && shared::lies_in_container(cx, place, &selectors) {
        let root = match as_local(base) {
            Some(local) => variable::read(cx, local),
            None => expr::value(cx, base),
        };
        return shared::within_value(cx, root, &selectors, operands);
    }
    if let Some(variable) = local {
        return within_local(cx, variable, &selectors, operands);
    }
    if let Some(root) = temporary.or_else(|| reference::holding(cx, base)) {
        return below(cx, root, &selectors, operands);
    }
    let (cell, fact) = match &base.kind {
        ExprKind::Global(global) => {
            let global = variable::global_cell(cx, global);
            (global.cell, global.fact)
        }
        _ => {
            let local = as_local(base).expect("only variables are left");
            (variable::place_of(cx, cx.scope.variable(local)), cx.local_fact(local))
        }
    };
    within_cell(cx, cell, fact, &selectors, operands)
}

/// The local that a place lies in, if it is borrowed for writing there.
pub(super) fn borrowed_root(cx: &Builder, place: &hir::Expr) -> Option<VarId> {
    variable::private(cx, root_of(place)).filter(|_| from_last_member(place).is_none())
}

/// The value at the bottom of a place, unless that is a variable: the `f()` of `f()[0] = 1`.
pub(super) fn temporary_base<'a>(
    cx: &mut Builder<'_, 'a>,
    base: &'a hir::Expr,
    setup: &mut Vec<Stmt>,
) -> Option<Expr> {
    (!matches!(base.kind, ExprKind::Local(_) | ExprKind::Global(_))).then(|| {
        let value = expr::dynamic(cx, base);
        cx.hoist(value, "holder", setup)
    })
}

/// The operands of all selectors, which are evaluated before the variable is looked at.
pub(super) fn indices<'a>(
    cx: &mut Builder<'_, 'a>,
    selectors: &[&'a Selector],
    root: Option<VarId>,
    setup: &mut Vec<Stmt>,
    lifetime: Lifetime,
) -> Vec<Expr> {
    let mut sources = Vec::new();
    selectors.iter().for_each(|it| it.for_each_operand(|operand| sources.push(operand)));
    let before = cx.now();
    let operands = expr::operands(cx, sources);
    let hoists_all = lifetime == Lifetime::Lasting || cx.timeline.has_change_since(before);
    let reads_root = root.is_some_and(|root| cx.timeline.is_used_since(root, before));
    let prepared = operands.into_iter().map(|operand| {
        let operand = cx.share(operand);
        let is_plain = operand.is_trivial() && operand.ty.is_number();
        let is_hoisted = hoists_all || reads_root && !is_plain;
        if is_hoisted { cx.hoist(operand, "index", setup) } else { operand }
    });
    prepared.collect()
}

fn within_local(
    cx: &mut Builder,
    variable: VarId,
    mut selectors: &[&Selector],
    mut operands: Vec<Expr>,
) -> Target {
    let mut root = Root { variable, depth: 0, route: Route::Direct };
    let mut place = variable::place_of(cx, variable);
    while let (Some(item), [selector @ Selector::Index(_), rest @ ..]) =
        (place.ty.item(), selectors)
    {
        let item = item.clone();
        let index = select::arguments(cx, selector, vec![operands.remove(0)], true);
        root.depth += 1;
        place = cx.apply_as(Op::SliceItemMut, place.with(index), item).deref(Some(root));
        selectors = rest;
    }
    if root.depth == 0 && !matches!(selectors.first(), Some(Selector::Index(_))) {
        cx.timeline.rebind(variable);
        cx.require(variable, Access::Own);
    } else {
        cx.timeline.write(variable);
        cx.require(variable, Access::Write);
    }
    match (&place.ty, selectors) {
        (_, []) => Target::Native { place, root },
        (Ty::Never, _) => Target::Unknown,
        (Ty::Owned(_), [range @ Selector::Range(..)]) => Target::Range {
            array: place,
            root,
            bounds: select::arguments(cx, range, operands, true),
        },
        (ty, [index @ Selector::Index(_)]) if keeps_its_type(ty, index) => {
            item(cx, place, index, operands, Op::SetItem)
        }
        (ty, [first, ..]) if keeps_its_type(ty, first) => below(cx, place, selectors, operands),
        _ => {
            cx.widen(root, &Ty::Any);
            mistyped(cx, place, selectors, operands)
        }
    }
}

fn within_cell(
    cx: &mut Builder,
    cell: Expr,
    fact: FactId,
    selectors: &[&Selector],
    operands: Vec<Expr>,
) -> Target {
    match (&cell.ty, selectors) {
        (_, []) => Target::Cell { cell, fact },
        (Ty::Never, _) => Target::Unknown,
        (ty, [index @ Selector::Index(_)]) if keeps_its_type(ty, index) => {
            item(cx, cell, index, operands, Op::SetItemOfContent)
        }
        (ty, [first, ..]) if keeps_its_type(ty, first) => below(cx, cell, selectors, operands),
        _ => {
            cx.solver.facts.widen_at(fact, &Ty::Any, cx.span);
            mistyped(cx, cell.loaded(), selectors, operands)
        }
    }
}

/// Selects within a variable whose type rules that out. Either the type widens and the code is
/// built again, or it is fixed, as in `int n; n[0] = 1;`, and the selection fails at run time.
fn mistyped(cx: &mut Builder, value: Expr, selectors: &[&Selector], operands: Vec<Expr>) -> Target {
    if !value.ty.is_number() {
        return Target::Unknown;
    }
    let holder = cx.dynamic(Expr { hold: Hold::Fresh, ..value });
    Target::Dynamic(descend(cx, holder, selectors, operands))
}

pub(super) fn item(
    cx: &mut Builder,
    container: Expr,
    selector: &Selector,
    operands: Vec<Expr>,
    setter: Op,
) -> Target {
    let index = select::arguments(cx, selector, operands, container.ty == Ty::Array).remove(0);
    Target::Item { container, index, setter }
}

/// The target below `root`, by way of the runtime's places.
pub(super) fn below(
    cx: &mut Builder,
    root: Expr,
    selectors: &[&Selector],
    mut operands: Vec<Expr>,
) -> Target {
    let [way @ .., last @ Selector::Index(_)] = selectors else {
        return Target::Dynamic(descend(cx, root, selectors, operands));
    };
    let index = operands.split_off(operands.len() - 1);
    let container = descend(cx, root, way, operands);
    item(cx, container, last, index, Op::SetItemOfContent)
}

/// The runtime's place below `root`.
pub(super) fn descend(
    cx: &mut Builder,
    root: Expr,
    selectors: &[&Selector],
    operands: Vec<Expr>,
) -> Expr {
    let mut operands = operands.into_iter();
    selectors.iter().fold(Expr::pure(Op::Place, [root]), |place, selector| {
        let own = select::operands_of(selector, &mut operands);
        let arguments = select::arguments(cx, selector, own, false);
        cx.apply(select::placing(selector), place.with(arguments))
    })
}

/// Whether a variable is still a `ty` after a write through this selector.
fn keeps_its_type(ty: &Ty, selector: &Selector) -> bool {
    match (ty, selector) {
        (Ty::Mapping, Selector::Index(key)) => key.origin == Origin::Front,
        (Ty::Mapping, Selector::Column(..) | Selector::Columns(..)) => true,
        (Ty::Array, Selector::Index(_)) | (Ty::Any, _) => true,
        _ => false,
    }
}
