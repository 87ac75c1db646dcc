//! Variables that outlive a call.

use std::cell::RefCell;

use super::operators::dynamic;
use super::{Operand, Position};
use crate::{Array, Mapping, Result, Str, Value};

/// A global variable, or one of a closure's context.
///
/// No borrow of it lasts while a script's code runs, so re-entering a function is safe.
#[derive(Debug, Default)]
pub struct Var<T>(pub(crate) RefCell<T>);

impl<T> Var<T> {
    /// A variable that starts as `value`.
    pub const fn new(value: T) -> Self {
        Self(RefCell::new(value))
    }

    /// A copy of the value.
    #[inline]
    pub fn get(&self) -> T
    where
        T: Clone,
    {
        self.0.borrow().clone()
    }

    /// Assigns `value`.
    #[inline]
    pub fn set(&self, value: T) {
        self.replace(value);
    }

    /// Assigns `value`, and gives the old one.
    #[inline]
    pub fn replace(&self, value: T) -> T {
        self.0.replace(value)
    }

    /// Changes the value in place. While `change` runs, the variable reads as the default.
    #[inline]
    pub fn modify<R>(&self, change: impl FnOnce(&mut T) -> R) -> R
    where
        T: Default,
    {
        let mut value = self.0.take();
        let result = change(&mut value);
        self.set(value);
        result
    }
}

/// Gives a variable the methods of its content, which spares a copy. The content is borrowed only
/// once the arguments are evaluated.
macro_rules! forward {
    ($content:ty: $($name:ident($($argument:ident: $type:ty),*) -> $result:ty = $borrow:ident . $method:ident;)*) => {
        impl Var<$content> {$(
            #[doc = concat!("[`", stringify!($content), "::", stringify!($method), "`]")]
            #[inline]
            pub fn $name(&self, $($argument: $type),*) -> $result {
                self.0.$borrow().$method($($argument),*)
            }
        )*}
    };
}

forward! { Array:
    size() -> i64 = borrow.size;
    set_item(index: impl Position, value: impl Into<Value>) -> Result<()> = borrow.set;
    push(item: impl Into<Value>) -> Result<()> = borrow_mut.push;
    keep(from: impl Position, to: impl Position) -> Result<()> = borrow_mut.keep;
}

forward! { Mapping:
    size() -> i64 = borrow.size;
    has(key: impl Operand) -> bool = borrow.has;
    set_item(key: impl Operand, value: impl Into<Value>) -> Result<()> = borrow.set;
}

forward! { Str:
    size() -> i64 = borrow.size;
    append(operand: impl Operand) -> Result<()> = borrow_mut.append;
    keep(from: impl Position, to: impl Position) -> Result<()> = borrow_mut.keep;
}

forward! { Value:
    set_item(index: impl Position, value: impl Into<Value>) -> Result<()> = borrow_mut.set;
    push(item: impl Into<Value>) -> Result<()> = borrow_mut.push;
    keep(from: impl Position, to: impl Position) -> Result<()> = borrow_mut.keep;
    step(by: i64) -> Result<()> = borrow_mut.step;
}

impl Var<Value> {
    /// `sizeof(self)`
    #[inline]
    pub fn size(&self) -> Result<i64> {
        dynamic::size(&*self.0.borrow())
    }
}
