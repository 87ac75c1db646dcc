//! Compiling patterns, remembering them, and searching with them.

use std::cell::RefCell;
use std::ops::Range;
use std::rc::Rc;

use fancy_regex::{Captures, CompileError, Regex, RegexBuilder, RegexInput};
use foldhash::HashMap;

use super::options::{ANCHORED, NOTEMPTY, Options};
use super::{pcre, traditional};
use crate::efun::dialect::TRADITIONAL;
use crate::efun::limits::{BACKTRACKING, COMPILED_SIZE, PATTERN_SIZE};
use crate::{Error, Result, Str};

/// How many compiled patterns a thread keeps before it starts afresh.
const CACHE_SIZE: usize = 512;

/// A pattern, its options, and whether it is for texts that end with a newline.
type Key = (Str, Options, bool);

thread_local! {
    static CACHE: RefCell<HashMap<Key, Rc<Regex>>> = RefCell::default();
}

/// A pattern, ready to search one text.
pub(super) struct Search<'t> {
    regex: Rc<Regex>,
    text: &'t str,
    is_anchored: bool,
}

impl<'t> Search<'t> {
    pub fn new(text: &'t str, pattern: &Str, options: Options) -> Result<Self> {
        let key = (pattern.clone(), options, text.ends_with('\n'));
        let regex = CACHE.with_borrow_mut(|cache| -> Result<_> {
            if let Some(regex) = cache.get(&key) {
                return Ok(regex.clone());
            }
            let regex = compile(&key)
                .map_err(|cause| Error::new(format!("Bad regular expression: {cause}.")))?;
            if cache.len() >= CACHE_SIZE {
                cache.clear();
            }
            Ok(cache.entry(key).or_insert(regex.into()).clone())
        })?;
        Ok(Self { regex, text, is_anchored: options.has(ANCHORED) && !options.has(TRADITIONAL) })
    }

    pub fn is_match(&self) -> Result<bool> {
        self.regex.is_match_input(self.input(0)).map_err(gave_up)
    }

    /// The first match at or after the byte offset `start`.
    pub fn find(&self, start: usize) -> Result<Option<Range<usize>>> {
        let found = self.regex.find_input(self.input(start)).map_err(gave_up)?;
        // `\K` inside look-around can put the start of a match anywhere.
        Ok(found.map(|found| {
            found.start().clamp(start, found.end().max(start))..found.end().max(start)
        }))
    }

    /// As `find`, but slower, and with the groups.
    pub fn captures(&self, start: usize) -> Result<Groups<'t>> {
        Ok(Groups(self.regex.captures_input(self.input(start)).map_err(gave_up)?, self.text))
    }

    /// Where to go on after `found`: an empty match moves on by one character, if there is one.
    pub fn after(&self, found: &Range<usize>) -> Option<usize> {
        let step =
            if found.is_empty() { self.text[found.end..].chars().next()?.len_utf8() } else { 0 };
        Some(found.end + step)
    }

    fn input(&self, start: usize) -> RegexInput<'t, str> {
        RegexInput::new(self.text).from_pos(start).anchored(self.is_anchored)
    }
}

/// The whole match and its groups.
#[derive(Default)]
pub(super) struct Groups<'t>(Option<Captures<'t, str>>, &'t str);

impl<'t> Groups<'t> {
    pub fn get(&self, group: usize) -> Option<&'t str> {
        self.1.get(self.0.as_ref()?.get(group)?.range())
    }

    /// How many there are, up to the last one that matched.
    pub fn len(&self) -> usize {
        let all = self.0.as_ref().map_or(0, Captures::len);
        (0..all).rfind(|&group| self.get(group).is_some()).map_or(0, |last| last + 1)
    }
}

fn compile((pattern, options, has_final_newline): &Key) -> Result<Regex, String> {
    if pattern.len() > PATTERN_SIZE {
        return Err(format!("it is longer than {PATTERN_SIZE} bytes"));
    }
    let is_traditional = options.has(TRADITIONAL);
    let translated = match is_traditional {
        true => traditional::translate(pattern, *options),
        false => pcre::translate(pattern, *options, *has_final_newline),
    }?;
    let mut builder = RegexBuilder::new(&translated);
    builder.backtrack_limit(BACKTRACKING).delegate_size_limit(COMPILED_SIZE);
    match builder.find_not_empty(options.has(NOTEMPTY) && !is_traditional).build() {
        Err(fancy_regex::Error::CompileError(cause))
            if matches!(*cause, CompileError::PatternCanNeverMatch) =>
        {
            Regex::new(r"[^\s\S]").map_err(|error| error.to_string())
        }
        // Its position would be one in the translated pattern.
        Err(fancy_regex::Error::ParseError(_, cause)) => Err(cause.to_string()),
        built => built.map_err(|error| error.to_string()),
    }
}

fn gave_up(_: fancy_regex::Error) -> Error {
    Error::new("The regular expression needs too much backtracking.")
}
