//! Values and objects as text, in the driver's format.

mod closures;
mod reader;
mod sharing;
mod writer;

use self::reader::Reader;
use self::writer::Writer;
use super::call::Call;
use crate::world::object::Slot;
use crate::world::{self, host};
use crate::{Error, Object, Result, Str, Value};

/// The format that the driver writes by default.
const NEWEST_FORMAT: i64 = 3;

/// The letters that follow a backslash in a string, with what they stand for.
const ESCAPES: [(char, char); 10] = [
    ('"', '"'),
    ('\\', '\\'),
    ('0', '\0'),
    ('a', '\x07'),
    ('b', '\x08'),
    ('t', '\t'),
    ('n', '\n'),
    ('v', '\x0b'),
    ('f', '\x0c'),
    ('r', '\r'),
];

fn format(call: &Call, index: usize) -> Result<i64> {
    match call.int_or(index, -1)? {
        -1 => Ok(NEWEST_FORMAT),
        format @ 0..=NEWEST_FORMAT => Ok(format),
        other => Err(call.bad_value(index, format!("there is no format {other}"))),
    }
}

pub fn save_value(args: &[Value]) -> Result<Str> {
    let call = Call::new("save_value", args);
    let mut writer = Writer::new(format(&call, 1)?, vec![call[0].clone()])?;
    writer.line("", &call[0])?;
    writer.finish()
}

pub fn restore_value(args: &[Value]) -> Result<Value> {
    let call = Call::new("restore_value", args);
    let mut reader = Reader::new(call.string(0)?);
    let value = reader.line()?.into_plain();
    if reader.is_at_end() { Ok(value) } else { Err(reader.error("the end")) }
}

/// Gives the text, or hands it to the host if a file is named.
pub fn save_object(args: &[Value]) -> Result<Value> {
    let call = Call::new("save_object", args);
    let file = call[0].as_str();
    let format = format(&call, file.is_some().into())?;
    let Some(object) = world::current_object().filter(|object| object.is_alive()) else {
        return Ok(file.is_some().into());
    };
    if object.is_lightweight() {
        return Err(Error::new("save_object() cannot save a lightweight object."));
    }
    let (names, values) = sharing::saved_variables(&object);
    let mut writer = Writer::new(format, values.clone())?;
    for (name, value) in names.iter().zip(&values) {
        writer.line(&format!("{name} "), value)?;
    }
    let text = writer.finish()?;
    match file {
        Some(file) => host::save_file(without_ending(file), &text).map(Value::from),
        None => Ok(text.into()),
    }
}

/// Takes saved text, or the name of a file for the host to read. Malformed text changes nothing.
pub fn restore_object(args: &[Value]) -> Result<i64> {
    let call = Call::new("restore_object", args);
    let text = match call.string(0)? {
        text if text.starts_with('#') => Some(text.clone()),
        file => host::restore_file(without_ending(file))?.map(Str::from),
    };
    let object = world::current_object().filter(|object| object.is_alive());
    let (Some(text), Some(object)) = (text.filter(|text| !text.is_empty()), object) else {
        return Ok(0);
    };
    let mut reader = Reader::new(&text);
    let mut saved = Vec::new();
    while !reader.is_at_end() {
        saved.push((reader.variable_name()?, reader.line()?));
    }

    assign(&object, saved).map(|()| 1)
}

/// A value of the wrong type changes nothing. But programs that follow the driver get what it
/// leaves behind: the variables before that one restored, and 0 in it.
fn assign(object: &Object, saved: Vec<(&str, Value)>) -> Result<()> {
    let variables: Vec<_> = object.variables().filter(|variable| variable.is_saved).collect();
    // Each search goes on from the last, so inherited variables of one name are restored in turn.
    let mut next = 0;
    let mut assigned = Vec::new();
    for (name, value) in saved {
        let mut places = (next..variables.len()).chain(0..next);
        let Some(place) = places.find(|&place| variables[place].name == name) else { continue };
        let variable = &variables[place];
        let old = variable.get();
        if let Err(error) = restore_variable(variable, value) {
            if object.program().header().follows_ldmud {
                variable.set(Value::ZERO)?;
            } else {
                assigned
                    .into_iter()
                    .rev()
                    .try_for_each(|(slot, old): (&Slot, _)| slot.field().store(old))?;
            }
            let cause = error.message().trim_end();
            return Err(Error::new(format!("Cannot restore the variable '{name}': {cause}")));
        }
        assigned.push((variable, old));
        next = place + 1;
    }
    Ok(())
}

/// A variable that is kept as a reference is linked to a restored one. Any other gets its value.
fn restore_variable(variable: &Slot, value: Value) -> Result<()> {
    variable.set(value.read())?;
    match variable.field().reference() {
        Some(own) if value.is_reference() => own.set(value),
        _ => Ok(()),
    }
}

fn without_ending(file: &str) -> &str {
    file.strip_suffix(".c").unwrap_or(file)
}
