//! The limits of the command.

/// The size of a script, a header or a settings file.
pub const FILE_BYTES: u64 = lpc_transpiler::lpc::limits::FILE_SIZE as u64;

/// How deeply folders of scripts may nest.
pub const FOLDER_DEPTH: usize = 64;

/// The stack of each thread that transpiles. Only the part that is used takes up memory.
pub const STACK_BYTES: usize = 256 << 20;

/// The operations that can fail in one function, up to which `run` and `build` optimise fully, and
/// up to which they optimise at all.
pub const FULLY_OPTIMISED: usize = 3000;
pub const LIGHTLY_OPTIMISED: usize = 7000;
