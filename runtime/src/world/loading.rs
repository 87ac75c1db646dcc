//! Making, finding and forgetting objects.

use std::rc::{Rc, Weak};

use super::driver::Creation;
use super::object::{Birth, Origin};
use super::{Frame, State, World, host, names};
use crate::{Error, Object, Program, Result, Value};

impl World {
    /// The object with this name, if it is loaded. The leading `/` and a closing `.c` are optional.
    pub fn find_object(&self, name: &str) -> Option<Object> {
        let objects = self.0.objects.borrow();
        objects.get(names::key(name)).or_else(|| objects.get(&*names::normalised(name))).cloned()
    }

    /// The object with this name. If there is none yet, its program is loaded and `create()` runs.
    ///
    /// # Errors
    ///
    /// If the world has no such program, or if loading fails or destructs the object.
    pub fn load_object(&self, name: &str) -> Result<Object> {
        self.enter(|| self.load_existing(name))
    }

    /// A new clone of the named program, whose `create()` gets the arguments.
    ///
    /// # Errors
    ///
    /// If the program cannot be loaded or cloned, or if `create()` fails or destructs the clone.
    pub fn clone_object(&self, name: &str, arguments: &[Value]) -> Result<Object> {
        self.enter(|| survivor(self.clone_of(&self.load(name)?, arguments)?))
    }

    /// As [`load_object`](Self::load_object), for a script that is running in this world.
    pub(crate) fn load_existing(&self, name: &str) -> Result<Object> {
        survivor(self.load(name)?)
    }

    /// The object may have destructed itself.
    pub(crate) fn load(&self, name: &str) -> Result<Object> {
        if let Some(object) = self.find_object(name) {
            return Ok(object);
        }
        let key = names::normalised(name);
        if let Some(program) = self.0.programs.get(&*key) {
            return self.load_program(program);
        }
        match self.load_virtual(&key)? {
            Some(object) => Ok(object),
            None if self.0.programs.is_empty() => Err(Error::new(format!(
                "Failed to load file: '{key}'. Enter a World that has the programs."
            ))),
            None => Err(Error::new(format!("Failed to load file: '{key}'."))),
        }
    }

    fn load_virtual(&self, key: &str) -> Result<Option<Object>> {
        let is_a_clones_name = names::without_number(key).is_some_and(|base| base != key);
        let Some(driver) = self.driver().filter(|_| !is_a_clones_name) else { return Ok(None) };
        let Some(object) = driver.load_missing(&format!("/{key}"))? else { return Ok(None) };
        if self.find_object(key).as_ref() != Some(&object) {
            self.rename(&survivor(object.clone())?, key)?;
        }
        object.make_virtual();
        Ok(Some(object))
    }

    /// The blueprint of `program`, which need not be in the world's list.
    pub(crate) fn blueprint(&self, program: &'static Program) -> Result<Object> {
        self.loaded(program).map_or_else(|| self.load_program(program), Ok)
    }

    fn loaded(&self, program: &Program) -> Option<Object> {
        self.0.blueprints.borrow().get(&std::ptr::from_ref(program)).cloned()
    }

    fn load_program(&self, program: &'static Program) -> Result<Object> {
        self.load_blueprint(program, Creation::Loaded)
    }

    /// As in the driver, inherited programs get blueprints too.
    fn load_blueprint(&self, program: &'static Program, creation: Creation) -> Result<Object> {
        for inherit in program.header().inherits {
            if self.loaded(inherit.program).is_none() {
                let _depth = crate::base::stack::enter()?;
                self.load_blueprint(inherit.program, Creation::Inherited)?;
            }
        }
        // A parent's initialiser may have loaded this program meanwhile.
        if let Some(early) = self.find_object(program.name()).filter(|it| it.program() == program) {
            return Ok(early);
        }
        let blueprint = self.register(program, self.free_name(program), Origin::Blueprint)?;
        self.0.blueprints.borrow_mut().insert(program, blueprint.clone());
        self.initialise(&blueprint)?;
        self.construct(&blueprint, creation, &[])?;
        Ok(blueprint)
    }

    fn initialise(&self, object: &Object) -> Result<()> {
        if let Some(driver) = self.driver() {
            driver.admit(object).inspect_err(|_| object.destruct())?;
        }
        object.initialise()
    }

    /// Without a driver, the constructor runs in what is loaded or cloned, or has arguments for it.
    pub(crate) fn construct(
        &self,
        object: &Object,
        creation: Creation,
        arguments: &[Value],
    ) -> Result<()> {
        match (self.driver(), creation) {
            _ if !object.is_alive() => Ok(()),
            (Some(driver), _) => driver.create(object, creation, arguments),
            (None, Creation::Loaded | Creation::Cloned) => run_constructor(object, arguments),
            (None, _) if !arguments.is_empty() => run_constructor(object, arguments),
            (None, _) => Ok(()),
        }
    }

    /// Scripts in different `lpc!` blocks may have one name, and yet share the default world.
    fn free_name(&self, program: &Program) -> String {
        let is_taken = self.0.objects.borrow().contains_key(names::key(program.name()));
        if is_taken { self.numbered(program.name()) } else { program.name().to_owned() }
    }

    fn numbered(&self, name: &str) -> String {
        format!("{name}#{}", self.0.clones.replace(self.0.clones.get() + 1))
    }

