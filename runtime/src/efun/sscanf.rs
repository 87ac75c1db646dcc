//! `sscanf`. It never backtracks: each `%s` ends where the next part of the format first fits.

use super::call::Call;
use super::convert::is_space;
use crate::value::float_notation::split_digits;
use crate::{Error, Result, Value};

/// What `sscanf` found.
pub struct Scanned {
    /// The efun's result.
    pub count: i64,
    values: Vec<Option<Value>>,
}

impl Scanned {
    /// What to assign to the target at `index`, if anything.
    pub fn take(&mut self, index: usize) -> Option<Value> {
        self.values.get_mut(index)?.take()
    }
}

/// `sscanf` for targets that are only written. The caller assigns to them.
pub fn sscanf_values(text: &Value, format: &Value, targets: usize) -> Result<Scanned> {
    match (text, format) {
        (Value::String(text), Value::String(format)) => scan(text, format, targets, None),
        _ => scan_values(&[text.clone(), format.clone()], targets, None),
    }
}

/// As [`sscanf_values`], with the targets' present values for a `*` in the format to read.
pub fn sscanf_reading(text: &Value, format: &Value, targets: &[Value]) -> Result<Scanned> {
    scan_values(&[text.clone(), format.clone()], targets.len(), Some(targets))
}

pub fn sscanf(args: &[Value]) -> Result<i64> {
    let (subject, targets) = args.split_at(args.len().min(2));
    let scanned = scan_values(subject, targets.len(), Some(targets))?;
    for (target, value) in targets.iter().zip(scanned.values) {
        if let (Value::Reference(variable), Some(value)) = (target, value) {
            variable.set(value)?;
        }
    }
    Ok(scanned.count)
}

fn scan_values(subject: &[Value], targets: usize, sizes: Option<&[Value]>) -> Result<Scanned> {
    let call = Call::new("sscanf", subject);
    scan(call.string(0)?, call.string(1)?, targets, sizes)
}

fn scan(text: &str, format: &str, targets: usize, sizes: Option<&[Value]>) -> Result<Scanned> {
    let mut scanner =
        Scanner { text, format, targets, sizes, found: Scanned { count: 0, values: Vec::new() } };
    while scanner.literal() && !scanner.format.is_empty() && scanner.field()?.is_some() {}
    Ok(scanner.found)
}

/// `%[+][!|~][size][.minimum]kind`
struct Field<'a> {
    kind: char,
    /// `+`: it counts only if the literal text after it matches too.
    is_strict: bool,
    is_stored: bool,
    is_counted: bool,
    size: usize,
    minimum: usize,
    /// How many targets its `*`s have read.
    stars: usize,
    /// The format after it.
    rest: &'a str,
}

struct Scanner<'a> {
    text: &'a str,
    format: &'a str,
    targets: usize,
    sizes: Option<&'a [Value]>,
    found: Scanned,
}

impl<'a> Scanner<'a> {
    /// Matches the format up to its next field.
    fn literal(&mut self) -> bool {
        let (literal, format) = split_literal(self.format);
        self.format = format;
        self.text.strip_prefix(&*literal).map(|text| self.text = text).is_some()
    }

    /// Matches one field. `None` ends the scan.
    fn field(&mut self) -> Result<Option<()>> {
        let Some(field) = self.parse(self.format, self.found.values.len())? else {
            return Ok(None);
        };
        self.found.values.extend((0..field.stars).map(|_| None));
        self.format = field.rest;
        if field.is_stored && self.found.values.len() >= self.targets {
            return Ok(None);
        }
        let matched = match field.kind {
            's' => self.string_end(&field)?.and_then(|end| {
                let (string, rest) = self.text.split_at(end);
                let fits = string.len() <= field.size || string.chars().count() <= field.size;
                // One that is too long is passed over if another field follows at once.
                (fits || split_literal(field.rest).0.is_empty())
                    .then(|| (fits.then(|| string.into()), rest))
            }),
            _ => field.matched(self.text),
        };
        let Some((value, rest)) = matched else { return Ok(None) };
        self.text = rest;
        let is_followed = !field.is_strict || rest.starts_with(&*split_literal(field.rest).0);
        self.found.count += i64::from(field.is_counted && value.is_some() && is_followed);
        if field.is_stored {
            self.found.values.push(value);
        }
        Ok(Some(()))
    }

    /// Where the `%s` at the start of the text ends.
    fn string_end(&self, field: &Field) -> Result<Option<usize>> {
        let boundaries = self.text.char_indices().map(|(offset, _)| offset);
        let Some(start) = boundaries.chain([self.text.len()]).nth(field.minimum) else {
            return Ok(None);
        };
        let rest = &self.text[start..];
        let (literal, format) = split_literal(field.rest);
        let distance = match format {
            "" if !literal.is_empty() => rest.find(&*literal),
            "" => Some(rest.len()),
            _ if rest.is_empty() => None,
            // The driver looks for a plain `%d` at the first place only.
            _ if field.rest.starts_with("%d") => {
                let is_number = rest.starts_with(|c: char| {
                    c.is_ascii_digit() || c == '-' || c == '+' || is_space(c)
                });
                Some(if is_number { 0 } else { rest.len() })
            }
            _ => {
                let target = self.found.values.len() + usize::from(field.is_stored);
                first_place(rest, &literal, &self.lookahead(format, target)?)
            }
        };
        Ok(distance.map(|distance| start + distance))
    }

