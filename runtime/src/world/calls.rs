//! Calls by name: `->`, `.` and their kin.

use super::object::{self, Object};
use super::program::{Method, Name, Visibility};
use super::{World, driver};
use crate::{Array, Error, Result, Value};

/// Which functions [`Object::apply`] finds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Reach {
    /// Those that `->` finds from the current object, through shadows.
    Public,
    /// Static and protected ones too.
    Protected,
    /// Any that the object's own program can call, and none of its shadows'.
    Own,
}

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

    /// Calls a function as a driver does, and gives nothing if there is none or if the object is
    /// destructed.
    ///
    /// # Errors
    ///
    /// If the function fails.
    pub fn apply(
        &self,
        function: &str,
        arguments: &[Value],
        reach: Reach,
    ) -> Result<Option<Value>> {
        let Some((object, method)) = self.resolve(Name::new(function), reach) else {
            return Ok(None);
        };
        self.in_its_world(|| object.enter_and_run(method, arguments).map(Some))
    }

    /// Whether [`apply`](Self::apply) would find this function.
    pub fn responds_to(&self, function: &str, reach: Reach) -> bool {
        self.resolve(Name::new(function), reach).is_some()
    }

    /// Runs `work` within this object's world, with this object as the current one.
    ///
    /// # Errors
    ///
    /// If `work` fails, or if calls are nested too deeply.
    pub fn enter<R>(&self, work: impl FnOnce() -> Result<R>) -> Result<R> {
        self.in_its_world(|| object::act_as(self, work))
    }

    pub(crate) fn in_its_world<R>(&self, work: impl FnOnce() -> R) -> R {
        match World::of(self) {
            Some(world) => world.enter(work),
            None => work(),
        }
    }

    /// The function of this very object that `->` reaches from the current one.
    #[inline]
    pub(crate) fn callable(&self, name: Name) -> Option<&'static Method> {
        self.layout().method(name).filter(|method| {
            method.header.is_defined
                && (method.visibility <= Visibility::Visible
                    || method.visibility == Visibility::Static && object::is_current(self))
        })
    }

    fn resolve(&self, name: Name, reach: Reach) -> Option<(Self, &'static Method)> {
        let up_to = |object: &Self, most_closed| {
            let method = object.layout().method(name)?;
            (method.header.is_defined && method.visibility <= most_closed).then_some(method)
        };
        let find = |object: Self| {
            let method = match reach {
                Reach::Public => object.callable(name),
                Reach::Protected => up_to(&object, Visibility::Protected),
                Reach::Own => up_to(&object, Visibility::Private),
            };
            method.filter(|_| object.is_alive()).map(|method| (object, method))
        };
        if reach == Reach::Own || !self.is_among_shadows() {
            return find(self.clone());
        }
        self.shadow_chain(object::current_object().as_ref()).find_map(find)
    }

    /// `call_direct_resolved`, which gives nothing if there is no such function.
    #[inline]
    pub(crate) fn try_call(&self, name: Name, arguments: &[Value]) -> Result<Option<Value>> {
        match self.resolve(name, Reach::Public) {
            Some((object, method)) if object::may_call() => {
                object.enter_and_run(method, arguments).map(Some)
            }
            _ => Ok(None),
        }
    }

    /// As [`try_call`](Self::try_call), where the driver may answer for a missing function.
    pub(crate) fn try_send(&self, name: Name, arguments: &[Value]) -> Result<Option<Value>> {
        match self.try_call(name, arguments)? {
            None if object::may_call() => driver::current()
                .map_or(Ok(None), |driver| driver.missing_function(self, name.text(), arguments)),
            answer => Ok(answer),
        }
    }

    #[inline]
    fn send(&self, name: Name, arguments: &[Value], manner: Manner) -> Result<Value> {
        match self.callable(name) {
            Some(method) if !self.is_among_shadows() && object::may_call() => {
                self.enter_and_run(method, arguments)
            }
            _ => self.send_slowly(name, arguments, manner),
        }
    }

    #[inline(never)]
    fn send_slowly(&self, name: Name, arguments: &[Value], manner: Manner) -> Result<Value> {
        let attempt = if manner.is_direct { Self::try_call } else { Self::try_send };
        match attempt(self, name, arguments)? {
            None if manner.is_strict && self.resolve(name, Reach::Public).is_none() => {
                Err(missing_function(self, name))
            }
            answer => Ok(answer.into()),
        }
    }
}

/// What a call does about a missing function.
#[derive(Clone, Copy)]
pub(crate) struct Manner {
    /// It is an error.
    pub is_strict: bool,
    /// The driver is not asked.
    pub is_direct: bool,
}

impl Manner {
    const fn new(is_strict: bool) -> Self {
        Self { is_strict, is_direct: false }
    }
}

impl Value {
    /// `self->name(arguments)`
    #[doc(hidden)]
    #[inline]
    pub fn call(&self, name: Name, arguments: &[Self]) -> Result<Self> {
        self.send(name, arguments, Manner::new(false))
    }

    /// `self.name(arguments)`
    #[doc(hidden)]
    #[inline]
    pub fn call_strict(&self, name: Name, arguments: &[Self]) -> Result<Self> {
        self.send(name, arguments, Manner::new(true))
    }

    /// `self->(name)(arguments)` or `self.(name)(arguments)`
    #[doc(hidden)]
    pub fn call_named(&self, name: &Self, arguments: &[Self], is_strict: bool) -> Result<Self> {
        self.send_named(name, arguments, Manner::new(is_strict))
    }

    pub(crate) fn send_named(
        &self,
        name: &Self,
        arguments: &[Self],
        manner: Manner,
    ) -> Result<Self> {
        match name.plain().as_str() {
            Some(name) => self.send(Name::new(name), arguments, manner),
            None => Err(bad_operand(2, name, "string", manner.is_strict)),
        }
    }

    fn send(&self, name: Name, arguments: &[Self], manner: Manner) -> Result<Self> {
        match self.as_object() {
            Some(object) => object.send(name, arguments, manner),
            None => self.send_indirectly(name, arguments, manner),
        }
    }

    #[inline(never)]
    fn send_indirectly(&self, name: Name, arguments: &[Self], manner: Manner) -> Result<Self> {
        let target = self.plain();
        if let Self::Array(targets) = &*target {
            return send_to_each(targets, name, arguments, manner).map(Self::Array);
        }
        match target.recipient()? {
            Some(object) => object.send(name, arguments, manner),
            None => Err(bad_operand(1, self, "string/array/object/lwobject", manner.is_strict)),
        }
    }

    /// The object that this is or names, loaded if need be.
    pub(crate) fn recipient(&self) -> Result<Option<Object>> {
        match self {
            Self::String(name) => World::current().load_existing(name).map(Some),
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

fn send_to_each(targets: &Array, name: Name, arguments: &[Value], manner: Manner) -> Result<Array> {
    let send = |(index, target): (usize, Value)| match target.recipient_at(index)? {
        Some(object) => object.send(name, arguments, manner),
        None if manner.is_strict => {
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
