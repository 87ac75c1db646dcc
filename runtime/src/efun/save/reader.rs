//! Reads saved values.

use std::mem;
use std::ops::Range;

use super::closures;
use crate::base::stack;
use crate::efun::convert::{leading_int, quoted_array, symbol};
use crate::efun::structs::{ANONYMOUS, anonymous_type};
use crate::efun::type_names;
use crate::value::Reference;
use crate::value::float_notation::{parse_prefix, split_digits};
use crate::world::driver::Creation;
use crate::{Array, Error, Mapping, Object, Result, Str, Struct, Value, world};

/// What may follow a value.
const DELIMITERS: [char; 4] = [',', ':', ';', '\n'];
/// The bytes of `[,<..<]`.
const LONGEST_OPERATOR: usize = 7;

pub(super) struct Reader<'a> {
    text: &'a str,
    rest: &'a str,
    /// Without one, the text is from a driver that escaped only the strings inside containers.
    has_header: bool,
    /// The values that `<1>`, `<2>` and so on stand for.
    labelled: Vec<Value>,
}

/// The place in `labelled` for a container, which must be there before its content is read.
type Label = Option<usize>;

impl<'a> Reader<'a> {
    /// Skips the header: no two numbered formats give one text different meanings.
    pub fn new(text: &'a str) -> Self {
        let body = text.split_once('\n').filter(|(header, _)| header.starts_with('#'));
        Self {
            text,
            rest: body.map_or(text, |(_, body)| body),
            has_header: body.is_some(),
            labelled: Vec::new(),
        }
    }

    pub fn is_at_end(&self) -> bool {
        self.rest.is_empty()
    }

    #[cold]
    pub fn error(&self, expected: &str) -> Error {
        let offset = self.text.len() - self.rest.len();
        Error::new(format!(
            "Illegal format when restoring a value: expected {expected} at byte {offset}."
        ))
    }

