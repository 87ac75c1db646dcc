//! Reading items, ranges, columns and members.

use proc_macro2::TokenStream;
use quote::quote;

use super::Lowering;
use super::walk::keys;
use crate::Span;
use crate::lpc::ast::{Bound, Expr, ExprKind, Origin, Selector};
use crate::rust::build::ident;
use crate::rust::snippet::Operand;

/// A selector whose operands have been lowered.
pub(super) enum Step {
    /// An `Origin`, and a reference to the index or key.
    Element(TokenStream, TokenStream),
    /// Two `Bound`s.
    Range(TokenStream, TokenStream),
    /// A field of a Rust struct.
    Field(syn::Ident),
    /// What only dynamic values have: the method's name, and its arguments.
    Dynamic(&'static str, TokenStream),
}

impl Lowering<'_> {
    pub(super) fn select(&mut self, base: &Expr, selector: &Selector, span: Span) -> Operand {
        let step = self.step(base, selector, &mut |lowering, key| lowering.expr(key));
        let base = self.operand(base, &keys(selector));
        let (reference, semantics) = (base.reference(), self.semantics.clone());
        let held = match step {
            Step::Element(origin, key) => {
                self.emit.try_choose("element", span, &[reference, key], &[origin, semantics])
            }
            Step::Range(from, to) => {
                self.emit.try_choose("stretch", span, &[reference], &[from, to])
            }
            Step::Field(name) => return self.emit.read(quote!((#reference).#name), span),
            Step::Dynamic(method, arguments) => {
                let base = self.dynamic(&base, span);
                let read = match (method, ident(method)) {
                    ("columns", _) => quote!(#base.read_columns(#arguments, #semantics)),
                    (_, method) => quote!(#base.#method(#arguments)),
                };
                return Operand::Fresh(self.emit.checked(read, span));
            }
        };
        Operand::Borrowed(quote!(&*#held))
    }

    /// `lower` gives the code for each expression between the brackets, from left to right.
    pub(super) fn step(
        &mut self,
        base: &Expr,
        selector: &Selector,
        lower: &mut dyn FnMut(&mut Self, &Expr) -> Operand,
    ) -> Step {
        let mut value = |lowering: &mut Self, key: &Expr| {
            let operand = lower(lowering, key);
            lowering.dynamic(&operand, key.span)
        };
        match selector {
            Selector::Index(index) => {
                Step::Element(origin(index.origin), lower(self, &index.value).reference())
            }
            Selector::Range(from, to) => {
                let [from, to] = [(from, Origin::Front, 0), (to, Origin::Back, 1)].map(|(bound, side, count)| {
                    let Some(Bound { origin: side, value }) = bound else {
                        let (side, count) = (origin(side), super::literal::int(count));
                        return quote!(::lpc_runtime::lpc::Bound { origin: #side, count: #count });
                    };
                    let count = lower(self, value).reference();
                    self.emit.try_call("bound", value.span, &[origin(*side), count])
                });
                Step::Range(from, to)
            }
            Selector::Column(key, column) => {
                let (key, count) = (value(self, key), value(self, &column.value));
                let column = position(column.origin, &count);
                Step::Dynamic("column", quote!(#key, #column))
            }
            Selector::Columns(key, from, to) => {
                let key = value(self, key);
                let [from, to] = [(from, Origin::Front, 0), (to, Origin::Back, 1)].map(
                    |(bound, side, count)| match bound {
                        Some(bound) => position(bound.origin, &value(self, &bound.value)),
                        None => position(side, &super::literal::int(count)),
                    },
                );
                Step::Dynamic("columns", quote!(#key, #from, #to))
            }
            Selector::Member { name, is_strict } => match &name.kind {
                ExprKind::String(field) if *is_strict && !self.is_dynamic(base) => {
                    Step::Field(self.emit.outer(field, name.span))
                }
                _ => {
                    let name = value(self, name);
                    Step::Dynamic("member_named", quote!(#name, #is_strict))
                }
            },
        }
    }
}

fn origin(origin: Origin) -> TokenStream {
    let name = ident(&format!("{origin:?}"));
    quote!(::lpc_runtime::lpc::Origin::#name)
}

fn position(side: Origin, count: &TokenStream) -> TokenStream {
    let side = origin(side);
    quote!(::lpc_runtime::lpc::Counted(#side, #count))
}
