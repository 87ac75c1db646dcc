//! Calls and their arguments.

use std::sync::Arc;

use super::assign::reference;
use super::callee::Resolved;
use super::checker::{Checker, pedantic};
use super::expr::{array, placeholder, sequence};
use super::interface::{Signature, Symbol};
use super::{assign, paths, types};
use crate::diagnostic::counted;
use crate::lpc::ast;
use crate::lpc::hir::{Callee, Expr, ExprKind, Type};
use crate::{Diagnostic, Severity, Span};

fn is_spread(argument: &Expr) -> bool {
    matches!(argument.kind, ExprKind::Spread(_))
}

/// Whether `expr` is `"*"::name(...)`.
pub fn is_wildcard_call(expr: &ast::Expr) -> bool {
    let ast::ExprKind::Call(path, _) = &expr.kind else { return false };
    path.prefix.as_deref().is_some_and(paths::is_pattern)
}

impl<'a> Checker<'a> {
    pub fn call(&mut self, path: &'a ast::Path, arguments: &'a [ast::Expr], span: Span) -> Expr {
        let name = &path.name;
        if let Some(pattern) = path.prefix.as_ref().filter(|prefix| paths::is_pattern(prefix)) {
            let functions = self.parent_functions(pattern, &name.text);
            return self.call_each(functions, name, arguments, span);
        }
        let Some(resolved) = self.resolve(path) else {
            if path.prefix.is_none() && !self.is_typed() {
                let callee = Callee::Function(self.presume_function(name));
                let kind = ExprKind::Call(callee, self.arguments(arguments));
                return Expr { kind, ty: Type::Mixed, span };
            }
            self.report_unknown(name.span, |checker| checker.unknown_function(path));
            self.arguments(arguments);
            return placeholder(span);
        };
        let first_target = match resolved {
            Resolved::Efun(efun) => efun.behaviour.targets.first(),
            Resolved::Function { .. } => None,
        };
        let (values, targets) =
            arguments.split_at(first_target.unwrap_or(usize::MAX).min(arguments.len()));
        let mut arguments = self.arguments(values);
        arguments.extend(targets.iter().map(|target| self.output_argument(target)));
        self.apply(resolved, &name.text, arguments, span)
    }

    fn arguments(&mut self, arguments: &'a [ast::Expr]) -> Vec<Expr> {
        arguments.iter().map(|argument| self.argument(argument)).collect()
    }

    fn argument(&mut self, argument: &'a ast::Expr) -> Expr {
        match &argument.kind {
            ast::ExprKind::Spread(array) => spread(self.expr(array), argument.span),
            _ => self.value_or_reference(argument),
        }
    }

    fn apply(&mut self, resolved: Resolved, name: &str, arguments: Vec<Expr>, span: Span) -> Expr {
        let ty = match &resolved {
            Resolved::Efun(efun) => {
                if let Some(error) = count_error(name, efun.minimum, efun.maximum, &arguments, span)
                {
                    self.report(error);
                }
                self.check_types(name, &arguments, |index| efun.parameter(index).cloned());
                efun.result.clone()
            }
            Resolved::Function { callee, signature, is_binding } => {
                let is_binding = *is_binding && signature.result.is_some() && self.is_typed();
                let maximum = (!signature.has_rest).then_some(signature.parameters.len());
                let error = count_error(name, signature.required, maximum, &arguments, span);
                // The driver only warns of too few arguments for a simul-efun.
                let is_mild =
                    matches!(callee, Callee::SimulEfun(_)) && arguments.len() < signature.required;
                match error.filter(|_| !signature.is_varargs) {
                    Some(error) if is_mild && self.pragmas.pedantic => self.report(pedantic(error)),
                    Some(error) if is_mild && is_binding => {
                        self.report(Diagnostic { severity: Severity::Warning, ..error });
                    }
                    Some(error) if is_binding => self.report(error),
                    _ => {}
                }
                if is_binding {
                    self.check_types(name, &arguments, |index| signature.argument(index));
                }
                match signature.is_async {
                    true => Type::Coroutine,
                    false => signature.result.clone().unwrap_or(Type::Mixed),
                }
            }
        };
        Expr { kind: ExprKind::Call(resolved.into_callee(), arguments), ty, span }
    }

    /// Checks the arguments whose position is known: those before the first `...`.
    fn check_types(
        &mut self,
        name: &str,
        arguments: &[Expr],
        wanted: impl Fn(usize) -> Option<Type>,
    ) {
        for (index, argument) in arguments.iter().take_while(|a| !is_spread(a)).enumerate() {
            if let Some(wanted) = wanted(index) {
                self.expect_fit(argument, &wanted, || {
                    format!("argument {} of `{name}`", index + 1)
                });
            }
        }
    }

