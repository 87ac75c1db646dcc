//! Passes over finished code that make it faster without changing any signature.

mod bounds;
mod deferral;
mod flags;
mod sorting;

use super::mir::{Code, Expr, Program};

pub fn optimise(program: &mut Program) {
    program.codes_mut().for_each(optimise_code);
}

fn optimise_code(code: &mut Code) {
    bounds::drop_needless_checks(code);
    deferral::defer_float_checks(code);
    flags::pack_flags(code);
    sorting::use_natural_orders(code);
}

/// Replaces checked arithmetic by Rust's plain operator: `int::add(a, b)?` by `a + b`.
fn uncheck(expr: &mut Expr) {
    if let Some((op, operands)) = expr.as_op_mut()
        && let Some(operator) = op.unchecked()
        && let Ok([left, right]) = <[Expr; 2]>::try_from(std::mem::take(operands))
    {
        *expr = Expr::binary(operator, left, right);
    }
}
