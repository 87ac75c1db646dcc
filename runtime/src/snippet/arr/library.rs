//! The routines that every script has, on Rust's types. `min`, `max` and `pow` are operators.

use super::Arr;
use crate::arr::int::Int;
use crate::snippet::kinds::{Float, Integer, Number, Textual};
use crate::snippet::ladder::{Last, Rung0};
use crate::snippet::sequence::Sequence;
use crate::{Result, arr};

macro_rules! maths {
    ($($unary:ident)*; $($binary:ident)*) => {
        #[diagnostic::on_unimplemented(
            message = "a `real` or an `f32` is needed here, not `{Self}`",
            label = "not a real",
            note = "convert an int: `x as real`"
        )]
        pub trait Maths: Float {
            $(fn $unary(self) -> Self;)*
            $(fn $binary(self, other: Self) -> Self;)*
        }

        maths!(f32: $($unary)*; $($binary)*);
        maths!(f64: $($unary)*; $($binary)*);

        $(
            #[inline(always)]
            pub fn $unary<T: Maths>(real: &T) -> Result<T> {
                Ok(real.$unary())
            }
        )*
    };
    ($real:ty: $($unary:ident)*; $($binary:ident)*) => {
        #[diagnostic::do_not_recommend]
        impl Maths for $real {
            $(
                #[inline(always)]
                fn $unary(self) -> Self {
                    self.$unary()
                }
            )*

            $(
                #[inline(always)]
                fn $binary(self, other: Self) -> Self {
                    self.$binary(other)
                }
            )*
        }
    };
}

maths!(abs sqrt exp ln sin cos floor ceil round; min max powf);

impl<T: Int> Rung0<Arr, (&T,)> {
    #[inline(always)]
    pub fn magnitude(&self) -> Result<T> {
        Ok(self.operands.0.absolute()?)
    }
}

impl<T> Last<Arr, (&T,)> {
    #[inline(always)]
    pub fn magnitude(&self) -> Result<T>
    where
        T: Maths,
    {
        abs(self.operands.0)
    }
}

pub fn args() -> Result<Vec<String>> {
    Ok(arr::args())
}

pub fn input() -> Result<String> {
    arr::input().map(str::to_owned)
}

pub fn fail<T>(message: &(impl Textual + ?Sized)) -> Result<T> {
    arr::fail(message.text())
}

pub fn chars(text: &(impl Textual + ?Sized)) -> Result<Vec<String>> {
    arr::chars(text.text())
}

pub fn lines(text: &(impl Textual + ?Sized)) -> Result<Vec<String>> {
    arr::lines(text.text())
}

pub fn split(
    text: &(impl Textual + ?Sized),
    between: &(impl Textual + ?Sized),
) -> Result<Vec<String>> {
    arr::split(text.text(), between.text())
}

pub fn join(
    parts: &(impl Sequence<Item: Textual> + ?Sized),
    between: &(impl Textual + ?Sized),
) -> Result<String> {
    crate::snippet::kinds::joined(parts.items(), between.text())
}

pub fn trim(text: &(impl Textual + ?Sized)) -> Result<String> {
    Ok(text.text().trim().to_owned())
}

pub fn upper(text: &(impl Textual + ?Sized)) -> Result<String> {
    Ok(text.text().to_uppercase())
}

pub fn lower(text: &(impl Textual + ?Sized)) -> Result<String> {
    Ok(text.text().to_lowercase())
}

pub fn fixed(number: &impl Number, digits: &impl Integer) -> Result<String> {
    arr::fixed(number.real(), digits.position())
}

pub fn pad(text: &(impl Textual + ?Sized), width: &impl Integer) -> Result<String> {
    arr::pad(text.text(), width.position())
}
