//! Function names that are hashed at compile time.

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

    pub(super) const fn hash(self) -> u64 {
        self.hash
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
