//! LPC's operators on values whose types are known only at run time.

mod arrays;
pub mod dynamic;
mod mappings;
mod texts;

use std::{fmt, mem};

pub(super) use arrays::append;

use super::{Operand, Semantics, float, int};
use crate::{Error, Result, Str, Value};

/// A binary operator that has an assigning form.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Op {
    Add,
    Sub,
    Mul,
    Div,
    Rem,
    And,
    Or,
    Xor,
    Shl,
    Shr,
    Ushr,
}

impl Op {
    #[inline(always)]
    pub(crate) fn on_ints(self, left: i64, right: i64) -> Result<i64> {
        match self {
            Self::Add => int::add(left, right),
            Self::Sub => int::sub(left, right),
            Self::Mul => int::mul(left, right),
            Self::Div => int::div(left, right),
            Self::Rem => int::rem(left, right),
            Self::And => Ok(left & right),
            Self::Or => Ok(left | right),
            Self::Xor => Ok(left ^ right),
            Self::Shl => Ok(int::shl(left, right)),
            Self::Shr => Ok(int::shr(left, right)),
            Self::Ushr => Ok(int::ushr(left, right)),
        }
    }

    #[inline(always)]
    pub(crate) fn on_floats(self, left: f64, right: f64) -> Option<Result<f64>> {
        match self {
            Self::Add => Some(float::add(left, right)),
            Self::Sub => Some(float::sub(left, right)),
            Self::Mul => Some(float::mul(left, right)),
            Self::Div => Some(float::div(left, right)),
            _ => None,
        }
    }
}

impl fmt::Display for Op {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Add => "+",
            Self::Sub => "-",
            Self::Mul => "*",
            Self::Div => "/",
            Self::Rem => "%",
            Self::And => "&",
            Self::Or => "|",
            Self::Xor => "^",
            Self::Shl => "<<",
            Self::Shr => ">>",
            Self::Ushr => ">>>",
        })
    }
}

/// `left op right`
#[inline(always)]
pub fn binary(
    op: Op,
    left: impl Operand,
    right: impl Operand,
    semantics: Semantics,
) -> Result<Value> {
    match (left.plain_int(), right.plain_int()) {
        (Some(left_int), Some(right_int)) => {
            // An int has nothing to free.
            mem::forget((left, right));
            op.on_ints(left_int, right_int).map(Value::Int)
        }
        _ => binary_boxed(op, left, right, semantics),
    }
}

/// A string that is owned grows in place, which makes a chain of `+` linear.
#[inline(never)]
fn binary_boxed(
    op: Op,
    left: impl Operand,
    right: impl Operand,
    semantics: Semantics,
) -> Result<Value> {
    if let Some((left_float, right_float)) = as_floats(&left, &right)
        && let Some(result) = op.on_floats(left_float, right_float)
    {
        mem::forget((left, right));
        return result.map(Value::Float);
    }
    match left.into_value() {
        Value::String(text) if op == Op::Add => text.plus(right).map(Value::String),
        left => right.with_value(|right| evaluate(op, &left.plain(), &right.plain(), semantics)),
    }
}

/// Two numbers, which must not both be ints, as floats.
#[inline(always)]
fn as_floats(left: &impl Operand, right: &impl Operand) -> Option<(f64, f64)> {
    let left = left.plain_float().or_else(|| Some(left.plain_int()? as f64))?;
    Some((left, right.plain_float().or_else(|| Some(right.plain_int()? as f64))?))
}

/// `left op right`, for plain values.
fn evaluate(op: Op, left: &Value, right: &Value, semantics: Semantics) -> Result<Value> {
    use Value::{Array, Bytes, Float, Int, Mapping, String};
    let on_floats = |left, right| Some(op.on_floats(left, right)?.map(Float));
    let result = match (left, right) {
        (Int(left), Int(right)) => Some(op.on_ints(*left, *right).map(Int)),
        (Float(left), Float(right)) => on_floats(*left, *right),
        (Int(left), Float(right)) => on_floats(*left as f64, *right),
        (Float(left), Int(right)) => on_floats(*left, *right as f64),
        (Int(_) | Float(_) | String(_), Int(_) | Float(_) | String(_)) if op == Op::Add => {
            Some(Str::new().plus(left).and_then(|text| text.plus(right)).map(String))
        }
        (sequence, Int(count)) | (Int(count), sequence) if op == Op::Mul => {
            repeat(sequence, *count)
        }
        (String(left), String(right)) => texts::on_strings(op, left, right).map(Ok),
        (Bytes(left), Bytes(right)) => texts::on_bytes(op, left, right),
        (Array(left), Array(right)) => arrays::on_arrays(op, left, right, semantics),
        (Array(left), Mapping(right)) => arrays::by_keys(op, left, right),
        (Value::Type(left), Value::Type(right)) => match op {
            Op::Or => Some(Ok(left.union(*right).into())),
            Op::And => Some(Ok(left.intersection(*right).into())),
            _ => None,
        },
        (Mapping(left), _) => mappings::on_mapping(op, left, right),
        _ => None,
    };
    result.unwrap_or_else(|| Err(mismatch(op, left, right)))
}

