//! Operators on mappings.

use super::Op;
use crate::{Error, Mapping, Result, Value};

pub(super) fn on_mapping(op: Op, left: &Mapping, right: &Value) -> Option<Result<Value>> {
    let result = match (op, right) {
        (Op::Add, Value::Mapping(right)) if left.is_empty() => right.shallow_copy(),
        (Op::Add, Value::Mapping(right)) => {
            left.shallow_copy().and_then(|sum| add(&sum, right).map(|()| sum))
        }
        (Op::Sub | Op::And, Value::Mapping(keys)) => select(left, keys, op == Op::And),
        (Op::Sub | Op::And, Value::Array(keys)) => {
            Mapping::from_rows(0, keys.iter()).and_then(|keys| select(left, &keys, op == Op::And))
        }
        _ => return None,
    };
    Some(result.map(Value::Mapping))
}

/// The rows whose keys are among `keys`, or those whose keys are not.
fn select(mapping: &Mapping, keys: &Mapping, are_among: bool) -> Result<Mapping> {
    let table = mapping.swept();
    let rows = table.rows().filter(|row| keys.contains_key(&row[0]) == are_among);
    Mapping::from_rows(table.width(), rows.flatten().map(Value::stored))
}

/// `mapping += more`. An empty mapping takes the width of the other.
pub(super) fn add(mapping: &Mapping, more: &Mapping) -> Result<()> {
    if mapping == more || more.is_empty() {
        return Ok(());
    }
    if mapping.is_empty() {
        let copy = more.swept().try_clone()?;
        *mapping.table_mut() = copy;
        return Ok(());
    }
    if mapping.width() != more.width() {
        let widths = format!("{} vs. {}", mapping.width(), more.width());
        return Err(Error::new(format!("Mappings to be added are of different width: {widths}")));
    }
    if mapping.has_links() || more.has_links() {
        let rows = more.stored_rows();
        let mut rows = rows.chunks(more.width() + 1);
        return rows.try_for_each(|row| mapping.insert_stored_row(&row[0], &row[1..]));
    }
    more.swept().rows().try_for_each(|row| mapping.insert_row(&row[0], &row[1..]))
}

/// `mapping -= keys`
pub(super) fn remove(mapping: &Mapping, keys: impl IntoIterator<Item = Value>) {
    for key in keys {
        mapping.remove(&key);
    }
}
