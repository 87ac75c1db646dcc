//! Plays games over loopback, on a clock that the tests drive.

mod process;
mod promises;
mod table;
mod transcripts;

#[allow(unused, clippy::all)]
mod lighthouse {
    include!(concat!(env!("OUT_DIR"), "/mudlib.rs"));
}

#[allow(unused, clippy::all)]
mod rig {
    include!(concat!(env!("OUT_DIR"), "/rig.rs"));
}
