//! Literals and written types.
//!
//! A hint is a witness of the type that the surroundings of a literal ask for.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use super::{Binding, Lowering};
use crate::arr::ast::{Expr, ExprKind, Integer, Scalar, Type, TypeKind};
use crate::arr::limits::{INLINE_BYTES, STATIC_BYTES};
use crate::rust::build;
use crate::rust::snippet::{Operand, PLACEHOLDER};
use crate::{Diagnostic, Span};

pub(super) type Hint<'h> = Option<&'h TokenStream>;

/// The length of a static array: its code, and its value unless it is a constant of Rust's.
struct Size(TokenStream, Option<u64>);

pub(super) fn witness(ty: &TokenStream) -> TokenStream {
    quote!(::lpc_runtime::snippet::arr::Type::<#ty>::WITNESS)
}

/// A real that the code after it may still make an `f32`. If none does, it is an `f64`.
pub(super) fn open_real(value: f64) -> TokenStream {
    build::float_suffixed(value, "").into_token_stream()
}

impl Lowering<'_> {
    /// Whether this has no effect, and its type depends on a hint.
    pub(super) fn is_literal(&self, expr: &Expr) -> bool {
        match &expr.kind {
            ExprKind::Int(_) | ExprKind::Real(_) | ExprKind::Str(_) => true,
            ExprKind::Paren(inner) => self.is_literal(inner),
            ExprKind::Array(items) => items.iter().all(|item| self.is_literal(item)),
            ExprKind::Name(name) => matches!(self.lookup(name), Some(Binding::Const(constant))
                if matches!(constant.0.kind, ExprKind::Int(_) | ExprKind::Real(_))),
            _ => false,
        }
    }

    /// By Rust's convention, a name of its own in capitals is a constant.
    pub(super) fn is_size(&self, name: &str) -> bool {
        match self.lookup(name) {
            Some(binding) => matches!(binding, Binding::Const(_)),
            None => {
                let last = name.rsplit("::").next().unwrap_or(name).trim_start_matches(PLACEHOLDER);
                last.contains(char::is_uppercase) && !last.contains(char::is_lowercase)
            }
        }
    }

    pub(super) fn as_type(&self, expr: &Expr) -> Option<Type> {
        expr.as_type(&|name| self.is_size(name))
    }

    pub(super) fn constant_int(&mut self, expr: &Expr) -> Option<i128> {
        match &expr.kind {
            ExprKind::Int(value) => Some(*value),
            ExprKind::Paren(inner) => self.constant_int(inner),
            ExprKind::Name(name) => {
                let Binding::Const(constant) = self.lookup(name)?.clone() else { return None };
                self.within(constant.1.clone(), |this| this.constant_int(&constant.0))
            }
            ExprKind::Arithmetic(first, rest) => {
                rest.iter().try_fold(self.constant_int(first)?, |left, (op, _, right)| {
                    let right = self.constant_int(right)?;
                    match op.symbol() {
                        "+" => left.checked_add(right),
                        "-" => left.checked_sub(right),
                        "*" => left.checked_mul(right),
                        "/" => left.checked_div(right),
                        _ => left.checked_rem(right),
                    }
                })
            }
            _ => None,
        }
    }

    fn size(&mut self, size: &Expr) -> Size {
        match (self.constant_int(size).map(u64::try_from), &size.kind) {
            (Some(Ok(length)), _) => {
                Size(build::int_suffixed(length.into(), "").into_token_stream(), Some(length))
            }
            (None, ExprKind::Name(name)) if self.lookup(name).is_none() => {
                let constant = self.outer(name, size.span);
                Size(quote!({ #constant }), None)
            }
            _ => {
                let error = Diagnostic::error(
                    size.span,
                    "the size of a static array must be a constant int, from 0 on",
                );
                Size(self.emit.error(error).either(), Some(0))
            }
        }
    }

    pub(super) fn int(&mut self, value: i128, hint: Hint, span: Span) -> TokenStream {
        match hint {
            Some(hint) => {
                let value = build::int_suffixed(value, "").into_token_stream();
                self.emit.try_choose("int_literal", span, std::slice::from_ref(hint), &[value])
            }
            None => self.sized_int(value, Integer::INT, span),
        }
    }

    fn sized_int(&mut self, value: i128, ty: Integer, span: Span) -> TokenStream {
        if !ty.holds(value) {
            let name = Scalar::Integer(ty).name();
            let help = format!("`{name}` goes from {} to {}", ty.min(), ty.max());
            self.refuse(span, &format!("{value} does not fit `{name}`"), &help);
        }
        build::int_suffixed(value, &ty.rust_name()).into_token_stream()
    }

    /// The items of an array literal, or the keys or the values of a dictionary, all of one type.
    /// Returns the statements that evaluate those which are no literals, and then the items.
    pub(super) fn alike(
        &mut self,
        items: &[&Expr],
        hint: Hint,
        span: Span,
    ) -> (TokenStream, Vec<TokenStream>) {
        if hint.is_none() && items.iter().all(|item| matches!(item.kind, ExprKind::Int(_))) {
            return (TokenStream::new(), items.iter().map(|item| self.owned(item)).collect());
        }
        let (name, unknown) = (self.emit.temporary(), self.emit.call("unknown_type", span, &[]));
        let (ty, mut start) = (quote!(#name), quote!(let #name = #unknown;));
        let mut computed = Vec::new();
        for item in items {
            computed.push((!self.is_literal(item)).then(|| {
                let (name, value) = (self.emit.temporary(), self.expr(item));
                let value = self.emit.fit(ty.clone(), value, item.span);
                start.extend(quote!(let #name = #value;));
                quote!(#name)
            }));
        }
        let has_real = items.iter().any(|item| matches!(item.kind, ExprKind::Real(_)));
        let real = has_real.then(|| witness(&quote!(::core::primitive::f64)));
        let hint =
            if computed.iter().any(Option::is_some) { Some(&ty) } else { hint.or(real.as_ref()) };
        let items = items.iter().zip(computed).map(|(item, computed)| {
            computed.unwrap_or_else(|| {
                let value = match (&item.kind, hint) {
                    (ExprKind::Str(text), Some(hint)) => {
                        let text = self.emit.choose(
                            "text_literal",
                            item.span,
                            std::slice::from_ref(hint),
                            &[quote!(#text)],
                        );
                        Operand::Borrowed(quote!(&#text))
                    }
                    _ => self.hinted(item, hint),
                };
                self.emit.fit(ty.clone(), value, item.span)
            })
        });
        let items = items.collect();
        (start, items)
    }

    /// `[items]` as an array on the stack.
    pub(super) fn list(&mut self, items: &[Expr], hint: Hint, span: Span) -> TokenStream {
        let hint =
            hint.map(|hint| self.emit.choose("inner", span, std::slice::from_ref(hint), &[]));
        let (start, items) = self.alike(&items.iter().collect::<Vec<_>>(), hint.as_ref(), span);
        if items.is_empty() { quote!([]) } else { quote!(({ #start [#(#items),*] })) }
    }

    pub(super) fn dictionary(&mut self, entries: &[(Expr, Expr)], span: Span) -> TokenStream {
        if entries.is_empty() {
            return quote!(::lpc_runtime::arr::Dict::new());
        }
        let pairs = self.pairs(entries, None, span);
        quote!(<::lpc_runtime::arr::Dict<_, _> as ::core::convert::From<_>>::from(#pairs))
    }

    /// The entries of a dictionary literal, as an array on the stack.
    pub(super) fn pairs(
        &mut self,
        entries: &[(Expr, Expr)],
        values: Hint,
        span: Span,
    ) -> TokenStream {
        let (keys, items): (Vec<_>, Vec<_>) =
            entries.iter().map(|(key, value)| (key, value)).unzip();
        let ((for_keys, keys), (for_values, values)) =
            (self.alike(&keys, None, span), self.alike(&items, values, span));
        quote!(({ #for_keys #for_values [#((#keys, #values)),*] }))
    }

    /// `T [items]`, `n [items]`, `T n [items]`, or with `is_static` one of just that many.
    pub(super) fn typed_list(
        &mut self,
        ty: Option<&Type>,
        size: Option<&Expr>,
        is_static: bool,
        list: &Expr,
    ) -> TokenStream {
        let ExprKind::Array(items) = &list.kind else { return self.owned(list) };
        let given = match ty {
            Some(ty) => {
                let (rust, count) = (self.rust_type(ty), items.len());
                let items: Vec<_> = items.iter().map(|item| self.typed(item, ty)).collect();
                quote!(::core::convert::identity::<[#rust; #count]>([#(#items),*]))
            }
            None => self.list(items, None, list.span),
        };
        let Some(size) = size else {
            return if is_static {
                given
            } else {
                quote!(::lpc_runtime::snippet::arr::vector(#given))
            };
        };
        let (Size(length, known), span, count) = (self.size(size), size.span, items.len() as u64);
        match known {
            Some(length) if length == count => return given,
            Some(length) if length < count => {
                let message =
                    format!("this static array holds {length} items, but is given {count}");
                return self
                    .refuse(
                        items[length as usize].span,
                        &message,
                        "make it longer, or write `static [...]`",
                    )
                    .either();
            }
            _ => {}
        }
        let zero =
            ty.map_or_else(|| quote!(::core::default::Default::default()), |ty| self.zero(ty));
        if self.is_boxed(known, ty, span) {
            let boxed = self.emit.function("boxed", span);
            return self.emit.checked(quote!(#boxed::<_, #length, _>(#given, #zero)), span);
        }
        let (padded, zero) = (self.emit.function("padded", span), crate::rust::snippet::ok(zero));
        self.emit.checked(quote!(#padded::<_, #length, _>(#given, || #zero)), span)
    }

    /// Whether so many items are too large for the stack. An unknown type counts as an int.
    fn is_boxed(&mut self, length: Option<u64>, item: Option<&Type>, span: Span) -> bool {
        let bytes = length.unwrap_or(0).saturating_mul(item.map_or(8, |item| self.bytes(item)));
        if bytes > STATIC_BYTES {
            let message = format!("this static array takes more than {} MiB", STATIC_BYTES >> 20);
            self.refuse(span, &message, "make it smaller");
        }
        bytes > INLINE_BYTES
    }

    fn bytes(&mut self, ty: &Type) -> u64 {
        match &ty.kind {
            TypeKind::Scalar(Scalar::Integer(integer)) => u64::from(integer.bits / 8),
            TypeKind::Scalar(Scalar::Bool) => 1,
            TypeKind::Scalar(Scalar::Real) => 8,
            TypeKind::Scalar(Scalar::F32) => 4,
            TypeKind::Static(size, item) => {
                self.size(size).1.unwrap_or(1).saturating_mul(self.bytes(item))
            }
            TypeKind::Tuple(parts) => {
                parts.iter().fold(0, |sum, part| sum.saturating_add(self.bytes(part)))
            }
            _ => 24,
        }
    }

    pub(super) fn rust_type(&mut self, ty: &Type) -> TokenStream {
        match &ty.kind {
            TypeKind::Scalar(Scalar::Integer(integer)) => {
                let name = build::ident(&integer.rust_name());
                quote!(::core::primitive::#name)
            }
            TypeKind::Scalar(Scalar::Real) => quote!(::core::primitive::f64),
            TypeKind::Scalar(Scalar::F32) => quote!(::core::primitive::f32),
            TypeKind::Scalar(Scalar::Bool) => quote!(::core::primitive::bool),
            TypeKind::Scalar(Scalar::Str) => quote!(::std::string::String),
            TypeKind::Scalar(Scalar::Range) => quote!(::lpc_runtime::arr::Range),
            TypeKind::Array(item) => {
                let item = self.rust_type(item);
                quote!(::std::vec::Vec<#item>)
            }
            TypeKind::Static(size, item) => {
                let (Size(length, known), rust) = (self.size(size), self.rust_type(item));
                match self.is_boxed(known, Some(item), ty.span) {
                    true => quote!(::lpc_runtime::arr::Boxed<#rust, #length>),
                    false => quote!([#rust; #length]),
                }
            }
            TypeKind::Tuple(parts) => {
                let parts: Vec<_> = parts.iter().map(|part| self.rust_type(part)).collect();
                quote!((#(#parts,)*))
            }
            TypeKind::Dict(key, value) => {
                let (key, value) = (self.rust_type(key), self.rust_type(value));
                quote!(::lpc_runtime::arr::Dict<#key, #value>)
            }
            TypeKind::Routine(..) => self.refuse_routine_value(ty.span).either(),
        }
    }

    pub(super) fn zero(&mut self, ty: &Type) -> TokenStream {
        match &ty.kind {
            TypeKind::Static(size, item) => {
                let nothing = Expr { kind: ExprKind::Array(Vec::new()), span: ty.span };
                self.typed_list(Some(item), Some(size), true, &nothing)
            }
            TypeKind::Tuple(parts) => {
                let parts: Vec<_> = parts.iter().map(|part| self.zero(part)).collect();
                quote!((#(#parts,)*))
            }
            _ => {
                let rust = self.rust_type(ty);
                quote!(<#rust as ::core::default::Default>::default())
            }
        }
    }

    /// A value of a written type.
    pub(super) fn typed(&mut self, expr: &Expr, ty: &Type) -> TokenStream {
        match (&expr.kind, &ty.kind) {
            _ if self.as_type(expr).is_some() => {}
            (ExprKind::Int(value), TypeKind::Scalar(Scalar::Integer(integer))) => {
                return self.sized_int(*value, *integer, expr.span);
            }
            (ExprKind::Array(_), TypeKind::Array(item)) => {
                return self.typed_list(Some(item), None, false, expr);
            }
            (ExprKind::Array(_), TypeKind::Static(size, item)) => {
                return self.typed_list(Some(item), Some(size), true, expr);
            }
            (ExprKind::Tuple(parts), TypeKind::Tuple(types)) if parts.len() == types.len() => {
                let parts: Vec<_> =
                    parts.iter().zip(types).map(|(part, ty)| self.typed(part, ty)).collect();
                return quote!((#(#parts,)*));
            }
            _ => {}
        }
        let ty = witness(&self.rust_type(ty));
        self.fitted(expr, &ty, Some(&ty))
    }
}
