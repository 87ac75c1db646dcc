//! Remembering compiled patterns, and searching a text with one.

use std::cell::RefCell;
use std::ops::Range;
use std::rc::Rc;

use foldhash::HashMap;

use super::cursor::bad_pattern;
use super::matcher::Matcher;
use super::options::{ANCHORED, NOTEMPTY, Options};
use super::program::{Instruction, Program};
use super::tree::Anchor;
use super::{pcre, traditional};
use crate::efun::dialect::TRADITIONAL;
use crate::efun::limits::PATTERN_SIZE;
use crate::{Result, Str};

/// How many compiled patterns a thread keeps before it starts afresh.
const CACHE_SIZE: usize = 512;

thread_local! {
    static CACHE: RefCell<HashMap<(Str, Options), Rc<Program>>> = RefCell::default();
}

pub(super) struct Regex {
    program: Rc<Program>,
    /// Whether a match can begin only where the search does.
    is_anchored: bool,
    refuses_empty: bool,
}

pub(super) struct Match<'a> {
    /// Its bytes in the text.
    pub range: Range<usize>,
    text: &'a str,
    groups: usize,
    matcher: Matcher<'a>,
}

impl Regex {
    pub fn new(pattern: &Str, options: Options) -> Result<Self> {
        let key = (pattern.clone(), options);
        let program = CACHE.with_borrow_mut(|cache| -> Result<_> {
            if let Some(program) = cache.get(&key) {
                return Ok(program.clone());
            }
            let program = compile(pattern, options)?;
            if cache.len() >= CACHE_SIZE {
                cache.clear();
            }
            Ok(cache.entry(key).or_insert(program.into()).clone())
        })?;
        let has = |option| options.has(option) && !options.has(TRADITIONAL);
        let is_anchored =
            has(ANCHORED) || matches!(program.code[0], Instruction::Anchor(Anchor::TextStart));
        Ok(Self { program, is_anchored, refuses_empty: has(NOTEMPTY) })
    }

    /// The first match at or after the byte offset `start`.
    pub fn find<'a>(&'a self, text: &'a str, start: usize) -> Result<Option<Match<'a>>> {
        let may_begin =
            |&offset: &usize| match (&self.program.first_bytes, text.as_bytes().get(offset)) {
                (Some(first_bytes), Some(&byte)) => first_bytes[usize::from(byte)],
                (first_bytes, _) => first_bytes.is_none(),
            };
        let last = if self.is_anchored { start } else { text.len() };
        let mut matcher = None;
        for offset in
            (start..=last).filter(may_begin).filter(|&offset| text.is_char_boundary(offset))
        {
            let mut attempt = matcher
                .unwrap_or_else(|| Matcher::new(&self.program, text, start, self.refuses_empty));
            if attempt.matches_at(offset)?
                && let Some(found) = attempt.group(0)
            {
                // `\K` inside look-around can put the start of a match anywhere.
                let range = found.start.clamp(start, found.end)..found.end;
                return Ok(Some(Match {
                    range,
                    text,
                    groups: self.program.groups,
                    matcher: attempt,
                }));
            }
            matcher = Some(attempt);
        }
        Ok(None)
    }
}

impl<'a> Match<'a> {
    pub fn as_str(&self) -> &'a str {
        &self.text[self.range.clone()]
    }

    /// What a group has captured. Group 0 is the whole match.
    pub fn group(&self, group: usize) -> Option<&'a str> {
        match group {
            0 => Some(self.as_str()),
            _ if group < self.groups => self.text.get(self.matcher.group(group)?),
            _ => None,
        }
    }

    /// The groups up to the last one that has captured something.
    pub fn groups(&self) -> impl Iterator<Item = Option<&'a str>> {
        let last = (0..self.groups).rfind(|&group| self.group(group).is_some()).unwrap_or(0);
        (0..=last).map(|group| self.group(group))
    }

    /// Where to search next: an empty match moves on by one character, if there is one.
    pub fn next_start(&self) -> Option<usize> {
        let Range { start, end } = self.range;
        Some(end + if start == end { self.text[end..].chars().next()?.len_utf8() } else { 0 })
    }
}

fn compile(pattern: &str, options: Options) -> Result<Program> {
    if pattern.len() > PATTERN_SIZE {
        return Err(bad_pattern(format!("it is longer than {PATTERN_SIZE} bytes")));
    }
    let parse = if options.has(TRADITIONAL) { traditional::parse } else { pcre::parse };
    Program::compile(&parse(pattern, options)?)
}
