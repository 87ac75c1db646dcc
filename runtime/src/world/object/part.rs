//! The parts of an object: one struct of variables for its program and for each inherited one.

use std::any::Any;
use std::rc::{Rc, Weak};

use super::{Data, Link, Object, Origin};
use crate::operations::{Reference, Var};
use crate::view::FromValue;
use crate::world::program::Layout;
use crate::{Error, Result, Value, world};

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
    object: &'a Weak<Data>,
    built: &'a [Box<dyn Part>],
    parents: &'a [usize],
}

impl Parts<'_> {
    pub(super) fn build(layout: &Layout, object: &Weak<Data>) -> Box<[Box<dyn Part>]> {
        let mut built = Vec::with_capacity(layout.parts.len());
        for part in &layout.parts {
            let next = part.program.build(&Parts { object, built: &built, parents: &part.parents });
            built.push(next);
        }
        built.into()
    }

    /// The way from the new part to the rest of its object.
    pub fn link(&self) -> Link {
        Link { object: self.object.clone(), part: self.built.len() }
    }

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

impl Object {
    /// The struct of one part.
    pub(crate) fn part<T: 'static>(&self, part: usize) -> Result<&Rc<T>> {
        self.0.parts[part].variables().downcast_ref().ok_or_else(|| self.wrong_part())
    }

    #[cold]
    fn wrong_part(&self) -> Error {
        Error::new(format!("The description of {} names the wrong struct.", self.program_name()))
    }

    /// Gives the variables their initial values, parents first.
    pub(crate) fn initialise(&self) -> Result<()> {
        let _frame = world::Frame::enter(self, None)?;
        self.0.layout.initialisation.iter().try_for_each(|&part| self.initialise_part(part))
    }

    fn initialise_part(&self, part: usize) -> Result<()> {
        let shares = self.0.layout.parts[part].program.header().shares_variables;
        if !shares || matches!(self.0.birth.origin, Origin::Blueprint) {
            return self.0.parts[part].initialise();
        }
        let pairs = self.variables().zip(self.blueprint().variables());
        let mut own = pairs.filter(|(variable, _)| variable.member.part == part);
        own.try_for_each(|(variable, original)| variable.field().store(original.get()))
    }

    /// A lightweight object with the same values as this one. Other objects are their own copy.
    pub(crate) fn copy(&self) -> Result<Self> {
        if !self.is_lightweight() {
            return Ok(self.clone());
        }
        let copy = world::current().blank_lightweight(self.blueprint())?;
        let mut pairs = copy.variables().zip(self.variables());
        pairs.try_for_each(|(variable, original)| variable.field().store(original.get()))?;
        Ok(copy)
    }

    /// A lightweight object of the named program, initialised but not constructed.
    pub(crate) fn blank_lightweight(name: &str) -> Result<Self> {
        let world = world::current();
        world.blank_lightweight(&world.load_existing(name)?)
    }
}
