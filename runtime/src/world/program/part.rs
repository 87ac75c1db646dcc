//! The parts of an object: one struct of variables for its program and for each inherited one.

use std::any::Any;
use std::rc::Rc;

use crate::value::Reference;
use crate::{Result, Value};

/// The variables of one program in one object, with the program's tables.
pub(crate) trait Part {
    fn initialise(&self) -> Result<()>;
    fn call(&self, index: usize, arguments: &[Value]) -> Result<Value>;
    fn field(&self, index: usize) -> &dyn Field;
    /// The `Rc` of the program's struct.
    fn variables(&self) -> &dyn Any;
}

/// What a program's struct is built from.
pub struct Parts<'a> {
    /// The weak handle on the object to be, whose type programs do not know.
    pub(crate) object: &'a dyn Any,
    pub(crate) built: &'a [Box<dyn Part>],
    pub(crate) parents: &'a [usize],
}

impl Parts<'_> {
    /// The part for the program's inherit number `index`.
    ///
    /// # Panics
    ///
    /// If `T` is not that program's struct, which is a mistake in the description.
    pub fn inherited<T: 'static>(&self, index: usize) -> Rc<T> {
        let variables = self.built[self.parents[index]].variables();
        Rc::clone(variables.downcast_ref().expect("an inherit and its field have the same type"))
    }
}

/// A global variable, whatever type it is kept in.
pub trait Field {
    /// Its value.
    fn load(&self) -> Value;
    /// Assigns to it, if the type that it is kept in allows that.
    fn store(&self, value: Value) -> Result<()>;
    /// Frees its value.
    fn clear(&self);
    /// The variable as a `&` argument, if it is kept so that it can be one.
    fn reference(&self) -> Option<Reference> {
        None
    }
}
