//! What the generated code of both dialects calls.

pub use crate::allocator::Allocator;
pub use crate::deque::Deque;
pub use crate::error::{Error, Locate, Result};
pub use crate::host::print;
pub use crate::run::run;
pub use crate::source_file;
pub use crate::stack::{Frame, enter};
