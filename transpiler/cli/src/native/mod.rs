//! From Rust to an executable: the toolchain, the compiled runtime, and the cache that holds them.

mod builder;
mod cache;
mod game;
mod libraries;
mod runtime;
mod scratch;
mod script;
mod seal;
mod stamp;
mod toolchain;

pub use builder::{Builder, Built, is_ours};
pub use cache::Cache;
pub use runtime::Runtime;
pub use scratch::remove_scratch_folders;
pub use script::FileAccess;
pub use toolchain::Profile;
