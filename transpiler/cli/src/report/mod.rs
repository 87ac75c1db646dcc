//! What the user is told: messages, progress and the summary of a directory.

mod message;
mod render;
mod summary;

pub use lpc_transpiler::diagnostic::counted;
pub use message::{Label, Message, Place, Severity};
pub use render::Style;
pub use summary::Summary;

/// Follows the slow steps of a command.
pub trait Progress: Sync {
    /// A stage of this many steps begins.
    fn begin(&self, _stage: &'static str, _steps: usize) {}

    /// One step of the current stage is done.
    fn advance(&self) {}

    /// Something that cannot be counted in steps will take a while.
    fn announce(&self, _text: &str) {}
}

/// Shows no progress.
pub struct Silent;

impl Progress for Silent {}
