//! `map`, `filter` and `sort_array` on owned arrays, with the callback as a Rust closure.

use crate::lpc::analyse::effects::{changes_nothing, leaves_arrays_alone};
use crate::lpc::analyse::provenance::is_fresh_array;
use crate::lpc::analyse::references::gives_reference;
use crate::lpc::analyse::solver::Assumption;
use crate::lpc::analyse::usage::address;
use crate::lpc::build::builder::Exit;
use crate::lpc::build::call::{self, Argument};
use crate::lpc::build::variable::{self, Passing};
use crate::lpc::build::{Builder, array, check, closure, expr, operator, stmt};
use crate::lpc::efuns::Intrinsic;
use crate::lpc::hir::{self, Callee, ExprKind, InlineClosure, Member, Type};
use crate::lpc::mir::{Expr, Hold, Op, Reach, Root, Route, Routine, Stmt, Ty, VarId};
use crate::lpc::operators::BinaryOp;

/// The callbacks that can be inlined.
#[derive(Clone, Copy)]
enum Callback<'a> {
    Literal(&'a InlineClosure),
    Function(&'a Member),
    /// `#'<` or `#'>`
    Comparison(BinaryOp),
}

/// What a callback is called with, and what becomes of its result.
struct Calls<'a> {
    item: Ty,
    passing: Passing,
    /// Of the items that each call gets.
    names: &'static [&'static str],
    extras: &'a [hir::Expr],
    exit: Exit,
}

/// `walk(array, callback, extras...)` with the callback inlined, or else its arguments.
pub fn inline<'a>(
    cx: &mut Builder<'_, 'a>,
    walk: Intrinsic,
    sources: &'a [hir::Expr],
) -> Result<Expr, Vec<Expr>> {
    let (source, extras) = (&sources[1], &sources[2..]);
    let callback = inlinable(cx, walk, source, extras);
    let mut array = expr::value(cx, &sources[0]);
    if callback.is_some_and(|callback| can_walk_copy(cx, walk, &array, callback, sources)) {
        array = array::unshare(cx, array, &Type::Mixed);
    }
    let (array, moment) = (cx.concrete(array), cx.now());
    match callback {
        Some(callback) if array.ty.is_owned() => Ok(inlined(cx, walk, array, callback, sources)),
        _ if array.is_unknown() => Ok(array),
        _ => {
            // The callback may write to the array through one of these.
            let rest = expr::operands(cx, &sources[1..]);
            let rest: Vec<Expr> = rest.into_iter().map(|it| cx.share(it)).collect();
            Err(cx.protect(array, moment).with(rest).collect())
        }
    }
}

fn inlinable<'a>(
    cx: &Builder,
    walk: Intrinsic,
    callback: &'a hir::Expr,
    extras: &[hir::Expr],
) -> Option<Callback<'a>> {
    match &callback.kind {
        _ if !cx.solver.assumes(cx.id, Assumption::CallbackInlines(address(callback))) => None,
        ExprKind::InlineClosure(closure) if !closure.is_async => {
            let body = &closure.body;
            let is_plain = !body.has_rest && body.parameters.iter().all(|it| it.default.is_none());
            let has_links = closure.context.iter().any(|(_, value)| gives_reference(value));
            (is_plain && !has_links).then_some(Callback::Literal(closure))
        }
        ExprKind::NamedClosure(Callee::Function(member)) => {
            let is_virtual = cx.solver.context.is_virtual(cx.solver.program, member);
            (!is_virtual).then_some(Callback::Function(member))
        }
        ExprKind::OperatorClosure(symbol) if walk == Intrinsic::Sort && extras.is_empty() => {
            let mut orders = [BinaryOp::Less, BinaryOp::Greater].into_iter();
            orders.find(|order| order.symbol() == symbol).map(Callback::Comparison)
        }
        _ => None,
    }
}

/// Whether `array` is a shared one for which a copy will do, since nothing writes to it meanwhile.
fn can_walk_copy(
    cx: &Builder,
    walk: Intrinsic,
    array: &Expr,
    callback: Callback,
    sources: &[hir::Expr],
) -> bool {
    let is_declared = cx.checks_types() && cx.declarations().is_array(&sources[0]);
    let is_array = array.ty == Ty::Array || array.ty == Ty::Any && is_declared;
    let leaves_it_alone = match callback {
        // The runtime sorts packed ints faster than a callback could.
        Callback::Comparison(_) => return false,
        _ if walk == Intrinsic::Sort => true,
        Callback::Literal(closure) => leaves_arrays_alone(closure),
        Callback::Function(_) => false,
    };
    let keeps_still = leaves_it_alone && sources[2..].iter().all(changes_nothing);
    is_array && (keeps_still || is_fresh_array(&sources[0]))
}

