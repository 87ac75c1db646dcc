//! The LPC dialect: preprocess, parse, check, build under the analysis, optimise, emit.

mod analyse;
pub mod ast;
mod build;
mod check;
pub mod efuns;
mod emit;
pub mod hir;
pub mod limits;
mod mir;
pub mod operators;
mod optimise;
pub mod parse;
mod preprocess;
pub mod snippet;
mod translate;

pub use check::{Cause, Checked, Failure, Request, check_programs, parallel};
pub use translate::Translator;
