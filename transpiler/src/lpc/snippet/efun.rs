//! Calls of efuns. Those of arrays work on Rust's data where it is.

use proc_macro2::TokenStream;
use quote::quote;

use super::Lowering;
use super::call::Arg;
use super::literal::shared;
use crate::Span;
use crate::lpc::efuns::{self, Efun, Intrinsic, Kind, Returns};
use crate::lpc::hir::{Callee, Expr, ExprKind};
use crate::rust::snippet::{Operand, Prepared, View, ok};
use crate::rust::{build, names};

pub(super) fn intrinsic(callee: &Callee) -> Option<Intrinsic> {
    let Callee::Efun(name) = callee else { return None };
    efuns::find(name)?.intrinsic
}

pub(super) fn is_size(callee: &Callee) -> bool {
    intrinsic(callee) == Some(Intrinsic::Size)
}

impl<'a> Lowering<'a> {
    pub(super) fn efun(
        &mut self,
        efun: &'static Efun,
        arguments: &[Arg<'a>],
        span: Span,
    ) -> Operand {
        if let Some(typed) = self.typed_efun(efun, arguments, span) {
            return typed;
        }
        let (prelude, name) = (self.prelude.clone(), efun.name);
        if efun.kind == Kind::Host {
            let call = |list| quote!(#prelude::host_efun(#name, #list));
            return self.call_with_values(arguments, span, call);
        }
        let function = build::ident(&names::raw(name));
        let result =
            self.call_with_values(arguments, span, |list| quote!(#prelude::efun::#function(#list)));
        match efun.returns {
            Returns::Array | Returns::Mapping => shared(result.either()),
            _ => result,
        }
    }

    fn typed_efun(&mut self, efun: &Efun, arguments: &[Arg<'a>], span: Span) -> Option<Operand> {
        if let (Some(Intrinsic::Sscanf), [text, format, targets @ ..]) = (efun.intrinsic, arguments)
        {
            return Some(Operand::Fresh(self.sscanf(text, format, targets, span)));
        }
        if !arguments.iter().all(Arg::is_plain) {
            return None;
        }
        Some(Operand::Fresh(match (efun.intrinsic, arguments) {
            (Some(Intrinsic::Size), [array]) => self.size(array, span),
            (Some(Intrinsic::Member), [array, item, start @ ..]) => {
                self.search_from("First", array, item, start.first(), span)
            }
            (None, [array, item, end @ ..]) if efun.name == "rmember" => {
                self.search_from("Last", array, item, end.first(), span)
            }
            (Some(which @ (Intrinsic::Max | Intrinsic::Min)), [array]) => {
                let side = if which == Intrinsic::Max { quote!(Greater) } else { quote!(Less) };
                let array = self.viewed(array, View::Contiguous, None).reference();
                self.emit.try_choose(
                    "extreme",
                    span,
                    &[array],
                    &[quote!(::core::cmp::Ordering::#side)],
                )
            }
            (Some(Intrinsic::Implode), [pieces, between]) => {
                let pieces = self.viewed(pieces, View::Contiguous, between.written());
                let operands = [pieces.reference(), self.arg(between).reference()];
                self.emit.try_choose("imploded", span, &operands, &[])
            }
            (Some(Intrinsic::Funcall), [routine, rest @ ..]) => {
                let routine = routine.written().filter(|routine| self.is_inlined(routine))?;
                return Some(self.apply(routine, rest, span));
            }
            (Some(Intrinsic::Filter), _) => {
                self.for_each_item("filtered", arguments, View::Contiguous, span)?
            }
            (Some(Intrinsic::Sort), _) => {
                self.for_each_item("sorted_by", arguments, View::Contiguous, span)?
            }
            _ => self.array_like(&Callee::Efun(efun.name), arguments, View::Unsized, span)?,
        }))
    }

    /// `map` or `reverse`, whose result is static if `view` leaves the array so.
    pub(super) fn array_like(
        &mut self,
        callee: &Callee,
        arguments: &[Arg<'a>],
        view: View,
        span: Span,
    ) -> Option<TokenStream> {
        match (intrinsic(callee)?, arguments) {
            (Intrinsic::Map, _) => self.for_each_item("mapped", arguments, view, span),
            (Intrinsic::Reverse, [array]) if array.is_plain() => {
                let array = self.viewed(array, view, None).reference();
                Some(self.emit.try_choose("reverse_copy", span, &[array], &[]))
            }
            _ => None,
        }
    }

    fn size(&mut self, array: &Arg<'a>, span: Span) -> TokenStream {
        if let Some(ExprKind::Call(callee, arguments)) = array.kind()
            && intrinsic(callee) == Some(Intrinsic::Filter)
            && let Some(count) =
                self.for_each_item("counted", &Arg::all(arguments), View::Contiguous, span)
        {
            return count;
        }
        let array = self.viewed(array, View::Contents, None).reference();
        self.emit.try_choose("sizeof", span, &[array], &[])
    }

    /// `member` or `rmember`, by the name of its `Search`.
    fn search_from(
        &mut self,
        variant: &str,
        array: &Arg<'a>,
        item: &Arg<'a>,
        position: Option<&Arg<'a>>,
        span: Span,
    ) -> TokenStream {
        let position = position.map_or(quote!(None), |position| {
            let value = self.arg(position);
            let number = self.declared(&super::Kind::Int, value, position.span());
            quote!(Some(#number))
        });
        let (search, variant) = (self.emit.function("Search", span), build::ident(variant));
        self.search(array, item, quote!(#search::#variant(::core::option::Option::#position)), span)
    }

    pub(super) fn search(
        &mut self,
        array: &Arg<'a>,
        item: &Arg<'a>,
        search: TokenStream,
        span: Span,
    ) -> TokenStream {
        let mut prepared = Prepared::default();
        let array =
            prepared.add(self.viewed(array, View::Contiguous, item.written()), &mut self.emit);
        let item = match item.written() {
            Some(item) => self.like(item, &array),
            None => self.arg(item),
        };
        let operands = [array.reference(), item.reference()];
        prepared.around(self.emit.try_choose("search", span, &operands, &[search]))
    }

    /// The `method` for `filter`, `map` or `sort_array`, if the routine can be inlined.
    fn for_each_item(
        &mut self,
        method: &str,
        arguments: &[Arg<'a>],
        view: View,
        span: Span,
    ) -> Option<TokenStream> {
        let [source, Arg::Written(routine), extra @ ..] = arguments else { return None };
        let is_dynamic = source.written().is_some_and(|source| self.is_dynamic(source));
        if !arguments.iter().all(Arg::is_plain)
            || !self.is_inlined(routine)
            || is_dynamic && !extra.is_empty()
        {
            return None;
        }
        let (later, mut prepared) = (&arguments[1..], Prepared::default());
        let source = self.viewed(source, view, later.iter().filter_map(Arg::written));
        let source = prepared.add(source, &mut self.emit).reference();
        let [first, second] = [(); 2].map(|()| self.emit.temporary());
        let ready = |name| Arg::Ready(Operand::Borrowed(quote!(#name)), routine.span);
        let (mut given, mut start) = (vec![ready(&first)], TokenStream::new());
        if method == "sorted_by" {
            given.push(ready(&second));
        } else if !extra.is_empty() {
            start = self.emit.try_call("no_mapping", span, &[quote!(#second)]);
        } else if takes_second(routine) {
            start = quote!(let #second = #second.unwrap_or(&::lpc_runtime::Value::Int(0)));
            given.push(ready(&second));
        }
        for argument in extra {
            let value = prepared.add(self.arg_before(argument, later), &mut self.emit);
            given.push(Arg::Ready(Operand::Borrowed(value.reference()), argument.span()));
        }
        let result = self.repeated(|this| this.apply(routine, &given, routine.span));
        let result = ok(match method {
            "mapped" => self.emit.owned(result, routine.span),
            "sorted_by" => {
                let is_from_rust = !matches!(
                    routine.kind,
                    ExprKind::InlineClosure(_) | ExprKind::OperatorClosure(_)
                );
                let answer = [result.reference()];
                self.emit.try_choose(
                    "says_wrong_order",
                    routine.span,
                    &answer,
                    &[quote!(#is_from_rust)],
                )
            }
            _ => self.truth(&result, routine.span),
        });
        let routine = quote!(|#first, #second| { #start; #result });
        Some(prepared.around(self.emit.try_choose(method, span, &[source], &[routine])))
    }

    fn sscanf(
        &mut self,
        text: &Arg<'a>,
        format: &Arg<'a>,
        targets: &[Arg<'a>],
        span: Span,
    ) -> TokenStream {
        // A `*` in the format takes a width from the next target.
        let is_variable = |target: &Arg| matches!(target.kind(), Some(ExprKind::Reference(place)) if !matches!(place.kind, ExprKind::Select(..)));
        let reads_targets = match format.kind() {
            Some(ExprKind::String(format)) => format.contains('*'),
            _ => targets.iter().all(is_variable),
        };
        let mut prepared = Prepared::default();
        let [text, format] = [text, format].map(|argument| {
            let value = self.arg(argument);
            prepared.add(Operand::Fresh(self.dynamic(&value, span)), &mut self.emit).reference()
        });
        let targets = targets.iter().filter_map(Arg::written);
        let places: Vec<_> = targets.map(|it| (self.place(it, &mut prepared), it.span)).collect();
        let (prelude, count) = (self.prelude.clone(), places.len());
        let scan = if reads_targets {
            let values = places.iter().map(|(place, span)| {
                let value = self.read(place);
                self.dynamic(&value, *span)
            });
            let values: Vec<_> = values.collect();
            quote!(#prelude::efun::sscanf_reading(#text, #format, &[#(#values),*]))
        } else {
            quote!(#prelude::efun::sscanf_values(#text, #format, #count))
        };
        let (scan, [scanned, found]) =
            (self.emit.checked(scan, span), [(); 2].map(|()| self.emit.temporary()));
        let stores = places.iter().enumerate().map(|(index, (place, span))| {
            let store = self.store_back(place, &found, *span);
            quote!(if let ::core::option::Option::Some(#found) = &#scanned.take(#index) { #store })
        });
        let stores: TokenStream = stores.collect();
        prepared.around(quote!(let mut #scanned = #scan; #stores #scanned.count))
    }
}

/// Whether a routine has use for the value that a mapping gives along with each key.
fn takes_second(routine: &Expr) -> bool {
    matches!(&routine.kind, ExprKind::InlineClosure(closure) if closure.body.parameters.len() > 1)
}
