//! The types that generated code keeps global variables in, as the world sees them.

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