    /// The clone may have destructed itself.
    pub(crate) fn clone_of(&self, template: &Object, arguments: &[Value]) -> Result<Object> {
        let program = template.program();
        if !program.header().is_cloneable {
            let name = names::key(program.name());
            return Err(Error::new(format!(
                "Cloning a bad object: '{name}' sets '#pragma no_clone'."
            )));
        }
        let origin = Origin::Clone(self.blueprint(program)?);
        // The clones of a virtual object are named after it.
        let name = template.name();
        let name = if template.is_clone() || name.contains('#') { program.name() } else { &name };
        let clone = self.register(program, self.numbered(name), origin)?;
        self.initialise(&clone)?;
        self.construct(&clone, Creation::Cloned, arguments)?;
        Ok(clone)
    }

    fn blank_lightweight(&self, blueprint: &Object) -> Result<Object> {
        let program = blueprint.program();
        if !program.header().is_lightweight {
            let name = names::key(program.name());
            return Err(Error::new(format!(
                "Lightweight objects from '{name}' due to pragma not allowed."
            )));
        }
        let birth = self.birth(Origin::Lightweight(blueprint.blueprint().clone()), 0);
        let object = Object::new(program, program.name().into(), birth)?;
        self.initialise(&object)?;
        Ok(object)
    }

    fn register(&self, program: &'static Program, name: String, origin: Origin) -> Result<Object> {
        let time = host::seconds(self.host().now());
        let key = names::key(&name).into();
        let object = Object::new(program, name.into(), self.birth(origin, time))?;
        self.0.objects.borrow_mut().insert(key, object.clone());
        Ok(object)
    }

    fn birth(&self, origin: Origin, time: i64) -> Birth {
        let serial = self.0.births.replace(self.0.births.get() + 1);
        let world: Weak<State> = Rc::downgrade(&self.0);
        Birth { origin, world, serial, time }
    }

    pub(crate) fn rename(&self, object: &Object, name: &str) -> Result<()> {
        let key = names::normalised(name);
        if names::without_number(&key).is_some_and(|base| base != key) {
            return Err(Error::new(format!("Illegal name to rename_object: '{key}'.")));
        }
        if self.find_object(&key).is_some() {
            return Err(Error::new(format!("Attempt to rename to existing object '{key}'")));
        }
        let mut objects = self.0.objects.borrow_mut();
        objects.remove(names::key(&object.name()));
        object.set_name(format!("/{key}").into());
        objects.insert(key.into(), object.clone());
        Ok(())
    }

    /// Removes a destructed object from the tables.
    fn forget(&self, object: &Object) {
        self.0.objects.borrow_mut().remove(names::key(&object.name()));
        if self.loaded(object.program()).as_ref() == Some(object) {
            self.0.blueprints.borrow_mut().remove(&std::ptr::from_ref(object.program()));
        }
    }
}

impl Object {
    /// Removes it from its world and frees its variables, so that scripts see it as 0.
    ///
    /// What it contains is left without an environment. A lightweight object cannot be
    /// destructed: it goes with its last handle.
    pub fn destruct(&self) {
        if self.is_alive() && !self.is_lightweight() {
            if let Some(world) = World::of(self) {
                world.forget(self);
            }
            self.end_life();
        }
    }

    /// A lightweight object with the same values as this one. Other objects are their own copy.
    pub(crate) fn copy(&self) -> Result<Self> {
        if !self.is_lightweight() {
            return Ok(self.clone());
        }
        let world = World::current();
        let copy = world.blank_lightweight(self.blueprint())?;
        let mut pairs = copy.variables().zip(self.variables());
        pairs.try_for_each(|(variable, original)| variable.field().store(original.get()))?;
        world.construct(&copy, Creation::Copied, &[])?;
        Ok(copy)
    }

    /// A lightweight object of the named program, initialised but not constructed.
    pub(crate) fn blank_lightweight(name: &str) -> Result<Self> {
        let world = World::current();
        world.blank_lightweight(&world.load_existing(name)?)
    }
}

/// Runs the constructor, whatever its visibility, with the given arguments or else the usual ones.
fn run_constructor(object: &Object, arguments: &[Value]) -> Result<()> {
    let header = object.program().header();
    let constructor = object.layout().method(header.constructor);
    let Some(constructor) = constructor.filter(|it| it.header.is_defined) else { return Ok(()) };
    let usual: Vec<Value> = header.constructor_arguments.iter().copied().map(Value::Int).collect();
    object
        .enter_and_run(constructor, if arguments.is_empty() { &usual } else { arguments })
        .map(drop)
}

fn survivor(object: Object) -> Result<Object> {
    if object.is_alive() {
        Ok(object)
    } else {
        Err(Error::new(format!("{object:?} was destructed while it was being made.")))
    }
}

/// Runs `work` on the variables of the blueprint of `program`, with that as the current object.
///
/// This is how simul-efuns and the public functions of a script are called.
#[inline]
pub fn with_part<T: 'static, R>(
    program: &'static Program,
    work: impl FnOnce(&T) -> Result<R>,
) -> Result<R> {
    let (blueprint, _frame) = enter_blueprint(program)?;
    work(blueprint.part::<T>(blueprint.layout().own_part())?)
        .map_err(|error| blueprint.left_by(error, None))
}

fn enter_blueprint(program: &'static Program) -> Result<(Object, Frame)> {
    let blueprint = World::current().blueprint(program)?;
    let frame = Frame::enter(&blueprint, None)?;
    Ok((blueprint, frame))
}
