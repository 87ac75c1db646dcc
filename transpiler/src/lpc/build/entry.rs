//! The routines at the top: functions, the thunks that call them by name, and the initialiser.

use foldhash::HashSet;

use super::builder::{Exit, Moment};
use super::call::{self, Argument, own_member};
use super::place::reference;
use super::{Builder, arguments, array, check, expr, stmt, variable};
use crate::lpc::analyse::census::ancestry;
use crate::lpc::analyse::effects;
use crate::lpc::analyse::facts::{Access, Summary};
use crate::lpc::analyse::signature::Parameter;
use crate::lpc::hir::{self, ExprKind, StmtKind};
use crate::lpc::mir::{
    Effects, Expr, Kind, Op, Pattern, Reach, Routine, Stmt, Storage, Tier, Ty, VarId,
};

pub fn function(cx: &mut Builder, index: usize, tier: Tier) -> Routine {
    let (context, program) = (cx.solver.context, cx.solver.program);
    let function = &program.functions[index];
    let declarations = &function.body.parameters;
    let variables: Vec<VarId> = (cx.solver.parameters(cx.id, cx.id).into_iter().zip(declarations))
        .map(|(Parameter { ty, storage }, it)| cx.introduce(it.local, ty, storage))
        .collect();
    let mut prologue = Vec::from_iter(reference::meet_caller(cx, &function.name));
    if cx.solver.is_recursive[index] {
        let frame = cx.apply(Op::Enter, []);
        prologue.push(Stmt::Let(cx.temporary("frame", Ty::Helper, Storage::Guard), frame));
    }
    for (position, (&variable, declaration)) in variables.iter().zip(declarations).enumerate() {
        let usage = cx.scope.usage(declaration.local);
        let takes_reference = context.takes_reference(program, function, position, usage, tier);
        prologue.extend(take_over(cx, variable, declaration, takes_reference));
    }
    let result = cx.solver.entries[cx.id.0].result;
    let body = if function.is_defined {
        stmt::routine_body(cx, prologue)
    } else {
        let ty = cx.fact(result).ty;
        vec![Stmt::Return(cx.apply_as(Op::CallPrototype, [Expr::text(&function.name)], ty))]
    };
    let reach = cx.timeline.effects_since(Moment::default()).reach;
    let effects = Effects { may_fail: cx.is_fallible, reach };
    let summary = cx.solver.facts.summarise(cx.id, Summary { effects, takes_this: cx.takes_this });
    Routine {
        parameters: variables.into_iter().map(Pattern::Bind).collect(),
        result: cx.solver.facts.peek(result).ty.clone(),
        is_fallible: summary.effects.may_fail,
        takes_this: summary.takes_this,
        escapes: false,
        is_async: false,
        body,
    }
}

/// Moves a parameter into a local of another kind, if the body needs that.
fn take_over<'a>(
    cx: &mut Builder<'_, 'a>,
    variable: VarId,
    parameter: &'a hir::Parameter,
    takes_reference: bool,
) -> Option<Stmt> {
    let given = Expr::new(Kind::Variable(variable), cx.variable(variable).ty.clone());
    if let Some(default) = &parameter.default {
        return Some(declare_optional(cx, parameter.local, given, default, takes_reference));
    }
    let fact = cx.local_fact(parameter.local);
    (given.ty.is_owned() && cx.fact(fact).access == Access::Shrink).then(|| {
        let deque = cx.introduce(parameter.local, given.ty.clone(), Storage::Deque);
        Stmt::Let(deque, array::into_deque(given))
    })
}

/// Declares a parameter from an `Option<Value>`.
pub fn declare_optional<'a>(
    cx: &mut Builder<'_, 'a>,
    local: hir::LocalId,
    given: Expr,
    default: &'a hir::Expr,
    takes_reference: bool,
) -> Stmt {
    let default = Box::new(expr::dynamic(cx, default));
    let value = Expr::new(Kind::OrElse(Box::new(given), default), Ty::Any);
    if takes_reference {
        let reference = Expr::pure(Op::ReferenceFromArgument, [value.borrow()]);
        return variable::declare_reference(cx, local, reference);
    }
    let value = check::enforce(cx, value, None, cx.scope.declared(local));
    variable::declare(cx, local, value)
}

pub fn thunk(cx: &mut Builder, index: usize) -> Routine {
    let (pattern, list) = arguments::parameter(cx);
    let result = call::with_list(cx, &own_member(cx, index), &list);
    Routine {
        parameters: vec![pattern],
        result: Ty::Any,
        is_fallible: true,
        takes_this: cx.solver.has_object,
        escapes: false,
        is_async: false,
        body: vec![Stmt::Return(cx.dynamic(result))],
    }
}

/// Calls `main` with the arguments of the process.
pub fn start(cx: &mut Builder, index: usize) -> Routine {
    let takes_arguments = !cx.scope.body.parameters.is_empty();
    let given = takes_arguments.then(|| Argument::of(cx, Expr::pure(Op::ScriptArguments, [])));
    let status = call::direct(cx, &own_member(cx, index), Vec::from_iter(given));
    let status = if matches!(status.ty, Ty::Unit | Ty::Int) { status } else { cx.dynamic(status) };
    let result = status.ty.clone();
    Routine { result, is_fallible: true, body: vec![Stmt::Return(status)], ..Routine::default() }
}

pub fn initialiser(cx: &mut Builder) -> Routine {
    let (library, program) = (cx.solver.context.library, cx.solver.program);
    // A parent's initialiser runs earlier, and may call one of our functions.
    let mut parents = ancestry(library, program.id).into_iter().filter(|id| *id != program.id);
    let is_set_first = match parents.any(|id| runs_script(&library[id].initialiser.statements)) {
        true => HashSet::default(),
        false => set_before_any_read(&program.initialiser.statements),
    };
    let mut prologue = Vec::new();
    for (index, source) in program.globals.iter().enumerate() {
        if is_set_first.contains(&index) {
            continue;
        }
        let initial = variable::initial_value(&source.ty);
        let global = variable::global_cell(cx, &own_member(cx, index));
        cx.solver.facts.widen(global.fact, &initial.ty);
        if initial.ty == Ty::Float && global.cell.ty != Ty::Float {
            let op = if global.storage == Storage::Reference { Op::PlaceStore } else { Op::Store };
            let initial = cx.dynamic(initial);
            prologue.push(Stmt::Expr(cx.apply(op, [global.cell, initial])));
        }
    }
    cx.scope.exit = Exit::Nothing;
    let body = stmt::routine_body(cx, prologue);
    Routine { result: Ty::Unit, is_fallible: true, takes_this: true, body, ..Routine::default() }
}

/// The globals whose initialiser runs before any code can have seen their 0.
fn set_before_any_read(initialiser: &[hir::Stmt]) -> HashSet<usize> {
    let (mut set, mut read) = (HashSet::default(), HashSet::default());
    let own_global = |expr: &hir::Expr| match &expr.kind {
        ExprKind::Global(global) if global.via.is_empty() => Some(global.index),
        _ => None,
    };
    for statement in initialiser.iter().take_while(|it| !runs_script(std::slice::from_ref(it))) {
        if let StmtKind::Expr(assignment) = &statement.kind
            && let ExprKind::Assign { target, value, .. } = &assignment.kind
        {
            value.walk(&mut |expr| read.extend(own_global(expr)));
            set.extend(own_global(target).filter(|global| !read.contains(global)));
        }
    }
    set
}

fn runs_script(statements: &[hir::Stmt]) -> bool {
    effects::of_statements(statements) == Reach::Anything
}
