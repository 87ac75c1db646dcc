//! Array arguments.

use super::from_value::{Slice, SliceMut};
use super::{FromValue, List};
use crate::operations::Item;
use crate::{Array, Closure, Mapping, Object, Result, Str, Value};

/// What a Rust caller can pass for a parameter that is declared as an array of `T`.
///
/// `T` is `i64` for `int *`, `f64` for `float *`, [`Str`] for `string *`, `Vec<i64>` for `int **`
/// and [`Value`] for `mixed *`.
///
/// | Argument | The script's writes to its items |
/// |---|---|
/// | `&[T]`, `&Vec<T>`, `&[T; N]`, `&List<T>` | go to a copy; with no writes, nothing is copied |
/// | `&mut` of those | reach the caller |
/// | `Vec<T>`, `List<T>` | are dropped with it |
/// | [`Array`], `&Array` | reach all who share it |
///
/// For strings, items may also be `&str` or `String`. For `mixed`, they may be of any of these types.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be passed for an LPC array of `{T}`",
    note = "pass a slice, a vector or an array of such items, or an `Array`"
)]
pub trait ArrayArg<T>: Sized {
    /// Lends the items to a function that only reads them.
    #[doc(hidden)]
    fn read<X: FromValue, R>(self, function: impl FnOnce(&[X]) -> Result<R>) -> Result<R>;

    /// Lends the items to a function that writes them.
    #[doc(hidden)]
    fn write<X: FromValue + Item, R>(
        self,
        function: impl FnOnce(&mut [X]) -> Result<R>,
    ) -> Result<R>;

    /// Gives the items to a function that may keep them.
    #[doc(hidden)]
    fn share<R>(self, function: impl FnOnce(Array) -> Result<R>) -> Result<R>;
}

/// A Rust type that can stand for an item of type `T` in an [`ArrayArg`].
#[diagnostic::on_unimplemented(
    message = "an LPC array of `{T}` cannot hold `{Self}`",
    note = "an `int` is an `i64`, and a `float` is an `f64`"
)]
pub trait ItemArg<T>: Sized {
    fn to_value(&self) -> Value;

    #[inline]
    fn slice(_: &[Self]) -> Slice<'_> {
        Slice::Other
    }

    #[inline]
    fn slice_mut(_: &mut [Self]) -> SliceMut<'_> {
        SliceMut::Other
    }
}

macro_rules! items {
    ($($type:ty $(as $kind:ident)? => $declared:ty;)*) => {$(
        impl ItemArg<$declared> for $type {
            #[inline]
            fn to_value(&self) -> Value {
                Clone::clone(self).into()
            }

            $(
                #[inline]
                fn slice(items: &[Self]) -> Slice<'_> {
                    Slice::$kind(items)
                }

                #[inline]
                fn slice_mut(items: &mut [Self]) -> SliceMut<'_> {
                    SliceMut::$kind(items)
                }
            )?
        }
    )*};
}

items! {
    i64 as Ints => i64;
    f64 as Floats => f64;
    Str as Strings => Str;
    &str => Str;
    Value as Values => Value;
    i64 as Ints => Value;
    f64 as Floats => Value;
    Str as Strings => Value;
    &str => Value;
    Array => Value;
    Mapping => Value;
    Closure => Value;
    Object => Value;
}

macro_rules! strings {
    ($($declared:ty),*) => {$(
        impl ItemArg<$declared> for String {
            #[inline]
            fn to_value(&self) -> Value {
                self.as_str().into()
            }
        }
    )*};
}

strings!(Str, Value);

macro_rules! rows {
    ($([$($generics:tt)*] $type:ty;)*) => {$(
        impl<T, U: ItemArg<T>, $($generics)*> ItemArg<Vec<T>> for $type {
            fn to_value(&self) -> Value {
                to_array(self).into()
            }
        }

        impl<U: ItemArg<Value>, $($generics)*> ItemArg<Value> for $type {
            fn to_value(&self) -> Value {
                to_array(self).into()
            }
        }
    )*};
}

rows! {
    [] Vec<U>;
    [] &[U];
    [const N: usize] [U; N];
}

fn to_array<T, U: ItemArg<T>>(items: &[U]) -> Array {
    match U::slice(items) {
        Slice::Ints(items) => items.into(),
        Slice::Floats(items) => items.into(),
        _ => items.iter().map(U::to_value).collect(),
    }
}

fn convert<T, U: ItemArg<T>, X: FromValue>(items: &[U]) -> Result<Vec<X>> {
    items.iter().map(|item| X::from_value(item.to_value())).collect()
}

