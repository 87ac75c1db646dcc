//! Calls of Rust's methods. Unlike a function, a method cannot be asked for its parameters' types.
//!
//! In LPC, `x.f()` is also how an object is called. So each such call comes with a trait that gives
//! [`Object`] and [`Value`] a method `f`, which passes the call on. Rust's own methods, such as
//! [`Object::name`], hide that one. So a call without arguments has a second branch, which calls the
//! object directly. Arguments cannot stand there too: only a parameter gives `None` its type.

use std::rc::Rc;

use super::kinds::Integer;
use super::ladder::{Held, Last, Rung0, Type};
use super::lpc::IntoLpc;
use crate::{Array, Mapping, Object, Result, Str, Value};

impl<D, X: Integer> Rung0<D, (&X,)> {
    /// An argument that the snippet has computed. `_like` is a literal, so an int is inferred as
    /// one would be: a `usize` in `a.get(i)`.
    #[inline(always)]
    pub fn argument<P: TryFrom<i128>>(&self, _like: P) -> Result<P> {
        self.operands.0.narrow()
    }

    #[inline(always)]
    pub fn lent_argument<P: TryFrom<i128>>(&self, like: P) -> Result<Held<P>> {
        self.argument(like).map(Held)
    }
}

impl<'a, D, X: ?Sized> Last<D, (&'a X,)> {
    #[inline(always)]
    pub fn argument<P>(&self, _: u8) -> Result<P>
    where
        X: super::kinds::Copyable<P>,
    {
        Ok(super::kinds::owned(self.operands.0))
    }

    #[inline(always)]
    pub fn lent_argument(&self, _: u8) -> Result<&'a X> {
        Ok(self.operands.0)
    }
}

/// Nothing is this. To Rust's methods `&x` lends `x`, so an object could not write to it.
#[diagnostic::on_unimplemented(
    message = "an object's function gets `&x` only through `->`",
    label = "write `ob->f(&x)`"
)]
pub trait ByArrow: IntoLpc {}

/// What a snippet computes for an object. Its only integer is `i64`, which a literal so becomes.
pub trait Computed: IntoLpc {}

macro_rules! computed {
    ($($value:ty),*) => {$(impl Computed for $value {})*};
}

computed!(i64, f64, bool, String, &str, Str, &Str, Value, Array, Mapping, Object);

impl<T: IntoLpc> Computed for Vec<T> {}

/// What an object has answered.
pub struct Answer(Result<Value>);

/// `target.name(arguments)`
pub fn answer(target: &impl IntoLpc, name: &str, arguments: &[&dyn IntoLpc]) -> Answer {
    let arguments: Result<Vec<_>> = arguments.iter().map(|argument| argument.to_lpc()).collect();
    Answer(arguments.and_then(|values| target.to_lpc()?.call_named(&name.into(), &values, true)))
}

#[diagnostic::on_unimplemented(
    message = "this calls an LPC object, but Rust has a method of this name too",
    label = "is Rust's method",
    note = "call the object with `->`, or Rust's method outside the macro"
)]
pub trait FromObject {
    fn opened(self) -> Result<Value>;
}

#[diagnostic::do_not_recommend]
impl FromObject for Answer {
    fn opened(self) -> Result<Value> {
        self.0
    }
}

pub trait Callable {}

impl Callable for Object {}

impl Callable for Value {}

impl<T: Callable> Callable for &T {}

impl<T: Callable> Callable for &mut T {}

impl<T: Callable> Callable for Box<T> {}

impl<T: Callable> Callable for Rc<T> {}

impl<D, R: Callable> Rung0<D, (Type<R>,)> {
    /// The result of `receiver.f()`.
    pub fn returned(&self, result: impl FromObject) -> Result<Value> {
        result.opened()
    }

    /// Which of the two branches `receiver.f()` takes.
    #[inline(always)]
    pub fn is_rusts(&self) -> bool {
        false
    }

    pub fn of_rust<T>(&self, _: T) -> Result<Value> {
        unreachable!("an object takes the other branch")
    }

    pub fn of_object(&self, target: &impl IntoLpc, name: &str) -> Result<Value> {
        answer(target, name, &[]).opened()
    }
}

impl<D, R: ?Sized> Last<D, (Type<R>,)> {
    #[inline(always)]
    pub fn returned<T>(&self, result: T) -> Result<T> {
        Ok(result)
    }

    #[inline(always)]
    pub fn is_rusts(&self) -> bool {
        true
    }

    #[inline(always)]
    pub fn of_rust<T>(&self, result: T) -> Result<T> {
        Ok(result)
    }

    pub fn of_object<X: ?Sized, T>(&self, _: &X, _: &str) -> Result<T> {
        unreachable!("a Rust value takes the other branch")
    }
}
