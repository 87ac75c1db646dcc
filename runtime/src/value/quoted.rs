//! Symbols and quoted arrays, the stuff of `lambda()`.

use std::rc::Rc;

use super::{Array, Str};

/// A name under one or more quotes: `'x`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Symbol(Rc<(Str, u32)>);

impl Symbol {
    /// The symbol `name` under this many quotes.
    pub fn new(name: impl Into<Str>, quotes: u32) -> Self {
        Self(Rc::new((name.into(), quotes)))
    }

    /// The name, without quotes.
    pub fn name(&self) -> &Str {
        &self.0.0
    }

    /// The number of quotes.
    pub fn quotes(&self) -> u32 {
        self.0.1
    }
}

/// An array under one or more quotes: `'({ 1, 2 })`.
#[derive(Clone, Debug, PartialEq)]
pub struct QuotedArray(Rc<(Array, u32)>);

impl QuotedArray {
    /// `array` under this many quotes.
    pub fn new(array: impl Into<Array>, quotes: u32) -> Self {
        Self(Rc::new((array.into(), quotes)))
    }

    /// The array, without quotes.
    pub fn array(&self) -> &Array {
        &self.0.0
    }

    /// The number of quotes.
    pub fn quotes(&self) -> u32 {
        self.0.1
    }
}
