//! The kinds of single values, and how both dialects compare them.

use core::ops::{Add, Div, Mul, Rem, Sub};

use super::operator::{Equality, Order, Ordered};
use super::{Last, Rung0, Rung1, Rung2, Rung3};
use crate::fault::Fault;
use crate::{Error, Result};

/// An integer or a float, or a reference to one.
pub trait Number {
    fn real(&self) -> f64;
}

/// An integer, or a reference to one.
#[diagnostic::on_unimplemented(
    message = "an int is needed here, not `{Self}`",
    label = "not an int"
)]
pub trait Integer: Number {
    fn wide(&self) -> i128;

    /// As another integer type, if it fits.
    #[inline(always)]
    fn narrow<T: TryFrom<i128>>(&self) -> Result<T> {
        let wide = self.wide();
        T::try_from(wide).map_err(|_| misfit(wide, core::any::type_name::<T>()))
    }

    /// As a position. One beyond `i64` is outside every array just the same.
    #[inline(always)]
    fn position(&self) -> i64 {
        self.wide().clamp(i64::MIN.into(), i64::MAX.into()) as i64
    }
}

#[cold]
fn misfit(value: i128, ty: &'static str) -> Error {
    let magnitude = value.unsigned_abs().to_ne_bytes();
    Fault::IntegerMisfit { is_negative: value < 0, magnitude, ty }.into()
}

/// `f32` or `f64`.
pub trait Float:
    Number
    + Copy
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Div<Output = Self>
    + Rem<Output = Self>
{
    fn from_real(real: f64) -> Self;
}

/// A type that is passed by value.
pub trait Scalar: Copy {}

macro_rules! numbers {
    ($($number:ty)*) => {$(
        impl Number for $number {
            #[inline(always)]
            fn real(&self) -> f64 {
                *self as f64
            }
        }

        impl Scalar for $number {}
    )*};
}

macro_rules! integers {
    ($($integer:ty)*) => {$(
        numbers!($integer);

        impl Integer for $integer {
            #[inline(always)]
            fn wide(&self) -> i128 {
                i128::try_from(*self).unwrap_or(i128::MAX)
            }
        }
    )*};
}

integers!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);
numbers!(f32 f64);

impl Scalar for bool {}

impl Scalar for char {}

impl Float for f32 {
    #[inline(always)]
    fn from_real(real: f64) -> Self {
        real as f32
    }
}

impl Float for f64 {
    #[inline(always)]
    fn from_real(real: f64) -> Self {
        real
    }
}

impl<T: Number> Number for &T {
    #[inline(always)]
    fn real(&self) -> f64 {
        T::real(self)
    }
}

impl<T: Integer> Integer for &T {
    #[inline(always)]
    fn wide(&self) -> i128 {
        T::wide(self)
    }
}

#[diagnostic::on_unimplemented(
    message = "a copy of `{Self}` needs the heap, or `Clone`, and `lpc-core` has no heap",
    label = "would be copied",
    note = "borrow a range with `lpc!(&a[i..j])`, assign it to a static array, or use `lpc-runtime`"
)]
pub trait Copyable<U> {
    fn copy(&self) -> U;
}

#[diagnostic::do_not_recommend]
impl<T: Clone> Copyable<T> for T {
    #[inline(always)]
    fn copy(&self) -> T {
        self.clone()
    }
}

#[inline(always)]
pub fn owned<T: Copyable<U> + ?Sized, U>(value: &T) -> U {
    value.copy()
}

/// The first rung keeps a variable whose type is still open from becoming a reference.
impl<'a, D, T: Scalar> Rung0<D, (&'a T,)> {
    /// A reference to what a variable holds, behind any references of its own.
    #[inline(always)]
    pub fn peel(&self) -> &'a T {
        self.operands.0
    }
}

impl<'a, D, T: ?Sized> Rung1<D, (&&&'a T,)> {
    #[inline(always)]
    pub fn peel(&self) -> &'a T {
        self.operands.0
    }
}

impl<'a, D, T: ?Sized> Rung2<D, (&&'a T,)> {
    #[inline(always)]
    pub fn peel(&self) -> &'a T {
        self.operands.0
    }
}

impl<'a, D, T: ?Sized> Rung3<D, (&'a &mut T,)> {
    #[inline(always)]
    pub fn peel(&self) -> &'a T {
        self.operands.0
    }
}

impl<'a, D, T: ?Sized> Last<D, (&'a T,)> {
    #[inline(always)]
    pub fn peel(&self) -> &'a T {
        self.operands.0
    }
}

/// Compares what `$view` makes of both operands.
macro_rules! compared {
    ($rung:ident: $kind:ident::$view:ident) => {
        impl<D, A: $kind + ?Sized, B: $kind + ?Sized> $rung<D, (&A, &B)> {
            #[inline(always)]
            pub fn is_equal(&self) -> Result<bool> {
                Ok(self.operands.0.$view() == self.operands.1.$view())
            }

            #[inline(always)]
            pub fn is_in_order(&self, order: Order) -> Result<bool> {
                order.holds(self.operands.0.$view().partial_cmp(&self.operands.1.$view()))
            }
        }
    };
}

compared!(Rung0: Integer::wide);
compared!(Rung1: Number::real);

impl<D, A: ?Sized, B: ?Sized> Last<D, (&A, &B)> {
    #[inline(always)]
    pub fn is_equal(&self) -> Result<bool>
    where
        A: Equality<B>,
    {
        Ok(self.operands.0.equals(self.operands.1))
    }

    #[inline(always)]
    pub fn is_in_order(&self, order: Order) -> Result<bool>
    where
        A: Ordered<B>,
    {
        order.holds(self.operands.0.order(self.operands.1))
    }
}
