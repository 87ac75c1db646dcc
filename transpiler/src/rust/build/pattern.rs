//! Patterns.

use quote::ToTokens;
use syn::{Expr, Pat, RangeLimits, Type, UnOp};

use super::{bare_path, bounds, ident};

/// A binding, or `_`.
pub fn pat(name: &str) -> Pat {
    if name == "_" { pat_wild() } else { binding(name, None) }
}

/// `mut name`, for code that is not tidied.
pub fn pat_mut(name: &str) -> Pat {
    binding(name, Some(Default::default()))
}

fn binding(name: &str, mutability: Option<syn::token::Mut>) -> Pat {
    let ident = ident(name);
    Pat::Ident(syn::PatIdent { attrs: Vec::new(), by_ref: None, mutability, ident, subpat: None })
}

pub fn pat_wild() -> Pat {
    Pat::Wild(syn::PatWild { attrs: Vec::new(), underscore_token: Default::default() })
}

/// `..`.
pub fn pat_rest() -> Pat {
    Pat::Rest(syn::PatRest { attrs: Vec::new(), dot2_token: Default::default() })
}

/// `pat: ty`, for a `let` or a closure.
pub fn pat_typed(pat: Pat, ty: Type) -> Pat {
    Pat::Type(typed(pat, ty))
}

pub(super) fn typed(pat: Pat, ty: Type) -> syn::PatType {
    let (pat, ty) = (Box::new(pat), Box::new(ty));
    syn::PatType { attrs: Vec::new(), pat, colon_token: Default::default(), ty }
}

/// A literal, a negative number, or the path of a constant or of a unit variant.
pub fn pat_value(value: Expr) -> Pat {
    match value {
        Expr::Lit(literal) => Pat::Lit(literal),
        Expr::Path(path) => Pat::Path(path),
        Expr::Unary(syn::ExprUnary { op: UnOp::Neg(_), expr, .. })
            if matches!(*expr, Expr::Lit(_)) =>
        {
            let digits = format!("-{}", expr.to_token_stream());
            let span = proc_macro2::Span::call_site();
            let lit = match *expr {
                Expr::Lit(syn::ExprLit { lit: syn::Lit::Float(_), .. }) => {
                    syn::Lit::Float(syn::LitFloat::new(&digits, span))
                }
                _ => syn::Lit::Int(syn::LitInt::new(&digits, span)),
            };
            Pat::Lit(syn::ExprLit { attrs: Vec::new(), lit })
        }
        other => Pat::Verbatim(other.into_token_stream()),
    }
}

/// `low..=high`.
pub fn pat_range(low: Expr, high: Expr) -> Pat {
    Pat::Range(bounds(Some(low), RangeLimits::Closed(Default::default()), Some(high)))
}

/// `a | b`.
pub fn pat_or(cases: impl IntoIterator<Item = Pat>) -> Pat {
    let cases = cases.into_iter().collect();
    Pat::Or(syn::PatOr { attrs: Vec::new(), leading_vert: None, cases })
}

/// `pat if guard`, for an arm.
pub fn pat_guard(pat: Pat, guard: Expr) -> Pat {
    let (pat, guard) = (Box::new(pat), Box::new(guard));
    Pat::Guard(syn::PatGuard { attrs: Vec::new(), pat, if_token: Default::default(), guard })
}

/// `&pat`.
pub fn pat_ref(pat: Pat) -> Pat {
    let (and_token, pat) = (Default::default(), Box::new(pat));
    Pat::Reference(syn::PatReference { attrs: Vec::new(), and_token, mutability: None, pat })
}

pub fn pat_tuple(items: impl IntoIterator<Item = Pat>) -> Pat {
    let elems = items.into_iter().collect();
    Pat::Tuple(syn::PatTuple { attrs: Vec::new(), paren_token: Default::default(), elems })
}

/// `[a, b]`.
pub fn pat_slice(items: impl IntoIterator<Item = Pat>) -> Pat {
    let elems = items.into_iter().collect();
    Pat::Slice(syn::PatSlice { attrs: Vec::new(), bracket_token: Default::default(), elems })
}

/// `Some(a)`.
pub fn pat_variant(path: &str, fields: impl IntoIterator<Item = Pat>) -> Pat {
    Pat::TupleStruct(syn::PatTupleStruct {
        attrs: Vec::new(),
        qself: None,
        path: bare_path(path),
        paren_token: Default::default(),
        elems: fields.into_iter().collect(),
    })
}
