//! Arithmetic on `int`, where overflow is an error.

use std::ops::Range;

use lpc_core::lpc::int;
pub use lpc_core::lpc::int::{shl, shr, ushr};

use crate::{Error, Result};

/// The operators of `lpc-core`, with this crate's error.
macro_rules! operators {
    ($($name:ident($($operand:ident),*);)*) => {$(
        #[inline(always)]
        pub fn $name($($operand: i64),*) -> Result<i64> {
            int::$name($($operand),*)
        }
    )*};
}

operators! {
    add(left, right);
    sub(left, right);
    mul(left, right);
    div(left, right);
    rem(left, right);
    neg(number);
}

/// `number + by`, for `++` and `--`.
#[inline(always)]
pub(crate) fn step(number: i64, by: i64) -> Result<i64> {
    match number.checked_add(by) {
        Some(result) => Ok(result),
        None => Err(step_overflow(by)),
    }
}

/// `++variable`
#[inline(always)]
pub fn pre_increment(variable: &mut i64) -> Result<i64> {
    *variable = step(*variable, 1)?;
    Ok(*variable)
}

/// `variable++`
#[inline(always)]
pub fn post_increment(variable: &mut i64) -> Result<i64> {
    let old = *variable;
    *variable = step(old, 1)?;
    Ok(old)
}

/// `--variable`
#[inline(always)]
pub fn pre_decrement(variable: &mut i64) -> Result<i64> {
    *variable = step(*variable, -1)?;
    Ok(*variable)
}

/// `variable--`
#[inline(always)]
pub fn post_decrement(variable: &mut i64) -> Result<i64> {
    let old = *variable;
    *variable = step(old, -1)?;
    Ok(old)
}

/// `abs(number)`
#[inline]
pub fn abs(number: i64) -> Result<i64> {
    number.checked_abs().ok_or_else(|| int::unary_overflow("abs(-9223372036854775808)"))
}

/// The last step of `for (...; i <= last; i++)`, which a Rust range does not take.
#[inline(always)]
pub fn step_beyond(last: i64) -> Result<()> {
    step(last, 1).map(drop)
}

/// The numbers of `foreach (i : rounds)`.
#[inline]
pub fn count(rounds: i64) -> Result<Range<i64>> {
    int::count(rounds)
}

#[cold]
pub(crate) fn negative_count(rounds: i64) -> Error {
    int::negative_count(rounds)
}

#[cold]
#[inline(never)]
fn step_overflow(by: i64) -> Error {
    let (number, operator) = if by > 0 { (i64::MAX, "++") } else { (i64::MIN, "--") };
    Error::new(format!("Numeric overflow: ({number}){operator}"))
}

#[cold]
#[inline(never)]
pub(crate) fn division_by_zero() -> Error {
    int::division_by_zero()
}
