//! Assignments, insertions and deletions.
//!
//! The target gives a slot, whose `wanted` says what the value must be fitted to, and whose `put`
//! then takes it.

use super::Arr;
use super::dictionary::{Dictionary, Lookup, found};
use super::read::{AsRange, HasItemZero, Indexable, Nth, Part};
use crate::Result;
use crate::arr::int::Int;
use crate::arr::{Gather, Items, Range, Resize, Run};
use crate::snippet::fit::{Inner, Nested, Piece, Several};
use crate::snippet::kinds::Integer;
use crate::snippet::ladder::{Last, Rung0, Rung1, Rung2, Rung3, Rung4, Rung5, Rung6, Rung7, Type};
use crate::snippet::sequence::{Growable, Sequence, SequenceMut, Shift};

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

/// A key of a dictionary, which need not be there yet.
pub struct Entry<'a, D: Dictionary>(&'a mut D, D::Key);

impl<K, D: Lookup<K, Key = K>> Entry<'_, D> {
    #[inline(always)]
    pub fn wanted(&self) -> Type<D::Value> {
        Type::WITNESS
    }

    #[inline]
    pub fn put(self, value: D::Value) -> Result<()> {
        self.0.add(self.1, value)
    }

    #[inline]
    pub fn exchange(self, value: D::Value) -> Result<()> {
        self.put(value)
    }
}

/// A range of an array.
pub struct Stretch<'a, S: ?Sized>(&'a mut S, Range);

impl<T, S: SequenceMut<Item = T> + ?Sized> Stretch<'_, S> {
    #[inline(always)]
    pub fn wanted(&self) -> Type<T, Several> {
        Type::WITNESS
    }

    #[inline]
    pub fn put(self, new: Piece<impl Run<T>>) -> Result<()> {
        match self.0.resizable() {
            Some(vector) => vector.set_range(self.1, new.items),
            None => Ok(self.0.items_mut().overwrite(self.1, new.items)?),
        }
    }

    /// The same as `put`, giving the items that were taken out.
    pub fn exchange(self, new: Piece<impl Run<T>>) -> Result<Vec<T>> {
        match self.0.resizable() {
            Some(vector) => vector.swap_range(self.1, new.items),
            None => self.0.items_mut().overwritten(self.1, new.items),
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Side {
    Before,
    After,
}

/// One end of a dynamic array.
pub struct End<'a, T>(&'a mut Vec<T>, Side);

impl<T> End<'_, T> {
    #[inline(always)]
    pub fn wanted(&self) -> Type<T, Several> {
        Type::WITNESS
    }

    #[inline]
    pub fn put(self, new: Piece<impl Run<T>>) -> Result<()> {
        match self.1 {
            Side::Before => self.0.prepend_run(new.items),
            Side::After => self.0.push_run(new.items),
        }
    }
}

#[inline(always)]
pub fn end<S: Growable + ?Sized>(array: &mut S, side: Side) -> End<'_, S::Item> {
    End(array.vector(), side)
}

/// One side of an item, or else that end of the array which the item is.
pub struct Gap<'a, S: ?Sized>(&'a mut S, i64, Side);

impl<S: SequenceMut + ?Sized> Gap<'_, S> {
    #[inline(always)]
    pub fn wanted(&self) -> Type<S::Item, Nested> {
        Type::WITNESS
    }

    #[inline]
    pub fn put(self, new: impl Insertion<S>) -> Result<()> {
        new.insert(self)
    }
}

pub trait Insertion<S: ?Sized> {
    fn insert(self, gap: Gap<S>) -> Result<()>;
}

impl<S: Growable + ?Sized, R: Run<S::Item>> Insertion<S> for Piece<R> {
    fn insert(self, Gap(array, index, side): Gap<S>) -> Result<()> {
        match side {
            Side::Before => array.vector().insert_before(index, self.items),
            Side::After => array.vector().insert_after(index, self.items),
        }
    }
}

impl<T, S: SequenceMut<Item: Growable<Item = T>> + ?Sized> Insertion<S> for Inner<T> {
    fn insert(self, Gap(array, index, side): Gap<S>) -> Result<()> {
        end(array.items_mut().item_mut(index)?, side).put(Piece { items: [self.0], is_item: true })
    }
}

