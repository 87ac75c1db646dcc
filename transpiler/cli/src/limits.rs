//! The limits of the command.

/// The size of a script, a header or a settings file.
pub const FILE_BYTES: u64 = lpc_transpiler::lpc::limits::FILE_SIZE as u64;

/// How deeply folders of scripts may nest.
pub const FOLDER_DEPTH: usize = 64;

/// The stack of each thread that transpiles. Only the part that is used takes up memory.
pub const STACK_BYTES: usize = 256 << 20;
