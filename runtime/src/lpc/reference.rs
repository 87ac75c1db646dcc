//! Arguments passed with `&`.

use std::rc::Rc;

use super::Var;
use crate::{Result, Value};

/// A counted handle on a place.
#[derive(Clone)]
pub struct Reference(Rc<Var<Value>>);

impl Reference {
    /// A variable whose address is taken.
    pub fn new(value: Value) -> Self {
        Self(Rc::new(Var::new(value)))
    }

    /// The caller's place if it passed one, or else a fresh variable.
    pub fn from_argument(argument: &Value) -> Self {
        match argument {
            Value::Reference(reference) => reference.clone(),
            value => Self::new(value.clone()),
        }
    }

    /// The value in the place.
    pub fn get(&self) -> Value {
        self.0.get()
    }

    /// Assigns to the place.
    pub fn set(&self, value: impl Into<Value>) -> Result<()> {
        self.0.set(value.into());
        Ok(())
    }
}
