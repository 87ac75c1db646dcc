//! `terminal_colour`: replaces `%^KEY%^`, and wraps lines without counting the replacements.

use super::buffer::Buffer;
use super::call::Call;
use super::layout::{self, Ending};
use crate::{Error, Result, Str, Value};

const MARK: &str = "%^";

/// The visible text, and the codes that belong at byte offsets in it.
#[derive(Default)]
struct Coloured {
    text: String,
    codes: Vec<(usize, Str)>,
}

pub fn terminal_colour(args: &[Value]) -> Result<Str> {
    let call = Call::new("terminal_colour", args);
    let (text, columns, indent) = (call.string(0)?, call.count(2)?, call.count(3)?);
    if columns > 0 && indent > columns {
        return Err(call.bad_value(3, "the indent is wider than the lines"));
    }
    let coloured = match &call[1] {
        Value::Int(0) => Coloured { text: text.to_string(), codes: Vec::new() },
        Value::Mapping(keys) if keys.width() == 0 => {
            return Err(call.bad_value(1, "the mapping has no values"));
        }
        keys @ (Value::Mapping(_) | Value::Closure(_)) => expand(text, keys)?,
        _ => return Err(call.bad_type(1, "mapping/closure/null")),
    };
    if columns == 0 { coloured.wrap(usize::MAX, 0) } else { coloured.wrap(columns, indent) }
}

fn expand(mut text: &str, keys: &Value) -> Result<Coloured> {
    let mut coloured = Coloured::default();
    while let Some((plain, rest)) = text.split_once(MARK) {
        if let (Some(plain), Some(rest)) = (plain.strip_suffix('%'), rest.strip_prefix('^')) {
            coloured.text.extend([plain, MARK]);
            text = rest;
            continue;
        }
        coloured.text.push_str(plain);
        let (key, after) = rest.split_once(MARK).unwrap_or((rest, ""));
        match key {
            "" if !rest.is_empty() => coloured.text.push_str(MARK),
            "" => {}
            _ => match code(key, keys)? {
                Some(code) => coloured.codes.push((coloured.text.len(), code)),
                None => coloured.text.push_str(key),
            },
        }
        text = after;
    }
    coloured.text.push_str(text);
    Ok(coloured)
}

fn code(key: &str, keys: &Value) -> Result<Option<Str>> {
    let fallback = match keys {
        Value::Mapping(keys) => match keys.get(&key.into()) {
            Some(code) => return Ok(code.as_string().cloned()),
            None => keys.get(&Value::ZERO).unwrap_or_default(),
        },
        _ => keys.clone(),
    };
    let Some(closure) = fallback.as_closure() else { return Ok(fallback.as_string().cloned()) };
    match closure.invoke(&[key.into()])? {
        Value::String(code) => Ok(Some(code)),
        _ => Err(Error::new("terminal_colour(): the closure did not return a string.")),
    }
}

impl Coloured {
    fn wrap(&self, columns: usize, indent: usize) -> Result<Str> {
        let mut out = Buffer::default();
        let mut codes = self.codes.as_slice();
        let (mut start, mut room) = (0, columns);
        loop {
            let line =
                layout::first_line(&self.text[start..], room, (columns - indent).saturating_add(1));
            let end = start + line.text.len();
            while let [(offset, code), later @ ..] = codes
                && *offset <= end
            {
                let offset = start.max(*offset);
                out.push_all(&[&self.text[start..offset], code])?;
                (start, codes) = (offset, later);
            }
            out.push(&self.text[start..end])?;
            if line.ending == Ending::EndOfText {
                return out.finish();
            }
            out.push("\n")?;
            out.repeat(" ", if line.has_more { indent } else { 0 })?;
            (start, room) = (self.text.len() - line.rest.len(), columns - indent);
        }
    }
}
