//! Worlds, objects and closures, as generated code and embedders use them.

mod lambdas;
mod objects;
mod programs;
mod view;
