//! Between Rust's types and LPC's dynamic values, and types that hold either of two values.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::collections::VecDeque;
use std::fmt::Display;
use std::rc::Rc;
use std::sync::Arc;

use super::Lpc;
use crate::snippet::kinds::{Copyable, Integer, Scalar, Textual, foreign_error};
use crate::snippet::ladder::{Held, Last, Rung0, Rung1, Rung2, Rung3, Rung7, Type};
use crate::snippet::sequence::{OwnSequence, Sequence};
use crate::view::FromValue;
use crate::{Array, Bytes, Closure, Error, List, Mapping, Object, Result, Str, Struct, Value};

#[diagnostic::on_unimplemented(
    message = "this needs an LPC value, which `{Self}` cannot become",
    label = "works only on LPC's own types",
    note = "numbers, strings and arrays of them convert; items of other types can be indexed, \
            compared, assigned and passed to Rust code"
)]
pub trait IntoLpc {
    fn to_lpc(&self) -> Result<Value>;
}

#[diagnostic::on_unimplemented(
    message = "an LPC value cannot become the type `{Self}`",
    label = "cannot be converted"
)]
pub trait FromLpc: Sized {
    fn from_lpc(value: Value) -> Result<Self>;
}

#[inline(always)]
pub fn value<T: IntoLpc + ?Sized>(rust: &T) -> Result<Value> {
    rust.to_lpc()
}

#[diagnostic::on_unimplemented(
    message = "`->` calls an LPC object, which `{Self}` is not",
    label = "no object, and no name of one",
    note = "a Rust method is called with a dot, as in `a.len()`"
)]
pub trait Addressee: IntoLpc {}

macro_rules! addressees {
    ($([$($generics:tt)*] $target:ty),*) => {$(
        #[diagnostic::do_not_recommend]
        impl<$($generics)*> Addressee for $target {}
    )*};
}

addressees! {
    [] Object, [] Value, [] Array, [] str, [] String, [] Str, [] Cow<'_, str>,
    [T: Addressee] Option<T>, [T: Addressee] [T], [T: Addressee] Vec<T>, [T: Addressee] List<T>,
    [T: Addressee, const N: usize] [T; N], [T: Addressee + ?Sized] &T,
    [T: Addressee + ?Sized] Box<T>, [T: Addressee + ?Sized] Rc<T>, [T: Addressee + ?Sized] Arc<T>
}

/// What stands before `->`.
pub fn object<T: Addressee + ?Sized>(target: &T) -> Result<Value> {
    target.to_lpc()
}

/// A string for a Rust method.
#[inline(always)]
pub fn text<T: Textual + ?Sized>(string: &T) -> &str {
    string.text()
}

macro_rules! into_lpc {
    ($($([$($generics:tt)*] $rust:ty),* => |$this:pat_param| $value:expr;)*) => {$($(
        #[diagnostic::do_not_recommend]
        impl<$($generics)*> IntoLpc for $rust {
            #[inline]
            fn to_lpc(&self) -> Result<Value> {
                let $this = self;
                $value
            }
        }
    )*)*};
}

into_lpc! {
    [] u8, [] u16, [] u32, [] u64, [] u128, [] usize, [] i8, [] i16, [] i32, [] i64, [] i128, [] isize
        => |number| number.narrow().map(Value::Int);
    [] f32 => |&number| Ok(Value::Float(number.into()));
    [] f64 => |&number| Ok(Value::Float(number));
    [] bool, [] char, [] Ordering => |&number| Ok(Value::Int(number as i64));
    [] () => |_| Ok(Value::ZERO);
    [] str, [] String, [] Cow<'_, str> => |text| Ok(text.text().into());
    [] Value => |value| Ok(value.clone());
    [] Str, [] Bytes, [] Array, [] Mapping, [] Closure, [] Object, [] Struct
        => |shared| Ok(Value::from(shared.clone()));
    [T: IntoLpc] Option<T> => |option| option.as_ref().map_or(Ok(Value::ZERO), T::to_lpc);
    [T: IntoLpc] [T], [T: IntoLpc] Vec<T>, [T: IntoLpc, const N: usize] [T; N],
    [T: IntoLpc] VecDeque<T> => |items| array(items.iter());
    [T: IntoLpc, E: Display] Result<T, E> => |result| result.as_ref().map_err(foreign_error)?.to_lpc();
    [T: IntoLpc] List<T> => |list| if list.is_zero() { Ok(Value::ZERO) } else { array(list.iter()) };
    [T: IntoLpc + ?Sized] &T, [T: IntoLpc + ?Sized] &mut T, [T: IntoLpc + ?Sized] Box<T>,
    [T: IntoLpc + ?Sized] Rc<T>, [T: IntoLpc + ?Sized] Arc<T> => |pointer| T::to_lpc(pointer);
}