    /// The fields that help to find the end of a `%s`: every `%t` that follows, then one `%D` or `%U`.
    fn lookahead(&self, mut format: &'a str, target: usize) -> Result<Vec<Field<'a>>> {
        let mut fields = Vec::new();
        while !format.is_empty()
            && let Some(field) = self.parse(format, target)?
            && matches!(field.kind, 't' | 'D' | 'U')
        {
            format = if field.kind == 't' { split_literal(field.rest).1 } else { "" };
            fields.push(field);
        }
        Ok(fields)
    }

    /// Parses the field that `format` starts with. `None` if a `*` finds no int at `target`.
    fn parse(&self, format: &'a str, target: usize) -> Result<Option<Field<'a>>> {
        let mut rest = format[1..].trim_start_matches(['+', '!', '~']);
        let flags = &format[1..format.len() - rest.len()];
        let (mut numbers, mut slot, mut stars) = ([None, None], 0, 0);
        let kind = loop {
            let (digits, after) = split_digits(rest, 10);
            if !digits.is_empty() {
                numbers[slot] = Some(digits.parse().unwrap_or(usize::MAX));
            }
            let mut characters = after.chars();
            let next = characters.next();
            rest = characters.as_str();
            match next {
                Some('.') => slot = 1,
                Some('*') => {
                    let Some(number) = self.star(target + stars)? else { return Ok(None) };
                    numbers[slot] = Some(number);
                    stars += 1;
                }
                Some(kind @ ('s' | 'd' | 'D' | 'U' | 't')) => break kind,
                _ => {
                    let field = &format[..format.len() - rest.len()];
                    return Err(Error::new(format!("Bad type : '{field}' in sscanf fmt string.")));
                }
            }
        };
        Ok(Some(Field {
            kind,
            is_strict: flags.contains('+'),
            is_stored: kind != 't' && !flags.contains(['!', '~']),
            is_counted: kind != 't' && !flags.contains('!'),
            size: numbers[0].unwrap_or(usize::MAX),
            minimum: numbers[1].unwrap_or((kind != 's').into()),
            stars,
            rest,
        }))
    }

    fn star(&self, target: usize) -> Result<Option<usize>> {
        let unreadable = || {
            Error::new(
                "sscanf(): a '*' needs the format to be a literal, or all targets to be variables.",
            )
        };
        let size =
            self.sizes.ok_or_else(unreadable)?.get(target).and_then(|size| size.plain().as_int());
        Ok(size.map(|size| size.try_into().unwrap_or(usize::MAX)))
    }
}

impl Field<'_> {
    /// Matches anything but `%s`, and gives its value and the remaining text.
    fn matched<'t>(&self, text: &'t str) -> Option<(Option<Value>, &'t str)> {
        if self.kind == 't' {
            let blanks =
                text.bytes().take(self.size).take_while(|byte| b" \t".contains(byte)).count();
            return (blanks >= self.minimum).then(|| (None, &text[blanks..]));
        }
        let (signed, digits) = self.digits(text)?;
        let length = signed.len() - digits.len()
            + digits.bytes().take(self.size.max(1)).take_while(u8::is_ascii_digit).count();
        let (number, rest) = signed.split_at(length);
        let number =
            if number.ends_with(|c: char| c.is_ascii_digit()) { number.parse().ok()? } else { 0 };
        Some((Some(Value::Int(number)), rest))
    }

    /// The text from the number's sign on, and from its digits on, if there are enough of those.
    fn digits<'t>(&self, text: &'t str) -> Option<(&'t str, &'t str)> {
        let signed = if self.kind == 'd' { text.trim_start_matches(is_space) } else { text };
        let digits = signed.strip_prefix(['+', '-']).filter(|_| self.kind != 'U').unwrap_or(signed);
        let count = digits
            .bytes()
            .take(self.size.max(1).min(self.minimum))
            .take_while(u8::is_ascii_digit)
            .count();
        (count >= self.minimum).then_some((signed, digits))
    }
}

/// The first place in `text` where `literal` and then `fields` fit.
fn first_place(text: &str, literal: &str, fields: &[Field]) -> Option<usize> {
    if fields.is_empty() {
        return text.find(literal);
    }
    // Where each field's latest run of blanks ended, so that a long run is measured only once.
    let mut runs = vec![0; fields.len()];
    let mut fits = |mut place: usize| {
        fields.iter().zip(&mut runs).all(|(field, run_end)| {
            if field.kind != 't' {
                return field.digits(&text[place..]).is_some();
            }
            if *run_end <= place {
                *run_end = text.len() - text[place..].trim_start_matches([' ', '\t']).len();
            }
            let (blanks, after) = (field.size.min(*run_end - place), split_literal(field.rest).0);
            let is_match = blanks >= field.minimum && text[place + blanks..].starts_with(&*after);
            place += blanks + after.len();
            is_match
        })
    };
    let mut places = text.char_indices().map(|(place, _)| place);
    places.find(|&place| text[place..].starts_with(literal) && fits(place + literal.len()))
}

/// The text that `format` starts with, and the format from its first field on.
fn split_literal(format: &str) -> (std::borrow::Cow<'_, str>, &str) {
    let (bytes, mut end, mut has_percent) = (format.as_bytes(), 0, false);
    loop {
        match bytes[end..] {
            [b'%', b'%', ..] => (end, has_percent) = (end + 2, true),
            [] | [b'%', ..] => break,
            _ => end += 1,
        }
    }
    let (literal, rest) = format.split_at(end);
    (if has_percent { literal.replace("%%", "%").into() } else { literal.into() }, rest)
}
