//! Which Rust values are truthy. A type that is not listed here is refused: it has no zero.

use std::cmp::Ordering;
use std::collections::VecDeque;
use std::fmt::Display;
use std::ops::RangeInclusive;

use super::Arr;
use super::dictionary::Dictionary;
use super::read::Part;
use crate::Result;
use crate::arr::Range;
use crate::snippet::kinds::{Number, Textual, foreign_error};
use crate::snippet::ladder::{Last, Rung0, Rung1, Rung2, Rung3, Rung4, Rung5, Rung6};
use crate::snippet::sequence::Sequence;

#[diagnostic::on_unimplemented(
    message = "Arr cannot tell whether `{Self}` is true",
    label = "neither true nor false",
    note = "compare it with `==` or `<`, or call a method that gives a `bool`"
)]
pub trait Truth {
    fn truth(&self) -> Result<bool>;
}

macro_rules! truths {
    ($($([$($generics:tt)*] $rust:ty),* => |$this:pat_param| $truth:expr;)*) => {$($(
        #[diagnostic::do_not_recommend]
        impl<$($generics)*> Truth for $rust {
            #[inline(always)]
            fn truth(&self) -> Result<bool> {
                let $this = self;
                $truth
            }
        }
    )*)*};
}

truths! {
    [] bool => |&flag| Ok(flag);
    [] char => |&character| Ok(character != '\0');
    [] u8, [] u16, [] u32, [] u64, [] u128, [] usize, [] i8, [] i16, [] i32, [] i64, [] i128,
    [] isize, [] f32, [] f64 => |number| Ok(number.real() != 0.0);
    [] Range, [T] RangeInclusive<T> => |_| Ok(true);
    [T] VecDeque<T> => |deque| Ok(!deque.is_empty());
    [T] Option<T> => |option| Ok(option.is_some());
    [T: Truth, E: Display] Result<T, E> => |result| result.as_ref().map_err(foreign_error)?.truth();
    [T: Truth + ?Sized] &T, [T: Truth + ?Sized] Box<T> => |pointer| T::truth(pointer);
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

truthy! {
    Rung0 [N: Number] N => |number| number.real() != 0.0;
    Rung1 [] bool => |&flag| flag;
    Rung2 [S: Sequence + ?Sized] S => |array| !array.items().is_empty();
    Rung3 [S: Textual + ?Sized] S => |text| !text.text().is_empty();
    Rung4 [D: Dictionary] D => |dictionary| dictionary.count() > 0;
    Rung5 [T: Part<1>] T => |_| true;
    Rung6 [T: Flag] Option<T> => |option| option.as_ref().is_some_and(T::is_set);
}

/// `Some(false)` is falsy. Asking through a trait leaves an open `Option<_>` as it is.
pub trait Flag {
    fn is_set(&self) -> bool;
}

impl Flag for bool {
    fn is_set(&self) -> bool {
        *self
    }
}

impl Flag for &bool {
    fn is_set(&self) -> bool {
        **self
    }
}

impl<X: ?Sized> Last<Arr, (&X,)> {
    #[inline(always)]
    pub fn is_truthy(&self) -> Result<bool>
    where
        X: Truth,
    {
        self.operands.0.truth()
    }
}

/// An answer of `by`'s routine in Rust's manner.
pub trait Comparison {
    fn is_after(&self) -> Result<bool>;
}

impl Comparison for Ordering {
    #[inline(always)]
    fn is_after(&self) -> Result<bool> {
        Ok(self.is_gt())
    }
}

impl<C: Comparison> Comparison for Option<C> {
    #[inline(always)]
    fn is_after(&self) -> Result<bool> {
        self.as_ref().map_or(Ok(false), C::is_after)
    }
}

impl<C: Comparison, E: Display> Comparison for Result<C, E> {
    #[inline(always)]
    fn is_after(&self) -> Result<bool> {
        self.as_ref().map_err(foreign_error)?.is_after()
    }
}

impl<C: Comparison> Rung0<Arr, (&C,)> {
    /// The answer of `by`'s routine as something whose truth counts.
    #[inline(always)]
    pub fn sort_answer(&self) -> Result<&'static bool> {
        Ok(if self.operands.0.is_after()? { &true } else { &false })
    }
}

impl<'a, X: ?Sized> Last<Arr, (&'a X,)> {
    #[inline(always)]
    pub fn sort_answer(&self) -> Result<&'a X> {
        Ok(self.operands.0)
    }
}
