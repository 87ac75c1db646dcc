//! Scripts that lpc2rs transpiled, one module for each.

pub mod items;

#[path = "lib/mod.rs"]
pub mod lib;
pub mod rules;
pub mod tour;

/// The LPC programs that a world can load.
pub static PROGRAMS: &[&::lpc_runtime::Program] = &[
    &items::oil_lamp::PROGRAM,
    &lib::simul::PROGRAM,
    &lib::thing::PROGRAM,
    &rules::move_::PROGRAM,
    &tour::PROGRAM,
];
