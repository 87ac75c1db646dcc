//! Decides what holds of a program: types, ownership, effects, and what others may do to it.
//!
//! Each function is built on optimistic assumptions: that every array has one owner, that every
//! parameter is only read, that nothing fails. Code that contradicts one weakens the [`facts`], and
//! the [`solver`] has whatever relied on it built again, until nothing changes. What cannot be
//! proven ends up as the dynamic `Value`, which is always right.

pub mod census;
pub mod effects;
pub mod explain;
pub mod facts;
mod filling;
mod liveness;
mod members;
pub mod provenance;
mod recursion;
pub mod references;
pub mod roots;
pub mod signature;
pub mod solver;
pub mod usage;

use census::{Census, Censuses};

use super::hir::{Library, Program, ProgramId, Type};
use super::mir::Ty;
use crate::{Options, SourceMap};

/// What the analysis of one program may know of the others.
pub struct Context<'a> {
    pub library: &'a Library,
    pub options: &'a Options,
    pub sources: &'a SourceMap,
    pub censuses: &'a Censuses<'a>,
    /// Whether no other code will ever run beside the library's, as in a script's executable.
    pub is_closed_world: bool,
}

impl<'a> Context<'a> {
    /// What may be done to `program`, by itself and by others.
    pub fn census(&self, program: ProgramId) -> &'a Census {
        match self.is_closed_world {
            true => self.censuses.of_closed_world(),
            false => self.censuses.of_open_world(program),
        }
    }

    /// The type that a declaration in `program` guarantees by itself.
    fn declared(&self, program: &Program, ty: &Type) -> Ty {
        let is_native = self.options.optimize && program.pragmas.rtt_checks && *ty == Type::Int;
        if is_native { Ty::Int } else { Ty::Any }
    }
}
