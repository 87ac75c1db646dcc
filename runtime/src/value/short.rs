//! Short ASCII strings that need no allocation.

use crate::base::hash::hash;

/// The length of a short string. The values that it lacks are where `Value` keeps its tag.
///
/// A one-byte tag would leave room for three more characters, but every move of a `Value` would
/// then copy seven bytes by overlapping stores, which stalls the next load.
#[derive(Clone, Copy, PartialEq, Eq)]
#[repr(u32)]
#[rustfmt::skip]
enum Length { L0, L1, L2, L3, L4, L5, L6, L7, L8, L9, L10, L11, L12 }

const LENGTHS: [Length; Short::CAPACITY + 1] = {
    use Length::*;
    [L0, L1, L2, L3, L4, L5, L6, L7, L8, L9, L10, L11, L12]
};

/// For each length, the bits that its characters take.
const MASKS: [u128; Short::CAPACITY + 1] = {
    let mut masks = [0; Short::CAPACITY + 1];
    let mut length = 0;
    while length < masks.len() {
        masks[length] = (1 << (8 * length)) - 1;
        length += 1;
    }
    masks
};

const HIGH_BITS: u128 = u128::from_ne_bytes([0x80; 16]);

/// Up to 12 ASCII characters, padded with zeros so that they compare and hash as numbers.
#[derive(Clone, Copy)]
#[repr(C, align(8))]
pub(super) struct Short {
    length: Length,
    bytes: [u8; Self::CAPACITY],
}

impl Short {
    pub const CAPACITY: usize = 12;
    pub const EMPTY: Self = Self { length: Length::L0, bytes: [0; Self::CAPACITY] };

    /// `None` unless the text is short and ASCII.
    #[inline]
    pub fn new(text: &[u8]) -> Option<Self> {
        let length = text.len();
        let characters = match length {
            0 => 0,
            1..4 => {
                let byte = |index: usize| u32::from(text[index]) << (8 * index);
                u128::from(byte(0) | byte(length / 2) | byte(length - 1))
            }
            // Three overlapping loads cover all these lengths, without a loop or a branch.
            4..=Self::CAPACITY => {
                let word =
                    |at: usize| text[at..].first_chunk().map_or(0, |&b| u32::from_le_bytes(b));
                let middle = (length - 4).min(4);
                u128::from(u64::from(word(0)) | u64::from(word(middle)) << (8 * middle))
                    | u128::from(word(length - 4)) << (8 * (length - 4))
            }
            _ => return None,
        };
        (characters & HIGH_BITS == 0).then(|| Self::from_ascii(characters, length))
    }

    /// As `new` for the first `length` bytes of `text`, but without a branch on that length.
    /// Also `None` if the text is too short to be read in one piece.
    #[inline]
    pub fn start_of(text: &[u8], length: usize) -> Option<Self> {
        let characters = u128::from_le_bytes(*text.first_chunk()?) & MASKS.get(length)?;
        (characters & HIGH_BITS == 0).then(|| Self::from_ascii(characters, length))
    }

    /// The digits of a number.
    #[inline]
    pub fn from_number(mut number: u32) -> Self {
        let (mut characters, mut length) = (0, 0);
        loop {
            characters = characters << 8 | u128::from(b'0' + (number % 10) as u8);
            (number, length) = (number / 10, length + 1);
            if number == 0 {
                return Self::from_ascii(characters, length);
            }
        }
    }

    #[inline]
    fn from_ascii(characters: u128, length: usize) -> Self {
        let mut bytes = [0; Self::CAPACITY];
        bytes[..4].copy_from_slice(&(characters as u32).to_le_bytes());
        bytes[4..].copy_from_slice(&((characters >> 32) as u64).to_le_bytes());
        Self { length: LENGTHS[length], bytes }
    }

    /// The bytes in the two pieces in which they are stored, so that loading them never stalls.
    #[inline]
    fn words(&self) -> (u32, u64) {
        let [a, b, c, d, rest @ ..] = self.bytes;
        (u32::from_le_bytes([a, b, c, d]), u64::from_le_bytes(rest))
    }

    /// The characters as one number, with the first one lowest.
    #[inline]
    fn characters(&self) -> u128 {
        let (first, rest) = self.words();
        u128::from(first) | u128::from(rest) << 32
    }

    /// A number that is different for each string, and is ordered as they are.
    #[inline]
    pub fn rank(&self) -> u128 {
        self.characters().swap_bytes() | self.length as u128
    }

    #[inline]
    pub fn key_hash(&self) -> u64 {
        hash(self.words())
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.length as usize
    }

    #[inline]
    pub fn as_bytes(&self) -> &[u8] {
        &self.bytes[..self.len()]
    }

    /// Validating the bytes instead makes joining short strings three times as slow.
    #[inline]
    #[expect(unsafe_code)]
    pub fn as_str(&self) -> &str {
        // SAFETY: the constructors admit only ASCII, and `concat` and `slice` only move those bytes.
        unsafe { std::str::from_utf8_unchecked(self.as_bytes()) }
    }

    /// `None` if the two do not fit.
    #[inline]
    pub fn concat(&self, other: &Self) -> Option<Self> {
        let length = self.len() + other.len();
        let characters = self.characters() | other.characters() << (8 * self.len());
        (length <= Self::CAPACITY).then(|| Self::from_ascii(characters, length))
    }

    /// The `length` characters from `start`, all of which must exist.
    #[inline]
    pub fn slice(&self, start: usize, length: usize) -> Self {
        Self::from_ascii((self.characters() >> (8 * start)) & MASKS[length], length)
    }
}

impl PartialEq for Short {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.words() == other.words() && self.length == other.length
    }
}
