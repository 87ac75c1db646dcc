//! The checked tree: every name resolved, every constant folded, every cast made explicit.
//!
//! Only programs without errors reach this form.

mod expr;
mod program;
mod stmt;
mod types;
mod visit;

pub use expr::*;
pub use program::*;
pub use stmt::*;
pub use types::*;
pub use visit::*;
