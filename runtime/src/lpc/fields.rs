//! The types of the fields in a program's struct: its globals, and its parents.

use std::mem::ManuallyDrop;
use std::ops::Deref;
use std::rc::Rc;

use crate::value::{Reference, Var};
use crate::view::FromValue;
use crate::world::program::Field;
use crate::{Result, Value};

impl<T: FromValue + Clone + Default + Into<Value>> Field for Var<T> {
    fn load(&self) -> Value {
        self.get().into()
    }

    fn store(&self, value: Value) -> Result<()> {
        T::from_value(value).map(|value| self.set(value))
    }

    fn clear(&self) {
        self.set(T::default());
    }
}

impl Field for Reference {
    fn load(&self) -> Value {
        self.get()
    }

    fn store(&self, value: Value) -> Result<()> {
        self.set(value)
    }

    fn clear(&self) {
        // Only a reference to an item or a range can refuse a value, and a variable is neither.
        let _ = self.set(Value::ZERO);
    }

    fn reference(&self) -> Option<Reference> {
        Some(self.clone())
    }
}

/// A parent's part, as an `Rc` that rustc's drop check does not look into.
///
/// That check gives up at 64 structs that each hold an `Rc` of the next, so now and then a program
/// holds its parent in one of these.
pub struct Distant<T>(ManuallyDrop<Option<Rc<T>>>);

impl<T> Distant<T> {
    /// Takes over the part.
    pub fn new(part: Rc<T>) -> Self {
        Self(ManuallyDrop::new(Some(part)))
    }
}

impl<T> Deref for Distant<T> {
    type Target = T;

    fn deref(&self) -> &T {
        self.0.as_deref().expect("the part is there until it is dropped")
    }
}

impl<T> Drop for Distant<T> {
    fn drop(&mut self) {
        *self.0 = None;
    }
}