    pub fn variable_name(&mut self) -> Result<&'a str> {
        let name = self.take_until(&[' ', '\n']);
        self.expect(" ").map(|()| name)
    }

    /// A value and the newline after it.
    pub fn line(&mut self) -> Result<Value> {
        let is_raw = !self.has_header && self.eat("\"");
        let value = if is_raw { self.raw_string()? } else { self.value(None)? };
        self.eat("\r");
        self.expect("\n").map(|()| value)
    }

    fn eat(&mut self, prefix: &str) -> bool {
        self.rest.strip_prefix(prefix).map(|rest| self.rest = rest).is_some()
    }

    fn expect(&mut self, prefix: &str) -> Result<()> {
        if self.eat(prefix) { Ok(()) } else { Err(self.error(&format!("{prefix:?}"))) }
    }

    fn take(&mut self, length: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(length);
        self.rest = rest;
        taken
    }

    fn take_until(&mut self, ends: &[char]) -> &'a str {
        self.take(self.rest.find(ends).unwrap_or(self.rest.len()))
    }

    fn count(&mut self) -> Result<u32> {
        let digits = self.take(split_digits(self.rest, 10).0.len());
        digits.parse().map_err(|_| self.error("a count"))
    }

    fn value(&mut self, label: Label) -> Result<Value> {
        let _frame = stack::enter()?;
        match self.rest.as_bytes() {
            _ if self.eat("({") => self.array(label),
            _ if self.eat("([") => self.mapping(label),
            _ if self.eat("(<") => self.structure(label),
            _ if self.eat("(*") => self.lightweight_object(label),
            _ if self.eat("&(") => self.referenced(label),
            _ if self.eat("[") => self.lpc_type(),
            _ if self.eat("<") => self.labelled(),
            [b'#', b'0'..=b'9', ..] => self.quoted(),
            [b'#', ..] => self.closure(),
            [b'"', ..] => self.string().map(Value::from),
            [b'b', b'"', ..] => self.bytes(),
            [b'0'..=b'9', ..] | [b'-', b'0'..=b'9', ..] => self.number(),
            _ => Err(self.error("a value")),
        }
    }

    /// `<1>=value` or `<1>`, after the `<`.
    fn labelled(&mut self) -> Result<Value> {
        let label = (self.count()? as usize).wrapping_sub(1);
        self.expect(">")?;
        if label == self.labelled.len() && self.eat("=") {
            self.labelled.push(Value::ZERO);
            let value = self.value(Some(label))?;
            return Ok(self.register(Some(label), value));
        }
        self.labelled.get(label).cloned().ok_or_else(|| self.error("a known label"))
    }

    fn register(&mut self, label: Label, value: impl Into<Value>) -> Value {
        let value = value.into();
        if let Some(label) = label {
            self.labelled[label] = value.clone();
        }
        value
    }

    /// A value and the comma after it.
    fn item(&mut self) -> Result<Value> {
        let value = self.value(None)?;
        self.expect(",").map(|()| value)
    }

    /// After `&(`: `value,)`, `sequence,1..2)`, `mapping,key,0)` or `mapping,key,0..1)`.
    fn referenced(&mut self, label: Label) -> Result<Value> {
        let place = Reference::default();
        let value = self.register(label, place.clone());
        let whole = self.value(None)?;
        // The driver leaves out the comma where a range follows.
        if self.eat(")") || self.eat(",)") {
            return place.set(whole).map(|()| value);
        }
        self.expect(",")?;
        let size = match whole.read() {
            Value::Mapping(mapping) => return place.set(self.columns(&mapping)?).map(|()| value),
            Value::Array(array) => array.len(),
            Value::String(text) => text.char_count(),
            Value::Bytes(bytes) => bytes.len(),
            _ => return Err(self.error("something that has ranges")),
        };
        let start = self.count()? as usize;
        let range = self.range_from(start, size)?;
        place.set(Reference::new(whole).range(range.start, range.end)).map(|()| value)
    }

    /// `key,0)` or `key,0..1)`
    fn columns(&mut self, mapping: &Mapping) -> Result<Reference> {
        let (key, start) = (self.item()?.into_plain(), self.count()? as usize);
        if start < mapping.width() && self.eat(")") {
            return Ok(mapping.reference_to(&key, start));
        }
        Ok(mapping.reference_to_columns(key, self.range_from(start, mapping.width())?))
    }

    /// `..2)`
    fn range_from(&mut self, start: usize, size: usize) -> Result<Range<usize>> {
        self.expect("..")?;
        let end = if self.eat("-1") { 0 } else { self.count()? as usize + 1 };
        if start > end || end > size {
            return Err(self.error("a range within its value"));
        }
        self.expect(")").map(|()| start..end)
    }

    /// `[int|string]`, after the `[`.
    fn lpc_type(&mut self) -> Result<Value> {
        let declared;
        (declared, self.rest) =
            type_names::parse_prefix(self.rest).ok_or_else(|| self.error("a type"))?;
        self.expect("]").map(|()| declared.into())
    }

    fn array(&mut self, label: Label) -> Result<Value> {
        let array = Array::new();
        let value = self.register(label, &array);
        while !self.eat("})") {
            // Grown first: while it is empty, an array is the same as every empty array.
            let index = array.len();
            array.items_mut().push(Value::ZERO)?;
            let item = self.item()?;
            array.reseat(index, item)?;
        }
        Ok(value)
    }

    fn mapping(&mut self, label: Label) -> Result<Value> {
        if self.eat(":") {
            let mapping = Mapping::with_width(self.count()?.into())?;
            return self.expect("])").map(|()| mapping.into());
        }
        let mapping = Mapping::new();
        let value = self.register(label, &mapping);
        while !self.eat("])") {
            let (key, mut values) = (self.value(None)?, Vec::new());
            while self.eat(if values.is_empty() { ":" } else { ";" }) {
                values.push(self.value(None)?);
            }
            if values.len() != mapping.width() {
                if !mapping.is_empty() {
                    return Err(self.error("as many values as the first key has"));
                }
                mem::swap(
                    &mut *mapping.table_mut(),
                    &mut Mapping::with_width(values.len() as i64)?.table_mut(),
                );
            }
            mapping.insert_stored_row(&key, &values)?;
            self.expect(",")?;
        }
        Ok(value)
    }

    /// The first item of a struct or a lightweight object, which those of one type may share.
    fn heading(&mut self) -> Result<Str> {
        self.item()?.as_string().cloned().ok_or_else(|| self.error("the name of a type"))
    }

    /// `"name program #id a,b",1,2,>)`. Members go by name, or by position if there are no names.
    fn structure(&mut self, label: Label) -> Result<Value> {
        let heading = self.heading()?;
        let mut words = heading.splitn(4, ' ');
        let name = words.next().unwrap_or_default();
        let names: Option<Vec<_>> = words.nth(2).map(|names| names.split_terminator(',').collect());
        let definition = match &names {
            Some(names) if name == ANONYMOUS => {
                anonymous_type(names.iter().map(|&name| name.into()).collect())
            }
            _ => world::find_struct(name)
                .ok_or_else(|| self.error(&format!("a known struct, not '{name}',")))?,
        };
        let fields = Struct::new(definition, []);
        let value = self.register(label, fields.clone());
        let mut index = 0;
        while !self.eat(">)") {
            let item = self.item()?;
            let place =
                names.as_ref().map_or(Some(index), |names| definition.position(names.get(index)?));
            if let Some(place) = place.filter(|&place| place < definition.members.len()) {
                let item = item.check(&definition.members[place].1)?;
                fields.values_mut()[place] = item;
            }
            index += 1;
        }
        Ok(value)
    }

    /// `"program a,b",1,2,*)`
    fn lightweight_object(&mut self, label: Label) -> Result<Value> {
        let heading = self.heading()?;
        let (program, names) = heading.rsplit_once(' ').unwrap_or((&heading, ""));
        let object = Object::blank_lightweight(program)?;
        let (mut variables, mut names) = (Vec::from_iter(object.variables()), names.split(','));
        let value = self.register(label, object.clone());
        while !self.eat("*)") {
            let (item, name) = (self.item()?, names.next());
            if let Some(place) = variables
                .iter()
                .position(|variable| variable.is_saved && Some(variable.name) == name)
            {
                super::restore_variable(&variables.remove(place), item)?;
            }
        }
        world::current().construct(&object, Creation::Restored, &[])?;
        Ok(value)
    }

    /// `#2:"name"` or `#1:({...})`
    fn quoted(&mut self) -> Result<Value> {
        self.expect("#")?;
        let quotes = self.count()?;
        self.expect(":")?;
        match self.value(None)? {
            Value::String(name) => Ok(symbol(&name, quotes)),
            Value::Array(array) => Ok(quoted_array(&array, quotes)),
            _ => Err(self.error("a string or an array to quote")),
        }
    }

    /// `#e:+`, `#l:name`, `#c:name:size:context`. One that cannot be made here is 0.
    fn closure(&mut self) -> Result<Value> {
        self.expect("#")?;
        let [kind @ (b'c' | b'e' | b'l' | b's' | b'v'), b':', first, ..] = *self.rest.as_bytes()
        else {
            return Err(self.error("a closure"));
        };
        // An operator's name may contain delimiters.
        let is_operator = kind == b'e' && first.is_ascii_punctuation();
        let operator = (3..=2 + LONGEST_OPERATOR).rev().filter(|_| is_operator).find(|&length| {
            let split = self.rest.split_at_checked(length);
            split.is_some_and(|(name, rest)| {
                rest.starts_with(DELIMITERS) && closures::restore(name).is_some()
            })
        });
        let length = operator.or_else(|| self.rest[2..].find(DELIMITERS).map(|length| 2 + length));
        let name = self.take(length.ok_or_else(|| self.error("a closure"))?);
        if kind == b'c' {
            self.expect(":")?;
            self.count()?;
            self.expect(":")?;
            return self.value(None).map(|_context| Value::ZERO);
        }
        Ok(closures::restore(name).into())
    }

    fn number(&mut self) -> Result<Value> {
        let sign = usize::from(self.rest.starts_with('-'));
        let (digits, after) = split_digits(&self.rest[sign..], 10);
        if !after.starts_with(['.', 'x']) {
            return Ok(leading_int(self.take(sign + digits.len())).into());
        }
        let parsed = parse_prefix(self.rest).filter(|(number, _)| number.is_finite());
        let (number, rest) = parsed.ok_or_else(|| self.error("a finite float"))?;
        self.rest = rest;
        // The old formats repeat the number in binary, with fewer digits.
        if self.eat("=") {
            self.take(split_digits(self.rest, 16).0.len());
            self.expect(":")?;
            self.take(split_digits(self.rest, 16).0.len());
        }
        Ok(number.into())
    }

    fn bytes(&mut self) -> Result<Value> {
        self.expect("b")?;
        let bytes: Result<Vec<u8>, _> = self.string()?.chars().map(u8::try_from).collect();
        bytes.map(|bytes| Value::Bytes(bytes.into())).map_err(|_| self.error("bytes"))
    }

    fn string(&mut self) -> Result<String> {
        self.expect("\"")?;
        let mut text = String::new();
        loop {
            text.push_str(self.take_until(&['"', '\\', '\r']));
            if self.eat("\r") {
                // How the oldest drivers saved a newline.
                text.push('\n');
            } else if self.eat("\\") {
                text.push(self.escaped().ok_or_else(|| self.error("an escaped character"))?);
            } else {
                return self.expect("\"").map(|()| text);
            }
        }
    }

    /// After the opening quote: all up to the quote that ends the line.
    fn raw_string(&mut self) -> Result<Value> {
        let line = self.take_until(&['\n']);
        let text = line.strip_suffix('\r').unwrap_or(line).strip_suffix('"');
        Ok(text
            .ok_or_else(|| self.error("a quote at the end of the line"))?
            .replace('\r', "\n")
            .into())
    }

    fn escaped(&mut self) -> Option<char> {
        let letter = self.rest.chars().next()?;
        self.take(letter.len_utf8());
        let length = match letter {
            'x' => 2,
            'u' => 4,
            'U' => 8,
            _ => {
                return Some(
                    super::ESCAPES
                        .iter()
                        .find(|(name, _)| *name == letter)
                        .map_or(letter, |(_, meant)| *meant),
                );
            }
        };
        let digits = self.rest.bytes().take(length).take_while(u8::is_ascii_hexdigit).count();
        char::from_u32(u32::from_str_radix(self.take(digits), 16).ok()?)
    }
}
