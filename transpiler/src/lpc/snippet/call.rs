//! Calls of efuns and of Rust functions.

use proc_macro2::TokenStream;
use quote::quote;

use super::Lowering;
use super::literal::shared;
use super::walk::Code;
use crate::lpc::ast::{BinaryOp, Expr, ExprKind, Path};
use crate::lpc::efuns::{self, Efun, Kind, Returns};
use crate::rust::snippet::{Argument, Operand, Prepared, ok};
use crate::rust::{build, names};
use crate::{Diagnostic, Span};

impl Lowering<'_> {
    /// The efun that a call means. Any other name, and any after `lfun::`, is Rust's.
    pub(super) fn efun_named(&self, path: &Path) -> Option<&'static Efun> {
        match path.prefix.as_deref() {
            Some("efun") => efuns::find(&path.name.text),
            Some(_) => None,
            None => efuns::find(&path.name.text).filter(|efun| !efun.is_optional),
        }
    }

    pub(super) fn call(&mut self, path: &Path, arguments: &[Expr], span: Span) -> Operand {
        let (name, name_span) = (&path.name.text, path.name.span);
        match (self.efun_named(path), path.prefix.as_deref()) {
            (Some(efun), _) => self.efun(efun, arguments, name_span),
            (None, None | Some("lfun")) if self.lookup(name).is_some() => {
                let help = format!("call a closure with `funcall({name}, ...)`");
                self.refuse(name_span, &format!("`{name}` is a variable, not a function"), &help)
            }
            (None, None | Some("lfun")) => self.rust_call(name, arguments, name_span),
            (None, Some("efun")) => {
                let error = Diagnostic::error(name_span, format!("there is no efun `{name}`"));
                self.emit.error(error.suggest(name, efuns::ALL.iter().map(|efun| efun.name)))
            }
            (None, _) => self.refuse(
                span,
                "a macro expression inherits nothing",
                "call it by its name alone",
            ),
        }
    }

    pub(super) fn rust_call(&mut self, name: &str, arguments: &[Expr], span: Span) -> Operand {
        let function = self.emit.outer(name, span);
        let lowered = arguments.iter().enumerate().map(|(at, argument)| match &argument.kind {
            ExprKind::Reference(place) => Argument::Place(self.lent(place)),
            _ => Argument::Value(self.rust_argument(argument, &arguments[at + 1..])),
        });
        let lowered = lowered.collect();
        self.emit.call_rust(&function, lowered, span)
    }

    fn rust_argument(&mut self, argument: &Expr, later: &[Expr]) -> Operand {
        let value = self.operand(argument, &later.iter().collect::<Vec<_>>());
        if !self.is_declared_string(argument) {
            return value;
        }
        let text = self.emit.try_choose("as_text", argument.span, &[value.reference()], &[]);
        Operand::Borrowed(quote!(&*#text))
    }

    pub(super) fn check_efun(&mut self, efun: &Efun, span: Span) {
        let name = efun.name;
        if efun.is_refused {
            let message =
                format!("`{name}` is not supported: it belongs to {}", efun.topic.to_lowercase());
            self.emit.error(Diagnostic::error(span, message));
        }
        let is_off =
            |feature: &&str| self.options.missing_features.iter().any(|off| off == feature);
        if let Some(feature) = efun.feature.filter(is_off) {
            let message = format!("`{name}` needs the `{feature}` feature of `lpc-runtime`");
            self.refuse(
                span,
                &message,
                &format!("add `features = [\"{feature}\"]` to the dependency"),
            );
        }
    }

    pub(super) fn efun(&mut self, efun: &'static Efun, arguments: &[Expr], span: Span) -> Operand {
        self.check_efun(efun, span);
        let is_spread =
            arguments.iter().any(|argument| matches!(argument.kind, ExprKind::Spread(_)));
        if !is_spread && !efun.accepts(arguments.len()) {
            let (name, count) = (efun.name, arguments.len());
            let wanted = match efun.maximum {
                Some(most) if most == efun.minimum => most.to_string(),
                Some(most) => format!("{} to {most}", efun.minimum),
                None => format!("at least {}", efun.minimum),
            };
            let plural = if wanted == "1" { "" } else { "s" };
            let message = format!("`{name}` takes {wanted} argument{plural}, not {count}");
            let help = format!("to call a Rust function of this name, write `lfun::{name}(...)`");
            return self.refuse(span, &message, &help);
        }
        if !is_spread && let Some(typed) = self.typed_efun(efun.name, arguments, span) {
            return typed;
        }
        let (prelude, name) = (self.prelude.clone(), efun.name);
        if efun.kind == Kind::Host {
            return self.call_with_values(
                arguments,
                span,
                |list| quote!(#prelude::host_efun(#name, #list)),
            );
        }
        let function = build::ident(&names::raw(name));
        let result =
            self.call_with_values(arguments, span, |list| quote!(#prelude::efun::#function(#list)));
        match efun.returns {
            Returns::Array | Returns::Mapping => shared(result.either()),
            _ => result,
        }
    }

    /// The efuns that work on Rust's types as they are.
    fn typed_efun(&mut self, name: &str, arguments: &[Expr], span: Span) -> Option<Operand> {
        let is_reference = |argument: &Expr| matches!(argument.kind, ExprKind::Reference(_));
        if name != "sscanf" && arguments.iter().any(is_reference) {
            return None;
        }
        Some(Operand::Fresh(match (name, arguments) {
            ("sizeof" | "reverse", [value]) => {
                let method = if name == "sizeof" { "sizeof" } else { "reverse_copy" };
                let value = self.expr(value).reference();
                self.emit.try_choose(method, span, &[value], &[])
            }
            ("member", [container, item]) => {
                let operands =
                    [self.operand(container, &[item]).reference(), self.expr(item).reference()];
                let search = self.emit.function("member", span);
                self.emit.try_choose("search", span, &operands, &[search])
            }
            ("funcall", [routine, rest @ ..]) if self.is_inlined(routine) => {
                return Some(self.apply(routine, rest, span));
            }
            ("filter" | "map" | "sort_array", [source, routine, extra @ ..])
                if self.is_inlined(routine) && (extra.is_empty() || !self.is_dynamic(source)) =>
            {
                self.for_each_item(name, source, routine, extra, span)
            }
            ("sscanf", [text, format, targets @ ..]) => self.sscanf(text, format, targets, span),
            _ => return None,
        }))
    }

    /// `filter`, `map` or `sort_array` with a routine that is inlined.
    fn for_each_item(
        &mut self,
        efun: &str,
        source: &Expr,
        routine: &Expr,
        extra: &[Expr],
        span: Span,
    ) -> TokenStream {
        let mut prepared = Prepared::default();
        let later: Vec<_> = extra.iter().chain([routine]).collect();
        let source = prepared.add(self.operand(source, &later), &mut self.emit).reference();
        let [first, second] = [(); 2].map(|()| self.emit.temporary());
        let mut arguments = vec![self.alias(&first, span)];
        let mut start = TokenStream::new();
        if efun == "sort_array" {
            arguments.push(self.alias(&second, span));
        } else if !extra.is_empty() {
            start = self.emit.try_call("no_mapping", span, &[quote!(#second)]);
        } else if takes_second(routine) {
            start = quote!(let #second = #second.unwrap_or(&::lpc_runtime::Value::Int(0)));
            arguments.push(self.alias(&second, span));
        }
        for argument in extra {
            let (name, value) = (self.emit.temporary(), self.operand(argument, &later));
            let value = prepared.add(value, &mut self.emit).reference();
            start = quote!(let #name = #value; #start);
            arguments.push(self.alias(&name, argument.span));
        }
        let result = self.apply(routine, &arguments, routine.span);
        let (method, result) = match efun {
            "filter" => (
                "filtered",
                self.emit.try_choose("is_true", routine.span, &[result.reference()], &[]),
            ),
            "map" => ("mapped", self.emit.owned(result, routine.span)),
            _ => (
                "sorted_by",
                self.test(
                    BinaryOp::Greater,
                    &result,
                    &Operand::Fresh(super::literal::int(0)),
                    span,
                ),
            ),
        };
        let result = ok(result);
        let routine = quote!(|#first, #second| { #start; #result });
        prepared.around(self.emit.try_choose(method, span, &[source], &[routine]))
    }

    fn sscanf(&mut self, text: &Expr, format: &Expr, targets: &[Expr], span: Span) -> TokenStream {
        let (prelude, count) = (self.prelude.clone(), targets.len());
        let (text, format) = (self.value(text), self.value(format));
        let scan = self
            .emit
            .checked(quote!(#prelude::efun::sscanf_values(&#text, &#format, #count)), span);
        let [scanned, found] = [(); 2].map(|()| self.emit.temporary());
        let stores = targets.iter().enumerate().map(|(index, target)| {
            let store = self.store_back(target, &found);
            quote!(if let ::core::option::Option::Some(#found) = &#scanned.take(#index) { #store })
        });
        let stores: TokenStream = stores.collect();
        quote!(({ let mut #scanned = #scan; #stores #scanned.count }))
    }

    /// The statement that assigns what `reference` refers to.
    pub(super) fn store_back(&mut self, target: &Expr, reference: &syn::Ident) -> TokenStream {
        let (span, value) = (target.span, Box::new(self.alias(reference, target.span)));
        let target = Box::new(target.clone());
        self.effect(&Expr {
            kind: ExprKind::Assign { target, operator: None, operator_span: span, value },
            span,
        })
    }

    /// A call with a slice of dynamic values. What is passed with `&` is assigned back afterwards.
    pub(super) fn call_with_values(
        &mut self,
        arguments: &[Expr],
        span: Span,
        call: impl FnOnce(TokenStream) -> TokenStream,
    ) -> Operand {
        let (prelude, list) = (self.prelude.clone(), self.emit.temporary());
        let (mut before, mut after) =
            (quote!(let #list = #prelude::Arguments::new();), TokenStream::new());
        for argument in arguments {
            let longer = match &argument.kind {
                ExprKind::Spread(items) => {
                    let items = self.value(items);
                    self.emit.checked(quote!(#list.spread(&#items)), span)
                }
                ExprKind::Reference(place) => {
                    let place = self.with_fixed_keys(place, &mut before);
                    let (cell, value) = (self.emit.temporary(), self.value(&place));
                    before.extend(quote!(let #cell = #prelude::Reference::new(#value);));
                    let store = self.store_back(&place, &cell);
                    after.extend(quote!(let #cell = &#cell.get(); #store));
                    quote!(#list.with(::core::clone::Clone::clone(&#cell)))
                }
                _ => {
                    let value = self.value(argument);
                    quote!(#list.with(#value))
                }
            };
            before.extend(quote!(let #list = #longer;));
        }
        let (result, call) = (self.emit.temporary(), call(quote!(&#list)));
        let value = self.emit.checked(quote!(#result), span);
        Operand::Fresh(quote!(({ #before let #result = #call; #after #value })))
    }
}

/// Whether a routine has use for the value that a mapping gives along with each key.
fn takes_second(routine: &Expr) -> bool {
    match &routine.kind {
        ExprKind::InlineClosure(closure) => match &closure.parameters {
            Some(parameters) => parameters.len() > 1,
            None => Code::Stmts(&closure.body).mentions("$2"),
        },
        _ => false,
    }
}