    /// `"*"::name(arguments)`, which evaluates its arguments once.
    fn call_each(
        &mut self,
        functions: Vec<Symbol<Arc<Signature>>>,
        name: &ast::Name,
        arguments: &'a [ast::Expr],
        span: Span,
    ) -> Expr {
        let mut steps = Vec::new();
        let mut temporaries = Vec::new();
        for argument in arguments {
            let value = match &argument.kind {
                ast::ExprKind::Reference(place) if matches!(place.kind, ast::ExprKind::Name(_)) => {
                    temporaries.push(None);
                    continue;
                }
                ast::ExprKind::Spread(array) => self.expr(array),
                _ => self.value_or_reference(argument),
            };
            let temporary = self.frame.add_local("argument", Type::Mixed, argument.span);
            self.frame.hoist(temporary);
            steps.push(assign::store(self.frame.read(temporary, argument.span), value));
            temporaries.push(Some(temporary));
        }

        let mut calls = Vec::new();
        for function in functions {
            let passed = arguments.iter().zip(&temporaries).map(|(argument, temporary)| {
                let Some(temporary) = *temporary else { return self.argument(argument) };
                let value = self.frame.read(temporary, argument.span);
                match argument.kind {
                    ast::ExprKind::Spread(_) => spread(value, argument.span),
                    ast::ExprKind::Reference(_) => reference::reference_to(value, argument.span),
                    _ => value,
                }
            });
            let passed = passed.collect();
            calls.push(self.apply(
                Resolved::foreign(function, Callee::Inherited),
                &name.text,
                passed,
                span,
            ));
        }
        // It is an array, but the driver takes it for the result of one of the functions.
        let results = Expr { ty: Type::Mixed, ..array(calls, span) };
        if steps.is_empty() {
            return results;
        }
        steps.push(results);
        sequence(steps, span)
    }

    /// `target->name(arguments)` and `target.name(arguments)`
    pub fn call_other(
        &mut self,
        target: &'a ast::Expr,
        name: &'a ast::Expr,
        arguments: &'a [ast::Expr],
        is_strict: bool,
        span: Span,
    ) -> Expr {
        let (target, name) = (self.expr(target), self.expr(name));
        let arguments = self.arguments(arguments);
        if !(may_be_called(&target.ty) || is_strict && self.is_snippet()) {
            let message = "only an object, its name, or an array of those can be called".to_owned();
            self.report(self.type_error(name.span, message, &target));
        }
        self.require_cast(&target);
        self.expect_fit(&name, &Type::String, || "the name of a function".into());

        // The operators stand for the efuns, so a simul-efun replaces them too.
        let kind = match self.simul_efun(if is_strict { "call_strict" } else { "call_other" }) {
            Some(simul_efun) => {
                let arguments = [target, name].into_iter().chain(arguments).collect();
                ExprKind::Call(simul_efun.into_callee(), arguments)
            }
            None => ExprKind::CallOther {
                target: target.into(),
                name: name.into(),
                arguments,
                is_strict,
            },
        };
        Expr { kind, ty: Type::Mixed, span }
    }
}

/// The error for a call whose arguments are too few or too many.
fn count_error(
    name: &str,
    minimum: usize,
    maximum: Option<usize>,
    arguments: &[Expr],
    span: Span,
) -> Option<Diagnostic> {
    let given = arguments.iter().filter(|argument| !is_spread(argument)).count();
    let (bound, limit) = match maximum {
        Some(maximum) if given > maximum => ("at most ", maximum),
        _ if given < minimum && given == arguments.len() => ("at least ", minimum),
        _ => return None,
    };
    let bound = if maximum == Some(minimum) { "" } else { bound };
    let limit = counted(limit, "argument");
    Some(Diagnostic::error(span, format!("`{name}` takes {bound}{limit}, but is given {given}")))
}

fn spread(array: Expr, span: Span) -> Expr {
    Expr { kind: ExprKind::Spread(Box::new(array)), ty: Type::Mixed, span }
}

fn may_be_called(ty: &Type) -> bool {
    types::members(ty).iter().any(|member| match types::unnamed(member) {
        Type::Mixed | Type::Object | Type::LwObject | Type::String => true,
        Type::Array(item) => may_be_called(item),
        _ => false,
    })
}
