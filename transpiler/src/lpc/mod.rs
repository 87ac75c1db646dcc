//! The LPC dialect: preprocess, parse, check, analyse, lower.

pub mod hir;
