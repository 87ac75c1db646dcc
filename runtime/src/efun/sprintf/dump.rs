//! Any value as `%O` and `%Q` show it.

use foldhash::HashMap;

use crate::base::stack;
use crate::efun::buffer::Buffer;
use crate::efun::copy::identity;
use crate::efun::escape::{push_hex_bytes, push_unicode_escape};
use crate::efun::structs::unique_name;
use crate::value::float_text;
use crate::{Array, Mapping, Result, Str, Struct, Value};

const STEP: usize = 2;
/// The driver indents the values of every mapping alike, however deep it is.
const VALUE_INDENT: usize = 1;

pub(super) fn dump(value: &Value, is_compact: bool, escapes_strings: bool) -> Result<Str> {
    let mut dumper =
        Dumper { out: Buffer::default(), numbers: HashMap::default(), is_compact, escapes_strings };
    dumper.value(value, 0)?;
    dumper.out.finish()
}

struct Dumper {
    out: Buffer,
    /// Containers are numbered as they appear, and shown by their number from then on.
    /// Holding each keeps its address from being used again, as that of a range's copy would be.
    numbers: HashMap<usize, (usize, Value)>,
    is_compact: bool,
    escapes_strings: bool,
}

impl Dumper {
    fn value(&mut self, value: &Value, indent: usize) -> Result<()> {
        let _frame = stack::enter()?;
        let (open, close) = match value {
            Value::Array(_) => ("({", "})"),
            Value::Mapping(_) => ("([", "])"),
            Value::Struct(_) => ("(<", ">)"),
            Value::QuotedArray(quoted) => {
                self.out.repeat("'", quoted.quotes() as usize)?;
                return self.value(&quoted.array().into(), indent);
            }
            _ => return self.scalar(value),
        };
        self.out.push(open)?;
        let next = self.numbers.len() + 1;
        let number = |address| self.numbers.entry(address).or_insert((next, value.clone())).0;
        match (identity(value).map(number), value) {
            (Some(number), _) if number < next => {
                self.either(&format!("#{number}"), &format!(" #{number} "))?
            }
            (Some(_), Value::Array(array)) => self.array(array, next, indent)?,
            (Some(_), Value::Mapping(mapping)) => self.mapping(mapping, next, indent)?,
            (Some(_), Value::Struct(fields)) => self.structure(fields, next, indent)?,
            _ => self.either("", " ")?,
        }
        self.out.push(close)
    }

    fn array(&mut self, array: &Array, number: usize, indent: usize) -> Result<()> {
        self.heading(number, Some(array.len()))?;
        for (index, item) in array.iter().enumerate() {
            self.start_item(index, indent)?;
            self.value(&item, indent + STEP)?;
        }
        self.new_line(indent)
    }

    fn mapping(&mut self, mapping: &Mapping, number: usize, indent: usize) -> Result<()> {
        self.heading(number, None)?;
        for (index, row) in mapping.copy_rows()?.chunks_exact(mapping.width() + 1).enumerate() {
            self.start_item(index, indent)?;
            self.value(&row[0], indent + STEP)?;
            for (column, value) in row[1..].iter().enumerate() {
                self.out.push(if column == 0 { ":" } else { ";" })?;
                self.either("", " ")?;
                self.value(value, VALUE_INDENT)?;
            }
        }
        self.new_line(indent)
    }

    fn structure(&mut self, fields: &Struct, number: usize, indent: usize) -> Result<()> {
        let members = fields.definition().members;
        self.out.push_all(&["'", &unique_name(fields.definition()), "'"])?;
        self.heading(number, Some(members.len()))?;
        for (index, ((name, _), value)) in members.iter().zip(fields.to_vec()).enumerate() {
            self.start_item(index, indent)?;
            self.either("", &format!("/* {name}: */ "))?;
            self.value(&value, indent + STEP)?;
        }
        if members.is_empty() { Ok(()) } else { self.new_line(indent) }
    }

    fn heading(&mut self, number: usize, size: Option<usize>) -> Result<()> {
        self.out.push(&match size {
            _ if self.is_compact => format!("#{number} "),
            Some(size) => format!(" /* #{number}, size: {size} */"),
            None => format!(" /* #{number} */"),
        })
    }

    fn start_item(&mut self, index: usize, indent: usize) -> Result<()> {
        self.out.push(if index == 0 { "" } else { "," })?;
        self.new_line(indent + STEP)
    }

    fn new_line(&mut self, indent: usize) -> Result<()> {
        self.either("", "\n")?;
        self.out.repeat(" ", if self.is_compact { 0 } else { indent })
    }

    fn either(&mut self, compact: &str, long: &str) -> Result<()> {
        self.out.push(if self.is_compact { compact } else { long })
    }

    fn scalar(&mut self, value: &Value) -> Result<()> {
        match &*value.plain() {
            Value::Float(number) => {
                // The driver marks every whole number, also one with an exponent.
                let mark = if number.fract() == 0.0 { ".0" } else { "" };
                self.out.push_all(&[&float_text(*number), mark])
            }
            Value::String(text) => self.string(text),
            Value::Bytes(bytes) => push_hex_bytes(&mut self.out, bytes),
            Value::Symbol(symbol) => {
                self.out.repeat("'", symbol.quotes() as usize)?;
                self.out.push(symbol.name())
            }
            Value::Type(declared) => self.out.push(&format!("{declared:?}")),
            Value::Coroutine(coroutine) => self.out.push(&format!("{coroutine:?}")),
            Value::Closure(closure) => self.out.push(&closure.to_string()),
            Value::Object(object) if object.is_lightweight() => {
                self.out.push_all(&["(", &object.program_name(), ")"])
            }
            Value::Object(object) => self.out.push(&object.name()),
            number => self.out.push(&Str::from_int(number.int()?)),
        }
    }

    /// The driver escapes nothing, not even quotes, in a string that is all printable ASCII.
    fn string(&mut self, text: &str) -> Result<()> {
        if !self.escapes_strings || text.bytes().all(|byte| (b' '..=b'~').contains(&byte)) {
            return self.out.push_all(&["\"", text, "\""]);
        }
        self.out.push("\"")?;
        for character in text.chars() {
            match character {
                '"' => self.out.push("\\\""),
                '\\' => self.out.push(r"\\"),
                '\0' => self.out.push(r"\0"),
                '\x07' => self.out.push(r"\a"),
                '\x08' => self.out.push(r"\b"),
                '\t' => self.out.push(r"\t"),
                '\n' => self.out.push(r"\n"),
                '\r' => self.out.push(r"\r"),
                '\x1b' => self.out.push(r"\e"),
                ..' ' => self.out.push(&format!(r"\x{:02x}", u32::from(character))),
                ' '..='~' => self.out.push_char(character),
                _ => push_unicode_escape(&mut self.out, character),
            }?;
        }
        self.out.push("\"")
    }
}
