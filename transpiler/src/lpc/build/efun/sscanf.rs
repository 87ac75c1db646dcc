//! `sscanf`: the runtime finds the values, and generated code assigns them.

use crate::lpc::build::place::locate;
use crate::lpc::build::{Builder, check, expr, variable};
use crate::lpc::hir::{self, ExprKind, Type};
use crate::lpc::mir::{Expr, Kind, Op, Stmt, Storage, Ty};

pub fn sscanf<'a>(
    cx: &mut Builder<'_, 'a>,
    text: &'a hir::Expr,
    format: &'a hir::Expr,
    places: &'a [hir::Expr],
) -> Expr {
    let places =
        places.iter().map(|it| if let ExprKind::Reference(place) = &it.kind { place } else { it });
    let places: Vec<&hir::Expr> = places.collect();
    // The `*` of `"%*s"` takes a width from the next target.
    let reads_targets = !matches!(&format.kind, ExprKind::String(format) if !format.contains('*'));
    let [text, format] = [text, format].map(|source| expr::dynamic(cx, source).borrow());
    let (op, third) = if reads_targets {
        let current = places.iter().map(|place| current_value(cx, place));
        (Op::ScanWithWidths, Expr::list(current.collect()).borrow())
    } else {
        (Op::Scan, Expr::count(places.len()))
    };
    let scan = cx.apply(op, [text, format, third]);
    let scanned = cx.temporary("scanned", Ty::Helper, Storage::Plain);
    let mut setup = vec![Stmt::Let(scanned, scan)];
    let scanned = Expr::helper_variable(scanned);
    // All targets are found before any is assigned: `sscanf(s, "%d %d", i, a[i])`.
    let targets: Vec<_> = places.iter().map(|it| locate::lasting(cx, it, &mut setup)).collect();
    for (position, (place, target)) in places.into_iter().zip(targets).enumerate() {
        let variable = cx.temporary("found", Ty::Any, Storage::Plain);
        let mut found = Expr::new(Kind::Variable(variable), Ty::Any);
        if place.ty == Type::Int {
            found = check::enforce(cx, found, None, &place.ty);
        }
        let taken = cx.apply(Op::TakeScanned, [scanned.clone(), Expr::count(position)]);
        let assign = Kind::IfSome(variable, Box::new(taken), target.store(cx, found));
        setup.push(Stmt::Expr(Expr::new(assign, Ty::Unit)));
    }
    Expr::pure(Op::ScannedCount, [scanned]).after(setup)
}

fn current_value<'a>(cx: &mut Builder<'_, 'a>, place: &'a hir::Expr) -> Expr {
    match place.kind {
        ExprKind::Local(local) => {
            let value = variable::read(cx, local);
            cx.dynamic(value)
        }
        ExprKind::Global(_) => expr::dynamic(cx, place),
        _ => Expr::pure(Op::Zero, []),
    }
}
