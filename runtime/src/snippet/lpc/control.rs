//! What conditions, `foreach`, `switch` and `sort_array` ask of a value.

use std::collections::VecDeque;
use std::ops::{Range, RangeInclusive};

use super::read::Container;
use super::{IntoLpc, Lpc};
use crate::operations::narrow::Label;
use crate::operations::position::Bounds;
use crate::operations::{Bound, Semantics, int};
use crate::snippet::kinds::{Float, Integer, Textual};
use crate::snippet::ladder::{Held, Last, Rung0, Rung1, Rung2, Rung3, Rung4, Rung5};
use crate::snippet::sequence::Sequence;
use crate::{Result, Value};

impl<I: Integer> Rung0<Lpc, (&I,)> {
    #[inline(always)]
    pub fn is_true(&self) -> Result<bool> {
        Ok(self.operands.0.wide() != 0)
    }

    /// What `foreach` runs over.
    #[inline(always)]
    pub fn each(&self) -> Result<impl Iterator<Item = Held<i64>> + use<I>> {
        Ok(int::count(self.operands.0.narrow()?)?.map(Held))
    }
}

impl<'a, S: Sequence + ?Sized> Rung2<Lpc, (&'a S,)> {
    #[inline(always)]
    pub fn is_true(&self) -> Result<bool> {
        Ok(!self.operands.0.is_zero())
    }

    #[inline(always)]
    pub fn each(&self) -> Result<std::slice::Iter<'a, S::Item>> {
        Ok(self.operands.0.items().iter())
    }
}

impl<'a, S: Textual + ?Sized> Rung3<Lpc, (&'a S,)> {
    #[inline(always)]
    pub fn is_true(&self) -> Result<bool> {
        Ok(true)
    }

    #[inline]
    pub fn each(&self) -> Result<impl Iterator<Item = Held<i64>> + use<'a, S>> {
        Ok(self.operands.0.text().chars().map(|character| Held(character as i64)))
    }
}

impl<S: IntoLpc + ?Sized> Rung4<Lpc, (&S,)> {
    #[inline(always)]
    pub fn is_true(&self) -> Result<bool> {
        Ok(self.operands.0.to_lpc()?.is_true())
    }
}

impl<T> Rung5<Lpc, (&Option<T>,)> {
    #[inline(always)]
    pub fn is_true(&self) -> Result<bool> {
        Ok(self.operands.0.is_some())
    }
}

impl<'a, T> Rung5<Lpc, (&'a VecDeque<T>,)> {
    #[inline(always)]
    pub fn each(&self) -> Result<impl Iterator<Item = &'a T> + use<'a, T>> {
        Ok(self.operands.0.iter())
    }
}

impl<S: ?Sized> Last<Lpc, (&S,)> {
    #[inline]
    pub fn is_true(&self) -> Result<bool>
    where
        S: IntoLpc,
    {
        Ok(self.operands.0.to_lpc()?.is_true())
    }

    pub fn each(&self) -> Result<impl Iterator<Item = Held<Value>> + use<S>>
    where
        S: Container,
    {
        Ok(self.operands.0.to_lpc()?.each()?.map(Held))
    }
}

impl<I: Integer> Rung0<Lpc, (&I,)> {
    /// Whether `case low..high:` takes it.
    #[inline(always)]
    pub fn is_among(&self, numbers: RangeInclusive<i128>) -> Result<bool> {
        Ok(numbers.contains(&self.operands.0.wide()))
    }

    /// What this answer of its routine means to `sort_array`.
    #[inline(always)]
    pub fn says_wrong_order(&self, _is_from_rust: bool) -> Result<bool> {
        Ok(self.operands.0.wide() > 0)
    }
}

impl<F: Float> Rung1<Lpc, (&F,)> {
    /// To the driver, any answer but an int means the wrong order.
    #[inline(always)]
    pub fn says_wrong_order(&self, is_from_rust: bool) -> Result<bool> {
        Ok(!is_from_rust || self.operands.0.real() > 0.0)
    }
}

impl<S: Textual + ?Sized> Rung1<Lpc, (&S,)> {
    /// Whether `case "text":` takes it.
    #[inline(always)]
    pub fn is_text(&self, text: &str) -> Result<bool> {
        Ok(self.operands.0.text() == text)
    }
}

impl<X: ?Sized> Last<Lpc, (&X,)> {
    #[inline]
    pub fn is_among(&self, numbers: RangeInclusive<i128>) -> Result<bool>
    where
        X: IntoLpc,
    {
        let value = self.operands.0.to_lpc()?;
        Ok(matches!(value.label(), Label::Int(number) if numbers.contains(&number.into())))
    }

    pub fn is_text(&self, text: &str) -> Result<bool>
    where
        X: IntoLpc,
    {
        Ok(matches!(self.operands.0.to_lpc()?.label(), Label::String(found) if found == text))
    }

    #[inline(always)]
    pub fn says_wrong_order(&self, _is_from_rust: bool) -> Result<bool>
    where
        X: IntoLpc,
    {
        Ok(self.operands.0.to_lpc()?.says_wrong_order())
    }
}

/// The indices of a `foreach` that writes to the items of a range, in an array of `size`.
#[inline(always)]
pub fn indices_of_range(
    from: Bound,
    to: Bound,
    size: i64,
    semantics: Semantics,
) -> Result<Range<usize>> {
    Bounds(from, to).assigned(size as usize, semantics).map(|(start, end)| start..end)
}
