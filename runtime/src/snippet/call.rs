//! Calls of Rust functions and closures, whose parameter types decide how arguments are passed.

use std::borrow::Borrow;
use std::marker::PhantomData;

use super::kinds::{Integer, Scalar, Textual};
use super::ladder::{Last, Rung0, Rung1, Rung2, Rung3, Rung4, Rung5, Rung6, Type};
use super::lpc::{FromLpc, IntoLpc};
use super::sequence::Sequence;
use crate::arr::int::Int;
use crate::operations::Item;
use crate::view::{FromValue, ItemArg};
use crate::{Array, ArrayArg, List, Result, Value};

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

/// A converted argument, for a parameter that borrows it as a `Q`.
pub struct Converted<Q: ToOwned + ?Sized>(Q::Owned, PhantomData<Q>);

impl<Q: ToOwned + ?Sized> Converted<Q> {
    #[inline(always)]
    pub fn lend(&self) -> &Q {
        self.0.borrow()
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

impl<D, P, X: ToOwned<Owned = P> + ?Sized> Rung2<D, (Type<P>, &X)> {
    #[inline(always)]
    pub fn pass(&self) -> Result<Ready<P>> {
        Ok(Ready(self.operands.1.to_owned()))
    }
}

impl<'a, D, X: Textual + ?Sized> Rung3<D, (Type<&'a str>, &'a X)> {
    #[inline(always)]
    pub fn pass(&self) -> Result<Ready<&'a str>> {
        Ok(Ready(self.operands.1.text()))
    }
}

impl<'a, D, T, X: Sequence<Item = T> + ?Sized> Rung4<D, (Type<&'a [T]>, &'a X)> {
    #[inline(always)]
    pub fn pass(&self) -> Result<Ready<&'a [T]>> {
        Ok(Ready(self.operands.1.items()))
    }
}

impl<D, P: Int, X: Integer> Rung5<D, (Type<P>, &X)> {
    #[inline(always)]
    pub fn pass(&self) -> Result<Ready<P>> {
        self.operands.1.narrow().map(Ready)
    }
}

impl<D, Q: ToOwned<Owned: FromLpc> + ?Sized, X: IntoLpc + ?Sized> Rung6<D, (Type<&Q>, &X)> {
    pub fn pass(&self) -> Result<Converted<Q>> {
        Ok(Converted(FromLpc::from_lpc(self.operands.1.to_lpc()?)?, PhantomData))
    }
}

/// So that an expression can pass what it borrows for a `mixed` parameter.
macro_rules! borrowed_arrays {
    ($([$($generics:tt)*] $array:ty),*) => {$(
        #[doc(hidden)]
        impl<T: ItemArg<Value>, $($generics)*> From<&$array> for Value {
            fn from(items: &$array) -> Self {
                if items.is_zero() { Self::ZERO } else { Self::Array(items.iter().map(T::to_value).collect()) }
            }
        }
    )*};
}

borrowed_arrays!([] Vec<T>, [] List<T>, [const N: usize] [T; N]);

#[doc(hidden)]
impl From<&String> for Value {
    fn from(text: &String) -> Self {
        text.as_str().into()
    }
}

/// So that an expression can pass its own variables to a script's function.
#[doc(hidden)]
impl<T> ArrayArg<T> for &Value {
    fn read<X: FromValue, R>(self, function: impl FnOnce(&[X]) -> Result<R>) -> Result<R> {
        ArrayArg::<T>::read(Array::from_value(self.clone())?, function)
    }

    fn write<X: FromValue + Item, R>(
        self,
        function: impl FnOnce(&mut [X]) -> Result<R>,
    ) -> Result<R> {
        ArrayArg::<T>::write(Array::from_value(self.clone())?, function)
    }

    fn share<R>(self, function: impl FnOnce(Array) -> Result<R>) -> Result<R> {
        function(Array::from_value(self.clone())?)
    }
}

#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be passed for a parameter of type `{P}`",
    label = "in this call"
)]
pub trait Argument<P> {
    fn convert(&self) -> Result<P>;
}

#[diagnostic::do_not_recommend]
impl<P: FromLpc, X: IntoLpc + ?Sized> Argument<P> for X {
    fn convert(&self) -> Result<P> {
        P::from_lpc(self.to_lpc()?)
    }
}

impl<D, P, X: ?Sized> Last<D, (Type<P>, &X)> {
    pub fn pass(&self) -> Result<Ready<P>>
    where
        X: Argument<P>,
    {
        self.operands.1.convert().map(Ready)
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
