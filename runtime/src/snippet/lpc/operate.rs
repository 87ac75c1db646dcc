//! The operators, apart from those of sets, and the comparisons.

use super::{IntoLpc, Lpc};
use crate::base::limits;
use crate::operations::kernels::array;
use crate::operations::operators::{self, dynamic};
use crate::operations::{Op, Semantics, float, int};
use crate::snippet::kinds::{Float, Integer, Number, Textual};
use crate::snippet::ladder::{Last, Rung0, Rung1, Rung2, Rung3, Rung4, Rung7};
use crate::snippet::operator::{self, Add, Div, Mul, Order, Overloaded, Sub};
use crate::snippet::sequence::Sequence;
use crate::{Result, Str, Value};

pub trait Operator: Copy {
    const OP: Op;
}

macro_rules! operators {
    ($($name:ident)*) => {$(
        impl Operator for operator::$name {
            const OP: Op = Op::$name;
        }
    )*};
}

operators!(Add Sub Mul Div Rem And Or Xor Shl Shr Ushr);

impl<O: Operator, A: Integer, B: Integer> Rung0<Lpc, (O, &A, &B)> {
    #[inline(always)]
    pub fn operate(&self, _: Semantics) -> Result<i64> {
        O::OP.on_ints(self.operands.1.narrow()?, self.operands.2.narrow()?)
    }
}

macro_rules! on_floats {
    ($($operator:ident $function:ident),*) => {$(
        impl<A: Number, B: Number> Rung1<Lpc, ($operator, &A, &B)> {
            #[inline(always)]
            pub fn operate(&self, _: Semantics) -> Result<f64> {
                float::$function(self.operands.1.real(), self.operands.2.real())
            }
        }
    )*};
}

on_floats!(Add add, Sub sub, Mul mul, Div div);

impl<A: Textual + ?Sized, B: Textual + ?Sized> Rung2<Lpc, (Add, &A, &B)> {
    pub fn operate(&self, _: Semantics) -> Result<String> {
        let parts = [self.operands.1.text(), self.operands.2.text()];
        let mut joined = limits::new_string(parts[0].len() + parts[1].len())?;
        joined.extend(parts);
        Ok(joined)
    }
}

impl<A: Sequence<Item: Clone> + ?Sized, B: Integer> Rung2<Lpc, (Mul, &A, &B)> {
    pub fn operate(&self, _: Semantics) -> Result<Vec<A::Item>> {
        array::repeat(self.operands.1.items(), self.operands.2.narrow()?)
    }
}

/// No type has this trait: it is there for its message.
#[diagnostic::on_unimplemented(
    message = "an array is combined only with another array, not with `{Self}`",
    label = "needs an array on both sides",
    note = "put the item in an array: `({{ x }})`"
)]
pub trait InBraces {}

macro_rules! needs_braces {
    ($($operator:ident)*) => {$(
        impl<T, B: Number> Rung2<Lpc, ($operator, &Vec<T>, &B)> {
            pub fn operate(&self, _: Semantics) -> Result<Vec<T>>
            where
                B: InBraces,
            {
                Ok(Vec::new())
            }
        }
    )*};
}

needs_braces!(Add Sub);

impl<T: Clone, A, B> Rung3<Lpc, (Add, &A, &B)>
where
    A: Sequence<Item = T> + ?Sized,
    B: Sequence<Item = T> + ?Sized,
{
    #[inline]
    pub fn operate(&self, _: Semantics) -> Result<Vec<T>> {
        array::concat(self.operands.1.items(), self.operands.2.items())
    }
}

impl<A: Textual + ?Sized, B: IntoLpc + ?Sized> Rung4<Lpc, (Add, &A, &B)> {
    pub fn operate(&self, semantics: Semantics) -> Result<String> {
        let (_, text, more) = self.operands;
        super::FromLpc::from_lpc(operators::binary(
            Op::Add,
            Str::from(text.text()),
            more.to_lpc()?,
            semantics,
        )?)
    }
}

impl<O: Operator, A: IntoLpc + ?Sized, B: IntoLpc + ?Sized> Rung7<Lpc, (O, &A, &B)> {
    #[inline]
    pub fn operate(&self, semantics: Semantics) -> Result<Value> {
        operators::binary(O::OP, self.operands.1.to_lpc()?, self.operands.2.to_lpc()?, semantics)
    }
}

impl<O, A: ?Sized, B: ?Sized> Last<Lpc, (O, &A, &B)> {
    #[inline(always)]
    pub fn operate<R>(&self, _: Semantics) -> Result<R>
    where
        O: Overloaded<A, B, R>,
    {
        Ok(O::apply(self.operands.1, self.operands.2))
    }
}

impl<I: Integer> Rung0<Lpc, (&I,)> {
    #[inline(always)]
    pub fn negated(&self) -> Result<i64> {
        int::neg(self.operands.0.narrow()?)
    }
}

impl<F: Float> Rung1<Lpc, (&F,)> {
    #[inline(always)]
    pub fn negated(&self) -> Result<f64> {
        Ok(-self.operands.0.real())
    }
}

impl<X: ?Sized> Last<Lpc, (&X,)> {
    pub fn negated(&self) -> Result<Value>
    where
        X: IntoLpc,
    {
        dynamic::neg(self.operands.0.to_lpc()?)
    }
}

/// Arrays compare by identity, and all empty ones are one.
impl<A: Sequence + ?Sized, B: Sequence + ?Sized> Rung3<Lpc, (&A, &B)> {
    #[inline]
    pub fn is_equal(&self) -> Result<bool> {
        let (left, right) = (self.operands.0.items(), self.operands.1.items());
        Ok(left.len() == right.len() && (left.is_empty() || std::ptr::addr_eq(left, right)))
    }
}

impl<S: Sequence + ?Sized> Rung0<Lpc, (&S,)> {
    /// A range as `==` sees it: like no other array, unless it is empty.
    #[inline]
    pub fn distinct(&self) -> Vec<bool> {
        Vec::from_iter(self.operands.0.items().first().map(|_| true))
    }
}

impl<'a, X: ?Sized> Last<Lpc, (&'a X,)> {
    #[inline(always)]
    pub fn distinct(&self) -> &'a X {
        self.operands.0
    }
}

/// An array is not 0, unless it stands for the 0 that a script's function has returned.
impl<A: Sequence + ?Sized, B: Integer> Rung4<Lpc, (&A, &B)> {
    #[inline]
    pub fn is_equal(&self) -> Result<bool> {
        Ok(self.operands.0.is_zero() && self.operands.1.wide() == 0)
    }
}

impl<A: IntoLpc + ?Sized, B: IntoLpc + ?Sized> Rung7<Lpc, (&A, &B)> {
    #[inline]
    pub fn is_equal(&self) -> Result<bool> {
        Ok(dynamic::eq(self.operands.0.to_lpc()?, self.operands.1.to_lpc()?))
    }

    #[inline]
    pub fn is_in_order(&self, order: Order) -> Result<bool> {
        let (left, right) = (self.operands.0.to_lpc()?, self.operands.1.to_lpc()?);
        match order {
            Order::Less => dynamic::lt(left, right),
            Order::LessOrEqual => dynamic::le(left, right),
            Order::Greater => dynamic::gt(left, right),
            Order::GreaterOrEqual => dynamic::ge(left, right),
        }
    }
}
