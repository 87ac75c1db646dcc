//! What the generated code of both dialects calls.

pub use crate::base::allocator::Allocator;
pub use crate::base::deque::Deque;
pub use crate::base::error::{Error, Locate, Result, SourceFile};
pub use crate::base::stack::{Frame, enter};
pub use crate::source_file;
pub use crate::world::host::print;
pub use crate::world::run::run;
