//! Types.

use syn::{GenericArgument, PathArguments, Type};

use super::{bare_path, count, lifetime};

/// A type by its path, or `_`.
pub fn ty(name: &str) -> Type {
    if name == "_" {
        let underscore_token = Default::default();
        return Type::Infer(syn::TypeInfer { attrs: Vec::new(), underscore_token });
    }
    ty_with(name, [])
}

/// `Name<A, B>`.
pub fn ty_with(name: &str, arguments: impl IntoIterator<Item = Type>) -> Type {
    Type::Path(syn::TypePath {
        attrs: Vec::new(),
        qself: None,
        path: generic_path(name, arguments),
    })
}

fn generic_path(name: &str, arguments: impl IntoIterator<Item = Type>) -> syn::Path {
    let (mut path, arguments) = (bare_path(name), type_arguments(arguments));
    if let Some(last) = path.segments.last_mut().filter(|_| !arguments.args.is_empty()) {
        last.arguments = PathArguments::AngleBracketed(arguments);
    }
    path
}

/// A number among the arguments of [`ty_with`] or of a turbofish.
pub fn ty_const(value: usize) -> Type {
    Type::Verbatim(quote::ToTokens::into_token_stream(count(value)))
}

pub(super) fn type_arguments(
    types: impl IntoIterator<Item = Type>,
) -> syn::AngleBracketedGenericArguments {
    let argument = |ty| match ty {
        Type::Verbatim(tokens) => {
            syn::parse2(tokens.clone()).unwrap_or(GenericArgument::Type(Type::Verbatim(tokens)))
        }
        ty => GenericArgument::Type(ty),
    };
    syn::AngleBracketedGenericArguments {
        colon2_token: None,
        lt_token: Default::default(),
        args: types.into_iter().map(argument).collect(),
        gt_token: Default::default(),
    }
}

/// `impl Trait<A>`.
pub fn ty_impl(name: &str, arguments: impl IntoIterator<Item = Type>) -> Type {
    let bound = syn::TraitBound {
        paren_token: None,
        lifetimes: None,
        modifiers: Default::default(),
        maybe: None,
        path: generic_path(name, arguments),
    };
    let bounds = [syn::TypeParamBound::Trait(bound)].into_iter().collect();
    Type::ImplTrait(syn::TypeImplTrait {
        attrs: Vec::new(),
        impl_token: Default::default(),
        bounds,
    })
}

/// `&T`.
pub fn ty_ref(target: Type) -> Type {
    reference(None, None, target)
}

/// `&mut T`.
pub fn ty_mut(target: Type) -> Type {
    reference(None, Some(Default::default()), target)
}

/// `&'static T`.
pub fn ty_static(target: Type) -> Type {
    reference(Some(lifetime("static")), None, target)
}

fn reference(
    lifetime: Option<syn::Lifetime>,
    mutability: Option<syn::token::Mut>,
    target: Type,
) -> Type {
    let (and_token, elem) = (Default::default(), Box::new(target));
    Type::Reference(syn::TypeReference { attrs: Vec::new(), and_token, lifetime, mutability, elem })
}

/// `[T]`.
pub fn ty_slice(item: Type) -> Type {
    let (bracket_token, elem) = (Default::default(), Box::new(item));
    Type::Slice(syn::TypeSlice { attrs: Vec::new(), bracket_token, elem })
}

/// `[T; N]`.
pub fn ty_array(item: Type, length: usize) -> Type {
    Type::Array(syn::TypeArray {
        attrs: Vec::new(),
        bracket_token: Default::default(),
        elem: Box::new(item),
        semi_token: Default::default(),
        len: count(length),
    })
}

pub fn ty_tuple(items: impl IntoIterator<Item = Type>) -> Type {
    let elems = items.into_iter().collect();
    Type::Tuple(syn::TypeTuple { attrs: Vec::new(), paren_token: Default::default(), elems })
}

/// `()`.
pub fn ty_unit() -> Type {
    ty_tuple([])
}
