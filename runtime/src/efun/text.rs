//! The efuns on strings for which generated code may know the types of the arguments.

use crate::base::{limits, memory};
use crate::operations::Operand;
use crate::value::Items;
use crate::world::host;
use crate::{Array, Result, Str, Value};

/// As many bytes as a `u64` has bits.
const BLOCK: usize = 64;

/// What `trim` removes unless it is told otherwise.
pub(super) const BLANKS: [char; 2] = [' ', '\t'];

pub(super) fn capitalize(text: &Str) -> Result<Str> {
    if text.is_ascii() {
        return changed_ascii(text, |text| text.get_mut(..1).map_or((), str::make_ascii_uppercase));
    }
    let mut characters = text.chars();
    let mut capitalized = characters.next().map(upper).map(Str::from).unwrap_or_default();
    capitalized.push_str(characters.as_str())?;
    Ok(capitalized)
}

pub(super) fn lower_case(text: &Str) -> Result<Str> {
    match text.is_ascii() {
        true if !text.bytes().any(|byte| byte.is_ascii_uppercase()) => Ok(text.clone()),
        true => changed_ascii(text, str::make_ascii_lowercase),
        false => changed(text, |letter| letter.to_lowercase().next().unwrap_or(letter)),
    }
}

pub(super) fn upper_case(text: &Str) -> Result<Str> {
    if text.is_ascii() {
        changed_ascii(text, str::make_ascii_uppercase)
    } else {
        changed(text, upper)
    }
}

/// A string keeps its length, so `ß` stays.
fn upper(letter: char) -> char {
    let mut capitals = letter.to_uppercase();
    capitals.next().filter(|_| capitals.len() == 0).unwrap_or(letter)
}

fn changed(text: &str, change: impl Fn(char) -> char) -> Result<Str> {
    let mut changed = memory::try_string(text.len())?;
    changed.extend(text.chars().map(change));
    Ok(changed.into())
}

/// A word is changed on the stack, as its result needs no allocation either.
#[inline]
fn changed_ascii(text: &str, change: impl Fn(&mut str)) -> Result<Str> {
    if let Some(word) = [0; 16].get_mut(..text.len()) {
        word.copy_from_slice(text.as_bytes());
        if let Ok(word) = str::from_utf8_mut(word) {
            change(word);
            return Ok(Str::from(&*word));
        }
    }
    let mut changed = memory::try_string(text.len())? + text;
    change(&mut changed);
    Ok(changed.into())
}

/// The index of the first `wanted` at or after the character `start`, which must exist, or -1.
pub(super) fn strstr(text: &Str, wanted: &str, start: usize) -> i64 {
    let rest = &text[text.offset(start)..];
    match memchr::memmem::find(rest.as_bytes(), wanted.as_bytes()) {
        Some(offset) if text.len() == text.char_count() => (start + offset) as i64,
        Some(offset) => (start + rest[..offset].chars().count()) as i64,
        None => -1,
    }
}

/// `explode`
pub fn explode(text: &Str, delimiter: &Str) -> Result<Vec<Str>> {
    match delimiter.as_bytes() {
        _ if text.is_empty() => Ok(vec![Str::new()]),
        [] => gather(text.char_count(), text.chars().map(Str::from)),
        [byte] => split_at_byte(text, *byte),
        _ => {
            gather(text.matches(&**delimiter).count() + 1, text.split(&**delimiter).map(Str::from))
        }
    }
}

/// Pieces are short as a rule. Finding the delimiters of a whole block at once spares each piece
/// a search, and a branch that cannot be predicted.
fn split_at_byte(text: &str, delimiter: u8) -> Result<Vec<Str>> {
    let mut pieces =
        limits::new_array(memchr::memchr_iter(delimiter, text.as_bytes()).count() + 1)?;
    let mut start = 0;
    for (number, block) in text.as_bytes().chunks(BLOCK).enumerate() {
        let mut found = matches(block, delimiter);
        while found != 0 {
            let end = number * BLOCK + found.trailing_zeros() as usize;
            pieces.push(Str::part_of(text, start..end)?);
            (start, found) = (end + 1, found & (found - 1));
        }
    }
    pieces.push(Str::part_of(text, start..text.len())?);
    Ok(pieces)
}

/// A bit for each byte of `block`, set if it is the `wanted` one.
#[inline]
fn matches(block: &[u8], wanted: u8) -> u64 {
    /// Multiplying by this gathers the lowest bit of each byte in the highest byte.
    const GATHER: u64 = 0x0102_0408_1020_4080;
    let mut flags = [0; BLOCK];
    flags.iter_mut().zip(block).for_each(|(flag, &byte)| *flag = u8::from(byte == wanted));
    let eights = flags.as_chunks().0.iter().rev();
    eights.fold(0, |bits, &eight| bits << 8 | u64::from_le_bytes(eight).wrapping_mul(GATHER) >> 56)
}

pub(super) fn gather<T>(count: usize, items: impl Iterator<Item = T>) -> Result<Vec<T>> {
    let mut gathered = limits::new_array(count)?;
    gathered.extend(items);
    Ok(gathered)
}

/// An item of an array that is imploded.
pub trait Piece {
    /// `None` for what is no string, and is left out.
    fn text(&self) -> Option<&str>;
}

impl Piece for Str {
    #[inline]
    fn text(&self) -> Option<&str> {
        Some(self)
    }
}

impl Piece for Value {
    #[inline]
    fn text(&self) -> Option<&str> {
        self.as_str()
    }
}

/// `implode`
pub fn implode<T: Piece>(pieces: &[T], delimiter: &Str) -> Result<Str> {
    let delimiter = delimiter.as_str();
    let mut texts = pieces.iter().filter_map(T::text);
    let size: usize = texts.clone().map(|text| text.len() + delimiter.len()).sum();
    let mut joined = limits::new_string(size.saturating_sub(delimiter.len()))?;
    joined.extend(texts.next());
    match delimiter.as_bytes() {
        [byte] => texts.for_each(|text| {
            joined.push(char::from(*byte));
            joined.push_str(text);
        }),
        _ => texts.for_each(|text| joined.extend([delimiter, text])),
    }
    Ok(joined.into())
}

pub(super) fn implode_array(pieces: &Array, delimiter: &Str) -> Result<Str> {
    match &*pieces.items() {
        Items::Values(pieces) => implode(pieces, delimiter),
        linked @ Items::Linked(..) => implode(&linked.values()?, delimiter),
        Items::Ints(_) | Items::Floats(_) => Ok(Str::new()),
    }
}

/// `write`
pub fn write(message: impl Operand) -> Result<()> {
    match message.literal_text() {
        Some(text) => host::write(text),
        None => message.with_value(write_value),
    }
}

pub(super) fn write_value(message: &Value) -> Result<()> {
    match &*message.plain() {
        Value::String(text) => host::write(text),
        Value::Int(number) => host::write(&Str::from_int(*number)),
        Value::Float(number) => host::write(&crate::value::float_text(*number)),
        Value::Object(object) if !object.is_lightweight() => {
            host::write(&format!("OBJ({})", object.name()))
        }
        other => host::write(&format!("<{}>", other.type_name().to_uppercase())),
    }
}
