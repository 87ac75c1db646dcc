//! A chain of `+` whose result is known to be a string.

use super::Operand;
use crate::{Result, Str};

/// One operand of such a chain.
pub trait Piece {
    fn append_to(&self, text: &mut Str) -> Result<()>;

    /// The piece, if it is a literal that needs no allocation.
    fn short(&self) -> Option<Str>;
}

impl<T: Operand> Piece for T {
    #[inline]
    fn append_to(&self, text: &mut Str) -> Result<()> {
        text.append(self)
    }

    #[inline(always)]
    fn short(&self) -> Option<Str> {
        Str::short(self.literal_text()?)
    }
}

/// `a + b + c`, without the strings in between.
#[inline]
pub fn concat(pieces: &[&dyn Piece]) -> Result<Str> {
    let (mut text, rest) = match pieces.first().and_then(|first| first.short()) {
        Some(start) => (start, &pieces[1..]),
        None => (Str::new(), pieces),
    };
    for piece in rest {
        piece.append_to(&mut text)?;
    }
    Ok(text)
}
