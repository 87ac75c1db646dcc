//! Gives every number a certain type.
//!
//! Rust takes a literal for an `i32` unless something says otherwise, and would then compute
//! `seconds % 3600 * 1000000` in 32 bits for the items of `[30, 3000]`. So whatever is computed with
//! or bound without a written type is anchored: if it consists of literals, the first has a suffix.

use syn::Expr as Rust;

use crate::lpc::mir::{Expr, Kind, Op, Ty};
use crate::rust::build;

/// A literal that does not fit an `i32` always says its type.
pub fn int(value: i64) -> Rust {
    if needs_suffix(value) { build::int_suffixed(value.into(), "i64") } else { build::int(value) }
}

fn needs_suffix(value: i64) -> bool {
    i32::try_from(value).is_err() && value != i64::MIN
}

pub fn suffixed(literal: &Expr) -> Option<Rust> {
    match literal.kind {
        Kind::Int(value) if value != i64::MIN => Some(build::int_suffixed(value.into(), "i64")),
        Kind::Float(value) => Some(build::float_suffixed(value, "f64")),
        _ => None,
    }
}

/// The literal that must have a suffix for Rust to know the type of `expr`, unless it does anyway.
pub fn anchor(expr: &Expr) -> Option<&Expr> {
    match &expr.kind {
        _ if expr.ty == Ty::Helper => None,
        Kind::Int(value) => i32::try_from(*value).is_ok().then_some(expr),
        Kind::Float(_) => Some(expr),
        Kind::Binary(operator, ..) if operator.is_comparison() => None,
        Kind::Binary(_, left, right) | Kind::If(_, left, right) => common_anchor([&**left, right]),
        Kind::List(items) | Kind::Vector(items) => common_anchor(items),
        Kind::Not(inner)
        | Kind::Negate(inner)
        | Kind::Block(_, inner)
        | Kind::Try(inner, _)
        | Kind::Borrow(inner)
        | Kind::BorrowMut(inner)
        | Kind::Deref(inner)
        | Kind::Repeat(inner, _)
        | Kind::Allocate { fill: Some(inner), .. } => anchor(inner),
        _ => None,
    }
}

/// The same for expressions that have one type, of which it is enough that one is known.
pub fn common_anchor<'a>(exprs: impl IntoIterator<Item = &'a Expr>) -> Option<&'a Expr> {
    let anchors = exprs.into_iter().filter(|expr| !is_empty_list(expr)).map(anchor);
    anchors.reduce(|first, next| next.and(first)).flatten()
}

/// `Vec::<i64>::new()` says its own type, but the other rows of `vec![Vec::new(), vec![1]]` need not
/// rely on that.
fn is_empty_list(expr: &Expr) -> bool {
    matches!(&expr.kind, Kind::Vector(items) if items.is_empty())
}

/// Whether the items of an array that `op` takes may be computed with, or bound to a variable.
pub fn exposes_items(op: Op) -> bool {
    !matches!(op, Op::ToValue | Op::ToArray)
}
