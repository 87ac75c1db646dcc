//! Statements, and the expressions that branch or jump.

use std::rc::Rc;

use proc_macro2::TokenStream;
use quote::quote;

use super::literal::{Hint, open_real};
use super::survey::root;
use super::{Binding, Frame, Lowering};
use crate::arr::ast::{Block, Expr, ExprKind, Pattern, Prefix, Stmt};
use crate::rust::snippet::{Operand, View, bind, ok};
use crate::{Diagnostic, Span};

impl Lowering<'_> {
    /// A block. If there is a witness `ty`, its value is fitted to that.
    pub(super) fn block(&mut self, block: &Block, ty: Hint) -> TokenStream {
        let last =
            block.stmts.iter().rposition(|stmt| !matches!(stmt, Stmt::Comment(_) | Stmt::Gap));
        let (stmts, value) = match (last.map(|last| (last, &block.stmts[last])), ty) {
            (Some((last, Stmt::Expr(value))), Some(_)) => (&block.stmts[..last], Some(value)),
            _ => (&block.stmts[..], None),
        };
        let around = std::mem::replace(&mut self.frame.block_end, block.span.end);
        let code = self.scoped(|this| {
            let stmts: TokenStream = stmts.iter().map(|stmt| this.stmt(stmt)).collect();
            let value = ty.map(|ty| match value {
                Some(value) => this.fitted(value, ty, None),
                None => this.emit.fit(ty.clone(), Operand::Fresh(quote!(())), block.span),
            });
            quote!({ #stmts #value })
        });
        self.frame.block_end = around;
        code
    }

    /// A value of the type of which `ty` is a witness. The first branch decides an open one.
    pub(super) fn fitted(&mut self, expr: &Expr, ty: &TokenStream, hint: Hint) -> TokenStream {
        if let Some(failure) = self.failure(expr) {
            return failure;
        }
        let value = match &expr.kind {
            ExprKind::Real(value) if hint.is_none() => Operand::Fresh(open_real(*value)),
            ExprKind::Paren(inner) => return self.fitted(inner, ty, hint),
            ExprKind::Block(block) => return self.block(block, Some(ty)),
            ExprKind::If { arms, otherwise: Some(otherwise) } => {
                return self.branches(arms, Some(otherwise), Some(ty));
            }
            ExprKind::If { arms, otherwise: None } => {
                Operand::Fresh(self.branches(arms, None, None))
            }
            ExprKind::Try(attempt, fallback) => return self.attempt(attempt, fallback, Some(ty)),
            ExprKind::Break | ExprKind::Continue | ExprKind::Return(_) => return self.jump(expr),
            // An array literal as a hint could make an array of a type that is still open.
            ExprKind::Array(_) => self.hinted(expr, hint),
            _ => self.hinted(expr, hint.or(Some(ty))),
        };
        self.emit.fit(ty.clone(), value, expr.span)
    }

    fn branches(
        &mut self,
        arms: &[(Expr, Block)],
        otherwise: Option<&Block>,
        ty: Hint,
    ) -> TokenStream {
        let arms = arms.iter().map(|(condition, body)| {
            let (condition, body) = (self.condition(condition), self.block(body, ty));
            quote!(if #condition #body else)
        });
        let arms: TokenStream = arms.collect();
        let otherwise = otherwise.map_or_else(|| quote!({}), |otherwise| self.block(otherwise, ty));
        quote!((#arms #otherwise))
    }

    fn attempt(&mut self, attempt: &Expr, fallback: &Expr, ty: Hint) -> TokenStream {
        let lower = |this: &mut Self, expr: &Expr, hint| match ty {
            Some(ty) => this.fitted(expr, ty, hint),
            None => {
                let effect = this.scoped(|this| this.effect(expr));
                quote!({ #effect })
            }
        };
        let inside = Frame { result: None, loops: Vec::new(), ..self.frame };
        let around = std::mem::replace(&mut self.frame, inside);
        let body = ok(lower(self, attempt, None));
        self.frame = around;
        let (value, fallback) = (self.emit.temporary(), lower(self, fallback, ty));
        let outcome = self.emit.call("evaluate", attempt.span, &[quote!(|| #body)]);
        quote!((match #outcome { ::core::result::Result::Ok(#value) => #value, _ => #fallback }))
    }

    pub(super) fn jump(&mut self, jump: &Expr) -> TokenStream {
        let code = match (&jump.kind, self.frame.loops.last(), self.frame.result.clone()) {
            (ExprKind::Break, Some(label), _) => quote!(break #label),
            (ExprKind::Continue, Some(label), _) => quote!(continue #label),
            (ExprKind::Return(value), _, Some(ty)) => {
                let value = ok(match value {
                    Some(value) => self.fitted(value, &ty, None),
                    None => self.emit.fit(ty, Operand::Fresh(quote!(())), jump.span),
                });
                quote!(return #value)
            }
            (.., None) => {
                let message = "in a macro expression, this cannot jump out of a `try`";
                self.refuse(jump.span, message, "test the `try`'s value, and jump after it")
                    .either()
            }
            _ => self.emit.error(Diagnostic::error(jump.span, "this is outside a loop")).either(),
        };
        quote!((#code))
    }

    /// The statements for an expression whose value is not used.
    pub(super) fn effect(&mut self, expr: &Expr) -> TokenStream {
        let code = match &expr.kind {
            ExprKind::Assign { target, operator: None, value } => {
                return self.assignment(target, value, expr);
            }
            ExprKind::Assign { .. } | ExprKind::Insert { .. } => self.change(expr, false),
            ExprKind::Prefix(Prefix::Delete, place) => {
                let deletion =
                    self.drop_range(place).unwrap_or_else(|| self.delete(place, expr.span));
                bind(&self.emit.temporary(), deletion, quote!({}))
            }
            ExprKind::Block(block) => self.block(block, None),
            ExprKind::If { arms, otherwise } => self.branches(arms, otherwise.as_ref(), None),
            ExprKind::Try(attempt, fallback) => self.attempt(attempt, fallback, None),
            _ => bind(&self.emit.temporary(), self.expr(expr).reference(), quote!({})),
        };
        quote!(#code;)
    }

    fn stmt(&mut self, stmt: &Stmt) -> TokenStream {
        match stmt {
            Stmt::Comment(_) | Stmt::Gap => TokenStream::new(),
            Stmt::Use { span, .. } => {
                self.refuse(
                    *span,
                    "an expression cannot `use` a file",
                    "`include_lpc!` makes Rust functions of its routines",
                );
                TokenStream::new()
            }
            Stmt::Const { name, value } => {
                let kind =
                    self.constant_int(value).map_or_else(|| value.kind.clone(), ExprKind::Int);
                let constant = Rc::new((Expr { kind, span: value.span }, self.scope.clone()));
                self.scope.push((name.text.clone(), Binding::Const(constant)));
                TokenStream::new()
            }
            Stmt::Declare { name, value: Some(value), .. } if self.is_routine(value) => {
                self.define(&name.text, value)
            }
            Stmt::Declare { name, ty, value } => {
                let value = match value {
                    Some(value) => self.typed(value, ty),
                    None => self.zero(ty),
                };
                self.declare(&name.text, &value)
            }
            Stmt::For { key, item, source, body } => {
                self.scoped(|this| this.each(key.as_ref(), item, source, body))
            }
            Stmt::While { condition, body } => {
                let (condition, (label, body)) = (self.condition(condition), self.loop_body(body));
                quote!(#label: while #condition #body)
            }
            Stmt::Expr(expr) => self.effect(expr),
        }
    }

    pub(super) fn declare(&mut self, name: &str, value: &TokenStream) -> TokenStream {
        let variable = self.emit.temporary();
        self.scope.push((name.to_owned(), Binding::Variable(variable.clone())));
        quote!(let mut #variable = #value;)
    }

    /// Declares the names of a pattern. Those that `body` does not change only borrow.
    pub(super) fn bind(&mut self, pattern: &Pattern, value: Operand, body: Span) -> TokenStream {
        let (reference, span) = (self.emit.temporary(), pattern.span());
        match pattern {
            Pattern::Name(name) if self.survey.changes(&name.text, body) => {
                let value = self.emit.owned(value, span);
                self.declare(&name.text, &value)
            }
            Pattern::Name(name) => {
                self.scope.push((name.text.clone(), Binding::Alias(reference.clone())));
                let value = value.reference();
                quote!(let #reference = #value;)
            }
            Pattern::Tuple(parts, _) => {
                let (whole, value) = (Operand::Borrowed(quote!(#reference)), value.reference());
                let parts = parts.iter().zip(1..).map(|(part, index)| {
                    let key = Operand::Fresh(self.nth(index, part.span()));
                    let value = self.element(&whole, &key, part.span());
                    self.bind(part, value, body)
                });
                let parts: TokenStream = parts.collect();
                quote!(let #reference = #value; #parts)
            }
        }
    }

    fn loop_body(&mut self, body: &Block) -> (syn::Lifetime, TokenStream) {
        let label = self.emit.label();
        self.frame.loops.push(label.clone());
        let body = self.block(body, None);
        self.frame.loops.pop();
        (label, body)
    }

    fn each(
        &mut self,
        key: Option<&Pattern>,
        item: &Pattern,
        source: &Expr,
        body: &Block,
    ) -> TokenStream {
        let is_changed = root(source).is_some_and(|name| self.survey.changes(&name, body.span));
        let source_code =
            if is_changed { Operand::Fresh(self.owned(source)) } else { self.expr(source) };
        let source_code = self.emit.view(&source_code, View::Contents, source.span);
        let entries = self.emit.choose("entries", source.span, &[source_code.reference()], &[]);
        let entry = self.emit.temporary();
        let parts = match key {
            Some(key) => vec![(key, quote!(&*#entry.0)), (item, quote!(&*#entry.1))],
            None => vec![(item, quote!(&*#entry.2))],
        };
        let start = parts
            .into_iter()
            .map(|(pattern, part)| self.bind(pattern, Operand::Borrowed(part), body.span));
        let (start, (label, body)): (TokenStream, _) = (start.collect(), self.loop_body(body));
        quote!(#label: for #entry in #entries { #start #body })
    }
}
