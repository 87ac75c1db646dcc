//! References: `&x`, `&(a[i])`, `&(s[1..3])`.
//!
//! `&(a[i])` moves the item into a counted cell, and leaves a link to the cell in its place. Reads
//! and writes go through links. As in the driver, a copy of an array or a struct holds plain values
//! again, and so do `a + b` and `a - b`; the other operators, and copies of mappings, keep links.

mod containers;
mod part;
mod returned;
mod text;

use std::cell::RefCell;
use std::mem;
use std::ops::Range;
use std::rc::Rc;

pub use containers::Links;
pub use part::Accessor;
pub(crate) use part::Run;
use part::{Part, PartKind};
pub use returned::{Caller, ReferenceRequest};
use text::SharedText;

use super::splice::{character_like, splice};
use super::{Array, Mapping, Value, release};
use crate::Result;

/// A counted handle on a place. A variable whose address is taken is kept as one.
#[derive(Clone)]
pub struct Reference(Rc<RefCell<Target>>);

#[derive(Clone)]
enum Target {
    /// After `x = &y`, the value in the cell of `x` is a link to that of `y`.
    Cell(Value),
    /// A cell whose string has had a character or a range referenced.
    Text(Rc<SharedText>),
    Part(Rc<Part>),
}

/// What a reference leads to, for those who save it.
pub enum Referent {
    /// A place of its own, or one that a saved value cannot name.
    Cell,
    Items(Array, Range<usize>),
    /// With the [`address`](Reference::address) of the string's cell.
    Characters(usize, Range<usize>),
    /// A key that the mapping did not have when the reference was taken, and a column.
    Entry(Mapping, Value, usize),
    Columns(Mapping, Value, Range<usize>),
}

impl Reference {
    /// A variable that starts as `value`. If that is a reference, the variable is its place.
    pub fn new(value: impl Into<Value>) -> Self {
        match value.into() {
            Value::Reference(reference) => reference,
            value => Self::to(Target::Cell(value)),
        }
    }

    /// The caller's place if it passed one, or else a fresh variable.
    pub fn from_argument(argument: &Value) -> Self {
        Self::new(argument)
    }

    /// `&x = value`, for a local variable.
    pub fn rebind(&mut self, value: impl Into<Value>) {
        *self = Self::new(value);
    }

    /// A variable for [`reseat`](Self::reseat), which keeps a cell of its own even for a reference.
    pub fn reseatable(value: impl Into<Value>) -> Self {
        Self::to(Target::Cell(value.into()))
    }

    /// `&x`, for such a variable: the place that it is linked to, which it can leave.
    pub fn seat(&self) -> Self {
        self.next().unwrap_or_else(|| {
            let seat = Self::to(self.0.replace(Target::Cell(Value::ZERO)));
            self.0.replace(Target::Cell(seat.clone().into()));
            seat
        })
    }

    /// `&x = value`, for such a variable.
    pub fn reseat(&self, value: impl Into<Value>) {
        let value = value.into();
        let is_own = |place: &Self| place.resolved().is(self);
        if !value.as_reference().is_some_and(is_own) {
            let link = value.as_reference().map(|place| place.resolved().into());
            self.0.replace(Target::Cell(link.unwrap_or(value)));
        }
    }

    /// A reference to a variable that is kept elsewhere.
    pub fn to_variable(variable: impl Accessor + 'static) -> Self {
        Self::to_part(PartKind::Variable(Box::new(variable)))
    }

    fn to(target: Target) -> Self {
        Self(Rc::new(RefCell::new(target)))
    }

    fn to_part(kind: PartKind) -> Self {
        Self::to(Target::Part(Rc::new(Part::new(kind))))
    }

    /// The value in the place, which is never a reference.
    #[inline]
    pub fn get(&self) -> Value {
        match &*self.0.borrow() {
            Target::Cell(value) if !value.is_reference() => return value.clone(),
            _ => {}
        }
        self.get_indirect()
    }

    fn get_indirect(&self) -> Value {
        match &self.target() {
            Target::Cell(value) => value.clone(),
            Target::Text(text) => text.get(),
            Target::Part(part) => part.get(),
        }
    }

    /// Assigns to the place. Assigning a reference links the place to that one's.
    #[inline]
    pub fn set(&self, value: impl Into<Value>) -> Result<()> {
        self.set_value(value.into())
    }

    fn set_value(&self, value: Value) -> Result<()> {
        let place = self.resolved();
        if matches!(&value, Value::Reference(other) if other.resolved().is(&place)) {
            return Ok(());
        }
        if let Some(part) = place.part() {
            return part.set(value);
        }
        place.0.replace(Target::Cell(value));
        Ok(())
    }

    /// Lets `change` combine the value with `operand`: in place, unless that might read this cell.
    pub(crate) fn modify(
        &self,
        operand: &Value,
        change: &mut dyn FnMut(&mut Value) -> Result<()>,
    ) -> Result<()> {
        let place = self.resolved();
        if !operand.has_links()
            && let Some(value) = place.0.borrow_mut().own_value()
            && !value.has_links()
        {
            return change(value);
        }
        let mut value = place.get().for_update();
        change(&mut value)?;
        place.set(value)
    }

    /// `self[start..end] = new`, where `end` is the first item that stays.
    pub(crate) fn splice(&self, start: usize, end: usize, new: &Value) -> Result<()> {
        if let Some((text, offset)) = self.existing_text() {
            return text.splice(offset + start, offset + end, new);
        }
        if self.is_range() {
            return self.range(start, end).set(new);
        }
        self.modify(new, &mut |sequence| splice(sequence, start, end, new))
    }

