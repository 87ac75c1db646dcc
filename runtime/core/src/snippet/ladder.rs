//! Choosing an implementation by the types of the operands.
//!
//! Each rung dereferences to the next. To resolve `on((a, b)).method()`, rustc goes down the rungs
//! and takes the first that has the method in an `impl` whose bounds hold. Unlike one trait's
//! implementations, rungs may overlap, and they work while a type is still just "some integer".
//!
//! The last rung of an operation has its bounds on the method, not on the `impl`. So it is always
//! found, and a type that fits nowhere gets the message of that bound's trait.

use core::marker::PhantomData;
use core::ops::Deref;

macro_rules! rungs {
    ($($rung:ident $next:ident)*) => {$(
        pub struct $rung<D, T>($next<D, T>);

        impl<D, T> Deref for $rung<D, T> {
            type Target = $next<D, T>;

            #[inline(always)]
            fn deref(&self) -> &Self::Target {
                &self.0
            }
        }

        impl<D, T> $rung<D, T> {
            #[inline(always)]
            pub(super) fn new(operands: T) -> Self {
                Self($next::new(operands))
            }
        }
    )*};
}

rungs!(Rung0 Rung1 Rung1 Rung2 Rung2 Rung3 Rung3 Rung4 Rung4 Rung5 Rung5 Rung6 Rung6 Last);

/// The end of a ladder of the dialect `D`.
pub struct Last<D, T> {
    pub(super) operands: T,
    dialect: PhantomData<D>,
}

impl<D, T> Last<D, T> {
    #[inline(always)]
    fn new(operands: T) -> Self {
        Self { operands, dialect: PhantomData }
    }
}

/// A witness of a type. `Mode` says how many values of it are wanted.
pub struct Type<T: ?Sized, Mode = One>(PhantomData<fn(Mode) -> *const T>);

/// Just one value is wanted.
pub struct One;

impl<T: ?Sized, Mode> Type<T, Mode> {
    pub const WITNESS: Self = Self(PhantomData);
}

impl<T: ?Sized, Mode> Clone for Type<T, Mode> {
    #[inline(always)]
    fn clone(&self) -> Self {
        *self
    }
}

impl<T: ?Sized, Mode> Copy for Type<T, Mode> {}

#[inline(always)]
pub fn type_of<T: ?Sized>(_: &T) -> Type<T> {
    Type::WITNESS
}

#[inline(always)]
pub fn type_of_target<T: ?Sized>(_: &&mut T) -> Type<T> {
    Type::WITNESS
}

/// A type that the first value to be fitted to it decides.
#[inline(always)]
pub fn unknown_type<T>() -> Type<T> {
    Type::WITNESS
}

/// A computed value, where other rungs give a reference.
pub struct Held<T>(pub T);

impl<T> Deref for Held<T> {
    type Target = T;

    #[inline(always)]
    fn deref(&self) -> &T {
        &self.0
    }
}

/// Borrows a variable, or reborrows it if it is a `&mut` already, which `&mut x` would not.
pub trait BorrowMut {
    #[inline(always)]
    fn lpc_borrow_mut(&mut self) -> &mut Self {
        self
    }
}

impl<T: ?Sized> BorrowMut for T {}
