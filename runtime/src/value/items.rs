//! The storage of an array.

use std::borrow::Cow;
use std::mem;

use super::reference::Links;
use super::{Value, release};
use crate::Result;
use crate::base::deque::Deque;
use crate::base::memory;

/// An array's items, packed while they are all ints or all floats.
///
/// `Values` may hold only numbers too: an array is widened when it must be, and never narrowed.
pub enum Items {
    Ints(Deque<i64>),
    Floats(Deque<f64>),
    Values(Deque<Value>),
    /// The only kind that may hold links, which [`Value::read`] and [`Value::stored`] copy.
    Linked(Deque<Value>, Links),
}

/// Evaluates one expression for whichever kind of deque `$items` has.
macro_rules! with_items {
    ($items:expr, $deque:ident => $body:expr) => {
        match $items {
            $crate::value::Items::Ints($deque) => $body,
            $crate::value::Items::Floats($deque) => $body,
            $crate::value::Items::Values($deque) | $crate::value::Items::Linked($deque, _) => $body,
        }
    };
}
pub(crate) use with_items;

impl Items {
    /// Packs `values` if they allow it, and there is memory for that.
    pub fn packed(values: Vec<Value>) -> Self {
        Self::numbers(&values).unwrap_or_else(|| Self::Values(values.into()))
    }

    #[inline]
    pub fn numbers(values: &[Value]) -> Option<Self> {
        fn pack<T>(values: &[Value], number: impl Fn(&Value) -> T) -> Option<Deque<T>> {
            memory::try_collect(values.len(), values.iter().map(number)).ok().map(Deque::from)
        }
        if values.iter().all(|value| matches!(value, Value::Int(_))) {
            pack(values, |value| value.as_int().unwrap_or(0)).map(Self::Ints)
        } else if values.iter().all(Value::is_float) {
            pack(values, |value| value.as_float().unwrap_or(0.0)).map(Self::Floats)
        } else {
            None
        }
    }

    #[inline]
    pub fn len(&self) -> usize {
        with_items!(self, items => items.len())
    }

    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn get(&self, index: usize) -> Option<Value> {
        match self {
            Self::Ints(items) => items.get(index).copied().map(Value::Int),
            Self::Floats(items) => items.get(index).copied().map(Value::Float),
            Self::Values(items) => items.get(index).cloned(),
            Self::Linked(items, _) => items.get(index).map(Value::read),
        }
    }

    /// Stores at `index`, which must exist.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn store(&mut self, index: usize, value: Value) -> Result<()> {
        match (&mut *self, &value) {
            (Self::Ints(items), Value::Int(number)) => items[index] = *number,
            (Self::Floats(items), Value::Float(number)) => items[index] = *number,
            (Self::Values(items), _) => {
                items[index].assign(value);
                return Ok(());
            }
            _ => return self.store_other(index, value),
        }
        // A number has nothing to free.
        mem::forget(value);
        Ok(())
    }

    fn store_other(&mut self, index: usize, value: Value) -> Result<()> {
        match &mut self.widen()?[index] {
            Value::Reference(link) => link.set(value)?,
            item => item.assign(value),
        }
        Ok(())
    }

    #[inline]
    pub fn push(&mut self, value: Value) -> Result<()> {
        match (&mut *self, value) {
            (Self::Ints(items), Value::Int(number)) => items.push_back(number),
            (Self::Values(items), value) => items.push_back(value),
            (_, value) => self.push_other(value),
        }
    }

    fn push_other(&mut self, value: Value) -> Result<()> {
        if self.len() == 0 && value.is_float() {
            *self = Self::Floats(Deque::new());
        }
        match (&mut *self, value) {
            (Self::Floats(items), Value::Float(number)) => items.push_back(number),
            (_, value) => self.widen()?.push_back(value),
        }
    }

    /// The items, if they are packed ints or there are none.
    #[inline]
    pub fn as_ints(&self) -> Option<&[i64]> {
        if let Self::Ints(items) = self { Some(items) } else { (self.len() == 0).then_some(&[]) }
    }

    /// The items, if they are packed floats or there are none.
    #[inline]
    pub fn as_floats(&self) -> Option<&[f64]> {
        if let Self::Floats(items) = self { Some(items) } else { (self.len() == 0).then_some(&[]) }
    }

    /// The items, if they are not packed or there are none.
    #[inline]
    pub fn as_values(&self) -> Option<&[Value]> {
        if let Self::Values(items) = self { Some(items) } else { (self.len() == 0).then_some(&[]) }
    }

    /// The items as values, unpacked into a copy if need be.
    pub fn values(&self) -> Result<Cow<'_, [Value]>> {
        fn unpack<T: Copy + Into<Value>>(numbers: &[T]) -> Result<Cow<'static, [Value]>> {
            memory::try_collect(numbers.len(), numbers.iter().map(|&number| number.into()))
                .map(Cow::Owned)
        }
        match self {
            Self::Ints(items) => unpack(items),
            Self::Floats(items) => unpack(items),
            Self::Values(items) => Ok(Cow::Borrowed(items)),
            Self::Linked(items, _) => {
                memory::try_collect(items.len(), items.iter().map(Value::read)).map(Cow::Owned)
            }
        }
    }

    /// Unpacks the items, so that any value can be stored.
    pub fn widen(&mut self) -> Result<&mut Deque<Value>> {
        match self {
            Self::Values(items) | Self::Linked(items, _) => Ok(items),
            _ => {
                *self = Self::Values(self.values()?.into_owned().into());
                self.widen()
            }
        }
    }

    /// Makes the items fit to hold links.
    pub fn linked(&mut self) -> &mut Deque<Value> {
        *self = match self {
            Self::Linked(items, _) => return items,
            Self::Values(items) => Self::Linked(mem::take(items), Links::default()),
            _ => Self::Linked(
                (0..self.len()).filter_map(|index| self.get(index)).collect(),
                Links::default(),
            ),
        };
        self.linked()
    }
}

impl Default for Items {
    #[inline]
    fn default() -> Self {
        Self::Ints(Deque::new())
    }
}

impl Drop for Items {
    fn drop(&mut self) {
        if let Self::Values(items) | Self::Linked(items, _) = self
            && !items.is_empty()
        {
            release(mem::take(items));
        }
    }
}
