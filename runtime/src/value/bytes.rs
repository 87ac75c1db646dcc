//! Byte sequences.

use std::fmt;
use std::ops::Deref;
use std::rc::Rc;

use crate::Result;
use crate::base::{limits, memory};

/// LPC's `bytes`: a value, like a string, that is cheap to clone.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Bytes(Rc<Vec<u8>>);

impl Bytes {
    /// Makes this `self[..start] + new + self[end..]`, where `start` may be after `end`.
    pub(crate) fn splice(&mut self, start: usize, end: usize, new: &[u8]) -> Result<()> {
        let size = start + new.len() + self.len() - end;
        limits::check_string_size(size)?;
        match Rc::get_mut(&mut self.0) {
            Some(bytes) if start <= end => {
                memory::try_reserve(bytes, size.saturating_sub(bytes.len()))?;
                bytes.splice(start..end, new.iter().copied());
            }
            _ => {
                let mut bytes = memory::try_vec(size)?;
                for part in [&self[..start], new, &self[end..]] {
                    bytes.extend_from_slice(part);
                }
                *self = bytes.into();
            }
        }
        Ok(())
    }
}

impl Deref for Bytes {
    type Target = [u8];

    #[inline]
    fn deref(&self) -> &[u8] {
        &self.0
    }
}

impl From<Vec<u8>> for Bytes {
    fn from(bytes: Vec<u8>) -> Self {
        Self(Rc::new(bytes))
    }
}

impl From<&[u8]> for Bytes {
    fn from(bytes: &[u8]) -> Self {
        bytes.to_vec().into()
    }
}

impl<const N: usize> From<&[u8; N]> for Bytes {
    fn from(bytes: &[u8; N]) -> Self {
        bytes.to_vec().into()
    }
}

impl fmt::Debug for Bytes {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "b\"{}\"", self.escape_ascii())
    }
}
