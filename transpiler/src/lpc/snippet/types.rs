//! The little that is known of types: what the snippet declares, and what its syntax shows.

use proc_macro2::TokenStream;
use quote::quote;

use super::{Binding, Kind, Lowering};
use crate::Span;
use crate::lpc::ast::{BinaryOp, Expr, ExprKind, Name, Operator, Type, TypeKind, UnaryOp};
use crate::lpc::efuns::{self, Returns};
use crate::rust::build::ident;
use crate::rust::snippet::{Operand, Prepared};

impl Lowering<'_> {
    pub(super) fn kind(&mut self, ty: Option<&Type>) -> Kind {
        match ty.map(|ty| (ty, &ty.kind)) {
            None | Some((_, TypeKind::Mixed)) => Kind::Mixed,
            Some((_, TypeKind::Int)) => Kind::Int,
            Some((_, TypeKind::Float)) => Kind::Float,
            Some((ty, kind)) => Kind::Checked {
                ty: self.runtime_type(ty),
                is_string: matches!(kind, TypeKind::String),
            },
        }
    }

    fn runtime_type(&mut self, ty: &Type) -> TokenStream {
        let path = quote!(::lpc_runtime::lpc::Type);
        let name = ident(match &ty.kind {
            TypeKind::Array(item) => {
                let item = self.runtime_type(item);
                return quote!(#path::Array(&#item));
            }
            TypeKind::Union(members) => {
                let members: Vec<_> = members.iter().map(|ty| self.runtime_type(ty)).collect();
                return quote!(#path::Union(&[#(#members),*]));
            }
            TypeKind::Struct(None) => return quote!(#path::Struct(::core::option::Option::None)),
            TypeKind::Struct(Some(Name { text, .. })) => {
                return quote!(#path::Struct(::core::option::Option::Some(#text)));
            }
            TypeKind::Mixed | TypeKind::LpcType => "Mixed",
            TypeKind::Void => "Void",
            TypeKind::Int => "Int",
            TypeKind::Float => "Float",
            TypeKind::String => "String",
            TypeKind::Bytes => "Bytes",
            TypeKind::Mapping => "Mapping",
            TypeKind::Closure => "Closure",
            TypeKind::Symbol => "Symbol",
            TypeKind::Object(_) => "Object",
            TypeKind::LwObject(_) => "LwObject",
        });
        quote!(#path::#name)
    }

    /// A value as a variable of this kind holds it.
    pub(super) fn declared(&mut self, kind: &Kind, value: Operand, span: Span) -> TokenStream {
        let native = match kind {
            Kind::Int => quote!(::core::primitive::i64),
            Kind::Float => quote!(::core::primitive::f64),
            Kind::Checked { ty, .. } => {
                let value = self.dynamic(&value, span);
                return self.emit.checked(quote!(#value.check(&#ty)), span);
            }
            Kind::Mixed => {
                let mut prepared = Prepared::default();
                let value = prepared.add(value, &mut self.emit);
                let ty = self.emit.choose("mixed", span, &[value.reference()], &[]);
                return prepared.around(self.emit.fit(ty, value, span));
            }
        };
        self.emit.fit(quote!(::lpc_runtime::snippet::lpc::Type::<#native>::WITNESS), value, span)
    }

    /// `(type) value`, which converts if it `may_convert` and the value is not just `mixed`.
    pub(super) fn cast(&mut self, ty: &Type, value: &Expr, may_convert: bool) -> Operand {
        let converter = match &ty.kind {
            TypeKind::Int => Some("to_int"),
            TypeKind::Float => Some("to_float"),
            TypeKind::String => Some("to_string"),
            TypeKind::Array(item) if matches!(item.kind, TypeKind::Int) => Some("to_array"),
            _ => None,
        };
        let is_mixed =
            matches!(self.binding_of(value), Some(Binding::Variable { kind: Kind::Mixed, .. }));
        if let Some(efun) = converter.and_then(efuns::find).filter(|_| may_convert && !is_mixed) {
            return self.efun(efun, std::slice::from_ref(value), ty.span);
        }
        let (kind, value) = (self.kind(Some(ty)), self.expr(value));
        Operand::Fresh(match kind {
            Kind::Mixed => self.dynamic(&value, ty.span),
            kind => self.declared(&kind, value, ty.span),
        })
    }

    pub(super) fn binding_of(&self, expr: &Expr) -> Option<&Binding> {
        match &expr.kind {
            ExprKind::Name(name) => self.lookup(name),
            _ => None,
        }
    }

    pub(super) fn is_int(&self, expr: &Expr) -> bool {
        match &expr.kind {
            ExprKind::Int(_) | ExprKind::Char(_) => true,
            ExprKind::Name(name) => {
                matches!(self.lookup(name), Some(Binding::Variable { kind: Kind::Int, .. }))
            }
            ExprKind::Unary(op, operand) => *op != UnaryOp::Negate || self.is_int(operand),
            ExprKind::Chain(first, links) => {
                links.iter().fold(self.is_int(first), |is_int, link| {
                    matches!(link.operator, Operator::Binary(op) if is_test(op))
                        || is_int && self.is_int(&link.operand)
                })
            }
            ExprKind::Conditional(_, then, otherwise) => {
                self.is_int(then) && self.is_int(otherwise)
            }
            ExprKind::Cast(ty, _) => matches!(ty.kind, TypeKind::Int),
            ExprKind::Call(path, _) => {
                self.efun_named(path).is_some_and(|efun| efun.returns == Returns::Int)
            }
            _ => false,
        }
    }

    pub(super) fn is_declared_string(&self, expr: &Expr) -> bool {
        match self.binding_of(expr) {
            Some(Binding::Variable { kind: Kind::Checked { is_string, .. }, .. }) => *is_string,
            Some(Binding::Alias(name)) => self.strings.contains(name),
            _ => matches!(&expr.kind, ExprKind::Cast(ty, _) if matches!(ty.kind, TypeKind::String)),
        }
    }

    /// Whether this is sure to be a dynamic value.
    pub(super) fn is_dynamic(&self, expr: &Expr) -> bool {
        match &expr.kind {
            ExprKind::Name(name) => matches!(
                self.lookup(name),
                Some(Binding::Cell(_) | Binding::Variable { kind: Kind::Checked { .. }, .. })
            ),
            ExprKind::Select(base, _) => self.is_dynamic(base),
            ExprKind::Cast(..) | ExprKind::EmptyMapping(_) | ExprKind::Mapping(_) => true,
            _ => false,
        }
    }
}

/// Whether the operator gives 1 or 0.
pub(super) fn is_test(op: BinaryOp) -> bool {
    use BinaryOp::{Equal, Greater, GreaterOrEqual, In, Less, LessOrEqual, NotEqual};
    matches!(op, Equal | NotEqual | Less | LessOrEqual | Greater | GreaterOrEqual | In)
}
