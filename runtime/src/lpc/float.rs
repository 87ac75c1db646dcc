//! Arithmetic on `float`, where overflow is an error.

use super::int;
use crate::value::float_text;
use crate::{Error, Result};

/// `left + right`
#[inline(always)]
pub fn add(left: f64, right: f64) -> Result<f64> {
    finite(left + right, left, '+', right)
}

/// `left - right`
#[inline(always)]
pub fn sub(left: f64, right: f64) -> Result<f64> {
    finite(left - right, left, '-', right)
}

/// `left * right`
#[inline(always)]
pub fn mul(left: f64, right: f64) -> Result<f64> {
    finite(left * right, left, '*', right)
}

/// `left / right`
#[inline(always)]
pub fn div(left: f64, right: f64) -> Result<f64> {
    finite(left / right, left, '/', right)
}

#[inline(always)]
fn finite(result: f64, left: f64, operator: char, right: f64) -> Result<f64> {
    if result.abs() <= f64::MAX { Ok(result) } else { Err(failure(left, operator, right)) }
}

#[cold]
#[inline(never)]
fn failure(left: f64, operator: char, right: f64) -> Error {
    if operator == '/' && right == 0.0 {
        return int::division_by_zero();
    }
    Error::new(format!("Numeric overflow: {} {operator} {}", float_text(left), float_text(right)))
}
