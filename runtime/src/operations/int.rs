//! Arithmetic on `int`, where overflow is an error.

use std::ops::Range;

use crate::{Error, Result};

/// `left + right`
#[inline(always)]
pub fn add(left: i64, right: i64) -> Result<i64> {
    match left.checked_add(right) {
        Some(result) => Ok(result),
        None => Err(overflow(left, '+', right)),
    }
}

/// `left - right`
#[inline(always)]
pub fn sub(left: i64, right: i64) -> Result<i64> {
    match left.checked_sub(right) {
        Some(result) => Ok(result),
        None => Err(overflow(left, '-', right)),
    }
}

/// `left * right`
#[inline(always)]
pub fn mul(left: i64, right: i64) -> Result<i64> {
    match left.checked_mul(right) {
        Some(result) => Ok(result),
        None => Err(overflow(left, '*', right)),
    }
}

/// `left / right`, rounded towards zero.
#[inline(always)]
pub fn div(left: i64, right: i64) -> Result<i64> {
    match left.checked_div(right) {
        Some(result) => Ok(result),
        None if right == 0 => Err(division_by_zero()),
        None => Err(overflow(left, '/', right)),
    }
}

/// `left % right`, with the sign of `left`.
#[inline(always)]
pub fn rem(left: i64, right: i64) -> Result<i64> {
    if right == 0 { Err(modulus_by_zero()) } else { Ok(left.wrapping_rem(right)) }
}

/// `-number`
#[inline]
pub fn neg(number: i64) -> Result<i64> {
    number.checked_neg().ok_or_else(|| Error::new("Numeric overflow: - -9223372036854775808"))
}

/// `number << count`. A count outside 0..64 shifts all bits out.
#[inline]
pub fn shl(number: i64, count: i64) -> i64 {
    if (0..64).contains(&count) { number << count } else { 0 }
}

/// `number >> count`, which keeps the sign.
#[inline]
pub fn shr(number: i64, count: i64) -> i64 {
    number >> (count as u64).min(63)
}

/// `number >>> count`, which shifts zeros in.
#[inline]
pub fn ushr(number: i64, count: i64) -> i64 {
    if (0..64).contains(&count) { (number as u64 >> count) as i64 } else { 0 }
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
    number.checked_abs().ok_or_else(|| Error::new("Numeric overflow: abs(-9223372036854775808)"))
}

/// The last step of `for (...; i <= last; i++)`, which a Rust range does not take.
#[inline(always)]
pub fn step_beyond(last: i64) -> Result<()> {
    step(last, 1).map(drop)
}

/// The numbers of `foreach (i : rounds)`.
#[inline]
pub fn count(rounds: i64) -> Result<Range<i64>> {
    if rounds < 0 { Err(negative_count(rounds)) } else { Ok(0..rounds) }
}

#[cold]
pub(crate) fn negative_count(rounds: i64) -> Error {
    Error::new(format!("foreach() got a {rounds}, expected a non-negative number"))
}

#[cold]
#[inline(never)]
fn overflow(left: i64, operator: char, right: i64) -> Error {
    Error::new(format!("Numeric overflow: {left} {operator} {right}"))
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
    Error::new("Division by zero")
}

#[cold]
#[inline(never)]
fn modulus_by_zero() -> Error {
    Error::new("Modulus by zero.")
}
