//! `op=`, `++` and `--`, in place wherever that is possible.

use super::Target;
use crate::lpc::build::{Builder, operator};
use crate::lpc::mir::{Expr, Hold, Kind, Op, Root, Stmt, Storage, Ty};
use crate::lpc::operators::BinaryOp;

/// `target op= operand`, where the value is dropped.
pub fn update(cx: &mut Builder, target: Target, operator: BinaryOp, operand: Expr) -> Vec<Stmt> {
    let held = target.holder().map_or(Ty::Any, |holder| holder.ty.clone());
    let appends = operator == BinaryOp::Add && cx.optimises();
    let call = match (target, held) {
        _ if operand.is_unknown() => return Vec::new(),
        (Target::Unknown, _) | (_, Ty::Never) => return Vec::new(),
        (Target::Native { place, root }, Ty::Owned(_)) if appends && operand.ty.is_owned() => {
            append(cx, place, root, operand)
        }
        (target, Ty::Int | Ty::Float | Ty::Owned(_)) => {
            let mut statements = Vec::new();
            let target = find_once(cx, target, &mut statements);
            let current = target.clone().load(cx);
            let new = operator::binary(cx, operator, current, operand, cx.now());
            statements.extend(target.store(cx, new));
            return statements;
        }
        (Target::Native { place: holder, .. } | Target::Cell { cell: holder, .. }, held) => {
            let (op, arguments) = match held {
                Ty::Str if appends && operator::is_piece(&operand.ty) => {
                    (Op::Append, vec![cx.operand(operand)])
                }
                Ty::Array | Ty::Any if appends && is_single(&operand) => {
                    (Op::Push, vec![only_item(cx, operand, &Ty::Any)])
                }
                _ => (Op::Update, arguments(cx, operator, operand).into()),
            };
            cx.apply(op, holder.with(arguments))
        }
        (Target::Member { fields, member }, _) => {
            let arguments = arguments(cx, operator, operand);
            cx.apply(Op::UpdateMember, fields.with(member).chain(arguments))
        }
        (Target::Item { container, index, .. }, _) => {
            let arguments = arguments(cx, operator, operand);
            cx.apply(Op::UpdateItem, container.with([index]).chain(arguments))
        }
        (target, _) => target.on_place(cx, Op::PlaceUpdate, |cx| arguments(cx, operator, operand)),
    };
    call.discard()
}

/// `target op= operand` for an item, and its new value.
pub fn updated(
    cx: &mut Builder,
    target: Target,
    operator: BinaryOp,
    operand: Expr,
    setup: &mut Vec<Stmt>,
) -> Expr {
    if !target.is_number() {
        return target.on_place(cx, Op::PlaceUpdated, |cx| arguments(cx, operator, operand));
    }
    let target = find_once(cx, target, setup);
    setup.extend(update(cx, target.clone(), operator, operand));
    target.load(cx)
}

fn arguments(cx: &mut Builder, operator: BinaryOp, operand: Expr) -> [Expr; 2] {
    let operand = cx.detach(operand);
    [Expr::helper(Kind::Operator(operator)), cx.operand(operand)]
}

/// `let item = a.item_mut(i)?;`, for a read and a write.
fn find_once(cx: &mut Builder, target: Target, setup: &mut Vec<Stmt>) -> Target {
    match target {
        Target::Native { place, root } if !place.is_trivial() => {
            let storage =
                if place.ty.is_number() { Storage::BorrowedMut } else { Storage::Inferred };
            let item = cx.temporary("item", place.ty.clone(), storage);
            let found = Expr::new(Kind::Variable(item), place.ty.clone()).deref(Some(root));
            setup.push(Stmt::Let(item, place.borrow_mut()));
            Target::Native { place: found, root }
        }
        _ => target,
    }
}

fn append(cx: &mut Builder, array: Expr, root: Root, more: Expr) -> Expr {
    if is_single(&more) {
        cx.widen(root, &more.ty);
        let ty = array.ty.join(&more.ty).item().cloned().unwrap_or_default();
        let item = only_item(cx, more, &ty);
        return cx.apply(Op::AppendItem, [array, item]);
    }
    let more = cx.flatten(more);
    let array = cx.flatten(Expr { hold: Hold::Place(Some(root)), ..array });
    let ty = array.ty.join(&more.ty);
    cx.widen(root, &ty);
    let more = cx.lend(more, &ty);
    cx.apply(Op::AppendItems, [array, more])
}

fn is_single(array: &Expr) -> bool {
    matches!(&array.kind, Kind::Vector(items) if items.len() == 1)
}

/// The `x` of `({ x })`.
fn only_item(cx: &mut Builder, literal: Expr, ty: &Ty) -> Expr {
    let Kind::Vector(mut items) = literal.kind else { return Expr::unknown() };
    cx.convert(items.remove(0), ty)
}

/// `++` or `--`, where the value is dropped.
pub fn step(cx: &mut Builder, target: Target, by: i64) -> Vec<Stmt> {
    if target.is_number() {
        let operator = if by > 0 { BinaryOp::Add } else { BinaryOp::Subtract };
        return update(cx, target, operator, Expr::int(1));
    }
    let call = match target {
        Target::Native { place: holder, .. } | Target::Cell { cell: holder, .. }
            if holder.ty == Ty::Any =>
        {
            cx.apply(Op::Step, [holder, Expr::int(by)])
        }
        Target::Item { container, index, .. } => {
            cx.apply(Op::StepItem, [container, index, Expr::int(by)])
        }
        Target::Member { fields, member } => {
            cx.apply(Op::StepMember, fields.with(member).chain([Expr::int(by)]))
        }
        _ => step_place(cx, target, Op::PlacePreStep, by),
    };
    call.discard()
}

/// `++` or `--`, where the value is used.
pub fn stepped(
    cx: &mut Builder,
    target: Target,
    by: i64,
    is_postfix: bool,
    setup: &mut Vec<Stmt>,
) -> Expr {
    match target {
        Target::Native { place, .. } if place.ty == Ty::Int => {
            let op = match (is_postfix, by > 0) {
                (false, true) => Op::PreIncrement,
                (false, false) => Op::PreDecrement,
                (true, true) => Op::PostIncrement,
                (true, false) => Op::PostDecrement,
            };
            cx.apply(op, [place.borrow_mut()])
        }
        _ if target.is_number() => {
            let target = find_once(cx, target, setup);
            let old = target.clone().load(cx);
            let old = is_postfix.then(|| cx.hoist(old, "old", setup));
            setup.extend(step(cx, target.clone(), by));
            old.unwrap_or_else(|| target.load(cx))
        }
        _ if is_postfix => step_place(cx, target, Op::PlacePostStep, by),
        _ => step_place(cx, target, Op::PlacePreStep, by),
    }
}

fn step_place(cx: &mut Builder, target: Target, op: Op, by: i64) -> Expr {
    // A variable with no value yet may still turn out to be an int.
    if target.holder().is_some_and(Expr::is_unknown) {
        return Expr::unknown();
    }
    target.on_place(cx, op, |_| [Expr::int(by)])
}
