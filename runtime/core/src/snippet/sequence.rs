//! The Rust types that the dialects take for arrays, and how to find them in a variable.

use core::ops::{Deref, DerefMut, Range};

use super::kinds::Scalar;
use super::ladder::Type;
use super::{Last, Rung0, Rung1};
use crate::Result;
use crate::arr::Buffer;
use crate::fault::Fault;

#[diagnostic::on_unimplemented(
    message = "an array is needed here, not `{Self}`",
    label = "not an array",
    note = "slices, arrays and what dereferences to them are arrays"
)]
pub trait Sequence {
    type Item;

    fn items(&self) -> &[Self::Item];
}

#[diagnostic::on_unimplemented(
    message = "the items of `{Self}` cannot be changed",
    label = "not an array that can be written to"
)]
pub trait SequenceMut: Sequence {
    fn items_mut(&mut self) -> &mut [Self::Item];
}

/// An array whose length is part of its type.
#[diagnostic::on_unimplemented(
    message = "a new array as long as a `{Self}` needs the heap, and `lpc-core` has none",
    label = "makes a new array",
    note = "use a static array, fold or count the items, or use `lpc-runtime`"
)]
pub trait Static<T, const N: usize> {
    fn array(&self) -> &[T; N];
}

macro_rules! arrays {
    ($([$($generics:tt)*] $array:ty,)*) => {$(
        impl<$($generics)*> Sequence for $array {
            type Item = T;

            #[inline(always)]
            fn items(&self) -> &[T] {
                self
            }
        }

        impl<$($generics)*> SequenceMut for $array {
            #[inline(always)]
            fn items_mut(&mut self) -> &mut [T] {
                self
            }
        }
    )*};
}

arrays! {
    [T] [T],
    [T, const N: usize] [T; N],
    [T: Copy, const N: usize] Buffer<T, N>,
}

#[diagnostic::do_not_recommend]
impl<T, const N: usize> Static<T, N> for [T; N] {
    #[inline(always)]
    fn array(&self) -> &Self {
        self
    }
}

macro_rules! references {
    ($($reference:ty),*) => {$(
        impl<S: Sequence + ?Sized> Sequence for $reference {
            type Item = S::Item;

            #[inline(always)]
            fn items(&self) -> &[S::Item] {
                S::items(self)
            }
        }

        #[diagnostic::do_not_recommend]
        impl<T, const N: usize, S: Static<T, N> + ?Sized> Static<T, N> for $reference {
            #[inline(always)]
            fn array(&self) -> &[T; N] {
                S::array(self)
            }
        }
    )*};
}

references!(&S, &mut S);

impl<S: SequenceMut + ?Sized> SequenceMut for &mut S {
    #[inline(always)]
    fn items_mut(&mut self) -> &mut [S::Item] {
        S::items_mut(self)
    }
}

/// An array of what `item` gives for each offset in turn, up to its first error.
#[inline]
pub fn try_array<T, const N: usize>(mut item: impl FnMut(usize) -> Result<T>) -> Result<[T; N]> {
    let mut failure = None;
    let items: [_; N] = core::array::from_fn(|offset| match failure {
        None => item(offset).map_err(|error| failure = Some(error)).ok(),
        Some(_) => None,
    });
    failure.map_or_else(|| Ok(items.map(|item| item.expect("no item has failed"))), Err)
}

macro_rules! views {
    ($($rung:ident [$($bounds:tt)*] => $view:ty;)*) => {$(
        impl<'a, D, X: $($bounds)*> $rung<D, (&'a X,)> {
            /// What to index, to measure or to loop over.
            #[inline(always)]
            pub fn contents(&self) -> &'a $view {
                self.operands.0
            }

            #[inline(always)]
            pub fn contiguous(&self) -> Result<&'a $view> {
                Ok(self.operands.0)
            }
        }
    )*};
}

views! {
    Rung0 [Sequence + ?Sized] => X;
    Rung1 [Deref + ?Sized] => X::Target;
    Last [?Sized] => X;
}

impl<'a, D, X: ?Sized> Last<D, (&'a X,)> {
    #[inline(always)]
    pub fn as_operand(&self) -> &'a X {
        self.operands.0
    }
}

impl<D, S: Sequence + ?Sized> Rung0<D, (Type<S>,)> {
    /// What to change the items of.
    #[inline(always)]
    pub fn contents_mut<'a>(&self, array: &'a mut S) -> &'a mut S {
        array
    }
}

impl<D, P: DerefMut<Target: Sequence>> Rung1<D, (Type<P>,)> {
    #[inline(always)]
    pub fn contents_mut<'a>(&self, pointer: &'a mut P) -> &'a mut P::Target {
        pointer
    }
}

/// The first rung keeps a variable whose type is still open from becoming a reference.
impl<D, T: Scalar> Rung0<D, (Type<T>,)> {
    /// A variable that nothing else mentions, on its way into a place.
    #[inline(always)]
    pub fn handed(&self, slot: &mut Option<T>) -> T {
        slot.take().expect("the slot has just been filled")
    }
}

impl<D, X: ?Sized> Last<D, (Type<X>,)> {
    #[inline(always)]
    pub fn contents_mut<'a>(&self, other: &'a mut X) -> &'a mut X {
        other
    }

    #[inline(always)]
    pub fn handed(&self, slot: &mut Option<X>) -> X
    where
        X: Sized,
    {
        slot.take().expect("the slot has just been filled")
    }
}

/// Which offsets are copied, and where the copy starts.
pub type Shift = Result<(Range<usize>, usize), Fault>;

impl<D, S: SequenceMut<Item: Copy> + ?Sized> Rung0<D, (Type<&mut S>,)> {
    /// Copies a range within its array, as `plan` has it for that length.
    #[inline(always)]
    pub fn shift(&self, array: &mut S, plan: impl FnOnce(usize) -> Shift) -> Result<(), Fault> {
        let items = array.items_mut();
        plan(items.len()).map(|(source, start)| items.copy_within(source, start))
    }
}

impl<D, S: ?Sized> Last<D, (Type<&mut S>,)> {
    pub fn shift(&self, array: &mut S, plan: impl FnOnce(usize) -> Shift) -> Result<(), Fault>
    where
        S: SequenceMut<Item: Clone>,
    {
        let items = array.items_mut();
        let (source, start) = plan(items.len())?;
        // Each item is read before it is overwritten.
        for step in 0..source.len() {
            let offset = if start <= source.start { step } else { source.len() - 1 - step };
            items[start + offset] = items[source.start + offset].clone();
        }
        Ok(())
    }
}
