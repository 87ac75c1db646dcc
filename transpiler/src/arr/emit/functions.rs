//! Named routines as Rust functions, and the public faces of those that Rust may call.

use std::collections::BTreeSet;
use std::mem;

use quote::quote;
use syn::parse_quote;

use super::calls::{Callee, CalleeKind};
use super::runtime::{self, Call};
use super::{Emitter, Exits, Target, Value, Variable, syntax};
use crate::arr::analyse::Passing;
use crate::arr::hir::{Block, RoutineId, VarId};
use crate::arr::types::{Kind, Type};
use crate::rust::{build, comments, tidy};

/// Clippy objects to a function with more parameters.
const MOST_PARAMETERS: usize = 7;

/// The attribute that allows these lints, if there are any.
pub fn allow(lints: BTreeSet<&str>) -> Option<syn::Attribute> {
    let names = lints.iter().map(|lint| build::bare_path(lint));
    (!lints.is_empty()).then(|| build::attribute("allow", quote!(#(#names),*)))
}

impl Emitter<'_> {
    /// How a function takes an outer variable that it needs.
    pub(super) fn free_variable_passing(&self, var: VarId) -> Passing {
        match self.analysis.passing(var) {
            Passing::Generic => Passing::Generic,
            _ => self.analysis.usual_passing(self.script[var].ty, false),
        }
    }

    fn callee_of(&self, id: RoutineId) -> Callee {
        Callee { kind: CalleeKind::Function(id), ty: self.script[id].ty }
    }

    /// Whether a public routine's function differs from what its declaration promises.
    pub(super) fn needs_wrapper(&self, id: RoutineId) -> bool {
        let (routine, callee) = (&self.script[id], self.callee_of(id));
        let differs = |(actual, usual): (&(Type, Passing), (Type, Passing))| {
            let is_deque = self.is_deque(usual.0) && usual.1 == Passing::Ref;
            actual.1 != usual.1
                || is_deque
                || self.types.signature(usual.0).is_some() && usual.1 != Passing::Ref
        };
        let parameters = self.parameters(&callee);
        routine.is_public
            && (self.is_deque(routine.result)
                || parameters.iter().zip(self.usual_parameters(routine.ty)).any(differs))
    }

    pub(super) fn function(&mut self, id: RoutineId) -> syn::ItemFn {
        let routine = &self.script[id];
        let is_public = routine.is_public && !self.needs_wrapper(id);
        self.is_in_recursion = self.analysis.is_recursive(id);
        self.names.enter_scope();
        let own = routine.parameters.iter().map(|&var| (var, self.analysis.passing(var)));
        let outer = self
            .analysis
            .free_variables(id)
            .iter()
            .map(|&var| (var, self.free_variable_passing(var)));
        let parameters: Vec<_> = own.chain(outer).collect();
        let parameters =
            parameters.into_iter().map(|(var, passing)| self.parameter(var, passing)).collect();
        let (body, can_fail) = self.with_exits(Exits::default(), |this| {
            let (stmts, ()) = this.collect(|this| {
                // Without the standard library, nothing tells where the stack ends.
                if this.is_in_recursion && this.analysis.target == Target::Std {
                    let frame = this.checked(runtime::call(Call::Enter, []), routine.span);
                    this.declare("_frame", None, frame);
                }
                this.body(&routine.body);
            });
            stmts
        });
        self.names.leave_scope();

        self.refusals.span.set(routine.span);
        let mut body = build::block(body);
        let result = if can_fail || is_public {
            Some(self.result_type(routine.result))
        } else {
            self.infallible.insert(id);
            syntax::unwrap_returns(&mut body);
            (!self.types.is(routine.result, Type::NOTHING)).then(|| self.rust_type(routine.result))
        };
        let mut function =
            self.finish(&self.function_names[&id].clone(), parameters, result, body.stmts);
        if is_public || !routine.is_public {
            function.attrs.splice(..0, comments::doc(&routine.doc));
        }
        if is_public {
            function.vis = build::public();
        }
        function
    }

    fn parameter(&mut self, var: VarId, passing: Passing) -> syn::FnArg {
        let (name, ty) = (self.names.fresh(&self.script[var].name), self.script[var].ty);
        self.refusals.span.set(self.script[var].span);
        self.variables.insert(var, Variable::Whole(self.received(&name, ty, passing)));
        build::parameter(&name, self.parameter_type(ty, passing))
    }

    fn body(&mut self, body: &Block) {
        let value = self.block(body).unwrap_or_else(Value::nothing);
        if !body.diverges {
            self.emit_return(value);
        }
    }

    /// The file's statements as a function.
    pub(super) fn main_function(&mut self, name: &str) -> syn::ItemFn {
        self.is_in_recursion = false;
        let (body, ()) = self.scope(|this| this.body(&this.script.main));
        let result = self.result_type(Type::NOTHING);
        self.finish(name, Vec::new(), Some(result), body)
    }

    fn finish(
        &mut self,
        name: &str,
        parameters: Vec<syn::FnArg>,
        result: Option<syn::Type>,
        body: Vec<syn::Stmt>,
    ) -> syn::ItemFn {
        if parameters.len() > MOST_PARAMETERS {
            self.lints.insert("clippy::too_many_arguments");
        }
        let mut function = build::function(name, parameters, result, body);
        tidy::clean_up(&mut function, tidy::Errors::OneType);

        function.attrs.extend(allow(mem::take(&mut self.lints)));
        function
    }

    /// A `pub fn` whose signature follows from the declaration alone, and that calls the function.
    pub(super) fn wrapper(&mut self, id: RoutineId, name: &str) -> syn::ItemFn {
        let routine = &self.script[id];
        let (mut parameters, mut arguments, mut afterwards) = (Vec::new(), Vec::new(), Vec::new());
        let (mut body, result) = self.scope(|this| {
            for (&var, (ty, usual)) in
                routine.parameters.iter().zip(this.usual_parameters(routine.ty))
            {
                let name = this.names.fresh(&this.script[var].name);
                parameters.push(build::parameter(&name, this.public_type(ty, usual)));
                let (value, passing) =
                    (this.received(&name, ty, usual), this.analysis.passing(var));
                this.lints.extend(
                    (passing != usual && passing == Passing::RefItems).then_some("clippy::ptr_arg"),
                );
                arguments.push(match passing {
                    Passing::Generic => build::borrow(build::path(&name)),
                    Passing::Owned if this.types.signature(ty).is_some() => {
                        this.boxed(build::path(&name), ty, Call::RoutineNew)
                    }
                    Passing::Ref if this.is_deque(ty) => {
                        let taken = runtime::call(Call::Take, [build::path(&name)]);
                        let deque =
                            this.declare("deque", None, runtime::call(Call::DequeFrom, [taken]));
                        afterwards.push(build::assign(
                            value.expr,
                            runtime::call(Call::VecFrom, [deque.clone()]),
                        ));
                        build::borrow_mut(deque)
                    }
                    _ => this.pass(value, passing),
                });
            }
            let call = build::call(&this.function_names[&id], arguments);
            let result = match this.infallible.contains(&id) {
                true if this.types.is(routine.result, Type::NOTHING) => {
                    this.emit(call);
                    build::ok(build::unit())
                }
                true => build::ok(call),
                false => call,
            };
            if afterwards.is_empty() { result } else { this.declare("result", None, result) }
        });
        body.extend(afterwards.into_iter().map(build::stmt));
        let is_deque = self.is_deque(routine.result);
        body.push(build::tail(if is_deque {
            runtime::method(result, Call::Map, [Call::VecFrom.path()])
        } else {
            result
        }));
        let result = build::ty_with("Result", [self.public_type(routine.result, Passing::Owned)]);
        let mut function = self.finish(name, parameters, Some(result), body);
        function.attrs.splice(..0, comments::doc(&routine.doc));
        function.vis = build::public();
        function
    }

    pub(super) fn public_type(&mut self, ty: Type, passing: Passing) -> syn::Type {
        match (self.types.kind(ty), passing) {
            (&Kind::Array(item), Passing::Owned) => self.vec_type(item),
            (&Kind::Array(item), Passing::Ref) => build::ty_mut(self.vec_type(item)),
            (Kind::Routine(_), Passing::Borrowed) => {
                let bound = self.fn_bound(ty);
                parse_quote!(impl #bound + Clone + 'static)
            }
            _ => self.parameter_type(ty, passing),
        }
    }
}
