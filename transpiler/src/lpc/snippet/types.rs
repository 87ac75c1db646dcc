//! The little that is known of types: what the snippet declares, and what its syntax shows.

use proc_macro2::TokenStream;
use quote::quote;

use super::literal::shared;
use super::{Binding, Lowering};
use crate::Span;
use crate::lpc::efuns::{self, Returns};
use crate::lpc::hir::{BinaryOp, Callee, Expr, ExprKind, Type, UnaryOp};
use crate::rust::build::ident;
use crate::rust::snippet::{Operand, Prepared};

/// How a variable of the snippet holds its value.
#[derive(Clone)]
pub(super) enum Kind {
    Int,
    Float,
    /// A dynamic value, or a Rust value that cannot become one.
    Mixed,
    /// A dynamic value that is checked against this `Type`.
    Checked(TokenStream),
}

impl Kind {
    pub fn of(ty: &Type) -> Self {
        match ty {
            Type::Mixed => Self::Mixed,
            Type::Int => Self::Int,
            Type::Float => Self::Float,
            _ => Self::Checked(runtime_type(ty)),
        }
    }
}

fn runtime_type(ty: &Type) -> TokenStream {
    let path = quote!(::lpc_runtime::lpc::Type);
    match ty {
        Type::Array(item) => {
            let item = runtime_type(item);
            quote!(#path::Array(&#item))
        }
        Type::Union(members) => {
            let members = members.iter().map(runtime_type);
            quote!(#path::Union(&[#(#members),*]))
        }
        Type::Struct(_) => quote!(#path::Struct(::core::option::Option::None)),
        Type::NamedObject(name) | Type::NamedLwObject(name) => {
            let kind =
                ident(if matches!(ty, Type::NamedObject(_)) { "ObjectOf" } else { "LwObjectOf" });
            let name = &**name;
            quote!(#path::#kind(#name))
        }
        simple => {
            let name = ident(&format!("{simple:?}"));
            quote!(#path::#name)
        }
    }
}

impl<'a> Lowering<'a> {
    /// A value as a variable of this kind holds it.
    pub(super) fn declared(&mut self, kind: &Kind, value: Operand, span: Span) -> TokenStream {
        let native = match kind {
            Kind::Int => quote!(::core::primitive::i64),
            Kind::Float => quote!(::core::primitive::f64),
            Kind::Checked(ty) => {
                let value = self.dynamic(&value, span);
                return self.emit.checked(quote!(#value.check(&#ty)), span);
            }
            Kind::Mixed => {
                let mut prepared = Prepared::default();
                let value = prepared.add(value, &mut self.emit);
                let ty = self.emit.choose("mixed", span, &[value.reference()], &[]);
                // The value is looked at before `fit` moves it.
                let witness = self.emit.temporary();
                let fitted = self.emit.fit(quote!(#witness), value, span);
                return prepared.around(quote!(let #witness = #ty; #fitted));
            }
        };
        self.emit.fit(quote!(::lpc_runtime::snippet::lpc::Type::<#native>::WITNESS), value, span)
    }

    pub(super) fn integer(&mut self, expr: &'a Expr) -> TokenStream {
        let value = self.expr(expr);
        self.declared(&Kind::Int, value, expr.span)
    }

    /// A cast of what the checker takes for `mixed`. If Rust knows its type, the cast converts.
    pub(super) fn cast(&mut self, ty: &Type, value: &'a Expr, span: Span) -> Operand {
        let is_mixed = matches!(self.binding_of(value), Some(Binding::Variable(_, Kind::Mixed)));
        let may_convert = !is_mixed && !self.declared_casts.contains(&span);
        let (kind, mut value) = (Kind::of(ty), self.expr(value));
        if may_convert && let Some(efun) = crate::lpc::check::converter(&Type::Object, ty) {
            let (prelude, efun, checked) = (&self.prelude, ident(efun), runtime_type(ty));
            let arguments = [quote!(&#checked), quote!(#prelude::efun::#efun)];
            let cast = self.emit.try_choose("cast", span, &[value.reference()], &arguments);
            // The result has one type, whether the value was converted or only checked.
            value = match ty {
                Type::Int | Type::Float => Operand::Fresh(cast),
                Type::String => {
                    let text =
                        quote!(::lpc_runtime::snippet::lpc::Type::<::lpc_runtime::Str>::WITNESS);
                    return Operand::Fresh(self.emit.fit(text, Operand::Fresh(cast), span));
                }
                _ => return shared(cast),
            };
        }
        Operand::Fresh(match kind {
            Kind::Mixed => self.dynamic(&value, span),
            kind => self.declared(&kind, value, span),
        })
    }

    /// Whether this is an int whatever the types of Rust's variables are.
    pub(super) fn is_int(&self, expr: &Expr) -> bool {
        match &expr.kind {
            ExprKind::Int(_) | ExprKind::Char(_) => true,
            ExprKind::Local(_) => {
                matches!(self.binding_of(expr), Some(Binding::Variable(_, Kind::Int)))
            }
            ExprKind::Unary(op, operand) => *op != UnaryOp::Negate || self.is_int(operand),
            ExprKind::Binary(op, ..) if is_test(*op) => true,
            ExprKind::Binary(_, left, right)
            | ExprKind::Logical(_, left, right)
            | ExprKind::Conditional(_, left, right) => self.is_int(right) && self.is_int(left),
            ExprKind::Assert(_) => expr.ty == Type::Int,
            ExprKind::Call(Callee::Efun(name), _) => {
                efuns::find(name).is_some_and(|efun| efun.returns == Returns::Int)
            }
            _ => false,
        }
    }

    /// Whether this is sure to be a dynamic value.
    pub(super) fn is_dynamic(&self, expr: &Expr) -> bool {
        match &expr.kind {
            ExprKind::Local(_) | ExprKind::Global(_) => matches!(
                self.binding_of(expr),
                Some(Binding::Cell(_) | Binding::Variable(_, Kind::Checked(_)))
            ),
            ExprKind::Select(base, _) => self.is_dynamic(base),
            ExprKind::Assert(_) => !matches!(expr.ty, Type::Int | Type::Float),
            ExprKind::Call(Callee::Efun(_), _) => expr.ty == Type::Object,
            ExprKind::String(_) | ExprKind::EmptyMapping(_) | ExprKind::Mapping { .. } => true,
            _ => false,
        }
    }
}

/// Whether a variable or a cast says that this is a string.
pub(super) fn is_declared_string(expr: &Expr) -> bool {
    matches!(expr.kind, ExprKind::Local(_) | ExprKind::Assert(_)) && expr.ty == Type::String
}

/// Whether the operator gives 1 or 0.
pub(super) fn is_test(op: BinaryOp) -> bool {
    use BinaryOp::{Equal, Greater, GreaterOrEqual, In, Less, LessOrEqual, NotEqual};
    matches!(op, Equal | NotEqual | Less | LessOrEqual | Greater | GreaterOrEqual | In)
}
