//! The LPC dialect: preprocess, parse, check, analyse, lower.

pub mod ast;
mod check;
pub mod efuns;
pub mod hir;
pub mod limits;
pub mod parse;
mod preprocess;

pub use check::{Cause, Checked, Failure, Request, check_programs};
