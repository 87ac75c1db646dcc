//! The operators that are the same under both semantics, with inline paths for ints.

use std::cmp::Ordering;
use std::mem;

use super::{Op, as_floats, bad_operand, binary, unmatched};
use crate::operations::{Operand, Semantics, int};
use crate::{Error, Result, Value};

macro_rules! arithmetic {
    ($($name:ident: $op:ident, $doc:literal;)*) => {$(
        #[doc = $doc]
        #[inline]
        pub fn $name(left: impl Operand, right: impl Operand) -> Result<Value> {
            binary(Op::$op, left, right, Semantics::IRRELEVANT)
        }
    )*};
}

arithmetic! {
    add: Add, "`left + right`";
    sub: Sub, "`left - right`";
    mul: Mul, "`left * right`";
    div: Div, "`left / right`";
    rem: Rem, "`left % right`";
    or: Or, "`left | right`";
    xor: Xor, "`left ^ right`";
    shl: Shl, "`left << right`";
    shr: Shr, "`left >> right`";
    ushr: Ushr, "`left >>> right`";
}

macro_rules! comparisons {
    ($($name:ident: $operator:tt;)*) => {$(
        #[doc = concat!("`left ", stringify!($operator), " right`")]
        #[inline]
        pub fn $name(left: impl Operand, right: impl Operand) -> Result<bool> {
            if let (Some(left_int), Some(right_int)) = (left.plain_int(), right.plain_int()) {
                mem::forget((left, right));
                return Ok(left_int $operator right_int);
            }
            let order = order(stringify!($operator), left, right)?;
            Ok(order.is_some_and(|order| order $operator Ordering::Equal))
        }
    )*};
}

comparisons! {
    lt: <;
    le: <=;
    gt: >;
    ge: >=;
}

#[inline(always)]
fn with_both<R>(
    left: impl Operand,
    right: impl Operand,
    action: impl FnOnce(&Value, &Value) -> R,
) -> R {
    left.with_value(|left| right.with_value(|right| action(left, right)))
}

#[inline(never)]
fn order(operator: &str, left: impl Operand, right: impl Operand) -> Result<Option<Ordering>> {
    if let Some((left_float, right_float)) = as_floats(&left, &right) {
        mem::forget((left, right));
        return Ok(left_float.partial_cmp(&right_float));
    }
    with_both(left, right, |left, right| compare(operator, left, right))
}

fn compare(operator: &str, left: &Value, right: &Value) -> Result<Option<Ordering>> {
    use Value::{Bytes, Float, Int, String};
    const ORDERED: &str = "number/string/float/bytes";
    let is_ordered = |value: &Value| matches!(value, Int(_) | Float(_) | String(_) | Bytes(_));
    match (&*left.plain(), &*right.plain()) {
        (Int(left), Int(right)) => Ok(left.partial_cmp(right)),
        (Float(left), Float(right)) => Ok(left.partial_cmp(right)),
        (Int(left), Float(right)) => Ok((*left as f64).partial_cmp(right)),
        (Float(left), Int(right)) => Ok(left.partial_cmp(&(*right as f64))),
        (String(left), String(right)) => Ok(left.partial_cmp(right)),
        (Bytes(left), Bytes(right)) => Ok(left.partial_cmp(right)),
        (left, _) if !is_ordered(left) => Err(bad_operand("left", operator, left, ORDERED)),
        (_, right) if !is_ordered(right) => Err(bad_operand("right", operator, right, ORDERED)),
        (left, right) => Err(unmatched(operator, left, right)),
    }
}

/// `left == right`
#[inline]
pub fn eq(left: impl Operand, right: impl Operand) -> bool {
    if let (Some(left_int), Some(right_int)) = (left.plain_int(), right.plain_int()) {
        mem::forget((left, right));
        return left_int == right_int;
    }
    match right.literal_text() {
        Some(text) => left.with_value(|left| left.plain().as_str() == Some(text)),
        None => with_both(left, right, Value::eq),
    }
}

/// `item in container`, with the operands in that order.
#[inline]
pub fn contains(item: impl Operand, container: impl Operand) -> Result<bool> {
    with_both(item, container, is_in)
}

