//! The fixed limits of single efuns. Those on sizes and on the stack are in [`Limits`](crate::Limits).

/// The columns of a field in `sprintf`. The driver allows 200,000 bytes for all fields together.
pub(super) const FIELD_WIDTH: usize = 1 << 20;
/// The digits after a float's point in `sprintf`. No float has more than 1074.
pub(super) const FLOAT_PRECISION: usize = 2000;
/// The highest bit that can be set in a bit string, as in the driver.
pub(super) const HIGHEST_BIT: usize = 6144;
/// The `<` and `*` in the text of a type.
pub(super) const TYPE_DEPTH: usize = 250;
/// The bytes that `strftime` gives, as in the driver.
pub(super) const TIME_TEXT: usize = 511;
/// The steps that one search with a regular expression may take in a short text, as in PCRE.
#[cfg(feature = "regexp")]
pub(super) const BACKTRACKING: usize = 10_000_000;
/// The bytes of a regular expression.
#[cfg(feature = "regexp")]
pub(super) const PATTERN_SIZE: usize = 1 << 16;
/// How deep the groups of a regular expression may nest, as in PCRE.
#[cfg(feature = "regexp")]
pub(super) const PATTERN_DEPTH: usize = 250;
/// The parts of a regular expression once `(ab){3}` is written out as `(ab)(ab)(ab)`.
#[cfg(feature = "regexp")]
pub(super) const COMPILED_SIZE: usize = 1 << 18;
