//! Defining and calling routines.

use std::rc::Rc;

use proc_macro2::TokenStream;
use quote::quote;

use super::literal::witness;
use super::{Binding, Frame, Lowering, Scope};
use crate::arr::ast::{Expr, ExprKind, Parameter, Pattern, Routine, Scalar, TypeKind};
use crate::arr::library::Builtin;
use crate::arr::limits::INFERENCE_DEPTH;
use crate::rust::snippet::{Argument, Operand, Prepared, ok};
use crate::{Diagnostic, Span};

/// What an expression in the place of a routine stands for.
pub(super) enum Callee {
    Inlined(Rc<Routine>, Rc<Scope>),
    /// A Rust function or closure, with the routine that it was made of, if any.
    Rust(TokenStream, Option<Rc<Routine>>),
    Builtin(Builtin),
}

impl Callee {
    pub fn routine(&self) -> Option<&Routine> {
        match self {
            Self::Inlined(routine, _) => Some(routine),
            Self::Rust(_, routine) => routine.as_deref(),
            Self::Builtin(_) => None,
        }
    }
}

/// What a parameter is given.
pub(super) enum Given {
    Argument(Argument),
    Routine(Binding),
}

impl From<Operand> for Given {
    fn from(value: Operand) -> Self {
        Self::Argument(Argument::Value(value))
    }
}

