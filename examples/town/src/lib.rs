//! The scripts in `scripts/`, which `build.rs` has turned into modules.

pub mod scripts {
    include!(concat!(env!("OUT_DIR"), "/scripts.rs"));
}
