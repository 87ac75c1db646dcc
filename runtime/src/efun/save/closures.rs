//! Closures in saved data.

use crate::world::closure::Kind;
use crate::{Closure, world};

impl Closure {
    /// Its form in saved data, if the current object could restore it.
    pub(super) fn saved_name(&self) -> Option<String> {
        let is_own = self.object() == world::current_object();
        let kind = match self.kind() {
            Kind::Function(..) | Kind::Method(..) if is_own => 'l',
            Kind::Variable(_) if is_own => 'v',
            Kind::SimulEfun(..) => 's',
            Kind::Builtin(_) => 'e',
            _ => return None,
        };
        Some(format!("{kind}:{}", self.name()?))
    }

    /// The closure for a [`saved_name`](Self::saved_name), if its target still exists.
    pub(super) fn restore(saved: &str) -> Option<Self> {
        match saved.split_once(':')? {
            ("l", name) => Self::to_function(&world::current_object()?, name),
            ("v", name) => world::current_object()?.variable(name).map(Self::variable),
            ("s", name) => Self::to_simul_efun(name),
            ("e", name) => Self::to_builtin(name),
            _ => None,
        }
    }
}
