//! Showing values to a Rust programmer, in LPC's notation.

use std::fmt::{self, Debug, Formatter};

use super::{Array, Mapping, Struct, Value};

/// Containers nested deeper than this are shown as `...`.
const MAX_DEPTH: usize = 16;
/// So are all containers after this many, which bounds the work on data that shares its parts.
const MAX_CONTAINERS: usize = 10_000;

struct Printer<'a, 'f> {
    out: &'a mut Formatter<'f>,
    /// The addresses of the containers being shown.
    open: Vec<usize>,
    containers: usize,
}

impl Printer<'_, '_> {
    fn value(&mut self, value: &Value) -> fmt::Result {
        match &*value.plain() {
            Value::Int(number) => write!(self.out, "{number}"),
            Value::Float(number) => write!(self.out, "{number:?}"),
            Value::String(text) => text.fmt(self.out),
            Value::Bytes(bytes) => bytes.fmt(self.out),
            Value::Closure(closure) => closure.fmt(self.out),
            Value::Object(object) => object.fmt(self.out),
            Value::Type(lpc_type) => lpc_type.fmt(self.out),
            Value::Coroutine(coroutine) => coroutine.fmt(self.out),
            Value::Reference(reference) => self.value(&reference.get()),
            Value::Symbol(symbol) => {
                write!(self.out, "{}{}", "'".repeat(symbol.quotes() as usize), symbol.name())
            }
            Value::QuotedArray(quoted) => {
                self.out.write_str(&"'".repeat(quoted.quotes() as usize))?;
                self.value(&quoted.array().into())
            }
            Value::Array(array) => self.container(array.address(), ["({", "})"], 1, array.iter()),
            Value::Mapping(mapping) => {
                let cells = std::iter::once_with(|| mapping.to_rows()).flatten();
                self.container(mapping.address(), ["([", "])"], mapping.width() + 1, cells)
            }
            Value::Struct(fields) => {
                let opening = format!("(<{}>", fields.name());
                self.container(fields.address(), [&opening, ")"], 1, fields.to_vec().into_iter())
            }
        }
    }

    fn container(
        &mut self,
        address: usize,
        [opening, closing]: [&str; 2],
        row_length: usize,
        cells: impl Iterator<Item = Value>,
    ) -> fmt::Result {
        self.containers += 1;
        let is_too_much = self.open.len() == MAX_DEPTH || self.containers > MAX_CONTAINERS;
        if is_too_much || self.open.contains(&address) {
            return self.out.write_str("...");
        }
        self.open.push(address);
        self.out.write_str(opening)?;
        for (index, cell) in cells.enumerate() {
            self.out.write_str(match index % row_length {
                0 if index == 0 => " ",
                0 => ", ",
                1 => ": ",
                _ => "; ",
            })?;
            self.value(&cell)?;
        }
        self.open.pop();
        write!(self.out, " {closing}")
    }
}

impl Debug for Value {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        Printer { out, open: Vec::new(), containers: 0 }.value(self)
    }
}

macro_rules! debug_as_value {
    ($($type:ty),*) => {$(
        impl Debug for $type {
            fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
                Value::from(self.clone()).fmt(out)
            }
        }
    )*};
}

debug_as_value!(Array, Mapping, Struct);
