//! `foreach` over values.

use std::array;
use std::ops::Range;

use crate::value::Keys;
use crate::{Array, Bytes, Error, Mapping, Result, Str, Struct, Value};

/// What the first variable of a `foreach` gets. It is small enough to stay in registers.
pub struct Each {
    source: Source,
    /// The rounds to come.
    rounds: Range<usize>,
}

enum Source {
    /// Read as the loop goes, so that it sees stores.
    Array(Array),
    Other(Box<Other>),
}

enum Other {
    Struct(Struct),
    Count,
    /// With the byte offset of the next character.
    Text(Str, usize),
    Bytes(Bytes),
    Keys(Keys),
}

impl Other {
    fn each(self, rounds: usize) -> Result<Each> {
        Ok(Each { source: Source::Other(Box::new(self)), rounds: 0..rounds })
    }

    #[inline(never)]
    fn item(&mut self, round: usize) -> Option<Value> {
        match self {
            Self::Struct(fields) => fields.values().get(round).map(Value::read),
            Self::Count => Some(Value::Int(round as i64)),
            Self::Text(text, offset) => {
                let character = text[*offset..].chars().next()?;
                *offset += character.len_utf8();
                Some(Value::Int(u32::from(character).into()))
            }
            Self::Bytes(bytes) => Some(Value::Int(bytes[round].into())),
            Self::Keys(keys) => keys.next_with(|key, _| key),
        }
    }
}

impl Iterator for Each {
    type Item = Value;

    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Value> {
        let round = self.rounds.next()?;
        match &mut self.source {
            Source::Array(array) => array.items().get(round),
            Source::Other(other) => other.item(round),
        }
    }
}

/// What the `N` variables of a `foreach` get. Those that a mapping has no column for get 0.
pub struct Rows<const N: usize>(Each);

impl<const N: usize> Iterator for Rows<N> {
    type Item = [Value; N];

    fn next(&mut self) -> Option<[Value; N]> {
        fn row<const N: usize>(first: Value, rest: &[Value]) -> [Value; N] {
            let mut cells = std::iter::once(first).chain(rest.iter().map(Value::read));
            array::from_fn(|_| cells.next().unwrap_or_default())
        }
        if let Source::Other(other) = &mut self.0.source
            && let Other::Keys(keys) = &mut **other
        {
            return keys.next_with(row);
        }
        self.0.next().map(|item| row(item, &[]))
    }
}

#[doc(hidden)]
impl Value {
    /// `foreach (x : self)`
    #[inline]
    pub fn each(&self) -> Result<Each> {
        if let Self::Array(array) = self { array.each() } else { self.each_other() }
    }

    fn each_other(&self) -> Result<Each> {
        match self.plain().into_owned() {
            Self::Array(array) => array.each(),
            Self::Mapping(mapping) => mapping.each(),
            Self::String(text) => text.each(),
            Self::Struct(fields) => Other::Struct(fields).each(usize::MAX),
            Self::Bytes(bytes) => Other::Bytes(bytes.clone()).each(bytes.len()),
            Self::Int(count @ 0..) => Other::Count.each(count.try_into().unwrap_or(usize::MAX)),
            Self::Int(count) => Err(super::int::negative_count(count)),
            Self::Coroutine(_) => Err(Error::new(
                "foreach() got a coroutine where none is declared: cast it with `(coroutine)`.",
            )),
            other => Err(not_iterable(other.type_name())),
        }
    }

    /// `foreach (key, first, second : self)`
    pub fn rows<const N: usize>(&self) -> Result<Rows<N>> {
        self.each().map(Rows)
    }
}

#[doc(hidden)]
impl Array {
    /// `foreach (x : self)`
    #[inline]
    pub fn each(&self) -> Result<Each> {
        Ok(Each { rounds: 0..self.len(), source: Source::Array(self.clone()) })
    }
}

#[doc(hidden)]
impl Str {
    /// The code points, for a loop that is known to run over a string.
    #[inline]
    pub fn into_codes(self) -> impl Iterator<Item = i64> {
        let mut offset = 0;
        std::iter::from_fn(move || {
            let character = self[offset..].chars().next()?;
            offset += character.len_utf8();
            Some(u32::from(character).into())
        })
    }

    /// `foreach (character : self)`
    pub fn each(&self) -> Result<Each> {
        Other::Text(self.clone(), 0).each(self.char_count())
    }
}

#[doc(hidden)]
impl Mapping {
    /// `foreach (key : self)`
    pub fn each(&self) -> Result<Each> {
        Other::Keys(Keys::new(self.clone())).each(self.len())
    }

    /// `foreach (key, first, second : self)`
    pub fn rows<const N: usize>(&self) -> Result<Rows<N>> {
        self.each().map(Rows)
    }
}

#[cold]
pub(crate) fn not_iterable(got: &str) -> Error {
    let expected = "(&)string/bytes/array/mapping/struct/coroutine or number";
    Error::new(format!("foreach() got a {got}, expected a {expected}."))
}
