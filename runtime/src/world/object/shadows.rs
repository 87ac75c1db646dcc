//! Objects that take the calls to another.

use std::iter;

use super::Object;
use crate::world::program::Visibility;
use crate::{Error, Result};

/// An object's neighbours in a chain of shadows, which has the shadowed object at its bottom.
#[derive(Default)]
pub(super) struct Neighbours {
    above: Option<Object>,
    below: Option<Object>,
}

impl Object {
    /// The object that directly shadows this one.
    pub fn shadowed_by(&self) -> Option<Self> {
        self.0.shadows.borrow().as_ref()?.above.clone()
    }

    /// The object that this one directly shadows.
    pub fn shadowing(&self) -> Option<Self> {
        self.0.shadows.borrow().as_ref()?.below.clone()
    }

    /// Puts this object on top of the shadows of `target`, so that it gets the calls to those first.
    ///
    /// # Errors
    ///
    /// Where LPC's `shadow()` fails whatever the master says: see [`check_shadow`](Self::check_shadow).
    pub fn shadow(&self, target: &Self) -> Result<()> {
        self.check_shadow(target)?;
        let top = iter::successors(Some(target.clone()), Self::shadowed_by).last();
        Self::join(top, Some(self.clone()));
        Ok(())
    }

    /// Whether this object may shadow `target`.
    ///
    /// # Errors
    ///
    /// If it is in a chain of shadows or in an environment, if `target` is a shadow or forbids
    /// them, or if it would hide a `nomask` function.
    pub fn check_shadow(&self, target: &Self) -> Result<()> {
        let refusal = if [self, target].iter().any(|it| !it.is_alive() || it.is_lightweight()) {
            "Only regular objects can shadow and be shadowed."
        } else if target.program().header().forbids_shadows {
            "Can't shadow a 'no_shadow' program."
        } else if self.shadowing().is_some() {
            "Already shadowing."
        } else if self.shadowed_by().is_some() {
            "Can't shadow when shadowed."
        } else if self.environment().is_some() {
            "The shadow resides inside another object."
        } else if target.shadowing().is_some() {
            "Can't shadow a shadow."
        } else if self == target {
            "Can't shadow self."
        } else {
            return self.check_nomask(target);
        };
        Err(Error::new(format!("shadow '{}' on '{}': {refusal}", self.bare(), target.bare())))
    }

    fn check_nomask(&self, target: &Self) -> Result<()> {
        let is_nomask = |name| target.layout().method(name).is_some_and(|it| it.header.is_nomask);
        let own = self.layout().methods().filter(|it| it.visibility != Visibility::Private);
        match own.map(|method| method.header.name).find(|&name| is_nomask(name)) {
            Some(name) => Err(Error::new(format!(
                "shadow '{}' on '{}': Illegal to shadow 'nomask' function '{}'.",
                self.bare(),
                target.bare(),
                name.text()
            ))),
            None => Ok(()),
        }
    }

    fn bare(&self) -> String {
        self.name().trim_start_matches('/').to_owned()
    }

    /// Takes this object out of its chain of shadows. The rest of the chain closes up, unless this
    /// was the shadowed object, in which case it dissolves.
    pub fn unshadow(&self) {
        let Some(own) = self.0.shadows.take() else { return };
        if own.below.is_some() {
            return Self::join(own.below, own.above);
        }
        let mut next = own.above;
        while let Some(shadow) = next {
            next = shadow.0.shadows.take().and_then(|neighbours| neighbours.above);
        }
    }

    fn join(below: Option<Self>, above: Option<Self>) {
        if let Some(object) = &below {
            object.edit_neighbours(|neighbours| neighbours.above.clone_from(&above));
        }
        if let Some(object) = &above {
            object.edit_neighbours(|neighbours| neighbours.below = below);
        }
    }

    fn edit_neighbours(&self, edit: impl FnOnce(&mut Neighbours)) {
        let mut neighbours = self.0.shadows.take().unwrap_or_default();
        edit(&mut neighbours);
        let is_needed = neighbours.above.is_some() || neighbours.below.is_some();
        self.0.shadows.replace(is_needed.then_some(neighbours));
    }

    #[inline]
    pub(crate) fn is_among_shadows(&self) -> bool {
        self.0.shadows.borrow().is_some()
    }

    /// The objects that a call from `caller` tries in turn. A shadow's own call starts below it.
    pub(crate) fn shadow_chain(&self, caller: Option<&Self>) -> impl Iterator<Item = Self> + use<> {
        let above = |object: &Self| object.shadowed_by().filter(|it| Some(it) != caller);
        iter::successors(iter::successors(Some(self.clone()), above).last(), Self::shadowing)
    }
}
