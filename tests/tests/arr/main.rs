//! Tests of the Arr dialect, beyond its cases with expected output.

mod allocation;
mod generated;
mod generator;
mod limits;
mod manual;
mod modules;
mod names;
mod optimisations;
mod properties;
mod random;
mod snapshots;
mod support;