fn inlined<'a>(
    cx: &mut Builder<'_, 'a>,
    walk: Intrinsic,
    array: Expr,
    callback: Callback<'a>,
    sources: &'a [hir::Expr],
) -> Expr {
    let array = if walk == Intrinsic::Map { array } else { cx.flatten(array) };
    let (start, first_view) = (cx.now(), cx.views.len());
    let (exit, names) = match walk {
        Intrinsic::Map => (Exit::Item(cx.solver.mapped_fact(cx.id, &sources[1])), &["item"][..]),
        Intrinsic::Filter => (Exit::Truth, &["item"][..]),
        _ => (Exit::Order, &["left", "right"][..]),
    };
    // After `destruct(this_object())`, `map` gives zeros.
    if let Exit::Item(mapped) = exit
        && cx.solver.has_tables
    {
        cx.solver.facts.widen(mapped, &Ty::owned(&Ty::Int));
    }
    let item = array.ty.item().cloned().unwrap_or_default();
    let calls =
        Calls { item, passing: Passing::items_of(&array), names, extras: &sources[2..], exit };
    let mut setup = Vec::new();
    let closure = match callback {
        Callback::Literal(closure) => literal(cx, closure, &calls, &mut setup),
        Callback::Function(member) => named(cx, &calls, &mut setup, |cx, values| {
            let arguments = values.into_iter().map(|value| Argument::of(cx, value)).collect();
            call::direct(cx, member, arguments)
        }),
        Callback::Comparison(order) => named(cx, &calls, &mut setup, |cx, mut values| {
            operator::binary(cx, order, values.remove(0), values.remove(0), cx.now())
        }),
    };
    variable::close_views(cx, first_view);
    // Where there are objects, code can tell a closure from its caller: by `previous_object()`, or
    // by destructing the object, after which the closure is not called again.
    if cx.solver.has_tables && cx.timeline.effects_since(start).reach == Reach::Anything {
        cx.solver.give_up(cx.id, Assumption::CallbackInlines(address(&sources[1])));
    }
    let mut array = cx.protect(array, start);
    if !setup.is_empty() && !array.is_trivial() {
        let mut first = Vec::new();
        let own = cx.copy(array);
        array = cx.hoist(own, "items", &mut first);
        setup.splice(..0, first);
    }
    let ty = array.ty.clone();
    let (op, array, result) = match exit {
        Exit::Item(fact) => (Op::Map, cx.lend(array, &ty), cx.fact(fact).ty),
        Exit::Truth => (Op::Filter, cx.lend(array, &ty), ty),
        _ => (Op::Sorted, cx.copy(array), ty),
    };
    cx.apply_as(op, [array, closure], result).after(setup)
}

/// Evaluates the extra arguments once. A variable can stay where it is.
fn extras<'a>(
    cx: &mut Builder<'_, 'a>,
    extras: &'a [hir::Expr],
    setup: &mut Vec<Stmt>,
) -> Vec<Expr> {
    let keep_still = extras.iter().all(changes_nothing);
    let values = extras.iter().map(|source| {
        let mut value = expr::value(cx, source);
        if !(keep_still && value.is_trivial()) {
            let shared = cx.share(value);
            return cx.hoist(shared, "extra", setup);
        }
        if let Hold::Place(Some(root)) = &mut value.hold {
            *root = Root { route: Route::Direct, ..*root };
        }
        value
    });
    values.collect()
}

fn literal<'a>(
    cx: &mut Builder<'_, 'a>,
    closure: &'a InlineClosure,
    calls: &Calls<'a>,
    setup: &mut Vec<Stmt>,
) -> Expr {
    let usages = cx.solver.usages(&closure.body);
    let mut sources = closure.context.iter().map(|(_, source)| source).chain(calls.extras);
    let keep_still = sources.all(changes_nothing);
    // A copy that nobody writes is as good as the original.
    let captured = closure.context.iter().map(|(local, source)| {
        let is_constant = keep_still && !usages[local.0].is_written;
        variable::private(cx, source).filter(|_| is_constant).ok_or_else(|| expr::value(cx, source))
    });
    let captured: Vec<Result<VarId, Expr>> = captured.collect();
    let mut later = Vec::new();
    let extras = extras(cx, calls.extras, &mut later);
    let outer = closure::enter(cx, closure, calls.exit);
    for ((local, _), captured) in closure.context.iter().zip(captured) {
        match captured {
            Ok(original) => cx.scope.bind(*local, original),
            Err(value) => setup.push(variable::declare(cx, *local, value)),
        }
    }
    setup.extend(later);
    let inlined = cx.rust_closure(|cx| literal_body(cx, calls, extras));
    cx.scope = outer;
    inlined
}

fn literal_body(cx: &mut Builder, calls: &Calls, extras: Vec<Expr>) -> Routine {
    let body = cx.scope.body;
    let mut prologue = Vec::new();
    let mut locals = body.parameters.iter().map(|it| (it.local, &body.locals[it.local.0].ty));
    let parameters = calls.names.iter().map(|name| match locals.next() {
        Some((local, declared)) => {
            variable::bind_item(cx, local, (&calls.item, declared), calls.passing, &mut prologue)
        }
        None => variable::receive(cx, name, &calls.item, calls.passing).0,
    });
    let parameters = parameters.collect();
    let mut extras = extras.into_iter();
    for (local, declared) in locals {
        let value = extras.next().unwrap_or_else(|| Expr::int(0));
        let value = check::enforce(cx, value, None, declared);
        prologue.push(variable::declare(cx, local, value));
    }
    Routine { parameters, body: stmt::routine_body(cx, prologue), ..Routine::default() }
}

/// A Rust closure that gives its items and the extra arguments to `call`.
fn named<'s, 'a>(
    cx: &mut Builder<'s, 'a>,
    calls: &Calls<'a>,
    setup: &mut Vec<Stmt>,
    call: impl FnOnce(&mut Builder<'s, 'a>, Vec<Expr>) -> Expr,
) -> Expr {
    let extras = extras(cx, calls.extras, setup);
    let outer = std::mem::replace(&mut cx.scope.exit, calls.exit);
    let inlined = cx.rust_closure(|cx| {
        let items =
            calls.names.iter().map(|it| variable::receive(cx, it, &calls.item, calls.passing));
        let (parameters, mut values): (Vec<_>, Vec<_>) = items.unzip();
        values.extend(extras);
        let result = call(cx, values);
        Routine { parameters, body: vec![stmt::leave(cx, result)], ..Routine::default() }
    });
    cx.scope.exit = outer;
    inlined
}
