//! Programs: what generated code says about an LPC file, and what follows from its inherits.

mod definition;
mod layout;
mod member;
mod methods;
mod name;
mod part;

use std::fmt;
use std::sync::OnceLock;

use definition::Description;
pub use definition::{Definition, call_prototype};
pub(crate) use definition::{Header, undefined_function};
pub(crate) use layout::{Layout, Member};
pub use member::{Function, Inherit, Variable, Visibility};
pub(crate) use member::{FunctionHeader, VariableHeader};
pub(crate) use methods::Method;
pub use name::Name;
pub(crate) use part::Part;
pub use part::{Field, Parts};

use crate::base::limits::MAX_PARTS;
use crate::{Error, Result};

/// A translated LPC file, from which a [`World`](crate::World) makes objects.
///
/// Generated code has one in a `static` for each file, and lists them all in `PROGRAMS`.
pub struct Program {
    description: &'static dyn Description,
    layout: OnceLock<Option<Layout>>,
}

impl Program {
    #[doc(hidden)]
    pub const fn new<T>(definition: &'static Definition<T>) -> Self {
        Self { description: definition, layout: OnceLock::new() }
    }

    /// The name that loads it, such as `/room/shop`.
    pub fn name(&self) -> &'static str {
        self.header().name
    }

    /// Whether it lacks `#pragma no_clone`.
    pub fn is_cloneable(&self) -> bool {
        self.header().is_cloneable
    }

    /// Whether it lacks `#pragma no_shadow`.
    pub fn allows_shadows(&self) -> bool {
        !self.header().forbids_shadows
    }

    /// The name as `program_name()` gives it.
    pub(crate) fn file_name(&self) -> String {
        format!("{}.c", self.name())
    }

    pub(crate) fn header(&self) -> &'static Header {
        self.description.header()
    }

    pub(crate) fn build(&self, parts: &Parts) -> Box<dyn Part> {
        self.description.build(parts)
    }

    pub(crate) fn layout(&'static self) -> Result<&'static Layout> {
        self.resolved().ok_or_else(|| {
            Error::new(format!("{} consists of more than {MAX_PARTS} programs.", self.name()))
        })
    }

    fn resolved(&'static self) -> Option<&'static Layout> {
        self.layout.get_or_init(|| Layout::of(self)).as_ref()
    }
}

impl PartialEq for Program {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}

impl fmt::Debug for Program {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.debug_tuple("Program").field(&self.name()).finish()
    }
}
