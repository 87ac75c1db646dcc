//! Closures as values, and `catch`.

use super::builder::{Exit, Scope};
use super::expr::{self, boxed};
use super::place::reference;
use super::{Builder, arguments, call, check, entry, stmt, variable};
use crate::lpc::analyse::references::gives_reference;
use crate::lpc::analyse::solver::Job;
use crate::lpc::analyse::usage::{as_local, is_rest};
use crate::lpc::hir::{self, Callee, InlineClosure, LocalId, Member, Type};
use crate::lpc::mir::{Expr, Kind, Op, Routine, Stmt, Storage, Ty};
use crate::lpc::operators::Report;

/// Makes the locals of `closure` the visible ones, and returns those that were.
pub fn enter<'a>(cx: &mut Builder<'_, 'a>, closure: &'a InlineClosure, exit: Exit) -> Scope<'a> {
    let context: Vec<LocalId> = closure.context.iter().map(|(local, _)| *local).collect();
    let scope = Scope::new(cx.solver, &closure.body, &context, exit);
    std::mem::replace(&mut cx.scope, scope)
}

/// `(: ... :)` or `function (...) { ... }`
pub fn literal<'a>(cx: &mut Builder<'_, 'a>, closure: &'a InlineClosure) -> Expr {
    let (setup, outer) = capture_context(cx, closure);
    let outer_takes_this = std::mem::take(&mut cx.takes_this);
    let body = cx.rust_closure(|cx| {
        let (pattern, list) = arguments::parameter(cx);
        let mut prologue = Vec::from_iter(reference::meet_caller(cx, ""));
        prologue.extend(unpack(cx, &list));
        Routine {
            parameters: vec![pattern],
            result: Ty::Any,
            body: stmt::routine_body(cx, prologue),
            takes_this: cx.takes_this,
            escapes: true,
            ..Routine::default()
        }
    });
    cx.scope = outer;
    let made = match cx.takes_this {
        true => boxed(Op::BoundClosure, [cx.link(), body]),
        false => boxed(Op::NewClosure, [body]),
    };
    cx.takes_this |= outer_takes_this;
    made.after(setup)
}

/// Evaluates the context of `closure` and enters it. Gives the declarations, and the scope that was left.
pub fn capture_context<'a>(
    cx: &mut Builder<'_, 'a>,
    closure: &'a InlineClosure,
) -> (Vec<Stmt>, Scope<'a>) {
    let captured = closure.context.iter().map(|(_, source)| {
        let value = expr::value(cx, source);
        let value = cx.share(value);
        cx.take(value)
    });
    let captured: Vec<Expr> = captured.collect();
    let outer = enter(cx, closure, Exit::Dynamic);
    let context = closure.context.iter().zip(captured);
    let setup =
        context.map(|((local, source), value)| capture(cx, *local, source, value)).collect();
    (setup, outer)
}

/// Declares a closure's own copy of a value, which lives on between calls.
fn capture(cx: &mut Builder, local: LocalId, source: &hir::Expr, value: Expr) -> Stmt {
    let declared = cx.scope.declared(local);
    let is_link = gives_reference(source);
    let is_copy = as_local(source).is_some() && *declared != Type::Int;
    let value = if is_copy || is_link { value } else { check::enforce(cx, value, None, declared) };
    let usage = cx.scope.usage(local);
    if usage.is_referenced || is_link {
        let own = Expr::pure(Op::NewReseatable, [cx.dynamic(value)]);
        return variable::declare_reference(cx, local, own);
    }
    let fact = cx.local_fact(local);
    let ty = cx.widened(fact, &value.ty).ty;
    let value = cx.convert(value, &ty);
    if usage.is_written {
        Stmt::Let(cx.introduce(local, ty, Storage::Cell), Expr::pure(Op::NewCell, [value]))
    } else {
        Stmt::Let(cx.introduce(local, ty, Storage::Plain), value)
    }
}

/// Declares a closure's parameters from its list of arguments.
fn unpack(cx: &mut Builder, list: &Expr) -> Vec<Stmt> {
    let body = cx.scope.body;
    let may_get_references = cx.declarations().census.passes_references_blindly;
    let parameters = body.parameters.iter().enumerate().map(|(position, parameter)| {
        let (local, usage) = (parameter.local, cx.scope.usage(parameter.local));
        let takes_reference = usage.is_referenced || usage.is_written && may_get_references;
        let given = |storage| arguments::at(list, body, position, storage);
        if let Some(default) = &parameter.default {
            let given = given(Storage::Optional);
            return entry::declare_optional(cx, local, given, default, takes_reference);
        }
        if takes_reference && !is_rest(body, position) {
            return variable::declare_reference(cx, local, given(Storage::Reference));
        }
        let mut value = given(Storage::Plain);
        if cx.checks_types() {
            value = arguments::check(cx, value, cx.scope.declared(local));
        }
        variable::declare(cx, local, value)
    });
    parameters.collect()
}

/// `#'name`
pub fn named(cx: &mut Builder, callee: &Callee) -> Expr {
    let member = match callee {
        Callee::Efun(name) => return boxed(Op::EfunClosure, [Expr::text(name)]),
        Callee::Function(member) | Callee::Inherited(member) | Callee::SimulEfun(member) => member,
    };
    let function = call::function_of(cx, member);
    let name = Expr::name(&function.name);
    match callee {
        Callee::SimulEfun(_) => {
            boxed(Op::SimulEfunClosure, [Expr::helper(Kind::SimulEfuns).borrow(), name])
        }
        Callee::Inherited(_) => boxed(Op::InheritedClosure, [variable::link_of(cx, member), name]),
        _ if cx.solver.has_object => {
            if member.via.is_empty() && function.is_defined {
                cx.callees.push(cx.solver.request(Job::Thunk(member.index)));
            }
            boxed(Op::FunctionClosure, [cx.link(), name])
        }
        _ => {
            let thunk = cx.rust_closure(|cx| entry::thunk(cx, member.index));
            boxed(Op::NamedClosure, [Expr::text(&function.name), thunk])
        }
    }
}

pub fn of_variable(cx: &mut Builder, global: &Member) -> Expr {
    let name = &cx.solver.context.library[global.program].globals[global.index].name;
    boxed(Op::VariableClosure, [variable::link_of(cx, global), Expr::text(name)])
}

pub fn catch<'a>(
    cx: &mut Builder<'_, 'a>,
    body: &'a hir::Expr,
    modifiers: &'a [hir::Expr],
    report: Report,
) -> Expr {
    let setup = modifiers.iter().flat_map(|modifier| expr::effect(cx, modifier)).collect();
    let attempt = cx.rust_closure(|cx| {
        let mut body = expr::effect(cx, body);
        body.push(Stmt::Return(Expr::unit()));
        Routine { result: Ty::Unit, body, ..Routine::default() }
    });
    if cx.solver.context.options.game.is_none() {
        return cx.apply(Op::Catch, [attempt]).after(setup);
    }
    let report = match report {
        Report::Nothing => Op::ReportNothing,
        Report::Log => Op::ReportToLog,
        Report::Publish => Op::ReportToMaster,
    };
    cx.apply(Op::CatchReporting, [Expr::pure(report, []), attempt]).after(setup)
}
