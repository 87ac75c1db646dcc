//! The runtime for Rust generated from LPC and Arr.
