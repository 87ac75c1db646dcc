//! Shared arrays.

use std::cell::{Cell, Ref, RefCell, RefMut};
use std::mem;
use std::ops::Range;
use std::rc::Rc;

use super::{Element, Items, Type, Value, with_items};
use crate::Result;
use crate::base::memory;

/// An LPC array. Clones share the items, and `==` between two arrays compares their identity.
///
/// It compares by content with Rust's arrays and vectors.
///
/// ```
/// use lpc_runtime::Array;
///
/// let squares: Array = (1..4).map(|n: i64| n * n).collect();
/// assert_eq!(squares, [1, 4, 9]);
/// assert_eq!(squares, squares.clone());
/// assert_ne!(squares, squares.shallow_copy()?);
/// # Ok::<(), lpc_runtime::Error>(())
/// ```
#[derive(Clone, Default)]
pub struct Array(Rc<Shared>);

#[derive(Default)]
struct Shared {
    items: RefCell<Items>,
    /// How many of the first items are known to be of a type. That spares `f(a)` a look at all the
    /// items on each call of a `void f(string *a)`.
    checked: Cell<Option<(&'static Type, usize)>>,
}

impl Array {
    /// The empty array.
    pub fn new() -> Self {
        Self::default()
    }

    /// The number of items. It never changes while the array is shared.
    #[inline]
    pub fn len(&self) -> usize {
        self.items().len()
    }

    /// Whether there are no items.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The item at `index`.
    #[inline]
    pub fn get(&self, index: usize) -> Option<Value> {
        self.items().get(index)
    }

    /// The items, each read when its turn comes.
    pub fn iter(&self) -> impl DoubleEndedIterator<Item = Value> + ExactSizeIterator + use<> {
        let array = self.clone();
        (0..self.len()).map(move |index| array.get(index).unwrap_or_default())
    }

    /// A copy of the items.
    pub fn to_vec(&self) -> Vec<Value> {
        self.iter().collect()
    }

    /// The items, moved out if the array is not shared.
    pub fn into_vec(mut self) -> Vec<Value> {
        match self.unshared() {
            Some(Items::Values(items)) => mem::take(items).into(),
            _ => self.to_vec(),
        }
    }

    /// A new array with the same items.
    pub fn shallow_copy(&self) -> Result<Self> {
        self.copy_range(0..self.len())
    }

    pub(crate) fn copy_range(&self, range: Range<usize>) -> Result<Self> {
        match &*self.items() {
            Items::Linked(items, _) => {
                memory::try_collect(range.len(), items[range].iter().map(Value::read))
                    .map(Self::packed)
            }
            items => with_items!(items, items => memory::try_copy(&items[range]).map(Self::from)),
        }
    }

    /// Stores at `index`, which must exist. A link may lead back into this array.
    #[cold]
    pub(crate) fn store(&self, index: usize, value: Value) -> Result<()> {
        match self.link_at(index) {
            Some(link) => link.set(value),
            None => self.reseat(index, value),
        }
    }

    pub(crate) fn packed(values: Vec<Value>) -> Self {
        Self::from_items(Items::packed(values))
    }

    #[inline]
    pub(crate) fn from_items(items: Items) -> Self {
        Self(Rc::new(Shared { items: RefCell::new(items), checked: Cell::new(None) }))
    }

    #[inline]
    pub(super) fn cell(&self) -> &RefCell<Items> {
        &self.0.items
    }

    pub(super) fn holders(&self) -> usize {
        Rc::strong_count(&self.0)
    }

    /// No script code may run during the borrow.
    #[inline]
    pub(crate) fn items(&self) -> Ref<'_, Items> {
        self.0.items.borrow()
    }