fn array<'a, T: IntoLpc + 'a>(items: impl Iterator<Item = &'a T>) -> Result<Value> {
    items.map(T::to_lpc).collect::<Result<Array>>().map(Value::Array)
}

macro_rules! from_lpc {
    ($($([$($generics:tt)*] $rust:ty),* => |$value:ident| $convert:expr;)*) => {$($(
        #[diagnostic::do_not_recommend]
        impl<$($generics)*> FromLpc for $rust {
            #[inline]
            fn from_lpc($value: Value) -> Result<Self> {
                $convert
            }
        }
    )*)*};
}

from_lpc! {
    [] u8, [] u16, [] u32, [] u64, [] u128, [] usize, [] i8, [] i16, [] i32, [] i64, [] i128, [] isize
        => |value| value.int()?.narrow();
    [] f64 => |value| value.as_int().map_or_else(|| value.float(), |number| Ok(number as f64));
    [] f32 => |value| f64::from_lpc(value).map(|number| number as f32);
    [] bool => |value| Ok(value.is_true());
    [] char => |value| character(value.int()?);
    [] Value, [] String, [] Str, [] Bytes, [] Array, [] Mapping, [] Closure, [] Object
        => |value| Self::from_value(value);
    [T: FromLpc] Option<T> => |value| value.is_true().then(|| T::from_lpc(value)).transpose();
    [T: FromLpc] Vec<T>, [T: FromLpc] VecDeque<T> => |value| Array::from_value(value)?.iter().map(T::from_lpc).collect();
    [T: FromLpc] List<T>, [T: FromLpc, const N: usize] [T; N]
        => |value| Self::from_items(Vec::from_lpc(value)?.into_iter());
}

fn character(code: i64) -> Result<char> {
    let character = u32::try_from(code).ok().and_then(char::from_u32);
    character.ok_or_else(|| Error::new(format!("{code} is no character")))
}

#[diagnostic::on_unimplemented(
    message = "LPC cannot store `{Self}` in a place of type `{P}`",
    label = "in this assignment"
)]
pub trait Assignable<P> {
    fn convert(&self) -> Result<P>;
}

#[diagnostic::do_not_recommend]
impl<P: FromLpc, V: IntoLpc> Assignable<P> for V {
    #[inline]
    fn convert(&self) -> Result<P> {
        P::from_lpc(self.to_lpc()?)
    }
}

/// An array of one number type becomes one of another, without an LPC array in between.
impl<T: Scalar + FromLpc, P: OwnSequence<Item = T>, V> Rung7<Lpc, (Type<P>, Type<V>)>
where
    V: Sequence<Item: Scalar + IntoLpc>,
{
    #[inline]
    pub fn fit(&self, array: V) -> Result<P> {
        if array.is_zero() {
            // This raises the error for a 0 in the place of an array.
            Array::from_value(Value::ZERO)?;
        }
        let mut items = array.like(|offset| T::from_lpc(array.items()[offset].to_lpc()?))?;
        P::from_items(items.as_mut().iter().copied())
    }
}

impl<P, V> Last<Lpc, (Type<P>, Type<V>)> {
    #[inline]
    pub fn fit(&self, value: V) -> Result<P>
    where
        V: Assignable<P>,
    {
        value.convert()
    }
}

impl<T: IntoLpc + ?Sized> Rung0<Lpc, (&T,)> {
    /// The type of a `mixed` variable that starts with this value.
    #[inline(always)]
    pub fn mixed(&self) -> Type<Value> {
        Type::WITNESS
    }
}

impl<T: ?Sized> Last<Lpc, (&T,)> {
    #[inline(always)]
    pub fn mixed<U>(&self) -> Type<U>
    where
        T: Copyable<U>,
    {
        Type::WITNESS
    }
}

impl<'a, T: Textual + ?Sized> Rung0<Lpc, (&'a T,)> {
    /// A variable that is declared `string`, for Rust code, which may ask for `AsRef<str>`.
    #[inline(always)]
    pub fn as_text(&self) -> Result<&'a T> {
        Ok(self.operands.0)
    }
}

