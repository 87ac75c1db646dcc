//! Strings and byte sequences whose characters or ranges are referenced.
//!
//! A string is a value, so such references need something to share. It lasts until the variable is
//! assigned as a whole: from then on they keep the old string to themselves.

use std::cell::{Cell, RefCell};
use std::ops::Range;
use std::rc::{Rc, Weak};

use super::Reference;
use crate::Result;
use crate::value::Value;
use crate::value::splice::{character_like, fitted};

/// The first character of a span, and the first one after it.
type Ends = Cell<(usize, usize)>;

pub(super) struct SharedText {
    content: Reference,
    spans: RefCell<Vec<Weak<Ends>>>,
}

/// Adjacent characters, which are followed when a range before them changes its length.
pub(super) struct Span {
    pub text: Rc<SharedText>,
    ends: Rc<Ends>,
}

impl SharedText {
    pub fn kept_in(content: Reference) -> Rc<Self> {
        Rc::new(Self { content, spans: RefCell::default() })
    }

    pub fn get(&self) -> Value {
        self.content.get()
    }

    pub fn take(&mut self) -> Option<Value> {
        self.content.take_if_last()
    }

    pub fn span(self: Rc<Self>, start: usize, end: usize) -> Span {
        let ends = Rc::new(Cell::new((start, end)));
        let mut spans = self.spans.borrow_mut();
        if spans.len() == spans.capacity() {
            spans.retain(|span| span.strong_count() > 0);
            let live = spans.len();
            spans.reserve(live);
        }
        spans.push(Rc::downgrade(&ends));
        drop(spans);
        Span { text: self, ends }
    }

    pub fn splice(&self, start: usize, end: usize, new: &Value) -> Result<()> {
        let old_size = self.size();
        self.content.splice(start, end, new)?;
        let new_end = (end + self.size()).saturating_sub(old_size);
        if new_end != end {
            let moved = |at: usize| if at >= end { at - end + new_end } else { at.min(new_end) };
            for span in self.spans.borrow().iter().filter_map(Weak::upgrade) {
                let (first, after) = span.get();
                span.set((moved(first), moved(after)));
            }
        }
        Ok(())
    }

    fn size(&self) -> usize {
        self.get().sequence_size().unwrap_or(0)
    }
}

impl Span {
    pub fn range(&self) -> Range<usize> {
        let (start, end) = self.ends.get();
        fitted(start, end, self.text.size())
    }

    pub fn get(&self) -> Result<Value> {
        self.text.get().copy_range(self.range())
    }

    pub fn set(&self, new: &Value) -> Result<()> {
        let (start, end) = self.ends.get();
        self.text.splice(start, end, new)
    }

    pub fn first_code(&self) -> Value {
        self.text.get().code_at(self.ends.get().0)
    }

    pub fn set_first_code(&self, code: &Value) -> Result<()> {
        let (index, character) = (self.ends.get().0, character_like(&self.text.get(), code)?);
        character.map_or(Ok(()), |character| self.text.splice(index, index + 1, &character))
    }
}
