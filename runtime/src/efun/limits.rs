//! The fixed limits of single efuns. Those on sizes and on the stack are in [`Limits`](crate::Limits).

/// The columns of a field in `sprintf`. The driver allows 200,000 bytes for all fields together.
pub(super) const FIELD_WIDTH: usize = 1 << 20;
/// The digits after a float's point in `sprintf`. No float has more than 1074.
pub(super) const FLOAT_PRECISION: usize = 2000;
/// The highest bit that can be set in a bit string, as in the driver.
pub(super) const HIGHEST_BIT: usize = 6144;
/// The bytes that `strftime` gives, as in the driver.
pub(super) const TIME_TEXT: usize = 511;
/// The steps back that one search with a regular expression may take, as in PCRE.
#[cfg(feature = "regexp")]
pub(super) const BACKTRACKING: usize = 10_000_000;
/// The bytes of a regular expression.
#[cfg(feature = "regexp")]
pub(super) const PATTERN_SIZE: usize = 1 << 16;
/// The bytes of a compiled regular expression, where each `\w` of a `\w{n}` takes some 50,000.
#[cfg(feature = "regexp")]
pub(super) const COMPILED_SIZE: usize = 1 << 26;
