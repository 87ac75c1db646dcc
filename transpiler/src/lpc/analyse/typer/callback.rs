//! `map`, `filter` and `sort_array` on owned arrays, with the callback as a Rust closure.

use super::loops::items_of;
use super::variable::Handover;
use super::{Exit, Typer};
use crate::lpc::analyse::facts::Fact;
use crate::lpc::analyse::ty::Ty;
use crate::lpc::analyse::typed::{Expr, Hold, Root, Route, Routine, Stmt, Storage, VarId};
use crate::lpc::analyse::usage::{self, address, as_local};
use crate::lpc::hir::{self, BinaryOp, Callee, ExprKind, InlineClosure, Member};

/// The callbacks that can be inlined.
#[derive(Clone, Copy)]
pub(super) enum Callback<'a> {
    Literal(&'a InlineClosure),
    Function(&'a Member),
    /// `#'<` or `#'>`
    Comparison(BinaryOp),
}

/// What a callback is called with.
struct Inputs<'a> {
    item: Ty,
    handover: Handover,
    /// How many items each call gets.
    count: usize,
    extras: &'a [hir::Expr],
}

impl<'a> Typer<'_, 'a> {
    pub(super) fn inlinable(
        &self,
        efun: &str,
        callback: &'a hir::Expr,
        extras: &[hir::Expr],
    ) -> Option<Callback<'a>> {
        let is_special =
            |it: &hir::Expr| matches!(it.kind, ExprKind::Reference(_) | ExprKind::Spread(_));
        match &callback.kind {
            _ if extras.iter().any(is_special) => None,
            ExprKind::InlineClosure(closure) => {
                let body = &closure.body;
                let is_plain =
                    !body.has_rest && body.parameters.iter().all(|it| it.default.is_none());
                is_plain.then_some(Callback::Literal(closure))
            }
            ExprKind::NamedClosure(Callee::Function(member))
                if !self.solver.context.survey.is_virtual(self.solver.program.id, member)
                    // A function called through a closure sees another `previous_object()`.
                    && !self.solver.is_open =>
            {
                Some(Callback::Function(member))
            }
            ExprKind::OperatorClosure(operator) if efun == "sort_array" && extras.is_empty() => {
                match operator.as_str() {
                    "<" => Some(Callback::Comparison(BinaryOp::Less)),
                    ">" => Some(Callback::Comparison(BinaryOp::Greater)),
                    _ => None,
                }
            }
            _ => None,
        }
    }

    /// `efun(array, callback, extras...)`, where `array` is owned.
    pub(super) fn call_back(
        &mut self,
        efun: &str,
        array: Expr,
        (callback, source): (Callback<'a>, &hir::Expr),
        extras: &'a [hir::Expr],
    ) -> Expr {
        let array = if efun == "map" { array } else { self.flatten(array) };
        let (start, first_view) = (self.now(), self.views.len());
        let item = array.ty.item().cloned().unwrap_or_default();
        let mapped = Fact { ty: Ty::owned(&Ty::Never), ..Fact::default() };
        let (exit, count) = match efun {
            "map" => (Exit::Item(self.solver.fact_at(self.id, address(source), mapped)), 1),
            "filter" => (Exit::Truth, 1),
            _ => (Exit::Order, 2),
        };
        let inputs = Inputs { item, handover: items_of(&array), count, extras };
        let mut setup = Vec::new();
        let closure = match callback {
            Callback::Literal(closure) => self.inline_literal(closure, &inputs, exit, &mut setup),
            _ => self.inline_named(callback, &inputs, exit, &mut setup),
        };
        self.close_views(first_view);

        let mut array = self.protect(array, start);
        if !setup.is_empty() && !array.is_trivial() {
            let mut first = Vec::new();
            let own = self.copy(array);
            array = self.hoist(own, "items", &mut first);
            setup.splice(..0, first);
        }
        let ty = array.ty.clone();
        let call = match exit {
            Exit::Item(fact) => {
                Expr::runtime("array::map", [self.lend(array, &ty), closure], self.fact(fact).ty)
            }
            Exit::Truth => Expr::runtime("array::filter", [self.lend(array, &ty), closure], ty),
            _ => Expr::runtime("array::sorted", [self.copy(array), closure], ty),
        };
        self.attempt(call).after(setup)
    }

    /// Evaluates the extra arguments once. A variable can stay where it is.
    fn extras(&mut self, extras: &'a [hir::Expr], setup: &mut Vec<Stmt>) -> Vec<Expr> {
        let is_inert = extras.iter().all(usage::is_inert);
        let values = extras.iter().map(|source| {
            let mut value = self.expr(source);
            if !(is_inert && value.is_trivial()) {
                let shared = self.share(value);
                return self.hoist(shared, "extra", setup);
            }
            if let Hold::Place(Some(root)) = &mut value.hold {
                *root = Root { route: Route::Direct, ..*root };
            }
            value
        });
        values.collect()
    }

    fn inline_literal(
        &mut self,
        closure: &'a InlineClosure,
        inputs: &Inputs<'a>,
        exit: Exit,
        setup: &mut Vec<Stmt>,
    ) -> Expr {
        let treatments = self.solver.treatments(&closure.body);
        let mut sources = closure.context.iter().map(|(_, source)| source).chain(inputs.extras);
        let is_inert = sources.all(usage::is_inert);
        // A copy that nobody writes is as good as the original.
        let captured = closure.context.iter().map(|(local, source)| {
            let is_constant = is_inert && !treatments[local.0].is_written;
            self.plain_variable(source).filter(|_| is_constant).ok_or_else(|| self.expr(source))
        });
        let captured: Vec<Result<VarId, Expr>> = captured.collect();
        let mut later = Vec::new();
        let extras = self.extras(inputs.extras, &mut later);

        let outer = self.enter_closure(closure, exit);
        for ((local, _), captured) in closure.context.iter().zip(captured) {
            match captured {
                Ok(original) => self.scope.variables[local.0] = original,
                Err(value) => setup.push(self.declare(*local, value)),
            }
        }
        setup.extend(later);
        let inlined = self.nested(|typer| typer.literal_body(inputs, extras));
        self.scope = outer;
        inlined
    }

    fn plain_variable(&self, source: &hir::Expr) -> Option<VarId> {
        let variable = self.scope.variables[as_local(source)?.0];
        let storage = self.variables[variable.0].storage;
        (!matches!(storage, Storage::Cell | Storage::Reference)).then_some(variable)
    }

    fn literal_body(&mut self, inputs: &Inputs, extras: Vec<Expr>) -> Routine {
        let body = self.scope.body;
        let mut prologue = Vec::new();
        let mut locals = body.parameters.iter().map(|it| (it.local, &body.locals[it.local.0].ty));
        let parameters = (0..inputs.count).map(|_| match locals.next() {
            Some((local, declared)) => {
                self.bind_item(local, (&inputs.item, declared), inputs.handover, &mut prologue)
            }
            None => self.receive("item", &inputs.item, inputs.handover).0,
        });
        let parameters = parameters.collect();
        let mut extras = extras.into_iter();
        for (local, declared) in locals {
            let value = extras.next().unwrap_or_else(|| Expr::int(0));
            let value = self.enforce(value, None, declared);
            prologue.push(self.declare(local, value));
        }
        Routine { parameters, body: self.routine_body(prologue), ..Routine::default() }
    }

    fn inline_named(
        &mut self,
        callback: Callback<'a>,
        inputs: &Inputs<'a>,
        exit: Exit,
        setup: &mut Vec<Stmt>,
    ) -> Expr {
        let extras = self.extras(inputs.extras, setup);
        let outer = std::mem::replace(&mut self.scope.exit, exit);
        let inlined = self.nested(|typer| {
            let names = if inputs.count == 1 { &["item"][..] } else { &["left", "right"] };
            let received =
                names.iter().map(|name| typer.receive(name, &inputs.item, inputs.handover));
            let (parameters, mut values): (Vec<_>, Vec<_>) = received.unzip();
            let result = match callback {
                Callback::Function(member) => {
                    let arguments = values.into_iter().chain(extras).map(|it| typer.argument(it));
                    let arguments = arguments.collect();
                    typer.call_directly(member, arguments)
                }
                Callback::Comparison(operator) => {
                    typer.binary(operator, values.remove(0), values.remove(0), false)
                }
                Callback::Literal(_) => Expr::unknown(),
            };
            Routine { parameters, body: vec![typer.leave(result)], ..Routine::default() }
        });
        self.scope.exit = outer;
        inlined
    }
}
