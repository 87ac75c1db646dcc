//! Assignments. The value comes first, then the indices, and only then is the target borrowed.

use proc_macro2::TokenStream;
use quote::quote;
use syn::Ident;

use super::select::Step;
use super::walk::{Code, root};
use super::{Binding, Kind, Lowering};
use crate::lpc::ast::{BinaryOp, Expr, ExprKind, Link, LogicalOp, Operator, Selector};
use crate::rust::build::ident;
use crate::rust::snippet::{Operand, Prepared};
use crate::{Diagnostic, Span};

/// The right side, once it has been evaluated.
enum Source {
    Value(Operand),
    /// The items of an array literal, which take the type of the target's.
    Items(Vec<Operand>),
}

/// The way to a target.
struct Route {
    /// A `&mut` to the variable, or a place.
    start: TokenStream,
    steps: Vec<(Step, Span)>,
}

impl Lowering<'_> {
    /// An assignment, `++` or `--`. Unless it `gives_value`, it gives `()`.
    pub(super) fn assignment(&mut self, whole: &Expr, gives_value: bool) -> TokenStream {
        let one = Expr { kind: ExprKind::Int(1), span: whole.span };
        let (target, operator, value, span, is_postfix) = match &whole.kind {
            ExprKind::Assign { target, operator, operator_span, value } => {
                (target, *operator, &**value, *operator_span, false)
            }
            ExprKind::Step { target, by, is_postfix } => {
                let op = if *by > 0 { BinaryOp::Add } else { BinaryOp::Subtract };
                (target, Some(Operator::Binary(op)), &one, whole.span, *is_postfix)
            }
            _ => return self.owned(whole),
        };
        let target = self.expanded(target);
        let op = match operator {
            Some(Operator::Logical(op)) => {
                return self.logical_assignment(&target, op, value, span);
            }
            Some(Operator::Binary(op)) => Some(op),
            None => None,
        };
        let mut prepared = Prepared::default();
        let source = self.source(value, &target, gives_value, &mut prepared);
        let mut route = self.route(&target, &mut prepared);
        let result = gives_value.then(|| match (&source, route.steps.last()) {
            (Source::Value(value), Some((Step::Range(..), _))) => {
                self.emit.call("owned", span, &[value.reference()])
            }
            _ => self.current(&route, span),
        });
        let store = match (op, route.steps.pop_if(|(step, _)| matches!(step, Step::Range(..)))) {
            (None, Some((Step::Range(from, to), _))) => {
                self.store_range(&route, source, [from, to], span)
            }
            (Some(_), Some(_)) => self
                .refuse(
                    span,
                    "a range can only be assigned with `=`",
                    "write `a[i..j] = a[i..j] + b`",
                )
                .either(),
            (Some(op), None) => self.update(&route, op, source, span),
            (None, _) => self.store(&route, &target, source, span),
        };
        let old = self.emit.temporary();
        prepared.around(match is_postfix && gives_value {
            true => quote!(let #old = #result; #store; #old),
            false => quote!(#store; #result),
        })
    }

    /// The target, with the item that a `foreach` variable stands for in that variable's place.
    pub(super) fn expanded(&self, target: &Expr) -> Expr {
        match (&target.kind, self.binding_of(target)) {
            (_, Some(Binding::Element(element))) => element.clone(),
            (ExprKind::Reference(place), _) => self.expanded(place),
            (ExprKind::Select(base, selector), _) => {
                let kind = ExprKind::Select(Box::new(self.expanded(base)), selector.clone());
                Expr { kind, span: target.span }
            }
            _ => target.clone(),
        }
    }

    /// `a ||= b` is `a || (a = b)`, with the indices evaluated once.
    fn logical_assignment(
        &mut self,
        target: &Expr,
        op: LogicalOp,
        value: &Expr,
        span: Span,
    ) -> TokenStream {
        let mut fixed = TokenStream::new();
        let target = self.with_fixed_keys(target, &mut fixed);
        let (place, value) = (Box::new(target.clone()), Box::new(value.clone()));
        let kind = ExprKind::Assign { target: place, operator: None, operator_span: span, value };
        let link = Link {
            operator: Operator::Logical(op),
            operator_span: span,
            operand: Expr { kind, span },
        };
        let result =
            self.owned(&Expr { kind: ExprKind::Chain(Box::new(target), vec![link]), span });
        quote!(({ #fixed #result }))
    }

    /// A target that may be evaluated again. `fixed` gets the statements that evaluate its keys.
    pub(super) fn with_fixed_keys(&mut self, target: &Expr, fixed: &mut TokenStream) -> Expr {
        let ExprKind::Select(base, selector) = &target.kind else { return target.clone() };
        let (base, mut selector) = (self.with_fixed_keys(base, fixed), selector.clone());
        let (key, bounds) = match &mut *selector {
            Selector::Index(index) => (None, vec![index]),
            Selector::Range(from, to) => (None, from.iter_mut().chain(to).collect()),
            Selector::Column(key, column) => (Some(key), vec![column]),
            Selector::Columns(key, from, to) => (Some(key), from.iter_mut().chain(to).collect()),
            Selector::Member { .. } => (None, Vec::new()),
        };
        for key in key.into_iter().chain(bounds.into_iter().map(|bound| &mut bound.value)) {
            let (name, value) = (self.emit.temporary(), self.owned(key));
            fixed.extend(quote!(let #name = &#value;));
            *key = self.alias(&name, key.span);
        }
        Expr { kind: ExprKind::Select(Box::new(base), selector), span: target.span }
    }

    /// Evaluates an operand. It is copied if it may be borrowing from the target.
    fn apart_from(&mut self, expr: &Expr, target: &Expr, prepared: &mut Prepared) -> Operand {
        let is_element = |(name, binding): &(String, Binding)| {
            matches!(binding, Binding::Element(_)) && Code::Expr(expr).mentions(name)
        };
        let may_borrow = root(target).is_some_and(|name| Code::Expr(expr).mentions(name))
            || self.scope.iter().any(is_element);
        let value = match may_borrow {
            true => Operand::Fresh(self.owned(expr)),
            false => self.operand(expr, &[target]),
        };
        prepared.add(value, &mut self.emit)
    }

    fn source(
        &mut self,
        value: &Expr,
        target: &Expr,
        is_used: bool,
        prepared: &mut Prepared,
    ) -> Source {
        match &value.kind {
            ExprKind::Array(items) if !is_used => Source::Items(
                items.iter().map(|item| self.apart_from(item, target, prepared)).collect(),
            ),
            _ => Source::Value(self.apart_from(value, target, prepared)),
        }
    }

    fn route(&mut self, target: &Expr, prepared: &mut Prepared) -> Route {
        let mut selections = Vec::new();
        let mut variable = target;
        while let ExprKind::Select(base, selector) = &variable.kind {
            selections.push((base, selector, variable.span));
            variable = base;
        }
        let start = self.start(variable, !selections.is_empty(), prepared);
        let mut lower =
            |lowering: &mut Self, key: &Expr| lowering.apart_from(key, target, prepared);
        let steps = selections
            .into_iter()
            .rev()
            .map(|(base, selector, span)| (self.step(base, selector, &mut lower), span));
        Route { start, steps: steps.collect() }
    }

    fn start(&mut self, variable: &Expr, has_steps: bool, prepared: &mut Prepared) -> TokenStream {
        match (&variable.kind, self.binding_of(variable)) {
            (_, Some(Binding::Variable { name, .. })) => quote!(&mut #name),
            (_, Some(Binding::Cell(cell))) => {
                let prelude = &self.prelude;
                quote!(#prelude::IntoPlace::place(&#cell))
            }
            (ExprKind::Name(name), None) => {
                let rust = self.emit.outer(name, variable.span);
                self.emit.write(rust, variable.span)
            }
            _ if has_steps => {
                let value = Operand::Fresh(self.value(variable));
                let value = prepared.add(value, &mut self.emit).either();
                quote!(&mut ::core::clone::Clone::clone(&#value))
            }
            _ => {
                let error = Diagnostic::error(variable.span, "this cannot be assigned to");
                self.emit.error(error.help("assign to a variable, an item or a range")).either()
            }
        }
    }

    /// Statements that follow the route, and the name of the target at its end.
    fn follow(&mut self, route: &Route) -> (TokenStream, Ident) {
        let (target, start, semantics) =
            (self.emit.temporary(), &route.start, self.semantics.clone());
        let mut code = quote!(let #target = #start;);
        for (step, span) in &route.steps {
            let mut place = || self.emit.call("into_place", *span, &[quote!(#target, #semantics)]);
            let next = match step {
                Step::Element(origin, key) => {
                    let ty = self.emit.call("type_of", *span, &[quote!(&#target)]);
                    let arguments = [quote!(#target, #origin, #semantics)];
                    self.emit.try_choose("element_of", *span, &[ty, key.clone()], &arguments)
                }
                Step::Field(name) => self.emit.write(quote!(#target.#name), *span),
                Step::Range(from, to) => {
                    let (place, position) = (place(), self.emit.function("position", *span));
                    self.emit.checked(quote!(#place.range(#position(#from), #position(#to))), *span)
                }
                Step::Dynamic(method, arguments) => {
                    let (place, method) = (place(), ident(method));
                    self.emit.checked(quote!(#place.#method(#arguments)), *span)
                }
            };
            code.extend(quote!(let #target = #next;));
        }
        (code, target)
    }

    /// A reference to what `target` holds.
    fn held(&mut self, target: &Ident, span: Span) -> Operand {
        let of_target = self.emit.function("Target", span);
        let current = self.emit.checked(quote!(#of_target::current(&#target)), span);
        Operand::Borrowed(quote!(&*#current))
    }

    fn current(&mut self, route: &Route, span: Span) -> TokenStream {
        let (code, target) = self.follow(route);
        let held = self.held(&target, span);
        let copy = self.emit.owned(held, span);
        quote!(({ #code #copy }))
    }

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

    fn store(&mut self, route: &Route, place: &Expr, source: Source, span: Span) -> TokenStream {
        let (code, target) = self.follow(route);
        let mut value = self.resolve(source, &target, span);
        if let Some(Binding::Variable { kind: kind @ Kind::Checked { .. }, .. }) =
            self.binding_of(place).cloned()
        {
            value = Operand::Fresh(self.declared(&kind, value, span));
        }
        let put = self.put(&target, value, span);
        quote!({ #code #put })
    }

    fn store_range(
        &mut self,
        route: &Route,
        source: Source,
        [from, to]: [TokenStream; 2],
        span: Span,
    ) -> TokenStream {
        let (code, target) = self.follow(route);
        let value = self.resolve(source, &target, span).reference();
        let ty = self.emit.call("type_of", span, &[quote!(&#target)]);
        let arguments = [quote!(#target), from, to, self.semantics.clone()];
        let assign = self.emit.try_choose("assign_range", span, &[ty, value], &arguments);
        quote!({ #code #assign; })
    }

    fn update(&mut self, route: &Route, op: BinaryOp, source: Source, span: Span) -> TokenStream {
        let (code, target) = self.follow(route);
        let (name, value) =
            (self.emit.temporary(), self.resolve(source, &target, span).reference());
        let ty = self.emit.call("type_of", span, &[quote!(&#target)]);
        let operands = [self.operator(op, span), ty, quote!(#name)];
        let in_place = self.emit.try_choose(
            "update",
            span,
            &operands,
            &[quote!(#target), self.semantics.clone()],
        );
        let old = self.held(&target, span);
        let new = self.operate(op, &old, &Operand::Borrowed(quote!(#name)), span);
        let put = self.put(&target, Operand::Fresh(new), span);
        quote!({ #code let #name = #value; if let ::core::option::Option::Some(#target) = #in_place { #put } })
    }

    /// A `&mut` to a place, for the Rust function that it is passed to with `&`.
    pub(super) fn lent(&mut self, place: &Expr) -> TokenStream {
        let mut prepared = Prepared::default();
        let route = self.route(&self.expanded(place), &mut prepared);
        let (code, target) = self.follow(&route);
        prepared.around(quote!(#code #target))
    }
}
