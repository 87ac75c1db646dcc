//! Objects inside objects.

use std::{iter, mem};

use super::Object;
use crate::{Error, Result};

/// An inventory is a doubly linked list, so that moving an object and walking on from it take
/// constant time. The links are cycles, which destructing an object undoes.
#[derive(Default)]
pub(super) struct Surroundings {
    environment: Option<Object>,
    previous: Option<Object>,
    next: Option<Object>,
    first_inside: Option<Object>,
}

impl Object {
    /// The object that contains this one.
    pub fn environment(&self) -> Option<Self> {
        self.0.surroundings.borrow().environment.clone()
    }

    /// The objects directly inside this one, the latest arrival first.
    pub fn inventory(&self) -> Vec<Self> {
        self.contents().collect()
    }

    pub(crate) fn contents(&self) -> impl Iterator<Item = Self> + use<> {
        iter::successors(self.0.surroundings.borrow().first_inside.clone(), Self::next_beside)
    }

    pub(crate) fn next_beside(&self) -> Option<Self> {
        self.0.surroundings.borrow().next.clone()
    }

    /// The environment, its environment, and so on.
    pub(crate) fn environments(&self) -> impl Iterator<Item = Self> + use<> {
        iter::successors(self.environment(), Self::environment)
    }

    /// Both objects must be alive, and not lightweight.
    pub(crate) fn move_to(
        &self,
        destination: Option<&Self>,
        before_leaving: impl FnOnce(),
    ) -> Result<()> {
        if destination.is_some_and(|destination| self.holds(destination)) {
            return Err(Error::new("Can't move object inside itself."));
        }
        if self.shadowing().is_some() {
            return Err(Error::new("Can't move an object that is shadowing."));
        }
        before_leaving();
        self.unlink();
        if let Some(destination) = destination {
            let next = destination.0.surroundings.borrow_mut().first_inside.replace(self.clone());
            if let Some(next) = &next {
                next.0.surroundings.borrow_mut().previous = Some(self.clone());
            }
            let mut own = self.0.surroundings.borrow_mut();
            (own.environment, own.next) = (Some(destination.clone()), next);
        }
        Ok(())
    }

    fn holds(&self, other: &Self) -> bool {
        let is_empty = self.0.surroundings.borrow().first_inside.is_none();
        self == other || !is_empty && other.environments().any(|outer| outer == *self)
    }

    pub(super) fn leave_surroundings(&self) {
        self.unlink();
        self.contents().for_each(|inner| inner.unlink());
    }

    fn unlink(&self) {
        let mut own = self.0.surroundings.borrow_mut();
        let Some(environment) = own.environment.take() else { return };
        let (previous, next) = (mem::take(&mut own.previous), mem::take(&mut own.next));
        if let Some(next) = &next {
            next.0.surroundings.borrow_mut().previous.clone_from(&previous);
        }
        match previous {
            Some(previous) => previous.0.surroundings.borrow_mut().next = next,
            None => environment.0.surroundings.borrow_mut().first_inside = next,
        }
    }
}
