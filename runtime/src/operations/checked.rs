//! Checked arithmetic with Rust's own operators, so that a formula still reads as one.

use std::ops::{Add, Div, Mul, Rem, Sub};

use super::{float, int};
use crate::Result;
use crate::base::error::Locate;

/// A number, or the first error on the way to it.
pub struct Checked<T>(Result<T>);

/// Starts a formula: `(checked(a) * b + c).at(line)?`.
#[inline(always)]
pub fn checked<T>(number: T) -> Checked<T> {
    Checked(Ok(number))
}

impl<T> Locate for Checked<T> {
    type Output = T;

    #[inline(always)]
    fn into_result(self) -> Result<T> {
        self.0
    }
}

macro_rules! operators {
    ($type:ty, $module:ident: $($trait:ident $method:ident),*) => {$(
        impl $trait<$type> for Checked<$type> {
            type Output = Self;

            #[inline(always)]
            fn $method(self, right: $type) -> Self {
                match self.0 {
                    Ok(left) => Self($module::$method(left, right)),
                    failed => Self(failed),
                }
            }
        }

        impl $trait for Checked<$type> {
            type Output = Self;

            #[inline(always)]
            fn $method(self, right: Self) -> Self {
                match right.0 {
                    Ok(right) => self.$method(right),
                    failed => Self(self.0.and(failed)),
                }
            }
        }
    )*};
}

operators!(i64, int: Add add, Sub sub, Mul mul, Div div, Rem rem);
operators!(f64, float: Add add, Sub sub, Mul mul, Div div);
