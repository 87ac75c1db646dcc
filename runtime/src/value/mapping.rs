//! Shared mappings.

use std::cell::{Ref, RefCell, RefMut};
use std::ops::Range;
use std::rc::Rc;

use super::table::Table;
use super::{Array, Type, Value};
use crate::base::{limits, memory};
use crate::{Error, Result};

/// An LPC mapping: keys, each with the same number of values. Clones share the entries, and `==`
/// compares identity.
///
/// Keys come in insertion order, except that the last key takes the place of a removed one.
///
/// ```
/// use lpc_runtime::Mapping;
///
/// let stock = Mapping::from([("axe", 2)]);
/// stock.insert("rope", 5)?;
/// let lines: Vec<_> = stock.iter().map(|(ware, count)| format!("{count} {ware}s")).collect();
/// assert_eq!(lines, ["2 axes", "5 ropes"]);
/// # Ok::<(), lpc_runtime::Error>(())
/// ```
#[derive(Clone)]
pub struct Mapping(Rc<RefCell<Table>>);

impl Mapping {
    /// An empty mapping with one value for each key.
    pub fn new() -> Self {
        Self::from_table(Table::new(1))
    }

    /// An empty mapping with `width` values for each key.
    pub fn with_width(width: i64) -> Result<Self> {
        let Ok(width) = usize::try_from(width) else {
            return Err(Error::new(format!("Illegal mapping width: {width}")));
        };
        limits::check_mapping_size(width.saturating_add(1))?;
        Ok(Self::from_table(Table::new(width)))
    }

    /// A mapping of `cells`, in which each key is followed by `width` values.
    pub fn from_rows(width: usize, cells: impl IntoIterator<Item = Value>) -> Result<Self> {
        limits::check_mapping_size(width.saturating_add(1))?;
        let mut table = Table::new(width);
        let (mut cells, mut has_links) = (cells.into_iter(), false);
        while let Some(key) = cells.next() {
            for (slot, value) in table.entry(&key)?.iter_mut().zip(&mut cells) {
                has_links |= value.is_reference();
                slot.assign(value);
            }
        }
        if has_links {
            table.note_links();
        }
        Ok(Self::from_table(table))
    }

    /// The number of keys.
    #[inline]
    pub fn len(&self) -> usize {
        self.swept().len()
    }

    /// Whether there are no keys.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The number of values for each key.
    #[inline]
    pub fn width(&self) -> usize {
        self.table().width()
    }

    /// Whether `key` is present.
    #[inline]
    pub fn contains_key(&self, key: &Value) -> bool {
        self.table().get(key).is_some()
    }

    /// The first value of `key`.
    #[inline]
    pub fn get(&self, key: &Value) -> Option<Value> {
        self.table().get(key)?.first().map(Value::read)
    }

    /// All the values of `key`.
    pub fn row(&self, key: &Value) -> Option<Vec<Value>> {
        self.table().get(key).map(|values| values.iter().map(Value::read).collect())
    }

    /// Adds `key` if it is new, and sets its first value.
    pub fn insert(&self, key: impl Into<Value>, value: impl Into<Value>) -> Result<()> {
        self.insert_row(&key.into(), &[value.into()])
    }

    /// Adds `key` if it is new, and sets as many of its values as are given and fit.
    pub fn insert_row(&self, key: &Value, values: &[Value]) -> Result<()> {
        let key = key.plain();
        if self.has_links() || values.iter().any(Value::is_reference) {
            self.table_mut().entry(&key)?;
            let mut values = values.iter().map(Value::read).enumerate();
            return values.try_for_each(|(column, value)| self.set_column(&key, column, value));
        }
        for (slot, value) in self.table_mut().entry(&key)?.iter_mut().zip(values) {
            slot.assign(value.clone());
        }
        Ok(())
    }

    /// Removes `key`, and tells whether it was present.
    pub fn remove(&self, key: &Value) -> bool {
        let key = key.plain();
        self.table_mut().remove(&key)
    }

    /// The keys.
    pub fn keys(&self) -> Vec<Value> {
        self.swept().rows().map(|row| row[0].clone()).collect()
    }