/// Writes the script's items back even if it failed, since it may have changed some before that.
fn write_back<U: FromValue, R>(
    items: &mut [U],
    new: impl IntoIterator<Item = Value>,
    result: Result<R>,
) -> Result<R> {
    let store = |(item, value): (&mut U, Value)| U::from_value(value).map(|value| *item = value);
    let stored = items.iter_mut().zip(new).try_for_each(store);
    result.and_then(|result| stored.map(|()| result))
}

impl<T, U: ItemArg<T>> ArrayArg<T> for &[U] {
    #[inline]
    fn read<X: FromValue, R>(self, function: impl FnOnce(&[X]) -> Result<R>) -> Result<R> {
        match X::from_slice(U::slice(self)) {
            Some(items) => function(items),
            None => X::with_buffer(|items| {
                items.reserve_exact(self.len());
                for item in self {
                    items.push(X::from_value(item.to_value())?);
                }
                function(items)
            }),
        }
    }

    fn write<X: FromValue + Item, R>(
        self,
        function: impl FnOnce(&mut [X]) -> Result<R>,
    ) -> Result<R> {
        function(&mut convert(self)?)
    }

    fn share<R>(self, function: impl FnOnce(Array) -> Result<R>) -> Result<R> {
        function(to_array(self))
    }
}

impl<T, U: ItemArg<T> + FromValue> ArrayArg<T> for &mut [U] {
    #[inline]
    fn read<X: FromValue, R>(self, function: impl FnOnce(&[X]) -> Result<R>) -> Result<R> {
        <&[U]>::read(self, function)
    }

    #[inline]
    fn write<X: FromValue + Item, R>(
        self,
        function: impl FnOnce(&mut [X]) -> Result<R>,
    ) -> Result<R> {
        if let Some(items) = X::from_slice_mut(U::slice_mut(self)) {
            return function(items);
        }
        let mut copy = convert(self)?;
        let result = function(&mut copy);
        write_back(self, copy.into_iter().map(X::into), result)
    }

    fn share<R>(self, function: impl FnOnce(Array) -> Result<R>) -> Result<R> {
        let array = to_array(self);
        let result = function(array.clone());
        write_back(self, array.iter(), result)
    }
}

/// Lets each container act as the slice that it holds.
macro_rules! containers {
    ($([$($generics:tt)*] $type:ty as $slice:ty, |$this:ident| $items:expr;)*) => {$(
        impl<T, $($generics)*> ArrayArg<T> for $type {
            #[inline]
            fn read<X: FromValue, R>(self, function: impl FnOnce(&[X]) -> Result<R>) -> Result<R> {
                let $this = self;
                <$slice>::read($items, function)
            }

            #[inline]
            fn write<X: FromValue + Item, R>(
                self,
                function: impl FnOnce(&mut [X]) -> Result<R>,
            ) -> Result<R> {
                let $this = self;
                <$slice>::write($items, function)
            }

            fn share<R>(self, function: impl FnOnce(Array) -> Result<R>) -> Result<R> {
                let $this = self;
                <$slice>::share($items, function)
            }
        }
    )*};
}

containers! {
    [U: ItemArg<T>] Vec<U> as &[U], |items| &items;
    [U: ItemArg<T>] &Vec<U> as &[U], |items| items;
    [U: ItemArg<T> + FromValue] &mut Vec<U> as &mut [U], |items| items;
    [U: ItemArg<T>] List<U> as &[U], |items| &items;
    [U: ItemArg<T>] &List<U> as &[U], |items| items;
    [U: ItemArg<T> + FromValue] &mut List<U> as &mut [U], |items| items;
    [U: ItemArg<T>, const N: usize] &[U; N] as &[U], |items| items;
    [U: ItemArg<T> + FromValue, const N: usize] &mut [U; N] as &mut [U], |items| items;
}

/// A script may reach a shared array by other ways too, so its items are never lent in place.
macro_rules! shared {
    ($($type:ty),*) => {$(
        impl<T> ArrayArg<T> for $type {
            fn read<X: FromValue, R>(self, function: impl FnOnce(&[X]) -> Result<R>) -> Result<R> {
                function(&X::from_array(self.clone())?)
            }

            fn write<X: FromValue + Item, R>(
                self,
                function: impl FnOnce(&mut [X]) -> Result<R>,
            ) -> Result<R> {
                let mut copy = X::from_array(self.clone())?;
                let result = function(&mut copy);
                store_all(&self, copy.into_iter().map(X::into)).and(result)
            }

            fn share<R>(self, function: impl FnOnce(Array) -> Result<R>) -> Result<R> {
                function(self.clone())
            }
        }
    )*};
}

shared!(Array, &Array);

fn store_all(array: &Array, values: impl Iterator<Item = Value>) -> Result<()> {
    values.enumerate().try_for_each(|(index, value)| array.items_mut().store(index, value))
}
