//! Making owned arrays, and the operators on them.

use super::builder::LONGEST_BUFFER;
use super::place::reference;
use super::{Builder, expr, literal, operator, variable};
use crate::lpc::analyse::references::gives_reference;
use crate::lpc::analyse::usage::address;
use crate::lpc::hir::{self, ExprKind, Type};
use crate::lpc::mir::{Expr, Kind, Op, Storage, Ty};
use crate::lpc::operators::BinaryOp;

pub fn literal<'a>(cx: &mut Builder<'_, 'a>, items: &'a [hir::Expr]) -> Expr {
    if items.iter().any(gives_reference) {
        return reference::array(items.iter().map(|item| expr::dynamic(cx, item)).collect());
    }
    literal::large_array(cx, items).unwrap_or_else(|| {
        let items = items.iter().map(|item| expr::value(cx, item)).collect();
        vector(cx, items)
    })
}

pub fn vector(cx: &mut Builder, items: Vec<Expr>) -> Expr {
    if items.iter().any(Expr::is_unknown) {
        return Expr::unknown();
    }
    let first = if cx.optimises() { Ty::Never } else { Ty::Any };
    let ty = Ty::owned(&items.iter().fold(first, |ty, item| ty.join(&item.ty)));
    let item = ty.item().cloned().unwrap_or_default();
    let items = items.into_iter().map(|it| cx.convert(it, &item)).collect();
    let vector = Expr::new(Kind::Vector(items), ty);
    if cx.optimises() { vector } else { cx.share(vector) }
}

/// `allocate`, where its sizes are ints and its fill needs no copying.
pub fn allocate<'a>(
    cx: &mut Builder<'_, 'a>,
    call: &hir::Expr,
    arguments: &'a [hir::Expr],
) -> Option<Expr> {
    let (shape, fill) = arguments.split_first()?;
    let sizes = match &shape.kind {
        ExprKind::Array(sizes) if (1..=3).contains(&sizes.len()) => sizes,
        _ => std::slice::from_ref(shape),
    };
    let is_flat = |fill: &hir::Expr| matches!(fill.ty, Type::Int | Type::Float | Type::String);
    if sizes.iter().any(|size| size.ty != Type::Int) || !fill.iter().all(is_flat) {
        return None;
    }
    let mut operands = expr::operands(cx, sizes.iter().chain(fill));
    if operands.iter().any(Expr::is_unknown) {
        return Some(Expr::unknown());
    }
    let is_filled_later = cx.scope.info.filled_allocations.contains(&address(call));
    let mut fill = match operands.split_off(sizes.len()).pop() {
        Some(fill) => Some(cx.share(fill)),
        None if sizes.len() == 1 && is_filled_later => None,
        None => Some(Expr::int(0)),
    };
    for size in operands.into_iter().rev() {
        let ty = Ty::owned(&fill.as_ref().map_or(Ty::Never, |fill| fill.ty.clone()));
        let item = ty.item().cloned().unwrap_or_default();
        let kind = Kind::Allocate {
            size: Box::new(cx.int(size)),
            fill: fill.map(|fill| Box::new(cx.convert(fill, &item))),
        };
        let effects = Op::allocating(&item).effects();
        fill = Some(cx.perform(Expr::new(kind, ty), effects, Some(cx.span)));
    }
    fill
}

/// A shared array that has no other holder yet as an owned one, for items declared as `item`.
///
/// So `int *rest = shared[1..];` is a vector again, and one shared array does not make all that is
/// computed from it shared too.
pub fn unshare(cx: &mut Builder, array: Expr, item: &Type) -> Expr {
    let (op, item) = match item {
        Type::Int => (Op::UnshareInts, Ty::Int),
        _ => (Op::UnshareValues, Ty::Any),
    };
    let array = cx.take(array);
    cx.apply_as(op, [array], Ty::owned(&item))
}

/// An arithmetic operator that is not one on numbers or strings.
pub fn binary(cx: &mut Builder, operator: BinaryOp, left: Expr, right: Expr) -> Expr {
    match (&left.ty, &right.ty, Op::on_owned_arrays(operator)) {
        (Ty::Owned(_), Ty::Owned(_), Some(op)) => {
            let (left, right) = (cx.flatten(left), cx.flatten(right));
            let ty = cx.concrete_type(left.ty.join(&right.ty));
            // In `f() + more`, the sum can take over the buffer of its left side.
            let (op, left) = match op {
                Op::Join if left.root().is_none_or(|root| cx.is_movable(root)) => {
                    (Op::Extended, cx.convert(left, &ty))
                }
                _ => (op, cx.lend(left, &ty)),
            };
            let right = cx.lend(right, &ty);
            cx.apply_as(op, [left, right], ty)
        }
        (Ty::Owned(_), Ty::Int, _) if operator == BinaryOp::Multiply => {
            let left = cx.flatten(left);
            let ty = cx.concrete_type(left.ty.clone());
            let left = cx.lend(left, &ty);
            cx.apply_as(Op::Repeat, [left, right], ty)
        }
        _ => {
            let (left, right) = (cx.detach(left), cx.detach(right));
            operator::on_values(cx, operator, left, right)
        }
    }
}

/// `item in collection`
pub fn membership(cx: &mut Builder, item: Expr, collection: Expr) -> Expr {
    let collection = cx.concrete(collection);
    match collection.ty.item() {
        Some(ty) if *ty == item.ty.stored() && !ty.is_owned() => {
            let ty = ty.clone();
            Expr::pure(Op::IsIn, [cx.lend(item, &ty), cx.lend(collection, &Ty::owned(&ty))])
        }
        _ => {
            let (item, collection) = (cx.share(item), cx.detach(collection));
            operator::on_values(cx, BinaryOp::In, item, collection)
        }
    }
}

/// A new array as a fixed-size buffer, if its length is a small constant.
pub fn as_buffer(array: Expr) -> (Storage, Expr) {
    let is_small = |length: usize| (1..=LONGEST_BUFFER).contains(&length);
    if let Kind::Try(call, _) = &array.kind
        && let Kind::Allocate { size, fill } = &call.kind
        && let Kind::Int(length) = size.kind
        && let Some(length) = usize::try_from(length).ok().filter(|&length| is_small(length))
        && let Some(item) = array.ty.item().filter(|item| item.is_number())
    {
        let fill = fill.clone().unwrap_or_else(|| Box::new(variable::placeholder(item)));
        return (Storage::Fixed(length), Expr::new(Kind::Repeat(fill, length), array.ty));
    }
    match array.kind {
        Kind::Vector(items) if is_small(items.len()) => {
            (Storage::Fixed(items.len()), Expr::new(Kind::List(items), array.ty))
        }
        _ => (Storage::Plain, array),
    }
}

pub fn into_deque(vector: Expr) -> Expr {
    let ty = vector.ty.clone();
    match &vector.kind {
        Kind::Vector(items) if items.is_empty() => Expr::pure_as(Op::EmptyDeque, [], ty),
        _ => Expr::pure_as(Op::ToDeque, [vector], ty),
    }
}
