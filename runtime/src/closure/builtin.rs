//! Closures to efuns and operators.

use crate::host::host_efun;
use crate::{Result, Value};

#[derive(Clone, Copy)]
pub(crate) struct Builtin {
    pub name: &'static str,
}

impl Builtin {
    pub fn is_operator(&self) -> bool {
        false
    }

    pub fn is_form(&self) -> bool {
        false
    }

    pub fn call(&self, arguments: &[Value]) -> Result<Value> {
        host_efun(self.name, arguments)
    }
}
