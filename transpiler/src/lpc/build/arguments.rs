//! Lists of `Value`s: making one for a call by name, and reading parameters from one.

use super::{Builder, check, expr};
use crate::lpc::analyse::usage::{is_rest, is_spread};
use crate::lpc::hir::{self, Type};
use crate::lpc::mir::{Expr, Kind, Op, Pattern, Storage, Ty};

/// The arguments as a `&[Value]`.
pub fn list<'a>(cx: &mut Builder<'_, 'a>, arguments: &'a [hir::Expr]) -> Expr {
    if arguments.iter().any(is_spread) {
        return growing_list(cx, arguments).borrow();
    }
    Expr::list(arguments.iter().map(|argument| expr::dynamic(cx, argument)).collect()).borrow()
}

/// The list for `f(a, more...)`, whose length is known only at run time.
pub fn growing_list<'a>(cx: &mut Builder<'_, 'a>, arguments: &'a [hir::Expr]) -> Expr {
    arguments.iter().fold(Expr::pure(Op::NewArguments, []), |list, source| {
        let value = expr::value(cx, source);
        if !is_spread(source) {
            return Expr::pure(Op::WithArgument, [list, cx.boxable(value)]);
        }
        let items = cx.detach(value);
        let items = cx.lend(items, &Ty::Any);
        cx.apply(Op::WithSpread, [list, items])
    })
}

/// The pattern of a parameter that is a `&[Value]`, and that list.
pub fn parameter(cx: &mut Builder) -> (Pattern, Expr) {
    let list = cx.temporary("args", Ty::Helper, Storage::Plain);
    (Pattern::Bind(list), Expr::helper_variable(list))
}

/// What a list has for the parameter of `body` at `position`, which is kept as `storage` says.
pub fn at(list: &Expr, body: &hir::Body, position: usize, storage: Storage) -> Expr {
    let op = match storage {
        _ if is_rest(body, position) => Op::RestOfArguments,
        Storage::Optional => Op::OptionalArgument,
        Storage::Reference => Op::ReferenceArgument,
        _ => Op::Argument,
    };
    Expr::pure(op, [list.clone(), Expr::count(position)])
}

/// Checks what [`at`] gave.
pub fn check(cx: &mut Builder, argument: Expr, declared: &Type) -> Expr {
    match argument.kind {
        Kind::Op(Op::Argument, operands) if *declared == Type::Int && cx.optimises() => {
            cx.apply(Op::IntArgument, operands)
        }
        _ => check::check(cx, argument, None, declared),
    }
}
