//! Asking for the type of a value.

use super::call::Call;
use super::structs::unique_name;
use crate::value::Type;
use crate::{Result, Value};

macro_rules! predicates {
    ($($name:ident => $test:expr,)*) => {$(
        #[inline]
        pub fn $name(args: &[Value]) -> Result<i64> {
            Ok(args.first().is_some_and(|value| $test(&*value.plain())).into())
        }
    )*};
}

predicates! {
    bytesp => Value::is_bytes,
    closurep => Value::is_closure,
    coroutinep => |value: &Value| value.as_coroutine().is_some(),
    floatp => Value::is_float,
    intp => Value::is_int,
    lpctypep => |value: &Value| value.as_type().is_some(),
    lwobjectp => Value::is_lwobject,
    mappingp => Value::is_mapping,
    objectp => Value::is_object,
    pointerp => Value::is_array,
    stringp => Value::is_string,
    structp => Value::is_struct,
    symbolp => Value::is_symbol,
}

pub fn check_type(args: &[Value]) -> Result<i64> {
    let call = Call::new("check_type", args);
    Ok(call.lpc_type(1)?.admits(&call[0]).into())
}

pub fn referencep(args: &[Value]) -> Result<i64> {
    Ok(matches!(args, [Value::Reference(reference)] if reference.was_passed()).into())
}

pub fn r#typeof(args: &[Value]) -> Result<i64> {
    Ok(type_code(&Call::new("typeof", args)[0]))
}

pub fn get_type_info(args: &[Value]) -> Result<Value> {
    let call = Call::new("get_type_info", args);
    let value = &call[0];
    if !call.has(1) {
        return Ok([type_code(value).into(), detail(value)].into());
    }
    Ok(match (call.int(1)?, value) {
        (0, _) => type_code(value).into(),
        (1, _) => detail(value),
        (2, Value::Struct(fields)) => unique_name(fields.definition()).into(),
        (2, Value::Closure(closure)) => closure.object().into(),
        (3, Value::Closure(closure)) => closure.program_name().into(),
        (4, Value::Closure(closure)) => closure.function_name().into(),
        (2, Value::Coroutine(coroutine)) => coroutine.object().into(),
        (3, Value::Coroutine(coroutine)) => coroutine.program_name().into(),
        (4, Value::Coroutine(coroutine)) => coroutine.function_name().into(),
        _ => Value::Int(-1),
    })
}

fn detail(value: &Value) -> Value {
    Value::Int(match value {
        // Not in the driver's table of shared strings.
        Value::String(_) | Value::Bytes(_) => 1,
        Value::Mapping(mapping) => mapping.width() as i64,
        Value::Closure(closure) => closure.type_code(),
        Value::Symbol(symbol) => symbol.quotes().into(),
        Value::QuotedArray(quoted) => quoted.quotes().into(),
        Value::Struct(fields) => return fields.name().into(),
        _ => -1,
    })
}

/// The `T_` constant of `<lpctypes.h>`.
fn type_code(value: &Value) -> i64 {
    match value {
        Value::Reference(_) => 1,
        Value::Int(_) => 2,
        Value::String(_) => 3,
        Value::Array(_) => 4,
        Value::Object(object) if object.is_lightweight() => 13,
        Value::Object(_) => 5,
        Value::Mapping(_) => 6,
        Value::Float(_) => 7,
        Value::Closure(_) => 8,
        Value::Symbol(_) => 9,
        Value::QuotedArray(_) => 10,
        Value::Struct(_) => 11,
        Value::Bytes(_) => 12,
        Value::Coroutine(_) => 14,
        Value::Type(_) => 16,
    }
}

/// The `TYPE_` constant of `<lpctypes.h>`.
pub(crate) fn declared_type_code(declared: &Type) -> i64 {
    const POINTER: i64 = 0x40;
    match declared {
        Type::Int => 1,
        Type::String => 2,
        Type::Void => 3,
        Type::Object | Type::ObjectOf(_) => 4,
        Type::Mapping => 5,
        Type::Float => 6,
        Type::Mixed | Type::Union(_) => 7,
        Type::Closure => 8,
        Type::Symbol => 9,
        Type::QuotedArray => 10,
        Type::Struct(_) => 11,
        Type::Bytes => 12,
        Type::LwObject | Type::LwObjectOf(_) => 13,
        Type::Coroutine => 14,
        Type::LpcType => 15,
        Type::Array(Type::Array(_)) => POINTER | declared_type_code(&Type::Mixed),
        Type::Array(item) => POINTER | declared_type_code(item),
    }
}
