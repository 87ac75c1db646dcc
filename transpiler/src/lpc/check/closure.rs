//! Closures: `#'name`, and inline ones with their contexts.

use super::checker::Checker;
use super::expr::placeholder;
use super::scope::Frame;
use super::{assign, function};
use crate::lpc::ast;
use crate::lpc::hir::{Callee, Expr, ExprKind, InlineClosure, Parameter, Type};
use crate::{Diagnostic, Span};

impl<'a> Checker<'a> {
    /// `#'name` is a function if there is one, and otherwise a global variable.
    pub fn named_closure(&mut self, path: &ast::Path, span: Span) -> Expr {
        let (prefix, name) = (path.prefix.as_deref(), &path.name);
        if (prefix, name.text.as_str()) == (None, "in") {
            return Expr { kind: ExprKind::OperatorClosure("in".into()), ty: Type::Closure, span };
        }
        let function = if prefix == Some("var") { None } else { self.resolve(path) };
        let new_global = self.new_global.as_ref().filter(|(new, _)| *new == name.text);
        let kind = if let Some(function) = function {
            ExprKind::NamedClosure(function.into_callee())
        } else if let (None | Some("var"), Some((_, member))) = (prefix, new_global) {
            ExprKind::VariableClosure(member.clone())
        } else if let (None | Some("var"), Some(global)) = (prefix, self.find_global(&name.text)) {
            ExprKind::VariableClosure(global.member)
        } else if let (None, Some(member)) = (prefix, self.presumed_function(&name.text)) {
            ExprKind::NamedClosure(Callee::Function(member))
        } else {
            self.report_unknown(name.span, |checker| match prefix {
                Some("var") => checker.unknown_variable(&name.text, name.span),
                _ => checker.unknown_function(path),
            });
            return placeholder(span);
        };
        Expr { kind, ty: Type::Closure, span }
    }

    pub fn inline_closure(&mut self, closure: &'a ast::InlineClosure, span: Span) -> ExprKind {
        let result = closure.result.as_ref().map_or(Type::Mixed, |ty| self.resolve_type(ty));
        let context = self.context_values(&closure.context);
        let declared = closure.parameters.as_deref().unwrap_or_default();
        self.require_parameter_types(declared);
        let types = self.parameter_types(declared);

        let outer = std::mem::replace(&mut self.frame, Frame::new(Some(result.clone())));
        self.outer_frames.push(outer);
        self.frame.is_async = closure.is_async;
        self.frame.numbered = (closure.parameters.is_none() && !closure.is_async).then(Vec::new);
        if closure.is_async && self.rust_names.is_some() {
            let error = Diagnostic::error(span, "a macro expression cannot hold a coroutine");
            self.report(error.help("define an `async` function, and call that"));
        }
        if let (true, [first, ..]) = (closure.is_async, declared) {
            let error = Diagnostic::error(
                first.variable.name.span,
                "an `async function` has no parameters",
            );
            self.report(error.help("it sees the variables around it, and can have a context"));
        }
        for (variable, (ty, value)) in closure.context.iter().zip(context) {
            let local = self.declare_local(&variable.name, ty);
            self.frame.context.push((local, value));
        }
        let mut parameters = self.parameters(declared, &types, declared);
        let mut statements = self.parameter_checks(declared, &parameters);
        statements.extend(self.block(&closure.body));
        let outer = self.outer_frames.pop().unwrap_or_default();
        let mut frame = std::mem::replace(&mut self.frame, outer);

        let numbered = frame.numbered.take().into_iter().flatten();
        parameters.extend(numbered.map(|local| Parameter { local, default: None }));
        let context = std::mem::take(&mut frame.context);
        let body = frame.into_body(parameters, function::has_rest(declared), result, statements);
        ExprKind::InlineClosure(Box::new(InlineClosure {
            context,
            body,
            is_async: closure.is_async,
        }))
    }

    /// The types and initial values of a declared context, as expressions of the enclosing code.
    ///
    /// A value can mention the context variables before it. The enclosing code then has a local of
    /// its own for each of those, which takes the variable's value on its way into the closure.
    fn context_values(&mut self, variables: &'a [ast::Variable]) -> Vec<(Type, Expr)> {
        let last_value = variables.iter().rposition(|variable| variable.value.is_some());
        let scope = self.frame.open_scope();
        let mut checked = Vec::new();
        for (index, variable) in variables.iter().enumerate() {
            let ast::Name { text, span } = &variable.name;
            let ty = self.variable_type(variable);
            let value = match &variable.value {
                Some(value) => self.value_or_reference(value),
                None if ty == Type::Float => {
                    Expr { kind: ExprKind::Float(0.0), ty: Type::Float, span: *span }
                }
                None => Expr { kind: ExprKind::Int(0), ty: Type::Mixed, span: *span },
            };
            self.expect_fit(&value, &ty, || format!("`{text}`"));
            let stand_in = (Some(index) < last_value).then(|| {
                let local = self.frame.add_local(text, ty.clone(), *span);
                self.frame.bind(text, local);
                local
            });
            checked.push((ty, value, stand_in));
        }
        self.frame.close_scope(scope);

        let values = checked.into_iter().map(|(ty, value, stand_in)| {
            let Some(local) = stand_in.filter(|&local| self.frame.is_used(local)) else {
                return (ty, value);
            };
            self.frame.hoist(local);
            (ty, assign::store(self.frame.read(local, value.span), value))
        });
        values.collect()
    }
}
