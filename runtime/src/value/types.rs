//! Declared types, and checking values against them.

use std::fmt;

use super::Value;
use crate::{Error, ErrorKind, Result};

/// A type as a script declares it. Every type admits the int 0.
///
/// The variants are in the order in which the driver lists the members of a union.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Type {
    Mixed,
    Void,
    /// The named struct or one derived from it. `None` is any struct.
    Struct(Option<&'static str>),
    Array(&'static Type),
    Int,
    String,
    Mapping,
    Float,
    Closure,
    Symbol,
    QuotedArray,
    Coroutine,
    LpcType,
    Bytes,
    Object,
    /// An object that is or inherits the named program: `object "/std/room"`.
    ObjectOf(&'static str),
    LwObject,
    LwObjectOf(&'static str),
    Union(&'static [Type]),
}

impl Type {
    /// Whether a variable of this type may hold `value`.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn admits(&self, value: &Value) -> bool {
        match (self, value) {
            (Self::Mixed, _)
            | (Self::Int, Value::Int(_))
            | (_, Value::Int(0))
            | (Self::Float, Value::Float(_))
            | (Self::String, Value::String(_))
            | (Self::Mapping, Value::Mapping(_))
            | (Self::Array(Self::Mixed), Value::Array(_)) => true,
            (Self::Struct(Some(name)), Value::Struct(fields)) if fields.name() == *name => true,
            _ => self.admits_other(value),
        }
    }

    /// Fails unless a variable of this type may be assigned `value`.
    pub(crate) fn check_assignment(&self, value: &Value) -> Result<()> {
        if self.admits(value) { Ok(()) } else { Err(self.bad_assignment(value)) }
    }

    #[cold]
    pub(crate) fn bad_assignment(&self, value: &Value) -> Error {
        let got = value.describe_type();
        let message = format!("Bad type for assignment: got '{got}', expected '{self}'.");
        Error::with_kind(ErrorKind::TypeCheck, message)
    }

    /// The recursion follows the type, so it ends even where the value is cyclic.
    fn admits_other(&self, value: &Value) -> bool {
        match (self, value) {
            (_, Value::Reference(reference)) => self.admits(&reference.get()),
            (Self::Array(item), Value::Array(array)) => array.has_only(item),
            (Self::Union(types), _) => types.iter().any(|each| each.admits(value)),
            (Self::Struct(Some(name)), Value::Struct(fields)) => {
                fields.definition().lineage().any(|definition| definition.name == *name)
            }
            (Self::Object, _) if value.is_object() => true,
            (Self::LwObject, _) if value.is_lwobject() => true,
            (Self::ObjectOf(program), _) if value.is_object() => inherits(value, program),
            (Self::LwObjectOf(program), _) if value.is_lwobject() => inherits(value, program),
            (Self::Bytes, Value::Bytes(_))
            | (Self::Coroutine, Value::Coroutine(_))
            | (Self::LpcType, Value::Type(_))
            | (Self::Closure, Value::Closure(_))
            | (Self::Symbol, Value::Symbol(_))
            | (Self::QuotedArray, Value::QuotedArray(_))
            | (Self::Struct(None), Value::Struct(_)) => true,
            _ => !value.is_true(),
        }
    }

    /// If not, a value that it admits once is admitted for good.
    pub(super) fn looks_into_arrays(&self) -> bool {
        match self {
            Self::Array(item) => **item != Self::Mixed,
            Self::Union(types) => types.iter().any(Self::looks_into_arrays),
            _ => false,
        }
    }
}

/// A program's name without the slash before it and the `.c` after it.
pub(super) fn program_path(name: &str) -> &str {
    name.strip_suffix(".c").unwrap_or(name).trim_start_matches('/')
}

fn inherits(object: &Value, program: &str) -> bool {
    let mut parts = object.as_object().into_iter().flat_map(|object| &object.layout().parts);
    parts.any(|part| program_path(part.program.name()) == program_path(program))
}

impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Mixed => "mixed",
            Self::Void => "void",
            Self::Int => "int",
            Self::Float => "float",
            Self::String => "string",
            Self::Bytes => "bytes",
            Self::Mapping => "mapping",
            Self::Closure => "closure",
            Self::Symbol => "symbol",
            Self::QuotedArray => "quoted_array",
            Self::Object => "object",
            Self::LwObject => "lwobject",
            Self::Coroutine => "coroutine",
            Self::LpcType => "lpctype",
            Self::ObjectOf(name) => return write!(f, "object \"/{}.c\"", program_path(name)),
            Self::LwObjectOf(name) => return write!(f, "lwobject \"/{}.c\"", program_path(name)),
            Self::Struct(name) => return write!(f, "struct {}", name.unwrap_or("mixed")),
            Self::Array(item @ Self::Union(_)) => return write!(f, "<{item}>*"),
            Self::Array(item) => return write!(f, "{item}*"),
            Self::Union(types) => {
                return f
                    .write_str(&types.iter().map(Self::to_string).collect::<Vec<_>>().join("|"));
            }
        })
    }
}

impl Value {
    /// The value, if a variable declared as `declared` may hold it.
    #[doc(hidden)]
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn check(self, declared: &Type) -> Result<Self> {
        if declared.admits(&self) { Ok(self) } else { Err(self.wrong_type(declared)) }
    }

    /// The number, for a variable declared `int`.
    #[doc(hidden)]
    #[inline]
    pub fn int(&self) -> Result<i64> {
        if let Self::Int(number) = self { Ok(*number) } else { self.int_indirect() }
    }

    #[cold]
    fn int_indirect(&self) -> Result<i64> {
        self.plain().as_int().ok_or_else(|| self.wrong_type(&Type::Int))
    }

    /// The number, for a variable declared `float`. The int 0 gives 0.0.
    #[doc(hidden)]
    #[inline]
    pub fn float(&self) -> Result<f64> {
        match *self.plain() {
            Self::Float(number) => Ok(number),
            Self::Int(0) => Ok(0.0),
            _ => Err(self.wrong_type(&Type::Float)),
        }
    }

    #[cold]
    pub(crate) fn wrong_type(&self, declared: &Type) -> Error {
        let message = format!("Bad type: got '{}', expected '{declared}'.", self.describe_type());
        Error::with_kind(ErrorKind::TypeCheck, message)
    }

    /// The type as a declaration would have it, looking one level into an array.
    pub(crate) fn describe_type(&self) -> String {
        let value = self.plain();
        let Self::Array(array) = &*value else { return value.describe_outer_type() };
        let mut types = array.iter().filter(Self::is_true).map(|item| item.describe_outer_type());
        match types.next() {
            Some(first) if types.all(|other| other == first) => first + "*",
            _ => "mixed*".to_owned(),
        }
    }

    fn describe_outer_type(&self) -> String {
        match self {
            Self::Array(_) => "mixed*".to_owned(),
            Self::Struct(fields) => format!("struct {}", fields.name()),
            Self::QuotedArray(_) => Type::QuotedArray.to_string(),
            _ if self.is_int() => Type::Int.to_string(),
            _ => self.type_name().to_owned(),
        }
    }
}
