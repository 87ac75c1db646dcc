//! Strings.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::{Deref, Range};
use std::rc::Rc;

use super::short::Short;
use super::text::{Text, count_characters};
use crate::Result;
use crate::base::{limits, memory};

/// An LPC string: a value that is cheap to clone, and indexed by code point in constant time.
///
/// ```
/// let name = lpc_runtime::Str::from("Grüne");
/// assert_eq!((name.size(), name.len()), (5, 6));
/// assert!(name.starts_with("Grü"));
/// ```
pub struct Str(Repr);

/// Text that fits a `Short` always is one, so strings of different forms are never equal.
#[derive(Clone)]
enum Repr {
    Short(Short),
    Shared(Rc<Text>),
}

impl Str {
    /// The empty string.
    pub const fn new() -> Self {
        Self(Repr::Short(Short::EMPTY))
    }

    /// The text.
    #[inline]
    pub fn as_str(&self) -> &str {
        match &self.0 {
            Repr::Short(short) => short.as_str(),
            Repr::Shared(text) => text.as_str(),
        }
    }

    /// The number of characters, as `sizeof` gives it.
    #[inline]
    pub fn size(&self) -> i64 {
        self.char_count() as i64
    }

    #[inline]
    pub(crate) fn char_count(&self) -> usize {
        match &self.0 {
            Repr::Short(short) => short.len(),
            Repr::Shared(text) => text.size(),
        }
    }

    #[inline]
    pub(crate) fn byte_count(&self) -> usize {
        match &self.0 {
            Repr::Short(short) => short.len(),
            Repr::Shared(text) => text.as_bytes().len(),
        }
    }

    /// An empty string to which at least `length` bytes must be appended, unless they may be short.
    #[inline]
    pub(crate) fn to_fill(length: usize) -> Result<Option<Self>> {
        (length > Short::CAPACITY).then(|| Self::with_room(length)).transpose()
    }

    fn with_room(length: usize) -> Result<Self> {
        /// For numbers, whose length was not counted.
        const SPARE: usize = 16;
        limits::check_string_size(length)?;
        let buffer = memory::try_string(length + SPARE)?;
        Ok(Self(Repr::Shared(Rc::new(Text::with_size(buffer, 0)))))
    }

    /// The byte offset of the character at `index`, which is at most the size.
    #[inline]
    pub(crate) fn offset(&self, index: usize) -> usize {
        match &self.0 {
            Repr::Short(_) => index,
            Repr::Shared(text) => text.offset(index),
        }
    }

    #[inline]
    pub(crate) fn char_at(&self, index: usize) -> Option<char> {
        let ascii = match &self.0 {
            Repr::Short(short) => short.as_bytes(),
            Repr::Shared(text) if text.is_ascii() => text.as_bytes(),
            Repr::Shared(text) => return text.char_at(index),
        };
        ascii.get(index).copied().map(char::from)
    }

    /// The characters in `range`, all of which must exist.
    #[inline]
    pub(crate) fn substring(&self, range: Range<usize>) -> Result<Self> {
        match &self.0 {
            Repr::Short(short) => Ok(Self(Repr::Short(short.slice(range.start, range.len())))),
            Repr::Shared(text) if range.len() == text.size() => Ok(self.clone()),
            Repr::Shared(text) => {
                Self::part_of(text.as_str(), text.offset(range.start)..text.offset(range.end))
            }
        }
    }

    /// `*self = self.substring(range)`, in place when the text is not shared.
    pub(crate) fn keep_range(&mut self, range: Range<usize>) -> Result<()> {
        match self.unshared() {
            Some(text) if range.len() > Short::CAPACITY => text.keep(range),
            _ => *self = self.substring(range)?,
        }
        Ok(())
    }

    /// Appends, in place when the text is not shared.
    #[inline]
    pub(crate) fn push(&mut self, other: &Self) -> Result<()> {
        if let (Repr::Short(left), Repr::Short(right)) = (&mut self.0, &other.0)
            && let Some(both) = left.concat(right)
        {
            *left = both;
            return Ok(());
        }
        self.push_counted(other, other.char_count())
    }

    #[inline]
    pub(crate) fn push_str(&mut self, other: &str) -> Result<()> {
        match Short::new(other.as_bytes()) {
            Some(short) => self.push(&Self(Repr::Short(short))),
            None => self.push_counted(other, count_characters(other)),
        }
    }

    /// The result must be too long or too exotic to be short.
    fn push_counted(&mut self, other: &str, size: usize) -> Result<()> {
        if let Some(text) = self.unshared() {
            return text.push(other, size);
        }
        // More often follows, and a little room spares that a move.
        const FIRST_CAPACITY: usize = 48;
        let length = self.len() + other.len();
        limits::check_string_size(length)?;
        let mut buffer = memory::try_string(length.max(FIRST_CAPACITY))?;
        buffer.extend([self.as_str(), other]);
        self.0 = Repr::Shared(Rc::new(Text::with_size(buffer, self.char_count() + size)));
        Ok(())
    }

