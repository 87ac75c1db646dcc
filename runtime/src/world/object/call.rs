//! Calls by name: `->`, `.` and their kin.

use super::Object;
use crate::world::program::{Method, Name, Visibility};
use crate::world::{self, Frame};
use crate::{Array, Error, Result, Value};

impl Object {
    /// Calls one of its public functions, within its world.
    ///
    /// # Errors
    ///
    /// If the object is destructed, if it has no such function, or if the function fails.
    pub fn call(&self, function: &str, arguments: &[Value]) -> Result<Value> {
        if !self.is_alive() {
            return Err(Error::new(format!("{self:?} is destructed.")));
        }
        let name = Name::new(function);
        let method = self.callable(name).ok_or_else(|| missing_function(self, name))?;
        self.in_its_world(|| self.enter_and_run(method, arguments))
    }

    /// Whether [`call`](Self::call) would find this function.
    pub fn has_function(&self, function: &str) -> bool {
        self.callable(Name::new(function)).is_some()
    }

    pub(crate) fn in_its_world<R>(&self, work: impl FnOnce() -> R) -> R {
        match self.0.birth.world.upgrade() {
            Some(world) => world.enter(work),
            None => work(),
        }
    }

    /// The function that `->` reaches from the current object.
    #[inline]
    pub(crate) fn callable(&self, name: Name) -> Option<&'static Method> {
        self.0.layout.method(name).filter(|method| {
            method.header.is_defined
                && (method.visibility <= Visibility::Visible
                    || method.visibility == Visibility::Static && world::is_current(self))
        })
    }

    /// `->`, which gives nothing if there is no such function.
    #[inline]
    pub(crate) fn try_call(&self, name: Name, arguments: &[Value]) -> Result<Option<Value>> {
        match self.callable(name) {
            Some(method) if world::may_call() => self.enter_and_run(method, arguments).map(Some),
            _ => Ok(None),
        }
    }

    /// Runs a function with this object as the current one.
    #[inline]
    pub(crate) fn enter_and_run(
        &self,
        method: &'static Method,
        arguments: &[Value],
    ) -> Result<Value> {
        let _frame = Frame::enter(self, Some(method.header))?;
        self.run(method, arguments)
    }

    /// Runs a function as a local call.
    #[inline]
    pub(crate) fn run(&self, method: &'static Method, arguments: &[Value]) -> Result<Value> {
        self.0.parts[method.part].call(method.index, arguments)
    }

    #[inline]
    fn send(&self, name: Name, arguments: &[Value], is_strict: bool) -> Result<Value> {
        match self.callable(name) {
            Some(method) if world::may_call() => self.enter_and_run(method, arguments),
            None if is_strict => Err(missing_function(self, name)),
            _ => Ok(Value::ZERO),
        }
    }
}

impl Value {
    /// `self->name(arguments)`
    #[doc(hidden)]
    #[inline]
    pub fn call(&self, name: Name, arguments: &[Self]) -> Result<Self> {
        self.send(name, arguments, false)
    }

    /// `self.name(arguments)`
    #[doc(hidden)]
    #[inline]
    pub fn call_strict(&self, name: Name, arguments: &[Self]) -> Result<Self> {
        self.send(name, arguments, true)
    }

    /// `self->(name)(arguments)` or `self.(name)(arguments)`
    #[doc(hidden)]
    pub fn call_named(&self, name: &Self, arguments: &[Self], is_strict: bool) -> Result<Self> {
        match name.plain().as_str() {
            Some(name) => self.send(Name::new(name), arguments, is_strict),
            None => Err(bad_operand(2, name, "string", is_strict)),
        }
    }

    fn send(&self, name: Name, arguments: &[Self], is_strict: bool) -> Result<Self> {
        match self.as_object() {
            Some(object) => object.send(name, arguments, is_strict),
            None => self.send_indirectly(name, arguments, is_strict),
        }
    }

    #[inline(never)]
    fn send_indirectly(&self, name: Name, arguments: &[Self], is_strict: bool) -> Result<Self> {
        let target = self.plain();
        if let Self::Array(targets) = &*target {
            return send_to_each(targets, name, arguments, is_strict).map(Self::Array);
        }
        match target.recipient()? {
            Some(object) => object.send(name, arguments, is_strict),
            None => Err(bad_operand(1, self, "string/array/object/lwobject", is_strict)),
        }
    }

    /// The object that this is or names, loaded if need be.
    pub(crate) fn recipient(&self) -> Result<Option<Object>> {
        match self {
            Self::String(name) => world::current().load_existing(name).map(Some),
            _ => Ok(self.as_object().cloned()),
        }
    }

    /// As [`recipient`](Self::recipient), for the item at `index` of an array, which may be 0.
    pub(crate) fn recipient_at(&self, index: usize) -> Result<Option<Object>> {
        match self.recipient()? {
            None if self.is_true() => Err(Error::new(format!(
                "Bad arg for call_other() at index {index}: got {}, expected string/object/lwobject",
                self.type_name()
            ))),
            recipient => Ok(recipient),
        }
    }
}

fn send_to_each(
    targets: &Array,
    name: Name,
    arguments: &[Value],
    is_strict: bool,
) -> Result<Array> {
    let send = |(index, target): (usize, Value)| match target.recipient_at(index)? {
        Some(object) => object.send(name, arguments, is_strict),
        None if is_strict => {
            Err(Error::new(format!("call_strict() to destructed object at index {index}.")))
        }
        None => Ok(Value::ZERO),
    };
    targets.iter().enumerate().map(send).collect()
}

#[cold]
fn missing_function(object: &Object, name: Name) -> Error {
    Error::new(format!("Function {}() not found in {object:?}.", name.text()))
}

#[cold]
fn bad_operand(position: usize, operand: &Value, expected: &str, is_strict: bool) -> Error {
    let efun = if is_strict { "call_strict" } else { "call_other" };
    let got = operand.type_name();
    Error::new(format!("Bad arg {position} to {efun}(): got '{got}', expected '{expected}'."))
}
