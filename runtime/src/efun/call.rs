//! An efun's view of its arguments.

use std::borrow::Cow;
use std::ops::Index;

use crate::value::LpcType;
use crate::{Array, Closure, Error, Mapping, Result, Str, Struct, Value};

/// Arguments with references read and destructed objects made 0. An absent one is 0 as well.
pub(super) struct Call<'a> {
    pub efun: &'static str,
    pub values: Cow<'a, [Value]>,
}

impl<'a> Call<'a> {
    #[inline]
    pub fn new(efun: &'static str, args: &'a [Value]) -> Self {
        let is_plain =
            |value: &Value| !matches!(value, Value::Reference(_)) && !value.is_destructed();
        let values = if args.iter().all(is_plain) { args.into() } else { made_plain(args).into() };
        Self { efun, values }
    }

    pub fn has(&self, index: usize) -> bool {
        index < self.values.len()
    }

    /// The arguments from `index` on.
    pub fn rest(&self, index: usize) -> &[Value] {
        self.values.get(index..).unwrap_or_default()
    }

    pub fn int(&self, index: usize) -> Result<i64> {
        self[index].as_int().ok_or_else(|| self.bad_type(index, "number"))
    }

    pub fn int_or(&self, index: usize, default: i64) -> Result<i64> {
        if self.has(index) { self.int(index) } else { Ok(default) }
    }

    /// An int that must not be negative.
    pub fn count(&self, index: usize) -> Result<usize> {
        let number = self.int(index)?;
        usize::try_from(number).map_err(|_| self.bad_value(index, format!("{number} is negative")))
    }

    /// An int or a float.
    pub fn number(&self, index: usize) -> Result<f64> {
        match self[index] {
            Value::Int(number) => Ok(number as f64),
            Value::Float(number) => Ok(number),
            _ => Err(self.bad_type(index, "number/float")),
        }
    }

    pub fn string(&self, index: usize) -> Result<&Str> {
        self[index].as_string().ok_or_else(|| self.bad_type(index, "string"))
    }

    pub fn array(&self, index: usize) -> Result<&Array> {
        self[index].as_array().ok_or_else(|| self.bad_type(index, "array"))
    }

    pub fn mapping(&self, index: usize) -> Result<&Mapping> {
        self[index].as_mapping().ok_or_else(|| self.bad_type(index, "mapping"))
    }

    pub fn closure(&self, index: usize) -> Result<&Closure> {
        self[index].as_closure().ok_or_else(|| self.bad_type(index, "closure"))
    }

    pub fn structure(&self, index: usize) -> Result<&Struct> {
        self[index].as_struct().ok_or_else(|| self.bad_type(index, "struct"))
    }

    pub fn lpc_type(&self, index: usize) -> Result<LpcType> {
        self[index].as_type().ok_or_else(|| self.bad_type(index, "lpctype"))
    }

    /// An array of nothing but ints.
    pub fn ints(&self, index: usize) -> Result<Vec<i64>> {
        let ints: Option<_> = self.array(index)?.iter().map(|item| item.as_int()).collect();
        ints.ok_or_else(|| self.bad_value(index, "not all items are numbers"))
    }

    #[cold]
    pub fn bad_type(&self, index: usize, expected: &str) -> Error {
        self.bad_value(index, format!("got '{}', expected '{expected}'", self[index].type_name()))
    }

    #[cold]
    pub fn bad_value(&self, index: usize, complaint: impl AsRef<str>) -> Error {
        Error::new(format!("Bad arg {} to {}(): {}.", index + 1, self.efun, complaint.as_ref()))
    }
}

#[cold]
fn made_plain(args: &[Value]) -> Vec<Value> {
    args.iter().map(|value| value.plain().into_owned()).collect()
}

impl Index<usize> for Call<'_> {
    type Output = Value;

    fn index(&self, index: usize) -> &Value {
        self.values.get(index).unwrap_or(const { &Value::ZERO })
    }
}

/// The character with this code, if there is one.
pub(super) fn character(code: i64) -> Option<char> {
    char::from_u32(code.try_into().ok()?)
}