    /// Makes this `self[..start] + new + self[end..]`, where `start` may be after `end`.
    pub(crate) fn splice(&mut self, start: usize, end: usize, new: &Self) -> Result<()> {
        let size = start + new.char_count() + self.char_count() - end;
        match self.unshared() {
            Some(text) if start <= end && size > Short::CAPACITY => {
                text.replace(start..end, new, new.char_count())
            }
            _ => {
                let (before, after) = (&self[..self.offset(start)], &self[self.offset(end)..]);
                *self = Self::join(&[before, new, after])?;
                Ok(())
            }
        }
    }

    /// A copy of `text[bytes]`.
    #[inline(always)]
    pub(crate) fn part_of(text: &str, bytes: Range<usize>) -> Result<Self> {
        match Short::start_of(&text.as_bytes()[bytes.start..], bytes.len()) {
            Some(short) => Ok(Self(Repr::Short(short))),
            None => Self::any_part_of(text, bytes),
        }
    }

    #[inline(never)]
    fn any_part_of(text: &str, bytes: Range<usize>) -> Result<Self> {
        let part = &text[bytes];
        if let Some(short) = Self::short(part) {
            return Ok(short);
        }
        Ok(Self::shared(memory::try_string(part.len())? + part))
    }

    /// The string, if it needs no allocation.
    #[inline]
    pub(crate) fn short(text: &str) -> Option<Self> {
        Short::new(text.as_bytes()).map(|short| Self(Repr::Short(short)))
    }

    #[inline]
    pub(super) fn from_digits(number: u32) -> Self {
        Self(Repr::Short(Short::from_number(number)))
    }

    #[inline]
    pub(super) fn from_ascii(ascii: &[u8]) -> Self {
        match Short::new(ascii) {
            Some(short) => Self(Repr::Short(short)),
            None => Self::shared(String::from_utf8_lossy(ascii)),
        }
    }

    fn join(parts: &[&str]) -> Result<Self> {
        let mut buffer = limits::new_string(parts.iter().map(|part| part.len()).sum())?;
        buffer.extend(parts.iter().copied());
        Ok(buffer.into())
    }

    #[inline]
    pub(crate) fn key_hash(&self) -> u64 {
        match &self.0 {
            Repr::Short(short) => short.key_hash(),
            Repr::Shared(text) => text.hash(),
        }
    }

    #[inline]
    pub(super) fn as_short(&self) -> Option<&Short> {
        if let Repr::Short(short) = &self.0 { Some(short) } else { None }
    }

    #[inline]
    fn unshared(&mut self) -> Option<&mut Text> {
        if let Repr::Shared(text) = &mut self.0 { Rc::get_mut(text) } else { None }
    }

    #[inline(never)]
    fn shared(text: impl Into<String>) -> Self {
        Self(Repr::Shared(Rc::new(Text::new(text.into()))))
    }
}

impl Clone for Str {
    #[inline]
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl Default for Str {
    #[inline]
    fn default() -> Self {
        Self::new()
    }
}

impl Deref for Str {
    type Target = str;

    #[inline]
    fn deref(&self) -> &str {
        self.as_str()
    }
}

impl AsRef<str> for Str {
    fn as_ref(&self) -> &str {
        self
    }
}

impl From<&str> for Str {
    #[inline]
    fn from(text: &str) -> Self {
        Self::short(text).unwrap_or_else(|| Self::shared(text))
    }
}

impl From<String> for Str {
    fn from(text: String) -> Self {
        Self::short(&text).unwrap_or_else(|| Self::shared(text))
    }
}

impl From<char> for Str {
    #[inline]
    fn from(character: char) -> Self {
        Self::from(&*character.encode_utf8(&mut [0; 4]))
    }
}

impl From<Str> for String {
    fn from(text: Str) -> Self {
        text.as_str().to_owned()
    }
}

impl PartialEq for Str {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        match (&self.0, &other.0) {
            (Repr::Short(left), Repr::Short(right)) => left == right,
            (Repr::Shared(left), Repr::Shared(right)) => same_text(left, right),
            _ => false,
        }
    }
}

#[inline(never)]
fn same_text(left: &Text, right: &Text) -> bool {
    std::ptr::eq(left, right) || left.as_bytes() == right.as_bytes()
}

impl Eq for Str {}

macro_rules! compares_with {
    ($($type:ty),*) => {$(
        impl PartialEq<$type> for Str {
            #[inline]
            fn eq(&self, other: &$type) -> bool {
                self.as_str() == &other[..]
            }
        }

        impl PartialEq<Str> for $type {
            #[inline]
            fn eq(&self, other: &Str) -> bool {
                other == self
            }
        }
    )*};
}

compares_with!(str, &str, String);

impl Ord for Str {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        match (&self.0, &other.0) {
            (Repr::Short(left), Repr::Short(right)) => left.rank().cmp(&right.rank()),
            _ => self.as_str().cmp(other),
        }
    }
}

impl PartialOrd for Str {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Hash for Str {
    #[inline]
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.key_hash());
    }
}

impl fmt::Display for Str {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.as_str().fmt(f)
    }
}

impl fmt::Debug for Str {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.as_str().fmt(f)
    }
}
