//! Objects: their identity, their variables, their neighbours, and which of them are running.

mod frames;
mod inventory;
mod shadows;
mod slot;
mod variables;

use std::any::Any;
use std::cell::{Cell, RefCell};
use std::rc::{Rc, Weak};
use std::{fmt, mem};

pub use frames::{ActiveCall, active_calls, called_from_outside};
pub(crate) use frames::{
    Frame, act_as, callers, current_object, impersonate, is_current, is_inside_script, may_call,
    previous_object,
};
use inventory::Surroundings;
use shadows::Neighbours;
pub(crate) use slot::Slot;

use crate::value::{note_destruction, release};
use crate::world::program::{Layout, Method, Part, Parts};
use crate::{Error, Program, Result, Str, Value};

/// A loaded program, a clone of one, or a lightweight object. Clones of this handle share it.
///
/// ```
/// lpc_runtime::lpc! {
///     int fuel = 10;
///     int burn(int hours) { return fuel -= hours; }
///     object lamp() { return this_object(); }
/// }
///
/// fn main() -> lpc_runtime::Result<()> {
///     let lamp: lpc_runtime::Object = lamp()?.try_into()?;
///     assert_eq!(lamp.call("burn", &[3.into()])?.as_int(), Some(7));
///     lamp.destruct();
///     assert!(!lamp.is_alive());
///     Ok(())
/// }
/// ```
#[derive(Clone)]
pub struct Object(Rc<Data>);

struct Data {
    layout: &'static Layout,
    parts: Box<[Box<dyn Part>]>,
    is_alive: Cell<bool>,
    was_used: Cell<bool>,
    /// Whether it stands for a program that does not exist.
    is_virtual: Cell<bool>,
    shadows: RefCell<Option<Box<Neighbours>>>,
    attachment: RefCell<Option<Rc<dyn Any>>>,
    name: RefCell<Str>,
    birth: Birth,
    surroundings: RefCell<Surroundings>,
}

/// A handle that does not keep the object's variables alive, and so can be one of them.
#[derive(Clone)]
pub(crate) struct WeakObject(Weak<Data>);

impl WeakObject {
    #[inline]
    pub fn upgrade(&self) -> Option<Object> {
        self.0.upgrade().map(Object)
    }
}

/// How, when and where an object was made.
pub(crate) struct Birth {
    pub origin: Origin,
    /// The state of its world, whose type objects do not know.
    pub world: Weak<dyn Any>,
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
            parts: build_parts(layout, &WeakObject(object.clone())),
            is_alive: Cell::new(true),
            was_used: Cell::new(false),
            is_virtual: Cell::new(false),
            shadows: RefCell::default(),
            attachment: RefCell::default(),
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

    /// The embedder's own data for this object, which is made on first use and dropped when the
    /// object is destructed. An object has room for one value: asking for another type replaces it.
    pub fn attachment<T: Any + Default>(&self) -> Rc<T> {
        let known = self.0.attachment.borrow().clone();
        known.and_then(|data| data.downcast().ok()).unwrap_or_else(|| {
            let data = Rc::new(T::default());
            if self.is_alive() {
                self.0.attachment.replace(Some(data.clone()));
            }
            data
        })
    }

    /// Whether a function was called in it from outside since this was last asked.
    pub fn take_use(&self) -> bool {
        self.0.was_used.take()
    }

    /// Runs a function with this object as the current one.
    #[inline]
    pub(crate) fn enter_and_run(
        &self,
        method: &'static Method,
        arguments: &[Value],
    ) -> Result<Value> {
        let _frame = Frame::enter(self, Some(method))?;
        self.0.was_used.set(true);
        self.run(method, arguments).map_err(|error| self.left_by(error, Some(method)))
    }

    /// Gives this object's name to the calls that `error` has ended within it.
    #[cold]
    #[inline(never)]
    pub(crate) fn left_by(&self, error: Error, method: Option<&Method>) -> Error {
        error.leaving_object(&self.name(), method.map(|method| method.header.name.text()))
    }

    /// Runs a function as a local call.
    #[inline]
    pub(crate) fn run(&self, method: &'static Method, arguments: &[Value]) -> Result<Value> {
        self.0.parts[method.part].call(method.index, arguments)
    }

    /// The object's own share of being destructed.
    pub(crate) fn end_life(&self) {
        self.0.is_alive.set(false);
        note_destruction(self.address());
        self.leave_surroundings();
        self.unshadow();
        self.0.attachment.take();
        self.free_variables_unless_running();
    }

    /// Variables often lead back to their object, so waiting for the last handle would leak.
    #[cold]
    pub(crate) fn free_variables_unless_running(&self) {
        if !frames::is_running(self) {
            self.variables().for_each(|variable| variable.field().clear());
        }
    }

    /// Whether `new_lwobject` made it.
    pub fn is_lightweight(&self) -> bool {
        matches!(self.0.birth.origin, Origin::Lightweight(_))
    }

    /// What `clonep` says of it.
    pub fn is_clone(&self) -> bool {
        matches!(self.0.birth.origin, Origin::Clone(_)) && !self.0.is_virtual.get()
    }

    pub(crate) fn make_virtual(&self) {
        self.0.is_virtual.set(true);
    }

    /// The object that this one was copied from, alive or not, or else this one.
    pub fn blueprint(&self) -> &Self {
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

fn build_parts(layout: &Layout, object: &WeakObject) -> Box<[Box<dyn Part>]> {
    let mut built = Vec::with_capacity(layout.parts.len());
    for part in &layout.parts {
        let next = part.program.build(&Parts { object, built: &built, parents: &part.parents });
        built.push(next);
    }
    built.into()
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
