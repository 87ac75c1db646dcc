//! Closures as values, and `catch`.

use super::{Exit, Scope, Typer};
use crate::lpc::analyse::solver::Job;
use crate::lpc::analyse::ty::Ty;
use crate::lpc::analyse::typed::{Expr, Kind, Routine, Stmt, Storage};
use crate::lpc::hir::{self, Callee, InlineClosure, LocalId, Member};

impl<'a> Typer<'_, 'a> {
    /// Types a Rust closure, whose errors are its own.
    pub(super) fn nested(&mut self, build: impl FnOnce(&mut Self) -> Routine) -> Expr {
        let is_fallible = self.is_fallible;
        let routine = Routine { is_fallible: true, ..build(self) };
        self.is_fallible = is_fallible;
        Expr::helper(Kind::Closure(Box::new(routine)))
    }

    /// Makes the locals of `closure` the visible ones, and returns those that were.
    pub(super) fn enter_closure(&mut self, closure: &'a InlineClosure, exit: Exit) -> Scope<'a> {
        let context: Vec<LocalId> = closure.context.iter().map(|(local, _)| *local).collect();
        let scope = Scope::new(self.solver, &closure.body, &context, exit);
        std::mem::replace(&mut self.scope, scope)
    }

    pub(super) fn inline_closure(&mut self, closure: &'a InlineClosure) -> Expr {
        let captured = closure.context.iter().map(|(_, source)| {
            let value = self.expr(source);
            let value = self.share(value);
            self.take(value)
        });
        let captured: Vec<Expr> = captured.collect();
        let outer = self.enter_closure(closure, Exit::Dynamic);
        let context = closure.context.iter().zip(captured);
        let setup =
            context.map(|((local, source), value)| self.capture(*local, source, value)).collect();

        let outer_takes_this = std::mem::take(&mut self.takes_this);
        let body = self.nested(|typer| {
            let (pattern, list) = typer.list_parameter();
            let prologue = typer.unpack(&list);
            let body = typer.routine_body(prologue);
            let takes_this = typer.takes_this;
            Routine {
                parameters: vec![pattern],
                result: Ty::Any,
                takes_this,
                escapes: true,
                body,
                ..Routine::default()
            }
        });
        self.scope = outer;
        let made = if self.takes_this {
            self.link().method("closure", [body], Ty::Helper)
        } else {
            Expr::runtime("Closure::new", [body], Ty::Helper)
        };
        self.takes_this |= outer_takes_this;
        boxed(made).after(setup)
    }

    /// Declares a closure's own copy of a value, which lives on between calls.
    fn capture(&mut self, local: LocalId, source: &hir::Expr, value: Expr) -> Stmt {
        let declared = &self.scope.body.locals[local.0].ty;
        let is_copy = matches!(source.kind, hir::ExprKind::Local(_)) && *declared != hir::Type::Int;
        let value = if is_copy { value } else { self.enforce(value, None, declared) };
        let treatment = self.scope.info.treatments[local.0];
        if treatment.is_referenced {
            return self.declare(local, value);
        }
        let fact = self.local_fact(local);
        self.solver.facts.widen(fact, &value.ty);
        let ty = self.fact(fact).ty;
        let value = self.convert(value, &ty);
        if treatment.is_written {
            let cell = Expr::runtime("Var::new", [value], Ty::Helper);
            Stmt::Let(self.introduce(local, ty, Storage::Cell), cell)
        } else {
            Stmt::Let(self.introduce(local, ty, Storage::Plain), value)
        }
    }

    /// Declares a closure's parameters from its list of arguments.
    fn unpack(&mut self, list: &Expr) -> Vec<Stmt> {
        let body = self.scope.body;
        let parameters = body.parameters.iter().enumerate().map(|(position, parameter)| {
            let (local, treatment) =
                (parameter.local, self.scope.info.treatments[parameter.local.0]);
            let is_rest = body.has_rest && position + 1 == body.parameters.len();
            let takes_reference = treatment.is_referenced
                || treatment.is_written && self.solver.context.survey.has_stray_references;
            if let Some(default) = &parameter.default {
                let given = self.listed(list, position, Storage::Optional, false);
                return self.declare_optional(local, given, default, takes_reference);
            }
            if takes_reference && !is_rest {
                let reference = self.listed(list, position, Storage::Reference, false);
                return self.declare_reference(local, reference);
            }
            let mut value = self.listed(list, position, Storage::Plain, is_rest);
            if self.solver.program.pragmas.rtt_checks {
                value = self.check_listed(value, &body.locals[local.0].ty);
            }
            self.declare(local, value)
        });
        parameters.collect()
    }

    pub(super) fn named_closure(&mut self, callee: &Callee) -> Expr {
        let member = match callee {
            Callee::Efun(name) => return efun_closure(name),
            Callee::Function(member) | Callee::Inherited(member) | Callee::SimulEfun(member) => {
                member
            }
        };
        let function = self.function_of(member);
        let name = Expr::helper(Kind::Name(function.name.clone()));
        boxed(match callee {
            Callee::SimulEfun(_) => {
                let program = Expr::helper(Kind::SimulEfuns).borrow();
                Expr::runtime("simul_efun_closure", [program, name], Ty::Helper)
            }
            Callee::Inherited(_) => {
                self.link_of(member).method("own_function_closure", [name], Ty::Helper)
            }
            _ if self.solver.has_object => {
                if member.via.is_empty() && function.is_defined {
                    self.callees.push(self.solver.request(Job::Thunk(member.index)));
                }
                self.link().method("function_closure", [name], Ty::Helper)
            }
            _ => {
                let thunk = self.nested(|typer| typer.thunk(member.index));
                Expr::runtime("Closure::function", [Expr::text(&function.name), thunk], Ty::Helper)
            }
        })
    }

    pub(super) fn variable_closure(&mut self, global: &Member) -> Expr {
        let name = &self.solver.context.library[global.program].globals[global.index].name;
        boxed(self.link_of(global).method("variable_closure", [Expr::text(name)], Ty::Helper))
    }

    /// The link of the part that defines `member`.
    fn link_of(&mut self, member: &Member) -> Expr {
        let inherited =
            |link: Expr, &index| link.method("inherited", [Expr::count(index)], Ty::Helper);
        member.via.iter().fold(self.link(), inherited)
    }

    pub(super) fn catch(&mut self, body: &'a hir::Expr, modifiers: &'a [hir::Expr]) -> Expr {
        let setup = modifiers.iter().flat_map(|modifier| self.effect(modifier)).collect();
        let attempt = self.nested(|typer| {
            let mut body = typer.effect(body);
            body.push(Stmt::Return(Expr::unit()));
            Routine { result: Ty::Unit, body, ..Routine::default() }
        });
        Expr::runtime("catch", [attempt], Ty::Any).after(setup)
    }
}

/// `#'sizeof` or `#'+`
pub(super) fn efun_closure(name: &str) -> Expr {
    boxed(Expr::runtime("efun_closure", [Expr::text(name)], Ty::Helper))
}

fn boxed(closure: Expr) -> Expr {
    Expr::runtime("Value::from", [closure], Ty::Any)
}
