//! Closures to efuns and operators.

use super::Closure;
use super::operator::{Form, Operator};
use crate::efun::{self, Efun};
use crate::operations::Semantics;
use crate::{Error, Result, Str, Value};

#[derive(Clone)]
pub(crate) struct Builtin {
    /// The spelling after `#'`.
    pub name: Str,
    pub action: Action,
    pub semantics: Semantics,
}

#[derive(Clone, Copy)]
pub(crate) enum Action {
    Operator(Operator),
    Form(Form),
    Efun(&'static Efun),
}

/// `#'name`, for an efun or an operator.
pub fn builtin_closure(name: &str, semantics: Semantics) -> Closure {
    Builtin::find(name, semantics).map_or_else(
        || Closure::failing(Error::new(format!("Undefined function: {name}"))),
        Closure::builtin,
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

    pub fn is_operator(&self) -> bool {
        matches!(self.action, Action::Operator(_))
    }

    pub fn is_form(&self) -> bool {
        matches!(self.action, Action::Form(_))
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

    pub fn call(&self, arguments: &[Value]) -> Result<Value> {
        self.check_arity(arguments.len())?;
        match self.action {
            Action::Operator(operator) => operator.apply(arguments, self.semantics),
            Action::Efun(efun) => efun.call(arguments),
            Action::Form(_) => Err(super::uncallable()),
        }
    }
}
