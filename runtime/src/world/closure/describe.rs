//! What can be said about a closure: for printing, saving and `get_type_info`.

use std::fmt;

use super::{Binding, BuiltinClass, Closure, Kind};
use crate::{Object, Str};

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
    pub(crate) fn name(&self) -> Option<&str> {
        match &self.0.kind {
            Kind::Inline(_) | Kind::Lambda(_) => None,
            Kind::Function(name, _) => Some(name),
            Kind::Method(_, method) => Some(method.header.name.text()),
            Kind::SimulEfun(_, name) => Some(name.text()),
            Kind::Variable(slot) => Some(slot.name),
            Kind::Builtin(builtin) => Some(builtin.name()),
        }
    }

    /// The spelling after `#'`, if this is an operator.
    pub(crate) fn operator(&self) -> Option<&str> {
        match &self.0.kind {
            Kind::Builtin(builtin) if builtin.class() == BuiltinClass::Operator => {
                Some(builtin.name())
            }
            _ => None,
        }
    }

    pub(crate) fn type_code(&self) -> i64 {
        match &self.0.kind {
            Kind::Inline(_) | Kind::Function(..) | Kind::Method(..) => code::LFUN,
            Kind::Variable(_) => code::IDENTIFIER,
            Kind::SimulEfun(..) => code::SIMUL_EFUN,
            Kind::Builtin(builtin) if builtin.class() == BuiltinClass::Form => code::OPERATOR,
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
            Kind::Method(owner, method) if method.part != owner.layout().own_part() => {
                let program = self.program_name().unwrap_or_default().trim_start_matches('/');
                write!(f, "#'{object}({program})->{name}()")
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