// The operands are a witness of the container, which each method is given, and the index.

impl<S: Sequence + ?Sized> Rung0<Arr, (Type<S>, &Nth<0>)> {
    pub fn slot<'a>(&self, array: &'a mut S) -> Result<Single<'a, S::Item>>
    where
        S: SequenceMut + HasItemZero,
    {
        Ok(Single(array.items_mut().item_mut(0)?))
    }
}

impl<S: Sequence + ?Sized, I: Integer> Rung1<Arr, (Type<S>, &I)> {
    /// `container#index`, to change a part of it.
    #[inline(always)]
    pub fn element_of<'a>(&self, array: &'a mut S) -> Result<&'a mut S::Item>
    where
        S: SequenceMut,
    {
        Ok(array.items_mut().item_mut(self.operands.1.position())?)
    }

    /// `container#index`, to assign to.
    #[inline(always)]
    pub fn slot<'a>(&self, array: &'a mut S) -> Result<Single<'a, S::Item>>
    where
        S: SequenceMut,
    {
        self.element_of(array).map(Single)
    }

    /// `container#index`, to insert at.
    #[inline(always)]
    pub fn gap<'a>(&self, array: &'a mut S, side: Side) -> Result<Gap<'a, S>> {
        Ok(Gap(array, self.operands.1.position(), side))
    }

    #[inline]
    pub fn take_out(&self, array: &mut S) -> Result<S::Item>
    where
        S: Growable,
    {
        array.vector().delete(self.operands.1.position())
    }
}

impl<S: Sequence + ?Sized, R: AsRange> Rung2<Arr, (Type<S>, &R)> {
    #[inline(always)]
    pub fn slot<'a>(&self, array: &'a mut S) -> Result<Stretch<'a, S>>
    where
        S: SequenceMut,
    {
        Ok(Stretch(array, self.operands.1.range()))
    }

    pub fn take_out(&self, array: &mut S) -> Result<Vec<S::Item>>
    where
        S: Growable,
    {
        array.vector().delete_range(self.operands.1.range())
    }
}

/// The methods that follow from `element_of`, for a container that is no array.
macro_rules! by_element {
    ($container:ident, $element:ty) => {
        pub fn gap<'a, T>(&self, container: &'a mut $container, side: Side) -> Result<End<'a, T>>
        where
            $element: Growable<Item = T> + 'a,
        {
            Ok(end(self.element_of(container)?, side))
        }
    };
}

impl<C: Part<N>, const N: i64> Rung3<Arr, (Type<C>, &Nth<N>)> {
    #[inline(always)]
    pub fn element_of<'a>(&self, tuple: &'a mut C) -> Result<&'a mut C::Part> {
        Ok(tuple.part_mut())
    }

    #[inline(always)]
    pub fn slot<'a>(&self, tuple: &'a mut C) -> Result<Single<'a, C::Part>> {
        Ok(Single(tuple.part_mut()))
    }

    by_element!(C, C::Part);
}

impl<K: Int, D: Lookup<K, Key = K>, I: Integer> Rung4<Arr, (Type<D>, &I)> {
    pub fn element_of<'a>(&self, dictionary: &'a mut D) -> Result<&'a mut D::Value> {
        found(dictionary.find_mut(&self.operands.1.narrow()?))
    }

    pub fn take_out(&self, dictionary: &mut D) -> Result<D::Value> {
        found(dictionary.take(&self.operands.1.narrow()?))
    }

    by_element!(D, D::Value);
}

impl<D: Lookup<Q>, Q: ?Sized> Rung5<Arr, (Type<D>, &Q)> {
    pub fn element_of<'a>(&self, dictionary: &'a mut D) -> Result<&'a mut D::Value> {
        found(dictionary.find_mut(self.operands.1))
    }

    pub fn take_out(&self, dictionary: &mut D) -> Result<D::Value> {
        found(dictionary.take(self.operands.1))
    }

    by_element!(D, D::Value);
}

// A new entry needs a key of its own. The first two rungs decide a key type that is still open.