fn repeat(sequence: &Value, count: i64) -> Option<Result<Value>> {
    match sequence {
        Value::Array(array) => Some(arrays::repeat(array, count).map(Value::Array)),
        Value::String(text) => Some(texts::repeat_string(text, count)),
        Value::Bytes(bytes) => Some(texts::repeat_bytes(bytes, count)),
        _ => None,
    }
}

/// `target op= operand`, for a plain operand. An error leaves the target as it was.
pub(super) fn assign(
    op: Op,
    target: &mut Value,
    operand: &Value,
    semantics: Semantics,
) -> Result<()> {
    match (op, &mut *target, operand) {
        (_, Value::Int(left), Value::Int(right)) => *left = op.on_ints(*left, *right)?,
        (Op::Add, Value::String(text), _) => text.append_value(operand)?,
        (Op::Add, Value::Array(array), Value::Array(more)) => append(array, more)?,
        (Op::Add, Value::Bytes(bytes), Value::Bytes(more)) => {
            bytes.splice(bytes.len(), bytes.len(), more)?;
        }
        (Op::Add, Value::Mapping(mapping), Value::Mapping(more)) => mappings::add(mapping, more)?,
        (Op::Add, Value::Float(_), Value::String(_))
        | (Op::Mul, Value::Int(_), Value::String(_) | Value::Bytes(_) | Value::Array(_)) => {
            return Err(bad_operand("right", format_args!("{op}="), operand, "number/float"));
        }
        (Op::Sub, Value::Mapping(mapping), Value::Mapping(keys)) => {
            mappings::remove(mapping, keys.copy_keys()?)
        }
        (Op::Sub, Value::Mapping(mapping), Value::Array(keys)) => {
            mappings::remove(mapping, keys.iter())
        }
        _ => {
            let result = evaluate(op, &target.plain(), operand, semantics)?;
            target.assign(result);
        }
    }
    Ok(())
}

/// The error for operands that an operator does not take.
#[cold]
pub(super) fn mismatch(op: Op, left: &Value, right: &Value) -> Error {
    use Value::{Array, Bytes, Float, Int, Mapping, String};
    let expected = match (op, &*left.plain()) {
        (Op::Add, Int(_) | Float(_) | String(_)) => "number/string/float",
        (Op::Add | Op::Sub, Bytes(_)) => "bytes",
        (Op::Add | Op::Or | Op::Xor, Array(_)) => "array",
        (Op::Add, Mapping(_)) => "mapping",
        (Op::Sub, String(_)) => "string",
        (Op::Sub, Array(_) | Mapping(_)) => "array/mapping",
        (Op::Sub | Op::Div, Int(_)) | (Op::Sub | Op::Mul | Op::Div, Float(_)) => "number/float",
        (Op::Mul, Int(_)) => left_operands(op),
        (Op::Or, Value::Type(_)) => "lpctype",
        (Op::And, Int(_) | String(_) | Bytes(_) | Array(_) | Mapping(_) | Value::Type(_)) => {
            return unmatched(op, left, right);
        }
        (Op::Mul, String(_) | Bytes(_) | Array(_)) | (_, Int(_)) => "number",
        _ => return bad_operand("left", op, left, left_operands(op)),
    };
    bad_operand("right", op, right, expected)
}

fn left_operands(op: Op) -> &'static str {
    match op {
        Op::Add | Op::Sub => "number/string/array/mapping/float/bytes",
        Op::Mul => "number/string/array/float/bytes",
        Op::Div => "number/float",
        Op::And => "number/string/array/mapping/bytes",
        Op::Or | Op::Xor => "number/array",
        Op::Rem | Op::Shl | Op::Shr | Op::Ushr => "number",
    }
}

#[cold]
pub(super) fn bad_operand(
    side: &str,
    operator: impl fmt::Display,
    got: &Value,
    expected: &str,
) -> Error {
    let got = got.type_name();
    Error::new(format!("Bad {side} arg to {operator}: got '{got}', expected '{expected}'."))
}

#[cold]
fn unmatched(operator: impl fmt::Display, left: &Value, right: &Value) -> Error {
    let (left, right) = (left.type_name(), right.type_name());
    Error::new(format!("Arguments to {operator} don't match: {left} vs {right}"))
}
