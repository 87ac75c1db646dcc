//! The fields and methods of Rust's values.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use super::{Binding, Lowering};
use crate::arr::ast::{Expr, ExprKind, Name};
use crate::rust::build;
use crate::rust::snippet::{MethodArgument, Operand, Receiver};

impl Lowering<'_> {
    /// Rust's own code for one of its variables, or for a field of one.
    pub(super) fn rust_place(&mut self, expr: &Expr) -> Option<TokenStream> {
        match &expr.kind {
            ExprKind::Name(name) if self.lookup(name).is_none() => {
                Some(self.outer(name, expr.span))
            }
            ExprKind::Field(base, name) => {
                let (base, field) =
                    (self.rust_place(base)?, self.emit.field(&name.text, name.span));
                Some(quote!(#base.#field))
            }
            _ => None,
        }
    }

    /// `base.name`, which is `whole`.
    pub(super) fn field(&mut self, whole: &Expr, base: &Expr, name: &Name) -> Operand {
        let place = self.rust_place(whole).unwrap_or_else(|| {
            let (base, field) =
                (self.expr(base).reference(), self.emit.field(&name.text, name.span));
            quote!((#base).#field)
        });
        self.emit.read(place, name.span)
    }

    /// `receiver.name(arguments)`
    pub(super) fn method(&mut self, receiver: &Expr, name: &Name, arguments: &[Expr]) -> Operand {
        let binding =
            if let ExprKind::Name(own) = &receiver.kind { self.lookup(own) } else { None };
        let receiver = match (binding.cloned(), self.rust_place(receiver)) {
            (Some(Binding::Variable(own) | Binding::Place(own)), _) => {
                Receiver::Place(quote!(#own))
            }
            (_, Some(place)) => Receiver::Place(place),
            _ => Receiver::Value(self.expr(receiver)),
        };
        let arguments = arguments.iter().map(|argument| match &argument.kind {
            ExprKind::Int(value) => {
                MethodArgument::Literal(build::int_suffixed(*value, "").into_token_stream())
            }
            ExprKind::Real(value) => {
                MethodArgument::Literal(build::float_suffixed(*value, "").into_token_stream())
            }
            ExprKind::Str(text) => MethodArgument::Literal(quote!(#text)),
            _ => match self.rust_place(argument) {
                Some(place) => MethodArgument::Rust(place),
                None => MethodArgument::Computed(self.expr(argument)),
            },
        });
        let arguments = arguments.collect();
        self.emit.call_method(receiver, (&name.text, name.span), arguments, false)
    }
}
