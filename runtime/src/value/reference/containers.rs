//! Links in arrays, mappings and structs: making them, finding them, and getting rid of them.

use std::mem;
use std::ops::Range;

use super::{PartKind, Reference};
use crate::Result;
use crate::value::{Array, Items, Mapping, Struct, Value};

/// What an array that may hold links knows about them.
#[derive(Default)]
pub struct Links {
    /// How often items were read or written since the links were last looked at.
    accesses: u32,
    move_into_sum: bool,
}

impl Value {
    /// A copy of what is stored in a container, read through a link.
    #[inline(always)]
    pub(crate) fn read(&self) -> Self {
        if let Self::Reference(link) = self { read_through(link) } else { self.clone() }
    }

    /// The same, but a link that another place still shares stays a link.
    #[inline(always)]
    pub(crate) fn stored(&self) -> Self {
        match self {
            Self::Reference(link) if link.is_alone() => read_through(link),
            _ => self.clone(),
        }
    }

    /// Whether this is an array or a mapping in which reading an item may read any other place.
    #[inline]
    pub(crate) fn has_links(&self) -> bool {
        match self {
            Self::Array(array) => array.has_links(),
            Self::Mapping(mapping) => mapping.has_links(),
            _ => false,
        }
    }

    /// For a value that was read to be changed and stored back. If nothing but its place holds the
    /// array, it gets one of its own with the same links, which `+=` then keeps.
    pub(crate) fn for_update(self) -> Self {
        match self {
            Self::Array(array) if array.has_links() && array.holders() == 2 => {
                Array::with_references(array.stored()).into()
            }
            other => other,
        }
    }

    /// Moves a stored value into a cell, unless it is a link already.
    fn link(&mut self) -> Reference {
        let reference = Reference::new(mem::take(self));
        *self = reference.clone().into();
        reference
    }

    /// The link that is stored here. One that nobody else holds gives way to its value instead.
    pub(crate) fn live_link(&mut self) -> Option<Reference> {
        let Self::Reference(link) = self else { return None };
        let Some(value) = link.take_if_last() else { return Some(link.clone()) };
        *self = value;
        None
    }
}

#[inline(never)]
fn read_through(link: &Reference) -> Value {
    link.get()
}

impl Array {
    /// An array in which the references among `items` stay references.
    #[doc(hidden)]
    pub fn with_references(items: impl Into<Vec<Value>>) -> Self {
        let items = items.into();
        if items.iter().any(Value::is_reference) {
            Self::from_items(Items::Linked(items.into(), Links::default()))
        } else {
            Self::packed(items)
        }
    }

    /// Marks the `({ &x })` of `a += ({ &x })`, whose links move into the sum.
    #[doc(hidden)]
    #[must_use]
    pub fn addend(self) -> Self {
        if let Items::Linked(_, links) = &mut *self.items_mut() {
            links.move_into_sum = true;
        }
        self
    }

    pub(crate) fn moves_links(&self) -> bool {
        matches!(&*self.items(), Items::Linked(_, links) if links.move_into_sum)
    }

    /// The items, with the links that other places still share.
    #[doc(hidden)]
    pub fn stored(&self) -> Vec<Value> {
        match &*self.items() {
            Items::Linked(items, _) => items.iter().map(Value::stored).collect(),
            _ => self.to_vec(),
        }
    }

    /// `&(self[index])`, for an item that exists.
    pub(crate) fn reference_to(&self, index: usize) -> Reference {
        self.items_mut().linked()[index].link()
    }

    /// `&(self[index]) = value`, for an item that exists.
    pub(crate) fn reseat(&self, index: usize, value: Value) -> Result<()> {
        let mut items = self.items_mut();
        if value.is_reference() || matches!(*items, Items::Linked(..)) {
            items.linked()[index] = value;
            return Ok(());
        }
        items.store(index, value)
    }

    #[inline]
    pub(crate) fn link_at(&self, index: usize) -> Option<Reference> {
        if self.has_links() { self.link_among_items(index) } else { None }
    }

    fn link_among_items(&self, index: usize) -> Option<Reference> {
        self.note_slow_access();
        let Items::Linked(items, _) = &mut *self.items_mut() else { return None };
        items.get_mut(index)?.live_link()
    }

    /// An array that is being changed counts as having links.
    #[inline]
    pub(crate) fn has_links(&self) -> bool {
        self.cell().try_borrow().map_or(true, |items| matches!(*items, Items::Linked(..)))
    }

    /// After `swap(&(a[0]), &(a[1]))`, `a` should become as quick as it was. Looking for live links
    /// once in as many accesses as there are items adds a constant to each.
    #[cold]
    pub(crate) fn note_slow_access(&self) {
        let Ok(mut stored) = self.cell().try_borrow_mut() else { return };
        let Items::Linked(items, Links { accesses, .. }) = &mut *stored else { return };
        *accesses = accesses.saturating_add(1);
        if *accesses as usize > items.len() {
            *accesses = 0;
            if items.iter_mut().filter_map(Value::live_link).count() == 0 {
                *stored = Items::packed(mem::take(items).into());
            }
        }
    }
}

impl Mapping {
    /// Each key followed by its values, with the links that other places still share.
    #[doc(hidden)]
    pub fn stored_rows(&self) -> Vec<Value> {
        self.swept().rows().flatten().map(Value::stored).collect()
    }

    /// As [`insert_row`](Self::insert_row), but the references among `values` stay references.
    pub(crate) fn insert_stored_row(&self, key: &Value, values: &[Value]) -> Result<()> {
        let key = key.plain();
        self.table_mut().entry(&key)?;
        let mut values = values.iter().cloned().enumerate();
        values.try_for_each(|(column, value)| self.set_column(&key, column, value))
    }

    /// `&(self[key, column])`, for a plain key. It does not add the key.
    pub(crate) fn reference_to(&self, key: &Value, column: usize) -> Reference {
        let mut table = self.table_mut();
        let Some(value) = table.get_mut(key).and_then(|values| values.get_mut(column)) else {
            return Reference::to_part(PartKind::Entry(self.clone(), key.clone(), column));
        };
        let reference = value.link();
        table.note_links();
        reference
    }

    /// `&(self[key, from..to])`, for a plain key.
    pub(crate) fn reference_to_columns(&self, key: Value, columns: Range<usize>) -> Reference {
        Reference::to_part(PartKind::Columns(self.clone(), key, columns))
    }

    /// `&(self[key, column]) = value`, for a plain key.
    pub(crate) fn reseat(&self, key: &Value, column: usize, value: Value) -> Result<()> {
        let mut table = self.table_mut();
        if value.is_reference() {
            table.note_links();
        }
        if let Some(stored) = table.entry(key)?.get_mut(column) {
            stored.assign(value);
        }
        Ok(())
    }

    /// The link among the values of a plain key.
    #[inline]
    pub(crate) fn link_at(&self, key: &Value, column: usize) -> Option<Reference> {
        if !self.has_links() {
            return None;
        }
        self.table_mut().get_mut(key)?.get_mut(column)?.live_link()
    }
}

impl Struct {
    /// `&(self.member)`
    pub(crate) fn reference_to(&self, index: usize) -> Reference {
        self.values_mut()[index].link()
    }

    pub(crate) fn link_at(&self, index: usize) -> Option<Reference> {
        self.values_mut()[index].live_link()
    }
}
