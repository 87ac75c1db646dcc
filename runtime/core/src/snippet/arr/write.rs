//! Assignments. The target gives a slot, whose `wanted` says what the value must be fitted to, and
//! whose `put` then takes it.

use super::Arr;
use super::range::AsRange;
use super::tuples::{Nth, Part};
use crate::Result;
use crate::arr::{Items, Range};
use crate::fault::Fault;
use crate::snippet::fit::Several;
use crate::snippet::kinds::Integer;
use crate::snippet::ladder::Type;
use crate::snippet::sequence::{Sequence, SequenceMut, Shift};
use crate::snippet::{Last, Rung0, Rung1};

/// A place for one value.
pub struct Single<'a, P>(&'a mut P);

impl<P> Single<'_, P> {
    #[inline(always)]
    pub fn wanted(&self) -> Type<P> {
        Type::WITNESS
    }

    #[inline(always)]
    pub fn put(self, value: P) -> Result<()> {
        *self.0 = value;
        Ok(())
    }

    #[inline(always)]
    pub fn exchange(self, value: P) -> Result<()> {
        self.put(value)
    }
}

#[inline(always)]
pub fn single<P>(place: &mut P) -> Single<'_, P> {
    Single(place)
}

/// A range of an array.
pub struct Selected<'a, T>(&'a mut [T], Range);

impl<T> Selected<'_, T> {
    #[inline(always)]
    pub fn wanted(&self) -> Type<T, Several> {
        Type::WITNESS
    }

    #[inline]
    pub fn put(self, new: impl Sequence<Item = T>) -> Result<()>
    where
        T: Clone,
    {
        Ok(self.0.overwrite(self.1, new.items().iter().cloned())?)
    }

    /// It gives nothing: the old items would need the heap.
    #[inline]
    pub fn exchange(self, new: impl Sequence<Item = T>) -> Result<()>
    where
        T: Clone,
    {
        self.put(new)
    }
}

// The operands are a witness of the container, which each method is given, and the index.

impl<C: Part<N>, const N: i64> Rung1<Arr, (Type<C>, &Nth<N>)> {
    #[inline(always)]
    pub fn element_of<'a>(&self, tuple: &'a mut C) -> Result<&'a mut C::Part> {
        Ok(tuple.part_mut())
    }

    #[inline(always)]
    pub fn slot<'a>(&self, tuple: &'a mut C) -> Result<Single<'a, C::Part>> {
        Ok(Single(tuple.part_mut()))
    }
}

impl<S: Sequence + ?Sized, R: AsRange> Rung0<Arr, (Type<S>, &R)> {
    #[inline(always)]
    pub fn slot<'a>(&self, array: &'a mut S) -> Result<Selected<'a, S::Item>>
    where
        S: SequenceMut,
    {
        Ok(Selected(array.items_mut(), self.operands.1.range()))
    }
}

impl<S: ?Sized, I> Last<Arr, (Type<S>, &I)> {
    /// `container#index`, to change a part of it.
    #[inline(always)]
    pub fn element_of<'a, T>(&self, array: &'a mut S) -> Result<&'a mut T>
    where
        S: SequenceMut<Item = T>,
        I: Integer,
    {
        Ok(array.items_mut().item_mut(self.operands.1.position())?)
    }

    /// `container#index`, to assign to.
    #[inline(always)]
    pub fn slot<'a, T>(&self, array: &'a mut S) -> Result<Single<'a, T>>
    where
        S: SequenceMut<Item = T>,
        I: Integer,
    {
        self.element_of(array).map(Single)
    }
}

/// The witness for an item of `array`, or a run of them.
#[inline(always)]
pub fn several<S: Sequence + ?Sized>(_: &S) -> Type<S::Item, Several> {
    Type::WITNESS
}

/// `array at old = new`
#[inline]
pub fn replace<T: PartialEq + Clone, S: SequenceMut<Item = T> + ?Sized>(
    array: &mut S,
    old: impl Sequence<Item = T>,
    new: impl Sequence<Item = T>,
) -> Result<()> {
    match (old.items(), new.items()) {
        ([old], [new]) => array.items_mut().replace_items(old, new.clone()),
        (old, new) => array.items_mut().overwrite_runs(old, new)?,
    }
    Ok(())
}

/// For `a#(from..to) = a#(first..last)`.
#[inline(always)]
pub fn plan_shift([from, to, first, last]: [i64; 4]) -> impl FnOnce(usize) -> Shift {
    move |len| {
        let offsets =
            |from, to| Ok(Range::new(from, to).resolve(len)?.contiguous().unwrap_or_default());
        let (source, target) = (offsets(first, last)?, offsets(from, to)?);
        let (old, new) = (target.len(), source.len());
        if old == new {
            Ok((source, target.start))
        } else {
            Err(Fault::UnequalLengths { old, new })
        }
    }
}
