//! Worlds: the programs that scripts can load, the objects made from them, and their host.
//!
//! `program` knows no objects, and `object` knows no world. What needs both is in this folder.

pub(crate) mod calls;
pub(crate) mod closure;
pub(crate) mod cost;
pub(crate) mod driver;
pub(crate) mod host;
pub(crate) mod link;
mod loading;
pub(crate) mod names;
pub(crate) mod object;
pub(crate) mod program;
pub(crate) mod run;

use std::cell::{Cell, RefCell};
use std::fmt;
use std::rc::Rc;
use std::time::SystemTime;

use driver::Driver;
use foldhash::HashMap;
pub use loading::with_part;
pub use object::called_from_outside;
pub(crate) use object::{Frame, callers, current_object, impersonate, is_current};

use crate::base::stack::Floor;
use crate::value::StructType;
use crate::{Host, Limits, Object, Program, Str};

/// A set of programs and the objects made from them. Clones of this handle share it.
///
/// A world belongs to one thread, and dropping its last handle destructs all its objects. Scripts
/// that run outside any world, such as those of `lpc!`, share a default one for each thread.
///
/// ```
/// lpc_runtime::lpc! {
///     int visits;
///     int visit() { return ++visits; }
/// }
///
/// fn main() -> lpc_runtime::Result<()> {
///     let (one, other) = (lpc_runtime::World::new(&[]), lpc_runtime::World::new(&[]));
///     one.enter(visit)?;
///     assert_eq!((one.enter(visit)?, other.enter(visit)?), (2, 1));
///     Ok(())
/// }
/// ```
#[derive(Clone)]
pub struct World(Rc<State>);

struct State {
    /// By name, without the leading slash.
    programs: HashMap<&'static str, &'static Program>,
    simul_efuns: Option<&'static Program>,
    /// By name, without the leading slash.
    objects: RefCell<HashMap<Box<str>, Object>>,
    /// By the program's address, which neither renaming nor a namesake can change.
    blueprints: RefCell<HashMap<*const Program, Object>>,
    start: SystemTime,
    births: Cell<u64>,
    clones: Cell<u64>,
    host: RefCell<Rc<dyn Host>>,
    driver: RefCell<Option<Rc<dyn Driver>>>,
    limits: Cell<Option<Limits>>,
}

thread_local! {
    static CURRENT: RefCell<Option<World>> = const { RefCell::new(None) };
    static DEFAULT: World = World::new(&[]);
}

