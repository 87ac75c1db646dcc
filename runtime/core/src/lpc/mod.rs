//! LPC's positions and its arithmetic on ints.
//!
//! A function is generic in its error, so that each crate builds its own out of line.

mod fault;
pub mod int;
mod position;

pub use fault::LpcFault;
pub use position::{Bound, Bounds, Origin};

/// Whom to follow on the five points where the LPC manual and the driver disagree.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Semantics {
    Manual,
    Ldmud,
}

impl Semantics {
    /// What an operation passes on when it touches none of the five points.
    pub const IRRELEVANT: Self = Self::Ldmud;
}

/// For a script that follows the manual.
pub mod manual {
    pub const SEMANTICS: super::Semantics = super::Semantics::Manual;
}

/// For a script that follows the driver.
pub mod ldmud {
    pub const SEMANTICS: super::Semantics = super::Semantics::Ldmud;
}
