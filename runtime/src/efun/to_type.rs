//! `to_type`: converts a value, and what is in it, until a type admits it.

use std::slice;

use super::call::Call;
use super::convert::{quoted_array, symbol, whole_float, whole_int};
use super::higher_order::one_value;
use super::{to_array, to_bytes, to_object, to_string, to_text, type_names};
use crate::base::stack;
use crate::operations::float;
use crate::value::{LpcType, StructType, Type};
use crate::{Array, Error, Mapping, Result, Str, Struct, Value, world};

/// A value in its new type, or `None` if it cannot have that.
type Converted = Result<Option<Value>>;

pub fn to_type(args: &[Value]) -> Result<Value> {
    let call = Call::new("to_type", args);
    let wanted = call.lpc_type(1)?;
    let options = if call[2].is_true() { Some(call.structure(2)?) } else { None };
    let option = |name| options.and_then(|options| options.get(name)).filter(Value::is_true);
    let converter = Converter {
        source_encoding: option("source_encoding"),
        target_encoding: option("target_encoding"),
        keeps_zero: option("keep_zero").is_some(),
    };
    let impossible = || Error::new(format!("Cannot convert {} to {wanted}.", call[0].type_name()));
    converter.convert(&call[0], wanted)?.ok_or_else(impossible)
}

struct Converter {
    source_encoding: Option<Value>,
    target_encoding: Option<Value>,
    keeps_zero: bool,
}

/// The members of a union in the order in which they are tried for `value`. An array type stands
/// for all of those, and so does a type of struct or of object.
fn preferences(value: &Value) -> &'static [Type] {
    use Type::*;
    const ARRAY: Type = Array(&Mixed);
    match value {
        Value::Int(_) => &[Float, String],
        Value::Float(_) => &[Int, String],
        Value::String(_) => &[Symbol, Int, Float, LpcType, Object, Bytes, ARRAY],
        Value::Bytes(_) | Value::Symbol(_) => &[String, ARRAY],
        Value::Array(_) => &[ARRAY, String, Bytes, QuotedArray, Struct(None), Mapping],
        Value::Mapping(_) => &[Struct(None), ARRAY],
        Value::Struct(_) => &[Struct(None), Mapping, ARRAY, String],
        Value::Closure(_) => &[Object, LwObject, String],
        Value::Type(_) => &[ARRAY, Mapping, String],
        Value::Object(_) | Value::Coroutine(_) => &[String],
        Value::QuotedArray(_) | Value::Reference(_) => &[],
    }
}

fn kind_of(member: LpcType) -> Type {
    match *member.declared() {
        Type::Array(_) => Type::Array(&Type::Mixed),
        Type::Struct(_) => Type::Struct(None),
        Type::ObjectOf(_) => Type::Object,
        Type::LwObjectOf(_) => Type::LwObject,
        other => other,
    }
}

impl Converter {
    fn convert(&self, value: &Value, wanted: LpcType) -> Converted {
        let _frame = stack::enter()?;
        let value = &*value.plain();
        let is_admitted = wanted.admits(value);
        // Every type admits 0, but it becomes 0.0 or "0" where no int is wanted.
        if is_admitted && (value.is_true() || self.keeps_zero || wanted.admits(&Value::Int(1))) {
            return Ok(Some(value.clone()));
        }
        if let Value::QuotedArray(quoted) = value {
            return self.convert(&quoted.array().into(), wanted);
        }
        for kind in preferences(value) {
            for member in wanted.members().filter(|&member| kind_of(member) == *kind) {
                let converted = self.to_member(value, member.declared())?;
                if let Some(converted) = converted.filter(|it| member.admits(it)) {
                    return Ok(Some(converted));
                }
            }
        }
        Ok(is_admitted.then_some(Value::ZERO))
    }

