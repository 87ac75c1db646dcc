//! Arithmetic, the comparison of arrays, `as`, and what fits nowhere.

use std::fmt::Display;

use super::Arr;
use super::library::Maths;
use crate::Result;
use crate::arr::Parse;
use crate::arr::int::{self, Int};
use crate::snippet::fit::Mode;
use crate::snippet::kinds::{Float, Integer, Number, Textual, foreign_error};
use crate::snippet::ladder::{Last, Rung0, Rung1, Rung2, Rung3, Type};
use crate::snippet::operator::{
    Add, And, Div, Mul, Or, Order, Overloaded, Rem, Shl, Shr, Sub, Xor,
};
use crate::snippet::sequence::Sequence;

/// An index, a count or the bound of a range.
#[inline(always)]
pub fn int<I: Integer + ?Sized>(number: &I) -> i64 {
    number.position()
}

/// An operator on integers of one type.
pub trait Calculate {
    fn on_ints<T: Int + Ord>(left: T, right: T) -> Result<T>;
}

/// An operator on reals of one type.
pub trait CalculateReal {
    fn on_reals<T: Maths>(left: T, right: T) -> T;
}

/// `min(x, y)`
pub struct Min;

/// `max(x, y)`
pub struct Max;

/// `pow(x, y)`
pub struct Pow;

macro_rules! arithmetic {
    (|$x:ident, $y:ident| $($operator:ident: $(ints $int:expr,)? $(reals $real:expr,)?;)*) => {$(
        $(impl Calculate for $operator {
            #[inline(always)]
            fn on_ints<T: Int + Ord>($x: T, $y: T) -> Result<T> {
                Ok($int)
            }
        })?

        $(impl CalculateReal for $operator {
            #[inline(always)]
            fn on_reals<T: Maths>($x: T, $y: T) -> T {
                $real
            }
        })?
    )*};
}

arithmetic! { |x, y|
    Add: ints x.plus(y)?, reals x + y,;
    Sub: ints x.minus(y)?, reals x - y,;
    Mul: ints x.times(y)?, reals x * y,;
    Div: ints x.divided_by(y)?, reals x / y,;
    Rem: ints x.remainder(y)?, reals x % y,;
    And: ints x & y,;
    Or: ints x | y,;
    Xor: ints x ^ y,;
    Min: ints x.min(y), reals x.min(y),;
    Max: ints x.max(y), reals x.max(y),;
    Pow: reals x.powf(y),;
}

impl<T: Int, C: Int> Rung0<Arr, (Shl, &T, &C)> {
    #[inline(always)]
    pub fn operate(&self) -> Result<T> {
        Ok(self.operands.1.shifted_left(*self.operands.2)?)
    }
}

impl<T: Int, C: Int> Rung0<Arr, (Shr, &T, &C)> {
    #[inline(always)]
    pub fn operate(&self) -> Result<T> {
        Ok(self.operands.1.shifted_right(*self.operands.2)?)
    }
}

impl<O: Calculate, T: Int + Ord> Rung0<Arr, (O, &T, &T)> {
    #[inline(always)]
    pub fn operate(&self) -> Result<T> {
        O::on_ints(*self.operands.1, *self.operands.2)
    }
}

/// Rust counts in `usize` and Arr in `int`, so integers of two types meet as `int`s.
impl<O: Calculate, A: Integer, B: Integer> Rung1<Arr, (O, &A, &B)> {
    #[inline(always)]
    pub fn operate(&self) -> Result<i64> {
        O::on_ints(self.operands.1.narrow()?, self.operands.2.narrow()?)
    }
}

impl<O: CalculateReal, T: Maths> Rung2<Arr, (O, &T, &T)> {
    #[inline(always)]
    pub fn operate(&self) -> Result<T> {
        Ok(O::on_reals(*self.operands.1, *self.operands.2))
    }
}

impl<O: CalculateReal, A: Float, B: Float> Rung3<Arr, (O, &A, &B)> {
    #[inline(always)]
    pub fn operate(&self) -> Result<f64> {
        Ok(O::on_reals(self.operands.1.real(), self.operands.2.real()))
    }
}

