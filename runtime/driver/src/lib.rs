//! Runs a transpiled LPC mudlib as a game: it boots the master, connects players over telnet, keeps
//! time, and answers the efuns that need any of that. LDMud 3.6.8 is the reference.
//!
//! ```no_run
//! # const PROGRAMS: &[&lpc_runtime::Program] = &[];
//! fn main() -> std::process::ExitCode {
//!     lpc_driver::Game::new(PROGRAMS, "/secure/master")
//!         .root("mudlib")
//!         .efun("idna_to_ascii", |arguments| Ok(arguments[0].clone()))
//!         .main()
//! }
//! ```
//!
//! Scripts that are no game can get just the file efuns, with [`allow_files`].

mod arguments;
mod encoding;
mod files;
#[cfg(feature = "game")]
mod game;
#[cfg(feature = "game")]
#[doc(hidden)]
pub mod telnet;

pub use files::allow_files;
#[cfg(feature = "game")]
pub use game::{Game, Server};
