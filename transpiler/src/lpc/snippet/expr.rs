//! Expressions and conditions.

use proc_macro2::TokenStream;
use quote::quote;

use super::literal::Constant;
use super::types::is_test;
use super::walk::Code;
use super::{Binding, Kind, Lowering};
use crate::Span;
use crate::lpc::ast::{BinaryOp, Expr, ExprKind, Link, LogicalOp, Operator, Selector, UnaryOp};
use crate::rust::build::ident;
use crate::rust::snippet::{Operand, Prepared, bind, ok};

/// A value in the middle of a chain. A test stays a `bool` until an int is needed.
enum Partial {
    Value(Operand),
    Test(TokenStream),
}

fn int_of(test: &TokenStream) -> Operand {
    Operand::Fresh(quote!((#test as ::core::primitive::i64)))
}

impl Partial {
    fn value(self) -> Operand {
        match self {
            Self::Value(value) => value,
            Self::Test(test) => int_of(&test),
        }
    }
}

impl Lowering<'_> {
    pub(super) fn expr(&mut self, expr: &Expr) -> Operand {
        let span = expr.span;
        if let Some(constant) = Constant::of(expr) {
            return constant.operand();
        }
        match &expr.kind {
            ExprKind::Name(name) => self.name(name, span),
            ExprKind::Array(items) => self.array(expr, items),
            ExprKind::Mapping(rows) => self.mapping(rows, span),
            ExprKind::Select(base, selector) => self.select(base, selector, span),
            ExprKind::Reference(place) => self.expr(place),
            ExprKind::Spread(_) => {
                let message = "`...` cannot spread the arguments of this call";
                self.refuse(span, message, "it works for efuns and closures")
            }
            ExprKind::Unary(op, operand) => self.unary(*op, operand, span),
            ExprKind::Chain(first, links) => self.chain(first, links).value(),
            ExprKind::Conditional(condition, then, otherwise) => {
                let condition = self.condition(condition);
                let (then, otherwise) = (self.owned(then), self.owned(otherwise));
                self.either(&condition, &then, &otherwise, span)
            }
            ExprKind::Sequence(parts) => {
                let Some((last, before)) = parts.split_last() else {
                    return int_of(&quote!(false));
                };
                let effects: TokenStream = before.iter().map(|part| self.effect(part)).collect();
                let last = self.owned(last);
                Operand::Fresh(quote!(({ #effects #last })))
            }
            ExprKind::Assign { .. } | ExprKind::Step { .. } => {
                Operand::Fresh(self.assignment(expr, true))
            }
            ExprKind::Cast(ty, value) => self.cast(ty, value, true),
            ExprKind::DeclaredCast(ty, value) => self.cast(ty, value, false),
            ExprKind::Call(path, arguments) => self.call(path, arguments, span),
            ExprKind::CallOther { target, name, arguments, is_strict } => {
                let mut prepared = Prepared::default();
                let [target, name] = [target, name].map(|part| {
                    prepared.add(Operand::Fresh(self.value(part)), &mut self.emit).either()
                });
                let call = |arguments| quote!(#target.call_named(&#name, #arguments, #is_strict));
                Operand::Fresh(
                    prepared.around(self.call_with_values(arguments, span, call).either()),
                )
            }
            ExprKind::NamedClosure(_)
            | ExprKind::OperatorClosure(_)
            | ExprKind::InlineClosure(_) => self.closure(expr),
            ExprKind::Catch { body, .. } => {
                let (prelude, body, done) =
                    (self.prelude.clone(), self.effect(body), ok(quote!(())));
                Operand::Fresh(quote!(#prelude::catch(|| { #body #done })))
            }
            _ => self.dynamic_literal(expr),
        }
    }

    /// The statement for an expression whose value is not used.
    pub(super) fn effect(&mut self, expr: &Expr) -> TokenStream {
        let code = match &expr.kind {
            ExprKind::Assign { .. } | ExprKind::Step { .. } => self.assignment(expr, false),
            ExprKind::Sequence(parts) => {
                return parts.iter().map(|part| self.effect(part)).collect();
            }
            _ => self.expr(expr).reference(),
        };
        let unused = self.emit.temporary();
        let evaluated = bind(&unused, code, quote!({}));
        quote!(#evaluated;)
    }

    pub(super) fn owned(&mut self, expr: &Expr) -> TokenStream {
        let value = self.expr(expr);
        self.emit.owned(value, expr.span)
    }

    pub(super) fn value(&mut self, expr: &Expr) -> TokenStream {
        let value = self.expr(expr);
        self.dynamic(&value, expr.span)
    }

    pub(super) fn values<'t>(
        &mut self,
        exprs: impl IntoIterator<Item = &'t Expr>,
    ) -> Vec<TokenStream> {
        exprs.into_iter().map(|expr| self.value(expr)).collect()
    }

    pub(super) fn dynamic(&mut self, value: &Operand, span: Span) -> TokenStream {
        self.emit.try_call("value", span, &[value.reference()])
    }

    /// An operand that is still to be used once `later` have been evaluated.
    pub(super) fn operand(&mut self, expr: &Expr, later: &[&Expr]) -> Operand {
        let value = self.expr(expr);
        self.outliving(value, later, expr.span)
    }

    fn outliving(&mut self, value: Operand, later: &[&Expr], span: Span) -> Operand {
        match later.iter().any(|later| Code::Expr(later).writes()) {
            true => Operand::Fresh(self.emit.owned(value, span)),
            false => value,
        }
    }

    fn name(&mut self, name: &str, span: Span) -> Operand {
        match self.lookup(name).cloned() {
            Some(Binding::Variable { name, .. }) => Operand::Borrowed(quote!(&#name)),
            Some(Binding::Alias(reference)) => Operand::Borrowed(quote!(#reference)),
            Some(Binding::Cell(cell)) => Operand::Fresh(quote!(#cell.get())),
            Some(Binding::Element(element)) => self.expr(&element),
            None if name.starts_with('$') => self.refuse(
                span,
                &format!("there is no `{name}` here"),
                "it is an argument of a `(: ... :)`",
            ),
            None => {
                let variable = self.emit.outer(name, span);
                self.emit.read(variable, span)
            }
        }
    }

    fn unary(&mut self, op: UnaryOp, operand: &Expr, span: Span) -> Operand {
        if op == UnaryOp::Not {
            let test = self.condition(operand);
            return int_of(&quote!(!#test));
        }
        let operand = self.expr(operand);
        Operand::Fresh(match op {
            UnaryOp::Negate => self.emit.try_choose("negated", span, &[operand.reference()], &[]),
            _ => {
                let number = self.declared(&Kind::Int, operand, span);
                quote!((!#number))
            }
        })
    }

    pub(super) fn condition(&mut self, expr: &Expr) -> TokenStream {
        let partial = match &expr.kind {
            ExprKind::Unary(UnaryOp::Not, operand) => {
                let test = self.condition(operand);
                return quote!((!#test));
            }
            ExprKind::Chain(first, links) => return self.chain_condition(first, links),
            _ => Partial::Value(self.expr(expr)),
        };
        self.truth(partial, expr.span)
    }

    fn truth(&mut self, partial: Partial, span: Span) -> TokenStream {
        match partial {
            Partial::Value(value) => {
                self.emit.try_choose("is_true", span, &[value.reference()], &[])
            }
            Partial::Test(test) => test,
        }
    }

    /// Of the operands of the `&&` and `||` at its end, only the truth counts.
    fn chain_condition(&mut self, first: &Expr, links: &[Link]) -> TokenStream {
        let is_logical = |link: &&Link| matches!(link.operator, Operator::Logical(_));
        let (start, logical) =
            links.split_at(links.len() - links.iter().rev().take_while(is_logical).count());
        let first = match start {
            [] => self.condition(first),
            _ => {
                let value = self.chain(first, start);
                self.truth(value, first.span)
            }
        };
        let test = self.emit.temporary();
        let steps = logical.iter().map(|link| {
            let next = self.condition(&link.operand);
            match link.operator {
                Operator::Logical(LogicalOp::And) => quote!(let #test = #test && #next;),
                _ => quote!(let #test = #test || #next;),
            }
        });
        let steps: TokenStream = steps.collect();
        quote!(({ let #test = #first; #steps #test }))
    }

    /// Each link is a statement of its own, so that a long chain does not nest.
    fn chain(&mut self, first: &Expr, links: &[Link]) -> Partial {
        let Some((link, rest)) = links.split_first() else {
            return Partial::Value(self.expr(first));
        };
        let mut partial = self.first_link(first, link);
        let (so_far, mut steps) = (self.emit.temporary(), TokenStream::new());
        for link in rest {
            let value = partial.value().either();
            steps.extend(quote!(let #so_far = #value;));
            partial = self.link(Operand::Fresh(quote!(#so_far)), link);
        }
        match partial {
            Partial::Value(value) => {
                let value = value.either();
                Partial::Value(Operand::Fresh(quote!(({ #steps #value }))))
            }
            Partial::Test(test) => Partial::Test(quote!(({ #steps #test }))),
        }
    }

    fn first_link(&mut self, first: &Expr, link: &Link) -> Partial {
        if let (Some(items), Operator::Binary(op)) = (Constant::list(first), link.operator)
            && Constant::list(&link.operand).is_none()
            && !is_test(op)
        {
            let mut prepared = Prepared::default();
            let right = prepared.add(self.expr(&link.operand), &mut self.emit);
            let left = self.list_like(&items, &right, first.span);
            let value = self.operate(op, &left, &right, link.operator_span);
            return Partial::Value(Operand::Fresh(prepared.around(value)));
        }
        let left = self.comparable(first, link.operator);
        let left = self.outliving(left, &[&link.operand], first.span);
        self.link(left, link)
    }

    /// A range is a new array, which `==` can tell from the one that it came from.
    fn comparable(&mut self, expr: &Expr, operator: Operator) -> Operand {
        let value = self.expr(expr);
        let is_range =
            matches!(&expr.kind, ExprKind::Select(_, by) if matches!(**by, Selector::Range(..)));
        let is_equality =
            matches!(operator, Operator::Binary(BinaryOp::Equal | BinaryOp::NotEqual));
        match is_range && is_equality {
            true => {
                Operand::Fresh(self.emit.choose("distinct", expr.span, &[value.reference()], &[]))
            }
            false => value,
        }
    }

    fn link(&mut self, left: Operand, link: &Link) -> Partial {
        let (span, mut prepared) = (link.operator_span, Prepared::default());
        let op = match link.operator {
            Operator::Binary(op) => op,
            Operator::Logical(op) => {
                let left = prepared.add(left, &mut self.emit);
                let test = self.truth(Partial::Value(left.clone()), span);
                let test = if op == LogicalOp::And { quote!(!#test) } else { test };
                let (left, right) = (self.emit.owned(left, span), self.owned(&link.operand));
                let value = self.either(&test, &left, &right, span).either();
                return Partial::Value(Operand::Fresh(prepared.around(value)));
            }
        };
        if is_test(op) {
            let right = self.comparable(&link.operand, link.operator);
            return Partial::Test(self.test(op, &left, &right, span));
        }
        let left = prepared.add(left, &mut self.emit);
        let right = match Constant::list(&link.operand) {
            Some(items) => self.list_like(&items, &left, link.operand.span),
            None => self.expr(&link.operand),
        };
        Partial::Value(Operand::Fresh(prepared.around(self.operate(op, &left, &right, span))))
    }

    fn either(
        &mut self,
        test: &TokenStream,
        left: &TokenStream,
        right: &TokenStream,
        span: Span,
    ) -> Operand {
        let (name, either) = (self.emit.temporary(), self.emit.function("Either", span));
        let ty = self.emit.call("type_of", span, &[quote!(&#name)]);
        let value = self.emit.try_choose("either", span, &[ty], &[quote!(#name)]);
        let chosen = quote!(if #test { #either::Left(#left) } else { #either::Right(#right) });
        Operand::Fresh(quote!(({ let #name = #chosen; #value })))
    }

    pub(super) fn operate(
        &mut self,
        op: BinaryOp,
        left: &Operand,
        right: &Operand,
        span: Span,
    ) -> TokenStream {
        let operands = [self.operator(op, span), left.reference(), right.reference()];
        self.emit.try_choose("operate", span, &operands, std::slice::from_ref(&self.semantics))
    }

    pub(super) fn operator(&mut self, op: BinaryOp, span: Span) -> TokenStream {
        let name = match op {
            BinaryOp::Subtract => "Sub",
            BinaryOp::Multiply => "Mul",
            BinaryOp::Divide => "Div",
            BinaryOp::Remainder => "Rem",
            BinaryOp::And => "And",
            BinaryOp::Or => "Or",
            BinaryOp::Xor => "Xor",
            BinaryOp::ShiftLeft => "Shl",
            BinaryOp::ShiftRight => "Shr",
            BinaryOp::ShiftRightLogical => "Ushr",
            _ => "Add",
        };
        self.emit.function(name, span)
    }

    pub(super) fn test(
        &mut self,
        op: BinaryOp,
        left: &Operand,
        right: &Operand,
        span: Span,
    ) -> TokenStream {
        let operands = [left.reference(), right.reference()];
        match op {
            BinaryOp::Equal => self.emit.try_choose("is_equal", span, &operands, &[]),
            BinaryOp::NotEqual => {
                let is_equal = self.emit.try_choose("is_equal", span, &operands, &[]);
                quote!((!#is_equal))
            }
            BinaryOp::In => {
                let mut prepared = Prepared::default();
                let [item, container] = operands
                    .map(|side| prepared.add(Operand::Borrowed(side), &mut self.emit).either());
                let search = self.emit.function("occurrence", span);
                let index = self.emit.try_choose("search", span, &[container, item], &[search]);
                prepared.around(quote!(#index >= 0))
            }
            _ => {
                let (ty, order) = (self.emit.function("Order", span), ident(&format!("{op:?}")));
                self.emit.try_choose("is_in_order", span, &operands, &[quote!(#ty::#order)])
            }
        }
    }
}
