//! Checked arithmetic on integers of every width.

use std::any::type_name;
use std::fmt::Display;

use crate::{Error, Result};

/// The operators of Arr on one of Rust's integer types.
pub trait Int: Copy + Display + TryFrom<i128> {
    fn plus(self, other: Self) -> Result<Self>;
    fn minus(self, other: Self) -> Result<Self>;
    fn times(self, other: Self) -> Result<Self>;
    fn divided_by(self, other: Self) -> Result<Self>;
    fn remainder(self, other: Self) -> Result<Self>;
    fn negated(self) -> Result<Self>;
}

macro_rules! integers {
    ($($integer:ty)*) => {$(
        impl Int for $integer {
            #[inline(always)]
            fn plus(self, other: Self) -> Result<Self> {
                fitting(self.checked_add(other), '+')
            }

            #[inline(always)]
            fn minus(self, other: Self) -> Result<Self> {
                fitting(self.checked_sub(other), '-')
            }

            #[inline(always)]
            fn times(self, other: Self) -> Result<Self> {
                fitting(self.checked_mul(other), '*')
            }

            #[inline(always)]
            fn divided_by(self, other: Self) -> Result<Self> {
                if other == 0 { Err(division_by_zero()) } else { fitting(self.checked_div(other), '/') }
            }

            /// The least integer divided by -1 overflows, but its remainder is just 0.
            #[inline(always)]
            fn remainder(self, other: Self) -> Result<Self> {
                if other == 0 { Err(division_by_zero()) } else { Ok(self.wrapping_rem(other)) }
            }

            #[inline(always)]
            fn negated(self) -> Result<Self> {
                fitting(self.checked_neg(), '-')
            }
        }
    )*};
}

integers!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);

#[inline(always)]
fn fitting<T>(result: Option<T>, symbol: char) -> Result<T> {
    match result {
        Some(result) => Ok(result),
        None => Err(overflow::<T>(symbol)),
    }
}

/// `value as T` from another integer type.
#[inline(always)]
pub fn narrow<T: Int>(value: impl Int + TryInto<T>) -> Result<T> {
    value.try_into().map_err(|_| misfit::<T>(value))
}

/// `value as T` from a `real`.
#[inline]
pub fn truncate<T: Int>(value: f64) -> Result<T> {
    // The cast to 64 bits is one instruction, and the one to 128 bits a call.
    let whole = if value.abs() < 9e18 { i128::from(value as i64) } else { value as i128 };
    match T::try_from(whole) {
        Ok(whole) if value.is_finite() => Ok(whole),
        _ => Err(misfit::<T>(format_args!("{value:?}"))),
    }
}

/// The operands stay out of the message: keeping them alive would cost each operation a register.
#[cold]
#[inline(never)]
fn overflow<T>(symbol: char) -> Error {
    Error::new(format!("overflow: the result of `{symbol}` does not fit `{}`", name::<T>()))
}

#[cold]
#[inline(never)]
fn division_by_zero() -> Error {
    Error::new("division by zero")
}

#[cold]
#[inline(never)]
fn misfit<T>(value: impl Display) -> Error {
    Error::new(format!("{value} does not fit `{}`", name::<T>()))
}

fn name<T>() -> &'static str {
    match type_name::<T>() {
        "i64" => "int",
        other => other,
    }
}
