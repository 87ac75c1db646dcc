//! Bounds on LPC input, set well above what real programs need.

/// The size of one source file, in bytes.
pub const FILE_SIZE: usize = 16 << 20;

/// How deep expressions, statements and types may nest. Runs of binary operators and of `else if`
/// do not nest.
pub const NESTING: usize = 256;

/// How deep `#include`s may nest.
pub const INCLUDE_DEPTH: usize = 64;

/// How deep macros may expand to other macros.
pub const MACRO_DEPTH: usize = 200;

/// The tokens and directives of one program, with those of its headers and its macro expansions.
pub const TOKENS: usize = 4_000_000;

/// The text of one program, in bytes, with that of its headers and its macro expansions.
pub const EXPANDED_SIZE: usize = 64 << 20;

/// The members of unions, and the bytes of names in types, that a program's declarations repeat, as `int|float a, b`
/// does for `b`.
pub const REPEATED_TYPE_PARTS: usize = 1_000_000;

/// The errors after which the preprocessor, or the parser, gives up on a program.
pub const SYNTAX_ERRORS: usize = 100;

/// The longest line of parents above a program.
pub const INHERIT_DEPTH: usize = 100;

/// The most copies of programs that make up one object. Each diamond of plain inherits doubles them.
pub const INHERITED_COPIES: usize = 1_000;

/// The most operators in a run, or branches in an `else if` ladder, counting the runs around it.
/// Each is one level of the checked tree.
pub const CHAIN_LENGTH: usize = 10_000;

/// The most errors that the checker reports for one program.
pub const CHECK_ERRORS: usize = 100;
