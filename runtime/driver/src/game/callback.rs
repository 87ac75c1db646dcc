//! A function that a script leaves with the driver: an action, a call-out or an `input_to`.

use lpc_runtime::driver::{Driver, Reach};
use lpc_runtime::{Closure, Object, Result, Str, Value, World};

use super::mud::Mud;
use crate::arguments::Arguments;

#[derive(Clone, PartialEq)]
pub enum Callback {
    Named(Object, Str),
    Closure(Closure),
}

impl Callback {
    /// A name means a function of the current object.
    pub fn read(args: Arguments, index: usize) -> Result<Self> {
        match (args[index].as_string(), args[index].as_closure()) {
            (Some(name), _) => Ok(Self::Named(args.caller()?, name.clone())),
            (_, Some(closure)) => Ok(Self::Closure(closure.clone())),
            _ => Err(args.bad_type(index, "string/closure")),
        }
    }

    pub fn object(&self) -> Option<Object> {
        match self {
            Self::Named(object, _) => Some(object.clone()),
            Self::Closure(closure) => closure.owner(),
        }
    }

    /// The name or the closure, as the script gave it.
    pub fn function(&self) -> Value {
        match self {
            Self::Named(_, name) => name.into(),
            Self::Closure(closure) => closure.into(),
        }
    }

    pub fn is_alive(&self) -> bool {
        match self {
            Self::Named(object, _) => object.is_alive(),
            Self::Closure(closure) => closure.is_alive(),
        }
    }

    /// Gives nothing if there is no such function. When no script is running, the callback's own
    /// object makes the call, and so reaches its static functions.
    pub fn call(&self, mud: &Mud, arguments: &[Value]) -> Result<Option<Value>> {
        let call = || match self {
            Self::Named(object, name) => match object.apply(name, arguments, Reach::Public)? {
                None => mud.missing_function(object, name, arguments),
                answer => Ok(answer),
            },
            Self::Closure(closure) => closure.call(arguments).map(Some),
        };
        match self.object().filter(|_| World::current().current_object().is_none()) {
            Some(object) => object.enter(call),
            None => call(),
        }
    }
}
