//! `&place`, and the variables that hold a `Reference`.

use super::locate::{self, Lifetime};
use crate::lpc::analyse::references::{assigns_reference, gives_reference, returns_reference};
use crate::lpc::analyse::usage::{as_local, unroll};
use crate::lpc::build::{Builder, call, expr, logic, variable};
use crate::lpc::hir::{self, Callee, ExprKind, Type};
use crate::lpc::mir::{Expr, Kind, Op, Stmt, Storage, Ty};
use crate::lpc::operators::{BinaryOp, LogicalOp};

/// The `Reference` that `source` gives. Where it gives a plain value, as the 0 of `ok ? &x : 0`,
/// that is put into a place of its own.
pub fn kept<'a>(cx: &mut Builder<'_, 'a>, source: &'a hir::Expr) -> Expr {
    let mut setup = Vec::new();
    let reference = match &source.kind {
        ExprKind::Reference(place) => cx.at(source, |cx| to(cx, place)),
        ExprKind::Assign { target, value, .. } | ExprKind::Reseat { target, value }
            if assigns_reference(source) =>
        {
            let reference = Expr::pure(Op::NewReference, [checked(cx, value, &target.ty)]);
            let reference = cx.hoist(reference, "place", &mut setup);
            let shared = Expr::pure(Op::CloneReference, [reference.clone().borrow()]);
            let shared = Expr::pure(Op::ReferenceToValue, [shared]);
            match source.kind {
                ExprKind::Reseat { .. } => setup.extend(reseat(cx, target, shared)),
                _ => setup.extend(link(cx, target, shared)),
            }
            reference
        }
        _ if !gives_reference(source) => Expr::pure(Op::NewReference, [expr::dynamic(cx, source)]),
        ExprKind::Conditional(condition, then, otherwise) => {
            Expr::choice(logic::condition(cx, condition), kept(cx, then), kept(cx, otherwise))
        }
        ExprKind::Logical(operator, left, right) => {
            let first = kept(cx, left);
            let first = cx.hoist(first, "first", &mut setup);
            let is_true = logic::truth(cx, first.clone().loaded());
            let goes_on = if *operator == LogicalOp::And { is_true } else { is_true.negated() };
            Expr::choice(goes_on, kept(cx, right), first)
        }
        ExprKind::Sequence(parts) => {
            let (last, earlier) = parts.split_last().expect("its last part gives the reference");
            setup.extend(earlier.iter().flat_map(|part| expr::effect(cx, part)));
            kept(cx, last)
        }
        ExprKind::Assert(value) | ExprKind::Check { value, .. } => {
            Expr::pure(Op::NewReference, [checked(cx, value, &source.ty)])
        }
        _ => unreachable!("no other kind of expression gives a reference"),
    };
    reference.after(setup)
}

/// The same as a `Value`, on its way into something that is declared as `ty`.
pub fn checked<'a>(cx: &mut Builder<'_, 'a>, source: &'a hir::Expr, ty: &Type) -> Expr {
    let value = Expr::pure(Op::ReferenceToValue, [kept(cx, source)]);
    if !cx.checks_types() || *ty == Type::Mixed {
        return value;
    }
    cx.apply(Op::Check, [value, Expr::helper(Kind::Type(ty.clone())).borrow()])
}

/// `&place`
pub fn to<'a>(cx: &mut Builder<'_, 'a>, place: &'a hir::Expr) -> Expr {
    let mut setup = Vec::new();
    let (base, selectors) = unroll(place);
    let root = match (holding(cx, base), &base.kind) {
        (Some(variable), _) if selectors.is_empty() && has_own_cell(cx, base) => {
            return cx.apply(Op::Seat, [variable]);
        }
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
        (None, _) if selectors.is_empty() => return returned_by(cx, base),
        (None, _) => {
            let value = Expr::pure(Op::NewReference, [expr::dynamic(cx, base)]);
            cx.hoist(value, "holder", &mut setup)
        }
    };
    let operands = locate::indices(cx, &selectors, None, &mut setup, Lifetime::Once);
    let place = locate::descend(cx, root, &selectors, operands);
    cx.apply(Op::PlaceReference, [place]).after(setup)
}

/// `&(f())`
fn returned_by<'a>(cx: &mut Builder<'_, 'a>, source: &'a hir::Expr) -> Expr {
    let name = match &source.kind {
        ExprKind::Call(Callee::Function(it) | Callee::Inherited(it) | Callee::SimulEfun(it), _) => {
            Some(&call::function_of(cx, it).name)
        }
        ExprKind::CallOther { name, .. } => match &name.kind {
            ExprKind::String(name) => Some(name),
            _ => None,
        },
        _ => None,
    };
    let request = match name {
        Some(name) => cx.apply(Op::RequestReference, [Expr::text(name)]),
        None => cx.apply(Op::RequestAnyReference, []),
    };
    let result = expr::dynamic(cx, source);
    cx.apply(Op::TakeReference, [request, result])
}

