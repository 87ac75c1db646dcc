//! The game in `mudlib/`, embedded in a Rust program. `lpc2rs serve mudlib` needs none of this.

use std::process::ExitCode;

use lpc_driver::Game;

#[allow(unused, clippy::all, reason = "it is generated, and only the driver calls it")]
mod mudlib {
    include!(concat!(env!("OUT_DIR"), "/mudlib.rs"));
}

fn main() -> ExitCode {
    Game::new(mudlib::PROGRAMS, "/master")
        .root(concat!(env!("CARGO_MANIFEST_DIR"), "/mudlib"))
        .main()
}
