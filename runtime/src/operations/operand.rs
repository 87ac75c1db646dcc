//! What operators accept.

use std::mem::ManuallyDrop;

use crate::{Array, Mapping, Str, Value};

/// A value of any type, owned or borrowed, so that typed operands need no boxing first.
///
/// Of the integers only `i64` is one, so that a literal needs no suffix.
pub trait Operand: Sized {
    /// The number, if it plainly is an int. This is the test of every fast path.
    #[inline(always)]
    fn plain_int(&self) -> Option<i64> {
        None
    }

    /// The number, if it plainly is a float.
    #[inline(always)]
    fn plain_float(&self) -> Option<f64> {
        None
    }

    /// The text, if having it as a `Value` might cost an allocation.
    #[inline(always)]
    fn literal_text(&self) -> Option<&str> {
        None
    }

    /// The bytes that it adds to a string at least.
    #[inline(always)]
    fn least_length(&self) -> usize {
        self.literal_text().map_or(0, str::len)
    }

    /// Lends it as a `Value`.
    fn with_value<R>(&self, action: impl FnOnce(&Value) -> R) -> R;

    /// Lends it as a `Value`, then drops it.
    #[inline(always)]
    fn consume<R>(self, action: impl FnOnce(&Value) -> R) -> R {
        let result = self.with_value(action);
        self.discard();
        result
    }

    /// Drops it. The destructor of a `Value` is too large to be inlined, so this is quicker.
    #[inline(always)]
    fn discard(self) {}

    /// Gives it up, so that an operator may reuse its storage.
    #[inline]
    fn into_value(self) -> Value {
        self.with_value(Value::clone)
    }
}

impl<T: Operand> Operand for &T {
    #[inline(always)]
    fn plain_int(&self) -> Option<i64> {
        T::plain_int(self)
    }

    #[inline(always)]
    fn plain_float(&self) -> Option<f64> {
        T::plain_float(self)
    }

    #[inline(always)]
    fn literal_text(&self) -> Option<&str> {
        T::literal_text(self)
    }

    #[inline(always)]
    fn least_length(&self) -> usize {
        T::least_length(self)
    }

    #[inline(always)]
    fn with_value<R>(&self, action: impl FnOnce(&Value) -> R) -> R {
        T::with_value(self, action)
    }
}

impl Operand for Value {
    #[inline(always)]
    fn plain_int(&self) -> Option<i64> {
        if let Self::Int(number) = self { Some(*number) } else { None }
    }

    #[inline(always)]
    fn plain_float(&self) -> Option<f64> {
        self.as_float()
    }

    #[inline(always)]
    fn least_length(&self) -> usize {
        self.as_string().map_or(0, Str::byte_count)
    }

    #[inline(always)]
    fn with_value<R>(&self, action: impl FnOnce(&Value) -> R) -> R {
        action(self)
    }

    #[inline(always)]
    fn discard(self) {
        if self.plain_int().is_some() {
            std::mem::forget(self);
        } else if let Self::Array(array) = self {
            drop(array);
        }
    }

    #[inline]
    fn into_value(self) -> Value {
        self
    }
}

impl Operand for i64 {
    #[inline(always)]
    fn plain_int(&self) -> Option<i64> {
        Some(*self)
    }

    #[inline(always)]
    fn with_value<R>(&self, action: impl FnOnce(&Value) -> R) -> R {
        action(&ManuallyDrop::new(Value::Int(*self)))
    }
}

impl Operand for f64 {
    #[inline(always)]
    fn plain_float(&self) -> Option<f64> {
        Some(*self)
    }

    #[inline(always)]
    fn with_value<R>(&self, action: impl FnOnce(&Value) -> R) -> R {
        action(&ManuallyDrop::new(Value::Float(*self)))
    }
}

impl Operand for &'static str {
    #[inline(always)]
    fn literal_text(&self) -> Option<&str> {
        Some(self)
    }

    #[inline(always)]
    fn with_value<R>(&self, action: impl FnOnce(&Value) -> R) -> R {
        // A short text has nothing to free, which the optimiser sees if it is kept apart.
        let (short, long);
        action(match Value::short(self) {
            Some(value) => {
                short = ManuallyDrop::new(value);
                &short
            }
            None => {
                long = Value::literal(self);
                &long
            }
        })
    }

    #[inline]
    fn into_value(self) -> Value {
        Value::literal(self)
    }
}

macro_rules! counted_operands {
    ($($type:ty: $variant:ident, $length:expr;)*) => {$(
        impl $type {
            #[inline(always)]
            fn lend<R>(self, action: impl FnOnce(&Value) -> R) -> R {
                let value = Value::$variant(self);
                let result = action(&value);
                // Dropping only the content spares the call of the general destructor.
                if let Value::$variant(content) = value {
                    drop(content);
                }
                result
            }
        }

        impl Operand for $type {
            #[inline(always)]
            fn least_length(&self) -> usize {
                $length(self)
            }

            #[inline]
            fn with_value<R>(&self, action: impl FnOnce(&Value) -> R) -> R {
                self.clone().lend(action)
            }

            #[inline]
            fn into_value(self) -> Value {
                self.into()
            }
        }
    )*};
}

counted_operands! {
    Str: String, Str::byte_count;
    Array: Array, |_| 0;
    Mapping: Mapping, |_| 0;
}
