//! Arithmetic, the comparison of arrays, `as`, and what fits nowhere.

use super::Arr;
use crate::Result;
use crate::arr::int::{self, Int};
use crate::operations::Op;
use crate::snippet::fit::Mode;
use crate::snippet::kinds::{Float, Integer, Number};
use crate::snippet::ladder::{Last, Rung0, Rung1, Rung2, Rung3, Type};
use crate::snippet::operator::{Operator, Order, Overloaded};
use crate::snippet::sequence::Sequence;

/// An index, a count or the bound of a range.
#[inline(always)]
pub fn int<I: Integer + ?Sized>(number: &I) -> i64 {
    number.position()
}

#[inline(always)]
fn calculate<T: Int>(op: Op, left: T, right: T) -> Result<T> {
    Ok(match op {
        Op::Add => left.plus(right),
        Op::Sub => left.minus(right),
        Op::Mul => left.times(right),
        Op::Div => left.divided_by(right),
        Op::Shl => left.shifted_left(right),
        Op::Shr => left.shifted_right(right),
        Op::And => Ok(left & right),
        Op::Or => Ok(left | right),
        Op::Xor => Ok(left ^ right),
        _ => left.remainder(right),
    }?)
}

impl<O: Operator, T: Int> Rung0<Arr, (O, &T, &T)> {
    #[inline(always)]
    pub fn operate(&self) -> Result<T> {
        calculate(O::OP, *self.operands.1, *self.operands.2)
    }
}

/// Rust counts in `usize` and Arr in `int`, so integers of two types meet as `int`s.
impl<O: Operator, A: Integer, B: Integer> Rung1<Arr, (O, &A, &B)> {
    #[inline(always)]
    pub fn operate(&self) -> Result<i64> {
        calculate(O::OP, self.operands.1.narrow()?, self.operands.2.narrow()?)
    }
}

impl<O: Operator, T: Float> Rung2<Arr, (O, &T, &T)> {
    #[inline(always)]
    pub fn operate(&self) -> Result<T> {
        let (left, right) = (self.operands.1.real(), self.operands.2.real());
        Ok(T::from_real(match O::OP {
            Op::Add => left + right,
            Op::Sub => left - right,
            Op::Mul => left * right,
            Op::Div => left / right,
            _ => left % right,
        }))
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

impl<X: Number> Rung2<Arr, (Type<f64>, &X)> {
    #[inline(always)]
    pub fn cast_number(&self) -> Result<f64> {
        Ok(self.operands.1.real())
    }
}

impl<P, X: ?Sized> Last<Arr, (Type<P>, &X)> {
    pub fn cast_number(&self) -> Result<P>
    where
        X: Fits<P>,
    {
        Ok(X::nothing())
    }
}

#[diagnostic::on_unimplemented(
    message = "Arr needs the type `{P}` here, not `{Self}`",
    label = "of another type",
    note = "an array's items, and a variable's values, all have one type"
)]
pub trait Fits<P> {
    fn nothing() -> P;
}

impl<P, M: Mode, V> Last<Arr, (Type<P, M>, Type<V>)> {
    pub fn fit(&self, _: V) -> Result<M::Single<P>>
    where
        V: Fits<P>,
    {
        Ok(M::single(V::nothing()))
    }
}
