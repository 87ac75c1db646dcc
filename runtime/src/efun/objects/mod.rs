//! The efuns on objects and closures.

mod calls;
mod closures;
mod inventories;
mod lives;
mod members;
mod names;

pub use calls::*;
pub use closures::*;
pub use inventories::*;
pub use lives::*;
pub use members::*;
pub use names::*;

use super::call::Call;
use crate::{Error, Object, Result, world};

impl Call<'_> {
    /// An object that is not lightweight.
    fn object(&self, index: usize) -> Result<Object> {
        let object = self[index].as_object().filter(|object| !object.is_lightweight());
        object.cloned().ok_or_else(|| self.bad_type(index, "object"))
    }

    fn any_object(&self, index: usize) -> Result<Object> {
        self[index].as_object().cloned().ok_or_else(|| self.bad_type(index, "object/lwobject"))
    }

    /// An object, or its name, which loads it.
    fn loaded_object(&self, index: usize) -> Result<Object> {
        self[index].recipient()?.ok_or_else(|| self.bad_type(index, "string/object"))
    }

    /// As [`loaded_object`](Self::loaded_object), if it is not lightweight.
    fn loaded_regular(&self, index: usize) -> Result<Object> {
        let object = self[index].recipient()?.filter(|object| !object.is_lightweight());
        object.ok_or_else(|| self.bad_type(index, "string/object"))
    }

    /// An object, or the name of one that is loaded.
    fn found_object(&self, index: usize) -> Result<Object> {
        let Some(name) = self[index].as_str() else { return self.any_object(index) };
        let object = world::current().find_object(name);
        object.ok_or_else(|| Error::new(format!("Object '{name}' not found.")))
    }

    /// The argument as `read` takes it, or the current object if it was left out.
    fn or_this(&self, index: usize, read: fn(&Self, usize) -> Result<Object>) -> Result<Object> {
        if self.has(index) { read(self, index) } else { self.this() }
    }

    /// As [`or_this`](Self::or_this), for an efun that cannot work on a lightweight object.
    fn or_regular_this(
        &self,
        index: usize,
        read: fn(&Self, usize) -> Result<Object>,
    ) -> Result<Object> {
        if self.has(index) { read(self, index) } else { self.regular_this() }
    }

    fn regular_this(&self) -> Result<Object> {
        let this = self.this()?;
        if this.is_lightweight() {
            return Err(Error::new(format!("{}() for lightweight object.", self.efun)));
        }
        Ok(this)
    }

    /// The current object, even if it has been destructed.
    fn this(&self) -> Result<Object> {
        world::current_object()
            .ok_or_else(|| Error::new(format!("{}() was called outside any object.", self.efun)))
    }
}
