//! From a dynamic value to what typed code wants of it.

use super::Operand;
use super::Type;
use crate::{Mapping, Result, Str, Value};

/// A value as the labels of a `switch` see it.
#[derive(Clone, Copy)]
pub enum Label<'a> {
    Int(i64),
    String(&'a str),
    Bytes(&'a [u8]),
    Other,
}

/// `value.into()`, where nothing else says what it shall become.
#[inline]
pub fn value_of(value: impl Into<Value>) -> Value {
    value.into()
}

#[doc(hidden)]
impl Value {
    /// An int or a float, as the operand of an operation on floats.
    #[inline]
    pub fn to_float(&self) -> Result<f64> {
        match *self {
            Self::Float(number) => Ok(number),
            Self::Int(number) => Ok(number as f64),
            _ => self.float(),
        }
    }

    /// As [`int`](Self::int). For a temporary, this spares the call of the destructor.
    #[inline]
    pub fn into_int(self) -> Result<i64> {
        self.consume(Self::int)
    }

    /// As [`to_float`](Self::to_float), for a temporary.
    #[inline]
    pub fn into_float(self) -> Result<f64> {
        let Self::Float(number) = self else { return self.to_float() };
        std::mem::forget(self);
        Ok(number)
    }

    /// A value whose copies share their items, which rules out text.
    pub fn into_container(self) -> Result<Self> {
        match self {
            Self::String(_) | Self::Bytes(_) => Err(crate::Error::new(
                "This `||=` or `&&=` on a character needs a variable declared as string or bytes.",
            )),
            container => Ok(container),
        }
    }

    /// As [`is_true`](Self::is_true), for a temporary.
    #[inline]
    pub fn into_bool(self) -> bool {
        self.consume(Self::is_true)
    }

    /// A string that may not be 0.
    #[inline]
    pub fn to_str(&self) -> Result<Str> {
        self.as_string().cloned().ok_or_else(|| self.wrong_type(&Type::String))
    }

    #[inline]
    pub fn label(&self) -> Label<'_> {
        match self {
            Self::Int(number) => Label::Int(*number),
            Self::String(text) => Label::String(text),
            Self::Bytes(bytes) => Label::Bytes(bytes),
            _ => self.as_int().map_or(Label::Other, Label::Int),
        }
    }

    /// What this result of a callback means to `sort_array`.
    #[inline]
    pub fn says_wrong_order(&self) -> bool {
        self.as_int().is_none_or(|order| order > 0)
    }
}

#[doc(hidden)]
impl Mapping {
    /// `member(self, key)`
    #[inline]
    pub fn has(&self, key: impl Operand) -> bool {
        key.with_value(|key| self.contains_key(key))
    }
}
