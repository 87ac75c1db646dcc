//! Operators as types, so that a rung can be for some of them, and the comparisons of numbers and
//! strings, which both dialects share.

use std::cmp::Ordering;
use std::ops;

use super::kinds::{Integer, Number, Textual};
use super::ladder::{Last, Rung0, Rung1, Rung2};
use crate::Result;

/// An operator as a Rust type defines it for itself.
#[diagnostic::on_unimplemented(
    message = "this operator cannot combine `{A}` with `{B}`",
    label = "not for these operands",
    note = "Arr joins arrays and strings with `..`, and converts numbers with `as`"
)]
pub trait Overloaded<A: ?Sized, B: ?Sized, R> {
    fn apply(left: &A, right: &B) -> R;
}

macro_rules! operators {
    ($($name:ident $($rust:ident::$method:ident)?,)*) => {$(
        #[derive(Clone, Copy)]
        pub struct $name;

        $(
            #[diagnostic::do_not_recommend]
            impl<A: ops::$rust<B, Output = R> + Clone, B: Clone, R> Overloaded<A, B, R> for $name {
                #[inline(always)]
                fn apply(left: &A, right: &B) -> R {
                    left.clone().$method(right.clone())
                }
            }
        )?
    )*};
}

operators! {
    Add Add::add,
    Sub Sub::sub,
    Mul Mul::mul,
    Div Div::div,
    Rem Rem::rem,
    And BitAnd::bitand,
    Or BitOr::bitor,
    Xor BitXor::bitxor,
    Shl Shl::shl,
    Shr Shr::shr,
    Ushr,
}

#[derive(Clone, Copy)]
pub enum Order {
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
}

impl Order {
    #[inline(always)]
    pub(super) fn holds(self, found: Option<Ordering>) -> Result<bool> {
        Ok(found.is_some_and(match self {
            Self::Less => Ordering::is_lt,
            Self::LessOrEqual => Ordering::is_le,
            Self::Greater => Ordering::is_gt,
            Self::GreaterOrEqual => Ordering::is_ge,
        }))
    }
}

#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be compared with `{B}`",
    label = "needs to tell whether the two are equal",
    note = "a type of your own needs `PartialEq`"
)]
pub trait Equality<B: ?Sized> {
    fn equals(&self, other: &B) -> bool;
}

#[diagnostic::do_not_recommend]
impl<A: PartialEq<B> + ?Sized, B: ?Sized> Equality<B> for A {
    #[inline(always)]
    fn equals(&self, other: &B) -> bool {
        self == other
    }
}

#[diagnostic::on_unimplemented(
    message = "`{Self}` and `{B}` have no order",
    label = "needs to tell which is greater",
    note = "a type of your own needs `PartialOrd`"
)]
pub trait Ordered<B: ?Sized> {
    fn order(&self, other: &B) -> Option<Ordering>;
}

#[diagnostic::do_not_recommend]
impl<A: PartialOrd<B> + ?Sized, B: ?Sized> Ordered<B> for A {
    #[inline(always)]
    fn order(&self, other: &B) -> Option<Ordering> {
        self.partial_cmp(other)
    }
}

/// Compares what `$view` makes of both operands.
macro_rules! compared {
    ($rung:ident: $kind:ident::$view:ident) => {
        impl<D, A: $kind + ?Sized, B: $kind + ?Sized> $rung<D, (&A, &B)> {
            #[inline(always)]
            pub fn is_equal(&self) -> Result<bool> {
                Ok(self.operands.0.$view() == self.operands.1.$view())
            }

            #[inline(always)]
            pub fn is_in_order(&self, order: Order) -> Result<bool> {
                order.holds(self.operands.0.$view().partial_cmp(&self.operands.1.$view()))
            }
        }
    };
}

compared!(Rung0: Integer::wide);
compared!(Rung1: Number::real);
compared!(Rung2: Textual::text);

impl<D, A: ?Sized, B: ?Sized> Last<D, (&A, &B)> {
    #[inline(always)]
    pub fn is_equal(&self) -> Result<bool>
    where
        A: Equality<B>,
    {
        Ok(self.operands.0.equals(self.operands.1))
    }

    #[inline(always)]
    pub fn is_in_order(&self, order: Order) -> Result<bool>
    where
        A: Ordered<B>,
    {
        order.holds(self.operands.0.order(self.operands.1))
    }
}
