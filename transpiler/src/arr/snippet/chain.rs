//! The forms that go through an array item by item. A chain of them is one loop.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::Lowering;
use super::literal::witness;
use super::routine::{Callee, Given};
use crate::Span;
use crate::arr::ast::{
    Expr, ExprKind, Infix, Parameter, Pattern, Prefix, Quantifier, Scalar, TypeKind,
};
use crate::rust::snippet::{Operand, Prepared, View, ok};

enum Stage {
    Map(Callee, Span),
    Where(Callee, Span),
}

/// An array, and what its items go through in turn.
struct Chain {
    source: Expr,
    is_backwards: bool,
    stages: Vec<Stage>,
}

impl Lowering<'_> {
    /// How many of the heads, from the right, belong to the operand: a type, a size, or a count.
    fn own_heads(&self, heads: &[Expr], operand: &Expr) -> usize {
        let mut heads = heads.iter().rev().peekable();
        match operand.kind {
            ExprKind::Prefix(Prefix::Less, _) => {
                usize::from(heads.next().is_some_and(|head| !self.is_routine(head)))
            }
            ExprKind::Array(_) => {
                let sizes = usize::from(
                    heads.next_if(|head| head.is_size(&|name| self.is_size(name))).is_some(),
                );
                sizes + usize::from(heads.next().is_some_and(|head| self.as_type(head).is_some()))
            }
            _ => 0,
        }
    }

    pub(super) fn application(
        &mut self,
        heads: &[Expr],
        operand: &Expr,
        whole: &Expr,
    ) -> TokenStream {
        if self.own_heads(heads, operand) < heads.len() {
            return self.collect(whole);
        }
        if let ExprKind::Prefix(Prefix::Less, array) = &operand.kind {
            return self.less(array, heads.last(), whole.span);
        }
        let ty = heads.first().and_then(|head| self.as_type(head));
        self.typed_list(ty.as_ref(), heads.get(usize::from(ty.is_some())), false, operand)
    }

    fn chain(&mut self, expr: &Expr) -> Chain {
        let plain = |source: &Expr, is_backwards| Chain {
            source: source.clone(),
            is_backwards,
            stages: Vec::new(),
        };
        match &expr.kind {
            ExprKind::Paren(inner) => self.chain(inner),
            ExprKind::Prefix(Prefix::Reversed, array) => plain(array, true),
            ExprKind::Infix(Infix::Where, array, routine) => {
                let mut chain = self.chain(array);
                chain.stages.push(Stage::Where(self.callee(routine), routine.span));
                chain
            }
            ExprKind::Apply(heads, operand) if self.own_heads(heads, operand) < heads.len() => {
                let mut chain = self.chain(&Expr::apply(heads[1..].to_vec(), (**operand).clone()));
                chain.stages.push(Stage::Map(self.callee(&heads[0]), heads[0].span));
                chain
            }
            _ => plain(expr, false),
        }
    }

    /// A loop that runs the statements of `sink` for each item that comes out of the chain.
    /// `sink` is also given how many items go in, if that is known.
    fn run(
        &mut self,
        chain: &Chain,
        sink: impl FnOnce(&mut Self, Operand, &Ident) -> TokenStream,
    ) -> TokenStream {
        let ([name, all, count], span) =
            ([(); 3].map(|()| self.emit.temporary()), chain.source.span);
        let (method, source) = match &chain.source.kind {
            ExprKind::Flat(rows, None) => ("each_flat_item", self.array(rows, View::Contiguous)),
            _ => ("each_item", self.array(&chain.source, View::Contents)),
        };
        let source = source.reference();
        let items = self.emit.try_choose(method, span, &[source], &[]);
        let reversal = chain.is_backwards.then(|| quote!(::core::iter::Iterator::rev));
        let (mut counters, mut body, mut item) =
            (TokenStream::new(), TokenStream::new(), Operand::Borrowed(quote!(&*#name)));
        for stage in &chain.stages {
            let (Stage::Map(callee, span) | Stage::Where(callee, span)) = stage;
            let index = self.emit.temporary();
            counters.extend(quote!(let mut #index = 0_i64;));
            body.extend(quote!(#index += 1;));
            let result = self.apply_to_item(
                callee,
                Operand::Borrowed(item.reference()),
                Operand::Fresh(quote!(#index)),
                *span,
            );
            if let Stage::Where(..) = stage {
                let is_kept = self.truth(&result, *span);
                body.extend(quote!(if !#is_kept { continue; }));
            } else {
                let (next, result) = (self.emit.temporary(), result.either());
                body.extend(quote!(let #next = #result;));
                item = Operand::Fresh(quote!(#next));
            }
        }
        let sink = sink(self, item, &count);
        let each = quote!(for #name in #reversal(#all) { #body #sink });
        let length = quote!(::core::iter::Iterator::size_hint(&#all).0);
        quote!(#counters match #items { #all => { let #count = #length; #each } })
    }

    /// The array that comes out of a chain. Mapping alone keeps a static array static.
    pub(super) fn collect(&mut self, expr: &Expr) -> TokenStream {
        let (mut chain, span) = (self.chain(expr), expr.span);
        if chain.stages.iter().any(|stage| matches!(stage, Stage::Where(..))) {
            let items = self.emit.temporary();
            let run = self.run(&chain, |this, item, count| {
                let given = [quote!(&mut #items), this.emit.owned(item, span), quote!(#count)];
                let kept = this.emit.try_call("keep", span, &given);
                quote!(#kept;)
            });
            return quote!(({ let mut #items = ::std::vec::Vec::new(); #run #items }));
        }
        let [item, index] = [(); 2].map(|()| self.emit.temporary());
        let (mut body, mut value) = (TokenStream::new(), Operand::Borrowed(quote!(#item)));
        let source = self.array(&chain.source, View::Contiguous).reference();
        for Stage::Map(callee, span) | Stage::Where(callee, span) in chain.stages.drain(..) {
            let result =
                self.apply_to_item(&callee, value, Operand::Fresh(quote!(#index)), span).either();
            body.extend(quote!(let #item = #result;));
            value = Operand::Borrowed(quote!(&#item));
        }
        let (is_backwards, result) = (chain.is_backwards, ok(&item));
        self.emit.try_call(
            "mapped",
            span,
            &[source, quote!(#is_backwards), quote!(|#item, #index| { #body #result })],
        )
    }

    pub(super) fn length(&mut self, operand: &Expr) -> TokenStream {
        let (chain, count) = (self.chain(operand), self.emit.temporary());
        if chain.stages.is_empty() && !matches!(chain.source.kind, ExprKind::Flat(_, None)) {
            if let ExprKind::Infix(Infix::At, array, wanted) = &chain.source.kind {
                return self.search(array, wanted, &quote!(::core::primitive::i64), operand.span);
            }
            let value = self.array(&chain.source, View::Contents).reference();
            return self.emit.try_choose("length", operand.span, &[value], &[]);
        }
        let run = self.run(&chain, |_, _, _| quote!(#count += 1;));
        quote!(({ let mut #count = 0_i64; #run #count }))
    }

    pub(super) fn quantify(
        &mut self,
        quantifier: Quantifier,
        operand: &Expr,
        span: Span,
    ) -> TokenStream {
        let counts_truthy = matches!(quantifier, Quantifier::Some | Quantifier::No);
        let split = operand.split_count().filter(|(count, _)| {
            let is_call = matches!(operand.kind, ExprKind::Call(..)) && self.is_rust_name(count);
            matches!(quantifier, Quantifier::Some | Quantifier::NotSome)
                && !self.is_routine(count)
                && !is_call
        });
        let (found, mut prepared) = (self.emit.temporary(), Prepared::default());
        let (chain, wanted) = match split {
            Some((count, array)) => {
                let wanted = prepared.add(self.expr(&count), &mut self.emit).reference();
                (self.counted_chain(&count, &array, operand, &mut prepared), Some(wanted))
            }
            None => (self.chain(operand), None),
        };
        let stop = wanted.is_none().then(|| quote!(break;));
        let run = self.run(&chain, |this, item, _| {
            let item = this.emit.choose("peel", span, &[item.reference()], &[]);
            let is_truthy = this.truth(&Operand::Borrowed(item), span);
            quote!(if #is_truthy == #counts_truthy { #found += 1; #stop })
        });
        let answer = match (wanted, quantifier) {
            (Some(wanted), _) => self.emit.choose("counts", span, &[wanted], &[quote!(#found)]),
            (None, Quantifier::Some | Quantifier::NotSome) => quote!(#found > 0),
            (None, Quantifier::All | Quantifier::No) => quote!(#found == 0),
        };
        prepared.around(quote!(let mut #found = 0_i64; #run #answer))
    }

    pub(super) fn is_rust_name(&self, expr: &Expr) -> bool {
        matches!(&expr.kind, ExprKind::Name(name) if self.lookup(name).is_none())
    }

    /// The chain after `some count`. A Rust name may be a routine instead, which only rustc can
    /// tell: so it also gets its place in the chain, where a count leaves the items as they are.
    fn counted_chain(
        &mut self,
        count: &Expr,
        array: &Expr,
        whole: &Expr,
        prepared: &mut Prepared,
    ) -> Chain {
        let ExprKind::Name(name) = &count.kind else { return self.chain(array) };
        let is_mapped = |chain: &Chain| {
            chain
                .stages
                .iter()
                .any(|stage| matches!(stage, Stage::Map(_, span) if *span == count.span))
        };
        if !self.is_rust_name(count) || !is_mapped(&self.chain(whole)) {
            return self.chain(array);
        }
        let value = self.outer(name, count.span);
        let routine = self.emit.choose("unless_count", count.span, &[quote!(&#value)], &[]);
        let routine = prepared.add_named(routine, &mut self.emit);
        let mut chain = self.chain(whole);
        for stage in &mut chain.stages {
            if matches!(stage, Stage::Map(_, span) if *span == count.span) {
                *stage = Stage::Map(Callee::Rust(quote!(#routine), None), count.span);
            }
        }
        chain
    }

    pub(super) fn fold(
        &mut self,
        array: &Expr,
        routine: &Expr,
        from: Option<&Expr>,
        is_backwards: bool,
        span: Span,
    ) -> TokenStream {
        let mut chain = self.chain(array);
        if is_backwards && !chain.stages.is_empty() {
            chain = Chain { source: array.clone(), is_backwards: false, stages: Vec::new() };
        }
        chain.is_backwards ^= is_backwards;
        let callee = self.callee(routine);
        let [name, so_far, previous] = [(); 3].map(|()| self.emit.temporary());
        let (ty, some, none) = (
            quote!(#name),
            quote!(::core::option::Option::Some),
            quote!(::core::option::Option::None),
        );
        let literal = from.filter(|from| self.is_literal(from));
        let initial = from.filter(|_| literal.is_none()).map_or(none, |from| {
            let value = self.fitted(from, &ty, None);
            quote!(#some(#value))
        });
        let run = self.run(&chain, |this, item, _| {
            let item = Operand::Borrowed(item.reference());
            let first = match (from, literal) {
                (None, _) => {
                    let first = this.emit.fit(ty.clone(), item.clone(), span);
                    quote!({ #so_far = #some(#first); continue; })
                }
                (_, Some(literal)) => {
                    let hint = this.hint_for_start(&callee, &item, span);
                    this.fitted(literal, &ty, hint.as_ref())
                }
                _ => quote!(break),
            };
            let given = vec![Operand::Borrowed(quote!(&#previous)).into(), item.into()];
            let next = this.apply(&callee, given, routine.span);
            let next = this.emit.fit(ty.clone(), next, routine.span);
            quote! {
                let #previous = match #so_far.take() { #some(#previous) => #previous, _ => #first };
                #so_far = #some(#next);
            }
        });
        let empty = match literal {
            Some(literal) => self.fitted(literal, &ty, Some(&ty)),
            None => self.emit.checked(quote!(::lpc_runtime::arr::folded(#so_far)), span),
        };
        let open = self.emit.call("unknown_type", span, &[]);
        quote!(({ let #name = #open; let mut #so_far = #initial; #run match #so_far { #some(#previous) => #previous, _ => #empty } }))
    }

    /// The type for the literal after `from`: the routine's first parameter's, or the item's if
    /// the routine computes with that.
    fn hint_for_start(
        &mut self,
        callee: &Callee,
        item: &Operand,
        span: Span,
    ) -> Option<TokenStream> {
        fn computes_with(expr: &Expr, item: &str) -> bool {
            match &expr.kind {
                ExprKind::Name(name) => name == item,
                ExprKind::Paren(inner) => computes_with(inner, item),
                ExprKind::Arithmetic(first, rest) => {
                    computes_with(first, item)
                        || rest.iter().any(|(.., term)| computes_with(term, item))
                }
                ExprKind::Compare(_, left, right) => {
                    computes_with(left, item) && matches!(right.kind, ExprKind::Name(_))
                        || computes_with(right, item) && matches!(left.kind, ExprKind::Name(_))
                }
                ExprKind::If { arms, .. } => {
                    arms.iter().any(|(condition, _)| computes_with(condition, item))
                }
                _ => false,
            }
        }
        match (callee, callee.routine().map(|routine| (&routine.parameters[..], &routine.body))) {
            (_, Some(([Parameter { ty: Some(ty), .. }, ..], _))) => {
                Some(witness(&self.rust_type(ty)))
            }
            (_, Some(([_, Parameter { pattern: Pattern::Name(name), .. }], body))) => {
                computes_with(body, &name.text).then(|| self.emit.type_of(item, span))
            }
            (Callee::Builtin(_), _) => Some(self.emit.type_of(item, span)),
            (Callee::Rust(function, _), _) => {
                let types = self.emit.call("parameters_2", span, &[quote!(&#function)]);
                Some(quote!(#types.0))
            }
            _ => None,
        }
    }

    /// `array by routine`
    pub(super) fn sort(&mut self, array: &Expr, routine: &Expr, span: Span) -> TokenStream {
        let (array, (order, _)) =
            (self.array(array, View::Contiguous).reference(), self.order(routine));
        self.emit.try_call("sorted", span, &[array, order])
    }

    /// The closure that a sort calls, and whether it may read the indices.
    pub(super) fn order(&mut self, routine: &Expr) -> (TokenStream, bool) {
        let callee = self.callee(routine);
        let method = match callee.routine().and_then(|routine| routine.parameters.first()) {
            Some(Parameter { pattern: Pattern::Tuple(..), .. }) => Some("pair_to_sort_by"),
            Some(Parameter { ty: Some(ty), .. }) => match &ty.kind {
                TypeKind::Tuple(_) => Some("pair_to_sort_by"),
                TypeKind::Scalar(scalar @ Scalar::Integer(_)) if scalar.name() == "int" => {
                    Some("int_to_sort_by")
                }
                _ => None,
            },
            _ => None,
        };
        let pairs = [(); 2].map(|()| self.emit.temporary());
        let given = pairs.iter().map(|pair| {
            let held = method.map(|method| {
                self.emit.choose(method, routine.span, &[quote!(#pair.0, #pair.1)], &[])
            });
            Given::from(Operand::Borrowed(
                held.map_or_else(|| quote!(#pair.1), |held| quote!(&*#held)),
            ))
        });
        let given = given.collect();
        let answer = self.apply(&callee, given, routine.span);
        let answer = self.emit.try_choose("sort_answer", routine.span, &[answer.reference()], &[]);
        let is_after = ok(self.truth(&Operand::Borrowed(answer), routine.span));
        (quote!(|#(#pairs),*| #is_after), method.is_some())
    }
}
