//! Argument lists: reading them in a callee, and building them with `...`.

use std::ops::Deref;

use super::Reference;
use crate::base::limits;
use crate::{Array, Error, Result, Value};

/// How a function reads its arguments. One that was left out is 0.
pub trait ArgumentList {
    /// The argument, read through a reference.
    fn value(&self, index: usize) -> Value;
    /// The argument for a parameter declared `int`.
    fn int(&self, index: usize) -> Result<i64>;
    /// The argument for a parameter declared `float`.
    fn float(&self, index: usize) -> Result<f64>;
    /// The caller's place if it passed one, or else a fresh variable.
    fn reference(&self, index: usize) -> Reference;
    /// The argument, unless it was left out.
    fn optional(&self, index: usize) -> Option<Value>;
    /// The arguments from `index` on. References stay references.
    fn rest(&self, index: usize) -> Array;
    /// Whether any argument was passed with `&`.
    fn has_references(&self) -> bool;
}

impl ArgumentList for [Value] {
    #[inline]
    fn value(&self, index: usize) -> Value {
        self.optional(index).unwrap_or_default()
    }

    #[inline]
    fn int(&self, index: usize) -> Result<i64> {
        self.get(index).map_or(Ok(0), Value::int)
    }

    #[inline]
    fn float(&self, index: usize) -> Result<f64> {
        self.get(index).map_or(Ok(0.0), Value::float)
    }

    fn reference(&self, index: usize) -> Reference {
        Reference::from_argument(self.get(index).unwrap_or(&Value::ZERO))
    }

    #[inline]
    fn optional(&self, index: usize) -> Option<Value> {
        self.get(index).map(|argument| match argument {
            Value::Reference(reference) => reference.get(),
            value => value.clone(),
        })
    }

    fn rest(&self, index: usize) -> Array {
        Array::with_references(self.get(index..).unwrap_or_default())
    }

    #[inline]
    fn has_references(&self) -> bool {
        self.iter().any(Value::is_reference)
    }
}

/// An argument list of a length that is known only at run time.
#[derive(Default)]
pub struct Arguments(Vec<Value>);

impl Arguments {
    /// An empty list.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds one argument.
    #[must_use]
    pub fn with(mut self, argument: impl Into<Value>) -> Self {
        self.0.push(argument.into());
        self
    }

    /// Adds `argument...`: the items of an array or a struct, or else the value itself.
    /// A reference to an array gives references to its items.
    pub fn spread(mut self, argument: &Value) -> Result<Self> {
        if let Some(items) = argument.as_reference().and_then(Reference::items) {
            limits::reserve(&mut self.0, 0, items.len())?;
            self.0.extend(items.map(Value::from));
            return Ok(self);
        }
        match &*argument.plain() {
            Value::Array(items) => {
                limits::reserve(&mut self.0, 0, items.len())?;
                match items.has_links() {
                    true => self.0.extend(items.stored()),
                    false => self.0.extend(items.iter()),
                }
            }
            Value::Struct(members) => self.0.extend(members.to_vec()),
            _ => self.0.push(argument.clone()),
        }
        Ok(self)
    }
}

impl Deref for Arguments {
    type Target = [Value];

    fn deref(&self) -> &[Value] {
        &self.0
    }
}

/// LPC's `catch`: 0, or what `body` threw.
#[inline]
pub fn catch(body: impl FnOnce() -> Result<()>) -> Value {
    body().map_or_else(Error::into_value, Value::from)
}

/// The error of `raise_error` or `throw`, as the result of a function of any type.
#[cold]
pub fn fail<T>(raised: Result<()>) -> Result<T> {
    Err(raised.expect_err("these efuns never return"))
}
