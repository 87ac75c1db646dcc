//! Reading items, ranges, columns and members.

use super::builder::Moment;
use super::loops::borrowing;
use super::{Builder, expr, member, variable};
use crate::lpc::hir::{self, Bound, Selector};
use crate::lpc::mir::{Expr, Kind, Op, Root, Route, Ty};
use crate::lpc::operators::Origin;

pub fn select<'a>(
    cx: &mut Builder<'_, 'a>,
    whole: &hir::Expr,
    subject: &'a hir::Expr,
    selector: &'a Selector,
) -> Expr {
    let mut sources = vec![subject];
    selector.for_each_operand(|operand| sources.push(operand));
    let start = cx.now();
    let mut operands = expr::operands(cx, sources);
    let subject = operands.remove(0);
    let value = within(cx, subject, selector, operands, start);
    member::read(cx, whole, value)
}

/// What `selector` finds in `subject`, whose evaluation began at `start`.
pub fn within(
    cx: &mut Builder,
    subject: Expr,
    selector: &Selector,
    operands: Vec<Expr>,
    start: Moment,
) -> Expr {
    if subject.is_unknown() || operands.iter().any(Expr::is_unknown) {
        return Expr::unknown();
    }
    // In `rows[f()]`, `f` may give the global `rows` another array; the item is the old one's.
    let can_ask_cell = !cx.timeline.has_change_since(start);
    let subject = cx.concrete(subject);
    let is_sequence = matches!(subject.ty, Ty::Owned(_) | Ty::Str | Ty::Array);
    let (op, arguments) = (reading(selector), arguments(cx, selector, operands, is_sequence));
    let ty = match (&subject.ty, selector) {
        (Ty::Owned(_), Selector::Index(_)) => return owned_item(cx, subject, arguments),
        (Ty::Owned(_), Selector::Range(..)) => return owned_range(subject, arguments),
        (Ty::Str, Selector::Index(_)) => Ty::Int,
        (Ty::Str | Ty::Array, Selector::Range(..)) => subject.ty.clone(),
        (Ty::Mapping, Selector::Index(Bound { origin: Origin::Front, .. }))
        | (Ty::Mapping, Selector::Column(..))
        | (Ty::Array, Selector::Index(_))
        | (Ty::Any, _) => Ty::Any,
        _ => {
            let subject = cx.dynamic(subject);
            return cx.apply_as(op, subject.with(arguments), Ty::Any);
        }
    };
    let subject = match subject.kind {
        Kind::Text(_) => cx.take(subject),
        Kind::Deref(_) if op == Op::Item && arguments[0].ty != Ty::Str => {
            borrowing::opened_row(cx, &subject).unwrap_or(subject)
        }
        _ if op == Op::Item && can_ask_cell => variable::cell_of(cx, &subject).unwrap_or(subject),
        _ => subject,
    };
    cx.apply_as(op, subject.with(arguments), ty)
}

fn owned_item(cx: &mut Builder, array: Expr, index: Vec<Expr>) -> Expr {
    let item = array.ty.item().cloned().unwrap_or_default();
    let root = array.root().map(|root| {
        let is_direct = matches!(root.route, Route::Direct | Route::LastUse);
        let route = if is_direct { Route::Direct } else { Route::ReadOnly };
        Root { depth: root.depth + 1, route, ..root }
    });
    cx.apply_as(Op::SliceItem, array.with(index), item).deref(root)
}

fn owned_range(array: Expr, bounds: Vec<Expr>) -> Expr {
    let (ty, root) = (array.ty.clone(), array.root());
    let range = Expr::pure_as(Op::SliceRange, array.with(bounds), ty);
    range.deref(root.map(|root| Root { route: Route::Range, ..root }))
}

fn reading(selector: &Selector) -> Op {
    match selector {
        Selector::Index(_) => Op::Item,
        Selector::Range(..) => Op::Range,
        Selector::Column(..) => Op::Column,
        Selector::Columns(..) => Op::Columns,
        Selector::Member { .. } if known_member(selector).is_some() => Op::Member,
        Selector::Member { .. } => Op::MemberNamed,
    }
}

/// What carries out `selector` on one of the runtime's places.
pub fn placing(selector: &Selector) -> Op {
    match selector {
        Selector::Index(_) => Op::PlaceItem,
        Selector::Range(..) => Op::PlaceRange,
        Selector::Column(..) => Op::PlaceColumn,
        Selector::Columns(..) => Op::PlaceColumns,
        Selector::Member { .. } if known_member(selector).is_some() => Op::PlaceMember,
        Selector::Member { .. } => Op::PlaceMemberNamed,
    }
}

/// The index that the declarations give a member with a literal name.
fn known_member(selector: &Selector) -> Option<usize> {
    let Selector::Member { known: Some((_, index)), name, .. } = selector else { return None };
    matches!(name.kind, hir::ExprKind::String(_)).then_some(*index)
}

/// The selector's operands as its operation takes them. In a sequence an index must be an int.
pub fn arguments(
    cx: &mut Builder,
    selector: &Selector,
    operands: Vec<Expr>,
    is_sequence: bool,
) -> Vec<Expr> {
    let mut operands = operands.into_iter();
    let mut next = || operands.next().unwrap_or_else(Expr::unknown);
    match selector {
        Selector::Index(Bound { origin: Origin::Front, .. }) if !is_sequence => {
            vec![cx.operand(next())]
        }
        Selector::Index(index) => vec![position(cx, index, next())],
        Selector::Range(from, to) => vec![position(cx, from, next()), position(cx, to, next())],
        Selector::Column(_, column) => vec![cx.operand(next()), position(cx, column, next())],
        Selector::Columns(_, from, to) => {
            vec![cx.operand(next()), position(cx, from, next()), position(cx, to, next())]
        }
        Selector::Member { is_strict, .. } => match known_member(selector) {
            Some(index) => vec![next(), Expr::count(index)],
            None => vec![cx.lend(next(), &Ty::Any), Expr::bool(*is_strict)],
        },
    }
}

/// Takes those of the operands that belong to `selector`.
pub fn operands_of(selector: &Selector, operands: &mut impl Iterator<Item = Expr>) -> Vec<Expr> {
    let mut own = Vec::new();
    selector.for_each_operand(|_| own.extend(operands.next()));
    own
}

fn position(cx: &mut Builder, bound: &Bound, offset: Expr) -> Expr {
    let offset = cx.int(offset);
    match bound.origin {
        Origin::Front => offset,
        Origin::Back => Expr::pure(Op::FromBack, [offset]),
        Origin::Signed => Expr::pure(Op::FromEitherEnd, [offset]),
    }
}
