//! Literals.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use super::Lowering;
use crate::Span;
use crate::lpc::ast::{Expr, ExprKind, UnaryOp};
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
            ExprKind::Unary(UnaryOp::Negate, operand) => match Self::of(operand)? {
                Self::Int(value) => value.checked_neg().map(Self::Int),
                Self::Float(value) => Some(Self::Float(-value)),
                Self::String(_) => None,
            },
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

impl Lowering<'_> {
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
    pub(super) fn array(&mut self, whole: &Expr, items: &[Expr]) -> Operand {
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

    pub(super) fn mapping(&mut self, rows: &[Vec<Expr>], span: Span) -> Operand {
        let length = rows.first().map_or(2, Vec::len);
        if let Some(row) = rows.iter().find(|row| row.len() != length) {
            let message = "the keys of this mapping have different numbers of values";
            return self.refuse(row[0].span, message, "give each key as many values as the first");
        }
        let (width, cells) = (length - 1, self.values(rows.iter().flatten()));
        let mapping = quote!(::lpc_runtime::Mapping::from_rows(#width, [#(#cells),*]));
        shared(self.emit.checked(mapping, span))
    }

    /// The literals that only dynamic values can be.
    pub(super) fn dynamic_literal(&mut self, expr: &Expr) -> Operand {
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
                let width = self.expr(width);
                let width = self.declared(&super::Kind::Int, width, expr.span);
                self.emit.checked(quote!(::lpc_runtime::Mapping::with_width(#width)), expr.span)
            }
            ExprKind::Struct(..) => {
                let message = "a macro expression knows no struct types";
                return self.refuse(
                    expr.span,
                    message,
                    "make it in a function of an `lpc! { ... }` block",
                );
            }
            _ => {
                let message = "a macro expression has no type values";
                return self.refuse(
                    expr.span,
                    message,
                    "test with `intp()`, `stringp()` and the like",
                );
            }
        })
    }
}

pub(super) fn shared(content: TokenStream) -> Operand {
    Operand::Fresh(quote!(<::lpc_runtime::Value as ::core::convert::From<_>>::from(#content)))
}
