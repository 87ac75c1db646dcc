//! Writes saved values.

use std::ops::Range;

use foldhash::HashMap;

use super::closures::saved_name;
use super::sharing::{Sharing, address, saved_variables, type_address};
use crate::base::stack;
use crate::efun::buffer::Buffer;
use crate::efun::escape::{push_hex_bytes, push_unicode_escape};
use crate::efun::structs::unique_name;
use crate::value::{Reference, Referent, float_notation};
use crate::{Mapping, Result, Str, Struct, Value};

/// The second number of the header: floats are IEEE 754 doubles.
const HOST_KIND: i64 = 2;
const FIRST_FORMAT_WITH_CLOSURES: i64 = 1;
const FIRST_FORMAT_WITH_EXACT_FLOATS: i64 = 2;
const FIRST_FORMAT_WITH_REFERENCES: i64 = 3;

pub(super) struct Writer {
    out: Buffer,
    format: i64,
    sharing: Sharing,
    /// The labels of what is shared and has been written, by its address.
    labels: HashMap<usize, usize>,
}

impl Writer {
    /// `roots` are all the values that will be written.
    pub fn new(format: i64, roots: Vec<Value>) -> Result<Self> {
        let mut out = Buffer::default();
        out.push(&format!("#{format}:{HOST_KIND}\n"))?;
        let sharing = Sharing::among(roots, format >= FIRST_FORMAT_WITH_REFERENCES);
        Ok(Self { out, format, sharing, labels: HashMap::default() })
    }

    pub fn line(&mut self, prefix: &str, value: &Value) -> Result<()> {
        self.out.push(prefix)?;
        self.value(value)?;
        self.out.push("\n")
    }

    pub fn finish(self) -> Result<Str> {
        self.out.finish()
    }

    fn value(&mut self, value: &Value) -> Result<()> {
        let _frame = stack::enter()?;
        let value = &self.sharing.as_saved(value.clone());
        let is_shared = address(value).is_some_and(|it| self.sharing.shared(it).is_some());
        if is_shared && !self.label(address(value))? {
            return Ok(());
        }
        match value {
            Value::Array(array) => {
                self.out.push("({")?;
                self.items(array.stored(), "})")
            }
            Value::Mapping(mapping) => self.mapping(mapping),
            Value::Struct(fields) => self.structure(fields),
            Value::Object(object) if object.is_lightweight() => {
                let (names, values) = saved_variables(object);
                self.out.push("(*")?;
                self.string(&heading(&object.program_name(), names))?;
                self.out.push(",")?;
                self.items(values, "*)")
            }
            Value::QuotedArray(quoted) => {
                self.out.push(&format!("#{}:", quoted.quotes()))?;
                self.value(&quoted.array().into())
            }
            Value::Reference(reference) => self.reference(reference, is_shared),
            _ => self.scalar(value),
        }
    }

    /// Writes `<1>=` or `<1>` for what is shared, and tells whether its content must follow.
    fn label(&mut self, address: Option<usize>) -> Result<bool> {
        let Some(address) = address.filter(|&it| self.sharing.shared(it).is_some()) else {
            return Ok(true);
        };
        let next = self.labels.len() + 1;
        let label = *self.labels.entry(address).or_insert(next);
        self.out.push(&format!("<{label}>{}", if label == next { "=" } else { "" }))?;
        Ok(label == next)
    }

    fn items(&mut self, items: Vec<Value>, close: &str) -> Result<()> {
        for item in items {
            self.value(&item)?;
            self.out.push(",")?;
        }
        self.out.push(close)
    }

    fn structure(&mut self, fields: &Struct) -> Result<()> {
        let definition = fields.definition();
        self.out.push("(<")?;
        if self.label(type_address(definition))? {
            let names = definition.members.iter().map(|(name, _)| *name).collect();
            self.string(&heading(&unique_name(definition), names))?;
        }
        self.out.push(",")?;
        let members = fields.values().to_vec();
        self.items(members, ">)")
    }

