//! What can be said about a closure: for printing, saving and `get_type_info`.

use std::fmt;

use super::{Binding, Closure, Kind};
use crate::{Object, Str, world};

/// The `CLOSURE_` codes of `<lpctypes.h>`.
mod code {
    pub const LFUN: i64 = 0;
    pub const IDENTIFIER: i64 = 2;
    pub const BOUND_LAMBDA: i64 = 4;
    pub const LAMBDA: i64 = 5;
    pub const UNBOUND_LAMBDA: i64 = 6;
    pub const OPERATOR: i64 = 0xe800 - 0x1_0000;
    pub const EFUN: i64 = 0xf000 - 0x1_0000;
    pub const SIMUL_EFUN: i64 = 0xf800 - 0x1_0000;
}

/// What stands for the name of an inline closure.
const INLINE: &str = "__inline";

impl Closure {
    /// The name after `#'`.
    pub(super) fn name(&self) -> Option<&str> {
        match &self.0.kind {
            Kind::Inline(_) | Kind::Lambda(_) => None,
            Kind::Function(name, _) => Some(name),
            Kind::Method(_, method) => Some(method.header.name.text()),
            Kind::SimulEfun(_, name) => Some(name.text()),
            Kind::Variable(slot) => Some(slot.name),
            Kind::Builtin(builtin) => Some(&builtin.name),
        }
    }

    /// The spelling after `#'`, if this is an operator.
    pub(crate) fn operator(&self) -> Option<&str> {
        match &self.0.kind {
            Kind::Builtin(builtin) if builtin.is_operator() => Some(&builtin.name),
            _ => None,
        }
    }

    pub(crate) fn type_code(&self) -> i64 {
        match &self.0.kind {
            Kind::Inline(_) | Kind::Function(..) | Kind::Method(..) => code::LFUN,
            Kind::Variable(_) => code::IDENTIFIER,
            Kind::SimulEfun(..) => code::SIMUL_EFUN,
            Kind::Builtin(builtin) if builtin.is_form() => code::OPERATOR,
            Kind::Builtin(_) => code::EFUN,
            Kind::Lambda(lambda) => match lambda.binding {
                Binding::Fixed => code::LAMBDA,
                Binding::Unbound => code::UNBOUND_LAMBDA,
                Binding::Rebindable => code::BOUND_LAMBDA,
            },
        }
    }

    /// The object whose code it runs.
    pub(crate) fn object(&self) -> Option<Object> {
        match &self.0.kind {
            Kind::Method(owner, _) => Some(owner.clone()),
            _ => self.0.object.clone(),
        }
    }

    /// The program that defines its function.
    pub(crate) fn program_name(&self) -> Option<&'static str> {
        match &self.0.kind {
            Kind::Method(owner, method) => Some(owner.layout().parts[method.part].program.name()),
            Kind::Inline(_) | Kind::Function(..) => Some(self.bound_object()?.program().name()),
            _ => None,
        }
    }

    pub(crate) fn function_name(&self) -> Option<&str> {
        (self.type_code() == code::LFUN).then(|| self.name().unwrap_or(INLINE))
    }

    /// Its form in saved data, if the current object could restore it.
    pub(crate) fn saved_name(&self) -> Option<String> {
        let is_own = self.object() == world::current_object();
        let kind = match self.0.kind {
            Kind::Function(..) | Kind::Method(..) if is_own => 'l',
            Kind::Variable(_) if is_own => 'v',
            Kind::SimulEfun(..) => 's',
            Kind::Builtin(_) => 'e',
            _ => return None,
        };
        Some(format!("{kind}:{}", self.name()?))
    }

    /// The closure for a [`saved_name`](Self::saved_name), if its target still exists.
    pub(crate) fn restore(saved: &str) -> Option<Self> {
        match saved.split_once(':')? {
            ("l", name) => Self::to_function(&world::current_object()?, name),
            ("v", name) => world::current_object()?.variable(name).map(Self::variable),
            ("s", name) => Self::to_simul_efun(name),
            ("e", name) => Self::to_builtin(name),
            _ => None,
        }
    }
}

fn bare_name(object: Option<&Object>) -> Str {
    let name = object.map(Object::name).unwrap_or_default();
    name.trim_start_matches('/').into()
}

/// As `%O` prints it.
impl fmt::Display for Closure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = self.name().unwrap_or(INLINE);
        let object = bare_name(self.object().as_ref());
        let arrow = if object.is_empty() { "" } else { "->" };
        match &self.0.kind {
            Kind::Method(owner, _) if self.bound_object() != Some(owner) => {
                write!(f, "#'[{object}]{object}->{name}()")
            }
            Kind::Inline(_) | Kind::Function(..) | Kind::Method(..) => {
                write!(f, "#'{object}{arrow}{name}()")
            }
            Kind::Variable(_) => write!(f, "#'{object}->{name}"),
            Kind::SimulEfun(..) => write!(f, "#'sefun::{name}"),
            Kind::Builtin(_) => write!(f, "#'{name}"),
            Kind::Lambda(lambda) => match lambda.binding {
                Binding::Fixed => write!(f, "<lambda {:p}:/{object}>", self.0),
                Binding::Unbound => write!(f, "<free lambda {:p}>", self.0),
                Binding::Rebindable => write!(f, "<bound lambda {:p}:/{object}>", self.0),
            },
        }
    }
}

impl fmt::Debug for Closure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
