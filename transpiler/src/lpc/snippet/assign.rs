//! Assignments. The value comes first, then the indices, and only then is the target borrowed.

use proc_macro2::TokenStream;
use quote::quote;
use syn::Ident;

use super::call::Arg;
use super::efun::intrinsic;
use super::literal::int;
use super::place::{Place, Step};
use super::types::Kind;
use super::usage::field_name;
use super::{Binding, Lowering};
use crate::Span;
use crate::lpc::efuns::Intrinsic;
use crate::lpc::hir::{BinaryOp, Bound, Expr, ExprKind, LogicalOp, Selector};
use crate::rust::snippet::{Operand, Prepared, View};

/// The right side, once it has been evaluated.
enum Source {
    Value(Operand),
    /// The items of an array literal, which take the type of the target's.
    Items(Vec<Operand>),
}

/// The `array` and the bounds of `array[from..to]`.
fn as_range(expr: &Expr) -> Option<(&Expr, [&Bound; 2])> {
    let ExprKind::Select(array, selector) = &expr.kind else { return None };
    let Selector::Range(from, to) = &**selector else { return None };
    Some((array, [from, to]))
}

impl<'a> Lowering<'a> {
    /// An assignment, `++` or `--`. Unless it `gives_value`, it gives `()`.
    pub(super) fn assignment(&mut self, whole: &'a Expr, gives_value: bool) -> TokenStream {
        match &whole.kind {
            ExprKind::Assign { target, operator, value } => {
                self.assign(target, *operator, value, gives_value)
            }
            ExprKind::LogicalAssign { target, operator, value } => {
                self.logical_assignment(target, *operator, value)
            }
            ExprKind::Step { target, by, is_postfix } => {
                let (span, mut prepared) = (whole.span, Prepared::default());
                let place = self.place(target, &mut prepared);
                let (old, step) = (self.emit.temporary(), self.increment(&place, *by, span));
                let result = gives_value.then(|| self.current(&place, span));
                prepared.around(match *is_postfix && gives_value {
                    true => quote!(let #old = #result; #step; #old),
                    false => quote!(#step; #result),
                })
            }
            _ => self.owned(whole),
        }
    }

    fn assign(
        &mut self,
        target: &'a Expr,
        operator: Option<BinaryOp>,
        value: &'a Expr,
        gives_value: bool,
    ) -> TokenStream {
        let (span, mut prepared) =
            (self.emit.between(target.span, value.span), Prepared::default());
        let is_range = as_range(target).is_some();
        let source = match &value.kind {
            ExprKind::Array(items) if !gives_value => Source::Items(
                items.iter().map(|item| self.stored(item, target, &mut prepared)).collect(),
            ),
            _ if gives_value || operator.is_some() => {
                Source::Value(self.apart_from(value, target, &mut prepared))
            }
            ExprKind::Call(callee, arguments)
                if !self.is_dynamic(target)
                    && self.root(target).is_some_and(|root| self.usage([value]).mentions(root)) =>
            {
                // In `a = map(a, f)`, a static array stays one, and so needs no heap.
                let same =
                    self.array_like(callee, &Arg::all(arguments), View::Contiguous, value.span);
                let same = same.unwrap_or_else(|| self.owned(value));
                Source::Value(prepared.add(Operand::Fresh(same), &mut self.emit))
            }
            _ if is_range => Source::Value(self.apart_from(value, target, &mut prepared)),
            _ => Source::Value(self.stored(value, target, &mut prepared)),
        };
        let place = self.place(target, &mut prepared);
        let result = gives_value.then(|| match &source {
            Source::Value(value) if is_range => self.emit.call("owned", span, &[value.reference()]),
            _ => self.current(&place, span),
        });
        let store = match operator {
            Some(_) if is_range => {
                let help = "write `a[i..j] = a[i..j] + b`";
                self.refuse(span, "a range can only be assigned with `=`", help).either()
            }
            Some(op) => self.update(&place, op, source, span),
            None => self.store(&place, source, span),
        };
        prepared.around(quote!(#store; #result))
    }

    /// `a ||= b` is `a || (a = b)`, with the indices evaluated once.
    fn logical_assignment(
        &mut self,
        target: &'a Expr,
        op: LogicalOp,
        value: &'a Expr,
    ) -> TokenStream {
        let (mut keys, mut prepared) = (Prepared::default(), Prepared::default());
        let (span, place) =
            (self.emit.between(target.span, value.span), self.place(target, &mut keys));
        let value = self.apart_from(value, target, &mut prepared);
        let (store, new) =
            (self.store(&place, Source::Value(value), span), self.current(&place, span));
        let (old, new) = (self.current(&place, span), prepared.around(quote!(#store; #new)));
        keys.around(self.logical(op, Operand::Fresh(old), &new, span).either())
    }

    /// For a statement that rearranges one Rust array, code that does so without a copy where the
    /// array's type allows it, and tells whether it has.
    pub(super) fn in_place(&mut self, statement: &'a Expr) -> Option<TokenStream> {
        let reversed = |call: &'a Expr| match &call.kind {
            ExprKind::Call(callee, arguments) if intrinsic(callee) == Some(Intrinsic::Reverse) => {
                arguments.first()
            }
            _ => None,
        };
        let (array, method, bounds) = match &statement.kind {
            ExprKind::Assign { target, operator: None, value } => {
                let (array, source, method, bounds) = match (as_range(target), as_range(value)) {
                    (Some((array, old)), Some((source, new))) => {
                        (array, source, "shift", [old, new].concat())
                    }
                    (None, Some((source, kept))) => (&**target, source, "keep_range", kept.into()),
                    _ => (&**target, reversed(value)?, "reverse_in_place", Vec::new()),
                };
                (self.is_same_variable(array, source).then_some(array)?, method, bounds)
            }
            _ => match &reversed(statement)?.kind {
                ExprKind::Reference(array) => (&**array, "reverse_in_place", Vec::new()),
                _ => return None,
            },
        };
        // The general way evaluates the bounds again.
        let usage = self.usage(bounds.iter().map(|bound| &bound.value));
        if !self.is_rust_variable(array) || usage.writes() || usage.has_call {
            return None;
        }
        let (span, mut prepared) = (statement.span, Prepared::default());
        let bounds = bounds.into_iter().map(|bound| {
            let bound = self.bound(bound.origin, &Arg::Written(&bound.value));
            prepared.add(Operand::Fresh(bound), &mut self.emit).either()
        });
        let mut arguments: Vec<_> = bounds.collect();
        if method == "shift" {
            arguments = vec![self.emit.call("plan_shift", span, &[quote!([#(#arguments),*])])];
        }
        let place = self.place(array, &mut prepared);
        let (code, target) = self.follow(&place, true);
        arguments.insert(0, quote!(#target));
        let ty = self.emit.call("type_of", span, &[quote!(&#target)]);
        let is_done = self.emit.choose(method, span, &[ty], &arguments);
        Some(prepared.around(quote!(#code #is_done)))
    }

    fn is_same_variable(&self, left: &Expr, right: &Expr) -> bool {
        match (&left.kind, &right.kind) {
            (ExprKind::Global(left), ExprKind::Global(right)) => {
                self.rust_name(left).text == self.rust_name(right).text
            }
            (ExprKind::Select(left, first), ExprKind::Select(right, second)) => {
                field_name(first).zip(field_name(second)).is_some_and(|(a, b)| a.0 == b.0)
                    && self.is_same_variable(left, right)
            }
            _ => false,
        }
    }

    /// Evaluates what is stored as it is. A Rust variable that has no other use is moved.
    fn stored(&mut self, value: &'a Expr, target: &'a Expr, prepared: &mut Prepared) -> Operand {
        let is_spare = |member| self.emit.surroundings.is_spare(&self.rust_name(member).text);
        match &value.kind {
            ExprKind::Global(member)
                if !self.is_repeated && !self.is_dynamic(target) && is_spare(member) =>
            {
                let variable = self.rust_place(value);
                prepared.add(self.emit.moved(&variable, value.span), &mut self.emit)
            }
            _ => self.apart_from(value, target, prepared),
        }
    }

    /// Evaluates an operand. It is copied if it may be borrowing from the target.
    fn apart_from(&mut self, expr: &'a Expr, target: &'a Expr, prepared: &mut Prepared) -> Operand {
        let mut has_element = false;
        for part in [expr, target] {
            part.walk(&mut |part| {
                has_element |= matches!(self.binding_of(part), Some(Binding::Element(_)));
            });
        }
        let may_borrow =
            has_element || self.root(target).is_some_and(|root| self.usage([expr]).mentions(root));
        let value = match (may_borrow, self.expr(expr)) {
            (true, value) => Operand::Fresh(self.emit.owned(value, expr.span)),
            (false, value) => self.outliving(value, [target], expr.span),
        };
        prepared.add(value, &mut self.emit)
    }

    /// A reference to what `target` holds.
    fn held(&mut self, target: &Ident, span: Span) -> Operand {
        let of_target = self.emit.function("Target", span);
        let current = self.emit.checked(quote!(#of_target::current(&#target)), span);
        Operand::Borrowed(quote!(&*#current))
    }

    /// A copy of what the place holds.
    fn current(&mut self, place: &Place<'a>, span: Span) -> TokenStream {
        let value = self.read(place);
        self.emit.owned(value, span)
    }

    /// The source, with the items of a literal in an array of the type of the target's.
    fn resolve(&mut self, source: Source, target: &Ident, span: Span) -> Operand {
        let items = match source {
            Source::Value(value) => return value,
            Source::Items(items) => items,
        };
        let ty = self.emit.call("type_of", span, &[quote!(&#target)]);
        let ty = self.emit.choose("item_type", span, &[ty], &[]);
        if items.is_empty() {
            return Operand::Fresh(self.emit.call("no_items", span, &[ty]));
        }
        let items: Vec<_> =
            items.into_iter().map(|item| self.emit.fit(ty.clone(), item, span)).collect();
        Operand::Fresh(quote!([#(#items),*]))
    }

    fn put(&mut self, target: &Ident, value: Operand, span: Span) -> TokenStream {
        let (of_target, fitted) = (self.emit.function("Target", span), self.emit.temporary());
        let value = self.emit.fit(quote!(#of_target::wanted(&#target)), value, span);
        let put = self.emit.checked(quote!(#of_target::put(#target, #fitted)), span);
        quote!(let #fitted = #value; #put;)
    }

    /// The statement that assigns what `reference` refers to.
    pub(super) fn store_back(
        &mut self,
        place: &Place<'a>,
        reference: &Ident,
        span: Span,
    ) -> TokenStream {
        let store = self.store(place, Source::Value(Operand::Borrowed(quote!(#reference))), span);
        quote!(#store;)
    }

    fn store(&mut self, place: &Place<'a>, source: Source, span: Span) -> TokenStream {
        if let Some((Step::Range(bounds), _)) = place.steps.last() {
            let mut array = place.clone();
            array.steps.pop();
            return self.store_range(&array, source, bounds, span);
        }
        let (code, target) = self.follow(place, matches!(source, Source::Items(_)));
        let mut value = self.resolve(source, &target, span);
        if let Some(kind @ Kind::Checked(_)) = self.kind_of(place) {
            value = Operand::Fresh(self.declared(&kind, value, span));
        }
        let put = self.put(&target, value, span);
        quote!({ #code #put })
    }

    fn store_range(
        &mut self,
        array: &Place<'a>,
        source: Source,
        [from, to]: &[TokenStream; 2],
        span: Span,
    ) -> TokenStream {
        let (code, target) = self.follow(array, true);
        let (ty, semantics) =
            (self.emit.call("type_of", span, &[quote!(&#target)]), self.semantics.clone());
        if let Source::Value(value) = &source {
            let operands = [ty, self.emit.view(value, View::Contiguous, span).reference()];
            let arguments = [quote!(#target, #from, #to, #semantics)];
            let assign = self.emit.try_choose("assign_range", span, &operands, &arguments);
            return quote!({ #code #assign; });
        }
        let (name, items) = (self.emit.temporary(), self.resolve(source, &target, span).either());
        let arguments = [quote!(#target, #from, #to, #name, #semantics)];
        let assign = self.emit.try_choose("assign_items", span, &[ty], &arguments);
        quote!({ #code let #name = #items; #assign; })
    }

    fn update(
        &mut self,
        place: &Place<'a>,
        op: BinaryOp,
        source: Source,
        span: Span,
    ) -> TokenStream {
        let has_items = matches!(source, Source::Items(_));
        let (code, target) = self.follow(place, has_items);
        let (name, value) = (self.emit.temporary(), self.resolve(source, &target, span));
        let (ty, semantics) =
            (self.emit.call("type_of", span, &[quote!(&#target)]), self.semantics.clone());
        if has_items && op == BinaryOp::Add {
            let (items, arguments) = (value.either(), [quote!(#target, #name, #semantics)]);
            let append = self.emit.try_choose("append_items", span, &[ty], &arguments);
            return quote!({ #code let #name = #items; #append; });
        }
        let (operands, value) = ([self.operator(op, span), ty, quote!(#name)], value.reference());
        let tried = self.emit.try_choose("update", span, &operands, &[quote!(#target, #semantics)]);
        let computed =
            self.or_computed(&tried, &target, op, &Operand::Borrowed(quote!(#name)), span);
        quote!({ #code let #name = #value; #computed })
    }

    fn increment(&mut self, place: &Place<'a>, by: i64, span: Span) -> TokenStream {
        let (code, target) = self.follow(place, false);
        let (ty, by) = (self.emit.call("type_of", span, &[quote!(&#target)]), int(by));
        let arguments = [quote!(#target), by.clone(), self.semantics.clone()];
        let tried = self.emit.try_choose("step", span, &[ty], &arguments);
        let computed = self.or_computed(&tried, &target, BinaryOp::Add, &Operand::Fresh(by), span);
        quote!({ #code #computed })
    }

    /// `target = target op operand`, if `tried` gives the target back.
    fn or_computed(
        &mut self,
        tried: &TokenStream,
        target: &Ident,
        op: BinaryOp,
        operand: &Operand,
        span: Span,
    ) -> TokenStream {
        let old = self.held(target, span);
        let new = self.operate(op, &old, operand, span);
        let put = self.put(target, Operand::Fresh(new), span);
        quote!(if let ::core::option::Option::Some(#target) = #tried { #put })
    }
}
