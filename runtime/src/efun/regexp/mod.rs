//! Regular expressions. Both dialects are parsed to one `tree`, which is compiled for one `matcher`.

mod cursor;
mod matcher;
mod options;
mod pcre;
mod program;
mod search;
mod set;
mod traditional;
mod tree;
mod work;

use self::options::{GLOBAL, MATCH_SUBS, OMIT_DELIM, Options};
use self::search::{Match, Regex};
use super::buffer::Buffer;
use super::call::Call;
use super::dialect::{PCRE, TRADITIONAL, regexp_package};
use crate::value::Items;
use crate::{Array, Error, Result, Str, Value};

/// The options at `index`, with exactly one dialect.
fn options(call: &Call, index: usize) -> Result<Options> {
    let flags = call.int(index)?;
    Ok(Options(match flags & (PCRE | TRADITIONAL) {
        0 => flags | regexp_package(&[])?,
        TRADITIONAL => flags,
        _ => flags & !TRADITIONAL,
    }))
}

pub fn regexp(args: &[Value]) -> Result<Array> {
    let call = Call::new("regexp", args);
    let (pattern, options) = (call.string(1)?, options(&call, 2)?);
    if call.array(0)?.is_empty() {
        return Ok(Array::new());
    }
    let regex = Regex::new(pattern, options)?;
    let mut matching = Vec::new();
    for item in call.array(0)?.iter() {
        if let Some(text) = item.as_str()
            && regex.find(text, 0)?.is_some()
        {
            matching.push(item);
        }
    }
    Ok(matching.into())
}

pub fn regmatch(args: &[Value]) -> Result<Value> {
    let call = Call::new("regmatch", args);
    let (text, options, start) = (call.string(0)?, options(&call, 2)?, call.count(3)?);
    if start > text.char_count() {
        return Err(call.bad_value(3, format!("{start} is beyond the end of the text")));
    }
    let regex = Regex::new(call.string(1)?, options)?;
    if call.has(3) && start == text.char_count() {
        return Ok(Value::ZERO);
    }
    let Some(found) = regex.find(text, text.offset(start))? else { return Ok(Value::ZERO) };
    if !options.has(MATCH_SUBS) {
        return Ok(found.as_str().into());
    }
    // The driver adds the length of the match, wherever it was found.
    let next_start = Value::Int((start + found.as_str().chars().count().max(1)) as i64);
    Ok(Value::Array(found.groups().map(Value::from).chain([next_start]).collect()))
}

pub fn regexplode(args: &[Value]) -> Result<Array> {
    let call = Call::new("regexplode", args);
    let (text, options) = (call.string(0)?, options(&call, 2)?);
    let regex = Regex::new(call.string(1)?, options)?;
    let mut pieces = Items::default();
    let (mut taken, mut next) = (0, Some(0));
    while let Some(start) = next
        && let Some(found) = regex.find(text, start)?
    {
        pieces.push(text[taken..found.range.start].into())?;
        (taken, next) = (found.range.end, found.next_start().filter(|&next| next < text.len()));
        if !options.has(OMIT_DELIM) {
            pieces.push(found.as_str().into())?;
        }
    }
    pieces.push(text[taken..].into())?;
    Ok(Array::from_items(pieces))
}

pub fn regreplace(args: &[Value]) -> Result<Str> {
    let call = Call::new("regreplace", args);
    let (text, options) = (call.string(0)?, options(&call, 3)?);
    if !call[2].is_string() && !call[2].is_closure() {
        return Err(call.bad_type(2, "string/closure"));
    }
    let regex = Regex::new(call.string(1)?, options)?;
    let mut out = Buffer::default();
    let (mut taken, mut characters_taken, mut next) = (0, 0, Some(0));
    while let Some(start) = next
        && let Some(found) = regex.find(text, start)?
    {
        let (before, whole) = (&text[taken..found.range.start], found.as_str());
        let replacement = match &call[2] {
            Value::Closure(closure) => {
                let position = characters_taken + before.chars().count();
                characters_taken = position + whole.chars().count();
                closure.invoke(&[whole.into(), Value::Int(position as i64)])?
            }
            constant => constant.clone(),
        };
        let no_string = || Error::new("regreplace(): the closure did not return a string.");
        let replacement = replacement.as_str().ok_or_else(no_string)?;
        out.push(before)?;
        substitute(&mut out, replacement, &found)?;
        (taken, next) = (found.range.end, found.next_start().filter(|_| options.has(GLOBAL)));
    }
    out.push(&text[taken..])?;
    out.finish()
}

/// `&` is the whole match, and `\0` to `\9` are its groups.
fn substitute(out: &mut Buffer, mut replacement: &str, found: &Match) -> Result<()> {
    while let Some(special) = replacement.find(['&', '\\']) {
        let (plain, rest) = replacement.split_at(special);
        let (inserted, length) = match rest.as_bytes() {
            [b'&', ..] => (found.as_str(), 1),
            [_, digit @ b'0'..=b'9', ..] => (found.group((digit - b'0').into()).unwrap_or(""), 2),
            [_, b'&' | b'\\', ..] => (&rest[1..2], 2),
            _ => ("\\", 1),
        };
        out.push_all(&[plain, inserted])?;
        replacement = &rest[length..];
    }
    out.push(replacement)
}
