//! Calls of the routines that every script has.

use proc_macro2::TokenStream;
use quote::quote;

use super::Lowering;
use super::literal::witness;
use crate::arr::ast::{Expr, ExprKind};
use crate::arr::library::{Builtin, Slot};
use crate::diagnostic::counted;
use crate::rust::snippet::{Operand, Prepared};
use crate::{Diagnostic, Span};

/// The type by which the runtime knows a routine of two numbers.
fn operator(builtin: Builtin) -> Option<&'static str> {
    match builtin {
        Builtin::Min => Some("Min"),
        Builtin::Max => Some("Max"),
        Builtin::Pow => Some("Pow"),
        _ => None,
    }
}

impl Lowering<'_> {
    /// What a name means that is neither the script's nor Rust's. `arr::max` is always Arr's.
    pub(super) fn builtin_named(&self, name: &str) -> Option<Builtin> {
        match name.strip_prefix("arr::") {
            Some(own) => Builtin::named(own),
            None => Builtin::named(name).filter(|_| {
                self.lookup(name).is_none() && !self.emit.surroundings.may_define(name)
            }),
        }
    }

    /// `builtin(arguments)`
    pub(super) fn call_builtin(
        &mut self,
        builtin: Builtin,
        arguments: &[Expr],
        span: Span,
    ) -> Operand {
        let takes_reals =
            builtin.result() == Slot::Real && arguments.iter().all(|it| self.is_literal(it));
        if let (Some(_), [x, y], false) = (operator(builtin), arguments, takes_reals) {
            let apply = |this: &mut Self, both: [TokenStream; 2]| {
                this.apply_builtin(builtin, &both, span).either()
            };
            return Operand::Fresh(self.pair(x, y, apply));
        }
        let (real, mut prepared) = (witness(&quote!(::core::primitive::f64)), Prepared::default());
        let values = arguments.iter().map(|argument| {
            let value = match takes_reals {
                true => self.hinted(argument, Some(&real)),
                false => self.operand(argument, Span { start: argument.span.end, ..span }),
            };
            prepared.add(value, &mut self.emit).reference()
        });
        let values: Vec<_> = values.collect();
        Operand::Fresh(prepared.around(self.apply_builtin(builtin, &values, span).either()))
    }

    /// `fail(message)` where a value is needed, of whichever type.
    pub(super) fn failure(&mut self, expr: &Expr) -> Option<TokenStream> {
        let ExprKind::Call(callee, arguments) = &expr.kind else { return None };
        let (ExprKind::Name(name), [message]) = (&callee.kind, &arguments[..]) else { return None };
        (self.builtin_named(name)? == Builtin::Fail).then(|| {
            let message = self.expr(message).reference();
            self.library_call("fail", &quote!(), &[message], expr.span)
        })
    }

    pub(super) fn apply_builtin(
        &mut self,
        builtin: Builtin,
        references: &[TokenStream],
        span: Span,
    ) -> Operand {
        let (name, wanted) = (builtin.name(), builtin.parameters().len());
        if references.len() != wanted {
            let (wanted, given) = (counted(wanted, "argument"), references.len());
            let error =
                Diagnostic::error(span, format!("`{name}` takes {wanted}, but is given {given}"));
            return self.emit.error(match builtin {
                Builtin::Min | Builtin::Max => {
                    error.help(format!("for an array, write `a down {name}`"))
                }
                _ => error,
            });
        }
        Operand::Fresh(match (builtin, operator(builtin)) {
            (_, Some(operator)) => {
                let operands = [&[self.emit.function(operator, span)], references].concat();
                self.emit.try_choose("operate", span, &operands, &[])
            }
            (Builtin::Abs, _) => self.emit.try_choose("magnitude", span, references, &[]),
            (Builtin::Fail, _) => self.library_call(name, &quote!(::<()>), references, span),
            _ => self.library_call(name, &quote!(), references, span),
        })
    }

    fn library_call(
        &mut self,
        name: &str,
        types: &TokenStream,
        arguments: &[TokenStream],
        span: Span,
    ) -> TokenStream {
        let (library, name) = (self.emit.function("library", span), self.emit.at(name, span));
        self.emit.checked(quote!(#library::#name #types(#(#arguments),*)), span)
    }
}
