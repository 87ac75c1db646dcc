//! Terse constructors of `syn` nodes.
//!
//! They parse nothing, so building a tree is linear in its size. They make no parenthesis nodes
//! either: `prettyplease` and `ToTokens` both derive the parentheses from the shape of the tree, so
//! a pass that moves an expression never leaves a pair too many or too few.

mod control;
mod expr;
mod item;
mod literal;
mod pattern;
mod types;

pub use control::*;
pub use expr::*;
pub use item::*;
pub use literal::*;
pub use pattern::*;
pub use types::*;

use proc_macro2::Span;
use syn::{Ident, Lifetime, Path, PathSegment};

/// An identifier, which may be raw (`r#move`). Names from scripts go through
/// [`names`](super::names) first.
pub fn ident(name: &str) -> Ident {
    match name.strip_prefix("r#") {
        Some(keyword) => Ident::new_raw(keyword, Span::call_site()),
        None => Ident::new(name, Span::call_site()),
    }
}

/// The path `a::b` or `::a::b`.
pub fn bare_path(text: &str) -> Path {
    let relative = text.strip_prefix("::");
    let segments = relative.unwrap_or(text).split("::");
    Path {
        leading_colon: relative.map(|_| Default::default()),
        segments: segments.map(|segment| PathSegment::from(ident(segment))).collect(),
    }
}

/// A lifetime or a label. The apostrophe may be left out.
pub fn lifetime(name: &str) -> Lifetime {
    Lifetime { apostrophe: Span::call_site(), ident: ident(name.trim_start_matches('\'')) }
}

#[cfg(test)]
mod tests;
