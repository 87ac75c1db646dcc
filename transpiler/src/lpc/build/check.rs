//! Holds values to their declared types, wherever the types are not proven.

use super::{Builder, array};
use crate::lpc::analyse::provenance::{is_fresh_array, proves};
use crate::lpc::hir::{self, Type};
use crate::lpc::mir::{Expr, Kind, Op, Ty};

/// Checks a value on its way into something of this program.
pub fn enforce(cx: &mut Builder, value: Expr, source: Option<&hir::Expr>, ty: &Type) -> Expr {
    if cx.checks_types() { check(cx, value, source, ty) } else { value }
}

pub fn check(cx: &mut Builder, value: Expr, source: Option<&hir::Expr>, ty: &Type) -> Expr {
    let is_fresh = matches!(value.ty, Ty::Array | Ty::Any) && source.is_some_and(is_fresh_array);
    match ty {
        // A new array cost as much as checking it does, so its ints can always be checked.
        Type::Array(item) if is_fresh && **item == Type::Int => match cx.optimises() {
            true => array::unshare(cx, value, item),
            false => check_in_place(cx, value, None, ty),
        },
        // Floats are better off packed in their shared array.
        Type::Array(item) if is_fresh && **item != Type::Float && cx.optimises() => {
            let array = array::unshare(cx, value, item);
            check_in_place(cx, array, source, ty)
        }
        _ => check_in_place(cx, value, source, ty),
    }
}

fn check_in_place(cx: &mut Builder, value: Expr, source: Option<&hir::Expr>, ty: &Type) -> Expr {
    if is_proven(&value, ty) {
        return value;
    }
    if *ty == Type::Int && cx.optimises() {
        return cx.int(value);
    }
    if source.is_some_and(|source| cx.declarations().was_checked(source, ty)) {
        return value;
    }
    let described = |ty: &Type| Expr::helper(Kind::Type(ty.clone())).borrow();
    let is_temporary_vector = value.ty.is_owned() && value.root().is_none();
    match ty {
        Type::Array(item) if is_temporary_vector && **item == Type::Int => {
            let array = cx.share(value);
            array::unshare(cx, array, item)
        }
        Type::Array(item) if is_temporary_vector => {
            let items = cx.convert(value, &Ty::owned(&Ty::Any));
            let ty = items.ty.clone();
            cx.apply_as(Op::CheckItems, [items, described(item)], ty)
        }
        _ => {
            let value = cx.dynamic(value);
            cx.apply(Op::Check, [value, described(ty)])
        }
    }
}

fn is_proven(value: &Expr, ty: &Type) -> bool {
    match (&value.kind, ty) {
        (Kind::Int(0) | Kind::Op(Op::Zero, _), _) => true,
        (Kind::Try(call, _), Type::Array(_)) if matches!(call.kind, Kind::Allocate { .. }) => {
            is_proven(call, ty)
        }
        (Kind::Allocate { fill, .. }, Type::Array(item)) => {
            fill.as_ref().is_none_or(|fill| is_proven(fill, item))
        }
        (Kind::Vector(items) | Kind::List(items), Type::Array(item)) => {
            items.iter().all(|it| is_proven(it, item))
        }
        (Kind::Op(Op::ToValue, inner), _) => is_proven(&inner[0], ty),
        _ => proves(&value.ty, ty),
    }
}
