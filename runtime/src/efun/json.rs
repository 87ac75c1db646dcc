//! JSON.

use serde_json::Value as Json;

use super::buffer::Buffer;
use super::call::Call;
use crate::base::stack;
use crate::value::float_notation;
use crate::{Error, Mapping, Result, Str, Value};

/// With so many significant digits, every float is read back unchanged.
const EXACT_DIGITS: usize = 17;

pub fn json_parse(args: &[Value]) -> Result<Value> {
    let call = Call::new("json_parse", args);
    from_json(
        serde_json::from_str(call.string(0)?)
            .map_err(|error| call.bad_value(0, error.to_string()))?,
    )
}

/// The parser limits the depth.
fn from_json(json: Json) -> Result<Value> {
    Ok(match json {
        Json::Null => Value::ZERO,
        Json::Bool(truth) => truth.into(),
        Json::Number(number) => number.as_i64().map_or_else(|| number.as_f64().into(), Value::Int),
        Json::String(text) => text.into(),
        Json::Array(items) => {
            Value::Array(items.into_iter().map(from_json).collect::<Result<_>>()?)
        }
        Json::Object(members) => {
            let mapping = Mapping::new();
            members
                .into_iter()
                .try_for_each(|(name, member)| mapping.insert(name, from_json(member)?))?;
            mapping.into()
        }
    })
}

pub fn json_serialize(args: &[Value]) -> Result<Str> {
    let mut out = Buffer::default();
    serialize(&mut out, &Call::new("json_serialize", args)[0])?;
    out.finish()
}

fn serialize(out: &mut Buffer, value: &Value) -> Result<()> {
    let _frame = stack::enter()?;
    match &*value.plain() {
        Value::Int(number) => out.push(&Str::from_int(*number)),
        Value::Float(number) => {
            let digits = float_notation::general(*number, EXACT_DIGITS);
            out.push_all(&[&digits, if digits.contains(['.', 'e']) { "" } else { ".0" }])
        }
        Value::String(text) => out.push(&Json::from(text.as_str()).to_string().replace('/', r"\/")),
        Value::Array(array) => {
            members(out, ["[", " ]"], &mut array.iter().map(|item| (None, item)))
        }
        Value::Mapping(mapping)
            if mapping.width() == 1 && mapping.keys().iter().all(Value::is_string) =>
        {
            members(
                out,
                ["{", " }"],
                &mut mapping.keys().into_iter().map(Some).zip(mapping.values(0)),
            )
        }
        Value::Mapping(_) => Err(Error::new(
            "json_serialize(): a mapping needs strings as keys, and one value each.",
        )),
        Value::Struct(fields) => {
            let names =
                fields.definition().members.iter().map(|(name, _)| Some(Value::from(*name)));
            members(out, ["{", " }"], &mut names.zip(fields.to_vec()))
        }
        other => Err(Error::new(format!("json_serialize(): JSON has no '{}'.", other.type_name()))),
    }
}

fn members(
    out: &mut Buffer,
    [open, close]: [&str; 2],
    members: &mut dyn Iterator<Item = (Option<Value>, Value)>,
) -> Result<()> {
    out.push(open)?;
    for (index, (name, value)) in members.enumerate() {
        out.push(if index == 0 { " " } else { ", " })?;
        if let Some(name) = name {
            serialize(out, &name)?;
            out.push(": ")?;
        }
        serialize(out, &value)?;
    }
    out.push(close)
}
