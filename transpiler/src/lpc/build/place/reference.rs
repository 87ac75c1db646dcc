//! `&place`, and the variables that hold a `Reference`.

use super::locate::{self, Lifetime};
use crate::lpc::analyse::usage::unroll;
use crate::lpc::build::{Builder, expr, variable};
use crate::lpc::hir::{self, ExprKind};
use crate::lpc::mir::{Expr, Op, Stmt, Storage};

/// `&place`
pub fn to<'a>(cx: &mut Builder<'_, 'a>, place: &'a hir::Expr) -> Expr {
    let mut setup = Vec::new();
    let (base, selectors) = unroll(place);
    let root = match (holding(cx, base), &base.kind) {
        // `referencep` counts the holders, so this clone must never become a move.
        (Some(variable), _) if selectors.is_empty() => {
            return Expr::pure(Op::CloneReference, [variable.borrow()]);
        }
        (Some(variable), _) => variable,
        // A parent's code does not know that its heir takes `&global`, and keeps it in a plain cell.
        (None, ExprKind::Global(global)) => {
            let name = &cx.solver.context.library[global.program].globals[global.index].name;
            let link = variable::link_of(cx, global);
            let reference = cx.apply(Op::VariableReference, [link, Expr::text(name)]);
            if selectors.is_empty() {
                return reference;
            }
            cx.hoist(reference, "holder", &mut setup)
        }
        (None, _) => {
            let value = Expr::pure(Op::NewReference, [expr::dynamic(cx, base)]);
            cx.hoist(value, "holder", &mut setup)
        }
    };
    let operands = locate::indices(cx, &selectors, None, &mut setup, Lifetime::Once);
    let place = locate::descend(cx, root, &selectors, operands);
    cx.apply(Op::PlaceReference, [place]).after(setup)
}

/// The `Reference` that holds a variable, if one does.
pub fn holding(cx: &mut Builder, variable: &hir::Expr) -> Option<Expr> {
    match &variable.kind {
        ExprKind::Local(local) => {
            let variable = cx.scope.variable(*local);
            let is_reference = cx.variable(variable).storage == Storage::Reference;
            is_reference.then(|| Expr::helper_variable(variable))
        }
        ExprKind::Global(global) => {
            let global = variable::global_cell(cx, global);
            (global.storage == Storage::Reference).then_some(global.cell)
        }
        _ => None,
    }
}

/// Makes a local another name for `reference`. A global gets its value.
pub fn alias<'a>(cx: &mut Builder<'_, 'a>, variable: &'a hir::Expr, reference: Expr) -> Vec<Stmt> {
    if let (ExprKind::Local(_), Some(local)) = (&variable.kind, holding(cx, variable)) {
        return vec![local.assign(reference)];
    }
    let mut statements = Vec::new();
    let target = locate::once(cx, variable, &mut statements);
    statements.extend(target.store(cx, reference.loaded()));
    statements
}
