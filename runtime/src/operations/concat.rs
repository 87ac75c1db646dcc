//! A chain of `+` whose result is known to be a string.

use super::Operand;
use super::operators::dynamic;
use crate::{Result, Str, Value};

/// One operand of such a chain.
pub trait Piece {
    fn append_to(&self, text: &mut Str) -> Result<()>;

    fn add_to(&self, left: Value) -> Result<Value>;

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

    fn add_to(&self, left: Value) -> Result<Value> {
        self.with_value(|right| add_values(left, right))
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

#[inline(never)]
fn add_values(left: Value, right: &Value) -> Result<Value> {
    dynamic::add(left, right)
}

#[doc(hidden)]
impl Str {
    /// `self = self + a + b`, in place. An error leaves it as it was.
    #[inline]
    pub fn add_all(&mut self, pieces: &[&dyn Piece]) -> Result<()> {
        self.push(&concat(pieces)?)
    }
}

#[doc(hidden)]
impl Value {
    /// `self = self + a + b`, in place for a string. An error leaves it as it was.
    pub fn add_all(&mut self, pieces: &[&dyn Piece]) -> Result<()> {
        if let Self::String(text) = self {
            return text.add_all(pieces);
        }
        *self = pieces.iter().try_fold(self.clone(), |sum, piece| piece.add_to(sum))?;
        Ok(())
    }
}
