//! Reading items, ranges and columns.

use super::indexed::Indexed;
use super::position::{Bounds, Role};
use super::{Bound, Operand, Origin, Position, Semantics};
use crate::{Array, Error, Mapping, Result, Str, Value};

#[doc(hidden)]
impl Array {
    /// `sizeof(self)`
    #[inline]
    pub fn size(&self) -> i64 {
        self.len() as i64
    }

    /// `self[index]`
    #[inline]
    pub fn item(&self, index: impl Position) -> Result<Value> {
        self.at(index.bound(Role::Index)?)
    }

    /// `self[from..to]`
    #[inline]
    pub fn range(&self, from: impl Position, to: impl Position) -> Result<Self> {
        self.copy_range(Bounds::new(from, to)?.clamped(self.len()))
    }

    /// Only ints are read inline: they need no clone, and the caller learns the type for free.
    #[inline(always)]
    fn at(&self, bound: Bound) -> Result<Value> {
        match self.plain_int_at(bound) {
            Some(number) => Ok(Value::Int(number)),
            None => self.any_at(bound),
        }
    }

    #[inline(never)]
    fn any_at(&self, bound: Bound) -> Result<Value> {
        if self.has_links() {
            self.note_slow_access();
        }
        let items = self.items();
        items.get(bound.index(items.len())).ok_or_else(|| bound.outside_array(items.len()))
    }
}

#[doc(hidden)]
impl Str {
    /// `self[index]`
    #[inline]
    pub fn read_item(&self, index: impl Position, semantics: Semantics) -> Result<i64> {
        let bound = index.bound(Role::Index)?;
        match self.char_at(bound.index(self.char_count())) {
            Some(character) => Ok(u32::from(character).into()),
            None => bound.read_outside_text(self.char_count(), semantics),
        }
    }

    /// `self[from..to]`
    #[inline]
    pub fn range(&self, from: impl Position, to: impl Position) -> Result<Self> {
        self.substring(Bounds::new(from, to)?.clamped(self.char_count()))
    }
}

#[doc(hidden)]
impl Mapping {
    /// `sizeof(self)`
    #[inline]
    pub fn size(&self) -> i64 {
        self.len() as i64
    }

    /// `self[key]`
    #[inline]
    pub fn item(&self, key: impl Operand) -> Result<Value> {
        key.with_value(|key| self.first_value(key))
    }

    /// `self[key, column]`
    pub fn column(&self, key: impl Operand, column: impl Position) -> Result<Value> {
        let column = column.bound(Role::Column)?.in_row(self.width())?;
        Ok(key.with_value(|key| self.value_at(key, column)))
    }

    #[inline(never)]
    fn first_value(&self, key: &Value) -> Result<Value> {
        self.table().first_value(key).map(Value::read).ok_or_else(no_values)
    }

    #[inline]
    pub(crate) fn check_has_values(&self) -> Result<()> {
        if self.width() > 0 { Ok(()) } else { Err(no_values()) }
    }
}

#[cold]
fn no_values() -> Error {
    Error::new("Indexing a mapping of width 0.")
}

#[doc(hidden)]
impl Value {
    /// `self[index]`
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn read_item(&self, index: impl Position, semantics: Semantics) -> Result<Self> {
        if let (Self::Array(array), Some(bound)) = (self, index.plain_bound()) {
            return array.at(bound);
        }
        index.operand().with_value(|key| match self {
            Self::Mapping(mapping) if index.origin() == Origin::Front => mapping.first_value(key),
            _ => self.read_any_item(index.origin(), key, semantics),
        })
    }

    #[inline(never)]
    fn read_any_item(&self, origin: Origin, key: &Self, semantics: Semantics) -> Result<Self> {
        let index = super::Counted(origin, key);
        match self {
            Self::Mapping(mapping) if origin == Origin::Front => mapping.first_value(key),
            Self::Array(array) => array.item(index),
            Self::String(text) => text.read_item(index, semantics).map(Self::Int),
            Self::Bytes(bytes) => {
                let bound = index.bound(Role::Index)?;
                match bytes.get(bound.index(bytes.len())) {
                    Some(&byte) => Ok(Self::Int(byte.into())),
                    None => bound.read_outside_text(bytes.len(), semantics).map(Self::Int),
                }
            }
            Self::Reference(reference) => reference.get().read_any_item(origin, key, semantics),
            _ => Err(self.not_indexable("index_value")),
        }
    }

    /// `self[from..to]`
    #[inline]
    pub fn range(&self, from: impl Position, to: impl Position) -> Result<Self> {
        match self {
            Self::Array(array) => array.range(from, to).map(Self::Array),
            _ => self.read_range(Bounds::new(from, to)?),
        }
    }

    fn read_range(&self, bounds: Bounds) -> Result<Self> {
        match self {
            Self::String(text) => text.substring(bounds.clamped(text.char_count())).map(Self::from),
            _ => {
                let sequence = self.plain();
                sequence.copy_range(bounds.clamped(sequence.sequence_size()?))
            }
        }
    }

    /// `self[key, column]`
    pub fn column(&self, key: impl Operand, column: impl Position) -> Result<Self> {
        self.plain().indexed_mapping()?.column(key, column)
    }

    /// `self[key, from..to]`
    pub fn read_columns(
        &self,
        key: impl Operand,
        from: impl Position,
        to: impl Position,
        semantics: Semantics,
    ) -> Result<Self> {
        let this = self.plain();
        let mapping = this.indexed_mapping()?;
        let columns = Bounds::new(from, to)?.read_columns(mapping.width(), semantics)?;
        Ok(key.with_value(|key| mapping.values_at(key, columns)))
    }

    pub(crate) fn indexed_mapping(&self) -> Result<&Mapping> {
        self.as_mapping().ok_or_else(|| {
            let got = self.type_name();
            Error::new(format!("(value) Indexing on illegal type: {got}, expected mapping."))
        })
    }

    #[cold]
    pub(crate) fn not_indexable(&self, operation: &str) -> Error {
        Error::new(format!("({operation})Indexing on illegal type '{}'.", self.type_name()))
    }
}