    /// One value of each key, in the order of [`keys`](Self::keys). None if there is no such column.
    pub fn values(&self, column: usize) -> Vec<Value> {
        self.swept().rows().filter_map(|row| row[1..].get(column).map(Value::read)).collect()
    }

    /// A new mapping with the same entries.
    pub fn shallow_copy(&self) -> Result<Self> {
        self.swept().try_clone().map(Self::from_table)
    }

    /// Each key followed by its values, as [`from_rows`](Self::from_rows) takes them.
    pub fn to_rows(&self) -> Vec<Value> {
        self.swept().rows().flatten().map(Value::read).collect()
    }

    #[inline]
    pub(crate) fn value_at(&self, key: &Value, column: usize) -> Value {
        self.table().get(key).and_then(|values| values.get(column)).map_or(Value::ZERO, Value::read)
    }

    pub(crate) fn values_at(&self, key: &Value, columns: Range<usize>) -> Value {
        columns.map(|column| self.value_at(key, column)).collect::<Array>().into()
    }

    /// A column that is gone, since an empty mapping took another width, is passed over.
    pub(crate) fn set_column(&self, key: &Value, column: usize, value: Value) -> Result<()> {
        let key = key.plain();
        match self.link_at(&key, column) {
            Some(link) => link.set(value),
            None => self.reseat(&key, column, value),
        }
    }

    /// `self[key, from..to] = new`, for a plain key.
    pub(crate) fn set_columns(&self, key: &Value, at: &Range<usize>, new: &Value) -> Result<()> {
        let values = new.as_array().ok_or_else(|| Type::Array(&Type::Mixed).bad_assignment(new))?;
        if values.len() != at.len() {
            let widths = format!("{} vs. {}", values.len(), at.len());
            let message = format!("Assignment to mapping range of different width: {widths}.");
            return Err(Error::new(message));
        }
        self.table_mut().entry(key)?;
        let mut values = at.clone().zip(values.to_vec());
        values.try_for_each(|(column, value)| self.set_column(key, column, value))
    }

    /// A mapping that is being changed counts as having links.
    #[inline]
    pub(crate) fn has_links(&self) -> bool {
        self.0.try_borrow().map_or(true, |table| table.has_links())
    }

    /// One cell of each row, where the key is cell 0.
    pub(crate) fn copy_cells(&self, cell: usize) -> Result<Vec<Value>> {
        let table = self.swept();
        memory::try_collect(table.len(), table.rows().map(|row| row[cell].read()))
    }

    pub(crate) fn copy_keys(&self) -> Result<Vec<Value>> {
        self.copy_cells(0)
    }

    /// [`to_rows`](Self::to_rows), with an error if there is no memory for them.
    pub(crate) fn copy_rows(&self) -> Result<Vec<Value>> {
        let table = self.swept();
        memory::try_collect(
            table.len() * (table.width() + 1),
            table.rows().flatten().map(Value::read),
        )
    }

    pub(crate) fn from_table(table: Table) -> Self {
        Self(Rc::new(RefCell::new(table)))
    }

    /// For looking up keys. No script code may run during the borrow.
    #[inline]
    pub(crate) fn table(&self) -> Ref<'_, Table> {
        self.0.borrow()
    }

    /// For counting and listing keys, which must leave out the destructed ones.
    #[inline]
    pub(crate) fn swept(&self) -> Ref<'_, Table> {
        // Whoever is reading the table already has swept it.
        if self.table().needs_sweep()
            && let Ok(mut table) = self.0.try_borrow_mut()
        {
            table.sweep();
        }
        self.table()
    }

    /// No other mapping may be read during the borrow, nor any reference.
    #[inline]
    pub(crate) fn table_mut(&self) -> RefMut<'_, Table> {
        self.0.borrow_mut()
    }

    pub(crate) fn address(&self) -> usize {
        Rc::as_ptr(&self.0).addr()
    }
}

impl Default for Mapping {
    fn default() -> Self {
        Self::new()
    }
}

impl PartialEq for Mapping {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

impl Eq for Mapping {}
