//! Arithmetic, `as`, truth, and the comparison of arrays.

use core::cmp::Ordering;

use super::Arr;
use crate::Result;
use crate::arr::int::{self, Int};
use crate::snippet::kinds::{Float, Integer, Number};
use crate::snippet::ladder::Type;
use crate::snippet::operator::{
    Add, And, Div, Mul, Or, Order, Overloaded, Rem, Shl, Shr, Sub, Xor,
};
use crate::snippet::sequence::Sequence;
use crate::snippet::{Last, Rung0, Rung1, Rung2, Rung3};

/// The routines that every script has. `abs`, `min`, `max` and `pow` are operators.
pub mod library {
    use crate::Result;
    use crate::arr::Real;

    macro_rules! maths {
        ($($name:ident)*) => {$(
            #[inline(always)]
            pub fn $name<T: Real>(real: &T) -> Result<T> {
                Ok(real.$name())
            }
        )*};
    }

    maths!(sqrt exp ln sin cos floor ceil round);

    pub use crate::arr::fail;
}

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
    fn on_reals<T: Float + crate::arr::Real>(left: T, right: T) -> T;
}

pub struct Min;

pub struct Max;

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
            fn on_reals<T: Float + crate::arr::Real>($x: T, $y: T) -> T {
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
    Min: ints x.min(y), reals T::from_real(x.real().min(y.real())),;
    Max: ints x.max(y), reals T::from_real(x.real().max(y.real())),;
    Pow: reals x.powf(y),;
}

macro_rules! shifts {
    ($($operator:ident $method:ident),*) => {$(
        impl<T: Int, C: Int> Rung0<Arr, ($operator, &T, &C)> {
            #[inline(always)]
            pub fn operate(&self) -> Result<T> {
                Ok(self.operands.1.$method(*self.operands.2)?)
            }
        }
    )*};
}

shifts!(Shl shifted_left, Shr shifted_right);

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

impl<O: CalculateReal, T: Float + crate::arr::Real> Rung2<Arr, (O, &T, &T)> {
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

    #[inline(always)]
    pub fn magnitude(&self) -> Result<T> {
        Ok(self.operands.0.absolute()?)
    }
}

impl<T> Last<Arr, (&T,)> {
    #[inline(always)]
    pub fn negated<R>(&self) -> Result<R>
    where
        T: core::ops::Neg<Output = R> + Clone,
    {
        Ok(-self.operands.0.clone())
    }

    #[inline(always)]
    pub fn magnitude(&self) -> Result<T>
    where
        T: Float,
    {
        Ok(T::from_real(self.operands.0.real().abs()))
    }
}

impl<T, A: Sequence<Item = T> + ?Sized, B: Sequence<Item = T> + ?Sized> Rung3<Arr, (&A, &B)> {
    #[inline]
    pub fn is_equal(&self) -> Result<bool>
    where
        T: PartialEq,
    {
        Ok(self.operands.0.items() == self.operands.1.items())
    }

    #[inline]
    pub fn is_in_order(&self, order: Order) -> Result<bool>
    where
        T: PartialOrd,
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

impl<P, X> Last<Arr, (Type<P>, &X)> {
    #[inline(always)]
    pub fn cast_number(&self) -> Result<P>
    where
        P: Float,
        X: Number,
    {
        let (real, is_f32) = (self.operands.1.real(), size_of::<P>() < size_of::<f64>());
        Ok(P::from_real(if is_f32 { int::to_f32(real)?.into() } else { real }))
    }
}

#[diagnostic::on_unimplemented(
    message = "Arr cannot tell whether `{Self}` is true",
    label = "neither true nor false",
    note = "compare it with `==` or `<`, or call a method that gives a `bool`"
)]
pub trait Truth {
    fn truth(&self) -> bool;
}

macro_rules! truths {
    ($([$($generics:tt)*] $rust:ty => |$this:pat_param| $truth:expr;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<$($generics)*> Truth for $rust {
            #[inline(always)]
            fn truth(&self) -> bool {
                let $this = self;
                $truth
            }
        }
    )*};
}

truths! {
    [] bool => |&flag| flag;
    [] char => |&character| character != '\0';
    [] str => |text| !text.is_empty();
    [T] Option<T> => |option| option.is_some();
    [T: Truth + ?Sized] &T => |reference| T::truth(reference);
}

macro_rules! truthy {
    ($($rung:ident [$($generics:tt)*] $rust:ty => |$this:pat_param| $truth:expr;)*) => {$(
        impl<$($generics)*> $rung<Arr, (&$rust,)> {
            #[inline(always)]
            pub fn is_truthy(&self) -> Result<bool> {
                let $this = self.operands.0;
                Ok($truth)
            }
        }
    )*};
}

/// `Some(false)` is falsy. Asking through a trait leaves an open `Option<_>` as it is.
pub trait Flag: Truth {}

impl Flag for bool {}

impl Flag for &bool {}

truthy! {
    Rung0 [N: Number] N => |number| number.real() != 0.0;
    Rung1 [S: Sequence + ?Sized] S => |array| !array.items().is_empty();
    Rung2 [T: Flag] Option<T> => |option| option.as_ref().is_some_and(T::truth);
}

/// An answer of `by`'s routine in Rust's manner.
pub trait Comparison {
    fn is_after(&self) -> bool;
}

impl Comparison for Ordering {
    #[inline(always)]
    fn is_after(&self) -> bool {
        self.is_gt()
    }
}

impl Comparison for Option<Ordering> {
    #[inline(always)]
    fn is_after(&self) -> bool {
        self.is_some_and(Ordering::is_gt)
    }
}

impl<C: Comparison> Rung0<Arr, (&C,)> {
    /// The answer of `by`'s routine as something whose truth counts.
    #[inline(always)]
    pub fn sort_answer(&self) -> Result<&'static bool> {
        Ok(if self.operands.0.is_after() { &true } else { &false })
    }
}

impl<'a, X: ?Sized> Last<Arr, (&'a X,)> {
    #[inline(always)]
    pub fn sort_answer(&self) -> Result<&'a X> {
        Ok(self.operands.0)
    }

    #[inline(always)]
    pub fn is_truthy(&self) -> Result<bool>
    where
        X: Truth,
    {
        Ok(self.operands.0.truth())
    }
}
