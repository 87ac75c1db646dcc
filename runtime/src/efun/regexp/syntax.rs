//! What the translations of both dialects share.

/// `\X`: a character with its combining marks.
pub(super) const GRAPHEME: &str = r"(?>\r\n|(?s:.)\p{M}*)";

/// The part of a pattern that is still to be read.
pub(super) struct Pattern<'a> {
    pub rest: &'a str,
}

impl<'a> Pattern<'a> {
    pub fn new(rest: &'a str) -> Self {
        Self { rest }
    }

    pub fn next(&mut self) -> Option<char> {
        let character = self.rest.chars().next()?;
        self.rest = &self.rest[character.len_utf8()..];
        Some(character)
    }

    pub fn eat(&mut self, prefix: &str) -> bool {
        self.rest.strip_prefix(prefix).map(|rest| self.rest = rest).is_some()
    }

    /// The text before `end`, or all that is left. Skips `end`.
    pub fn until(&mut self, end: &str) -> &'a str {
        let (text, rest) = self.rest.split_once(end).unwrap_or((self.rest, ""));
        self.rest = rest;
        text
    }

    /// A number of one to `most` digits.
    pub fn number(&mut self, radix: u32, most: usize) -> Option<u32> {
        let length = self.rest.chars().take(most).take_while(|digit| digit.is_digit(radix)).count();
        let (digits, rest) = self.rest.split_at(length);
        self.rest = rest;
        u32::from_str_radix(digits, radix).ok()
    }
}

/// Writes `character` so that it stands for itself, inside a class or outside.
pub(super) fn push_literal(out: &mut String, character: char) {
    if character.is_alphanumeric() {
        out.push(character);
    } else {
        out.push_str(&format!(r"\x{{{:x}}}", u32::from(character)));
    }
}
