//! Text under construction.

use std::ops::Deref;

use crate::base::{limits, memory};
use crate::{Result, Str};

/// Enough to pad most fields with one copy.
const BLANKS: &str = "                                                                ";

/// A string that grows within the limit on the size of strings.
#[derive(Default)]
pub(super) struct Buffer(String);

impl Buffer {
    #[inline]
    pub fn push(&mut self, text: &str) -> Result<()> {
        self.reserve(text.len())?;
        self.0.push_str(text);
        Ok(())
    }

    pub fn push_all(&mut self, texts: &[&str]) -> Result<()> {
        texts.iter().try_for_each(|text| self.push(text))
    }

    #[inline]
    pub fn push_char(&mut self, character: char) -> Result<()> {
        self.reserve(character.len_utf8())?;
        self.0.push(character);
        Ok(())
    }

    pub fn repeat(&mut self, text: &str, times: usize) -> Result<()> {
        let (start, size) = (self.len(), text.len().saturating_mul(times));
        self.reserve(size)?;
        if text == " " && size <= BLANKS.len() {
            self.0.push_str(&BLANKS[..size]);
            return Ok(());
        }
        self.0.push_str(&text[..text.len().min(size)]);
        while self.len() - start < size {
            let written = self.len() - start;
            self.0.extend_from_within(start..start + written.min(size - written));
        }
        Ok(())
    }

    pub fn truncate(&mut self, length: usize) {
        self.0.truncate(length);
    }

    pub fn finish(self) -> Result<Str> {
        limits::check_string_size(self.len())?;
        Ok(self.0.into())
    }

    #[inline]
    fn reserve(&mut self, more: usize) -> Result<()> {
        if more <= self.0.capacity() - self.len() { Ok(()) } else { self.grow(more) }
    }

    #[inline(never)]
    fn grow(&mut self, more: usize) -> Result<()> {
        const FIRST_CAPACITY: usize = 64;
        limits::check_string_size(self.len().saturating_add(more))?;
        let room =
            self.len().max(FIRST_CAPACITY).min(crate::Limits::current().string_size - self.len());
        memory::attempt(|| self.0.try_reserve_exact(room.max(more)))
    }
}

impl Deref for Buffer {
    type Target = str;

    fn deref(&self) -> &str {
        &self.0
    }
}
