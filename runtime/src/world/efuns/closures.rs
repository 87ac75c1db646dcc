//! Efuns that make and call closures.

use crate::closure::simul_efun_closure;
use crate::program::{Name, Visibility};
use crate::{Closure, Object, world};

/// The closure to a function of `owner`, if the current object may have one.
pub(crate) fn function_closure(owner: &Object, name: Name) -> Option<Closure> {
    let limit = if world::is_current(owner) { Visibility::Protected } else { Visibility::Visible };
    let method = owner.layout().method(name)?;
    (method.header.is_defined && method.visibility <= limit)
        .then(|| Closure::method(world::current_object(), owner.clone(), method))
}

pub(crate) fn simul_efun_named(name: &str) -> Option<Closure> {
    let program = world::current().simul_efuns()?;
    let method = program.layout().ok()?.method(Name::new(name))?;
    (method.header.is_defined && method.visibility <= Visibility::Visible)
        .then(|| simul_efun_closure(program, method.header.name))
}

pub(crate) fn builtin_named(_: &str) -> Option<Closure> {
    None
}
