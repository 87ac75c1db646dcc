//! The function that `map`, `filter`, `sort_array` and their kin are given.

use std::borrow::Cow;

use crate::world::program::{Method, Name};
use crate::{Closure, Error, Object, Result, Str, Value, world};

/// A closure or a named function, with the extra arguments for each call.
pub(super) struct Callback {
    target: Target,
    /// The arguments of the latest call, the extra ones last.
    arguments: Vec<Value>,
    extras: usize,
}

enum Target {
    Closure(Closure),
    Method(Object, &'static Method),
    /// A name that each call looks up anew, since an object's shadows may answer it.
    Shadowed(Object, Str),
    /// A name that finds no function, which like `->` gives 0.
    Missing,
}

impl Callback {
    /// Reads `closure, extra...` or `"name", [object,] extra...`, an efun's second argument onwards.
    pub fn parse(efun: &str, arguments: &[Value]) -> Result<Self> {
        let is_object =
            |value: &Value| matches!(*value.plain(), Value::Object(_) | Value::String(_));
        match arguments {
            [name, object, extras @ ..] if name.plain().is_string() && is_object(object) => {
                Self::new(efun, name, Some(object), extras)
            }
            [function, extras @ ..] => Self::new(efun, function, None, extras),
            [] => Err(Error::new(format!("Too few arguments to {efun}()."))),
        }
    }

    /// A name is sought in `object`, or else in the current object.
    pub fn new(
        efun: &str,
        function: &Value,
        object: Option<&Value>,
        extras: &[Value],
    ) -> Result<Self> {
        // An object that has destructed itself can still make closures, whose calls give 0.
        let is_own = |closure: &Closure| closure.bound_object().is_some_and(world::is_current);
        let function = match function {
            Value::Closure(closure) if is_own(closure) => Cow::Borrowed(function),
            _ => function.plain(),
        };
        let target = match &*function {
            Value::Closure(closure) => Target::Closure(closure.clone()),
            Value::String(name) => Target::named(efun, name, object)?,
            other => {
                let got = other.type_name();
                let expected = "expected 'string/closure'";
                return Err(Error::new(format!("Bad arg 2 to {efun}(): got '{got}', {expected}.")));
            }
        };
        Ok(Self { target, arguments: extras.to_vec(), extras: extras.len() })
    }

    /// Calls it with `leading`, then the extra arguments.
    #[inline]
    pub fn call(&mut self, leading: &[Value]) -> Result<Value> {
        if self.extras == 0 {
            return self.target.call(leading);
        }
        let previous = self.arguments.len() - self.extras;
        if previous == leading.len() {
            self.arguments[..previous].clone_from_slice(leading);
        } else {
            self.arguments.splice(..previous, leading.iter().cloned());
        }
        self.target.call(&self.arguments)
    }
}

impl Target {
    fn named(efun: &str, name: &Str, object: Option<&Value>) -> Result<Self> {
        let object = match object {
            Some(object) => object.plain().recipient()?,
            None => world::current_object(),
        };
        let object = object.ok_or_else(|| {
            Error::new(format!("{efun}() has no object in which to call {name}()."))
        })?;
        if object.is_among_shadows() {
            return Ok(Self::Shadowed(object, name.clone()));
        }
        let method = object.callable(Name::new(name));
        Ok(method.map_or(Self::Missing, |method| Self::Method(object, method)))
    }

    #[inline]
    fn call(&self, arguments: &[Value]) -> Result<Value> {
        match self {
            Self::Closure(closure) => closure.invoke(arguments),
            Self::Method(object, method) if object.is_alive() => {
                object.enter_and_run(method, arguments)
            }
            Self::Shadowed(object, name) if object.is_alive() => {
                object.try_call(Name::new(name), arguments).map(Option::unwrap_or_default)
            }
            Self::Method(..) | Self::Shadowed(..) => {
                Err(Error::new("The object of a callback has been destructed."))
            }
            Self::Missing => Ok(Value::ZERO),
        }
    }
}
