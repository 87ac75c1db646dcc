//! The hot efuns with their arguments one by one, borrowed or unboxed.
//!
//! Each gives what its namesake gives for a slice of the same arguments. It handles the usual
//! types itself, and leaves all others, and so every error, to that namesake.

use super::text;
use crate::operations::{Operand, float, int};
use crate::{Array, Mapping, Result, Str, Value, efun};

/// `name(parameters) -> Result { types => result, ... }`
macro_rules! direct {
    ($($name:ident($($parameter:ident),+) -> $result:ty { $($types:pat => $quick:expr,)+ })*) => {$(
        #[inline]
        pub fn $name($($parameter: impl Operand),+) -> Result<$result> {
            direct!(@lend $($parameter)+; match ($($parameter,)+) {
                $($types => $quick,)+
                _ => general(efun::$name, [$($parameter),+]),
            })
        }
    )*};
    (@lend; $body:expr) => { $body };
    (@lend $first:ident $($rest:ident)*; $body:expr) => {
        $first.consume(|$first| direct!(@lend $($rest)*; $body))
    };
}

#[cold]
#[inline(never)]
fn general<R, const N: usize>(efun: fn(&[Value]) -> Result<R>, args: [&Value; N]) -> Result<R> {
    efun(&args.map(Value::clone))
}

macro_rules! on_floats {
    ($($name:ident)*) => {
        direct! {$(
            $name(number) -> f64 {
                (&Value::Float(number),) => float::$name(number),
                (&Value::Int(number),) => float::$name(number as f64),
            }
        )*}
    };
}

on_floats!(atan ceil cos exp floor log sin sqrt tan);

direct! {
    pow(base, exponent) -> f64 {
        (&Value::Float(base), &Value::Float(exponent)) => super::numbers::power(base, exponent),
        (&Value::Float(base), &Value::Int(exponent)) => super::numbers::power(base, exponent as f64),
        (&Value::Int(base), &Value::Int(exponent)) => super::numbers::power(base as f64, exponent as f64),
    }
    abs(number) -> Value {
        (&Value::Int(number),) => int::abs(number).map(Value::Int),
        (&Value::Float(number),) => Ok(Value::Float(number.abs())),
    }
    min(left, right) -> Value {
        (&Value::Int(left), &Value::Int(right)) => Ok(Value::Int(left.min(right))),
        (&Value::Float(left), &Value::Float(right)) => Ok(Value::Float(if right < left { right } else { left })),
    }
    max(left, right) -> Value {
        (&Value::Int(left), &Value::Int(right)) => Ok(Value::Int(left.max(right))),
        (&Value::Float(left), &Value::Float(right)) => Ok(Value::Float(if right > left { right } else { left })),
    }
    random(limit) -> i64 {
        (&Value::Int(limit),) => Ok(super::numbers::below(limit)),
    }
    to_int(value) -> i64 {
        (&Value::Int(number),) => Ok(number),
        (&Value::Float(number),) => float::to_int(number),
        (Value::String(text),) => Ok(super::convert::leading_int(text)),
    }
    to_float(value) -> f64 {
        (&Value::Int(number),) => Ok(number as f64),
        (&Value::Float(number),) => Ok(number),
    }
    to_string(value) -> Str {
        (&Value::Int(number),) => Ok(Str::from_int(number)),
        (Value::String(text),) => Ok(text.clone()),
    }
    capitalize(text) -> Str {
        (Value::String(text),) => text::capitalize(text),
    }
    lower_case(text) -> Str {
        (Value::String(text),) => text::lower_case(text),
    }
    upper_case(text) -> Str {
        (Value::String(text),) => text::upper_case(text),
    }
    trim(text) -> Str {
        (Value::String(text),) => Ok(text.trim_matches(text::BLANKS).into()),
    }
    strstr(text, wanted) -> i64 {
        (Value::String(text), Value::String(wanted)) => Ok(text::strstr(text, wanted, 0)),
    }
    explode(text, delimiter) -> Array {
        (Value::String(text), Value::String(delimiter)) => text::explode(text, delimiter).map(Array::from),
    }
    implode(pieces, delimiter) -> Value {
        (Value::Array(pieces), Value::String(delimiter)) => text::implode_array(pieces, delimiter).map(Value::from),
    }
    m_delete(mapping, key) -> Mapping {
        (Value::Mapping(mapping), key) => {
            mapping.remove(key);
            Ok(mapping.clone())
        },
    }
    m_indices(mapping) -> Array {
        (Value::Mapping(mapping),) => mapping.copy_keys().map(Array::packed),
    }
}

/// `sprintf` with a format that is known to be a string.
#[inline]
pub fn sprintf(format: &str, arguments: &[Value]) -> Result<Str> {
    super::sprintf::format(format, arguments)
}
