//! The routines at the top: functions, the thunks that call them by name, and the initialiser.

use foldhash::HashSet;

use super::efun::only_computes;
use super::variable::{initial_value, into_deque};
use super::{Exit, Typer};
use crate::lpc::analyse::ancestry;
use crate::lpc::analyse::facts::Need;
use crate::lpc::analyse::signature::Parameter;
use crate::lpc::analyse::ty::Ty;
use crate::lpc::analyse::typed::{Expr, Kind, Pattern, Routine, Stmt, Storage, Tier, VarId};
use crate::lpc::efuns;
use crate::lpc::hir::{self, Callee, ExprKind, Member, StmtKind};

impl<'a> Typer<'_, 'a> {
    pub(super) fn function(&mut self, index: usize, tier: Tier) -> Routine {
        let function = &self.solver.program.functions[index];
        let parameters = self.solver.parameters(self.id, self.id);
        let declarations = &function.body.parameters;
        let variables: Vec<VarId> = (parameters.iter().zip(declarations))
            .map(|(Parameter { ty, storage }, it)| self.introduce(it.local, ty.clone(), *storage))
            .collect();
        let mut prologue = Vec::new();
        if self.solver.is_recursive[index] {
            let frame = self.attempt(Expr::runtime("enter", [], Ty::Helper));
            prologue
                .push(Stmt::Let(self.new_variable("_frame", Ty::Helper, Storage::Plain), frame));
        }
        for (position, (&variable, declaration)) in variables.iter().zip(declarations).enumerate() {
            let treatment = self.scope.info.treatments[declaration.local.0];
            let takes_reference =
                self.solver.context.takes_reference(function, position, treatment, tier);
            prologue.extend(self.take_over(variable, declaration, takes_reference));
        }
        let body = if function.is_defined {
            self.routine_body(prologue)
        } else {
            let name = Expr::text(&function.name);
            let result = self.fact(self.solver.entries[self.id.0].result).ty;
            vec![Stmt::Return(self.attempt(Expr::runtime("call_prototype", [name], result)))]
        };
        let id = self.solver.entries[self.id.0].result;
        self.solver.facts.update(id, |fact| {
            fact.is_fallible |= self.is_fallible;
            fact.takes_this |= self.takes_this;
            fact.meddles |= self.meddles;
        });
        let result = self.solver.facts.peek(id).clone();
        Routine {
            parameters: variables.into_iter().map(Pattern::Bind).collect(),
            result: result.ty,
            is_fallible: result.is_fallible,
            takes_this: result.takes_this,
            escapes: false,
            body,
        }
    }

    /// Moves a parameter into a local of another kind, if the body needs that.
    fn take_over(
        &mut self,
        variable: VarId,
        parameter: &'a hir::Parameter,
        takes_reference: bool,
    ) -> Option<Stmt> {
        let given = Expr::new(Kind::Variable(variable), self.variables[variable.0].ty.clone());
        if let Some(default) = &parameter.default {
            return Some(self.declare_optional(parameter.local, given, default, takes_reference));
        }
        let fact = self.local_fact(parameter.local);
        (given.ty.is_owned() && self.fact(fact).need == Need::Shrink).then(|| {
            let deque = self.introduce(parameter.local, given.ty.clone(), Storage::Deque);
            Stmt::Let(deque, into_deque(given))
        })
    }

    /// Declares a parameter from an `Option<Value>`.
    pub(super) fn declare_optional(
        &mut self,
        local: hir::LocalId,
        given: Expr,
        default: &'a hir::Expr,
        takes_reference: bool,
    ) -> Stmt {
        let default = Box::new(self.dynamic_of(default));
        let value = Expr::new(Kind::OrElse(Box::new(given), default), Ty::Any);
        if takes_reference {
            let reference = Expr::runtime("Reference::from_argument", [value.borrow()], Ty::Helper);
            return self.declare_reference(local, reference);
        }
        let value = self.enforce(value, None, &self.scope.body.locals[local.0].ty);
        self.declare(local, value)
    }

    pub(super) fn own_member(&self, index: usize) -> Member {
        Member { via: Vec::new(), program: self.solver.program.id, index }
    }

    /// The variable for a `&[Value]`, and its pattern.
    pub(super) fn list_parameter(&mut self) -> (Pattern, Expr) {
        let list = self.new_variable("args", Ty::Helper, Storage::Plain);
        (Pattern::Bind(list), Expr::helper(Kind::Variable(list)))
    }

    pub(super) fn thunk(&mut self, index: usize) -> Routine {
        let (pattern, list) = self.list_parameter();
        let result = self.call_with_list(&self.own_member(index), &list);
        let body = vec![Stmt::Return(self.dynamic(result))];
        let takes_this = self.solver.has_object;
        Routine {
            parameters: vec![pattern],
            result: Ty::Any,
            is_fallible: true,
            takes_this,
            escapes: false,
            body,
        }
    }

    /// Calls `main` with the arguments of the process.
    pub(super) fn start(&mut self, index: usize) -> Routine {
        let takes_arguments = !self.scope.body.parameters.is_empty();
        let given = takes_arguments
            .then(|| self.argument(Expr::runtime("script_arguments", [], Ty::Array)));
        let status = self.call_directly(&self.own_member(index), Vec::from_iter(given));
        let status =
            if matches!(status.ty, Ty::Unit | Ty::Int) { status } else { self.dynamic(status) };
        let result = status.ty.clone();
        Routine {
            result,
            is_fallible: true,
            body: vec![Stmt::Return(status)],
            ..Routine::default()
        }
    }

    pub(super) fn initialiser(&mut self) -> Routine {
        let program = self.solver.program;
        // A parent's initialiser runs earlier, and may call one of our functions.
        let library = self.solver.context.library;
        let mut parents = ancestry(library, program.id).into_iter().filter(|id| *id != program.id);
        let is_set_first =
            match parents.any(|id| library[id].initialiser.statements.iter().any(runs_code)) {
                true => HashSet::default(),
                false => set_before_any_read(&program.initialiser.statements),
            };
        let mut prologue = Vec::new();
        for (index, global) in program.globals.iter().enumerate() {
            if is_set_first.contains(&index) {
                continue;
            }
            let initial = initial_value(&global.ty);
            let (cell, fact, storage) = self.global_cell(&self.own_member(index));
            self.solver.facts.widen(fact, &initial.ty);
            if initial.ty == Ty::Float && cell.ty != Ty::Float {
                let set = cell.method("set", [self.dynamic(initial)], Ty::Unit);
                prologue.extend(
                    if storage == Storage::Reference { self.attempt(set) } else { set }.discard(),
                );
            }
        }
        self.scope.exit = Exit::Nothing;
        let body = self.routine_body(prologue);
        Routine {
            result: Ty::Unit,
            is_fallible: true,
            takes_this: true,
            body,
            ..Routine::default()
        }
    }
}

