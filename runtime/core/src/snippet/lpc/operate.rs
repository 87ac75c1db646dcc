//! The operators, and what conditions and loops ask of a value.

use core::ops::RangeInclusive;

use super::Lpc;
use crate::lpc::{LpcFault, Semantics, int};
use crate::snippet::kinds::{Float, Integer, Number};
use crate::snippet::ladder::{Held, Type};
use crate::snippet::operator::{Add, And, Div, Mul, Or, Rem, Shl, Shr, Sub, Ushr, Xor};
use crate::snippet::sequence::Sequence;
use crate::snippet::{Last, Rung0, Rung1, Rung2, Rung3};
use crate::{Error, Result};

macro_rules! operators {
    (|$x:ident, $y:ident| $rung:ident $kind:ident $operand:ident, $result:ty: $($operator:ident $value:expr,)*) => {$(
        impl<A: $kind, B: $kind> $rung<Lpc, ($operator, &A, &B)> {
            #[inline(always)]
            pub fn operate(&self, _: Semantics) -> Result<$result> {
                let ($x, $y) = ($operand(self.operands.1)?, $operand(self.operands.2)?);
                $value
            }
        }
    )*};
}

operators! { |x, y| Rung0 Integer as_int, i64:
    Add int::add(x, y),
    Sub int::sub(x, y),
    Mul int::mul(x, y),
    Div int::div(x, y),
    Rem int::rem(x, y),
    And Ok(x & y),
    Or Ok(x | y),
    Xor Ok(x ^ y),
    Shl Ok(int::shl(x, y)),
    Shr Ok(int::shr(x, y)),
    Ushr Ok(int::ushr(x, y)),
}

operators! { |x, y| Rung1 Number as_float, f64:
    Add finite(x + y),
    Sub finite(x - y),
    Mul finite(x * y),
    Div if y == 0.0 { Err(int::division_by_zero::<Error>()) } else { finite(x / y) },
}

#[inline(always)]
fn as_int(number: &impl Integer) -> Result<i64> {
    number.narrow()
}

#[inline(always)]
fn as_float(number: &impl Number) -> Result<f64> {
    Ok(number.real())
}

#[inline(always)]
fn finite(result: f64) -> Result<f64> {
    if result.is_finite() { Ok(result) } else { Err(LpcFault::FloatOverflow.into_error()) }
}

/// No type has this trait: it is there for its message.
#[diagnostic::on_unimplemented(
    message = "this operator on a `{Self}` needs the heap, and `lpc-core` has none",
    label = "only numbers have operators here",
    note = "assign to ranges of an array, or use `lpc-runtime`"
)]
pub trait Dynamic<B: ?Sized> {
    fn nothing() -> Result<i64>;
}

impl<O, A: ?Sized, B: ?Sized> Last<Lpc, (O, &A, &B)> {
    pub fn operate(&self, _: Semantics) -> Result<i64>
    where
        A: Dynamic<B>,
    {
        A::nothing()
    }
}

/// Arrays compare by identity, and all empty ones are one.
impl<A: Sequence + ?Sized, B: Sequence + ?Sized> Rung3<Lpc, (&A, &B)> {
    #[inline]
    pub fn is_equal(&self) -> Result<bool> {
        let (left, right) = (self.operands.0.items(), self.operands.1.items());
        Ok(left.len() == right.len() && (left.is_empty() || core::ptr::addr_eq(left, right)))
    }
}

impl<I: Integer> Rung0<Lpc, (&I,)> {
    #[inline(always)]
    pub fn negated(&self) -> Result<i64> {
        int::neg(self.operands.0.narrow()?)
    }

    #[inline(always)]
    pub fn is_true(&self) -> Result<bool> {
        Ok(self.operands.0.wide() != 0)
    }

    /// What `foreach` runs over.
    #[inline(always)]
    pub fn each(&self) -> Result<impl Iterator<Item = Held<i64>> + use<I>> {
        Ok(int::count::<Error>(self.operands.0.narrow()?)?.map(Held))
    }

    /// Whether `case low..high:` takes it.
    #[inline(always)]
    pub fn is_among(&self, numbers: RangeInclusive<i128>) -> Result<bool> {
        Ok(numbers.contains(&self.operands.0.wide()))
    }
}

impl<F: Float> Rung1<Lpc, (&F,)> {
    #[inline(always)]
    pub fn negated(&self) -> Result<f64> {
        Ok(-self.operands.0.real())
    }

    /// Only the int 0 is false.
    #[inline(always)]
    pub fn is_true(&self) -> Result<bool> {
        Ok(true)
    }
}

impl Rung2<Lpc, (&bool,)> {
    #[inline(always)]
    pub fn is_true(&self) -> Result<bool> {
        Ok(*self.operands.0)
    }
}

impl<T> Rung3<Lpc, (&Option<T>,)> {
    #[inline(always)]
    pub fn is_true(&self) -> Result<bool> {
        Ok(self.operands.0.is_some())
    }
}

/// The value of `?:`, `&&` or `||`.
pub enum Either<A, B> {
    Left(A),
    Right(B),
}

impl<T> Rung0<Lpc, (Type<Either<T, T>>,)> {
    #[inline(always)]
    pub fn either(&self, (Either::Left(value) | Either::Right(value)): Either<T, T>) -> Result<T> {
        Ok(value)
    }
}

/// A value that a variable of type `int` can hold.
#[diagnostic::on_unimplemented(
    message = "a value that may be a `{Self}` or of another type needs the heap, and `lpc-core` has none",
    label = "has two types",
    note = "give both sides one type, or use `lpc-runtime`"
)]
pub trait Alternative: Integer {}

#[diagnostic::do_not_recommend]
impl<I: Integer> Alternative for I {}

impl<A, B> Last<Lpc, (Type<Either<A, B>>,)> {
    #[inline(always)]
    pub fn either(&self, either: Either<A, B>) -> Result<i64>
    where
        A: Alternative,
        B: Alternative,
    {
        match either {
            Either::Left(left) => left.narrow(),
            Either::Right(right) => right.narrow(),
        }
    }
}
