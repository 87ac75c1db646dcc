//! Objects: their identity, their parts, and calls into them.

mod call;
mod inventory;
mod link;
mod part;
mod slot;

use std::cell::{Cell, RefCell};
use std::rc::Rc;
use std::{fmt, mem};

use inventory::Surroundings;
pub use link::Link;
pub(crate) use part::Part;
pub use part::{Field, Parts};
pub(crate) use slot::Slot;

use crate::value::{note_destruction, release};
use crate::world::program::Layout;
use crate::world::{self, WeakWorld};
use crate::{Program, Result, Str};

/// A loaded program, a clone of one, or a lightweight object. Clones of this handle share it.
#[derive(Clone)]
pub struct Object(Rc<Data>);

struct Data {
    layout: &'static Layout,
    parts: Box<[Box<dyn Part>]>,
    is_alive: Cell<bool>,
    name: RefCell<Str>,
    birth: Birth,
    surroundings: RefCell<Surroundings>,
}

/// How, when and where an object was made.
pub(crate) struct Birth {
    pub origin: Origin,
    pub world: WeakWorld,
    /// Larger for a younger object.
    pub serial: u64,
    /// In seconds since 1970.
    pub time: i64,
}

/// A copy knows its blueprint.
pub(crate) enum Origin {
    Blueprint,
    Clone(Object),
    Lightweight(Object),
}

impl Object {
    /// An object whose variables are all zero.
    pub(crate) fn new(program: &'static Program, name: Str, birth: Birth) -> Result<Self> {
        let layout = program.layout()?;
        Ok(Self(Rc::new_cyclic(|object| Data {
            layout,
            parts: Parts::build(layout, object),
            is_alive: Cell::new(true),
            name: RefCell::new(name),
            birth,
            surroundings: RefCell::default(),
        })))
    }

    /// Its name, such as `/room/shop` or `/obj/torch#7`. A lightweight one has its program's.
    pub fn name(&self) -> Str {
        self.0.name.borrow().clone()
    }

    /// The program that it was made from.
    pub fn program(&self) -> &'static Program {
        self.0.layout.parts[self.0.layout.own_part()].program
    }

    /// Whether it has not been destructed.
    #[inline]
    pub fn is_alive(&self) -> bool {
        self.0.is_alive.get()
    }

    /// Removes it from its world and frees its variables, so that scripts see it as 0.
    ///
    /// What it contains is left without an environment. A lightweight object cannot be
    /// destructed: it goes with its last handle.
    pub fn destruct(&self) {
        if self.is_lightweight() || !self.0.is_alive.replace(false) {
            return;
        }
        note_destruction();
        self.leave_surroundings();
        if let Some(world) = self.0.birth.world.upgrade() {
            world.forget(self);
        }
        self.free_variables_unless_running();
    }

    /// Variables often lead back to their object, so waiting for the last handle would leak.
    #[cold]
    pub(crate) fn free_variables_unless_running(&self) {
        if !world::is_running(self) {
            self.variables().for_each(|variable| variable.field().clear());
        }
    }

    pub(crate) fn is_lightweight(&self) -> bool {
        matches!(self.0.birth.origin, Origin::Lightweight(_))
    }

    pub(crate) fn is_clone(&self) -> bool {
        matches!(self.0.birth.origin, Origin::Clone(_))
    }

    /// The object that this one was copied from, alive or not, or else this one.
    pub(crate) fn blueprint(&self) -> &Self {
        match &self.0.birth.origin {
            Origin::Blueprint => self,
            Origin::Clone(blueprint) | Origin::Lightweight(blueprint) => blueprint,
        }
    }

    pub(crate) fn program_name(&self) -> String {
        self.program().file_name()
    }

    pub(crate) fn set_name(&self, name: Str) {
        self.0.name.replace(name);
    }

    pub(crate) fn birth(&self) -> &Birth {
        &self.0.birth
    }

    pub(crate) fn layout(&self) -> &'static Layout {
        self.0.layout
    }

    pub(crate) fn address(&self) -> usize {
        Rc::as_ptr(&self.0).addr()
    }
}

impl Drop for Data {
    fn drop(&mut self) {
        release(mem::take(&mut self.parts));
    }
}

impl PartialEq for Object {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

impl Eq for Object {}

impl std::hash::Hash for Object {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        self.address().hash(state);
    }
}

/// As `%O` prints it.
impl fmt::Debug for Object {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_lightweight() {
            write!(f, "({})", self.program_name())
        } else {
            f.write_str(&self.name())
        }
    }
}
