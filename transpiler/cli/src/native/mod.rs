//! From Rust to an executable: the toolchain, the compiled runtime, and the cache that holds them.

mod cache;
mod runtime;
mod script;
mod toolchain;

pub use cache::Cache;
pub use runtime::Runtime;
pub use script::{Built, executable_for, is_ours};
pub use toolchain::Profile;
