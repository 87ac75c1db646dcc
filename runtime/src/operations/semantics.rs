//! The choice between the manual and the driver.

/// Whom to follow on the four points where the LPC manual and the driver disagree.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Semantics {
    Manual,
    Ldmud,
}

impl Semantics {
    /// What an operation passes on when it touches none of the four points.
    pub(crate) const IRRELEVANT: Self = Self::Ldmud;
}
