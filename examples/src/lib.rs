//! Examples of the `lpc!` macro. Run one with `cargo run -p lpc-examples --example ranking`.

/// The examples in the macro's manual run as tests.
#[cfg(doctest)]
#[doc = include_str!("../../docs/macro.md")]
struct Manual;
