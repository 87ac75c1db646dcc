//! A chain of `+` whose result is known to be a string.

use super::Operand;
use crate::{Result, Str};

/// One operand of such a chain.
pub trait Piece {
    fn append_to(&self, text: &mut Str) -> Result<()>;

    /// The bytes that it adds at least.
    fn length(&self) -> usize;

    /// The piece, if it is a literal that needs no allocation.
    fn short(&self) -> Option<Str>;
}

impl<T: Operand> Piece for T {
    #[inline]
    fn append_to(&self, text: &mut Str) -> Result<()> {
        text.append(self)
    }

    #[inline(always)]
    fn length(&self) -> usize {
        self.least_length()
    }

    #[inline(always)]
    fn short(&self) -> Option<Str> {
        Str::short(self.literal_text()?)
    }
}

/// `a + b + c`, without the strings in between, and in a buffer that need not grow.
#[inline]
pub fn concat(pieces: &[&dyn Piece]) -> Result<Str> {
    let length = pieces.iter().map(|piece| piece.length()).sum();
    let (mut text, rest) = match (Str::to_fill(length)?, pieces.first().and_then(|it| it.short())) {
        (Some(room), _) => (room, pieces),
        (None, Some(start)) => (start, &pieces[1..]),
        (None, None) => (Str::new(), pieces),
    };
    for piece in rest {
        piece.append_to(&mut text)?;
    }
    Ok(text)
}