    /// `&(value,)`, `&(sequence,1..2)` or `&(mapping,key,0)`. Where nothing else that is saved
    /// could tell that it is a reference, its value does.
    fn reference(&mut self, reference: &Reference, is_shared: bool) -> Result<()> {
        let span = |range: Range<usize>| format!("{}..{})", range.start, range.end as i64 - 1);
        let shared = |address| self.sharing.shared(address).cloned();
        let part = match reference.referent() {
            Referent::Cell => None,
            Referent::Items(array, range) => {
                shared(array.address()).map(|array| (vec![array], span(range)))
            }
            Referent::Characters(string, range) => {
                shared(string).map(|string| (vec![string], span(range)))
            }
            Referent::Entry(mapping, key, column) => {
                Some((vec![mapping.into(), key], format!("{column})")))
            }
            Referent::Columns(mapping, key, columns) => {
                Some((vec![mapping.into(), key], span(columns)))
            }
        };
        let (items, close) = match part {
            Some(part) => part,
            None if is_shared => (vec![reference.get()], ")".to_owned()),
            None => return self.value(&reference.get()),
        };
        self.out.push("&(")?;
        self.items(items, &close)
    }

    fn mapping(&mut self, mapping: &Mapping) -> Result<()> {
        self.out.push("([")?;
        let start = self.out.len();
        for row in mapping.stored_rows().chunks_exact(mapping.width() + 1) {
            if !self.can_save(&row[0]) {
                continue;
            }
            for (index, cell) in row.iter().enumerate() {
                self.out.push(["", ":", ";"][index.min(2)])?;
                self.value(cell)?;
            }
            self.out.push(",")?;
        }
        if self.out.len() == start && mapping.width() != 1 {
            self.out.push(&format!(":{}", mapping.width()))?;
        }
        self.out.push("])")
    }

    /// What cannot be saved becomes 0, and as a key it is left out.
    fn can_save(&self, value: &Value) -> bool {
        match value {
            Value::Object(object) => object.is_lightweight(),
            Value::Closure(closure) => {
                self.format >= FIRST_FORMAT_WITH_CLOSURES
                    && closure.is_alive()
                    && saved_name(closure).is_some()
            }
            Value::Coroutine(_) => false,
            _ => true,
        }
    }

    fn scalar(&mut self, value: &Value) -> Result<()> {
        match value {
            Value::Int(number) => self.out.push(&Str::from_int(*number)),
            Value::Float(number) if self.format >= FIRST_FORMAT_WITH_EXACT_FLOATS => {
                self.out.push(&float_notation::hexadecimal(*number))
            }
            Value::Float(number) => self.out.push(&old_float(*number)),
            Value::String(text) => self.string(text),
            Value::Bytes(bytes) => {
                self.out.push("b")?;
                push_hex_bytes(&mut self.out, bytes)
            }
            Value::Symbol(symbol) => {
                self.out.push(&format!("#{}:", symbol.quotes()))?;
                self.string(symbol.name())
            }
            Value::Closure(closure) if self.can_save(value) => {
                self.out.push_all(&["#", &saved_name(closure).unwrap_or_default()])
            }
            Value::Type(declared) => self.out.push(&format!("{declared:?}")),
            _ => self.out.push("0"),
        }
    }

    fn string(&mut self, text: &str) -> Result<()> {
        self.out.push("\"")?;
        for character in text.chars() {
            match super::ESCAPES.iter().find(|(_, escaped)| *escaped == character) {
                Some((letter, _)) => self.out.push("\\").and_then(|()| self.out.push_char(*letter)),
                None if character.is_ascii() => self.out.push_char(character),
                None => push_unicode_escape(&mut self.out, character),
            }?;
        }
        self.out.push("\"")
    }
}

/// The first item of a struct or lightweight object: its type, and the names of what follows.
fn heading(kind: &str, names: Vec<&str>) -> String {
    if names.is_empty() { kind.to_owned() } else { format!("{kind} {}", names.join(",")) }
}

/// In decimal, and again as a 16-bit exponent with a 32-bit fraction between a half and one.
fn old_float(number: f64) -> String {
    let exponent =
        if number.is_normal() { (number.abs().to_bits() >> 52) as i16 - 1022 } else { 0 };
    let fraction = float_notation::scaled(number, f64::from(31 - exponent)) as i32;
    format!("{}={exponent:x}:{fraction:x}", float_notation::scientific(number, 12))
}
