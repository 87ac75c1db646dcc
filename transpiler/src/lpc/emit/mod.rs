//! Turns the [`mir`](super::mir) of a program into a `syn` file.

mod expr;
mod formula;
mod function;
mod module;
mod names;
mod numbers;
mod object;
mod operation;
mod places;
mod shorthand;
mod stmt;
mod switch;
mod table;
mod types;

pub use module::Module;
pub use names::Names;

/// The module within each script's own that holds its implementation.
const IMPLEMENTATION: &str = "program";
