//! The Rust types that the dialects take for arrays.

use std::borrow::Cow;
use std::cell::{Ref, RefMut};
use std::rc::Rc;
use std::sync::{Arc, LazyLock, MutexGuard, RwLockReadGuard, RwLockWriteGuard};

use super::ladder::{Last, Rung0, Rung1, Type};
use super::lpc::IntoLpc;
use crate::arr::Boxed;
use crate::base::memory;
use crate::{Error, List, Result, Value};

#[diagnostic::on_unimplemented(
    message = "an array is needed here, not `{Self}`",
    label = "not an array",
    note = "vectors, slices, arrays and references to them are arrays"
)]
pub trait Sequence {
    type Item;
    /// An array of `U`s that is static if this one is.
    type Like<U>: AsMut<[U]>;

    fn items(&self) -> &[Self::Item];

    /// Whether it stands for the 0 that an LPC function has returned in place of an array.
    #[inline(always)]
    fn is_zero(&self) -> bool {
        false
    }

    /// An array of this length, of what `item` gives for each offset in turn.
    fn like<U>(&self, item: impl FnMut(usize) -> Result<U>) -> Result<Self::Like<U>>;
}

#[diagnostic::on_unimplemented(
    message = "the items of `{Self}` cannot be changed",
    label = "not an array that can be written to"
)]
pub trait SequenceMut: Sequence {
    fn items_mut(&mut self) -> &mut [Self::Item];

    /// The vector, if the length can change.
    #[inline(always)]
    fn resizable(&mut self) -> Option<&mut Vec<Self::Item>> {
        None
    }
}

#[diagnostic::on_unimplemented(
    message = "this changes an array's length, and `{Self}` is no dynamic array",
    label = "cannot grow or shrink",
    note = "only a `Vec` can: a static array or a slice keeps its length"
)]
pub trait Growable: SequenceMut {
    fn vector(&mut self) -> &mut Vec<Self::Item>;
}

/// An array type that can be made of any items, or of the right number of them.
pub trait OwnSequence: Sequence + Sized {
    fn from_items(items: impl ExactSizeIterator<Item = Self::Item>) -> Result<Self>;
}

#[inline]
fn collect<U>(len: usize, mut item: impl FnMut(usize) -> Result<U>) -> Result<Vec<U>> {
    let mut items = memory::try_vec(len)?;
    for offset in 0..len {
        items.push(item(offset)?);
    }
    Ok(items)
}

macro_rules! dynamic {
    ($([$($bounds:tt)*] $array:ty $({ $($more:item)* })?,)*) => {$(
        impl<T: $($bounds)*> Sequence for $array {
            type Item = T;
            type Like<U> = Vec<U>;

            $($($more)*)?

            #[inline(always)]
            fn items(&self) -> &[T] {
                self
            }

            #[inline]
            fn like<U>(&self, item: impl FnMut(usize) -> Result<U>) -> Result<Vec<U>> {
                collect(self.len(), item)
            }
        }
    )*};
}

dynamic! {
    [] [T],
    [] Vec<T>,
    [] List<T> {
        fn is_zero(&self) -> bool {
            List::is_zero(self)
        }
    },
    [Clone] Cow<'_, [T]>,
}

impl<T, const N: usize> Sequence for [T; N] {
    type Item = T;
    type Like<U> = [U; N];

    #[inline(always)]
    fn items(&self) -> &[T] {
        self
    }

    #[inline]
    fn like<U>(&self, mut item: impl FnMut(usize) -> Result<U>) -> Result<[U; N]> {
        let mut failure = None;
        let items: [_; N] = std::array::from_fn(|offset| match failure {
            None => item(offset).map_err(|error| failure = Some(error)).ok(),
            Some(_) => None,
        });
        failure.map_or_else(|| Ok(items.map(|item| item.expect("no item has failed"))), Err)
    }
}

impl<T, const N: usize> Sequence for Boxed<T, N> {
    type Item = T;
    type Like<U> = Boxed<U, N>;

    #[inline(always)]
    fn items(&self) -> &[T] {
        self
    }

    fn like<U>(&self, item: impl FnMut(usize) -> Result<U>) -> Result<Boxed<U, N>> {
        collect(N, item)?.try_into()
    }
}

#[diagnostic::do_not_recommend]
impl<T: IntoLpc, const N: usize> IntoLpc for Boxed<T, N> {
    fn to_lpc(&self) -> Result<Value> {
        self.items().to_lpc()
    }
}

macro_rules! fixed {
    ($([$($generics:tt)*] $array:ty,)*) => {$(
        impl<$($generics)*> SequenceMut for $array {
            #[inline(always)]
            fn items_mut(&mut self) -> &mut [T] {
                self
            }
        }
    )*};
}

fixed! {
    [T] [T],
    [T] List<T>,
    [T, const N: usize] [T; N],
    [T, const N: usize] Boxed<T, N>,
}

impl<T> SequenceMut for Vec<T> {
    #[inline(always)]
    fn items_mut(&mut self) -> &mut [T] {
        self
    }

