//! Literals.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use super::Lowering;
use crate::Span;
use crate::lpc::hir::{Expr, ExprKind};
use crate::rust::build;
use crate::rust::snippet::Operand;

#[derive(Clone, Copy)]
pub(super) enum Constant<'t> {
    Int(i64),
    Float(f64),
    String(&'t str),
}

impl<'t> Constant<'t> {
    pub fn of(expr: &'t Expr) -> Option<Self> {
        match &expr.kind {
            ExprKind::Int(value) => Some(Self::Int(*value)),
            ExprKind::Char(value) => Some(Self::Int(*value as i64)),
            ExprKind::Float(value) => Some(Self::Float(*value)),
            ExprKind::String(text) => Some(Self::String(text)),
            _ => None,
        }
    }

    /// The items of an array literal, if they are constants of one type.
    pub fn list(expr: &'t Expr) -> Option<Vec<Self>> {
        let ExprKind::Array(items) = &expr.kind else { return None };
        let items: Vec<_> = items.iter().map(Self::of).collect::<Option<_>>()?;
        let is_alike =
            |pair: &[Self]| std::mem::discriminant(&pair[0]) == std::mem::discriminant(&pair[1]);
        items.windows(2).all(is_alike).then_some(items)
    }

    pub fn operand(self) -> Operand {
        match self {
            Self::Int(value) => Operand::Fresh(int(value)),
            Self::Float(value) => {
                Operand::Fresh(build::float_suffixed(value, "f64").into_token_stream())
            }
            Self::String(text) => Operand::Borrowed(quote!(#text)),
        }
    }
}

pub(super) fn int(value: i64) -> TokenStream {
    build::int_suffixed(value.into(), "i64").into_token_stream()
}

impl<'a> Lowering<'a> {
    /// An operand that is compared with `other`, or with its items. A float takes their type, so
    /// that `0.1` equals the `f32` that Rust makes of it.
    pub(super) fn like(&mut self, expr: &'a Expr, other: &Operand) -> Operand {
        let (value, span) = (self.expr(expr), expr.span);
        if !matches!(expr.kind, ExprKind::Float(_)) {
            return value;
        }
        let other = self.emit.type_of(other, span);
        let ty = self.emit.choose("inner", span, &[other], &[]);
        Operand::Fresh(self.emit.choose("real_literal", span, &[ty], &[value.either()]))
    }

    /// An array that is only read. A literal stays on the stack if its items are plainly alike.
    pub(super) fn transient(&mut self, expr: &'a Expr) -> Operand {
        match &expr.kind {
            ExprKind::Array(items)
                if items.len() == 1 || items.len() > 1 && Constant::list(expr).is_some() =>
            {
                let items: Vec<_> = items.iter().map(|item| self.owned(item)).collect();
                Operand::Fresh(quote!([#(#items),*]))
            }
            _ => self.expr(expr),
        }
    }

    /// Constants as an array on the stack, whose items are like those of `other` if they can be.
    pub(super) fn list_like(&mut self, items: &[Constant], other: &Operand, span: Span) -> Operand {
        let (name, other) = (self.emit.temporary(), self.emit.type_of(other, span));
        let (ty, hint) = (self.emit.choose("inner", span, &[other], &[]), [quote!(#name)]);
        let items = items.iter().map(|item| match *item {
            Constant::Int(value) => {
                let value = build::int_suffixed(value.into(), "").into_token_stream();
                self.emit.try_choose("int_literal", span, &hint, &[value])
            }
            Constant::Float(_) => {
                self.emit.choose("real_literal", span, &hint, &[item.operand().either()])
            }
            Constant::String(text) => {
                self.emit.choose("text_literal", span, &hint, &[quote!(#text)])
            }
        });
        let items: Vec<_> = items.collect();
        let list = match items.is_empty() {
            true => self.emit.call("no_items", span, &hint),
            false => quote!([#(#items),*]),
        };
        Operand::Fresh(quote!(({ let #name = #ty; #list })))
    }

    /// A vector of the items' common type, or else of dynamic values.
    pub(super) fn array(&mut self, whole: &Expr, items: &'a [Expr]) -> Operand {
        let Some((first, rest)) = items.split_first() else {
            return Operand::Fresh(quote!(::std::vec::Vec::<::lpc_runtime::Value>::new()));
        };
        if Constant::list(whole).is_some() {
            let items: Vec<_> = items.iter().map(|item| self.owned(item)).collect();
            return Operand::Fresh(quote!(::lpc_runtime::snippet::lpc::vector([#(#items),*])));
        }
        let (list, next, first) = (self.emit.temporary(), self.emit.temporary(), self.owned(first));
        let steps = rest.iter().map(|item| {
            let types =
                [&list, &next].map(|name| self.emit.call("type_of", item.span, &[quote!(&#name)]));
            let longer =
                self.emit.try_choose("followed_by", item.span, &types, &[quote!(#list, #next)]);
            let value = self.owned(item);
            quote!(let #next = #value; let #list = #longer;)
        });
        let steps: TokenStream = steps.collect();
        Operand::Fresh(
            quote!(({ let #list = ::lpc_runtime::snippet::lpc::vector([#first]); #steps #list })),
        )
    }

    pub(super) fn mapping(&mut self, width: usize, rows: &'a [Vec<Expr>], span: Span) -> Operand {
        let cells = self.values(rows.iter().flatten());
        let mapping = quote!(::lpc_runtime::Mapping::from_rows(#width, [#(#cells),*]));
        shared(self.emit.checked(mapping, span))
    }

    /// The literals that only dynamic values can be.
    pub(super) fn dynamic_literal(&mut self, expr: &'a Expr) -> Operand {
        shared(match &expr.kind {
            ExprKind::Bytes(bytes) => {
                let bytes = build::byte_string(bytes);
                quote!(&#bytes[..])
            }
            ExprKind::Symbol { name, quotes } => quote!(::lpc_runtime::Symbol::new(#name, #quotes)),
            ExprKind::QuotedArray { items, quotes } => {
                let (count, items) = (items.len(), self.values(items));
                let items = quote!(::core::convert::identity::<[::lpc_runtime::Value; #count]>([#(#items),*]));
                quote!(::lpc_runtime::QuotedArray::new(#items, #quotes))
            }
            ExprKind::EmptyMapping(width) => {
                let width = self.integer(width);
                self.emit.checked(quote!(::lpc_runtime::Mapping::with_width(#width)), expr.span)
            }
            _ => {
                let help = "write it in a function of an `lpc! { ... }` block";
                return self.refuse(expr.span, "a macro expression cannot hold this", help);
            }
        })
    }
}

pub(super) fn shared(content: TokenStream) -> Operand {
    Operand::Fresh(quote!(<::lpc_runtime::Value as ::core::convert::From<_>>::from(#content)))
}
