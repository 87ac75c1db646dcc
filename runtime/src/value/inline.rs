//! Short ASCII strings that need no allocation.

/// The length of an inline string. The values that it lacks are where `Value` keeps its tag.
#[derive(Clone, Copy)]
#[repr(u8)]
#[rustfmt::skip]
enum Length { L0, L1, L2, L3, L4, L5, L6, L7, L8, L9, L10, L11, L12, L13, L14, L15 }

const LENGTHS: [Length; Inline::CAPACITY + 1] = {
    use Length::*;
    [L0, L1, L2, L3, L4, L5, L6, L7, L8, L9, L10, L11, L12, L13, L14, L15]
};

const HIGH_BITS: u128 = u128::from_ne_bytes([0x80; 16]);

/// Up to 15 ASCII characters, padded with zeros so that they compare and hash as one number.
#[derive(Clone, Copy)]
#[repr(C)]
pub(super) struct Inline {
    length: Length,
    bytes: [u8; Self::CAPACITY],
}

impl Inline {
    pub const CAPACITY: usize = 15;
    pub const EMPTY: Self = Self { length: Length::L0, bytes: [0; Self::CAPACITY] };

    /// `None` unless the text is short and ASCII.
    #[inline]
    pub fn new(text: &[u8]) -> Option<Self> {
        let length = text.len();
        // Two overlapping loads cover any length, without a loop or a call.
        let characters = if length > Self::CAPACITY {
            return None;
        } else if let (Some(first), Some(last)) = (text.first_chunk(), text.last_chunk()) {
            let rest = (u64::from_le_bytes(*last) >> 8) >> (8 * (15 - length));
            u128::from(u64::from_le_bytes(*first)) | u128::from(rest) << 64
        } else if let (Some(first), Some(last)) = (text.first_chunk(), text.last_chunk()) {
            let last = u64::from(u32::from_le_bytes(*last)) << (8 * (length - 4));
            u128::from(u64::from(u32::from_le_bytes(*first)) | last)
        } else if length > 0 {
            let byte = |index: usize| u32::from(text[index]) << (8 * index);
            u128::from(byte(0) | byte(length / 2) | byte(length - 1))
        } else {
            0
        };
        (characters & HIGH_BITS == 0).then(|| Self::from_ascii(characters, length))
    }

    #[inline]
    fn from_ascii(characters: u128, length: usize) -> Self {
        let [bytes @ .., _] = characters.to_le_bytes();
        Self { length: LENGTHS[length % LENGTHS.len()], bytes }
    }

    /// The length and the characters as one number.
    #[inline]
    pub fn bits(&self) -> u128 {
        let mut all = [self.length as u8; 16];
        all[1..].copy_from_slice(&self.bytes);
        u128::from_le_bytes(all)
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.length as usize
    }

    #[inline]
    #[expect(unsafe_code)]
    pub fn as_str(&self) -> &str {
        // SAFETY: `new` admits only ASCII, and `concat` and `slice` only move those bytes.
        unsafe { std::str::from_utf8_unchecked(&self.bytes[..self.len()]) }
    }

    /// `None` if the two do not fit.
    #[inline]
    pub fn concat(&self, other: &Self) -> Option<Self> {
        let length = self.len() + other.len();
        let characters = self.bits() >> 8 | (other.bits() >> 8) << (8 * self.len());
        (length <= Self::CAPACITY).then(|| Self::from_ascii(characters, length))
    }

    /// The `length` characters from `start`, all of which must exist.
    #[inline]
    pub fn slice(&self, start: usize, length: usize) -> Self {
        let mask = (1 << (8 * length)) - 1;
        Self::from_ascii((self.bits() >> 8 >> (8 * start)) & mask, length)
    }
}
