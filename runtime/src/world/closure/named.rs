//! Closures to what a script names only at run time.

use super::{Closure, simul_efun_closure};
use crate::world::program::{Name, Visibility};
use crate::{Object, world};

impl Closure {
    /// To a function of `owner`, if the current object may have one.
    pub(crate) fn to_function(owner: &Object, name: &str) -> Option<Self> {
        let most_closed =
            if world::is_current(owner) { Visibility::Protected } else { Visibility::Visible };
        let method = owner.layout().method(Name::new(name))?;
        (method.header.is_defined && method.visibility <= most_closed)
            .then(|| Self::method(world::current_object(), owner.clone(), method))
    }

    pub(crate) fn to_simul_efun(name: &str) -> Option<Self> {
        let program = world::current().simul_efuns()?;
        let method = program.layout().ok()?.method(Name::new(name))?;
        (method.header.is_defined && method.visibility <= Visibility::Visible)
            .then(|| simul_efun_closure(program, method.header.name))
    }
}
