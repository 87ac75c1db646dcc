//! What both lowerings share: names, comments and the building of `syn` trees.

pub mod build;
pub mod comments;
pub mod names;
pub mod snippet;
pub mod tidy;

#[cfg(test)]
pub(crate) mod testing;