impl<D: Dictionary<Key = i64>, I: Integer> Rung4<Arr, (Type<D>, &I)> {
    pub fn slot<'a>(&self, dictionary: &'a mut D) -> Result<Entry<'a, D>> {
        Ok(Entry(dictionary, self.operands.1.narrow()?))
    }
}

impl<D: Dictionary<Key = Q::Owned>, Q: ToOwned + ?Sized> Rung5<Arr, (Type<D>, &Q)> {
    pub fn slot<'a>(&self, dictionary: &'a mut D) -> Result<Entry<'a, D>> {
        Ok(Entry(dictionary, self.operands.1.to_owned()))
    }
}

impl<D: Dictionary<Key: Int>, I: Integer> Rung6<Arr, (Type<D>, &I)> {
    pub fn slot<'a>(&self, dictionary: &'a mut D) -> Result<Entry<'a, D>> {
        Ok(Entry(dictionary, self.operands.1.narrow()?))
    }
}

impl<'k, D: Dictionary<Key = &'k Q>, Q: ?Sized> Rung7<Arr, (Type<D>, &'k Q)> {
    pub fn slot<'a>(&self, dictionary: &'a mut D) -> Result<Entry<'a, D>> {
        Ok(Entry(dictionary, self.operands.1))
    }
}

/// The methods of the last rung, which no type can call.
macro_rules! refused {
    ($($method:ident($($side:ty)?) -> $result:ty;)*) => {
        impl<C: ?Sized, I: ?Sized> Last<Arr, (Type<C>, &I)> {$(
            pub fn $method<'a, T>(&self, _: &'a mut C $(, _: $side)?) -> Result<$result>
            where
                C: Indexable<I, T>,
            {
                C::nothing()
            }
        )*}
    };
}

refused! {
    element_of() -> &'a mut T;
    slot() -> Single<'a, T>;
    gap(Side) -> End<'a, T>;
}

impl<C: ?Sized, I: ?Sized> Last<Arr, (Type<C>, &I)> {
    pub fn take_out<T>(&self, _: &mut C) -> Result<T>
    where
        C: Indexable<I, T>,
    {
        C::nothing()
    }
}

/// `delete array#range`, where nothing takes the items.
#[inline]
pub fn drop_range<S: Growable + ?Sized>(array: &mut S, range: Range) -> Result<()> {
    array.vector().set_range(range, [])
}

/// `less array`
#[inline]
pub fn less<S: Growable + ?Sized>(array: &mut S) -> Result<S::Item> {
    array.vector().less()
}

/// `count less array`
pub fn less_many<S: Growable + ?Sized>(array: &mut S, count: i64) -> Result<Vec<S::Item>> {
    array.vector().less_many(count)
}

/// The witness for an item of `array`, or a run of them.
#[inline(always)]
pub fn several<S: Sequence + ?Sized>(_: &S) -> Type<S::Item, Several> {
    Type::WITNESS
}

/// `array at old = new`
pub fn replace<T: PartialEq + Clone, S: SequenceMut<Item = T> + ?Sized>(
    array: &mut S,
    old: Piece<impl Sequence<Item = T>>,
    new: Piece<impl Sequence<Item = T>>,
) -> Result<()> {
    let are_items = old.is_item && new.is_item;
    match (old.items.items(), new.items.items(), array.resizable()) {
        ([old], [new], _) if are_items => {
            array.items_mut().replace_items(old, new.clone());
            Ok(())
        }
        (old, new, Some(vector)) => vector.replace_runs(old, new),
        (old, new, None) => Ok(array.items_mut().overwrite_runs(old, new)?),
    }
}

/// For `a#(from..to) = a#(source_from..source_to)`, if both lie within `a` and are equally long.
#[inline(always)]
pub fn plan_shift(bounds: [i64; 4]) -> impl FnOnce(usize) -> Shift {
    move |len| {
        let offset = |bound: i64| {
            let offset = if bound < 0 { bound + len as i64 } else { bound - 1 };
            usize::try_from(offset).ok().filter(|&offset| offset < len)
        };
        let [from, to, first, last] = bounds.map(offset);
        let (from, to, first, last) = (from?, to?, first?, last?);
        (to.checked_sub(from)? == last.checked_sub(first)?).then_some((first..last + 1, from))
    }
}
