//! Operations on the content of a global variable.

use super::concat::Piece;
use super::operators::dynamic;
use super::{Operand, Position};
use crate::value::Var;
use crate::{Array, Mapping, Result, Str, Value};

/// Gives a variable the methods of its content, which spares a copy. The content is borrowed only
/// once the arguments are evaluated.
macro_rules! forward {
    ($content:ty: $($name:ident($($argument:ident: $type:ty),*) -> $result:ty = $borrow:ident . $method:ident;)*) => {
        impl Var<$content> {$(
            #[doc = concat!("[`", stringify!($content), "::", stringify!($method), "`]")]
            #[inline]
            pub fn $name(&self, $($argument: $type),*) -> $result {
                self.0.$borrow().$method($($argument),*)
            }
        )*}
    };
}

forward! { Array:
    size() -> i64 = borrow.size;
    set_item(index: impl Position, value: impl Into<Value>) -> Result<()> = borrow.set;
    push(item: impl Into<Value>) -> Result<()> = borrow_mut.push;
    keep(from: impl Position, to: impl Position) -> Result<()> = borrow_mut.keep;
}

forward! { Mapping:
    size() -> i64 = borrow.size;
    has(key: impl Operand) -> bool = borrow.has;
    set_item(key: impl Operand, value: impl Into<Value>) -> Result<()> = borrow.set;
}

forward! { Str:
    add_all(pieces: &[&dyn Piece]) -> Result<()> = borrow_mut.add_all;
    size() -> i64 = borrow.size;
    append(operand: impl Operand) -> Result<()> = borrow_mut.append;
    keep(from: impl Position, to: impl Position) -> Result<()> = borrow_mut.keep;
}

forward! { Value:
    add_all(pieces: &[&dyn Piece]) -> Result<()> = borrow_mut.add_all;
    set_item(index: impl Position, value: impl Into<Value>) -> Result<()> = borrow_mut.set;
    push(item: impl Into<Value>) -> Result<()> = borrow_mut.push;
    keep(from: impl Position, to: impl Position) -> Result<()> = borrow_mut.keep;
    step(by: i64) -> Result<()> = borrow_mut.step;
}

impl Var<Value> {
    /// `sizeof(self)`
    #[inline]
    pub fn size(&self) -> Result<i64> {
        dynamic::size(&*self.0.borrow())
    }
}
