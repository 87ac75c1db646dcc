//! `foreach` for a body that writes to no shared array, and so can borrow each item.

use std::cell::Ref;
use std::slice;

use crate::base::limits;
use crate::value::Items;
use crate::{Array, Mapping, Result, Value};

/// What a loop runs over. No array may have an item assigned while this lasts.
pub enum BorrowedLoop<'a> {
    Items(Ref<'a, [Value]>),
    Copies(Box<Copies>),
}

/// What does not lie in an array of values. A mapping's keys count only while it has them.
pub struct Copies {
    values: Vec<Value>,
    keys_of: Option<Mapping>,
}

pub struct Iter<'a> {
    values: slice::Iter<'a, Value>,
    keys_of: Option<&'a Mapping>,
}

#[doc(hidden)]
impl Value {
    /// `foreach (x : self)`
    #[inline]
    pub fn lent(&self) -> Result<BorrowedLoop<'_>> {
        match self.as_array().and_then(Array::values) {
            Some(items) => Ok(BorrowedLoop::Items(items)),
            None => self.copies().map(BorrowedLoop::Copies),
        }
    }

    #[inline(never)]
    fn copies(&self) -> Result<Box<Copies>> {
        let mut values = Vec::new();
        for value in self.each()? {
            limits::reserve(&mut values, 0, 1)?;
            values.push(value);
        }
        Ok(Box::new(Copies { values, keys_of: self.as_mapping().cloned() }))
    }
}

impl Array {
    /// `foreach (x : self)`
    #[doc(hidden)]
    #[inline]
    pub fn lent(&self) -> Result<BorrowedLoop<'_>> {
        match self.values() {
            Some(items) => Ok(BorrowedLoop::Items(items)),
            None => Value::from(self).copies().map(BorrowedLoop::Copies),
        }
    }

    /// The items, unless they are packed.
    #[inline]
    fn values(&self) -> Option<Ref<'_, [Value]>> {
        Ref::filter_map(self.items(), Items::as_values).ok()
    }
}

impl<'a> IntoIterator for &'a BorrowedLoop<'_> {
    type Item = &'a Value;
    type IntoIter = Iter<'a>;

    #[inline]
    fn into_iter(self) -> Iter<'a> {
        match self {
            BorrowedLoop::Items(items) => Iter { values: items.iter(), keys_of: None },
            BorrowedLoop::Copies(it) => {
                Iter { values: it.values.iter(), keys_of: it.keys_of.as_ref() }
            }
        }
    }
}

impl<'a> Iterator for Iter<'a> {
    type Item = &'a Value;

    #[inline]
    fn next(&mut self) -> Option<&'a Value> {
        let keys_of = self.keys_of;
        self.values.find(|key| keys_of.is_none_or(|mapping| still_has(mapping, key)))
    }
}

#[inline(never)]
fn still_has(mapping: &Mapping, key: &Value) -> bool {
    mapping.contains_key(key)
}
