//! Efuns without boxing, for arguments whose types are known.

use super::Call;
use crate::lpc::build::{Builder, variable};
use crate::lpc::efuns::{Intrinsic, Maths, Tested};
use crate::lpc::mir::{Expr, Kind, Op, Ty};

/// The call, or else the arguments back.
pub(super) fn call(
    cx: &mut Builder,
    call: Call,
    mut arguments: Vec<Expr>,
) -> Result<Expr, Vec<Expr>> {
    let Some(intrinsic) = call.efun.intrinsic else { return Err(arguments) };
    let types: Vec<Ty> = arguments.iter().map(|it| it.ty.stored()).collect();
    let mut next = || arguments.remove(0);
    let (op, operands) = match (intrinsic, &types[..]) {
        (Intrinsic::Is(tested), [_]) => return Ok(type_test(tested, next())),
        (Intrinsic::Size, [Ty::Owned(_) | Ty::Array | Ty::Mapping | Ty::Str | Ty::Any]) => {
            return Ok(size(cx, next()));
        }
        (Intrinsic::Maths(function), [Ty::Int | Ty::Float]) => {
            (maths(function), vec![cx.float(next())])
        }
        (Intrinsic::ToInt, [Ty::Int]) => return Ok(cx.int(next())),
        (Intrinsic::ToInt, [Ty::Float]) => (Op::FloatToInt, vec![next()]),
        (Intrinsic::ToFloat, [Ty::Int | Ty::Float]) => return Ok(cx.float(next())),
        (Intrinsic::Abs, [Ty::Int]) => (Op::IntAbs, vec![cx.int(next())]),
        (Intrinsic::Abs, [Ty::Float]) => (Op::FloatAbs, vec![next()]),
        (Intrinsic::Min | Intrinsic::Max, [_, _, ..]) if types.iter().all(|ty| *ty == Ty::Int) => {
            let op = if intrinsic == Intrinsic::Min { Op::IntMin } else { Op::IntMax };
            let first = cx.int(next());
            let with = |so_far, number| Expr::pure(op, [so_far, cx.int(number)]);
            return Ok(arguments.into_iter().fold(first, with));
        }
        (Intrinsic::Member, [Ty::Owned(item), sought])
            if !item.is_owned() && (**item == *sought || **item == Ty::Any) =>
        {
            (Op::PositionOf, vec![next(), cx.lend(next(), item)])
        }
        (Intrinsic::Member, [Ty::Mapping, _]) => {
            let (mapping, key) = (next(), next());
            let cell = variable::cell_of(cx, &mapping).filter(|_| key.changes_nothing());
            (Op::HasKey, vec![cell.unwrap_or(mapping), cx.operand(key)])
        }
        (Intrinsic::Member, [Ty::Str | Ty::Array | Ty::Any, _]) => {
            (Op::FindMember, vec![cx.operand(next()), cx.operand(next())])
        }
        (Intrinsic::Copy, [Ty::Owned(_)]) => return Ok(cx.copy(next())),
        (Intrinsic::Reverse, [Ty::Owned(_)]) => {
            let array = cx.copy(next());
            let ty = array.ty.clone();
            return Ok(Expr::pure_as(Op::Reversed, [array], ty));
        }
        (Intrinsic::Explode, [Ty::Str, Ty::Str]) => {
            let operands = [cx.lend(next(), &Ty::Str), cx.lend(next(), &Ty::Str)];
            return Ok(cx.apply_as(Op::Explode, operands, Ty::owned(&Ty::Str)));
        }
        (Intrinsic::Implode, [array @ Ty::Owned(item), Ty::Str])
            if matches!(**item, Ty::Str | Ty::Any) =>
        {
            (Op::Implode, vec![cx.lend(next(), array), cx.lend(next(), &Ty::Str)])
        }
        (Intrinsic::Implode, [_, Ty::Str]) => {
            let joined = call.boxed(cx, arguments);
            return Ok(cx.convert(joined, &Ty::Str));
        }
        (Intrinsic::Write, [_]) => {
            let text = cx.detach(next());
            (Op::Write, vec![cx.operand(text)])
        }
        _ => return Err(arguments),
    };
    Ok(cx.apply(op, operands))
}

fn size(cx: &mut Builder, mut measured: Expr) -> Expr {
    let cell = variable::cell_of(cx, &measured);
    let (op, measured) = match cell {
        Some(cell) if measured.ty == Ty::Any => (Op::CellSize, cell),
        Some(cell) => (Op::Size, cell),
        None if measured.ty == Ty::Any => match measured.fuse(Op::Item, Op::ItemSize) {
            true => return measured,
            false => (Op::ValueSize, cx.operand(measured)),
        },
        None if matches!(measured.kind, Kind::Text(_)) => (Op::Size, cx.take(measured)),
        None => (Op::Size, measured),
    };
    cx.apply(op, [measured])
}

fn type_test(tested: Tested, value: Expr) -> Expr {
    let (op, passing) = match tested {
        Tested::Array => (Op::IsArray, Some(Ty::Array)),
        Tested::Closure => (Op::IsClosure, None),
        Tested::Float => (Op::IsFloat, Some(Ty::Float)),
        Tested::Int => (Op::IsInt, Some(Ty::Int)),
        Tested::Mapping => (Op::IsMapping, Some(Ty::Mapping)),
        Tested::Object => (Op::IsObject, None),
        Tested::String => (Op::IsString, Some(Ty::Str)),
    };
    match value.ty {
        Ty::Any => Expr::pure(op, [value]),
        _ => Expr::bool(Some(value.ty.shared()) == passing).after(value.discard()),
    }
}

fn maths(function: Maths) -> Op {
    match function {
        Maths::Atan => Op::Atan,
        Maths::Ceil => Op::Ceil,
        Maths::Cos => Op::Cos,
        Maths::Exp => Op::Exp,
        Maths::Floor => Op::Floor,
        Maths::Log => Op::Log,
        Maths::Sin => Op::Sin,
        Maths::Sqrt => Op::Sqrt,
        Maths::Tan => Op::Tan,
    }
}
