//! `foreach`.

use super::borrowing;
use crate::lpc::analyse::usage::as_local;
use crate::lpc::build::place::{locate, reference};
use crate::lpc::build::variable::{self, Passing};
use crate::lpc::build::{Builder, check, cost, expr};
use crate::lpc::hir::{self, ExprKind, LoopSource, LoopVariable, Type};
use crate::lpc::mir::{Effects, Expr, Kind, Op, Pattern, Root, Stmt, Storage, Ty};

pub fn foreach<'a>(
    cx: &mut Builder<'_, 'a>,
    variables: &'a [LoopVariable],
    source: &'a LoopSource,
    body: &'a [hir::Stmt],
) -> Stmt {
    let source = match source {
        LoopSource::Range(from, to) => {
            let mut ends = expr::operands(cx, [from, to]);
            let items = Expr::range(cx.int(ends.remove(0)), cx.int(ends.remove(0)), true);
            return over_values(cx, items, variables, &Ty::Int, body);
        }
        LoopSource::Each(hir::Expr { kind: ExprKind::Reference(place), .. }) => {
            return over_references(cx, place, variables, body);
        }
        LoopSource::Each(items) if source.may_resume() && variables.len() == 1 => {
            return over_resumptions(cx, items, &variables[0], body);
        }
        LoopSource::Each(source) => expr::value(cx, source),
    };
    let source = cx.concrete(source);
    let is_native = cx.optimises() && variables.len() == 1;
    let (items, item) = match source.ty {
        Ty::Never => (source, Ty::Never),
        Ty::Owned(_) if is_native => return over_slice(cx, source, &variables[0], body),
        Ty::Int if is_native => (cx.apply(Op::Count, [source]), Ty::Int),
        Ty::Str if is_native => (Expr::pure(Op::Codes, [cx.take(source)]), Ty::Int),
        Ty::Array | Ty::Any if is_native && borrowing::pays(cx, &variables[0], body) => {
            return borrowing::over_borrowed(cx, source, &variables[0], body);
        }
        Ty::Array if is_native => (Expr::pure(Op::Iter, [source]), Ty::Any),
        _ => {
            let source = if source.ty == Ty::Mapping { source } else { cx.as_dynamic(source) };
            let op = if variables.len() == 1 { Op::Each } else { Op::EachRow };
            (cx.apply(op, [source]), Ty::Any)
        }
    };
    over_values(cx, items, variables, &item, body)
}

/// A loop over an iterator that owns its items.
fn over_values<'a>(
    cx: &mut Builder<'_, 'a>,
    items: Expr,
    variables: &'a [LoopVariable],
    item: &Ty,
    statements: &'a [hir::Stmt],
) -> Stmt {
    let mut body = Vec::new();
    let patterns = variables.iter().map(|it| bind(cx, it, item, Passing::Value, &mut body));
    let pattern = match <[Pattern; 1]>::try_from(patterns.collect::<Vec<_>>()) {
        Ok([only]) => only,
        Err(several) => Pattern::List(several),
    };
    body.extend(cost::round(cx, statements));
    Stmt::For { pattern, items, body }
}

/// A loop over what may be a coroutine, which can do anything before each round, or fail.
fn over_resumptions<'a>(
    cx: &mut Builder<'_, 'a>,
    source: &'a hir::Expr,
    variable: &'a LoopVariable,
    statements: &'a [hir::Stmt],
) -> Stmt {
    let source = expr::value(cx, source);
    let source = cx.as_dynamic(source);
    let items = cx.apply(Op::EachResuming, [source]);
    let round = cx.temporary("round", Ty::Helper, Storage::Plain);
    let item = cx.perform(Expr::new(Kind::Variable(round), Ty::Any), Effects::ANY, Some(cx.span));
    let mut rest = Vec::new();
    let Pattern::Bind(first) = bind(cx, variable, &Ty::Any, Passing::Value, &mut rest) else {
        unreachable!("a dynamic value that is passed by value has a plain name")
    };
    rest.extend(cost::round(cx, statements));
    let body = [Stmt::Let(first, item)].into_iter().chain(rest).collect();
    Stmt::For { pattern: Pattern::Bind(round), items, body }
}

fn over_slice<'a>(
    cx: &mut Builder<'_, 'a>,
    array: Expr,
    variable: &'a LoopVariable,
    statements: &'a [hir::Stmt],
) -> Stmt {
    let (start, first_view) = (cx.now(), cx.views.len());
    let item = array.ty.item().cloned().unwrap_or_default();
    let mut body = Vec::new();
    let pattern = bind(cx, variable, &item, Passing::items_of(&array), &mut body);
    body.extend(cost::round(cx, statements));
    variable::close_views(cx, first_view);
    let array = cx.protect(array, start);
    let items = match array.root().map(|root: Root| cx.variable(root.variable).storage) {
        // A mutable slice would be moved into the loop.
        Some(Storage::BorrowedMut) => Expr::pure(Op::Iter, [array]),
        _ => {
            let ty = array.ty.clone();
            cx.lend(array, &ty)
        }
    };
    Stmt::For { pattern, items, body }
}

/// The pattern for one of the loop's variables. What else it takes goes to `prologue`.
pub fn bind<'a>(
    cx: &mut Builder<'_, 'a>,
    variable: &'a LoopVariable,
    item: &Ty,
    passing: Passing,
    prologue: &mut Vec<Stmt>,
) -> Pattern {
    // The checker has put a statement into the body for other types than `int`.
    let checked = |ty: &Type| if *ty == Type::Int { Type::Int } else { Type::Mixed };
    let target = match variable {
        LoopVariable::New(local) => {
            let declared = checked(cx.scope.declared(*local));
            return variable::bind_item(cx, *local, (item, &declared), passing, prologue);
        }
        LoopVariable::Existing(target) => target,
    };
    let (pattern, item) = variable::receive(cx, "item", item, passing);
    let item = check::enforce(cx, item, None, &checked(&target.ty));
    if as_local(target).is_some() && reference::holding(cx, target).is_some() {
        // The loop cuts the variable off from what it refers to.
        let item = cx.dynamic(item);
        prologue.extend(reference::reseat(cx, target, item));
    } else {
        let target = locate::once(cx, target, prologue);
        prologue.extend(target.store(cx, item));
    }
    pattern
}

/// `foreach (x : &items)`
fn over_references<'a>(
    cx: &mut Builder<'_, 'a>,
    place: &'a hir::Expr,
    variables: &'a [LoopVariable],
    statements: &'a [hir::Stmt],
) -> Stmt {
    let place = Expr::pure(Op::Place, [reference::to(cx, place)]);
    let items = cx.apply(Op::EachReference, [place]);
    let mut body = Vec::new();
    let patterns = variables.iter().map(|variable| match variable {
        LoopVariable::New(local) => cx.introduce(*local, Ty::Any, Storage::Reference),
        LoopVariable::Existing(target) => {
            let item = cx.temporary("item", Ty::Any, Storage::Reference);
            let link = Expr::pure(Op::ReferenceToValue, [Expr::helper_variable(item)]);
            body.extend(reference::reseat(cx, target, link));
            item
        }
    });
    let pattern = Pattern::List(patterns.map(Pattern::Bind).collect());
    body.extend(cost::round(cx, statements));
    Stmt::For { pattern, items, body }
}
