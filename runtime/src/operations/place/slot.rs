//! Where a place is, and how it is read and written.

use std::mem;
use std::ops::Range;

use crate::value::splice::{fitted, set_character, splice};
use crate::value::{Items, Reference, Run, Type, Var};
use crate::{Array, Mapping, Result, Struct, Value};

/// A slot keeps its container alive, but holds no borrow of it between operations.
pub(super) enum Slot<'a> {
    Local(&'a mut Value),
    Global(&'a Var<Value>),
    /// A temporary.
    Owned(Value),
    Shared(Reference),
    Item(Array, usize),
    /// A plain key and a column. The key is added by the first write.
    Entry(Mapping, Value, usize),
    Columns(Mapping, Value, Range<usize>),
    /// With the type that assignments are checked against.
    Member(Struct, usize, &'static Type),
    /// Strings are values, so writing a part of one goes through the slot that holds it.
    Character(Box<Slot<'a>>, usize),
    /// Where the items before the range end, and where those after it start.
    Range(Box<Slot<'a>>, usize, usize),
}

impl Slot<'_> {
    pub fn in_run(run: Run, index: usize) -> Self {
        match run {
            Run::Items(array, range) => Self::Item(array, range.start + index),
            Run::Columns(mapping, key, range) => Self::Entry(mapping, key, range.start + index),
        }
    }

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
            Self::Member(fields, index, _) => fields.values()[*index].read(),
            Self::Character(text, index) => text.get().code_at(*index),
            Self::Range(sequence, start, end) => {
                let sequence = sequence.get();
                let range = sequence.sequence_size().map(|size| fitted(*start, *end, size));
                range.and_then(|range| sequence.copy_range(range)).unwrap_or_default()
            }
        }
    }

    /// The reference that reads and writes go through, if there is one.
    #[inline]
    fn link(&self) -> Option<Reference> {
        match self {
            Self::Shared(reference) => Some(reference.clone()),
            Self::Item(array, index) => array.link_at(*index),
            Self::Entry(mapping, key, column) => mapping.link_at(key, *column),
            Self::Member(fields, index, _) => fields.link_at(*index),
            _ => None,
        }
    }

    /// Assigns `value`. If that is a reference, an item, an entry or a member is linked to it.
    pub fn set(&mut self, value: Value) -> Result<()> {
        if let Self::Member(_, _, declared) = self {
            declared.check_assignment(&value)?;
        }
        match self.link() {
            Some(link) => link.set(value),
            None => self.reseat(value),
        }
    }

    /// Assigns to the slot itself, even if it holds a link.
    pub fn reseat(&mut self, value: Value) -> Result<()> {
        match self {
            Self::Local(variable) => variable.assign(value.into_plain()),
            Self::Owned(variable) => variable.assign(value.into_plain()),
            Self::Global(variable) => variable.set(value.into_plain()),
            Self::Shared(reference) => reference.set(value)?,
            Self::Item(array, index) => array.reseat(*index, value)?,
            Self::Entry(mapping, key, column) => mapping.reseat(key, *column, value)?,
            Self::Columns(mapping, key, columns) => {
                mapping.set_columns(key, columns, &value.into_plain())?;
            }
            Self::Member(fields, index, _) => fields.values_mut()[*index].assign(value),
            Self::Character(text, index) => match (text.link_or_range(), value.into_plain()) {
                (Some(link), code) => link.set_character(*index, &code)?,
                (None, code) => text.modify(&code, &mut |it| set_character(it, *index, &code))?,
            },
            Self::Range(sequence, start, end) => {
                let new = value.into_plain();
                let old_size = sequence.get().sequence_size()?;
                match sequence.link_or_range() {
                    Some(link) => link.splice(*start, *end, &new)?,
                    None => sequence.modify(&new, &mut |it| splice(it, *start, *end, &new))?,
                }
                *end = (*end + sequence.get().sequence_size()?).saturating_sub(old_size);
            }
        }
        Ok(())
    }

    /// As `link`, but also for `r[1..2]` where `r` has one.
    fn link_or_range(&self) -> Option<Reference> {
        match self {
            Self::Range(whole, start, end) => Some(whole.link_or_range()?.range(*start, *end)),
            _ => self.link(),
        }
    }

    /// Lets `change` work on the value itself where possible, so that an unshared array or string
    /// stays unshared. `change` may look inside the value and `operand`, but no deeper.
    ///
    /// If either of them is the very container of the slot, or has links, it works on a copy.
    pub fn modify(
        &mut self,
        operand: &Value,
        change: &mut dyn FnMut(&mut Value) -> Result<()>,
    ) -> Result<()> {
        if let Some(link) = self.link() {
            return link.modify(operand, change);
        }
        match self {
            Self::Local(value) => return change(value),
            Self::Owned(value) => return change(value),
            _ if operand.has_links() => {}
            Self::Global(variable) => return variable.modify(change),
            // The container is borrowed here, and so itself counts as having links.
            Self::Item(array, index) if operand.as_array() != Some(array) => {
                if let Items::Values(items) | Items::Linked(items, _) = &mut *array.items_mut()
                    && !items[*index].has_links()
                {
                    return change(&mut items[*index]);
                }
            }
            Self::Entry(mapping, key, column) if operand.as_mapping() != Some(mapping) => {
                if let Some(value) = mapping.table_mut().entry(key)?.get_mut(*column)
                    && !value.has_links()
                {
                    return change(value);
                }
            }
            Self::Member(fields, index, declared) if is_closed_under(declared, operand) => {
                let value = &mut fields.values_mut()[*index];
                let is_alike = mem::discriminant(value) == mem::discriminant(operand);
                if (**declared == Type::Mixed || is_alike) && !value.has_links() {
                    return change(value);
                }
            }
            _ => {}
        }
        let mut value = self.get().for_update();
        // `p.y += 1` on a `float y` that was never assigned gives a float.
        if matches!((&*self, &value), (Self::Member(_, _, Type::Float), Value::Int(0))) {
            value = Value::Float(0.0);
        }
        change(&mut value)?;
        self.set(value)
    }

    /// Whether reading it makes a copy, whose items are not the ones to write to.
    #[inline]
    pub fn is_range(&self) -> bool {
        matches!(self, Self::Range(..) | Self::Columns(..))
            || self.link().is_some_and(|link| link.is_range())
    }

    pub fn is_character(&self) -> bool {
        matches!(self, Self::Character(..)) || self.link().is_some_and(|link| link.is_character())
    }

    /// The slots inside, if this holds an array or is a range of one, or of columns.
    pub fn run(&self) -> Option<Run> {
        match (self, self.link()) {
            (_, Some(link)) => link.run(),
            (Self::Range(sequence, start, end), _) => Some(sequence.run()?.narrowed(*start, *end)),
            (Self::Columns(mapping, key, columns), _) => {
                Some(Run::Columns(mapping.clone(), key.clone(), columns.clone()))
            }
            _ => self.get().as_array().map(Run::of),
        }
    }

    /// A reference to the slot. A borrowed variable is replaced by a copy.
    pub fn reference(self) -> Reference {
        match self {
            Self::Local(_) | Self::Global(_) => Reference::new(self.get()),
            Self::Owned(value) => Reference::new(value),
            Self::Shared(reference) => reference,
            Self::Item(array, index) => array.reference_to(index),
            Self::Entry(mapping, key, column) => mapping.reference_to(&key, column),
            Self::Columns(mapping, key, columns) => mapping.reference_to_columns(key, columns),
            Self::Member(fields, index, _) => fields.reference_to(index),
            Self::Character(text, index) => text.reference().character(index),
            Self::Range(whole, start, end) => whole.reference().range(start, end),
        }
    }
}

/// Whether combining `operand` with a value of its kind and of the declared type keeps that type.
fn is_closed_under(declared: &Type, operand: &Value) -> bool {
    !matches!(declared, Type::Union(_)) && operand.is_true() && declared.admits(operand)
}
