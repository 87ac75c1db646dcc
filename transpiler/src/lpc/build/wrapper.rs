//! The public function through which Rust code calls an LPC one.
//!
//! Its signature follows from the declaration alone. Only its body knows what was proven.

use super::call::{Argument, Target, own_member};
use super::{Builder, check, variable};
use crate::lpc::analyse::signature::{Parameter, Signature};
use crate::lpc::analyse::solver::Assumption;
use crate::lpc::hir::Type;
use crate::lpc::mir::{Expr, Kind, Op, Pattern, Reach, Routine, Stmt, Storage, Tier, Ty, VarId};

/// An array argument: how it is lent, and the variable that receives it.
struct Loan {
    given: VarId,
    op: Op,
    lent: VarId,
}

pub fn wrapper(cx: &mut Builder, index: usize) -> Routine {
    let body = cx.scope.body;
    let locals: Vec<_> = body.parameters.iter().map(|it| &body.locals[it.local.0]).collect();
    let given: Vec<VarId> =
        locals.iter().map(|it| cx.temporary(&it.name, Ty::Helper, Storage::Plain)).collect();
    let lends = cx.optimises() && cx.solver.assumes(cx.id, Assumption::WrapperLendsSlices);
    let types: Vec<Ty> = locals.iter().map(|it| incoming(&it.ty, lends)).collect();
    let tier = match cx.solver.tier(index, &types) {
        Tier::Direct if types.contains(&Ty::Any) => Tier::Open,
        tier => tier,
    };
    let target = Target::resolve(cx, &own_member(cx, index), tier, &types);
    if !can_lend(&target.signature) {
        cx.solver.give_up(cx.id, Assumption::WrapperLendsSlices);
    }
    let mut loans = Vec::new();
    let arguments = given.iter().zip(&locals).zip(&target.signature.parameters);
    let arguments = arguments.map(|((&given, local), parameter)| {
        let mut value = accept(cx, given, &local.ty, parameter, &mut loans);
        if value.ty == Ty::Any {
            value = check::enforce(cx, value, None, &local.ty);
        }
        Argument::of(cx, value).pass(cx, parameter)
    });
    let arguments = arguments.collect();
    let result = target.invoke(cx, arguments);
    let mut result = deliver(cx, result, &body.result);
    for Loan { given, op, lent } in loans.into_iter().rev() {
        let borrower = Routine { parameters: vec![Pattern::Hiding(lent, given)], ..giving(result) };
        result = around(cx, op, Expr::helper_variable(given), borrower);
    }
    if cx.solver.has_object {
        let program = Expr::helper(Kind::Program).borrow();
        result = around(cx, Op::WithPart, program, Routine { takes_this: true, ..giving(result) });
    }
    Routine { parameters: given.into_iter().map(Pattern::Bind).collect(), ..giving(result) }
}

fn giving(result: Expr) -> Routine {
    Routine { is_fallible: true, body: vec![Stmt::Return(result)], ..Routine::default() }
}

/// `op(first, |..| inner)?`
fn around(cx: &mut Builder, op: Op, first: Expr, inner: Routine) -> Expr {
    let inner = Expr::helper(Kind::Closure(Box::new(inner)));
    cx.perform(Expr::operation(op, [first, inner], Ty::Helper), op.effects(), None)
}

/// A Rust caller's argument as one of our values.
fn accept(
    cx: &mut Builder,
    given: VarId,
    declared: &Type,
    parameter: &Parameter,
    loans: &mut Vec<Loan>,
) -> Expr {
    let argument = Expr::helper_variable(given);
    match declared {
        Type::Int | Type::Float => Expr { ty: incoming(declared, false), ..argument },
        Type::String => Expr::pure(Op::ToStr, [Expr::pure(Op::AcceptText, [argument])]),
        Type::Array(_) => {
            let ty = parameter.ty.clone();
            let (op, ty, storage) = match (&ty, parameter.storage) {
                (Ty::Owned(_), Storage::Borrowed) => (Op::LendForReading, ty, Storage::Borrowed),
                (Ty::Owned(_), _) => (Op::LendForWriting, ty, Storage::BorrowedMut),
                _ => (Op::LendShared, Ty::Array, Storage::Plain),
            };
            let lent = cx.temporary(&cx.variable(given).name.clone(), ty, storage);
            loans.push(Loan { given, op, lent });
            variable::place_of(cx, lent)
        }
        _ => Expr::pure(Op::AcceptValue, [argument]),
    }
}

/// The result as the Rust type that its declaration stands for.
fn deliver(cx: &mut Builder, result: Expr, declared: &Type) -> Expr {
    let delivered = match (declared, &result.ty) {
        (Type::Void, _) => return cx.convert(result, &Ty::Unit),
        (Type::Int, Ty::Int) | (Type::Float, Ty::Float) => result,
        (Type::String, Ty::Str) | (Type::Mapping, Ty::Mapping) => result,
        (Type::Array(_), ty @ Ty::Owned(_)) if is_native(ty, declared) => {
            Expr::pure(Op::DeliverList, [result])
        }
        (Type::Int | Type::Float | Type::String | Type::Mapping | Type::Array(_), _) => {
            let value = cx.dynamic(result);
            cx.apply(Op::DeliverValue, [value])
        }
        _ => cx.dynamic(result),
    };
    Expr { ty: Ty::Helper, ..delivered }
}

/// Whether `known` is the very type in which Rust gets a `declared`.
fn is_native(known: &Ty, declared: &Type) -> bool {
    match (known, declared) {
        (Ty::Owned(known), Type::Array(declared)) => is_native(known, declared),
        (_, Type::Array(_)) => false,
        _ => *known == incoming(declared, false),
    }
}

/// What we know of a Rust caller's argument for a parameter of this type.
fn incoming(declared: &Type, lends: bool) -> Ty {
    match declared {
        Type::Int => Ty::Int,
        Type::Float => Ty::Float,
        Type::String => Ty::Str,
        Type::Array(item) => match incoming(item, lends) {
            item @ (Ty::Int | Ty::Float | Ty::Str | Ty::Owned(_)) if lends => Ty::owned(&item),
            _ => Ty::Array,
        },
        _ => Ty::Any,
    }
}

/// Whether slices will do even if the caller passes a shared array that the script also holds.
fn can_lend(Signature { parameters, summary, .. }: &Signature) -> bool {
    let leaves_arrays_alone = summary.effects.reach < Reach::SharedArrays;
    let containers = parameters.iter().filter(|it| !it.ty.is_number() && it.ty != Ty::Str).count();
    parameters.iter().filter(|it| it.ty.is_owned()).all(|parameter| match parameter.storage {
        Storage::Borrowed => leaves_arrays_alone,
        // The rows of a shared array may be shared among themselves.
        Storage::BorrowedMut if parameter.ty.item().is_some_and(Ty::is_owned) => false,
        Storage::BorrowedMut => containers == 1 && leaves_arrays_alone && !summary.takes_this,
        _ => false,
    })
}