impl Lowering<'_> {
    fn routine_binding(&self, expr: &Expr) -> Option<Binding> {
        match &expr.without_parens().kind {
            ExprKind::Routine(routine) => {
                Some(Binding::Routine(Rc::clone(routine), Rc::new(self.scope.clone())))
            }
            ExprKind::Name(name) => self
                .lookup(name)
                .filter(|binding| {
                    matches!(
                        binding,
                        Binding::Routine(..) | Binding::Function(..) | Binding::Builtin(_)
                    )
                })
                .cloned()
                .or_else(|| self.builtin_named(name).map(Binding::Builtin)),
            _ => None,
        }
    }

    /// Whether this is one of the script's own routines.
    pub(super) fn is_routine(&self, expr: &Expr) -> bool {
        self.routine_binding(expr).is_some()
    }

    pub(super) fn refuse_routine_value(&mut self, span: Span) -> Operand {
        let message = "in a macro expression, a routine can only be named, called or passed on";
        self.refuse(
            span,
            message,
            "to store or return one, do so within `lpc! { <arr> ... }` definitions",
        )
    }

    pub(super) fn callee(&mut self, expr: &Expr) -> Callee {
        let expr = expr.without_parens();
        let name = if let ExprKind::Name(name) = &expr.kind { Some(name) } else { None };
        match (self.routine_binding(expr).or_else(|| self.lookup(name?).cloned()), name) {
            (Some(Binding::Routine(routine, scope)), _) => Callee::Inlined(routine, scope),
            (Some(Binding::Function(function, routine)), _) => {
                Callee::Rust(quote!(#function), Some(routine))
            }
            (Some(Binding::Alias(closure) | Binding::Variable(closure)), _) => {
                Callee::Rust(quote!(#closure), None)
            }
            (Some(Binding::Builtin(builtin)), _) => Callee::Builtin(builtin),
            (None, Some(name)) => Callee::Rust(self.outer(name, expr.span), None),
            _ => {
                let help =
                    "write a name, or a routine in parentheses: `(x => x * 2)`; an item is `a #1`";
                let field = self.rust_place(expr).map(|field| quote!((#field)));
                let refuse = || self.refuse(expr.span, "a routine is needed here", help).either();
                Callee::Rust(field.unwrap_or_else(refuse), None)
            }
        }
    }

    /// Names a routine. What it reads is copied here only if the script changes that later.
    pub(super) fn define(&mut self, name: &str, value: &Expr) -> TokenStream {
        let ExprKind::Routine(routine) = &value.without_parens().kind else {
            self.scope
                .extend(self.routine_binding(value).map(|binding| (name.to_owned(), binding)));
            return TokenStream::new();
        };
        if self.survey.reads(name, value.span) && !self.survey.binds(name, value.span) {
            return self.function(name, routine, value.span);
        }
        let (mut scope, mut copies) = (self.scope.clone(), TokenStream::new());
        let later = Span { start: value.span.end, end: u32::MAX, ..value.span };
        for captured in self.survey.read_then_changed(value.span, later) {
            let is_own = self.survey.binds(&captured, value.span)
                || self.survey.changes(&captured, value.span);
            if !is_own {
                let (copy, variable) = (
                    self.emit.temporary(),
                    Expr { kind: ExprKind::Name(captured.clone()), span: value.span },
                );
                let variable = self.owned(&variable);
                copies.extend(quote!(let #copy = #variable;));
                scope.push((captured, Binding::Variable(copy)));
            }
        }
        self.scope.push((name.to_owned(), Binding::Routine(Rc::clone(routine), Rc::new(scope))));
        copies
    }

    /// A recursive routine as a Rust function.
    fn function(&mut self, name: &str, routine: &Rc<Routine>, span: Span) -> TokenStream {
        let function = self.emit.temporary();
        self.scope.push((name.to_owned(), Binding::Function(function.clone(), Rc::clone(routine))));
        let visible = self.scope.iter().map(|(name, binding)| match binding {
            Binding::Variable(_) | Binding::Alias(_) | Binding::Place(_) => {
                (name.clone(), Binding::OutOfReach)
            }
            other => (name.clone(), other.clone()),
        });
        let scope = visible.collect();
        let (mut parameters, mut given) = (Vec::new(), Vec::new());
        for parameter in &routine.parameters {
            let (name, ty) = (self.emit.temporary(), self.parameter_type(parameter));
            parameters.push(quote!(#name: #ty));
            given.push(match parameter.is_ref {
                true => Given::Argument(Argument::Place(quote!(#name))),
                false => Operand::Borrowed(quote!(#name)).into(),
            });
        }
        let result = routine.result.as_ref().map_or_else(|| quote!(()), |ty| self.rust_type(ty));
        let body = ok(self.inline(routine, &Rc::new(scope), given, Some(witness(&result)), span));
        let frame = self.emit.checked(quote!(::lpc_runtime::support::enter()), span);
        quote!(fn #function(#(#parameters),*) -> ::lpc_runtime::Result<#result> { let _frame = #frame; #body })
    }

    fn parameter_type(&mut self, parameter: &Parameter) -> TokenStream {
        let Some(ty) = &parameter.ty else {
            let message =
                "in a macro expression, a recursive routine declares its parameters' types";
            return self
                .refuse(parameter.pattern.span(), message, "write `(n: int): int => ...`")
                .either();
        };
        let rust = match &ty.kind {
            TypeKind::Array(item) if !parameter.is_ref => {
                let item = self.rust_type(item);
                quote!([#item])
            }
            TypeKind::Scalar(Scalar::Str) if !parameter.is_ref => quote!(::core::primitive::str),
            _ => self.rust_type(ty),
        };
        if parameter.is_ref { quote!(&mut #rust) } else { quote!(&#rust) }
    }

    pub(super) fn call(&mut self, callee: &Expr, arguments: &[Expr], span: Span) -> Operand {
        if let ExprKind::Field(receiver, name) = &callee.kind {
            return self.method(receiver, name, arguments);
        }
        let (callee, mut prepared) = (self.callee(callee), Prepared::default());
        if let Callee::Builtin(builtin) = callee {
            return self.call_builtin(builtin, arguments, span);
        }
        let mut given = Vec::new();
        for (at, argument) in arguments.iter().enumerate() {
            let parameter = callee.routine().and_then(|routine| routine.parameters.get(at));
            given.push(match (self.routine_binding(argument), parameter) {
                (Some(routine), _) => Given::Routine(routine),
                (_, Some(Parameter { is_ref: true, .. })) => {
                    let (code, place) = self.place(argument, &mut prepared);
                    Given::Argument(Argument::Place(quote!({ #code #place })))
                }
                (_, Some(Parameter { ty: Some(ty), .. })) if self.is_literal(argument) => {
                    prepared.add(Operand::Fresh(self.typed(argument, ty)), &mut self.emit).into()
                }
                _ => {
                    let others = Span { start: arguments[0].span.start, ..span };
                    prepared.add(self.operand(argument, others), &mut self.emit).into()
                }
            });
        }
        Operand::Fresh(prepared.around(self.apply(&callee, given, span).either()))
    }

    pub(super) fn apply(&mut self, callee: &Callee, given: Vec<Given>, span: Span) -> Operand {
        if let Some(routine) =
            callee.routine().filter(|routine| routine.parameters.len() != given.len())
        {
            let (taken, count) = (routine.parameters.len(), given.len());
            let plural = if taken == 1 { "" } else { "s" };
            let message =
                format!("this routine takes {taken} argument{plural}, but is given {count}");
            return self.emit.error(Diagnostic::error(span, message));
        }
        match callee {
            Callee::Inlined(routine, scope) => {
                Operand::Fresh(self.inline(routine, scope, given, None, span))
            }
            Callee::Builtin(builtin) => {
                let references = given.into_iter().map(|given| match given {
                    Given::Argument(Argument::Value(value)) => value.reference(),
                    _ => self.refuse_routine_value(span).either(),
                });
                let references: Vec<_> = references.collect();
                self.apply_builtin(*builtin, &references, span)
            }
            Callee::Rust(function, _) => {
                let arguments = given.into_iter().map(|given| match given {
                    Given::Argument(argument) => argument,
                    Given::Routine(_) => Argument::Value(self.refuse_routine_value(span)),
                });
                let arguments = arguments.collect();
                self.emit.call_rust(function, arguments, span)
            }
        }
    }

    /// Calls a routine that may leave out its second parameter, the index.
    pub(super) fn apply_to_item(
        &mut self,
        callee: &Callee,
        item: Operand,
        index: Operand,
        span: Span,
    ) -> Operand {
        let Callee::Rust(closure, None) = callee else {
            let takes_index = callee.routine().is_some_and(|routine| routine.parameters.len() > 1);
            let given = [item].into_iter().chain(takes_index.then_some(index));
            return self.apply(callee, given.map(Given::from).collect(), span);
        };
        let adapted = self.emit.temporary();
        let (adapted, open) = (quote!(#adapted), self.emit.call("unknown_type", span, &[]));
        let operands = [quote!(&#closure), open.clone(), open.clone(), open];
        let routine = self.emit.choose("routine", span, &operands, &[]);
        let call = self.emit.call_rust(
            &adapted,
            vec![Argument::Value(item), Argument::Value(index)],
            span,
        );
        Operand::Fresh(crate::rust::snippet::bind(&adapted, routine, call.either()))
    }

    fn inline(
        &mut self,
        routine: &Routine,
        scope: &Rc<Scope>,
        given: Vec<Given>,
        result: Option<TokenStream>,
        span: Span,
    ) -> TokenStream {
        if self.inlined == INFERENCE_DEPTH {
            let message =
                format!("routines call one another more than {INFERENCE_DEPTH} deep here");
            return self
                .refuse(span, &message, "a recursive routine must call itself by its name")
                .either();
        }
        if self.emit.is_exhausted() {
            return quote!(());
        }
        let ty = self.emit.temporary();
        let frame = Frame {
            captured: Some(scope.len()),
            result: Some(quote!(#ty)),
            loops: Vec::new(),
            block_end: routine.body.span.end,
        };
        let around = std::mem::replace(&mut self.frame, frame);
        self.inlined += 1;
        let code = self.within(scope.to_vec(), |this| {
            let declared =
                result.or_else(|| routine.result.as_ref().map(|ty| witness(&this.rust_type(ty))));
            let open = this.emit.call("unknown_type", span, &[]);
            let start = routine
                .parameters
                .iter()
                .zip(given)
                .map(|(parameter, given)| this.parameter(parameter, given, routine.body.span));
            let start: TokenStream = start.collect();
            let mut value = this.fitted(&routine.body, &quote!(#ty), declared.as_ref());
            if this.survey.returns(routine.body.span) {
                let body = ok(value);
                value = this.emit.try_call("evaluate", span, &[quote!(|| #body)]);
            }
            let witness = declared.unwrap_or(open);
            quote!(({ let #ty = #witness; #start #value }))
        });
        self.inlined -= 1;
        self.frame = around;
        code
    }

    fn parameter(&mut self, parameter: &Parameter, given: Given, body: Span) -> TokenStream {
        let span = parameter.pattern.span();
        match (given, &parameter.pattern) {
            (Given::Argument(Argument::Value(_)), _) if parameter.is_ref => self
                .refuse(span, "a `ref` parameter needs a variable", "call the routine: `f(a)`")
                .either(),
            (Given::Argument(Argument::Value(mut value)), pattern) => {
                if let Some(ty) = &parameter.ty
                    && matches!(
                        ty.kind,
                        TypeKind::Scalar(Scalar::Integer(_) | Scalar::Real | Scalar::Bool)
                    )
                {
                    let ty = witness(&self.rust_type(ty));
                    value = Operand::Fresh(self.emit.fit(ty, value, span));
                }
                self.bind(pattern, value, body)
            }
            (Given::Argument(Argument::Place(place)), Pattern::Name(name)) => {
                let reference = self.emit.temporary();
                self.scope.push((name.text.clone(), Binding::Place(reference.clone())));
                quote!(let #reference = #place;)
            }
            (Given::Routine(routine), Pattern::Name(name)) => {
                self.scope.push((name.text.clone(), routine));
                TokenStream::new()
            }
            _ => self
                .emit
                .error(Diagnostic::error(span, "this argument cannot be taken apart"))
                .either(),
        }
    }
}
