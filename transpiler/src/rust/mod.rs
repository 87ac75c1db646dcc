//! What both emitters share: names, comments and the building of `syn` trees.

pub mod build;
pub mod comments;
pub mod marks;
pub mod names;
pub mod snippet;
pub mod tidy;

#[cfg(test)]
pub(crate) mod testing;
