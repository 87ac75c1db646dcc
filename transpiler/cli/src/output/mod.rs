//! Puts Rust on the user's disk without losing anything that is already there.

pub(crate) mod crates;
mod directory;
mod file;
mod package;
mod shards;

pub use directory::{MANIFEST, write_directory};
pub use file::{signed, write_atomically, write_executable, write_rust};
pub use package::{Package, RuntimeSource};

/// What to do about a file that lpc2rs did not write, or that was edited since.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Foreign {
    Keep,
    Overwrite,
}
