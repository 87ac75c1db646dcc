//! Finding the array in a Rust value: behind any `Deref`, or in the two halves of a `VecDeque`.

use std::borrow::Cow;
use std::collections::VecDeque;
use std::mem;
use std::ops::{Deref, DerefMut};

use super::kinds::Scalar;
use super::ladder::{Last, Rung0, Rung1, Rung2, Rung3, Type};
use super::lpc::IntoLpc;
use super::sequence::Sequence;
use crate::Result;

impl<'a, D, S: Sequence + ?Sized> Rung0<D, (&'a S,)> {
    /// What to index, to measure or to loop over.
    #[inline(always)]
    pub fn contents(&self) -> &'a S {
        self.operands.0
    }

    /// The same for an operation that needs the items in one slice.
    #[inline(always)]
    pub fn contiguous(&self) -> Result<&'a S> {
        Ok(self.operands.0)
    }

    /// The same where a result must be a vector, even of a static array.
    #[inline(always)]
    pub fn unsized_items(&self) -> Result<&'a [S::Item]> {
        Ok(self.operands.0.items())
    }
}

impl<'a, D, T: Clone> Rung1<D, (&'a VecDeque<T>,)> {
    #[inline]
    pub fn contiguous(&self) -> Result<Cow<'a, [T]>> {
        Ok(self.as_operand())
    }

    #[inline]
    pub fn unsized_items(&self) -> Result<Cow<'a, [T]>> {
        self.contiguous()
    }

    /// The operand of an operator. Other types stay as they are: they may define it themselves.
    #[inline]
    pub fn as_operand(&self) -> Cow<'a, [T]> {
        match self.operands.0.as_slices() {
            (items, []) => Cow::Borrowed(items),
            (front, back) => Cow::Owned([front, back].concat()),
        }
    }
}

/// The first rung keeps a variable whose type is still open from becoming a deque.
impl<'a, D, T: Scalar> Rung0<D, (&'a T,)> {
    #[inline(always)]
    pub fn as_operand(&self) -> &'a T {
        self.operands.0
    }
}

impl<'a, D, X: ?Sized> Last<D, (&'a X,)> {
    #[inline(always)]
    pub fn as_operand(&self) -> &'a X {
        self.operands.0
    }
}

macro_rules! views {
    ($($rung:ident [$($bounds:tt)*] => $view:ty;)*) => {$(
        impl<'a, D, X: $($bounds)*> $rung<D, (&'a X,)> {
            #[inline(always)]
            pub fn contents(&self) -> &'a $view {
                self.operands.0
            }

            #[inline(always)]
            pub fn contiguous(&self) -> Result<&'a $view> {
                Ok(self.operands.0)
            }

            #[inline(always)]
            pub fn unsized_items(&self) -> Result<&'a $view> {
                Ok(self.operands.0)
            }
        }
    )*};
}

// `Bytes` is an LPC value, although it dereferences to a slice.
views! {
    Rung2 [IntoLpc + ?Sized] => X;
    Rung3 [Deref + ?Sized] => X::Target;
    Last [?Sized] => X;
}

/// A deque as a vector, for one change. The two trade their buffer.
pub struct Unrolled<'a, T> {
    deque: &'a mut VecDeque<T>,
    items: Vec<T>,
}

impl<T> Deref for Unrolled<'_, T> {
    type Target = Vec<T>;

    #[inline(always)]
    fn deref(&self) -> &Vec<T> {
        &self.items
    }
}

impl<T> DerefMut for Unrolled<'_, T> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut Vec<T> {
        &mut self.items
    }
}

impl<T> Drop for Unrolled<'_, T> {
    #[inline]
    fn drop(&mut self) {
        *self.deque = mem::take(&mut self.items).into();
    }
}

impl<D, S: Sequence + ?Sized> Rung0<D, (Type<S>,)> {
    /// What to change the items of.
    #[inline(always)]
    pub fn contents_mut<'a>(&self, array: &'a mut S) -> &'a mut S {
        array
    }
}

impl<D, T> Rung1<D, (Type<VecDeque<T>>,)> {
    #[inline]
    pub fn contents_mut<'a>(&self, deque: &'a mut VecDeque<T>) -> Unrolled<'a, T> {
        Unrolled { items: mem::take(deque).into(), deque }
    }
}

impl<D, P: DerefMut<Target: Sequence>> Rung2<D, (Type<P>,)> {
    #[inline(always)]
    pub fn contents_mut<'a>(&self, pointer: &'a mut P) -> &'a mut P::Target {
        pointer
    }
}

impl<D, X: ?Sized> Last<D, (Type<X>,)> {
    #[inline(always)]
    pub fn contents_mut<'a>(&self, other: &'a mut X) -> &'a mut X {
        other
    }
}