    #[inline(always)]
    fn resizable(&mut self) -> Option<&mut Self> {
        Some(self)
    }
}

impl<T> Growable for Vec<T> {
    #[inline(always)]
    fn vector(&mut self) -> &mut Self {
        self
    }
}

macro_rules! pointers {
    ($($pointer:ty),*) => {$(
        impl<S: Sequence + ?Sized> Sequence for $pointer {
            type Item = S::Item;
            type Like<U> = S::Like<U>;

            #[inline(always)]
            fn items(&self) -> &[S::Item] {
                S::items(self)
            }

            #[inline(always)]
            fn like<U>(&self, item: impl FnMut(usize) -> Result<U>) -> Result<S::Like<U>> {
                S::like(self, item)
            }
        }
    )*};
}

macro_rules! unique_pointers {
    ($($pointer:ty),*) => {$(
        pointers!($pointer);

        impl<S: SequenceMut + ?Sized> SequenceMut for $pointer {
            #[inline(always)]
            fn items_mut(&mut self) -> &mut [S::Item] {
                S::items_mut(self)
            }

            #[inline(always)]
            fn resizable(&mut self) -> Option<&mut Vec<S::Item>> {
                S::resizable(self)
            }
        }

        #[diagnostic::do_not_recommend]
        impl<S: Growable + ?Sized> Growable for $pointer {
            #[inline(always)]
            fn vector(&mut self) -> &mut Vec<S::Item> {
                S::vector(self)
            }
        }
    )*};
}

pointers!(&S, Rc<S>, Arc<S>, Ref<'_, S>, RwLockReadGuard<'_, S>);
unique_pointers!(&mut S, Box<S>, RefMut<'_, S>, MutexGuard<'_, S>, RwLockWriteGuard<'_, S>);

impl<S: Sequence, F: FnOnce() -> S> Sequence for LazyLock<S, F> {
    type Item = S::Item;
    type Like<U> = S::Like<U>;

    #[inline(always)]
    fn items(&self) -> &[S::Item] {
        S::items(self)
    }

    #[inline(always)]
    fn like<U>(&self, item: impl FnMut(usize) -> Result<U>) -> Result<S::Like<U>> {
        S::like(self, item)
    }
}

impl<T> OwnSequence for Vec<T> {
    #[inline]
    fn from_items(items: impl ExactSizeIterator<Item = T>) -> Result<Self> {
        memory::try_collect(items.len(), items)
    }
}

impl<T> OwnSequence for List<T> {
    fn from_items(items: impl ExactSizeIterator<Item = T>) -> Result<Self> {
        Vec::from_items(items).map(Self::from)
    }
}

impl<T, const N: usize> OwnSequence for [T; N] {
    #[inline]
    fn from_items(mut items: impl ExactSizeIterator<Item = T>) -> Result<Self> {
        let len = items.len();
        if len != N {
            return Err(fixed_length(N, len));
        }
        [(); N].like(|_| items.next().ok_or_else(|| fixed_length(N, len)))
    }
}

#[cold]
pub(super) fn fixed_length(len: usize, wanted: usize) -> Error {
    Error::new(format!("an array whose length is fixed at {len} cannot have {wanted} items"))
}

/// Which offsets are copied, and where the copy starts.
pub type Shift = Option<(std::ops::Range<usize>, usize)>;

impl<D, S: SequenceMut<Item: Copy> + ?Sized> Rung0<D, (Type<&mut S>,)> {
    /// Copies a range within its array, if `plan` has a [`Shift`] for its length, and tells whether.
    #[inline(always)]
    pub fn shift(&self, array: &mut S, plan: impl FnOnce(usize) -> Shift) -> bool {
        let items = array.items_mut();
        plan(items.len()).map(|(source, start)| items.copy_within(source, start)).is_some()
    }
}

impl<D, S: SequenceMut<Item: Clone> + ?Sized> Rung1<D, (Type<&mut S>,)> {
    pub fn shift(&self, array: &mut S, plan: impl FnOnce(usize) -> Shift) -> bool {
        let items = array.items_mut();
        let Some((source, start)) = plan(items.len()) else { return false };
        let count = source.len();
        // Each item is read before it is overwritten.
        for step in 0..count {
            let offset = if start <= source.start { step } else { count - 1 - step };
            items[start + offset] = items[source.start + offset].clone();
        }
        true
    }
}

impl<D, C> Last<D, (Type<C>,)> {
    #[inline(always)]
    pub fn shift(&self, _: C, _: impl FnOnce(usize) -> Shift) -> bool {
        false
    }
}

/// Adds to the result of a `where` or a `filter` over `most` items. It skips the smallest capacities, which
/// would each be outgrown at once, but never leaves much unused for the sake of that.
#[inline]
pub fn keep<T>(kept: &mut Vec<T>, item: T, most: usize) -> Result<()> {
    const FIRST_BYTES: usize = 256;
    if kept.is_empty() {
        *kept = Vec::with_capacity(most.min(FIRST_BYTES / size_of::<T>().max(1)));
    }
    memory::try_reserve(kept, 1)?;
    kept.push(item);
    Ok(())
}
