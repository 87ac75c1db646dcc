//! Targets that stay in their container, even if the variable gets another one meanwhile.
//!
//! The driver finds `a[0]` before it evaluates the rest of `a[0] ||= (a = b, 1)` or of
//! `a[0][(a = b, 1)] = 2`, so both write into the old `a`.

use super::locate::{self, Lifetime};
use super::{Target, shared};
use crate::lpc::analyse::effects::changes_nothing;
use crate::lpc::analyse::usage::{has_range, is_same_place, unroll};
use crate::lpc::build::{Builder, expr};
use crate::lpc::hir::{self, ExprKind, Selector, Type};
use crate::lpc::mir::{Expr, Op, Stmt};

/// The target of `place ||= source` or `place &&= source`.
pub fn logical_target<'a>(
    cx: &mut Builder<'_, 'a>,
    place: &'a hir::Expr,
    source: &hir::Expr,
    setup: &mut Vec<Stmt>,
) -> Target {
    match may_replace_container(cx, place, source) {
        true => pinned(cx, place, unroll(place).1.len(), setup),
        false => locate::lasting(cx, place, setup),
    }
}

/// In `m[k] ||= f()`, `f` may give a global `m` another mapping; the write goes to the old one. An
/// array is pinned only by a plain assignment, since the driver follows one that `+=` has grown.
fn may_replace_container(cx: &Builder, place: &hir::Expr, source: &hir::Expr) -> bool {
    let ExprKind::Select(container, _) = &place.kind else { return false };
    let (base, selectors) = unroll(place);
    if matches!(container.ty, Type::String | Type::Bytes) || has_range(&selectors) {
        return false;
    }
    let is_private = selectors.len() == 1 && locate::borrowed_root(cx, place).is_some();
    let is_no_array = matches!(container.ty, Type::Mapping | Type::Struct(_));
    replaces(source, base, selectors.len())
        || is_no_array && !is_private && !changes_nothing(source)
}

/// The target, found as far as its first `found` selectors go before anything else happens.
pub fn pinned<'a>(
    cx: &mut Builder<'_, 'a>,
    place: &'a hir::Expr,
    found: usize,
    setup: &mut Vec<Stmt>,
) -> Target {
    let (base, selectors) = unroll(place);
    let temporary = locate::temporary_base(cx, base, setup);
    let mut operands =
        locate::indices(cx, &selectors[..found], None, setup, Lifetime::Lasting).into_iter();
    let root = temporary.unwrap_or_else(|| expr::dynamic(cx, base));
    let (way, within) = selectors.split_at(found - 1);
    let container = shared::follow(cx, root, way, &mut operands);
    let is_unknown = container.is_unknown();
    let container = cx.dynamic(container);
    let container = cx.apply(Op::IntoContainer, [container]);
    let container = cx.hoist(container, "container", setup);
    let later = locate::indices(cx, &selectors[found..], None, setup, Lifetime::Lasting);
    let operands: Vec<_> = operands.chain(later).collect();
    if is_unknown || operands.iter().any(Expr::is_unknown) {
        return Target::Unknown;
    }
    locate::below(cx, container, within, operands)
}

/// The position of the first selector whose operands replace a container that was already passed.
pub fn first_replacing(base: &hir::Expr, selectors: &[&Selector]) -> Option<usize> {
    (1..selectors.len()).take_while(|&found| !has_range(&selectors[..found])).find(|&found| {
        let mut is_replaced = false;
        selectors[found].for_each_operand(|operand| is_replaced |= replaces(operand, base, found));
        is_replaced
    })
}

/// Whether `source` assigns to `base`, or to what lies less than `depth` selectors within it.
fn replaces(source: &hir::Expr, base: &hir::Expr, depth: usize) -> bool {
    let mut is_assigned = false;
    source.walk(&mut |part| {
        if let ExprKind::Assign { target, operator: None, .. } = &part.kind {
            let (other, way) = unroll(target);
            is_assigned |= is_same_place(other, base) && way.len() < depth && !has_range(&way);
        }
    });
    is_assigned
}
