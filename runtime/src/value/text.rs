//! The storage of strings that are long or not ASCII.

use std::cell::{Cell, RefCell};
use std::ops::Range;

use crate::Result;
use crate::base::hash::hash;
use crate::base::{limits, memory};

/// How many characters lie between two entries of `Text::marks`.
const STRIDE: usize = 16;

/// Testing for ASCII first is quicker, unless the text is very long.
#[inline]
pub(super) fn count_characters(text: &str) -> usize {
    if text.is_ascii() { text.len() } else { text.chars().count() }
}

/// UTF-8 text that knows its size in characters and finds any of them in constant time.
pub(super) struct Text {
    buffer: String,
    /// The bytes and the characters at the buffer's start that were dropped from the text.
    dropped_bytes: usize,
    dropped_characters: usize,
    size: usize,
    /// The offset of every `STRIDE`th character of the buffer, as far as anyone has looked.
    marks: RefCell<Vec<usize>>,
    /// Zero until it is needed.
    hash: Cell<u64>,
}

impl Text {
    pub fn new(buffer: String) -> Self {
        let size = count_characters(&buffer);
        Self::with_size(buffer, size)
    }

    pub fn with_size(buffer: String, size: usize) -> Self {
        let (marks, hash) = Default::default();
        Self { buffer, dropped_bytes: 0, dropped_characters: 0, size, marks, hash }
    }

    #[inline]
    pub fn as_str(&self) -> &str {
        &self.buffer[self.dropped_bytes..]
    }

    #[inline]
    pub fn as_bytes(&self) -> &[u8] {
        &self.buffer.as_bytes()[self.dropped_bytes..]
    }

    #[inline]
    pub fn size(&self) -> usize {
        self.size
    }

    #[inline]
    pub fn is_ascii(&self) -> bool {
        self.size == self.buffer.len() - self.dropped_bytes
    }

    /// The byte offset of the character at `index`, which is at most the size.
    #[inline]
    pub fn offset(&self, index: usize) -> usize {
        if self.is_ascii() { index } else { self.seek(index) }
    }

    #[inline(never)]
    pub fn char_at(&self, index: usize) -> Option<char> {
        self.as_str()[self.seek(index)..].chars().next()
    }

    fn seek(&self, index: usize) -> usize {
        if index >= self.size {
            return self.as_bytes().len();
        }
        let index = index + self.dropped_characters;
        let mut marks = self.marks.borrow_mut();
        while marks.len() <= index / STRIDE {
            let next = marks.last().map_or(0, |&mark| self.advance(mark, STRIDE));
            marks.push(next);
        }
        self.advance(marks[index / STRIDE], index % STRIDE) - self.dropped_bytes
    }

    fn advance(&self, offset: usize, characters: usize) -> usize {
        let bytes = self.buffer.as_bytes();
        if bytes.get(offset..offset + characters).is_some_and(<[u8]>::is_ascii) {
            return offset + characters;
        }
        (0..characters).fold(offset, |at, _| at + bytes[at].leading_ones().max(1) as usize)
    }

    pub fn hash(&self) -> u64 {
        if self.hash.get() == 0 {
            self.hash.set(hash(self.as_bytes()));
        }
        self.hash.get()
    }

    /// Appends `text`, which has `size` characters.
    #[inline]
    pub fn push(&mut self, text: &str, size: usize) -> Result<()> {
        self.reserve(text.len())?;
        self.buffer.push_str(text);
        self.size += size;
        self.hash.set(0);
        Ok(())
    }

    /// Replaces the characters in `range` by `text`, which has `size` characters.
    pub fn replace(&mut self, range: Range<usize>, text: &str, size: usize) -> Result<()> {
        let (start, end) = (self.offset(range.start), self.offset(range.end));
        self.reserve(text.len().saturating_sub(end - start))?;
        self.buffer.replace_range(self.dropped_bytes + start..self.dropped_bytes + end, text);
        if size != 1 || range.len() != 1 || text.len() != end - start {
            self.forget_marks_after(range.start);
        }
        self.size = self.size - range.len() + size;
        self.hash.set(0);
        Ok(())
    }

    /// Drops the characters outside `range`.
    pub fn keep(&mut self, range: Range<usize>) {
        let (start, end) = (self.offset(range.start), self.offset(range.end));
        self.buffer.truncate(self.dropped_bytes + end);
        self.forget_marks_after(range.end);
        self.dropped_bytes += start;
        self.dropped_characters += range.start;
        self.size = range.len();
        self.hash.set(0);
        if self.dropped_bytes > self.buffer.len() / 2 {
            self.buffer.drain(..self.dropped_bytes);
            *self = Self::with_size(std::mem::take(&mut self.buffer), self.size);
        }
    }

    #[inline]
    fn reserve(&mut self, more: usize) -> Result<()> {
        limits::check_string_size(self.buffer.len() - self.dropped_bytes + more)?;
        memory::try_reserve_text(&mut self.buffer, more)
    }

    fn forget_marks_after(&mut self, index: usize) {
        self.marks.get_mut().truncate((self.dropped_characters + index) / STRIDE + 1);
    }
}
