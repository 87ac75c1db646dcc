//! What evaluating an expression does, apart from giving a value.

use syn::{BinOp, Block, Expr, Stmt, Type};

use super::macros;
use super::syntax::{is_lazy, is_update, take, variable};
use crate::rust::build;
use crate::rust::marks::Mark;

/// Lists the operands that are always evaluated, in Rust's order, by `&` or by `&mut`.
macro_rules! operands {
    ($expr:expr, $iter:ident $(, $mut:tt)?) => {
        match $expr {
            Expr::Array(syn::ExprArray { elems, .. })
            | Expr::Tuple(syn::ExprTuple { elems, .. }) => elems.$iter().collect(),
            Expr::Assign(assign) => vec![&$($mut)? *assign.right, &$($mut)? *assign.left],
            Expr::Binary(syn::ExprBinary { left, op, right, .. }) => match *op {
                op if is_lazy(op) => vec![&$($mut)? **left],
                op if is_update(op) => vec![&$($mut)? **right, &$($mut)? **left],
                _ => vec![&$($mut)? **left, &$($mut)? **right],
            },
            Expr::Call(syn::ExprCall { func: first, args, .. })
            | Expr::MethodCall(syn::ExprMethodCall { receiver: first, args, .. }) => {
                std::iter::once(&$($mut)? **first).chain(args.$iter()).collect()
            }
            Expr::Cast(syn::ExprCast { expr, .. })
            | Expr::Field(syn::ExprField { base: expr, .. })
            | Expr::Let(syn::ExprLet { expr, .. })
            | Expr::Reference(syn::ExprReference { expr, .. })
            | Expr::Await(syn::ExprAwait { base: expr, .. })
            | Expr::Try(syn::ExprTry { expr, .. })
            | Expr::Unary(syn::ExprUnary { expr, .. }) => vec![&$($mut)? **expr],
            Expr::Index(syn::ExprIndex { expr, index: second, .. })
            | Expr::Repeat(syn::ExprRepeat { expr, len: second, .. }) => {
                vec![&$($mut)? **expr, &$($mut)? **second]
            }
            Expr::Range(range) => {
                range.start.$iter().chain(range.end.$iter()).map(|end| &$($mut)? **end).collect()
            }
            Expr::Struct(record) => {
                let rest = record.rest.$iter().map(|rest| &$($mut)? **rest);
                record.fields.$iter().map(|field| &$($mut)? field.expr).chain(rest).collect()
            }
            Expr::Break(syn::ExprBreak { expr, .. })
            | Expr::Return(syn::ExprReturn { expr, .. }) => {
                expr.$iter().map(|value| &$($mut)? **value).collect()
            }
            _ => Vec::new(),
        }
    };
}

pub fn operands(expr: &Expr) -> Vec<&Expr> {
    operands!(expr, iter)
}

pub fn operands_mut(expr: &mut Expr) -> Vec<&mut Expr> {
    operands!(expr, iter_mut, mut)
}

/// Whether the node does nothing but evaluate its [`operands`] and compute from them.
fn only_computes(expr: &Expr) -> bool {
    if let Some(invocation) = macros::called(expr) {
        return macros::is_named(invocation, "vec") && !macros::has_names(invocation);
    }
    match expr {
        Expr::Binary(binary) => !is_lazy(binary.op) && !is_update(binary.op),
        Expr::Call(call) if is_constructor(call) => true,
        Expr::Call(_) | Expr::MethodCall(_) => Mark::Pure.is_on(expr) || Mark::Clone.is_on(expr),
        Expr::Array(_) | Expr::Cast(_) | Expr::Closure(_) | Expr::Field(_) | Expr::Index(_) => true,
        Expr::Lit(_) | Expr::Path(_) | Expr::Range(_) | Expr::Reference(_) | Expr::Repeat(_) => {
            true
        }
        Expr::Struct(_) | Expr::Tuple(_) | Expr::Unary(_) => true,
        _ => false,
    }
}

/// `Ok(x)` or `Some(x)`
fn is_constructor(call: &syn::ExprCall) -> bool {
    variable(&call.func).is_some_and(|name| name == "Ok" || name == "Some")
}