impl World {
    /// A world without objects, in which these programs can be loaded.
    pub fn new(programs: &[&'static Program]) -> Self {
        let by_name = |&program: &&'static Program| (names::key(program.name()), program);
        Self(Rc::new(State {
            programs: programs.iter().map(by_name).collect(),
            simul_efuns: programs.iter().copied().find(|program| program.header().has_simul_efuns),
            objects: RefCell::default(),
            blueprints: RefCell::default(),
            start: SystemTime::now(),
            births: Cell::new(0),
            clones: Cell::new(0),
            host: RefCell::new(host::default_host()),
            driver: RefCell::default(),
            limits: Cell::new(None),
        }))
    }

    /// The world that scripts on this thread are running in, or else the thread's default one.
    pub fn current() -> Self {
        Self::with_current(Clone::clone)
    }

    /// Replaces the [`DefaultHost`](crate::DefaultHost).
    pub fn set_host(&self, host: impl Host + 'static) {
        self.0.host.replace(Rc::new(host));
    }

    /// Sets limits that hold whenever this world is entered, in place of the thread's.
    pub fn set_limits(&self, limits: Limits) {
        self.0.limits.set(Some(limits));
    }

    /// Runs `work` in this world, so that the generated functions that it calls use this world's
    /// objects, host and limits. The methods of `World`, [`Object`] and `Closure` do that
    /// by themselves.
    pub fn enter<R>(&self, work: impl FnOnce() -> R) -> R {
        let _visit = Visit::begin(self);
        work()
    }

    /// All objects that are alive, the youngest first. Lightweight ones are not among them.
    pub fn objects(&self) -> Vec<Object> {
        let mut objects: Vec<Object> = self.0.objects.borrow().values().cloned().collect();
        objects.sort_unstable_by_key(|object| std::cmp::Reverse(object.birth().serial));
        objects
    }

    /// The object of this world whose code is running, which for a [`Host`] is its caller.
    pub fn current_object(&self) -> Option<Object> {
        current_object()
            .filter(|object| std::ptr::addr_eq(object.birth().world.as_ptr(), Rc::as_ptr(&self.0)))
    }

    /// As [`current`](Self::current), without a new handle. No script may run in `read`.
    #[inline]
    pub(crate) fn with_current<R>(read: impl FnOnce(&Self) -> R) -> R {
        CURRENT.with_borrow(|current| match current {
            Some(world) => read(world),
            None => DEFAULT.with(read),
        })
    }

    /// The world of `object`, unless that has been dropped.
    pub(crate) fn of(object: &Object) -> Option<Self> {
        object.birth().world.upgrade()?.downcast().ok().map(Self)
    }

    pub(crate) fn host(&self) -> Rc<dyn Host> {
        self.0.host.borrow().clone()
    }

    /// When it was made, in seconds since 1970.
    pub(crate) fn start(&self) -> i64 {
        crate::world::host::seconds(self.0.start)
    }

    pub(crate) fn simul_efuns(&self) -> Option<&'static Program> {
        self.0.simul_efuns.filter(|_| self.driver().is_none_or(|it| it.has_simul_efuns()))
    }

    fn is(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

impl fmt::Debug for World {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let names: Vec<Str> = self.objects().iter().map(Object::name).collect();
        f.debug_struct("World").field("objects", &names).finish_non_exhaustive()
    }
}

impl Drop for State {
    fn drop(&mut self) {
        self.objects.take().values().for_each(Object::destruct);
    }
}

/// The time for which a world is the current one. It holds what to go back to.
struct Visit {
    world: Option<World>,
    limits: Limits,
    floor: Floor,
    _boundary: Frame,
}

impl Visit {
    fn begin(world: &World) -> Option<Self> {
        let is_inside = object::is_inside_script();
        let is_current = match CURRENT.with_borrow(Clone::clone) {
            Some(current) => current.is(world),
            None => is_inside && DEFAULT.with(|default| default.is(world)),
        };
        if is_current {
            return None;
        }
        let (outer, floor) = (Limits::current(), Floor::current());
        let mut limits = world.0.limits.get().unwrap_or(outer);
        if is_inside {
            // A new allowance on top of a stack in use would let recursion between worlds run on.
            limits.call_stack = outer.call_stack;
        }
        limits.apply();
        let world = CURRENT.replace(Some(world.clone()));
        Some(Self { world, limits: outer, floor, _boundary: Frame::boundary() })
    }
}

impl Drop for Visit {
    fn drop(&mut self) {
        CURRENT.replace(self.world.take());
        self.limits.apply();
        self.floor.restore();
    }
}

pub(crate) fn current() -> World {
    World::current()
}

/// Whether the running program's regular expressions are of the traditional kind.
pub(crate) fn uses_traditional_regexps() -> bool {
    current_object().is_some_and(|object| object.program().header().uses_traditional_regexps)
}

/// The struct with this name in the running program and its inherits, or else in any program.
pub(crate) fn find_struct(name: &str) -> Option<&'static StructType> {
    let defined_in = |program: &'static Program| {
        program.header().structs.iter().copied().find(|definition| definition.name == name)
    };
    let parts = current_object().map_or(&[][..], |object| &object.layout().parts);
    parts.iter().rev().find_map(|part| defined_in(part.program)).or_else(|| {
        let world = current();
        let everywhere = world.0.programs.values().copied().filter_map(defined_in);
        everywhere.min_by_key(|definition| definition.program)
    })
}
