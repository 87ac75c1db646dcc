//! The limits that the checker enforces.

/// The longest line of parents above a program.
pub const MAX_INHERIT_DEPTH: usize = 100;

/// The most copies of programs that make up one object. Each diamond of plain inherits doubles them.
pub const MAX_INHERITED_COPIES: usize = 1_000;

/// The most operators in a run, or branches in an `else if` ladder, counting the runs around it.
/// Each is one level of the checked tree.
pub const MAX_CHAIN_LENGTH: usize = 10_000;

/// The most errors that the checker reports for one program.
pub const MAX_ERRORS: usize = 100;
