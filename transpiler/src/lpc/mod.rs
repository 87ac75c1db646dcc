//! The LPC dialect: preprocess, parse, check, analyse, lower.

pub mod ast;
pub mod efuns;
pub mod hir;
pub mod limits;
pub mod parse;
mod preprocess;
