//! Expressions and conditions.

use proc_macro2::TokenStream;
use quote::quote;

use super::call::Arg;
use super::literal::Constant;
use super::types::is_test;
use super::{Binding, Lowering};
use crate::Span;
use crate::lpc::hir::{BinaryOp, Expr, ExprKind, LogicalOp, Selector, UnaryOp};
use crate::rust::build::ident;
use crate::rust::snippet::{Operand, Prepared, View, bind, ok};

/// A value in the middle of a chain. A test stays a `bool` until an int is needed.
pub(super) enum Partial {
    Value(Operand),
    Test(TokenStream),
}

fn int_of(test: &TokenStream) -> Operand {
    Operand::Fresh(quote!((#test as ::core::primitive::i64)))
}

impl Partial {
    pub fn value(self) -> Operand {
        match self {
            Self::Value(value) => value,
            Self::Test(test) => int_of(&test),
        }
    }
}

/// The left operand of an operator.
fn left_of(expr: &Expr) -> Option<&Expr> {
    match &expr.kind {
        ExprKind::Binary(_, left, _) | ExprKind::Logical(_, left, _) => Some(left),
        _ => None,
    }
}

/// Whether the operator may be one of arrays.
fn takes_arrays(op: BinaryOp) -> bool {
    matches!(op, BinaryOp::Add | BinaryOp::Subtract | BinaryOp::And | BinaryOp::Or | BinaryOp::Xor)
}

impl<'a> Lowering<'a> {
    pub(super) fn expr(&mut self, expr: &'a Expr) -> Operand {
        let span = expr.span;
        if let Some(constant) = Constant::of(expr) {
            return constant.operand();
        }
        match &expr.kind {
            ExprKind::Local(_) | ExprKind::Global(_) => self.variable(expr),
            ExprKind::Array(items) => self.array(expr, items),
            ExprKind::Mapping { width, rows } => self.mapping(*width, rows, span),
            ExprKind::Select(base, selector) => self.select(expr, base, selector),
            ExprKind::Reference(_) | ExprKind::Reseat { .. } => {
                let message = "in a macro expression, a variable cannot hold a `&` reference";
                self.refuse(span, message, "assign to the original, or leave out `&` for a copy")
            }
            ExprKind::Spread(_) => {
                let message = "`...` cannot spread the arguments of this call";
                self.refuse(span, message, "it works for efuns and closures")
            }
            ExprKind::Unary(op, operand) => self.unary(*op, operand, span),
            ExprKind::Binary(..) | ExprKind::Logical(..) => self.chain(expr).value(),
            ExprKind::Conditional(condition, then, otherwise) => {
                let condition = self.condition(condition);
                let (then, otherwise) = (self.owned(then), self.owned(otherwise));
                self.either(&condition, &then, &otherwise, span)
            }
            ExprKind::Sequence(parts) => {
                let (before, last) = parts.split_at(parts.len() - 1);
                let effects: TokenStream = before.iter().map(|part| self.effect(part)).collect();
                let last = self.owned(&last[0]);
                Operand::Fresh(quote!(({ #effects #last })))
            }
            ExprKind::Assign { .. } | ExprKind::LogicalAssign { .. } | ExprKind::Step { .. } => {
                Operand::Fresh(self.assignment(expr, true))
            }
            ExprKind::Assert(value) => self.cast(&expr.ty, value, span),
            ExprKind::Call(callee, arguments) => self.call(callee, &Arg::all(arguments), span),
            ExprKind::CallOther { target, name, arguments, is_strict } => {
                self.call_other(target, name, arguments, *is_strict)
            }
            ExprKind::NamedClosure(_)
            | ExprKind::OperatorClosure(_)
            | ExprKind::InlineClosure(_) => self.closure(expr),
            ExprKind::Catch { body, modifiers } => {
                let before: TokenStream =
                    modifiers.iter().map(|value| self.effect(value)).collect();
                let (prelude, body, done) =
                    (self.prelude.clone(), self.effect(body), ok(quote!(())));
                Operand::Fresh(quote!(({ #before #prelude::catch(|| { #body #done }) })))
            }
            _ => self.dynamic_literal(expr),
        }
    }

    /// The statement for an expression whose value is not used.
    pub(super) fn effect(&mut self, expr: &'a Expr) -> TokenStream {
        let code = match &expr.kind {
            ExprKind::Assign { .. } | ExprKind::Step { .. } => self.assignment(expr, false),
            ExprKind::Sequence(parts) => {
                return parts.iter().map(|part| self.effect(part)).collect();
            }
            _ => self.expr(expr).reference(),
        };
        let evaluated = bind(&self.emit.temporary(), code, quote!({}));
        match self.in_place(expr) {
            Some(is_done) => self.emit.in_place_or(is_done, &evaluated, expr.span),
            None => quote!(#evaluated;),
        }
    }

    pub(super) fn owned(&mut self, expr: &'a Expr) -> TokenStream {
        let value = self.expr(expr);
        self.emit.owned(value, expr.span)
    }

    pub(super) fn value(&mut self, expr: &'a Expr) -> TokenStream {
        let value = self.expr(expr);
        self.dynamic(&value, expr.span)
    }

    pub(super) fn values(&mut self, exprs: impl IntoIterator<Item = &'a Expr>) -> Vec<TokenStream> {
        exprs.into_iter().map(|expr| self.value(expr)).collect()
    }

    pub(super) fn dynamic(&mut self, value: &Operand, span: Span) -> TokenStream {
        self.emit.try_call("value", span, &[value.reference()])
    }

    /// An operand that is still to be used once `later` have been evaluated.
    pub(super) fn outliving(
        &mut self,
        value: Operand,
        later: impl IntoIterator<Item = &'a Expr>,
        span: Span,
    ) -> Operand {
        match self.usage(later).writes() {
            true => Operand::Fresh(self.emit.owned(value, span)),
            false => value,
        }
    }

    pub(super) fn variable(&mut self, variable: &'a Expr) -> Operand {
        match self.binding_of(variable) {
            Some(Binding::Variable(name, _)) => Operand::Borrowed(quote!(&#name)),
            Some(Binding::Alias(reference)) => Operand::Borrowed(quote!(#reference)),
            Some(Binding::Cell(cell)) => Operand::Fresh(quote!(#cell.get())),
            Some(Binding::Element(element)) => self.read(&element),
            None => {
                let place = self.rust_place(variable);
                self.emit.read(place, variable.span)
            }
        }
    }

    fn unary(&mut self, op: UnaryOp, operand: &'a Expr, span: Span) -> Operand {
        match op {
            UnaryOp::Not => {
                let test = self.condition(operand);
                int_of(&quote!(!#test))
            }
            UnaryOp::Negate => {
                let operand = self.expr(operand).reference();
                Operand::Fresh(self.emit.try_choose("negated", span, &[operand], &[]))
            }
            UnaryOp::Complement => {
                let number = self.integer(operand);
                Operand::Fresh(quote!((!#number)))
            }
        }
    }

    pub(super) fn condition(&mut self, expr: &'a Expr) -> TokenStream {
        let partial = match &expr.kind {
            ExprKind::Unary(UnaryOp::Not, operand) => {
                let test = self.condition(operand);
                return quote!((!#test));
            }
            ExprKind::Logical(..) => return self.logical_condition(expr),
            ExprKind::Binary(..) => self.chain(expr),
            _ => Partial::Value(self.expr(expr)),
        };
        match partial {
            Partial::Value(value) => self.truth(&value, expr.span),
            Partial::Test(test) => test,
        }
    }

    pub(super) fn truth(&mut self, value: &Operand, span: Span) -> TokenStream {
        self.emit.try_choose("is_true", span, &[value.reference()], &[])
    }

    /// Of the operands of `&&` and `||`, only the truth counts here.
    fn logical_condition(&mut self, mut first: &'a Expr) -> TokenStream {
        let mut links = Vec::new();
        while let ExprKind::Logical(op, left, right) = &first.kind {
            links.push((*op, right));
            first = left;
        }
        let (first, test) = (self.condition(first), self.emit.temporary());
        let steps = links.into_iter().rev().map(|(op, operand)| {
            let next = self.condition(operand);
            match op {
                LogicalOp::And => quote!(let #test = #test && #next;),
                LogicalOp::Or => quote!(let #test = #test || #next;),
            }
        });
        let steps: TokenStream = steps.collect();
        quote!(({ let #test = #first; #steps #test }))
    }

    /// Each operator is a statement of its own, so that a long chain does not nest.
    fn chain(&mut self, whole: &'a Expr) -> Partial {
        let is_link = |expr: &&Expr| left_of(expr).is_some();
        let links = std::iter::successors(Some(whole), |link| left_of(link).filter(is_link));
        let (so_far, mut steps, mut partial) = (self.emit.temporary(), TokenStream::new(), None);
        for link in Vec::from_iter(links).into_iter().rev() {
            let left = partial.take().map(|earlier: Partial| {
                let value = earlier.value().either();
                steps.extend(quote!(let #so_far = #value;));
                Operand::Fresh(quote!(#so_far))
            });
            partial = match &link.kind {
                ExprKind::Binary(op, first, right) => {
                    let span = self.emit.between(first.span, right.span);
                    let left =
                        left.map_or(Arg::Written(first), |left| Arg::Ready(left, first.span));
                    Some(self.binary(*op, &left, &Arg::Written(right), span))
                }
                ExprKind::Logical(op, first, right) => {
                    let left = left.unwrap_or_else(|| Operand::Fresh(self.owned(first)));
                    let (span, right) =
                        (self.emit.between(first.span, right.span), self.owned(right));
                    Some(Partial::Value(self.logical(*op, left, &right, span)))
                }
                _ => None,
            };
        }
        match partial {
            Some(Partial::Test(test)) => Partial::Test(quote!(({ #steps #test }))),
            value => {
                let value = value.map(|value| value.value().either());
                Partial::Value(Operand::Fresh(quote!(({ #steps #value }))))
            }
        }
    }

    /// `left && right` or `left || right` as a value. Both are code for values of their own.
    pub(super) fn logical(
        &mut self,
        op: LogicalOp,
        left: Operand,
        right: &TokenStream,
        span: Span,
    ) -> Operand {
        let mut prepared = Prepared::default();
        let left = prepared.add(left, &mut self.emit);
        let test = self.truth(&left, span);
        let test = if op == LogicalOp::And { quote!(!#test) } else { test };
        let value = self.either(&test, &left.either(), right, span).either();
        Operand::Fresh(prepared.around(value))
    }

    pub(super) fn binary(
        &mut self,
        op: BinaryOp,
        left: &Arg<'a>,
        right: &Arg<'a>,
        span: Span,
    ) -> Partial {
        if op == BinaryOp::In {
            return Partial::Test(self.contains(left, right, span));
        }
        // A literal takes its type from the other operand, which so comes first.
        let is_literal = |side: &Arg| {
            side.written().is_some_and(|side| match is_test(op) {
                true => matches!(side.kind, ExprKind::Float(_)),
                false => Constant::list(side).is_some(),
            })
        };
        let is_swapped = is_literal(left) && !is_literal(right);
        let (first, second) = if is_swapped { (right, left) } else { (left, right) };
        let mut prepared = Prepared::default();
        let value = self.side(op, first, None);
        let value = self.outliving(value, second.written(), first.span());
        let first = prepared.add(value, &mut self.emit);
        let second = self.side(op, second, Some(&first));
        let [left, right] = if is_swapped { [second, first] } else { [first, second] };
        match is_test(op) {
            true => Partial::Test(prepared.around(self.test(op, &left, &right, span))),
            false => Partial::Value(Operand::Fresh(
                prepared.around(self.operate(op, &left, &right, span)),
            )),
        }
    }

    /// One operand of `op`, given the other if that is known.
    fn side(&mut self, op: BinaryOp, side: &Arg<'a>, other: Option<&Operand>) -> Operand {
        let Some(expr) = side.written() else { return self.arg(side) };
        let is_range =
            matches!(&expr.kind, ExprKind::Select(_, by) if matches!(**by, Selector::Range(..)));
        match (other, Constant::list(expr)) {
            // A range is a new array, which `==` can tell from the one that it came from.
            _ if is_range && matches!(op, BinaryOp::Equal | BinaryOp::NotEqual) => {
                let range = self.expr(expr).reference();
                Operand::Fresh(self.emit.choose("distinct", expr.span, &[range], &[]))
            }
            (Some(other), _) if is_test(op) => self.like(expr, other),
            (None, _) if is_test(op) => self.expr(expr),
            (Some(other), Some(items)) => self.list_like(&items, other, expr.span),
            _ if takes_arrays(op) && self.is_rust_variable(expr) => {
                let value = self.expr(expr);
                self.emit.operand(&value, expr.span)
            }
            _ => self.transient(expr),
        }
    }

    /// `item in container`
    fn contains(&mut self, item: &Arg<'a>, container: &Arg<'a>, span: Span) -> TokenStream {
        let mut prepared = Prepared::default();
        let item = match item.written().map(|item| &item.kind) {
            Some(ExprKind::Float(_)) => item.clone(),
            _ => {
                let value = self.arg(item);
                let value = self.outliving(value, container.written(), item.span());
                Arg::Ready(prepared.add(value, &mut self.emit), item.span())
            }
        };
        let search = self.emit.function("Search", span);
        let index = self.search(container, &item, quote!(#search::In), span);
        prepared.around(quote!(#index >= 0))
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

    fn test(&mut self, op: BinaryOp, left: &Operand, right: &Operand, span: Span) -> TokenStream {
        let operands = [left.reference(), right.reference()];
        if let BinaryOp::Equal | BinaryOp::NotEqual = op {
            let is_equal = self.emit.try_choose("is_equal", span, &operands, &[]);
            return if op == BinaryOp::Equal { is_equal } else { quote!((!#is_equal)) };
        }
        let (ty, order) = (self.emit.function("Order", span), ident(&format!("{op:?}")));
        self.emit.try_choose("is_in_order", span, &operands, &[quote!(#ty::#order)])
    }

    /// The array that `array` is or leads to, which is still to be used after `later`.
    pub(super) fn viewed(
        &mut self,
        array: &Arg<'a>,
        view: View,
        later: impl IntoIterator<Item = &'a Expr>,
    ) -> Operand {
        let value = match array.written() {
            Some(expr) => self.transient(expr),
            None => self.arg(array),
        };
        let value = self.outliving(value, later, array.span());
        self.emit.view(&value, view, array.span())
    }
}
