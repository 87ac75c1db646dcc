//! The limits of the command.

/// The size of a script, a header or a settings file.
pub const FILE_BYTES: u64 = lpc_transpiler::lpc::limits::FILE_SIZE as u64;

/// How deeply folders of scripts may nest.
pub const FOLDER_DEPTH: usize = 64;

/// The evaluation cost at which a game stops a command, unless its settings say otherwise.
pub const EVAL_COST: i64 = 5_000_000;

/// The bytes of Rust up to which a folder becomes one crate.
pub const CRATE_BYTES: usize = 4 << 20;

/// The bytes of Rust in a shard of a larger folder, and in one of a game, which is rebuilt often.
pub const SHARD_BYTES: usize = 1 << 20;
pub const GAME_SHARD_BYTES: usize = 256 << 10;

/// The most that rustc optimises a game's own code. The runtime and the driver get all it has.
pub const GAME_OPT_LEVEL: u8 = 1;

/// The programs that a script may pull in, and that a game may have, without a word on how to take
/// fewer.
pub const QUIETLY_TAKEN: usize = 100;
pub const QUIETLY_SERVED: usize = 1000;

/// The operations that can fail in one function, up to which `run` and `build` optimise fully, and
/// up to which they optimise at all.
pub const FULLY_OPTIMISED: usize = 3000;
pub const LIGHTLY_OPTIMISED: usize = 7000;
