//! The LPC dialect: preprocess, parse, check, analyse, lower.

mod analyse;
pub mod ast;
mod check;
pub mod efuns;
pub mod hir;
pub mod limits;
mod lower;
pub mod operators;
pub mod parse;
mod preprocess;
pub mod snippet;

pub use check::{Cause, Checked, Failure, Request, check_programs, parallel};
pub use lower::Translator;
