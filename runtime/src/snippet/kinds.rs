//! The kinds of single values that the dialects know.

use std::borrow::Cow;
use std::ops::{Add, Div, Mul, Rem, Sub};
use std::rc::Rc;
use std::sync::Arc;

use super::ladder::{Last, Rung0, Rung1, Rung2, Rung3};
use crate::base::limits;
use crate::{Error, Result, Str};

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
        T::try_from(wide).map_err(|_| misfit::<T>(wide))
    }

    /// As a position. One beyond `i64` is outside every array just the same.
    #[inline(always)]
    fn position(&self) -> i64 {
        self.wide().clamp(i64::MIN.into(), i64::MAX.into()) as i64
    }

    /// As [`position`](Self::position), but free: a `u64` beyond `i64` wraps to a negative number.
    #[inline(always)]
    fn wrapped_position(&self) -> i64 {
        self.wide().clamp(i64::MIN.into(), u64::MAX.into()) as i64
    }
}

#[cold]
fn misfit<T>(value: i128) -> Error {
    Error::new(format!("{value} does not fit `{}`", std::any::type_name::<T>()))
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

/// A string of any type.
#[diagnostic::on_unimplemented(
    message = "a string is needed here, not `{Self}`",
    label = "not a string"
)]
pub trait Textual {
    fn text(&self) -> &str;
}

impl Textual for str {
    #[inline(always)]
    fn text(&self) -> &str {
        self
    }
}

macro_rules! texts {
    ($([$($generics:tt)*] $text:ty,)*) => {$(
        impl<$($generics)*> Textual for $text {
            #[inline(always)]
            fn text(&self) -> &str {
                (**self).text()
            }
        }
    )*};
}

texts! {
    [] String,
    [] Str,
    [] Cow<'_, str>,
    [T: Textual + ?Sized] &T,
    [T: Textual + ?Sized] &mut T,
    [T: Textual + ?Sized] Box<T>,
    [T: Textual + ?Sized] Rc<T>,
    [T: Textual + ?Sized] Arc<T>,
}

/// The pieces, with `between` between each two.
pub(super) fn joined(pieces: &[impl Textual], between: &str) -> Result<String> {
    let sizes = pieces.iter().map(|piece| piece.text().len() + between.len());
    let size = sizes.fold(0, usize::saturating_add).saturating_sub(between.len());
    let mut joined = limits::new_string(size)?;
    joined.extend(pieces.first().map(Textual::text));
    pieces.iter().skip(1).for_each(|piece| joined.extend([between, piece.text()]));
    Ok(joined)
}

/// A string type that can be made of any text.
pub trait OwnText: Textual + From<String> {}

impl OwnText for String {}

impl OwnText for Str {}

impl OwnText for Cow<'_, str> {}

impl OwnText for Box<str> {}

impl OwnText for Rc<str> {}

impl OwnText for Arc<str> {}

#[diagnostic::on_unimplemented(
    message = "this needs a copy, and `{Self}` cannot be cloned",
    label = "copies an item",
    note = "derive `Clone` for the type, or move the item with a method such as `a.push(x)`"
)]
pub trait Copyable<U> {
    fn copy(&self) -> U;
}

#[diagnostic::do_not_recommend]
impl<T: ToOwned<Owned = U> + ?Sized, U> Copyable<U> for T {
    #[inline(always)]
    fn copy(&self) -> U {
        self.to_owned()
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

/// The error of a Rust routine, as a script's.
#[cold]
pub(super) fn foreign_error(error: &impl std::fmt::Display) -> Error {
    Error::new(error.to_string())
}
