//! The closures that the runtime supplies the code of: efuns, operators and `lambda()`.

mod builtin;
mod lambda;
mod operator;

pub use builtin::builtin_closure;
