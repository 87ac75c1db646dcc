//! A chain of `..`. A first pass over the operands finds its type: a range, a string, or the
//! deepest array. A second adds them to it one by one.

use super::Arr;
use crate::arr::{Range, Resize, Run, Text};
use crate::snippet::fit::{Piece, Several};
use crate::snippet::kinds::{Integer, Textual};
use crate::snippet::ladder::{Last, One, Rung0, Rung1, Rung2, Rung3, Type};
use crate::snippet::sequence::Sequence;
use crate::{Error, Result};

/// The ints of a range so far, which is what a chain is until an operand shows otherwise.
#[derive(Default)]
pub struct Bounds {
    numbers: [i64; 3],
    count: usize,
}

/// Implements `deeper`, which gives the chain's type once another operand is known.
macro_rules! deeper {
    ($($rung:ident [$($generics:tt)*] ($so_far:ty, $operand:ty) => $joined:ty;)*) => {$(
        impl<$($generics)*> $rung<Arr, (Type<$so_far>, &$operand)> {
            #[inline(always)]
            pub fn deeper(&self) -> Type<$joined> {
                Type::WITNESS
            }
        }
    )*};
}

deeper! {
    Rung0 [J, X: Integer] (J, X) => J;
    Rung1 [X: Textual + ?Sized] (Bounds, X) => String;
    Rung2 [X: Sequence + ?Sized] (Bounds, X) => Vec<X::Item>;
    Rung2 [X: Sequence + ?Sized] (String, X) => Vec<X::Item>;
    Rung3 [T, X: Sequence<Item: Sequence<Item = T>> + ?Sized] (Vec<T>, X) => Vec<X::Item>;
    Last [J, X: ?Sized] (J, X) => J;
}

/// What a chain is built in. Each operand is fitted to `wanted`, and then added.
pub trait Joined: Default {
    type Operand;
    type Mode;
    type Output;

    #[inline(always)]
    fn wanted(&self) -> Type<Self::Operand, Self::Mode> {
        Type::WITNESS
    }

    fn finish(self) -> Result<Self::Output>;
}

pub trait Join<V> {
    fn join(&mut self, operand: V) -> Result<()>;
}

#[inline(always)]
pub fn start<J: Joined>(_: Type<J>) -> J {
    J::default()
}

impl Joined for Bounds {
    type Operand = i64;
    type Mode = One;
    type Output = Range;

    #[inline]
    fn finish(self) -> Result<Range> {
        match (self.count, self.numbers) {
            (2, [start, end, _]) => Ok(Range::new(start, end)),
            (3, [start, step, end]) => Range::new(start, end).by(step),
            _ => Err(Error::new("a range has at most a start, a step and an end")),
        }
    }
}

impl Join<i64> for Bounds {
    #[inline(always)]
    fn join(&mut self, number: i64) -> Result<()> {
        if let Some(next) = self.numbers.get_mut(self.count) {
            *next = number;
        }
        self.count += 1;
        Ok(())
    }
}

impl Joined for String {
    type Operand = Self;
    type Mode = One;
    type Output = Self;

    fn finish(self) -> Result<Self> {
        Ok(self)
    }
}

impl Join<Self> for String {
    fn join(&mut self, text: Self) -> Result<()> {
        if self.is_empty() {
            *self = text;
            return Ok(());
        }
        self.push_text(&text)
    }
}

impl<T> Joined for Vec<T> {
    type Operand = T;
    type Mode = Several;
    type Output = Self;

    fn finish(self) -> Result<Self> {
        Ok(self)
    }
}

impl<T, R: Run<T>> Join<Piece<R>> for Vec<T> {
    #[inline]
    fn join(&mut self, piece: Piece<R>) -> Result<()> {
        self.push_run(piece.items)
    }
}
