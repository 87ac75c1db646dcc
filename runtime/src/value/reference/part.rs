//! References to what cannot move into a cell: ranges, characters, keys that are not there yet.

use std::cell::{Cell, RefCell};
use std::ops::Range;
use std::rc::Rc;

use super::text::{SharedText, Span};
use super::{Reference, Referent};
use crate::base::stack;
use crate::value::splice::{fitted, splice};
use crate::value::{Array, Mapping, Value};
use crate::{Error, Result};

/// A variable that is not kept as a [`Reference`], but can be reached by one.
pub trait Accessor {
    /// Its value.
    fn get(&self) -> Value;
    /// Assigns a value, which is never a reference.
    fn set(&self, value: Value) -> Result<()>;
}

pub(super) struct Part {
    pub kind: PartKind,
    /// After `a[0] = &(a[0..1])`, reading the range leads back to it.
    is_in_use: Cell<bool>,
}

pub(super) enum PartKind {
    Variable(Box<dyn Accessor>),
    /// A key and a column. The key is added by the first write.
    Entry(Mapping, Value, usize),
    Columns(Mapping, Value, Range<usize>),
    Items(ItemRange),
    Character(Span),
    Characters(Span),
}

/// Assigning another number of items makes a new array. The range moves to that, and so does the
/// variable that it was taken from, if it still holds the old one. Other ranges stay behind.
pub(super) struct ItemRange {
    array: RefCell<Array>,
    start: usize,
    end: Cell<usize>,
    holder: Reference,
}

impl PartKind {
    pub fn items(array: Array, start: usize, end: usize, holder: Reference) -> Self {
        Self::Items(ItemRange { array: array.into(), start, end: end.into(), holder })
    }
}

impl Part {
    pub fn new(kind: PartKind) -> Self {
        Self { kind, is_in_use: Cell::new(false) }
    }

    /// A range that contains itself has 0 in that place.
    pub fn get(&self) -> Value {
        let read = || match &self.kind {
            PartKind::Variable(variable) => Ok(variable.get()),
            PartKind::Entry(mapping, key, column) => Ok(mapping.value_at(key, *column)),
            PartKind::Columns(mapping, key, columns) => Ok(mapping.values_at(key, columns.clone())),
            PartKind::Items(items) => items.array().copy_range(items.range()).map(Value::Array),
            PartKind::Character(span) => Ok(span.first_code()),
            PartKind::Characters(span) => span.get(),
        };
        self.once(read).unwrap_or_default()
    }

    pub fn set(&self, value: Value) -> Result<()> {
        // Of these places only a mapping's entry can hold a link.
        let value = if matches!(self.kind, PartKind::Entry(..)) { value } else { value.read() };
        self.once(|| match &self.kind {
            PartKind::Variable(variable) => variable.set(value),
            PartKind::Entry(mapping, key, column) => mapping.set_column(key, *column, value),
            PartKind::Columns(mapping, key, columns) => mapping.set_columns(key, columns, &value),
            PartKind::Items(items) => items.set(&value),
            PartKind::Character(span) => span.set_first_code(&value),
            PartKind::Characters(span) => span.set(&value),
        })
    }

    fn once<R>(&self, access: impl FnOnce() -> Result<R>) -> Result<R> {
        let _depth = stack::enter()?;
        if self.is_in_use.replace(true) {
            return Err(Error::new("Assignment to a reference that contains itself."));
        }
        let result = access();
        self.is_in_use.set(false);
        result
    }

    pub fn is_range(&self) -> bool {
        matches!(self.kind, PartKind::Columns(..) | PartKind::Items(_) | PartKind::Characters(_))
    }

    pub fn run(&self) -> Option<Run> {
        match &self.kind {
            PartKind::Items(items) => Some(Run::Items(items.array(), items.range())),
            PartKind::Columns(mapping, key, columns) => {
                Some(Run::Columns(mapping.clone(), key.clone(), columns.clone()))
            }
            _ => None,
        }
    }

    /// A range within this range of items or of columns.
    pub fn narrowed(&self, start: usize, end: usize) -> Option<PartKind> {
        match (&self.kind, self.run()?.narrowed(start, end)) {
            (PartKind::Items(items), Run::Items(array, range)) => {
                Some(PartKind::items(array, range.start, range.end, items.holder.clone()))
            }
            (_, Run::Columns(mapping, key, columns)) => {
                Some(PartKind::Columns(mapping, key, columns))
            }
            _ => None,
        }
    }

    /// The string that this is a range of, and where in it the range starts.
    pub fn text(&self) -> Option<(Rc<SharedText>, usize)> {
        let PartKind::Characters(span) = &self.kind else { return None };
        Some((span.text.clone(), span.range().start))
    }

    pub fn referent(&self) -> Referent {
        match &self.kind {
            PartKind::Variable(_) | PartKind::Character(_) => Referent::Cell,
            PartKind::Entry(mapping, key, column) => {
                Referent::Entry(mapping.clone(), key.clone(), *column)
            }
            PartKind::Columns(mapping, key, columns) => {
                Referent::Columns(mapping.clone(), key.clone(), columns.clone())
            }
            PartKind::Items(items) => Referent::Items(items.array(), items.range()),
            PartKind::Characters(span) => {
                Referent::Characters(Rc::as_ptr(&span.text).addr(), span.range())
            }
        }
    }
}

impl ItemRange {
    fn array(&self) -> Array {
        self.array.borrow().clone()
    }

    fn range(&self) -> Range<usize> {
        fitted(self.start, self.end.get(), self.array.borrow().len())
    }

    /// As in the driver, a value that is no array is ignored.
    fn set(&self, new: &Value) -> Result<()> {
        let Value::Array(items) = new else { return Ok(()) };
        let (old, mut spliced) = (self.array(), Value::Array(self.array()));
        splice(&mut spliced, self.start, self.end.get(), new)?;
        let Some(array) = spliced.as_array().filter(|array| array.len() != old.len()) else {
            return Ok(());
        };
        self.array.replace(array.clone());
        self.end.set(self.start + items.len());
        if self.holder.get().as_array() == Some(&old) { self.holder.set(spliced) } else { Ok(()) }
    }
}

/// Adjacent places of an array or of a mapping's row.
pub(crate) enum Run {
    Items(Array, Range<usize>),
    Columns(Mapping, Value, Range<usize>),
}

impl Run {
    pub fn of(array: &Array) -> Self {
        Self::Items(array.clone(), 0..array.len())
    }

    pub fn len(&self) -> usize {
        let (Self::Items(_, range) | Self::Columns(_, _, range)) = self;
        range.len()
    }

    pub fn narrowed(mut self, start: usize, end: usize) -> Self {
        let (Self::Items(_, range) | Self::Columns(_, _, range)) = &mut self;
        let part = fitted(start, end, range.len());
        *range = range.start + part.start..range.start + part.end;
        self
    }

    pub fn reference(&self, index: usize) -> Reference {
        match self {
            Self::Items(array, range) => array.reference_to(range.start + index),
            Self::Columns(mapping, key, range) => mapping.reference_to(key, range.start + index),
        }
    }
}
