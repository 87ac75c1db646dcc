//! Routines as values: closures that borrow what they capture, and boxed ones that own it.

use syn::parse_quote;

use super::calls::{Argument, Callee, CalleeKind};
use super::runtime::{self, Call};
use super::{Emitter, Exits, OnError, Value, Variable};
use crate::Span;
use crate::arr::hir::{Expr, ExprKind, RoutineId};
use crate::arr::types::Type;
use crate::rust::build;

impl Emitter<'_> {
    /// If `routine` is a literal, copies the outer variables that change while it is in use.
    pub(super) fn copy_captures(&mut self, routine: &Expr) {
        let ExprKind::Routine(id) = routine.kind else { return };
        for (capture, outer) in self.analysis.copied_captures(id) {
            let original = self.to_owned(self.variable(outer, false));
            let copy = self.bind(&format!("{}_then", self.script[outer].name), original);
            self.variables.insert(capture, Variable::Whole(copy));
        }
    }

    /// A Rust closure with the usual signature of the routine's type.
    pub(super) fn closure(&mut self, callee: &Callee, span: Span) -> syn::Expr {
        let mut patterns = Vec::new();
        let is_stand_in = matches!(callee.kind, CalleeKind::Function(_));
        let on_error = if is_stand_in { OnError::Forward } else { OnError::Report };
        let body = self.closure_body(on_error, |this| {
            let mut arguments = Vec::new();
            for (position, (ty, passing)) in
                this.usual_parameters(callee.ty).into_iter().enumerate()
            {
                let name =
                    this.names.fresh(&this.parameter_name(callee, position).unwrap_or_default());
                patterns
                    .push(build::pat_typed(build::pat(&name), this.parameter_type(ty, passing)));
                arguments.push(Argument::Whole(this.received(&name, ty, passing)));
            }
            let result = this.apply(callee, arguments, span);
            match callee.kind {
                CalleeKind::Inline(id) if this.script[id].body.diverges => None,
                _ => Some(result),
            }
        });
        build::closure_returning(patterns, self.result_type(self.result_of(callee.ty)), body)
    }

    /// The body of a closure that returns a `Result` of what `translate` gives, if that has an end.
    pub(super) fn closure_body(
        &mut self,
        on_error: OnError,
        translate: impl FnOnce(&mut Self) -> Option<Value>,
    ) -> syn::Expr {
        let ((stmts, ()), _) = self.with_exits(Exits { on_error, ..Exits::default() }, |this| {
            this.scope(|this| {
                if let Some(result) = translate(this) {
                    this.emit_return(result);
                }
            })
        });
        build::block_expr(stmts, None)
    }

    /// Whether a function has the signature of a closure.
    fn is_like_closure(&self, id: RoutineId, callee: &Callee) -> bool {
        let passings = |parameters: Vec<_>| parameters.into_iter().map(|(_, passing)| passing);
        !self.infallible.contains(&id)
            && self.analysis.free_variables(id).is_empty()
            && passings(self.parameters(callee)).eq(passings(self.usual_parameters(callee.ty)))
    }

    /// The function itself if it will do, and otherwise a closure.
    fn callable(&mut self, callee: &Callee, span: Span) -> syn::Expr {
        match callee.kind {
            CalleeKind::Function(id) if self.is_like_closure(id, callee) => {
                build::path(&self.function_names[&id])
            }
            _ => self.closure(callee, span),
        }
    }

    /// The argument for a parameter `&impl Fn`.
    pub(super) fn borrowed_routine(&mut self, routine: &Expr, is_callee_recursive: bool) -> Value {
        let Some(callee) = self.known_callee(routine) else { return self.expr(routine) };
        let mut reference = build::borrow(self.callable(&callee, routine.span));
        if is_callee_recursive && self.is_in_recursion {
            // Each level would have a closure type of its own, and rustc would never finish.
            let bound = self.fn_bound(routine.ty);
            reference = build::borrow(build::cast(reference, parse_quote!(&dyn #bound)));
        }
        Value::view(reference, routine.ty)
    }

    /// A routine literal or a named routine in a box.
    pub(super) fn stored_routine(&mut self, routine: &Expr) -> Value {
        let known = self.known_callee(routine).zip(self.analysis.routine_of(routine));
        let Some((callee, id)) = known else { return self.expr(routine) };
        let needs = self.analysis.free_variables(id);
        let originals: Vec<_> =
            needs.iter().map(|var| (*var, self.variables[var].clone())).collect();
        let (copies, closure) = self.scope(|this| {
            for &var in needs {
                let value = this.variable(var, false);
                if !this.types.is_small(value.ty) || !matches!(value.expr, syn::Expr::Path(_)) {
                    let copy = this.bind(&this.script[var].name, this.to_owned(value));
                    this.variables.insert(var, Variable::Whole(copy));
                }
            }
            this.callable(&callee, routine.span)
        });
        self.variables.extend(originals);
        let closure = if needs.is_empty() { closure } else { build::moving(closure) };
        let is_nesting = needs.iter().any(|&var| self.types.holds_routine(self.script[var].ty));
        let boxed = self.boxed(
            closure,
            routine.ty,
            if is_nesting { Call::RoutineNesting } else { Call::RoutineNew },
        );
        let boxed = if is_nesting { self.checked(boxed, routine.span) } else { boxed };
        Value::owned(build::block_expr(copies, boxed), routine.ty)
    }

    pub(super) fn boxed(&mut self, closure: syn::Expr, ty: Type, constructor: Call) -> syn::Expr {
        runtime::associated(
            self.rust_type(ty),
            constructor,
            [closure, build::closure([build::pat("f")], build::path("f"))],
        )
    }

    /// The zero value of a routine type.
    pub(super) fn unset_routine(&mut self, ty: Type) -> syn::Expr {
        let parameters = self.usual_parameters(ty).into_iter();
        let ignored =
            |(ty, passing)| build::pat_typed(build::pat_wild(), self.parameter_type(ty, passing));
        let parameters: Vec<_> = parameters.map(ignored).collect();
        let result = self.result_type(self.result_of(ty));
        self.boxed(
            build::closure_returning(parameters, result, runtime::call(Call::Unset, [])),
            ty,
            Call::RoutineNew,
        )
    }
}
