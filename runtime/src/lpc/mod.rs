//! What generated LPC code imports: all of [`manual`] or of [`ldmud`].

pub mod arr;
mod fields;
mod objects;
mod prelude;
mod semantics;

pub use crate::operations::*;
pub use objects::*;
pub use semantics::{ldmud, manual};