impl<T: ?Sized> Last<Lpc, (&T,)> {
    pub fn as_text(&self) -> Result<Held<Str>>
    where
        T: IntoLpc,
    {
        Str::from_value(self.operands.0.to_lpc()?).map(Held)
    }
}

/// The efun by which a cast converts.
type Converter<R> = fn(&[Value]) -> Result<R>;

impl Rung0<Lpc, (&Value,)> {
    /// `(type) value`. As for a `mixed` in a function, a dynamic value must have the type already.
    #[inline]
    pub fn cast<R>(&self, declared: &crate::operations::Type, _: Converter<R>) -> Result<Value> {
        self.operands.0.clone().check(declared)
    }
}

impl<T: ?Sized> Last<Lpc, (&T,)> {
    #[inline(always)]
    pub fn cast<R>(&self, _: &crate::operations::Type, convert: Converter<R>) -> Result<R>
    where
        T: IntoLpc,
    {
        convert(&[self.operands.0.to_lpc()?])
    }
}

/// The value of `?:`, `&&` or `||`.
pub enum Either<A, B> {
    Left(A),
    Right(B),
}

impl<A, B> Either<A, B> {
    #[inline(always)]
    fn fold<T>(self, left: impl FnOnce(A) -> T, right: impl FnOnce(B) -> T) -> T {
        match self {
            Self::Left(value) => left(value),
            Self::Right(value) => right(value),
        }
    }
}

impl<T> Rung0<Lpc, (Type<Either<T, T>>,)> {
    /// The value, in the narrowest type that could hold the other one too.
    #[inline(always)]
    pub fn either(&self, either: Either<T, T>) -> Result<T> {
        either.fold(Ok, Ok)
    }
}

impl<A: Integer, B: Integer> Rung1<Lpc, (Type<Either<A, B>>,)> {
    #[inline(always)]
    pub fn either(&self, either: Either<A, B>) -> Result<i64> {
        either.fold(|left| left.narrow(), |right| right.narrow())
    }
}

impl<A: Textual, B: Textual> Rung2<Lpc, (Type<Either<A, B>>,)> {
    pub fn either(&self, either: Either<A, B>) -> Result<String> {
        Ok(either.fold(|left| left.text().to_owned(), |right| right.text().to_owned()))
    }
}

impl<T: Clone, A: Sequence<Item = T>, B: Sequence<Item = T>> Rung3<Lpc, (Type<Either<A, B>>,)> {
    pub fn either(&self, either: Either<A, B>) -> Result<Vec<T>> {
        Ok(either.fold(|left| left.items().to_vec(), |right| right.items().to_vec()))
    }
}

impl<A, B> Last<Lpc, (Type<Either<A, B>>,)> {
    pub fn either(&self, either: Either<A, B>) -> Result<Value>
    where
        A: IntoLpc,
        B: IntoLpc,
    {
        either.fold(|left| left.to_lpc(), |right| right.to_lpc())
    }
}

impl<T> Rung0<Lpc, (Type<Vec<T>>, Type<T>)> {
    /// The items of an array literal with the next one, in a type that holds them all.
    #[inline(always)]
    pub fn followed_by(&self, mut items: Vec<T>, item: T) -> Result<Vec<T>> {
        items.push(item);
        Ok(items)
    }
}

impl<A: Integer, B: Integer> Rung1<Lpc, (Type<Vec<A>>, Type<B>)> {
    pub fn followed_by(&self, items: Vec<A>, item: B) -> Result<Vec<i64>> {
        items.iter().map(A::narrow).chain([item.narrow()]).collect()
    }
}

impl<B: IntoLpc> Rung2<Lpc, (Type<Vec<Value>>, Type<B>)> {
    pub fn followed_by(&self, mut items: Vec<Value>, item: B) -> Result<Vec<Value>> {
        items.push(item.to_lpc()?);
        Ok(items)
    }
}

impl<A, B> Last<Lpc, (Type<Vec<A>>, Type<B>)> {
    pub fn followed_by(&self, items: Vec<A>, item: B) -> Result<Vec<Value>>
    where
        A: IntoLpc,
        B: IntoLpc,
    {
        items.iter().map(A::to_lpc).chain([item.to_lpc()]).collect()
    }
}