/// Whether leaving the expression out changes nothing.
pub fn is_pure(expr: &Expr) -> bool {
    let is_pure_block = |block: &Block| match &block.stmts[..] {
        [Stmt::Expr(value, None)] => is_pure(value),
        _ => false,
    };
    match expr {
        Expr::Binary(lazy) if is_lazy(lazy.op) => is_pure(&lazy.right) && is_pure(&lazy.left),
        Expr::Block(inner) => is_pure_block(&inner.block),
        Expr::If(syn::ExprIf { cond, then_branch, else_branch: Some((_, otherwise)), .. }) => {
            is_pure(cond) && is_pure_block(then_branch) && is_pure(otherwise)
        }
        _ => only_computes(expr) && operands(expr).into_iter().all(is_pure),
    }
}

/// Appends the statements that do what `expr` does and give no value. `ty` is its type, if known.
pub fn evaluate(mut expr: Expr, ty: Option<&Type>, stmts: &mut Vec<Stmt>) {
    if only_computes(&expr) {
        for operand in operands_mut(&mut expr) {
            evaluate(take(operand), None, stmts);
        }
        return;
    }
    match &mut expr {
        Expr::Binary(lazy) if is_lazy(lazy.op) => {
            let (left, mut then) = (take(&mut lazy.left), Vec::new());
            evaluate(take(&mut lazy.right), None, &mut then);
            return match lazy.op {
                _ if then.is_empty() => evaluate(left, None, stmts),
                BinOp::And(_) => stmts.push(build::stmt(build::if_(left, then))),
                _ => stmts.push(build::stmt(build::if_(build::not(left), then))),
            };
        }
        Expr::Block(syn::ExprBlock { label: None, .. }) | Expr::If(_) | Expr::Match(_) => {
            discard_branches(&mut expr, ty);
        }
        _ => {}
    }
    stmts.push(match ty {
        Some(ty) if takes_type_from_use(&expr) => build::let_("_", ty.clone(), expr),
        _ => build::stmt(expr),
    });
}

fn discard_branches(expr: &mut Expr, ty: Option<&Type>) {
    let discard_tail = |block: &mut Block| {
        let is_tail = |stmt: &mut Stmt| matches!(stmt, Stmt::Expr(_, None));
        if let Some(Stmt::Expr(value, _)) = block.stmts.pop_if(is_tail) {
            evaluate(value, ty, &mut block.stmts);
        }
    };
    match expr {
        Expr::Block(inner) => discard_tail(&mut inner.block),
        Expr::If(syn::ExprIf { then_branch, else_branch: Some((_, otherwise)), .. }) => {
            discard_tail(then_branch);
            discard_branches(otherwise, ty);
        }
        Expr::Match(choice) if !choice.arms.iter().all(|arm| is_statement(&arm.body)) => {
            for arm in &mut choice.arms {
                let mut body = Vec::new();
                evaluate(take(&mut arm.body), ty, &mut body);
                *arm.body = super::syntax::block_of(body);
            }
        }
        _ => {}
    }
}

fn is_statement(expr: &Expr) -> bool {
    build::is_valueless_block(expr)
        || super::syntax::assignment(expr).is_some()
        || matches!(expr, Expr::Break(_) | Expr::Continue(_) | Expr::Return(_))
}

/// Whether rustc could not tell this call's type without knowing where its result goes.
fn takes_type_from_use(expr: &Expr) -> bool {
    match expr {
        Expr::Try(inner) => takes_type_from_use(&inner.expr),
        Expr::MethodCall(call) => {
            Mark::OpenType.is_on_method(call) || takes_type_from_use(&call.receiver)
        }
        Expr::Call(call) => call.args.iter().any(|argument| match argument {
            Expr::Reference(borrowed) => has_open_type(&borrowed.expr),
            other => has_open_type(other),
        }),
        _ => false,
    }
}

/// `[]`, `Vec::new()` and their like, which leave a generic function's types open.
fn has_open_type(argument: &Expr) -> bool {
    match argument {
        Expr::Array(list) => list.elems.is_empty(),
        Expr::Macro(call) => macros::is_named(&call.mac, "vec") && call.mac.tokens.is_empty(),
        Expr::Call(call) => call.args.is_empty(),
        Expr::MethodCall(call) => Mark::OpenType.is_on_method(call),
        _ => false,
    }
}
