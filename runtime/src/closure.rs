//! Closures.

use std::hash::{Hash, Hasher};
use std::rc::Rc;

use crate::Object;

/// A function as a value. It must stay one thin pointer, so that a `Value` is 16 bytes.
#[derive(Clone)]
pub struct Closure(Rc<Object>);

impl Closure {
    /// Whether its object has not been destructed.
    pub fn is_alive(&self) -> bool {
        self.0.is_alive()
    }
}

impl PartialEq for Closure {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

impl Hash for Closure {
    fn hash<H: Hasher>(&self, state: &mut H) {
        Rc::as_ptr(&self.0).hash(state);
    }
}

impl std::fmt::Debug for Closure {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str("<closure>")
    }
}