    /// `self[index] = code`, for a string or a byte sequence.
    pub(crate) fn set_character(&self, index: usize, code: &Value) -> Result<()> {
        let character = character_like(&self.get(), code)?;
        character.map_or(Ok(()), |character| self.splice(index, index + 1, &character))
    }

    /// `&(self[index])`, for a string or a byte sequence.
    pub(crate) fn character(&self, index: usize) -> Self {
        let (text, offset) = self.text();
        Self::to_part(PartKind::Character(text.span(offset + index, offset + index + 1)))
    }

    /// `&(self[start..end])`, where `end` is the first item after the range.
    pub(crate) fn range(&self, start: usize, end: usize) -> Self {
        if let Some(narrower) = self.part().and_then(|part| part.narrowed(start, end)) {
            return Self::to_part(narrower);
        }
        if let Value::Array(array) = self.get() {
            return Self::to_part(PartKind::items(array, start, end, self.resolved()));
        }
        let (text, offset) = self.text();
        Self::to_part(PartKind::Characters(text.span(offset + start, offset + end)))
    }

    /// The places inside, if this holds an array or is a range of one, or of columns.
    pub(crate) fn run(&self) -> Option<Run> {
        self.part().and_then(|part| part.run()).or_else(|| self.get().as_array().map(Run::of))
    }

    /// A reference to each item, as `apply(f, &array)` passes them. `None` for what has no items.
    pub fn items(&self) -> Option<impl ExactSizeIterator<Item = Self> + use<>> {
        self.run().map(|run| (0..run.len()).map(move |index| run.reference(index)))
    }

    /// Whether reading it makes a copy, whose items are not the ones to write to.
    pub(crate) fn is_range(&self) -> bool {
        self.part().is_some_and(|part| part.is_range())
    }

    pub(crate) fn is_character(&self) -> bool {
        self.part().is_some_and(|part| matches!(part.kind, PartKind::Character(_)))
    }

    /// For `referencep(&x)`: whether anyone holds the place besides `x` and that argument.
    pub(crate) fn was_passed(&self) -> bool {
        Rc::strong_count(&self.0) > 2 || Rc::strong_count(&self.resolved().0) > 2 && self.is_link()
    }

    /// The same number for all references to one place.
    pub fn address(&self) -> usize {
        let place = self.resolved();
        match &*place.0.borrow() {
            Target::Text(text) => Rc::as_ptr(text).addr(),
            _ => Rc::as_ptr(&place.0).addr(),
        }
    }

    /// What kind of place this is.
    pub fn referent(&self) -> Referent {
        self.part().map_or(Referent::Cell, |part| part.referent())
    }

    /// The value, if nobody else could tell that its cell is gone.
    fn take_if_last(&mut self) -> Option<Value> {
        let value = Rc::get_mut(&mut self.0)?.get_mut().own_value()?;
        Some(mem::take(value))
    }

    /// Whether it is as good as a plain value, since nothing else leads to its place.
    fn is_alone(&self) -> bool {
        Rc::strong_count(&self.0) == 1
            && self.0.try_borrow_mut().is_ok_and(|mut target| target.own_value().is_some())
    }

    fn is(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }

    fn is_link(&self) -> bool {
        self.next().is_some()
    }

    fn next(&self) -> Option<Self> {
        match &*self.0.borrow() {
            Target::Cell(value) => value.as_reference().cloned(),
            _ => None,
        }
    }

    /// The end of the chain of links, to which this is then linked directly.
    fn resolved(&self) -> Self {
        let Some(mut end) = self.next() else { return self.clone() };
        while let Some(next) = end.next() {
            end = next;
        }
        self.0.replace(Target::Cell(end.clone().into()));
        end
    }

    fn target(&self) -> Target {
        self.resolved().0.borrow().clone()
    }

    fn part(&self) -> Option<Rc<Part>> {
        match &*self.resolved().0.borrow() {
            Target::Part(part) => Some(part.clone()),
            _ => None,
        }
    }

    /// The shared string that this is or is a range of, and where in it this starts.
    fn existing_text(&self) -> Option<(Rc<SharedText>, usize)> {
        match &*self.resolved().0.borrow() {
            Target::Cell(_) => None,
            Target::Text(text) => Some((text.clone(), 0)),
            Target::Part(part) => part.text(),
        }
    }

    /// The same, for a string that may not be shared yet.
    fn text(&self) -> (Rc<SharedText>, usize) {
        self.existing_text().unwrap_or_else(|| {
            let place = self.resolved();
            let Some(value) = place.0.borrow_mut().own_value().map(mem::take) else {
                return (SharedText::kept_in(place.clone()), 0);
            };
            let text = SharedText::kept_in(Self::new(value));
            place.0.replace(Target::Text(text.clone()));
            (text, 0)
        })
    }
}

impl Default for Reference {
    fn default() -> Self {
        Self::new(Value::ZERO)
    }
}

impl Target {
    /// The value, if this is a cell that shares it with no other.
    fn own_value(&mut self) -> Option<&mut Value> {
        if let Self::Text(text) = self
            && let Some(value) = Rc::get_mut(text).and_then(SharedText::take)
        {
            *self = Self::Cell(value);
        }
        match self {
            Self::Cell(value) if !value.is_reference() => Some(value),
            _ => None,
        }
    }
}

impl Drop for Target {
    fn drop(&mut self) {
        if let Self::Cell(link @ Value::Reference(_)) = self {
            release(mem::take(link));
        }
    }
}
