//! Chooses a Rust representation for every value, and builds the typed tree.
//!
//! Each function is typed on hopeful assumptions: that every array has one owner, that every
//! parameter is only read, that nothing fails. Code that contradicts one weakens the [`facts`], and
//! whatever relied on it is typed again, until nothing changes. What cannot be proven ends up as
//! the dynamic `Value`, which is always right.

mod compose;
mod facts;
mod filling;
mod liveness;
mod recursion;
mod refine;
mod signature;
mod solver;
mod survey;
mod ty;
pub mod typed;
mod typer;
mod unit;
mod usage;

pub use compose::{Operation, completes};
pub use survey::{Survey, ancestry};
pub use ty::Ty;
pub use unit::analyse;

use super::hir::{Library, Program, Type};
use crate::{Options, SourceMap};

/// What the analyses of all programs share.
pub struct Context<'a> {
    pub library: &'a Library,
    pub options: &'a Options,
    pub sources: &'a SourceMap,
    pub survey: Survey<'a>,
}

impl Context<'_> {
    /// The type that a declaration in `program` guarantees by itself.
    fn declared(&self, program: &Program, ty: &Type) -> Ty {
        let is_native = self.options.optimize && program.pragmas.rtt_checks && *ty == Type::Int;
        if is_native { Ty::Int } else { Ty::Any }
    }
}
