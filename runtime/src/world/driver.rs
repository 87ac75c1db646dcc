//! The points at which a game driver steps in.

use std::rc::Rc;

use super::World;
use super::object::current_object;
use crate::{Closure, Error, Host, Object, Result, Value};

/// A [`Host`] that also decides how objects are made, moved and destructed.
///
/// Each method stands in the place of what the runtime does without a driver. The object whose
/// code caused the call is still the current one, and errors go to that code.
pub trait Driver: Host {
    /// No program has the `name` that is to be loaded, such as `/room/maze/3`. An object that this
    /// gives takes that name, and no longer counts as a clone.
    fn load_missing(&self, name: &str) -> Result<Option<Object>>;

    /// `object` is new, and its variables are about to get their initial values.
    fn admit(&self, object: &Object) -> Result<()>;

    /// Runs the constructor of a new object, whose variables have their values.
    fn create(&self, object: &Object, creation: Creation, arguments: &[Value]) -> Result<()>;

    /// `move_object(item, destination)`
    fn move_object(&self, item: &Object, destination: &Object) -> Result<()>;

    /// `set_environment` is about to take `item` out of its environment. No script may run here.
    fn leaving(&self, item: &Object);

    /// `destruct(object)`, which ends in [`Object::destruct`] unless the driver objects.
    fn destruct(&self, object: &Object) -> Result<()>;

    /// The answer to a `->` that finds no `function` in `object`, if there is one after all.
    fn missing_function(
        &self,
        object: &Object,
        function: &str,
        arguments: &[Value],
    ) -> Result<Option<Value>>;

    /// Whether the current object may do a privileged `operation`, such as `rename_object`. If not,
    /// the efun does nothing.
    fn permit(&self, operation: &str, arguments: &[Value]) -> Result<bool>;

    /// What `write` and `printf` put out.
    fn write(&self, text: &str) -> Result<()>;

    /// `limited(function, limits...)`
    fn limited(&self, function: &Closure, limits: &[Value]) -> Result<Value>;

    /// Whether the simul-efuns are ready. Until then, `symbol_function` finds none of them.
    fn has_simul_efuns(&self) -> bool {
        true
    }

    /// Runs the `body` of a `catch`. The error that this gives is the one that the script gets.
    fn catch(&self, report: Report, body: &mut dyn FnMut() -> Result<()>) -> Result<()>;
}

/// Why an object was made.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Creation {
    /// A blueprint was asked for by its name.
    Loaded,
    /// A blueprint was loaded because another program inherits it.
    Inherited,
    /// `clone_object`
    Cloned,
    /// `new_lwobject`
    Lightweight,
    /// `copy` or `deep_copy` of a lightweight object.
    Copied,
    /// A lightweight object was read from saved data.
    Restored,
}

/// Who hears of an error that a `catch` ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Report {
    /// `catch(...; nolog)`
    Nothing,
    /// A plain `catch`: the log.
    Log,
    /// `catch(...; publish)`: the log and the master.
    Publish,
}

impl World {
    /// Makes `driver` this world's driver, and its host.
    pub fn set_driver(&self, driver: Rc<dyn Driver>) {
        self.0.host.replace(driver.clone());
        self.0.driver.replace(Some(driver));
    }

    pub(crate) fn driver(&self) -> Option<Rc<dyn Driver>> {
        self.0.driver.borrow().clone()
    }
}

/// The driver of the current world.
pub(crate) fn current() -> Option<Rc<dyn Driver>> {
    World::with_current(World::driver)
}

/// Whether a privileged operation may go ahead, which without a driver it always may.
pub(crate) fn permit(operation: &str, arguments: &[Value]) -> Result<bool> {
    current().map_or(Ok(true), |driver| driver.permit(operation, arguments))
}

/// As [`permit`], for an operation that is privileged only if `object` is not the current one.
pub(crate) fn permit_on_other(operation: &str, object: &Object) -> Result<bool> {
    Ok(current_object().as_ref() == Some(object) || permit(operation, &[object.into()])?)
}

/// LPC's `catch` in a game: 0, or what `body` threw.
#[inline]
pub fn catch_reporting(report: Report, body: impl FnOnce() -> Result<()>) -> Value {
    let mut body = Some(body);
    catch_any(report, &mut || body.take().map_or(Ok(()), |body| body()))
}

fn catch_any(report: Report, body: &mut dyn FnMut() -> Result<()>) -> Value {
    let outcome = match current() {
        Some(driver) => driver.catch(report, body),
        None => body(),
    };
    outcome.map_or_else(Error::into_value, Value::from)
}
