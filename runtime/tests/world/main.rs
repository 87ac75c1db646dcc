//! Worlds, objects and closures, as generated code and embedders use them.

mod hosts;
mod inheritance;
mod lambdas;
mod objects;
mod programs;
mod view;
