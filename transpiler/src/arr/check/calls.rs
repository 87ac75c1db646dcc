//! Calls and their arguments.

use super::{Checker, Usage, counted, invalid};
use crate::arr::ast;
use crate::arr::hir::{Expr, ExprKind, Op};
use crate::arr::types::{Signature, Type};
use crate::{Diagnostic, Span};

impl Checker<'_> {
    pub(super) fn call(
        &mut self,
        callee: &ast::Expr,
        arguments: &[ast::Expr],
        usage: Usage,
        span: Span,
    ) -> Expr {
        if let ast::ExprKind::Name(name) = &callee.kind
            && let Some(builtin) = self.builtin(name)
        {
            return self.builtin_call(builtin, arguments, span);
        }
        let callee = self.value(callee);
        let Some(Signature { parameters, result }) = self.types().signature(callee.ty).cloned()
        else {
            self.values(arguments);
            let help = self.types().item(callee.ty).map(|_| "an item of an array is `a#i`");
            return self.wrong_type(&callee, "only a routine can be called", help);
        };
        if parameters.len() != arguments.len() {
            self.values(arguments);
            let (name, wanted) =
                (self.quote(callee.span, "f"), counted(parameters.len(), "argument"));
            let message = format!("`{name}` takes {wanted}, but is given {}", arguments.len());
            return self.fail(Diagnostic::error(span, message));
        }
        let mut operands = vec![callee];
        for (argument, parameter) in arguments.iter().zip(parameters) {
            operands.push(match parameter.is_ref {
                true => self.ref_argument(argument, parameter.ty, &operands),
                false => self.argument(argument, parameter.ty),
            });
        }
        if operands.iter().any(|operand| operand.ty == Type::ERROR) {
            return invalid(span);
        }
        let ty = self.result_of_call(&operands[0], result, usage);
        Expr::op(Op::Call, operands, ty, span)
    }

    fn argument(&mut self, argument: &ast::Expr, wanted: Type) -> Expr {
        let value = self.value_for(argument, wanted, "the parameter is");
        self.reachable(value)
    }

    fn ref_argument(&mut self, argument: &ast::Expr, wanted: Type, earlier: &[Expr]) -> Expr {
        let path = self.value(argument);
        if !self.script.types.unify(path.ty, wanted) {
            let role = format!("the `ref` parameter is {}", self.a(wanted));
            let is_static = self.types().would_accept(path.ty, wanted);
            let help =
                is_static.then_some("the routine could change the length of a dynamic array");
            return self.wrong_type(&path, &role, help);
        }
        let is_same_variable =
            |other: &&Expr| matches!(other.kind, ExprKind::Place(_)) && other.root() == path.root();
        if let Some(other) = earlier.iter().find(is_same_variable) {
            let error =
                Diagnostic::error(path.span, "two `ref` parameters cannot share a variable");
            let error = error.label(other.span, "it is passed here already");
            return self.fail(error.help("pass the variable once, and indices into it"));
        }
        self.place(path)
    }
}