    /// No other array may be read during the borrow, and the length must stay.
    #[inline]
    pub(crate) fn items_mut(&self) -> RefMut<'_, Items> {
        self.0.checked.set(None);
        self.0.items.borrow_mut()
    }

    /// As [`items_mut`](Self::items_mut), for storing `value` and nothing else.
    #[inline(always)]
    pub(crate) fn items_to_store(&self, value: &Value) -> RefMut<'_, Items> {
        if self.0.checked.get().is_some() {
            self.note_store(value);
        }
        self.0.items.borrow_mut()
    }

    /// As [`items_mut`](Self::items_mut), for a store that happens only if the items are packed.
    #[inline(always)]
    pub(crate) fn items_to_store_packed(&self) -> RefMut<'_, Items> {
        self.0.items.borrow_mut()
    }

    #[cold]
    fn note_store(&self, value: &Value) {
        self.0.checked.set(self.0.checked.get().filter(|(checked, _)| checked.admits(value)));
    }

    /// Whether all the items are of this type.
    pub(super) fn has_only(&self, item: &'static Type) -> bool {
        match &*self.items() {
            Items::Ints(items) => item.admits(&Value::Int(1)) || items.iter().all(|&n| n == 0),
            Items::Floats(items) => items.is_empty() || item.admits(&Value::Float(1.0)),
            Items::Values(items) if !item.looks_into_arrays() => {
                let known = self.0.checked.get().filter(|(checked, _)| *checked == item);
                let has_only = items[known.map_or(0, |it| it.1)..].iter().all(|it| item.admits(it));
                if has_only {
                    self.0.checked.set(Some((item, items.len())));
                }
                has_only
            }
            Items::Values(items) | Items::Linked(items, _) => {
                items.iter().all(|it| item.admits(it))
            }
        }
    }

    /// The items, if nobody else could notice a change in their number.
    #[inline]
    pub(crate) fn unshared(&mut self) -> Option<&mut Items> {
        self.0.checked.set(None);
        self.unshared_to_append()
    }

    /// As [`unshared`](Self::unshared), for adding items at the end and nothing else.
    #[inline]
    pub(crate) fn unshared_to_append(&mut self) -> Option<&mut Items> {
        Rc::get_mut(&mut self.0).map(|shared| shared.items.get_mut())
    }

    /// The identity, which all empty arrays share.
    #[inline]
    pub(crate) fn address(&self) -> usize {
        let is_empty = self.0.items.try_borrow().is_ok_and(|items| items.len() == 0);
        if is_empty { 0 } else { Rc::as_ptr(&self.0).addr() }
    }
}

impl PartialEq for Array {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.address() == other.address()
    }
}

impl Eq for Array {}

impl<T> PartialEq<[T]> for Array
where
    Value: PartialEq<T>,
{
    fn eq(&self, other: &[T]) -> bool {
        self.len() == other.len() && self.iter().zip(other).all(|(left, right)| left == *right)
    }
}

impl<T, const N: usize> PartialEq<[T; N]> for Array
where
    Value: PartialEq<T>,
{
    fn eq(&self, other: &[T; N]) -> bool {
        *self == other[..]
    }
}

impl<T> PartialEq<Vec<T>> for Array
where
    Value: PartialEq<T>,
{
    fn eq(&self, other: &Vec<T>) -> bool {
        *self == other[..]
    }
}

impl<T: Element> From<Vec<T>> for Array {
    #[inline]
    fn from(items: Vec<T>) -> Self {
        T::into_array(items.into())
    }
}

impl<T: Element> From<crate::base::deque::Deque<T>> for Array {
    #[inline]
    fn from(items: crate::base::deque::Deque<T>) -> Self {
        T::into_array(items)
    }
}

impl<T: Element> From<&[T]> for Array {
    fn from(items: &[T]) -> Self {
        items.to_vec().into()
    }
}

impl<T: Element, const N: usize> From<[T; N]> for Array {
    #[inline]
    fn from(items: [T; N]) -> Self {
        T::literal(items)
    }
}

impl<T: Into<Value>> FromIterator<T> for Array {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        Self::packed(items.into_iter().map(T::into).collect())
    }
}
