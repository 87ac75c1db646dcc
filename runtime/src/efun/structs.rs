//! Looking into structs, and making them from other values.

use super::call::Call;
use super::higher_order::one_value;
use super::types::declared_type_code;
use crate::value::{StructType, Type};
use crate::{Array, Mapping, Result, Str, Struct, Value};

pub(super) const ANONYMOUS: &str = "anonymous";
/// The driver numbers its programs as it compiles them. Ours have no numbers.
const PROGRAM_ID: i64 = 0;

/// `point room/map.c #0`
pub(super) fn unique_name(definition: &StructType) -> String {
    format!("{} {} #{PROGRAM_ID}", definition.name, file_of(definition))
}

fn file_of(definition: &StructType) -> String {
    match definition.program.trim_start_matches('/') {
        "" => ANONYMOUS.to_owned(),
        file if file.ends_with(".c") => file.to_owned(),
        name => format!("{name}.c"),
    }
}

pub(super) fn anonymous_type(names: Vec<Str>) -> &'static StructType {
    Struct::anonymous(names, []).definition()
}

/// How many steps lead from `derived` up to `base`.
fn distance(base: &Struct, derived: &Struct) -> Option<usize> {
    derived
        .definition()
        .lineage()
        .position(|definition| std::ptr::eq(definition, base.definition()))
}

pub fn baseof(args: &[Value]) -> Result<i64> {
    let call = Call::new("baseof", args);
    Ok(match distance(call.structure(0)?, call.structure(1)?) {
        None => 0,
        Some(0) => 2,
        Some(_) => 1,
    })
}

pub fn struct_info(args: &[Value]) -> Result<Array> {
    let call = Call::new("struct_info", args);
    let definition = call.structure(0)?.definition();
    match call.int(1)? {
        0 => Ok(describe(definition, definition.base.map(|base| base.name).into(), 0)),
        1 => Ok(describe_nested(definition)),
        _ => Err(call.bad_value(1, "neither SINFO_FLAT nor SINFO_NESTED")),
    }
}

fn describe_nested(definition: &StructType) -> Array {
    let inherited = definition.base.map_or(0, |base| base.members.len());
    describe(definition, definition.base.map(describe_nested).into(), inherited)
}

fn describe(definition: &StructType, base: Value, first_member: usize) -> Array {
    let members = definition.members[first_member..].iter().map(|(name, declared)| {
        let struct_name = if let Type::Struct(name) = declared { *name } else { None };
        Value::from([Value::from(*name), declared_type_code(declared).into(), struct_name.into()])
    });
    let head = [definition.name.into(), file_of(definition).into(), PROGRAM_ID.into(), base];
    head.into_iter().chain(members).collect()
}

pub fn to_struct(args: &[Value]) -> Result<Value> {
    let call = Call::new("to_struct", args);
    let template = if call.has(1) { Some(call.structure(1)?) } else { None };
    let definition = template.map(Struct::definition);
    Ok(Value::Struct(match (&call[0], template) {
        (Value::Array(items), _) => {
            let numbered = || {
                anonymous_type((0..items.len()).map(|index| format!("m-{index}").into()).collect())
            };
            Struct::new(definition.unwrap_or_else(numbered), items.iter())
        }
        (Value::Mapping(mapping), _) => from_mapping(mapping, definition),
        (Value::Struct(fields), None) => fields.clone(),
        (Value::Struct(fields), Some(template)) => {
            if distance(fields, template).or_else(|| distance(template, fields)).is_none() {
                let complaint = format!(
                    "struct {} is not related to struct {}",
                    fields.name(),
                    template.name()
                );
                return Err(call.bad_value(0, complaint));
            }
            Struct::new(template.definition(), fields.to_vec())
        }
        _ => return Err(call.bad_type(0, "array/mapping/struct")),
    }))
}

fn from_mapping(mapping: &Mapping, definition: Option<&'static StructType>) -> Struct {
    let names = || mapping.keys().iter().filter_map(|key| key.as_string().cloned()).collect();
    let definition = definition.unwrap_or_else(|| anonymous_type(names()));
    let values =
        definition.members.iter().map(|(name, _)| match mapping.row(&Value::from(*name)) {
            Some(row) if row.is_empty() => Value::Int(1),
            row => one_value(&row.unwrap_or_default()),
        });
    Struct::new(definition, values)
}
