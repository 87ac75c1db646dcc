//! Closures of all kinds, and calling them.

mod describe;
mod named;

use std::any::Any;
use std::hash::{Hash, Hasher};
use std::mem;
use std::rc::Rc;

use crate::base::stack::enter;
use crate::value::release;
use crate::world::object::Slot;
use crate::world::program::{Method, Name, undefined_function};
use crate::world::{self, Frame};
use crate::{Error, Object, Program, Result, Value};

/// A function as a value. It is bound to the object that made it, and dies with that object.
///
/// ```
/// use lpc_runtime::Closure;
///
/// let count = Closure::new(|arguments| Ok((arguments.len() as i64).into()));
/// assert_eq!(count.call(&["a".into(), "b".into()])?.as_int(), Some(2));
/// # Ok::<(), lpc_runtime::Error>(())
/// ```
#[derive(Clone)]
pub struct Closure(Rc<Data>);

struct Data {
    /// The current object while it runs. A closure made outside any object runs in its caller's.
    object: Option<Object>,
    kind: Kind,
}

type Body = Box<dyn Fn(&[Value]) -> Result<Value>>;
type Thunk = fn(&[Value]) -> Result<Value>;

pub(crate) enum Kind {
    Inline(Body),
    /// A function that needs no object, and that no heir can override.
    Function(&'static str, Thunk),
    /// A function of an object, which need not be the one that the closure is bound to.
    Method(Object, &'static Method),
    SimulEfun(&'static Program, Name<'static>),
    Variable(Slot),
    Builtin(Rc<dyn BuiltinCode>),
    Lambda(Lambda),
}

/// An efun or an operator, which a higher layer implements.
pub(crate) trait BuiltinCode: Any {
    /// The spelling after `#'`.
    fn name(&self) -> &str;
    fn class(&self) -> BuiltinClass;
    fn call(&self, arguments: &[Value]) -> Result<Value>;
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum BuiltinClass {
    Efun,
    /// One that can be called like a function: `#'+`.
    Operator,
    /// One that has a meaning only in the code of a `lambda()`: `#'while`.
    Form,
}

#[derive(Clone)]
pub(crate) struct Lambda {
    pub body: Rc<LambdaBody>,
    pub parameters: usize,
    pub binding: Binding,
}

type LambdaBody = dyn Fn(&[Value]) -> Result<Value>;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Binding {
    /// From `lambda()`.
    Fixed,
    /// From `unbound_lambda()`: it cannot be called.
    Unbound,
    /// From `bind_lambda()`.
    Rebindable,
}

impl Closure {
    /// A closure that runs Rust code. If a script is running, it is bound to the current object.
    pub fn new(body: impl Fn(&[Value]) -> Result<Value> + 'static) -> Self {
        Self::inline(world::current_object(), Box::new(body))
    }

    /// `#'name`, for a function that is in no table.
    #[doc(hidden)]
    pub fn function(name: &'static str, thunk: Thunk) -> Self {
        Self::here(Kind::Function(name, thunk))
    }

    pub(crate) fn inline(object: Option<Object>, body: Body) -> Self {
        Self::bound(object, Kind::Inline(body))
    }

    pub(crate) fn method(object: Option<Object>, owner: Object, method: &'static Method) -> Self {
        Self::bound(object, Kind::Method(owner, method))
    }

    pub(crate) fn variable(slot: Slot) -> Self {
        Self::bound(Some(slot.object.clone()), Kind::Variable(slot))
    }

    /// `bind_lambda(self, object)`. What belongs to its object for good stays as it is.
    pub(crate) fn bound_to(&self, object: Option<&Object>) -> Self {
        let kind = match &self.0.kind {
            Kind::Lambda(lambda) if lambda.binding != Binding::Fixed => {
                Kind::Lambda(Lambda { binding: Binding::Rebindable, ..lambda.clone() })
            }
            Kind::Builtin(builtin) => Kind::Builtin(builtin.clone()),
            Kind::SimulEfun(program, name) => Kind::SimulEfun(program, *name),
            Kind::Method(owner, method) => Kind::Method(owner.clone(), method),
            _ => return self.clone(),
        };
        Self::bound(object.cloned(), kind)
    }

    /// How many parameters it has, if it is a lambda.
    pub(crate) fn parameter_count(&self) -> Option<usize> {
        if let Kind::Lambda(lambda) = self.kind() { Some(lambda.parameters) } else { None }
    }

    pub(crate) fn is_unbound(&self) -> bool {
        matches!(self.0.kind, Kind::Lambda(Lambda { binding: Binding::Unbound, .. }))
    }

    pub(crate) fn failing(error: Error) -> Self {
        Self::new(move |_| Err(error.clone()))
    }

    pub(crate) fn here(kind: Kind) -> Self {
        Self::bound(world::current_object(), kind)
    }

    pub(crate) fn bound(object: Option<Object>, kind: Kind) -> Self {
        Self(Rc::new(Data { object, kind }))
    }

    /// Whether its object has not been destructed.
    #[inline]
    pub fn is_alive(&self) -> bool {
        self.0.object.as_ref().is_none_or(Object::is_alive)
            && !matches!(&self.0.kind, Kind::Method(owner, _) if !owner.is_alive())
    }

    /// Calls it, within its object's world. One that is no longer alive gives 0.
    ///
    /// # Errors
    ///
    /// If its code fails.
    pub fn call(&self, arguments: &[Value]) -> Result<Value> {
        match &self.0.object {
            Some(object) => object.in_its_world(|| self.invoke(arguments)),
            None => self.invoke(arguments),
        }
    }

    /// Calls it from a running script.
    pub(crate) fn invoke(&self, arguments: &[Value]) -> Result<Value> {
        match (&self.0.object, &self.0.kind) {
            (Some(object), Kind::Inline(body)) if object.is_alive() => {
                let _frame = Frame::enter(object, None)?;
                body(arguments).map_err(|error| object.left_by(error, None))
            }
            (Some(object), Kind::Method(owner, method)) if object == owner && owner.is_alive() => {
                owner.enter_and_run(method, arguments)
            }
            _ => self.invoke_any(arguments),
        }
    }

    #[inline(never)]
    fn invoke_any(&self, arguments: &[Value]) -> Result<Value> {
        let _depth = enter()?;
        if !self.is_alive() {
            return Ok(Value::ZERO);
        }
        let _frame = match (&self.0.object, &self.0.kind) {
            // An operator cannot tell which object is the current one.
            (_, Kind::Builtin(builtin)) if builtin.class() == BuiltinClass::Operator => None,
            (Some(object), _) => Some(Frame::enter(object, None)?),
            (None, _) => None,
        };
        match &self.0.kind {
            Kind::Inline(body) => body(arguments),
            Kind::Function(_, thunk) => thunk(arguments),
            Kind::Method(owner, method) => owner.enter_and_run(method, arguments),
            Kind::SimulEfun(program, name) => program.call(*name, arguments),
            Kind::Variable(slot) => Ok(slot.get()),
            Kind::Builtin(builtin) => builtin.call(arguments),
            Kind::Lambda(_) if self.is_unbound() => Err(uncallable()),
            Kind::Lambda(lambda) => {
                (lambda.body)(arguments).map_err(|error| match &self.0.object {
                    Some(object) => object.left_by(error, None),
                    None => error,
                })
            }
        }
    }

    pub(crate) fn kind(&self) -> &Kind {
        &self.0.kind
    }

    /// The object that it is bound to.
    pub(crate) fn bound_object(&self) -> Option<&Object> {
        self.0.object.as_ref()
    }
}

/// `#'name`, for a simul-efun.
pub fn simul_efun_closure(program: &'static Program, name: Name<'static>) -> Closure {
    Closure::here(Kind::SimulEfun(program, name))
}

#[cold]
pub(crate) fn uncallable() -> Error {
    Error::new("Uncallable closure")
}

impl Program {
    /// Calls one of this program's functions as a simul-efun. A destructed object's call gives 0.
    #[doc(hidden)]
    pub fn call(&'static self, name: Name, arguments: &[Value]) -> Result<Value> {
        if !world::object::may_call() {
            return Ok(Value::ZERO);
        }
        let blueprint = world::current().blueprint(self)?;
        let method = blueprint.layout().method(name).ok_or_else(|| undefined_function(name))?;
        blueprint.enter_and_run(method, arguments)
    }
}

impl Value {
    /// `funcall(self, arguments...)`: what is no closure is its own result.
    #[doc(hidden)]
    #[inline]
    pub fn funcall(&self, arguments: &[Self]) -> Result<Self> {
        match self {
            Self::Closure(closure) => closure.invoke(arguments),
            _ => self.funcall_other(arguments),
        }
    }

    fn funcall_other(&self, arguments: &[Self]) -> Result<Self> {
        match self.plain().into_owned() {
            Self::Closure(closure) => closure.invoke(arguments),
            other => Ok(other),
        }
    }
}

impl Drop for Data {
    fn drop(&mut self) {
        // Other kinds hold values only through an object, which sees to them itself.
        if matches!(self.kind, Kind::Inline(_) | Kind::Lambda(_)) {
            release(mem::replace(&mut self.kind, Kind::Function("", |_| Ok(Value::ZERO))));
        }
    }
}

/// Closures to one function, variable or efun are equal if one object made them.
impl PartialEq for Closure {
    fn eq(&self, other: &Self) -> bool {
        let is_same_target = || match (&self.0.kind, &other.0.kind) {
            (Kind::Method(owner, method), Kind::Method(other_owner, other)) => {
                owner == other_owner && (method.part, method.index) == (other.part, other.index)
            }
            (Kind::Function(name, _), Kind::Method(owner, method))
            | (Kind::Method(owner, method), Kind::Function(name, _)) => {
                *name == method.header.name.text() && self.bound_object() == Some(owner)
            }
            (Kind::Function(name, _), Kind::Function(other, _)) => name == other,
            (Kind::SimulEfun(_, name), Kind::SimulEfun(_, other)) => name == other,
            (Kind::Variable(slot), Kind::Variable(other)) => slot == other,
            (Kind::Builtin(builtin), Kind::Builtin(other)) => builtin.name() == other.name(),
            _ => false,
        };
        Rc::ptr_eq(&self.0, &other.0) || self.0.object == other.0.object && is_same_target()
    }
}

impl Eq for Closure {}

impl Hash for Closure {
    fn hash<H: Hasher>(&self, state: &mut H) {
        match self.name() {
            Some(name) => (name, &self.0.object).hash(state),
            None => Rc::as_ptr(&self.0).hash(state),
        }
    }
}
