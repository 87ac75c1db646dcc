//! Storing a Rust variable that nothing else mentions, so that its type need not be `Clone`.
//!
//! The variable is moved into a slot. What converts only by reference stays there, and is lent.

use super::kinds::Scalar;
use super::ladder::{Last, Rung0, Rung1, Rung2, Rung3, Rung4, Rung5, Rung6, Type};
use super::sequence::Sequence;

/// What is stored as well by value as by reference.
pub trait Buffer {}

impl<T> Buffer for Vec<T> {}

impl Buffer for String {}

macro_rules! handed {
    ($($rung:ident [$($generics:tt)*] $variable:ty => $handed:ty, |$slot:ident| $value:expr;)*) => {$(
        impl<$($generics)*, D> $rung<D, (Type<$variable>,)> {
            #[inline(always)]
            pub fn handed<'s>(&'s self, $slot: &'s mut Option<$variable>) -> $handed {
                $value.expect("the slot has just been filled")
            }
        }
    )*};
}

handed! {
    Rung0 [T: Scalar] T => T, |slot| slot.take();
    Rung1 ['v, T: ?Sized] &&'v T => &'v T, |slot| slot.copied();
    Rung2 ['v, T: ?Sized] &'v T => &'v T, |slot| slot.take();
    Rung3 ['v, T: ?Sized] &'v mut T => &'v T, |slot| slot.take().map(|value| &*value);
    Rung4 [T: Buffer] T => T, |slot| slot.take();
    Rung5 [T: Sequence] T => &'s T, |slot| slot.as_ref();
    Rung6 [T: Clone] T => &'s T, |slot| slot.as_ref();
    Last [T] T => T, |slot| slot.take();
}
