//! Where a place is, and how it is read and written.

use std::mem;
use std::ops::Range;

use super::Reference;
use super::splice::{set_character, splice};
use crate::operations::{Semantics, Type, Var};
use crate::value::Items;
use crate::{Array, Error, ErrorKind, Mapping, Result, Struct, Value};

/// A slot keeps its container alive, but holds no borrow of it between operations.
pub(super) enum Slot<'a> {
    Local(&'a mut Value),
    Global(&'a Var<Value>),
    /// A temporary, or the variable behind a reference.
    Owned(Value),
    Shared(Reference),
    Item(Array, usize),
    /// A key and a column. The key is added by the first write.
    Entry(Mapping, Value, usize),
    Columns(Mapping, Value, Range<usize>),
    /// With the type that assignments are checked against.
    Member(Struct, usize, &'static Type),
    /// Strings are values, so writing a part of one goes through the slot that holds it.
    Character(Box<Slot<'a>>, usize),
    /// Where the items before the range end, and where those after it start.
    Range(Box<Slot<'a>>, usize, usize),
}

/// Adjacent slots of an array or of a mapping's row.
pub(super) enum Run {
    Items(Array, Range<usize>),
    Columns(Mapping, Value, Range<usize>),
}

impl Run {
    pub fn len(&self) -> usize {
        let (Self::Items(_, range) | Self::Columns(_, _, range)) = self;
        range.len()
    }

    pub fn slot(&self, index: usize) -> Slot<'static> {
        match self {
            Self::Items(array, range) => Slot::Item(array.clone(), range.start + index),
            Self::Columns(mapping, key, range) => {
                Slot::Entry(mapping.clone(), key.clone(), range.start + index)
            }
        }
    }

    fn narrowed(mut self, start: usize, end: usize) -> Self {
        let (Self::Items(_, range) | Self::Columns(_, _, range)) = &mut self;
        let part = fitted(start, end, range.len());
        *range = range.start + part.start..range.start + part.end;
        self
    }
}

/// What is left of a range whose sequence may have shrunk since the range was taken.
fn fitted(start: usize, end: usize, size: usize) -> Range<usize> {
    start.min(end).min(size)..end.min(size)
}

impl Slot<'_> {
    #[inline]
    pub fn get(&self) -> Value {
        match self {
            Self::Local(value) => Value::clone(value),
            Self::Owned(value) => value.clone(),
            _ => self.get_other(),
        }
    }

    /// The value, unless it would be a copy of a range.
    #[inline]
    pub fn whole(&self) -> Option<Value> {
        (!self.is_range()).then(|| self.get())
    }

    fn get_other(&self) -> Value {
        match self {
            Self::Local(_) | Self::Owned(_) => self.get(),
            Self::Global(variable) => variable.get(),
            Self::Shared(reference) => reference.get(),
            Self::Item(array, index) => array.get(*index).unwrap_or_default(),
            Self::Entry(mapping, key, column) => mapping.value_at(key, *column),
            Self::Columns(mapping, key, columns) => mapping.values_at(key, columns.clone()),
            Self::Member(fields, index, _) => fields.values()[*index].clone(),
            Self::Character(text, index) => {
                text.get().read_item(*index as i64, Semantics::Ldmud).unwrap_or_default()
            }
            Self::Range(sequence, start, end) => {
                let sequence = sequence.get();
                let range = sequence.sequence_size().map(|size| fitted(*start, *end, size));
                range.and_then(|range| sequence.copy_range(range)).unwrap_or_default()
            }
        }
    }

    pub fn set(&mut self, value: Value) -> Result<()> {
        match self {
            Self::Local(variable) => variable.assign(value),
            Self::Owned(variable) => variable.assign(value),
            Self::Global(variable) => variable.set(value),
            Self::Shared(reference) => reference.set(value)?,
            Self::Item(array, index) => array.items_mut().store(*index, value)?,
            Self::Entry(mapping, key, column) => mapping.set_column(key, *column, value)?,
            Self::Columns(mapping, key, columns) => set_columns(mapping, key, columns, &value)?,
            Self::Member(fields, index, declared) => {
                check_assignment(&value, declared)?;
                fields.values_mut()[*index].assign(value);
            }
            Self::Character(text, index) => {
                text.modify(&value, &mut |text| set_character(text, *index, &value))?;
            }
            Self::Range(sequence, start, end) => sequence.modify(&value, &mut |sequence| {
                *end = splice(sequence, *start, *end, &value)?;
                Ok(())
            })?,
        }
        Ok(())
    }

    /// Lets `change` work on the value itself where possible, so that an unshared array or string
    /// stays unshared. `change` may look inside the value and `operand`, but no deeper.
    ///
    /// If either of them is the very container of the slot, it works on a copy instead.
    pub fn modify(
        &mut self,
        operand: &Value,
        change: &mut dyn FnMut(&mut Value) -> Result<()>,
    ) -> Result<()> {
        match self {
            Self::Local(value) => return change(value),
            Self::Owned(value) => return change(value),
            Self::Global(variable) => return variable.modify(change),
            Self::Shared(reference) => return reference.slot_mut().modify(operand, change),
            Self::Item(array, index) if operand.as_array() != Some(array) => {
                if let Items::Values(items) = &mut *array.items_mut()
                    && items[*index].as_array() != Some(array)
                {
                    return change(&mut items[*index]);
                }
            }
            Self::Entry(mapping, key, column) if operand.as_mapping() != Some(mapping) => {
                if let Some(value) = mapping.table_mut().entry(key)?.get_mut(*column)
                    && value.as_mapping() != Some(mapping)
                {
                    return change(value);
                }
            }
            Self::Member(fields, index, declared) if is_closed_under(declared, operand) => {
                let value = &mut fields.values_mut()[*index];
                if **declared == Type::Mixed
                    || mem::discriminant(value) == mem::discriminant(operand)
                {
                    return change(value);
                }
            }
            _ => {}
        }
        let mut value = self.get();
        change(&mut value)?;
        self.set(value)
    }

    /// Whether reading it makes a copy, whose items are not the ones to write to.
    #[inline]
    pub fn is_range(&self) -> bool {
        match self {
            Self::Range(..) | Self::Columns(..) => true,
            Self::Shared(reference) => reference.is_range(),
            _ => false,
        }
    }

    pub fn is_character(&self) -> bool {
        match self {
            Self::Shared(reference) => reference.slot().is_character(),
            _ => matches!(self, Self::Character(..)),
        }
    }

    /// The slots inside, if this holds an array or is a range of one, or of columns.
    pub fn run(&self) -> Option<Run> {
        match self {
            Self::Range(sequence, start, end) => Some(sequence.run()?.narrowed(*start, *end)),
            Self::Columns(mapping, key, columns) => {
                Some(Run::Columns(mapping.clone(), key.clone(), columns.clone()))
            }
            Self::Shared(reference) => reference.slot().run(),
            _ => self.get().as_array().map(|array| Run::Items(array.clone(), 0..array.len())),
        }
    }

    /// The same slot without its borrow. A borrowed variable is replaced by a copy.
    pub fn detached(self) -> Slot<'static> {
        match self {
            Self::Local(_) | Self::Global(_) => Slot::Owned(self.get()),
            Self::Owned(value) => Slot::Owned(value),
            Self::Shared(reference) => Slot::Shared(reference),
            Self::Item(array, index) => Slot::Item(array, index),
            Self::Entry(mapping, key, column) => Slot::Entry(mapping, key, column),
            Self::Columns(mapping, key, columns) => Slot::Columns(mapping, key, columns),
            Self::Member(fields, index, declared) => Slot::Member(fields, index, declared),
            Self::Character(text, index) => Slot::Character(Box::new(text.detached()), index),
            Self::Range(whole, start, end) => Slot::Range(Box::new(whole.detached()), start, end),
        }
    }
}

/// Whether combining `operand` with a value of its kind and of the declared type keeps that type.
fn is_closed_under(declared: &Type, operand: &Value) -> bool {
    !matches!(declared, Type::Union(_)) && operand.is_true() && declared.admits(operand)
}

fn check_assignment(value: &Value, declared: &Type) -> Result<()> {
    if declared.admits(value) { Ok(()) } else { Err(bad_assignment(value, declared)) }
}

#[cold]
fn bad_assignment(value: &Value, declared: &Type) -> Error {
    let got = value.describe_type();
    let message = format!("Bad type for assignment: got '{got}', expected '{declared}'.");
    Error::with_kind(ErrorKind::TypeCheck, message)
}

fn set_columns(mapping: &Mapping, key: &Value, columns: &Range<usize>, new: &Value) -> Result<()> {
    let values = new.as_array().ok_or_else(|| bad_assignment(new, &Type::Array(&Type::Mixed)))?;
    if values.len() != columns.len() {
        let widths = format!("{} vs. {}", values.len(), columns.len());
        return Err(Error::new(format!(
            "Assignment to mapping range of different width: {widths}."
        )));
    }
    let mut table = mapping.table_mut();
    for (slot, value) in table.entry(key)?.iter_mut().skip(columns.start).zip(values.iter()) {
        slot.assign(value);
    }
    Ok(())
}
