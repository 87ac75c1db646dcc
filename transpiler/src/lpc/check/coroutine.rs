//! Coroutines: `async` functions, `yield` and `await`.

use super::checker::Checker;
use super::expr::{failure, placeholder};
use super::scope::Frame;
use crate::lpc::ast;
use crate::lpc::hir::{Expr, ExprKind, InlineClosure, Stmt, StmtKind, Type};
use crate::{Diagnostic, Span};

impl<'a> Checker<'a> {
    /// The one statement of `async int f(int n) { ... }`: `return async function int () { ... };`
    pub fn return_coroutine(&mut self, body: &'a [ast::Stmt], span: Span) -> Stmt {
        let result = self.frame.result.clone();
        let function = std::mem::replace(&mut self.frame, Frame::new(result.clone()));
        self.outer_frames.push(function);
        self.frame.is_async = true;
        let statements = self.statements(body);
        let function = self.outer_frames.pop().unwrap_or_default();
        let mut frame = std::mem::replace(&mut self.frame, function);

        // A parameter that was given as `&x` stays a reference.
        let context = std::mem::take(&mut frame.context).into_iter();
        let context = context
            .map(|(copy, parameter)| {
                (
                    copy,
                    Expr {
                        ty: parameter.ty.clone(),
                        kind: ExprKind::Reference(parameter.into()),
                        span,
                    },
                )
            })
            .collect();
        let body = frame.into_body(Vec::new(), false, result.unwrap_or(Type::Mixed), statements);
        let kind =
            ExprKind::InlineClosure(Box::new(InlineClosure { context, body, is_async: true }));
        Stmt { kind: StmtKind::Return(Some(Expr { kind, ty: Type::Coroutine, span })), span }
    }

    /// `yield()`, `yield(value)` or `yield(value, coroutine)`
    pub fn yield_expr(&mut self, arguments: &'a [ast::Expr], span: Span) -> Expr {
        if arguments.len() > 2 {
            self.error(span, "`yield` takes at most a value and a coroutine");
        }
        let value = self.passed_value(arguments.first(), span);
        let to = arguments.get(1).map(|to| self.coroutine(to));
        self.suspension("yield", ExprKind::Yield { value, to }, span)
    }

    /// `await(coroutine)` or `await(coroutine, value)`
    pub fn await_expr(&mut self, arguments: &'a [ast::Expr], span: Span) -> Expr {
        let ([coroutine] | [coroutine, _]) = arguments else {
            self.error(span, "`await` takes a coroutine, and perhaps a value");
            return placeholder(span);
        };
        let coroutine = self.coroutine(coroutine);
        let value = self.passed_value(arguments.get(1), span);
        self.suspension("await", ExprKind::Await { coroutine, value }, span)
    }

    fn coroutine(&mut self, argument: &'a ast::Expr) -> Box<Expr> {
        let coroutine = self.expr(argument);
        self.expect_fit(&coroutine, &Type::Coroutine, || "what goes on running".into());
        Box::new(coroutine)
    }

    fn passed_value(&mut self, argument: Option<&'a ast::Expr>, span: Span) -> Box<Expr> {
        let zero = Expr { kind: ExprKind::Int(0), ty: Type::Mixed, span };
        Box::new(argument.map_or(zero, |value| self.expr(value)))
    }

    fn suspension(&mut self, keyword: &str, kind: ExprKind, span: Span) -> Expr {
        if !self.frame.is_async {
            let error = Diagnostic::error(span, format!("`{keyword}` is outside any coroutine"));
            self.report(error.help("put `async` before the function or the closure that it is in"));
        }
        if self.frame.is_in_catch {
            // The driver loads this, and raises the error when it gets there.
            let message = format!("`{keyword}` cannot suspend a coroutine within `catch`");
            self.report(Diagnostic::warning(span, &message).help("it is an error when it runs"));
            return failure(&message, span);
        }
        Expr { kind, ty: Type::Mixed, span }
    }
}
