//! Making Rust's types from values.

use std::cell::Cell;
use std::mem;

use crate::value::{Items, Type};
use crate::{Array, Bytes, Closure, Mapping, Object, Result, Str, Value};

/// The items of a Rust caller, in one of the types that scripts work on.
pub enum Slice<'a> {
    Ints(&'a [i64]),
    Floats(&'a [f64]),
    Strings(&'a [Str]),
    Values(&'a [Value]),
    Other,
}

/// As [`Slice`], for writing.
pub enum SliceMut<'a> {
    Ints(&'a mut [i64]),
    Floats(&'a mut [f64]),
    Strings(&'a mut [Str]),
    Values(&'a mut [Value]),
    Other,
}

/// A Rust type that a value of the matching LPC type can become.
pub trait FromValue: Sized {
    /// Converts `value`. The int 0 becomes only a number, a `Value` or `None`.
    fn from_value(value: Value) -> Result<Self>;

    /// The items of `array`, moved out if it is not shared.
    fn from_array(array: Array) -> Result<Vec<Self>> {
        convert_items(array)
    }

    /// Lends an empty vector, for the converted items of an argument.
    #[inline]
    fn with_buffer<R>(action: impl FnOnce(&mut Vec<Self>) -> R) -> R {
        action(&mut Vec::new())
    }

    /// The items as they are, if they are of this type.
    #[inline]
    fn from_slice(_: Slice<'_>) -> Option<&[Self]> {
        None
    }

    /// As [`from_slice`](Self::from_slice), for writing.
    #[inline]
    fn from_slice_mut(_: SliceMut<'_>) -> Option<&mut [Self]> {
        None
    }
}

fn convert_items<T: FromValue>(array: Array) -> Result<Vec<T>> {
    array.into_vec().into_iter().map(T::from_value).collect()
}

macro_rules! slices {
    ($kind:ident) => {
        #[inline]
        fn from_slice(items: Slice<'_>) -> Option<&[Self]> {
            if let Slice::$kind(items) = items { Some(items) } else { None }
        }

        #[inline]
        fn from_slice_mut(items: SliceMut<'_>) -> Option<&mut [Self]> {
            if let SliceMut::$kind(items) = items { Some(items) } else { None }
        }
    };
}

/// Keeps the vector from call to call, for the types that Rust's strings are converted to.
macro_rules! reused_buffer {
    ($item:ty) => {
        fn with_buffer<R>(action: impl FnOnce(&mut Vec<Self>) -> R) -> R {
            /// A larger buffer is not worth the memory that it would hold for ever.
            const MOST_ITEMS: usize = 1 << 16;
            thread_local!(static BUFFER: Cell<Vec<$item>> = const { Cell::new(Vec::new()) });
            let mut items = BUFFER.try_with(Cell::take).unwrap_or_default();
            let result = action(&mut items);
            if items.capacity() <= MOST_ITEMS {
                items.clear();
                let _ended_thread = BUFFER.try_with(|buffer| buffer.set(items));
            }
            result
        }
    };
}

macro_rules! numbers {
    ($($type:ty: $convert:ident, $kind:ident;)*) => {$(
        impl FromValue for $type {
            #[inline]
            fn from_value(value: Value) -> Result<Self> {
                value.$convert()
            }

            fn from_array(mut array: Array) -> Result<Vec<Self>> {
                if let Some(Items::$kind(items)) = array.unshared() {
                    return Ok(mem::take(items).into());
                }
                if let Items::$kind(items) = &*array.items() {
                    return Ok(items.to_vec());
                }
                convert_items(array)
            }

            slices!($kind);
        }
    )*};
}

numbers! {
    i64: int, Ints;
    f64: float, Floats;
}

macro_rules! contents {
    ($($type:ident: $variant:ident, $declared:expr $(, $kind:ident)?;)*) => {$(
        impl FromValue for $type {
            #[inline]
            fn from_value(value: Value) -> Result<Self> {
                match value {
                    Value::$variant(content) => Ok(content),
                    other => Err(other.wrong_type(&$declared)),
                }
            }

            $(
                slices!($kind);
                reused_buffer!($type);
            )?
        }
    )*};
}

contents! {
    Str: String, Type::String, Strings;
    Bytes: Bytes, Type::Bytes;
    Array: Array, Type::Array(&Type::Mixed);
    Mapping: Mapping, Type::Mapping;
    Closure: Closure, Type::Closure;
    Object: Object, Type::Object;
}

impl FromValue for Value {
    #[inline]
    fn from_value(value: Value) -> Result<Self> {
        Ok(value)
    }

    fn from_array(array: Array) -> Result<Vec<Self>> {
        Ok(array.into_vec())
    }

    slices!(Values);
    reused_buffer!(Value);
}

impl FromValue for String {
    fn from_value(value: Value) -> Result<Self> {
        Str::from_value(value).map(Self::from)
    }
}

impl<T: FromValue> FromValue for Vec<T> {
    fn from_value(value: Value) -> Result<Self> {
        T::from_array(Array::from_value(value)?)
    }
}

impl<T: FromValue> FromValue for Option<T> {
    fn from_value(value: Value) -> Result<Self> {
        value.is_true().then(|| T::from_value(value)).transpose()
    }
}