/// What a function or a closure must start with, if it may return a reference.
pub fn meet_caller(cx: &mut Builder, name: &str) -> Option<Stmt> {
    returns_reference(cx.scope.body).then(|| {
        let variable = cx.temporary("caller", Ty::Helper, Storage::Plain);
        cx.scope.caller = Some(variable);
        Stmt::Let(variable, cx.apply(Op::CallerOf, [Expr::text(name)]))
    })
}

/// The plain result for `return &x`. An inlined callback and a coroutine have no caller to ask.
pub fn result<'a>(cx: &mut Builder<'_, 'a>, source: &'a hir::Expr) -> Expr {
    let reference = kept(cx, source);
    match cx.scope.caller {
        Some(caller) => cx.apply(Op::GiveReference, [Expr::helper_variable(caller), reference]),
        None => reference.loaded(),
    }
}

/// `({ &x, 2 })`
pub fn array(items: Vec<Expr>) -> Expr {
    Expr::pure(Op::ArrayWithReferences, [Expr::list(items)])
}

/// The `({ &x })` of `a += ({ &x })`. The driver moves its links into the sum, and reads through
/// those of an array that a variable holds.
pub fn addend<'a>(
    cx: &mut Builder<'_, 'a>,
    operator: BinaryOp,
    source: &'a hir::Expr,
) -> Option<Expr> {
    let ExprKind::Array(items) = &source.kind else { return None };
    (operator == BinaryOp::Add && items.iter().any(gives_reference))
        .then(|| Expr::pure(Op::Addend, [expr::value(cx, source)]))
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

/// A global or a context variable cannot be given another `Reference`, since the code only borrows
/// it. So it keeps its own, which is linked to the place that it shares.
fn has_own_cell(cx: &Builder, variable: &hir::Expr) -> bool {
    match &variable.kind {
        ExprKind::Global(global) => {
            cx.solver.context.census(global.program).is_reseated(global.program, global.index)
        }
        _ => as_local(variable).is_some_and(|local| cx.scope.is_context(local)),
    }
}

/// A parent's plain global cannot hold a link, and gets the content of `value` instead.
pub fn fit_for(cx: &mut Builder, target: &hir::Expr, value: Expr) -> Expr {
    let is_plain = matches!(target.kind, ExprKind::Global(_)) && holding(cx, target).is_none();
    if is_plain { adopted(value).loaded() } else { value }
}

/// `target = value`, where the value is a reference.
pub fn link<'a>(cx: &mut Builder<'_, 'a>, target: &'a hir::Expr, value: Expr) -> Vec<Stmt> {
    let mut statements = Vec::new();
    let value = fit_for(cx, target, value);
    let value = evaluated_first(cx, target, value, &mut statements);
    let target = locate::once(cx, target, &mut statements);
    statements.extend(target.store(cx, value));
    statements
}

/// `&target = value`, where the value is a `Value` that may be a reference.
pub fn reseat<'a>(cx: &mut Builder<'_, 'a>, target: &'a hir::Expr, value: Expr) -> Vec<Stmt> {
    if matches!(target.kind, ExprKind::Select(..)) {
        let mut statements = Vec::new();
        let value = evaluated_first(cx, target, value, &mut statements);
        let target = locate::once(cx, target, &mut statements);
        statements.extend(target.on_place(cx, Op::PlaceReseat, |_| [value]).discard());
        return statements;
    }
    match (holding(cx, target), as_local(target)) {
        (Some(cell), _) if has_own_cell(cx, target) => {
            cx.apply(Op::Reseat, [cell, value]).discard()
        }
        (Some(variable), Some(local)) => {
            cx.timeline.rebind(cx.scope.variable(local));
            // An assignment that nothing reads would be dropped, and `referencep` could tell.
            cx.apply(Op::Rebind, [variable.borrow_mut(), value]).discard()
        }
        _ => link(cx, target, value),
    }
}

/// The `Reference` for a variable that starts as `value`.
pub fn adopted(value: Expr) -> Expr {
    match value.kind {
        Kind::Op(Op::ReferenceToValue, mut reference) => reference.remove(0),
        _ => Expr::pure(Op::NewReference, [value]),
    }
}

/// The driver evaluates the right side before it finds an item.
fn evaluated_first(
    cx: &mut Builder,
    target: &hir::Expr,
    value: Expr,
    statements: &mut Vec<Stmt>,
) -> Expr {
    if !matches!(target.kind, ExprKind::Select(..)) {
        return value;
    }
    let value = cx.hoist(value, "value", statements);
    cx.take(value)
}
