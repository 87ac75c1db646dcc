//! The efuns on objects and closures.

mod closures;

pub(crate) use closures::{builtin_named, function_closure, simul_efun_named};
