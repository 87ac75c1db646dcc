//! Mathematics and chance.

use std::cmp::Ordering;

use super::call::Call;
use crate::operations::float;
use crate::world::host;
use crate::{Error, Result, Value, operations};

macro_rules! float_functions {
    ($($name:ident)*) => {$(
        pub fn $name(args: &[Value]) -> Result<f64> {
            float::$name(Call::new(stringify!($name), args).number(0)?)
        }
    )*};
}

float_functions!(atan ceil cos exp floor log sin sqrt tan);

pub fn acos(args: &[Value]) -> Result<f64> {
    of_float(&Call::new("acos", args), f64::acos)
}

pub fn asin(args: &[Value]) -> Result<f64> {
    of_float(&Call::new("asin", args), f64::asin)
}

fn of_float(call: &Call, function: fn(f64) -> f64) -> Result<f64> {
    let number = call[0].as_float().ok_or_else(|| call.bad_type(0, "float"))?;
    finite(call.efun, &[number], function(number))
}

pub fn atan2(args: &[Value]) -> Result<f64> {
    let call = Call::new("atan2", args);
    // Adding zero drops the sign of a zero, which the driver does not keep.
    Ok((call.number(0)? + 0.0).atan2(call.number(1)? + 0.0))
}

pub fn pow(args: &[Value]) -> Result<f64> {
    let call = Call::new("pow", args);
    power(call.number(0)?, call.number(1)?)
}

#[inline]
pub(super) fn power(base: f64, exponent: f64) -> Result<f64> {
    finite("pow", &[base, exponent], base.powf(exponent))
}

#[inline]
fn finite(efun: &str, operands: &[f64], result: f64) -> Result<f64> {
    if result.is_finite() { Ok(result) } else { Err(float::not_finite(efun, operands, result)) }
}

pub fn abs(args: &[Value]) -> Result<Value> {
    let call = Call::new("abs", args);
    match call[0] {
        Value::Int(number) => operations::int::abs(number).map(Value::Int),
        _ => Ok(call.number(0)?.abs().into()),
    }
}

pub fn negate(args: &[Value]) -> Result<Value> {
    operations::operators::dynamic::neg(&Call::new("negate", args)[0])
}

pub fn sgn(args: &[Value]) -> Result<i64> {
    let number = Call::new("sgn", args).number(0)?;
    Ok(i64::from(number > 0.0) - i64::from(number < 0.0))
}

pub fn random(args: &[Value]) -> Result<i64> {
    Call::new("random", args).int(0).map(below)
}

pub(super) fn below(limit: i64) -> i64 {
    u64::try_from(limit).map_or(0, host::random) as i64
}

#[inline]
pub fn max(args: &[Value]) -> Result<Value> {
    match *args {
        [Value::Int(left), Value::Int(right)] => Ok(Value::Int(left.max(right))),
        _ => extreme("max", args, Ordering::Greater),
    }
}

#[inline]
pub fn min(args: &[Value]) -> Result<Value> {
    match *args {
        [Value::Int(left), Value::Int(right)] => Ok(Value::Int(left.min(right))),
        _ => extreme("min", args, Ordering::Less),
    }
}

fn extreme(efun: &'static str, args: &[Value], wanted: Ordering) -> Result<Value> {
    let call = &Call::new(efun, args);
    match call.rest(0) {
        [Value::Array(array)] => first_extreme(call, array.iter(), wanted),
        values => first_extreme(call, values.iter().cloned(), wanted),
    }
}

fn first_extreme(
    call: &Call,
    values: impl Iterator<Item = Value>,
    wanted: Ordering,
) -> Result<Value> {
    let mut best: Option<Value> = None;
    for value in values {
        let value = if value.is_destructed() { Value::ZERO } else { value };
        let rival = best.as_ref().unwrap_or(&value);
        let Some(order) = compare(&value, rival) else {
            let (got, other) = (value.type_name(), rival.type_name());
            return Err(Error::new(format!(
                "Bad arguments to {}(): '{got}' and '{other}' have no order.",
                call.efun
            )));
        };
        if order == wanted || best.is_none() {
            best = Some(value);
        }
    }
    best.ok_or_else(|| call.bad_value(0, "the array is empty"))
}

fn compare(left: &Value, right: &Value) -> Option<Ordering> {
    match (left, right) {
        (Value::Int(left), Value::Int(right)) => left.partial_cmp(right),
        (Value::Int(left), Value::Float(right)) => (*left as f64).partial_cmp(right),
        (Value::Float(left), Value::Int(right)) => left.partial_cmp(&(*right as f64)),
        (Value::Float(left), Value::Float(right)) => left.partial_cmp(right),
        (Value::String(left), Value::String(right)) => left.partial_cmp(right),
        (Value::Bytes(left), Value::Bytes(right)) => left.partial_cmp(right),
        _ => None,
    }
}
