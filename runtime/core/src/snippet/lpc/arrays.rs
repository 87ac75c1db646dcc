//! Sizes, items and ranges, to read and to assign to.

use core::ops::Range;

use super::Lpc;
use crate::Result;
use crate::fault::Fault;
use crate::lpc::{Bound, Bounds, Origin, Semantics};
use crate::snippet::kinds::Integer;
use crate::snippet::ladder::Type;
use crate::snippet::operator::Equality;
use crate::snippet::sequence::{Sequence, SequenceMut, Shift};
use crate::snippet::{Last, Rung0};

#[inline(always)]
pub fn bound(origin: Origin, count: &impl Integer) -> Result<Bound> {
    Ok(Bound { origin, count: count.position() })
}

#[inline(always)]
fn index(origin: Origin, count: &impl Integer, size: usize) -> Result<usize> {
    bound(origin, count)?.in_array(size)
}

impl<'a, S: ?Sized> Last<Lpc, (&'a S,)> {
    #[inline(always)]
    pub fn sizeof(&self) -> Result<i64>
    where
        S: Sequence,
    {
        Ok(self.operands.0.items().len() as i64)
    }

    #[inline(always)]
    pub fn each<T>(&self) -> Result<core::slice::Iter<'a, T>>
    where
        S: Sequence<Item = T>,
    {
        Ok(self.operands.0.items().iter())
    }

    /// What a `foreach` runs over if it writes to the items.
    #[inline(always)]
    pub fn indices_of_items(&self) -> Result<Range<usize>>
    where
        S: Sequence,
    {
        Ok(0..self.operands.0.items().len())
    }

    /// `array[from..to]`
    #[inline(always)]
    pub fn stretch<T>(&self, from: Bound, to: Bound) -> Result<&'a [T]>
    where
        S: Sequence<Item = T>,
    {
        Ok(Bounds(from, to).read(self.operands.0.items()))
    }
}

/// `member`, `rmember` and `in`, each with its position if it has one.
#[derive(Clone, Copy)]
pub enum Search {
    First(Option<i64>),
    Last(Option<i64>),
    In,
}

impl Search {
    #[inline(always)]
    fn among<T>(self, items: &[T], is_wanted: impl FnMut(&T) -> bool) -> Result<i64> {
        let within =
            |position: i64| usize::try_from(position).map_or(items.len(), |it| it.min(items.len()));
        let found = match self {
            Self::First(Some(count @ ..0)) | Self::Last(Some(count @ ..0)) => {
                return Err(Bound { origin: Origin::Front, count }.outside_array(items.len()));
            }
            Self::In => items.iter().position(is_wanted),
            Self::First(start) => {
                let start = start.map_or(0, within);
                items[start..].iter().position(is_wanted).map(|distance| start + distance)
            }
            Self::Last(end) => items[..end.map_or(items.len(), within)].iter().rposition(is_wanted),
        };
        Ok(found.map_or(-1, |offset| offset as i64))
    }
}

impl<S: Sequence<Item: Integer> + ?Sized, X: Integer> Rung0<Lpc, (&S, &X)> {
    #[inline(always)]
    pub fn search(&self, search: Search) -> Result<i64> {
        search.among(self.operands.0.items(), |item| item.wide() == self.operands.1.wide())
    }
}

impl<'a, S: ?Sized, X> Last<Lpc, (&'a S, &X)> {
    #[inline(always)]
    pub fn element<T>(&self, origin: Origin, _: Semantics) -> Result<&'a T>
    where
        S: Sequence<Item = T>,
        X: Integer,
    {
        let items = self.operands.0.items();
        Ok(&items[index(origin, self.operands.1, items.len())?])
    }

    #[inline]
    pub fn search(&self, search: Search) -> Result<i64>
    where
        S: Sequence<Item: Equality<X>>,
    {
        search.among(self.operands.0.items(), |item| item.equals(self.operands.1))
    }
}

/// What is assigned to.
pub trait Target: Sized {
    type Value;

    fn current(&self) -> Result<&Self::Value>;

    fn put(self, value: Self::Value) -> Result<()>;

    #[inline(always)]
    fn wanted(&self) -> Type<Self::Value> {
        Type::WITNESS
    }
}

impl<P> Target for &mut P {
    type Value = P;

    #[inline(always)]
    fn current(&self) -> Result<&P> {
        Ok(self)
    }

    #[inline(always)]
    fn put(self, value: P) -> Result<()> {
        *self = value;
        Ok(())
    }
}

impl<'a, S: ?Sized, X: ?Sized> Last<Lpc, (Type<&'a mut S>, &X)> {
    /// The target `array[index]`.
    #[inline(always)]
    pub fn element_of<T>(&self, array: &'a mut S, origin: Origin, _: Semantics) -> Result<&'a mut T>
    where
        S: SequenceMut<Item = T>,
        X: Integer + Sized,
    {
        let items = array.items_mut();
        Ok(&mut items[index(origin, self.operands.1, items.len())?])
    }

    /// `array[from..to] = value`
    #[inline]
    pub fn assign_range<T: Clone>(
        &self,
        array: &mut S,
        from: Bound,
        to: Bound,
        semantics: Semantics,
    ) -> Result<()>
    where
        S: SequenceMut<Item = T>,
        X: Sequence<Item = T>,
    {
        let (items, new) = (array.items_mut(), self.operands.1.items());
        let old = Bounds(from, to).overwritten(items.len(), new.len(), semantics)?;
        items[old].clone_from_slice(new);
        Ok(())
    }
}

impl<'a, S: ?Sized> Last<Lpc, (Type<&'a mut S>,)> {
    /// The type that the items of an array literal take on their way into a target.
    #[inline(always)]
    pub fn item_type<T>(&self) -> Type<T>
    where
        S: Sequence<Item = T>,
    {
        Type::WITNESS
    }

    /// `array[from..to] = ({ items })`
    #[inline(always)]
    pub fn assign_items<T, const N: usize>(
        &self,
        array: &mut S,
        from: Bound,
        to: Bound,
        new: [T; N],
        semantics: Semantics,
    ) -> Result<()>
    where
        S: SequenceMut<Item = T>,
    {
        let items = array.items_mut();
        let old = Bounds(from, to).overwritten(items.len(), N, semantics)?;
        items[old].iter_mut().zip(new).for_each(|(slot, item)| *slot = item);
        Ok(())
    }

    /// `array = reverse(array)`
    #[inline(always)]
    pub fn reverse_in_place(&self, array: &mut S) -> Result<()>
    where
        S: SequenceMut,
    {
        array.items_mut().reverse();
        Ok(())
    }

    /// `target++`. The target is given back, to be added to.
    #[inline(always)]
    pub fn step(&self, target: &'a mut S, _: i64, _: Semantics) -> Result<Option<&'a mut S>> {
        Ok(Some(target))
    }
}

impl<O, C, V: ?Sized> Last<Lpc, (O, Type<C>, &V)> {
    /// `target op= value`. The target is given back, to be computed with.
    #[inline(always)]
    pub fn update(&self, target: C, _: Semantics) -> Result<Option<C>> {
        Ok(Some(target))
    }
}

/// For `a[from..to] = a[first..last]`.
#[inline(always)]
pub fn plan_shift([from, to, first, last]: [Bound; 4]) -> impl FnOnce(usize) -> Shift {
    move |size| -> Result<_, Fault> {
        let source = Bounds(first, last).clamped(size);
        let target = Bounds(from, to).overwritten(size, source.len(), Semantics::IRRELEVANT)?;
        Ok((source, target.start))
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
