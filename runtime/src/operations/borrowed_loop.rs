//! `foreach` for a body that writes to no shared array, and so can borrow each item.

use std::cell::{OnceCell, Ref, RefCell};
use std::slice;

use super::each::Each;
use crate::value::Items;
use crate::{Array, Mapping, Result, Value};

/// What a loop runs over. No array may have an item assigned while this lasts.
pub enum BorrowedLoop<'a> {
    Items(Ref<'a, [Value]>),
    Copies(Box<Copies>),
}

/// What does not lie in an array of values. A mapping's keys count only while it has them.
pub struct Copies {
    source: RefCell<Each>,
    first: Batch,
    keys_of: Option<Mapping>,
}

/// Each batch is twice as long as the one before, so a loop that ends early has copied little.
struct Batch {
    values: Vec<Value>,
    next: OnceCell<Box<Batch>>,
}

pub struct Iter<'a> {
    values: slice::Iter<'a, Value>,
    copies: Option<(&'a Copies, &'a Batch)>,
}

impl Batch {
    const FIRST: usize = 8;

    fn take(source: &mut Each, size: usize) -> Self {
        Self { values: source.take(size).collect(), next: OnceCell::new() }
    }
}

#[doc(hidden)]
impl Value {
    /// `foreach (x : self)`
    #[inline]
    pub fn each_borrowed(&self) -> Result<BorrowedLoop<'_>> {
        match self.as_array().and_then(Array::values) {
            Some(items) => Ok(BorrowedLoop::Items(items)),
            None => self.copies().map(BorrowedLoop::Copies),
        }
    }

    #[inline(never)]
    fn copies(&self) -> Result<Box<Copies>> {
        let mut source = self.each()?;
        let first = Batch::take(&mut source, Batch::FIRST);
        Ok(Box::new(Copies { source: source.into(), first, keys_of: self.as_mapping().cloned() }))
    }
}

impl Array {
    /// `foreach (x : self)`
    #[doc(hidden)]
    #[inline]
    pub fn each_borrowed(&self) -> Result<BorrowedLoop<'_>> {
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
            BorrowedLoop::Items(items) => Iter { values: items.iter(), copies: None },
            BorrowedLoop::Copies(copies) => {
                Iter { values: copies.first.values.iter(), copies: Some((copies, &copies.first)) }
            }
        }
    }
}

impl<'a> Iterator for Iter<'a> {
    type Item = &'a Value;

    #[inline]
    fn next(&mut self) -> Option<&'a Value> {
        let Some((copies, batch)) = self.copies else { return self.values.next() };
        let (value, values, batch) = copies.next(self.values.clone(), batch)?;
        *self = Self { values, copies: Some((copies, batch)) };
        Some(value)
    }
}

impl Copies {
    /// The iterator's state goes in and out by value, so that it can stay in registers.
    #[inline(never)]
    fn next<'a>(
        &self,
        mut values: slice::Iter<'a, Value>,
        mut batch: &'a Batch,
    ) -> Option<(&'a Value, slice::Iter<'a, Value>, &'a Batch)> {
        while !batch.values.is_empty() {
            let counts = |key: &&Value| self.keys_of.as_ref().is_none_or(|it| it.contains_key(key));
            if let Some(value) = values.find(counts) {
                return Some((value, values, batch));
            }
            let more = || Batch::take(&mut self.source.borrow_mut(), 2 * batch.values.len());
            batch = batch.next.get_or_init(|| Box::new(more()));
            values = batch.values.iter();
        }
        None
    }
}
