//! The choice between the manual and the driver.

pub use lpc_core::lpc::Semantics;