/// The globals whose initialiser runs before any code can have seen their 0.
fn set_before_any_read(initialiser: &[hir::Stmt]) -> HashSet<usize> {
    let (mut set, mut read) = (HashSet::default(), HashSet::default());
    let own_global = |expr: &hir::Expr| match &expr.kind {
        ExprKind::Global(global) if global.via.is_empty() => Some(global.index),
        _ => None,
    };
    for statement in initialiser.iter().take_while(|statement| !runs_code(statement)) {
        if let StmtKind::Expr(assignment) = &statement.kind
            && let ExprKind::Assign { target, value, .. } = &assignment.kind
        {
            value.walk(&mut |expr| read.extend(own_global(expr)));
            set.extend(own_global(target).filter(|global| !read.contains(global)));
        }
    }
    set
}

/// Whether a statement may call a function of the script's.
fn runs_code(statement: &hir::Stmt) -> bool {
    let mut runs_code = false;
    hir::walk(std::slice::from_ref(statement), &mut |expr| {
        runs_code |= match &expr.kind {
            ExprKind::Call(Callee::Efun(name), _) => !efuns::find(name).is_some_and(only_computes),
            ExprKind::Call(..) | ExprKind::CallOther { .. } => true,
            _ => false,
        };
    });
    runs_code
}
