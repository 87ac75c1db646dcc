//! The Rust types of Arr's types.

use quote::ToTokens;
use syn::parse_quote;

use super::Emitter;
use crate::arr::analyse::Passing;
use crate::arr::ast::Scalar;
use crate::arr::types::{Kind, Parameter, Type};
use crate::rust::{build, names};

/// Rust has `Default` for no longer array.
const LONGEST_DEFAULT_ARRAY: usize = 32;

/// The longest name for a routine type that still spells it out.
const LONGEST_ALIAS: usize = 32;

impl Emitter<'_> {
    pub(super) fn rust_type(&mut self, ty: Type) -> syn::Type {
        self.note_owned(ty);
        match *self.types.kind(ty) {
            Kind::Scalar(Scalar::Integer(integer)) => build::ty(&integer.rust_name()),
            Kind::Scalar(Scalar::Real) => build::ty("f64"),
            Kind::Scalar(Scalar::F32) => build::ty("f32"),
            Kind::Scalar(Scalar::Bool) => build::ty("bool"),
            Kind::Scalar(Scalar::Str) => build::ty("String"),
            Kind::Scalar(Scalar::Range) => build::ty("Range"),
            Kind::Array(item) if self.is_deque(ty) => {
                build::ty_with("Deque", [self.rust_type(item)])
            }
            Kind::Array(item) => self.vec_type(item),
            Kind::Static(item, length) if self.types.is_boxed(ty) => {
                build::ty_with("Boxed", [self.rust_type(item), build::ty_const(length)])
            }
            Kind::Static(item, length) => build::ty_array(self.rust_type(item), length),
            Kind::Tuple(ref parts) => {
                build::ty_tuple(parts.iter().map(|&part| self.rust_type(part)))
            }
            Kind::Dict(key, value) => {
                build::ty_with("Dict", [self.rust_type(key), self.rust_type(value)])
            }
            Kind::Routine(_) => build::ty(&self.routine_alias(ty)),
            _ => build::ty_unit(),
        }
    }

    pub(super) fn vec_type(&mut self, item: Type) -> syn::Type {
        build::ty_with("Vec", [self.rust_type(item)])
    }

    /// The type that a borrowed value has behind its `&`.
    pub(super) fn view_type(&mut self, ty: Type) -> syn::Type {
        match *self.types.kind(ty) {
            Kind::Scalar(Scalar::Str) => build::ty("str"),
            Kind::Array(item) => build::ty_slice(self.rust_type(item)),
            _ => self.rust_type(ty),
        }
    }

    /// Whether [`view_type`](Self::view_type) is not the type itself.
    pub(super) fn has_view(&self, ty: Type) -> bool {
        matches!(self.types.kind(ty), Kind::Scalar(Scalar::Str) | Kind::Array(_))
    }

    /// A deque keeps default values in its spare slots.
    pub(super) fn is_deque(&self, ty: Type) -> bool {
        let Kind::Array(item) = *self.types.kind(ty) else { return false };
        self.types.is_edited_at_front(ty) && self.has_default(item)
    }

    fn has_default(&self, ty: Type) -> bool {
        match *self.types.kind(ty) {
            Kind::Static(item, length) => {
                length <= LONGEST_DEFAULT_ARRAY
                    && !self.types.is_boxed(ty)
                    && self.has_default(item)
            }
            Kind::Tuple(ref parts) => parts.iter().all(|&part| self.has_default(part)),
            Kind::Routine(_) => false,
            _ => true,
        }
    }

    pub(super) fn parameter_type(&mut self, ty: Type, passing: Passing) -> syn::Type {
        match passing {
            Passing::Owned => self.rust_type(ty),
            Passing::Borrowed => build::ty_ref(self.view_type(ty)),
            Passing::Ref => build::ty_mut(self.rust_type(ty)),
            Passing::RefItems => build::ty_mut(self.view_type(ty)),
            Passing::Generic => {
                let bound = self.fn_bound(ty);
                parse_quote!(&impl #bound)
            }
        }
    }

    /// The parameters of a routine type, as every closure takes them.
    pub(super) fn usual_parameters(&self, routine: Type) -> Vec<(Type, Passing)> {
        let parameters = self.types.signature(routine).into_iter().flat_map(|s| &s.parameters);
        let passing = |&Parameter { ty, is_ref }| (ty, self.analysis.usual_passing(ty, is_ref));
        parameters.map(passing).collect()
    }

    pub(super) fn result_of(&self, routine: Type) -> Type {
        self.types.signature(routine).map_or(Type::NOTHING, |signature| signature.result)
    }

    pub(super) fn result_type(&mut self, ty: Type) -> syn::Type {
        build::ty_with("Result", [self.rust_type(ty)])
    }

    /// `Fn(A, B) -> Result<R>`
    pub(super) fn fn_bound(&mut self, routine: Type) -> syn::TypeParamBound {
        let parameters = self.usual_parameters(routine).into_iter();
        let parameters: Vec<_> = parameters.map(|(ty, how)| self.parameter_type(ty, how)).collect();
        let result = self.result_type(self.result_of(routine));
        parse_quote!(Fn(#(#parameters),*) -> #result)
    }

    /// The name of `Routine<dyn Fn..>` for this routine type.
    pub(super) fn routine_alias(&mut self, routine: Type) -> String {
        let bound = self.fn_bound(routine);
        let text = bound.to_token_stream().to_string();
        if let Some(name) = self.aliases.get(&text) {
            return name.clone();
        }
        let words = self.types.name(routine).replace("=>", "to").replace("()", "nothing");
        let spelt = names::camel(&format!("from {}", words.replace(']', " array")));
        let is_taken = self.aliases.values().any(|name| *name == spelt);
        let is_fit = !is_taken && spelt.len() <= LONGEST_ALIAS;
        let name = if is_fit { spelt } else { format!("Routine{}", self.aliases.len() + 1) };
        let ident = build::ident(&name);
        self.declarations.push(parse_quote!(type #ident = Routine<dyn #bound>;));
        self.aliases.insert(text, name.clone());
        name
    }
}
