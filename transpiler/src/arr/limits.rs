//! How much an Arr script may ask of the transpiler.

/// Levels of brackets, blocks and forms inside one another. A run of `+ -`, `* / %`, `..`, `and`,
/// `or` or `else if` is one level, however long it is.
pub const NESTING: usize = 100;

/// Levels of arrays, tuples, dictionaries and routines in one type.
pub const TYPE_DEPTH: usize = 24;

/// The parts of one type, written out in full.
pub const TYPE_SIZE: usize = 500;

/// The parts of a tuple. Rust compares and hashes none that is longer.
pub const TUPLE_LENGTH: usize = 12;

/// The bytes of one static array, with the static arrays inside it.
pub const STATIC_BYTES: u64 = 1 << 30;

/// The bytes up to which a static array stays off the heap.
pub const INLINE_BYTES: u64 = 64 << 10;

/// The errors that are reported for one script.
pub const ERRORS: usize = 100;

/// Routines that each wait for the next one's body to be checked, to learn their result type.
pub const INFERENCE_DEPTH: usize = 100;

/// Files that each `use` the next.
pub const USE_DEPTH: usize = 100;