impl<O, A: ?Sized, B: ?Sized> Last<Arr, (O, &A, &B)> {
    #[inline(always)]
    pub fn operate<R>(&self) -> Result<R>
    where
        O: Overloaded<A, B, R>,
    {
        Ok(O::apply(self.operands.1, self.operands.2))
    }
}

impl<T: Int> Rung0<Arr, (&T,)> {
    #[inline(always)]
    pub fn negated(&self) -> Result<T> {
        Ok(self.operands.0.negated()?)
    }
}

impl<T> Last<Arr, (&T,)> {
    #[inline(always)]
    pub fn negated<R>(&self) -> Result<R>
    where
        T: std::ops::Neg<Output = R> + Clone,
    {
        Ok(-self.operands.0.clone())
    }
}

impl<A: Sequence + ?Sized, B: Sequence + ?Sized> Rung3<Arr, (&A, &B)>
where
    A::Item: PartialEq<B::Item>,
{
    #[inline]
    pub fn is_equal(&self) -> Result<bool> {
        Ok(self.operands.0.items() == self.operands.1.items())
    }

    #[inline]
    pub fn is_in_order(&self, order: Order) -> Result<bool>
    where
        B: Sequence<Item = A::Item>,
        A::Item: PartialOrd,
    {
        order.holds(self.operands.0.items().partial_cmp(self.operands.1.items()))
    }
}

impl<P: Int, X: Integer> Rung0<Arr, (Type<P>, &X)> {
    /// `value as P`
    #[inline(always)]
    pub fn cast_number(&self) -> Result<P> {
        self.operands.1.narrow()
    }
}

impl<P: Int, X: Number> Rung1<Arr, (Type<P>, &X)> {
    #[inline(always)]
    pub fn cast_number(&self) -> Result<P> {
        Ok(int::truncate(self.operands.1.real())?)
    }
}

impl<P: Float, X: Number> Rung2<Arr, (Type<P>, &X)> {
    #[inline(always)]
    pub fn cast_number(&self) -> Result<P> {
        let real = self.operands.1.real();
        Ok(P::from_real(if size_of::<P>() < size_of::<f64>() {
            int::to_f32(real)?.into()
        } else {
            real
        }))
    }
}

impl<P: Parse, X: Textual + ?Sized> Rung3<Arr, (Type<P>, &X)> {
    pub fn cast_number(&self) -> Result<P> {
        P::parse(self.operands.1.text())
    }
}

impl<'a, P, X: ?Sized> Last<Arr, (Type<P>, &'a X)> {
    pub fn cast_number(&self) -> Result<P>
    where
        &'a X: Fits<P>,
    {
        self.operands.1.fitted()
    }
}

/// The last ways for a value to get another type.
#[diagnostic::on_unimplemented(
    message = "Arr needs the type `{P}` here, not `{Self}`",
    label = "of another type",
    note = "an array's items, and a variable's values, all have one type",
    note = "a Rust variable that is used again is cloned; a method such as `a.push(x)` moves it"
)]
pub trait Fits<P> {
    fn fitted(self) -> Result<P>;
}

macro_rules! reals {
    ($($from:ty => $to:ty),*) => {$(
        #[diagnostic::do_not_recommend]
        impl Fits<$to> for $from {
            #[inline(always)]
            fn fitted(self) -> Result<$to> {
                Ok(<$to>::from_real(self.real()))
            }
        }
    )*};
}

reals!(f32 => f64, &f32 => f64, f64 => f32, &f64 => f32);

#[diagnostic::do_not_recommend]
impl<P, E: Display> Fits<P> for Result<P, E> {
    #[inline(always)]
    fn fitted(self) -> Result<P> {
        self.map_err(|error| foreign_error(&error))
    }
}

#[diagnostic::do_not_recommend]
impl<P: Clone, E: Display> Fits<P> for &Result<P, E> {
    #[inline(always)]
    fn fitted(self) -> Result<P> {
        self.as_ref().cloned().map_err(foreign_error)
    }
}

impl<P, M: Mode, V> Last<Arr, (Type<P, M>, Type<V>)> {
    #[inline(always)]
    pub fn fit(&self, value: V) -> Result<M::Single<P>>
    where
        V: Fits<P>,
    {
        value.fitted().map(M::single)
    }
}
