//! Calls: of functions, of closures, and of routines whose body is written in place.

use super::runtime::{self, Call};
use super::{Emitter, Form, Value, Variable, syntax};
use crate::Span;
use crate::arr::analyse::Passing;
use crate::arr::hir::{Expr, ExprKind, Node, RoutineId};
use crate::arr::types::Type;
use crate::rust::build;

/// A routine that is ready to be called, any number of times.
#[derive(Clone)]
pub struct Callee {
    pub kind: CalleeKind,
    pub ty: Type,
}

#[derive(Clone)]
pub enum CalleeKind {
    Function(RoutineId),
    Inline(RoutineId),
    /// Something that Rust can call as it calls a closure.
    Closure(syn::Expr),
}

/// What a form passes for one parameter.
pub enum Argument {
    Whole(Value),
    /// The parts of a tuple.
    Parts(Vec<Value>),
}

impl Emitter<'_> {
    /// A routine literal or a named routine, with the copies that it takes when it is made.
    pub(super) fn known_callee(&mut self, routine: &Expr) -> Option<Callee> {
        let id = self.analysis.routine_of(routine)?;
        self.copy_captures(routine);
        let is_function = self.analysis.is_function(id);
        let kind = if is_function { CalleeKind::Function(id) } else { CalleeKind::Inline(id) };
        Some(Callee { kind, ty: routine.ty })
    }

    /// The routine of a form that calls it for many items. If it `may_change` before that, it is
    /// copied.
    pub(super) fn callee(&mut self, routine: &Expr, may_change: bool) -> Callee {
        let closure = match self.known_callee(routine) {
            Some(callee @ Callee { kind: CalleeKind::Inline(id), .. }) if self.leaves_early(id) => {
                let closure = self.closure(&callee, routine.span);
                self.declare("routine", None, closure)
            }
            Some(callee) => return callee,
            None => {
                let value = self.expr(routine);
                let value = match may_change && value.form != Form::View {
                    true => self.bind("routine", self.to_owned(value)),
                    false => self.evaluated("routine", value),
                };
                value.receiver()
            }
        };
        Callee { kind: CalleeKind::Closure(closure), ty: routine.ty }
    }

    /// Whether the body cannot stand in the middle of other code.
    fn leaves_early(&self, routine: RoutineId) -> bool {
        let body = &self.script[routine].body;
        let mut returns = body.diverges;
        body.walk(&mut |node| {
            returns |= matches!(node, Node::Expr(Expr { kind: ExprKind::Return(_), .. }))
        });
        returns
    }

    pub(super) fn parameters(&self, callee: &Callee) -> Vec<(Type, Passing)> {
        let CalleeKind::Function(id) = callee.kind else { return self.usual_parameters(callee.ty) };
        let parameters = self.script[id].parameters.iter();
        parameters.map(|&var| (self.script[var].ty, self.analysis.passing(var))).collect()
    }

    /// What the author calls a parameter.
    pub(super) fn parameter_name(&self, callee: &Callee, position: usize) -> Option<String> {
        let (CalleeKind::Function(id) | CalleeKind::Inline(id)) = callee.kind else { return None };
        self.script[id].parameters.get(position).map(|&var| self.script[var].name.clone())
    }

    pub(super) fn call(&mut self, operands: &[Expr], span: Span) -> Value {
        let routine = &operands[0];
        let known = self.analysis.routine_of(routine).map(|_| self.callee(routine, false));
        let parameters =
            known.as_ref().map_or(self.usual_parameters(routine.ty), |c| self.parameters(c));
        let is_recursive =
            self.analysis.routine_of(routine).is_some_and(|id| self.analysis.is_recursive(id));
        let skipped = usize::from(known.is_some());
        let listed: Vec<_> = operands[skipped..].iter().collect();
        let mut values = self.with_places(&listed, 0, |this, position, operand| {
            let passing =
                (position + skipped).checked_sub(1).map(|position| parameters[position].1);
            match passing {
                Some(Passing::Generic) => this.borrowed_routine(operand, is_recursive),
                Some(Passing::Borrowed) => this.read(operand),
                _ => this.expr(operand),
            }
        });
        let callee = known.unwrap_or_else(|| Callee {
            kind: CalleeKind::Closure(values.remove(0).receiver()),
            ty: routine.ty,
        });
        if let CalleeKind::Inline(_) = callee.kind {
            return self.call_in_place(&callee, values, span);
        }
        self.apply(&callee, values.into_iter().map(Argument::Whole).collect(), span)
    }

    /// `(x => x + 1)(2)`
    fn call_in_place(&mut self, callee: &Callee, arguments: Vec<Value>, span: Span) -> Value {
        let closure = self.closure(callee, span);
        let callee =
            Callee { kind: CalleeKind::Closure(self.declare("routine", None, closure)), ..*callee };
        self.apply(&callee, arguments.into_iter().map(Argument::Whole).collect(), span)
    }

    /// Calls `callee` with as many of `arguments` as it takes.
    pub(super) fn apply(&mut self, callee: &Callee, arguments: Vec<Argument>, span: Span) -> Value {
        let result = self.result_of(callee.ty);
        let parameters = self.parameters(callee);
        if let CalleeKind::Inline(id) = callee.kind {
            return self.inline(id, arguments, span);
        }
        let pass = |(argument, (ty, passing))| {
            let value = self.whole(argument, ty, span);
            self.pass(value, passing)
        };
        let mut arguments: Vec<_> = arguments.into_iter().zip(parameters).map(pass).collect();
        let value = match &callee.kind {
            CalleeKind::Closure(closure) => {
                self.checked(build::call_expr(closure.clone(), arguments), span)
            }
            &CalleeKind::Function(id) | &CalleeKind::Inline(id) => {
                for &var in self.analysis.free_variables(id) {
                    arguments.push(
                        self.pass(self.variable(var, false), self.free_variable_passing(var)),
                    );
                }
                let call = build::call(&self.function_names[&id], arguments);
                if self.infallible.contains(&id) { call } else { self.checked(call, span) }
            }
        };
        Value::owned(value, result)
    }

    /// An argument as one value of the type `ty`.
    fn whole(&mut self, argument: Argument, ty: Type, span: Span) -> Value {
        match argument {
            Argument::Whole(value) => self.convert(value, ty, span),
            Argument::Parts(parts) => {
                let parts = self.converted_parts(parts, ty, span);
                Value::owned(build::tuple(parts.into_iter().map(|part| self.owned(part))), ty)
            }
        }
    }

    fn converted_parts(&mut self, parts: Vec<Value>, tuple: Type, span: Span) -> Vec<Value> {
        let types = self.types.parts(tuple);
        let convert = |(part, ty)| {
            let converted = self.convert(part, ty, span);
            self.evaluated("part", converted)
        };
        parts.into_iter().zip(types).map(convert).collect()
    }

    pub(super) fn pass(&self, value: Value, passing: Passing) -> syn::Expr {
        match passing {
            Passing::Owned => self.stored(value),
            Passing::Borrowed if value.form == Form::Stack => syntax::plain(value.borrowed()),
            Passing::Borrowed => value.borrowed(),
            Passing::Ref | Passing::RefItems => syntax::borrow_mut(value.expr),
            Passing::Generic if value.form == Form::View => value.borrowed(),
            Passing::Generic => build::borrow(runtime::method(value.receiver(), Call::AsFn, [])),
        }
    }

    /// Writes the body of a routine here, and gives its value.
    fn inline(&mut self, id: RoutineId, arguments: Vec<Argument>, span: Span) -> Value {
        let routine = &self.script[id];
        for (&var, argument) in routine.parameters.iter().zip(arguments) {
            match argument {
                Argument::Parts(parts) if !self.script[var].is_written => {
                    let parts = self.converted_parts(parts, self.script[var].ty, span);
                    self.variables.insert(var, Variable::Parts(parts));
                }
                _ => {
                    let value = self.whole(argument, self.script[var].ty, span);
                    self.bind_parameter(var, value);
                }
            }
        }
        self.block(&routine.body).unwrap_or_else(Value::nothing)
    }
}
