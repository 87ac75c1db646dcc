//! Making and taking apart mappings.

use super::arrays::generate;
use super::call::Call;
use crate::base::limits::check_room;
use crate::{Array, Error, Mapping, Result, Value};

pub fn m_add(args: &[Value]) -> Result<Mapping> {
    let call = Call::new("m_add", args);
    let mapping = call.mapping(0)?;
    mapping.insert_stored_row(&call[1], args.get(2..).unwrap_or_default())?;
    Ok(mapping.clone())
}

/// The size is only a hint, and is not taken.
pub fn m_allocate(args: &[Value]) -> Result<Mapping> {
    let call = Call::new("m_allocate", args);
    call.count(0)?;
    Mapping::with_width(call.int_or(1, 1)?)
}

pub fn m_contains(args: &[Value]) -> Result<i64> {
    let call = Call::new("m_contains", args);
    let targets = &args[..args.len().saturating_sub(2)];
    let mapping = call.mapping(targets.len())?;
    if mapping.width() != targets.len() {
        let (width, given) = (mapping.width(), targets.len());
        return Err(Error::new(format!("m_contains() needs {width} variables, but got {given}.")));
    }
    let mut values = mapping.row(&call[targets.len() + 1]).map(Vec::into_iter);
    for (index, target) in targets.iter().enumerate() {
        let Value::Reference(variable) = target else { return Err(call.bad_type(index, "lvalue")) };
        if let Some(value) = values.as_mut().and_then(Iterator::next) {
            variable.set(value)?;
        }
    }
    Ok(values.is_some().into())
}

pub fn m_delete(args: &[Value]) -> Result<Mapping> {
    let call = Call::new("m_delete", args);
    let mapping = call.mapping(0)?;
    mapping.remove(&call[1]);
    Ok(mapping.clone())
}

pub fn m_entry(args: &[Value]) -> Result<Value> {
    let call = Call::new("m_entry", args);
    Ok(call.mapping(0)?.row(&call[1]).into())
}

pub fn m_indices(args: &[Value]) -> Result<Array> {
    Call::new("m_indices", args).mapping(0)?.copy_keys().map(Array::packed)
}

pub fn m_values(args: &[Value]) -> Result<Array> {
    let call = Call::new("m_values", args);
    let (mapping, column) = (call.mapping(0)?, call.count(1)?);
    if column >= mapping.width() {
        return Err(call.bad_value(1, format!("the mapping has no column {column}")));
    }
    mapping.copy_cells(column + 1).map(Array::packed)
}

pub fn m_reallocate(args: &[Value]) -> Result<Mapping> {
    let call = Call::new("m_reallocate", args);
    let (old, new) = (call.mapping(0)?, Mapping::with_width(call.int(1)?)?);
    for row in old.stored_rows().chunks_exact(old.width() + 1) {
        new.insert_stored_row(&row[0], &row[1..])?;
    }
    Ok(new)
}

pub fn mkmapping(args: &[Value]) -> Result<Mapping> {
    let call = Call::new("mkmapping", args);
    if let [Value::Struct(fields)] = call.rest(0) {
        let names = fields.definition().members.iter().map(|(name, _)| Value::from(*name));
        return Mapping::from_rows(1, names.zip(fields.to_vec()).flat_map(<[Value; 2]>::from));
    }
    let columns =
        (0..args.len().max(1)).map(|index| call.array(index)).collect::<Result<Vec<_>>>()?;
    let rows = columns.iter().map(|column| column.len()).min().unwrap_or(0);
    let mapping = Mapping::with_width(columns.len() as i64 - 1)?;
    let mut cells = Vec::new();
    for row in 0..rows {
        cells.clear();
        cells.extend(columns.iter().filter_map(|column| column.get(row)));
        // Of equal keys, the first keeps its values.
        if cells.len() == 1 || !mapping.contains_key(&cells[0].plain()) {
            mapping.insert_row(&cells[0], &cells[1..])?;
        }
    }
    Ok(mapping)
}

pub fn unmkmapping(args: &[Value]) -> Result<Array> {
    let call = Call::new("unmkmapping", args);
    let mapping = call.mapping(0)?;
    check_room(mapping.width(), 0)?;
    generate(mapping.width() + 1, |cell| Ok(Array::packed(mapping.copy_cells(cell)?).into()))
}

pub fn widthof(args: &[Value]) -> Result<i64> {
    let call = Call::new("widthof", args);
    if call[0].is_true() { Ok(call.mapping(0)?.width() as i64) } else { Ok(0) }
}
