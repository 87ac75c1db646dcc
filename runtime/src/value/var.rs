//! Variables that outlive a call.

use std::cell::RefCell;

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
    pub fn set(&self, value: impl Into<T>) {
        self.replace(value.into());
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
