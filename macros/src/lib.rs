//! The `lpc!` and `include_lpc!` macros. Use them through `lpc-runtime`.
