//! The game in `mudlib/`, embedded in a Rust program. `lpc2rs serve mudlib` needs none of this.

use std::process::ExitCode;

use lpc_driver::Game;

#[allow(unused, reason = "the driver calls the scripts, not Rust code")]
mod mudlib {
    include!(concat!(env!("OUT_DIR"), "/mudlib.rs"));
}

fn main() -> ExitCode {
    Game::new(mudlib::PROGRAMS, "/master").root(concat!(env!("CARGO_MANIFEST_DIR"), "/mudlib")).main()
}
