//! Checked arithmetic on integers of every width, and conversions between numbers.

use core::fmt::Display;
use core::ops::{BitAnd, BitOr, BitXor};

use crate::fault::{Fault, fail};

/// The operators of Arr on one of Rust's integer types.
pub trait Int:
    Copy
    + Display
    + TryFrom<i128>
    + BitAnd<Output = Self>
    + BitOr<Output = Self>
    + BitXor<Output = Self>
{
    /// What a script calls the type.
    const NAME: &'static str;

    fn plus(self, other: Self) -> Result<Self, Fault>;
    fn minus(self, other: Self) -> Result<Self, Fault>;
    fn times(self, other: Self) -> Result<Self, Fault>;
    fn divided_by(self, other: Self) -> Result<Self, Fault>;
    fn remainder(self, other: Self) -> Result<Self, Fault>;
    fn negated(self) -> Result<Self, Fault>;
    fn absolute(self) -> Result<Self, Fault>;
    fn shifted_left(self, count: impl Int) -> Result<Self, Fault>;
    fn shifted_right(self, count: impl Int) -> Result<Self, Fault>;

    /// Whether it is negative, and its distance from 0.
    fn sign_and_magnitude(self) -> (bool, u128);
}

macro_rules! integers {
    ($($integer:ty: $name:literal,)*) => {$(
        impl Int for $integer {
            const NAME: &'static str = $name;

            #[inline(always)]
            fn plus(self, other: Self) -> Result<Self, Fault> {
                fitting(self.checked_add(other), "+")
            }

            #[inline(always)]
            fn minus(self, other: Self) -> Result<Self, Fault> {
                fitting(self.checked_sub(other), "-")
            }

            #[inline(always)]
            fn times(self, other: Self) -> Result<Self, Fault> {
                fitting(self.checked_mul(other), "*")
            }

            #[inline(always)]
            fn divided_by(self, other: Self) -> Result<Self, Fault> {
                if other == 0 { fail(Fault::DivisionByZero) } else { fitting(self.checked_div(other), "/") }
            }

            /// The least integer divided by -1 overflows, but its remainder is just 0.
            #[inline(always)]
            fn remainder(self, other: Self) -> Result<Self, Fault> {
                if other == 0 { fail(Fault::DivisionByZero) } else { Ok(self.wrapping_rem(other)) }
            }

            #[inline(always)]
            fn negated(self) -> Result<Self, Fault> {
                fitting(self.checked_neg(), "-")
            }

            #[inline(always)]
            fn absolute(self) -> Result<Self, Fault> {
                fitting(Self::try_from(self.abs_diff(0)).ok(), "abs")
            }

            #[inline(always)]
            fn shifted_left(self, count: impl Int) -> Result<Self, Fault> {
                Ok(self << shift::<Self>(count, Self::BITS)?)
            }

            #[inline(always)]
            fn shifted_right(self, count: impl Int) -> Result<Self, Fault> {
                Ok(self >> shift::<Self>(count, Self::BITS)?)
            }

            #[inline(always)]
            fn sign_and_magnitude(self) -> (bool, u128) {
                (self.cmp(&0).is_lt(), self.abs_diff(0) as u128)
            }
        }
    )*};
}

integers! {
    u8: "u8", u16: "u16", u32: "u32", u64: "u64", u128: "u128", usize: "usize",
    i8: "i8", i16: "i16", i32: "i32", i64: "int", i128: "i128", isize: "isize",
}

#[inline(always)]
fn fitting<T: Int>(result: Option<T>, operation: &'static str) -> Result<T, Fault> {
    match result {
        Some(result) => Ok(result),
        None => fail(Fault::Overflow { operation, ty: T::NAME }),
    }
}

#[inline(always)]
fn shift<T: Int>(count: impl Int, bits: u32) -> Result<u32, Fault> {
    let (is_negative, magnitude) = count.sign_and_magnitude();
    if !is_negative && magnitude < bits.into() {
        return Ok(magnitude as u32);
    }
    let magnitude = i64::try_from(magnitude).unwrap_or(i64::MAX);
    fail(Fault::Shift { count: if is_negative { -magnitude } else { magnitude }, ty: T::NAME })
}

/// `value as T` from another integer type.
#[inline(always)]
pub fn narrow<T: Int>(value: impl Int + TryInto<T>) -> Result<T, Fault> {
    value.try_into().or_else(|_| {
        let (is_negative, magnitude) = value.sign_and_magnitude();
        fail(Fault::IntegerMisfit { is_negative, magnitude: magnitude.to_ne_bytes(), ty: T::NAME })
    })
}

/// `value as T` from a `real`.
#[inline]
pub fn truncate<T: Int>(value: f64) -> Result<T, Fault> {
    // The cast to 64 bits is one instruction, and the one to 128 bits a call.
    let whole = if value.abs() < 9e18 { i128::from(value as i64) } else { value as i128 };
    match T::try_from(whole) {
        Ok(whole) if value.is_finite() => Ok(whole),
        _ => fail(Fault::RealMisfit { value, ty: T::NAME }),
    }
}

/// `value as f32` from a `real`: it rounds, but does not make a finite number infinite.
#[inline]
pub fn to_f32(value: f64) -> Result<f32, Fault> {
    let rounded = value as f32;
    if rounded.is_infinite() && value.is_finite() {
        return fail(Fault::RealMisfit { value, ty: "f32" });
    }
    Ok(rounded)
}
