//! What both emitters share: names, comments and the building of `syn` trees.

pub mod build;
pub mod comments;
#[doc(hidden)]
pub mod layout;
pub mod marks;
pub mod names;
pub mod snippet;
pub mod tidy;

#[cfg(test)]
pub(crate) mod testing;
