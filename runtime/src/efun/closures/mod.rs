//! The closures that the runtime supplies the code of: efuns, operators and `lambda()`.

mod builtin;
mod efuns;
mod lambda;
mod operator;

pub use builtin::builtin_closure;
pub(super) use builtin::find_builtin;
pub use efuns::*;
