//! Arithmetic on `float`, where overflow is an error.

use std::cell::Cell;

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

/// Remembers whether a loop met a float that is not finite, without a branch.
#[derive(Default)]
pub struct Overflow(Cell<u64>);

impl Overflow {
    #[inline(always)]
    pub fn new() -> Self {
        Self::default()
    }

    #[inline(always)]
    pub fn watch(&self, result: f64) -> f64 {
        // A finite number times zero is a zero of either sign, and anything else gives a NaN.
        self.0.set(self.0.get() | (result * 0.0).to_bits());
        result
    }

    #[inline(always)]
    pub fn check(self) -> Result<()> {
        if f64::from_bits(self.0.get()) == 0.0 {
            Ok(())
        } else {
            Err(Error::new("Numeric overflow"))
        }
    }
}

/// `to_int(number)`
#[inline]
pub fn to_int(number: f64) -> Result<i64> {
    let fits = (i64::MIN as f64..i64::MAX as f64).contains(&number);
    if fits { Ok(number as i64) } else { Err(too_large(number)) }
}

#[cold]
fn too_large(number: f64) -> Error {
    Error::new(format!("Numeric overflow: to_int({})", float_text(number)))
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

/// The error of an efun whose `result` is no finite number.
#[cold]
pub(crate) fn not_finite(efun: &str, operands: &[f64], result: f64) -> Error {
    let operands: Vec<_> = operands.iter().copied().map(float_text).collect();
    let is_out_of_range = result.is_nan() || efun == "log";
    let cause = if is_out_of_range { "Argument out of range" } else { "Numeric overflow" };
    Error::new(format!("{cause}: {efun}({})", operands.join(", ")))
}

macro_rules! functions {
    ($($name:ident => $function:expr,)*) => {$(
        #[doc = concat!("`", stringify!($name), "(number)`")]
        #[inline]
        pub fn $name(number: f64) -> Result<f64> {
            let result = $function(number);
            if result.is_finite() {
                return Ok(result);
            }
            Err(not_finite(stringify!($name), &[number], result))
        }
    )*};
}

functions! {
    atan => f64::atan,
    ceil => f64::ceil,
    cos => f64::cos,
    exp => f64::exp,
    floor => f64::floor,
    log => f64::ln,
    sin => f64::sin,
    sqrt => f64::sqrt,
    tan => f64::tan,
}
