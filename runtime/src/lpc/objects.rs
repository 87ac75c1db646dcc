//! What both preludes export for objects, closures and the host.

pub use super::arguments::{ArgumentList, Arguments, catch, fail};
pub use crate::closure::simul_efun_closure;
pub use crate::host::{host_efun, print};
pub use crate::object::{Field, Link, Parts};
pub use crate::program::call_prototype;
pub use crate::program::{Definition, Function, Inherit, Name, Variable, Visibility};
pub use crate::run::{run, run_program, script_arguments};
pub use crate::view::{FromValue, ItemArg};
pub use crate::world::{called_from_outside, with_part};
pub use crate::{ArrayArg, Closure, List, Object, Program, World, name};
