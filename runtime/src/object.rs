//! Objects.

use std::cell::Cell;
use std::rc::Rc;

/// A loaded or cloned program.
#[derive(Clone)]
pub struct Object(Rc<Cell<bool>>);

impl Object {
    /// Whether it has not been destructed. Destructing must call `value::note_destruction`.
    pub fn is_alive(&self) -> bool {
        self.0.get()
    }

    pub(crate) fn is_lightweight(&self) -> bool {
        false
    }

    pub(crate) fn address(&self) -> usize {
        Rc::as_ptr(&self.0).addr()
    }
}

impl PartialEq for Object {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

impl std::fmt::Debug for Object {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str("<object>")
    }
}
