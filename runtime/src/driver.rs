//! What a game driver needs beyond a [`Host`](crate::Host). The crate `lpc-driver` is one.
//!
//! A driver implements [`Driver`] and gives it to [`World::set_driver`](crate::World::set_driver).
//! It calls scripts with [`Object::apply`], and keeps its data in [`Object::attachment`].

use crate::value::Reference;
pub use crate::world::calls::Reach;
pub use crate::world::cost::{budget, set_budget, spend};
pub use crate::world::driver::{Creation, Driver, Report};
pub use crate::world::host::set_default_host;
pub use crate::world::object::{ActiveCall, active_calls};
use crate::{Closure, Error, Object, Result, Value};

/// Calls an efun by its name, as the current object.
///
/// # Errors
///
/// If there is no such efun, or if it fails.
pub fn call_efun(name: &str, arguments: &[Value]) -> Result<Value> {
    let takes_them = |efun: &&crate::efun::Efun| {
        (efun.minimum..=efun.maximum.unwrap_or(usize::MAX)).contains(&arguments.len())
    };
    match crate::efun::find(name).filter(takes_them) {
        Some(efun) => efun.call(arguments),
        None => Err(Error::new(format!("No efun {name}() takes {} arguments.", arguments.len()))),
    }
}

/// A variable that a script's function assigns to through an argument, as if passed with `&`.
#[derive(Clone)]
pub struct Output(Reference);

impl Output {
    /// One that holds 0.
    pub fn new() -> Self {
        Self(Reference::new(Value::ZERO))
    }

    /// The argument to pass.
    pub fn argument(&self) -> Value {
        self.0.clone().into()
    }

    /// What it holds now.
    pub fn get(&self) -> Value {
        self.0.get()
    }
}

impl Default for Output {
    fn default() -> Self {
        Self::new()
    }
}

impl Closure {
    /// The object that it is bound to.
    pub fn owner(&self) -> Option<Object> {
        self.bound_object().cloned()
    }

    /// If this is an unbound lambda, a closure that runs its code as `object`.
    pub fn bind(&self, object: &Object) -> Option<Self> {
        self.is_unbound().then(|| self.bound_to(Some(object)))
    }

    /// If this is a lambda, the number of its parameters.
    pub fn lambda_parameters(&self) -> Option<usize> {
        self.parameter_count()
    }
}
