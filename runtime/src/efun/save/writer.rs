//! Writes saved values.

use foldhash::{HashMap, HashSet};

use super::closures::saved_name;
use crate::base::stack;
use crate::efun::buffer::Buffer;
use crate::efun::copy::identity;
use crate::efun::escape::{push_hex_bytes, push_unicode_escape};
use crate::efun::structs::unique_name;
use crate::value::float_notation;
use crate::{Mapping, Object, Result, Str, Value};

/// The second number of the header: floats are IEEE 754 doubles.
const HOST_KIND: i64 = 2;
const FIRST_FORMAT_WITH_CLOSURES: i64 = 1;
const FIRST_FORMAT_WITH_EXACT_FLOATS: i64 = 2;

pub(super) struct Writer {
    out: Buffer,
    format: i64,
    /// The containers that occur more than once.
    shared: HashSet<usize>,
    /// The labels of those that have been written.
    labels: HashMap<usize, usize>,
}

impl Writer {
    /// `roots` are all the values that will be written.
    pub fn new(format: i64, roots: Vec<Value>) -> Result<Self> {
        let mut out = Buffer::default();
        out.push(&format!("#{format}:{HOST_KIND}\n"))?;
        Ok(Self { out, format, shared: shared_containers(roots), labels: HashMap::default() })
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
        if !self.label(value)? {
            return Ok(());
        }
        match value {
            Value::Array(array) => self.list("({", None, array.iter(), "})"),
            Value::Mapping(mapping) => self.mapping(mapping),
            Value::Struct(fields) => {
                let names = fields.definition().members.iter().map(|(name, _)| *name);
                self.list(
                    "(<",
                    Some(heading(&unique_name(fields.definition()), names)),
                    fields.to_vec(),
                    ">)",
                )
            }
            Value::Object(object) if object.is_lightweight() => {
                let (names, values) = saved_variables(object);
                self.list(
                    "(*",
                    Some(heading(&object.program_name(), names.into_iter())),
                    values,
                    "*)",
                )
            }
            Value::QuotedArray(quoted) => {
                self.out.push(&format!("#{}:", quoted.quotes()))?;
                self.value(&quoted.array().into())
            }
            _ => self.scalar(value),
        }
    }

    /// Writes `<1>=` or `<1>` for a shared container, and tells whether its content must follow.
    fn label(&mut self, value: &Value) -> Result<bool> {
        let Some(address) = identity(value).filter(|address| self.shared.contains(address)) else {
            return Ok(true);
        };
        let next = self.labels.len() + 1;
        let label = *self.labels.entry(address).or_insert(next);
        self.out.push(&format!("<{label}>{}", if label == next { "=" } else { "" }))?;
        Ok(label == next)
    }

    fn list(
        &mut self,
        open: &str,
        heading: Option<Value>,
        items: impl IntoIterator<Item = Value>,
        close: &str,
    ) -> Result<()> {
        self.out.push(open)?;
        for item in heading.into_iter().chain(items) {
            self.value(&item)?;
            self.out.push(",")?;
        }
        self.out.push(close)
    }

    fn mapping(&mut self, mapping: &Mapping) -> Result<()> {
        self.out.push("([")?;
        let start = self.out.len();
        for row in mapping.copy_rows()?.chunks_exact(mapping.width() + 1) {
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
fn heading<'a>(kind: &str, names: impl Iterator<Item = &'a str>) -> Value {
    format!("{kind} {}", names.collect::<Vec<_>>().join(",")).into()
}

fn saved_variables(object: &Object) -> (Vec<&'static str>, Vec<Value>) {
    object
        .variables()
        .filter(|variable| variable.is_saved)
        .map(|variable| (variable.name, variable.get()))
        .unzip()
}

fn shared_containers(mut unvisited: Vec<Value>) -> HashSet<usize> {
    let (mut seen, mut shared) = (HashSet::default(), HashSet::default());
    let is_container =
        |value: &Value| identity(value).is_some() || matches!(value, Value::QuotedArray(_));
    while let Some(value) = unvisited.pop() {
        if let Some(address) = identity(&value).filter(|&address| !seen.insert(address)) {
            shared.insert(address);
            continue;
        }
        match &value {
            Value::Array(array) => unvisited.extend(array.iter().filter(is_container)),
            Value::QuotedArray(quoted) => unvisited.push(quoted.array().into()),
            Value::Mapping(mapping) => {
                unvisited.extend(mapping.to_rows().into_iter().filter(is_container))
            }
            Value::Struct(fields) => unvisited.extend(fields.to_vec()),
            Value::Object(object) if object.is_lightweight() => {
                unvisited.extend(saved_variables(object).1)
            }
            _ => {}
        }
    }
    shared
}

/// In decimal, and again as a 16-bit exponent with a 32-bit fraction between a half and one.
fn old_float(number: f64) -> String {
    let exponent =
        if number.is_normal() { (number.abs().to_bits() >> 52) as i16 - 1022 } else { 0 };
    let fraction = float_notation::scaled(number, f64::from(31 - exponent)) as i32;
    format!("{}={exponent:x}:{fraction:x}", float_notation::scientific(number, 12))
}