fn is_in(item: &Value, container: &Value) -> Result<bool> {
    use Value::{Array, Bytes, Int, Mapping, String};
    const CONTAINERS: &str = "string/array/mapping/bytes/lpctype";
    Ok(match (&*item.plain(), &*container.plain()) {
        (item, Array(array)) => array.position_of(item) >= 0,
        (key, Mapping(mapping)) => mapping.contains_key(key),
        (String(part), String(text)) => text.contains(part.as_str()),
        (Int(code), String(text)) => {
            u32::try_from(*code).ok().and_then(char::from_u32).is_some_and(|c| text.contains(c))
        }
        (Bytes(part), Bytes(bytes)) => {
            part.is_empty() || bytes.windows(part.len()).any(|window| *window == **part)
        }
        (Int(code), Bytes(bytes)) => u8::try_from(*code).is_ok_and(|byte| bytes.contains(&byte)),
        (Value::Type(part), Value::Type(whole)) => part.is_in(*whole),
        (item, Value::Type(_)) => return Err(bad_operand("left", "in", item, "lpctype")),
        (item, String(_)) => return Err(bad_operand("left", "in", item, "number/string")),
        (item, Bytes(_)) => return Err(bad_operand("left", "in", item, "number/bytes")),
        (_, other) => return Err(bad_operand("right", "in", other, CONTAINERS)),
    })
}

/// `member(container, item)`
#[inline]
pub fn member(container: impl Operand, item: impl Operand) -> Result<i64> {
    if let (Some(text), Some(code)) = (container.literal_text(), item.plain_int())
        && text.is_ascii()
    {
        mem::forget(item);
        return Ok(position_in_ascii(text, code));
    }
    with_both(container, item, any_member)
}

#[inline]
fn position_in_ascii(text: &str, code: i64) -> i64 {
    text.bytes().position(|byte| i64::from(byte) == code).map_or(-1, |index| index as i64)
}

fn any_member(container: &Value, item: &Value) -> Result<i64> {
    let code = || item.plain().as_int().ok_or_else(|| bad_argument(2, "member()", item, "number"));
    let found = match &*container.plain() {
        Value::Array(array) => return Ok(array.position_of(item)),
        Value::Mapping(mapping) => return Ok(mapping.contains_key(item).into()),
        Value::String(text) => {
            let wanted = u32::try_from(code()?).ok().and_then(char::from_u32);
            wanted.and_then(|wanted| text.find(wanted)).map(|at| text[..at].chars().count())
        }
        Value::Bytes(bytes) => {
            let wanted = code()?;
            bytes.iter().position(|&byte| i64::from(byte) == wanted)
        }
        _ => return Err(bad_argument(1, "member()", container, "string/array/mapping/bytes")),
    };
    Ok(found.map_or(-1, |index| index as i64))
}

/// `-operand`
pub fn neg(operand: impl Operand) -> Result<Value> {
    operand.with_value(|value| match *value.plain() {
        Value::Int(number) => int::neg(number).map(Value::Int),
        Value::Float(number) => Ok(Value::Float(-number)),
        _ => {
            let got = value.type_name();
            Err(Error::new(format!("Bad arg to unary minus: got {got}, expected number/float")))
        }
    })
}

/// `~operand`
pub fn complement(operand: impl Operand) -> Result<Value> {
    operand.with_value(|value| match value.plain().as_int() {
        Some(number) => Ok(Value::Int(!number)),
        None => Err(bad_argument(1, "~", value, "number")),
    })
}

/// `sizeof(operand)`
#[inline]
pub fn size(operand: impl Operand) -> Result<i64> {
    operand.consume(|value| match value {
        Value::Array(array) => Ok(array.size()),
        _ => any_size(value),
    })
}

fn any_size(value: &Value) -> Result<i64> {
    let size = match &*value.plain() {
        Value::Int(0) => 0,
        Value::String(text) => text.char_count(),
        Value::Bytes(bytes) => bytes.len(),
        Value::Array(array) => array.len(),
        Value::Mapping(mapping) => mapping.len(),
        Value::Struct(fields) => fields.definition().members.len(),
        _ => return Err(bad_argument(1, "sizeof()", value, "string/array/mapping/struct/bytes")),
    };
    Ok(size as i64)
}

#[cold]
fn bad_argument(position: u8, operation: &str, got: &Value, expected: &str) -> Error {
    let got = got.type_name();
    Error::new(format!("Bad arg {position} to {operation}: got '{got}', expected '{expected}'."))
}
