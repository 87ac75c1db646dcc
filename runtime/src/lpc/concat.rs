//! A chain of `+` whose result is known to be a string.

use super::Operand;
use crate::{Result, Str};

/// One operand of such a chain.
pub trait Piece {
    fn append_to(&self, text: &mut Str) -> Result<()>;
}

impl<T: Operand> Piece for T {
    #[inline]
    fn append_to(&self, text: &mut Str) -> Result<()> {
        text.append(self)
    }
}

/// `a + b + c`, without the strings in between.
#[inline]
pub fn concat(pieces: &[&dyn Piece]) -> Result<Str> {
    let mut text = Str::new();
    for piece in pieces {
        piece.append_to(&mut text)?;
    }
    Ok(text)
}
