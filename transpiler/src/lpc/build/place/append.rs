//! `s = s + "ab" + i` without a copy of `s`, which would make building a string quadratic.

use super::{Target, locate};
use crate::lpc::analyse::effects::changes_nothing;
use crate::lpc::analyse::usage::is_same_place;
use crate::lpc::build::{Builder, expr, operator, variable};
use crate::lpc::hir::{self, ExprKind};
use crate::lpc::mir::{Expr, Op, Stmt, Storage, Ty};
use crate::lpc::operators::BinaryOp;

/// `place = source`, if the source is a sum that starts with that variable and gives a string.
pub fn in_place<'a>(
    cx: &mut Builder<'_, 'a>,
    place: &'a hir::Expr,
    source: &'a hir::Expr,
) -> Option<Vec<Stmt>> {
    let pieces = added_to(place, source)?;
    let (ty, is_private) = match (&place.kind, variable::private(cx, place)) {
        (_, Some(local)) => (cx.variable(local).ty.clone(), true),
        (ExprKind::Global(global), _) => {
            let global = variable::global_cell(cx, global);
            (Some(global.cell.ty).filter(|_| global.storage == Storage::Cell)?, false)
        }
        _ => return None,
    };
    let is_literal = |piece: &&hir::Expr| matches!(piece.kind, ExprKind::String(_));
    // A sum with a string in it is a string or an error, and so needs no check of its type.
    let is_declared = place.ty == hir::Type::String && !cx.checks_types();
    let gives_text =
        ty == Ty::Str || ty == Ty::Any && (is_declared || pieces.iter().any(is_literal));
    // In `s = s + f()`, `f` may assign to a global `s`. In `s = s + x + f()`, a bad `x` fails first.
    let keeps_order = |(index, piece): (usize, &&hir::Expr)| {
        let is_first = ty == Ty::Str && pieces[..index].iter().all(is_literal) || index == 0;
        !mentions(piece, place) && (changes_nothing(piece) || is_private && is_first)
    };
    if !(cx.optimises() && gives_text && pieces.iter().enumerate().all(keeps_order)) {
        return None;
    }
    let pieces = expr::operands(cx, pieces);
    if pieces.iter().any(Expr::is_unknown) {
        return Some(Vec::new());
    }
    let pieces = pieces.into_iter().map(|piece| {
        let piece = if operator::is_piece(&piece.ty) { piece } else { cx.dynamic(piece) };
        operator::piece(cx, piece)
    });
    let pieces = Expr::list(pieces.collect()).borrow();
    let mut statements = Vec::new();
    let (Target::Native { place: holder, .. } | Target::Cell { cell: holder, .. }) =
        locate::once(cx, place, &mut statements)
    else {
        unreachable!("it is a plain variable")
    };
    statements.extend(cx.at(source, |cx| cx.apply(Op::AddAll, [holder, pieces])).discard());
    Some(statements)
}

/// The `a` and `b` of `place + a + b`.
fn added_to<'a>(place: &hir::Expr, mut sum: &'a hir::Expr) -> Option<Vec<&'a hir::Expr>> {
    let mut pieces = Vec::new();
    while let ExprKind::Binary(BinaryOp::Add, left, right) = &sum.kind {
        pieces.push(&**right);
        sum = left;
    }
    pieces.reverse();
    (!pieces.is_empty() && is_same_place(place, sum)).then_some(pieces)
}

fn mentions(expr: &hir::Expr, variable: &hir::Expr) -> bool {
    let mut found = false;
    expr.walk(&mut |part| found |= is_same_place(part, variable));
    found
}
