//! Closures to efuns and operators.

use std::any::Any;
use std::rc::Rc;

use super::operator::{Form, Operator};
use crate::efun::{self, Efun};
use crate::operations::Semantics;
use crate::world::closure::{BuiltinClass, BuiltinCode, Kind, uncallable};
use crate::{Closure, Error, Result, Str, Value, world};

#[derive(Clone)]
pub(super) struct Builtin {
    /// The spelling after `#'`.
    pub name: Str,
    pub action: Action,
    pub semantics: Semantics,
}

#[derive(Clone, Copy)]
pub(super) enum Action {
    Operator(Operator),
    Form(Form),
    Efun(&'static Efun),
}

/// `#'name`, for an efun or an operator.
pub fn builtin_closure(name: &str, semantics: Semantics) -> Closure {
    Builtin::find(name, semantics).map_or_else(
        || Closure::failing(Error::new(format!("Undefined function: {name}"))),
        Builtin::into_closure,
    )
}

impl Builtin {
    pub fn find(name: &str, semantics: Semantics) -> Option<Self> {
        let operator = Operator::parse(name).map(Action::Operator);
        let action = operator
            .or_else(|| efun::find(name).map(Action::Efun))
            .or_else(|| Form::parse(name).map(Action::Form))?;
        Some(Self { name: name.into(), action, semantics })
    }

    /// The builtin that `closure` is, if it is one.
    pub fn of(closure: &Closure) -> Option<&Self> {
        let Kind::Builtin(code) = closure.kind() else { return None };
        (&**code as &dyn Any).downcast_ref()
    }

    fn into_closure(self) -> Closure {
        Closure::here(Kind::Builtin(Rc::new(self)))
    }

    #[inline]
    pub fn check_arity(&self, count: usize) -> Result<()> {
        let (minimum, maximum) = match self.action {
            Action::Operator(operator) => (operator.arity(), operator.arity()),
            Action::Efun(efun) => (efun.minimum, efun.maximum.unwrap_or(usize::MAX)),
            Action::Form(_) => return Ok(()),
        };
        if (minimum..=maximum).contains(&count) {
            Ok(())
        } else {
            Err(self.bad_count(count < minimum))
        }
    }

    #[cold]
    fn bad_count(&self, is_short: bool) -> Error {
        let amount = if is_short { "few" } else { "many" };
        Error::new(format!("Too {amount} arguments to {}", self.name))
    }
}

impl BuiltinCode for Builtin {
    fn name(&self) -> &str {
        &self.name
    }

    fn class(&self) -> BuiltinClass {
        match self.action {
            Action::Operator(_) => BuiltinClass::Operator,
            Action::Form(_) => BuiltinClass::Form,
            Action::Efun(_) => BuiltinClass::Efun,
        }
    }

    fn call(&self, arguments: &[Value]) -> Result<Value> {
        self.check_arity(arguments.len())?;
        match self.action {
            Action::Operator(operator) => operator.apply(arguments, self.semantics),
            Action::Efun(efun) => efun.call(arguments),
            Action::Form(_) => Err(uncallable()),
        }
    }
}

/// The closure to an efun or an operator, with the semantics of the current object's program.
pub(crate) fn find_builtin(name: &str) -> Option<Closure> {
    let follows_ldmud =
        world::current_object().is_some_and(|it| it.program().header().follows_ldmud);
    let semantics = if follows_ldmud { Semantics::Ldmud } else { Semantics::Manual };
    Builtin::find(if name == "if" { "?" } else { name }, semantics).map(Builtin::into_closure)
}
