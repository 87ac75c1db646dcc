//! Mathematics and chance.

use std::cmp::Ordering;

use super::call::Call;
use crate::value::float_text;
use crate::world::host;
use crate::{Error, Result, Value, operations};

macro_rules! float_functions {
    ($($name:ident => $function:expr,)*) => {$(
        pub fn $name(args: &[Value]) -> Result<f64> {
            let call = Call::new(stringify!($name), args);
            finite(&call, $function(call.number(0)?))
        }
    )*};
}

float_functions! {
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

pub fn acos(args: &[Value]) -> Result<f64> {
    of_float(&Call::new("acos", args), f64::acos)
}

pub fn asin(args: &[Value]) -> Result<f64> {
    of_float(&Call::new("asin", args), f64::asin)
}

fn of_float(call: &Call, function: fn(f64) -> f64) -> Result<f64> {
    finite(call, function(call[0].as_float().ok_or_else(|| call.bad_type(0, "float"))?))
}

pub fn atan2(args: &[Value]) -> Result<f64> {
    let call = Call::new("atan2", args);
    // Adding zero drops the sign of a zero, which the driver does not keep.
    Ok((call.number(0)? + 0.0).atan2(call.number(1)? + 0.0))
}

pub fn pow(args: &[Value]) -> Result<f64> {
    let call = Call::new("pow", args);
    finite(&call, call.number(0)?.powf(call.number(1)?))
}

fn finite(call: &Call, result: f64) -> Result<f64> {
    if result.is_finite() { Ok(result) } else { Err(not_finite(call, result)) }
}

#[cold]
fn not_finite(call: &Call, result: f64) -> Error {
    let operands: Vec<_> =
        (0..call.values.len()).flat_map(|index| call.number(index)).map(float_text).collect();
    let cause = if result.is_nan() || call.efun == "log" {
        "Argument out of range"
    } else {
        "Numeric overflow"
    };
    Error::new(format!("{cause}: {}({})", call.efun, operands.join(", ")))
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
    Ok(match Call::new("random", args).int(0)? {
        ..=0 => 0,
        limit => host::random(limit as u64) as i64,
    })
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