    /// Converts to a type that is among the value's [`preferences`].
    fn to_member(&self, value: &Value, member: &Type) -> Converted {
        let alone = slice::from_ref(value);
        let has_only_ints = |array: &Array| array.iter().all(|item| item.is_int());
        let with = |encoding: &Option<Value>| encoding.clone().map(|it| [value.clone(), it]);
        Ok(match (value, member) {
            (_, Type::Array(item)) => self.to_items(value, LpcType::new(item))?,
            (_, Type::Struct(name)) => self.to_struct(value, *name)?,
            (Value::Int(number), Type::Float) => Some(Value::Float(*number as f64)),
            (Value::Float(number), Type::Int) => Some(float::to_int(*number)?.into()),
            (Value::String(text), Type::Symbol) => Some(symbol(text, 1)),
            (Value::String(text), Type::Int) => whole_int(text).map(Value::Int),
            (Value::String(text), Type::Float) => whole_float(text).map(Value::Float),
            (Value::String(text), Type::LpcType) => {
                type_names::parse_prefix(text).filter(|it| it.1.is_empty()).map(|it| it.0.into())
            }
            (Value::String(_), Type::Bytes) => {
                with(&self.target_encoding).map(|it| to_bytes(&it)).transpose()?
            }
            (Value::String(_), _) => Some(to_object(alone)?).filter(Value::is_true),
            (Value::Bytes(_), _) => {
                with(&self.source_encoding).map(|it| to_text(&it).map(Value::from)).transpose()?
            }
            (Value::Array(array), Type::String | Type::Bytes) if !has_only_ints(array) => None,
            (Value::Array(_), Type::Bytes) => Some(to_bytes(alone)?),
            (Value::Array(array), Type::QuotedArray) => Some(quoted_array(array, 1)),
            (Value::Struct(_), Type::Mapping) => Some(super::mkmapping(alone)?.into()),
            (_, Type::Mapping) => Some(Mapping::from_rows(0, to_array(alone)?.iter())?.into()),
            (_, Type::String) => Some(to_string(alone)?.into()),
            (Value::Closure(closure), _) => closure.bound_object().map(Value::from),
            _ => None,
        })
    }

    fn to_items(&self, value: &Value, item: LpcType) -> Converted {
        let items = match value {
            Value::Array(array) => array.to_vec(),
            Value::Struct(fields) => fields.to_vec(),
            Value::Mapping(mapping) => {
                mapping.copy_rows()?.chunks_exact(mapping.width() + 1).map(Value::from).collect()
            }
            // Characters and the members of a type stay what they are.
            _ => return to_array(slice::from_ref(value)).map(|array| Some(array.into())),
        };
        let converted: Result<Option<Array>> =
            items.iter().map(|it| self.convert(it, item)).collect();
        Ok(converted?.map(Value::from))
    }

    /// No item may be lost.
    fn to_struct(&self, value: &Value, name: Option<&str>) -> Converted {
        let Some(name) = name else {
            let has_names = |mapping: &Mapping| {
                mapping.width() > 0 && mapping.keys().iter().all(Value::is_string)
            };
            let is_possible = value.as_mapping().is_none_or(has_names);
            return is_possible.then(|| super::to_struct(slice::from_ref(value))).transpose();
        };
        let Some(definition) = world::find_struct(name) else { return Ok(None) };
        let Some(given) = members_for(value, definition) else { return Ok(None) };
        let members =
            given.iter().zip(definition.members).map(|(given, (_, declared))| match given {
                Some(given) => self.convert(given, LpcType::new(declared)),
                None => Ok(Some(Value::ZERO)),
            });
        Ok(members
            .collect::<Result<Option<Vec<_>>>>()?
            .map(|members| Struct::new(definition, members).into()))
    }
}

/// What `value` has for the first members of a struct, if it has nothing else.
fn members_for(value: &Value, definition: &'static StructType) -> Option<Vec<Option<Value>>> {
    let in_order = match value {
        Value::Mapping(mapping) if mapping.width() > 0 => {
            let member =
                |name: &str| mapping.row(&Str::from(name).into()).map(|row| one_value(&row));
            let members: Vec<_> = definition.members.iter().map(|(name, _)| member(name)).collect();
            return (members.iter().flatten().count() == mapping.len()).then_some(members);
        }
        Value::Array(array) if array.len() <= definition.members.len() => array.to_vec(),
        Value::Struct(base)
            if definition.lineage().any(|it| std::ptr::eq(it, base.definition())) =>
        {
            base.to_vec()
        }
        _ => return None,
    };
    Some(in_order.into_iter().map(Some).collect())
}
