//! The routines that every script has, as far as Rust has no method for them.

use std::iter::repeat_n;

use super::int::Int;
use super::{Resize, show};
use crate::base::limits;
use crate::{Error, ErrorKind, Result};

/// No real has a digit other than 0 after this many.
const MOST_DIGITS: i64 = 1074;

/// `args()`
pub fn args() -> Vec<String> {
    std::env::args_os().skip(1).map(|argument| argument.to_string_lossy().into_owned()).collect()
}

/// `fail(message)`
#[cold]
pub fn fail<T>(message: &str) -> Result<T> {
    Err(Error::with_kind(ErrorKind::Raised, message))
}

fn strings<'a>(parts: impl Iterator<Item = &'a str>) -> Result<Vec<String>> {
    let mut all = Vec::new();
    parts.map(str::to_owned).try_for_each(|part| all.push_item(part))?;
    Ok(all)
}

/// `chars(s)`
pub fn chars(text: &str) -> Result<Vec<String>> {
    strings(text.split_inclusive(|_| true))
}

/// `lines(s)`
pub fn lines(text: &str) -> Result<Vec<String>> {
    strings(text.lines())
}

/// `split(s, between)`
pub fn split(text: &str, between: &str) -> Result<Vec<String>> {
    if between.is_empty() {
        return Err(Error::new("`split` cannot split at \"\"; `chars` gives each character"));
    }
    strings(text.split(between))
}

/// `join(a, between)`
pub fn join(parts: &[String], between: &str) -> Result<String> {
    let gaps = between.len().saturating_mul(parts.len().saturating_sub(1));
    let mut joined =
        limits::new_string(parts.iter().map(String::len).fold(gaps, usize::saturating_add))?;
    for (offset, part) in parts.iter().enumerate() {
        joined.extend([if offset == 0 { "" } else { between }, part]);
    }
    Ok(joined)
}

/// `fixed(x, digits)`
pub fn fixed(number: impl Into<f64>, digits: i64) -> Result<String> {
    if !(0..=MOST_DIGITS).contains(&digits) {
        return Err(Error::new(format!(
            "`fixed` writes 0 to {MOST_DIGITS} decimals, not {digits}"
        )));
    }
    Ok(format!("{:.*}", digits as usize, number.into()))
}

/// `pad(s, width)`
pub fn pad(text: &str, width: i64) -> Result<String> {
    let columns = usize::try_from(width.unsigned_abs()).unwrap_or(usize::MAX);
    let blanks = columns.saturating_sub(text.chars().count());
    let mut padded = limits::new_string(text.len().saturating_add(blanks))?;
    padded.extend(repeat_n(' ', blanks));
    padded.insert_str(if width < 0 { 0 } else { blanks }, text);
    Ok(padded)
}

/// A number type that `as` can make of a string.
pub trait Parse: Sized {
    fn parse(text: &str) -> Result<Self>;
}

macro_rules! parsed {
    ($name:expr, $is_number:expr, $($ty:ty)*) => {$(
        impl Parse for $ty {
            fn parse(text: &str) -> Result<Self> {
                text.trim().parse().ok().filter($is_number).ok_or_else(|| no_number(text, $name))
            }
        }
    )*};
}

parsed!(Self::NAME, |_| true, u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);
// Rust would also read the words `inf` and `nan`.
parsed!("real", |real: &f64| real.is_finite(), f64);
parsed!("f32", |real: &f32| real.is_finite(), f32);

/// `s as T`
pub fn parse<T: Parse>(text: &str) -> Result<T> {
    T::parse(text)
}

#[cold]
fn no_number(text: &str, ty: &str) -> Error {
    const SHOWN: usize = 40;
    let (shown, rest) = text.split_at(text.char_indices().nth(SHOWN).map_or(text.len(), |at| at.0));
    let more = if rest.is_empty() { "" } else { "..." };
    Error::new(format!("{}{more} is no `{ty}`", show::quoted(shown)))
}
