//! Values in serde's data model.

use std::fmt;

use serde::de::{self, Deserialize, Deserializer, MapAccess, SeqAccess, Unexpected, Visitor};
use serde::ser::{self, Serialize, Serializer};

use crate::base::stack;
use crate::{Array, Bytes, List, Mapping, Str, Struct, Value};

const TOO_DEEP: &str = "the value is nested too deeply, or contains itself";

/// A struct is written as a map, and so is read back as a mapping. So is a mapping with any number
/// of values for each key but one, whose values are written as a sequence. What is shared is written
/// each time. A closure, an object, a cycle and all else that is no plain data is an error.
impl Serialize for Value {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        let _frame = stack::enter().map_err(|_| ser::Error::custom(TOO_DEEP))?;
        match &*self.plain() {
            Self::Int(number) => out.serialize_i64(*number),
            Self::Float(number) => out.serialize_f64(*number),
            Self::String(text) => text.serialize(out),
            Self::Bytes(bytes) => bytes.serialize(out),
            Self::Array(array) => array.serialize(out),
            Self::Mapping(mapping) => mapping.serialize(out),
            Self::Struct(members) => members.serialize(out),
            other if !other.is_true() => out.serialize_i64(0),
            other => {
                Err(ser::Error::custom(format!("a value of type {} is no data", other.type_name())))
            }
        }
    }
}

impl Serialize for Str {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        out.serialize_str(self)
    }
}

impl Serialize for Bytes {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        out.serialize_bytes(self)
    }
}

impl Serialize for Array {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        out.collect_seq(self.iter())
    }
}

impl<T: Serialize> Serialize for List<T> {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        out.collect_seq(self)
    }
}

impl Serialize for Mapping {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        let cells = self.to_rows();
        let rows = cells.chunks(self.width() + 1);
        match self.width() {
            1 => out.collect_map(rows.map(|row| (&row[0], &row[1]))),
            _ => out.collect_map(rows.map(|row| (&row[0], &row[1..]))),
        }
    }
}

impl Serialize for Struct {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        let names = self.definition().members.iter().map(|member| member.0);
        out.collect_map(names.zip(self.to_vec()))
    }
}

/// It needs a format that describes itself, such as JSON. `null` and `false` are 0, and `true` is 1.
impl<'de> Deserialize<'de> for Value {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        let _frame = stack::enter().map_err(|_| de::Error::custom(TOO_DEEP))?;
        input.deserialize_any(AnyValue)
    }
}

macro_rules! deserialize_as_value {
    ($($type:ty),*) => {$(
        impl<'de> Deserialize<'de> for $type {
            fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
                Value::deserialize(input)?.try_into().map_err(de::Error::custom)
            }
        }
    )*};
}

deserialize_as_value!(Array, Mapping);

impl<'de> Deserialize<'de> for Str {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        String::deserialize(input).map(Self::from)
    }
}

impl<'de, T: Deserialize<'de>> Deserialize<'de> for List<T> {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        Vec::deserialize(input).map(Self::from)
    }
}

struct AnyValue;

macro_rules! visit_as_is {
    ($($method:ident: $type:ty;)*) => {$(
        fn $method<E>(self, content: $type) -> Result<Value, E> {
            Ok(content.into())
        }
    )*};
}

impl<'de> Visitor<'de> for AnyValue {
    type Value = Value;

    fn expecting(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str("a value that LPC can hold")
    }

    visit_as_is! {
        visit_bool: bool;
        visit_i64: i64;
        visit_str: &str;
        visit_bytes: &[u8];
    }

    fn visit_u64<E: de::Error>(self, number: u64) -> Result<Value, E> {
        let refuse = |_| E::invalid_value(Unexpected::Unsigned(number), &self);
        i64::try_from(number).map(Value::Int).map_err(refuse)
    }

    fn visit_f64<E: de::Error>(self, number: f64) -> Result<Value, E> {
        let refuse = || E::invalid_value(Unexpected::Float(number), &self);
        number.is_finite().then_some(Value::Float(number)).ok_or_else(refuse)
    }

    fn visit_unit<E>(self) -> Result<Value, E> {
        Ok(Value::ZERO)
    }

    fn visit_none<E>(self) -> Result<Value, E> {
        Ok(Value::ZERO)
    }

    fn visit_some<D: Deserializer<'de>>(self, input: D) -> Result<Value, D::Error> {
        Value::deserialize(input)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<Value, A::Error> {
        std::iter::from_fn(|| items.next_element::<Value>().transpose()).collect()
    }

    fn visit_map<A: MapAccess<'de>>(self, mut entries: A) -> Result<Value, A::Error> {
        let mapping = Mapping::new();
        while let Some((key, value)) = entries.next_entry::<Value, Value>()? {
            mapping.insert(key, value).map_err(de::Error::custom)?;
        }
        Ok(mapping.into())
    }
}
