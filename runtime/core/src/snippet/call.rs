//! Calls of Rust's functions and methods, whose parameter types decide how arguments are passed.

use super::kinds::{Copyable, Integer, Scalar};
use super::ladder::{Held, Type};
use super::sequence::Sequence;
use super::{Last, Rung0, Rung1, Rung2, Rung3};
use crate::Result;
use crate::arr::int::Int;

macro_rules! signatures {
    ($($name:ident($($parameter:ident)*))*) => {$(
        /// Witnesses of the types of a function's parameters and of its result.
        #[inline(always)]
        pub fn $name<$($parameter,)* R>(
            _: &impl FnOnce($($parameter),*) -> R,
        ) -> ($(Type<$parameter>,)* Type<R>,) {
            ($(Type::<$parameter>::WITNESS,)* Type::WITNESS,)
        }
    )*};
}

signatures! {
    parameters_0()
    parameters_1(A)
    parameters_2(A B)
    parameters_3(A B C)
    parameters_4(A B C D)
    parameters_5(A B C D E)
    parameters_6(A B C D E F)
    parameters_7(A B C D E F G)
    parameters_8(A B C D E F G H)
}

/// A place for a `&mut` parameter, to whose type it may coerce.
#[inline(always)]
pub fn lend_mut<P>(_: Type<P>, place: P) -> P {
    place
}

/// An argument as its parameter wants it.
pub struct Ready<P>(P);

impl<P> Ready<P> {
    #[inline(always)]
    pub fn lend(self) -> P {
        self.0
    }
}

// A generic parameter takes one of the first two rungs: a number by value, all else by reference.

impl<D, X: Scalar> Rung0<D, (Type<X>, &X)> {
    #[inline(always)]
    pub fn pass(&self) -> Result<Ready<X>> {
        Ok(Ready(*self.operands.1))
    }
}

impl<'a, D, X: ?Sized> Rung1<D, (Type<&'a X>, &'a X)> {
    #[inline(always)]
    pub fn pass(&self) -> Result<Ready<&'a X>> {
        Ok(Ready(self.operands.1))
    }
}

impl<'a, D, T, X: Sequence<Item = T> + ?Sized> Rung2<D, (Type<&'a [T]>, &'a X)> {
    #[inline(always)]
    pub fn pass(&self) -> Result<Ready<&'a [T]>> {
        Ok(Ready(self.operands.1.items()))
    }
}

impl<D, P: Int, X: Integer> Rung3<D, (Type<P>, &X)> {
    #[inline(always)]
    pub fn pass(&self) -> Result<Ready<P>> {
        self.operands.1.narrow().map(Ready)
    }
}

impl<D, P, X: ?Sized> Last<D, (Type<P>, &X)> {
    #[inline(always)]
    pub fn pass(&self) -> Result<Ready<P>>
    where
        X: Copyable<P>,
    {
        Ok(Ready(self.operands.1.copy()))
    }
}

/// The first rung keeps a result whose type is still open from becoming a `Result`.
impl<D, T: Scalar> Rung0<D, (Type<T>,)> {
    /// What a call has returned. The `Result` of a script's function is opened.
    #[inline(always)]
    pub fn outcome(&self, value: T) -> Result<T> {
        Ok(value)
    }
}

impl<D, T> Rung1<D, (Type<Result<T>>,)> {
    #[inline(always)]
    pub fn outcome(&self, result: Result<T>) -> Result<T> {
        result
    }
}

impl<D, T> Last<D, (Type<T>,)> {
    #[inline(always)]
    pub fn outcome(&self, value: T) -> Result<T> {
        Ok(value)
    }
}

impl<D, X: Integer> Rung0<D, (&X,)> {
    /// An argument that the snippet has computed. `_like` is a literal, so an int is inferred as
    /// one would be: a `usize` in `a.get(i)`.
    #[inline(always)]
    pub fn argument<P: TryFrom<i128>>(&self, _like: P) -> Result<P> {
        self.operands.0.narrow()
    }

    #[inline(always)]
    pub fn lent_argument<P: TryFrom<i128>>(&self, like: P) -> Result<Held<P>> {
        self.argument(like).map(Held)
    }
}

impl<'a, D, X: ?Sized> Last<D, (&'a X,)> {
    #[inline(always)]
    pub fn argument<P>(&self, _: u8) -> Result<P>
    where
        X: Copyable<P>,
    {
        Ok(self.operands.0.copy())
    }

    #[inline(always)]
    pub fn lent_argument(&self, _: u8) -> Result<&'a X> {
        Ok(self.operands.0)
    }
}
