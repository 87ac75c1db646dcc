//! Function names that are hashed at compile time.

use std::collections::HashMap;
use std::hash::{BuildHasherDefault, Hash, Hasher};

/// The name of a function with its hash, so that a call by name hashes nothing.
#[derive(Clone, Copy, Debug)]
pub struct Name<'a> {
    hash: u64,
    text: &'a str,
}

/// The [`Name`] for a string literal.
#[doc(hidden)]
#[macro_export]
macro_rules! name {
    ($text:literal) => {
        const { $crate::lpc::Name::new($text) }
    };
}

impl<'a> Name<'a> {
    /// Hashes the text with FNV-1a, which is short enough to run at compile time.
    pub const fn new(text: &'a str) -> Self {
        let mut hash = 0xcbf2_9ce4_8422_2325_u64;
        let mut rest = text.as_bytes();
        while let [byte, tail @ ..] = rest {
            hash = (hash ^ *byte as u64).wrapping_mul(0x0100_0000_01b3);
            rest = tail;
        }
        // A table takes its control bits from the top, where FNV mixes the last bytes poorly.
        Self { hash: hash.wrapping_mul(0x9e37_79b9_7f4a_7c15), text }
    }

    pub(crate) const fn text(self) -> &'a str {
        self.text
    }
}

impl PartialEq for Name<'_> {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.hash == other.hash && (std::ptr::eq(self.text, other.text) || self.text == other.text)
    }
}

impl Eq for Name<'_> {}

impl Hash for Name<'_> {
    #[inline]
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.hash);
    }
}

/// A table keyed by the names' own hashes.
pub(crate) type NameMap<'a, V> = HashMap<Name<'a>, V, BuildHasherDefault<KnownHash>>;

#[derive(Default)]
pub(crate) struct KnownHash(u64);

impl Hasher for KnownHash {
    #[inline]
    fn finish(&self) -> u64 {
        self.0
    }

    fn write(&mut self, bytes: &[u8]) {
        self.0 = bytes.iter().fold(self.0, |hash, &byte| hash.rotate_left(8) ^ u64::from(byte));
    }

    #[inline]
    fn write_u64(&mut self, hash: u64) {
        self.0 = hash;
    }
}
