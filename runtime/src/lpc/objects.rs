//! What both preludes export for objects, closures and the host.

pub use crate::operations::arguments::{ArgumentList, Arguments, catch, fail};
pub use crate::view::{FromValue, ItemArg};
pub use crate::world::closure::simul_efun_closure;
pub use crate::world::cost::spend;
pub use crate::world::driver::{Report, catch_reporting};
pub use crate::world::host::{host_efun, print};
pub use crate::world::link::Link;
pub use crate::world::program::call_prototype;
pub use crate::world::program::{Definition, Function, Inherit, Name, Variable, Visibility};
pub use crate::world::program::{Field, Parts};
pub use crate::world::run::{run, run_program, script_arguments};
pub use crate::world::{called_from_outside, with_part};
pub use crate::{ArrayArg, Closure, List, Object, Program, World, name};
