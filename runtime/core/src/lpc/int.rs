//! Arithmetic on `int`, where overflow is an error.

use core::ops::Range;

use super::LpcFault;
use crate::fault::Fault;

/// `left + right`
#[inline(always)]
pub fn add<E: From<Fault>>(left: i64, right: i64) -> Result<i64, E> {
    match left.checked_add(right) {
        Some(result) => Ok(result),
        None => Err(overflow(left, '+', right)),
    }
}

/// `left - right`
#[inline(always)]
pub fn sub<E: From<Fault>>(left: i64, right: i64) -> Result<i64, E> {
    match left.checked_sub(right) {
        Some(result) => Ok(result),
        None => Err(overflow(left, '-', right)),
    }
}

/// `left * right`
#[inline(always)]
pub fn mul<E: From<Fault>>(left: i64, right: i64) -> Result<i64, E> {
    match left.checked_mul(right) {
        Some(result) => Ok(result),
        None => Err(overflow(left, '*', right)),
    }
}

/// `left / right`, rounded towards zero.
#[inline(always)]
pub fn div<E: From<Fault>>(left: i64, right: i64) -> Result<i64, E> {
    match left.checked_div(right) {
        Some(result) => Ok(result),
        None if right == 0 => Err(division_by_zero()),
        None => Err(overflow(left, '/', right)),
    }
}

/// `left % right`, with the sign of `left`.
#[inline(always)]
pub fn rem<E: From<Fault>>(left: i64, right: i64) -> Result<i64, E> {
    if right == 0 { Err(modulus_by_zero()) } else { Ok(left.wrapping_rem(right)) }
}

/// `-number`
#[inline]
pub fn neg<E: From<Fault>>(number: i64) -> Result<i64, E> {
    number.checked_neg().ok_or_else(|| unary_overflow("- -9223372036854775808"))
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

/// The numbers of `foreach (i : rounds)`.
#[inline]
pub fn count<E: From<Fault>>(rounds: i64) -> Result<Range<i64>, E> {
    if rounds < 0 { Err(negative_count(rounds)) } else { Ok(0..rounds) }
}

#[cold]
pub fn negative_count<E: From<Fault>>(rounds: i64) -> E {
    LpcFault::NegativeCount(rounds).into_error()
}

#[cold]
#[inline(never)]
fn overflow<E: From<Fault>>(left: i64, operator: char, right: i64) -> E {
    LpcFault::Overflow { left, operator, right }.into_error()
}

#[cold]
#[inline(never)]
pub fn unary_overflow<E: From<Fault>>(operation: &'static str) -> E {
    LpcFault::UnaryOverflow(operation).into_error()
}

#[cold]
#[inline(never)]
pub fn division_by_zero<E: From<Fault>>() -> E {
    LpcFault::DivisionByZero.into_error()
}

#[cold]
#[inline(never)]
fn modulus_by_zero<E: From<Fault>>() -> E {
    LpcFault::ModulusByZero.into_error()
}
