//! Plays games over loopback, on a clock that the tests drive.

mod process;
mod promises;
mod table;
mod transcripts;

#[allow(unused)]
mod lighthouse {
    include!(concat!(env!("OUT_DIR"), "/mudlib.rs"));
}

#[allow(unused)]
mod rig {
    include!(concat!(env!("OUT_DIR"), "/rig.rs"));
}
