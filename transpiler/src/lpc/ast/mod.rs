//! The syntax tree: a program as written, after preprocessing.
//!
//! The parser always gives a tree. Where it reported an error, it leaves out the statement or
//! definition, or puts in an [`ExprKind::Error`]. Runs of operators and of `else if` are flat
//! lists, so that the depth of a tree is bounded by the nesting limit.

mod expr;
mod item;
mod stmt;
mod types;

pub use expr::*;
pub use item::*;
pub use stmt::*;
pub use types::*;

use crate::Span;

/// An identifier, or the text of a string that stands for a name.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Name {
    pub text: String,
    pub span: Span,
}
