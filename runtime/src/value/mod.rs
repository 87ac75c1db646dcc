//! LPC's values: how they are stored, compared and freed. What scripts do with them is in
//! `operations`.
//!
//! Values hold objects and closures, which hold values in turn. That is the runtime's one circle
//! of imports: this file names the two types, and the rest of the folder takes them from here.

mod array;
mod bytes;
mod convert;
pub(crate) mod coroutine;
mod debug;
mod destructions;
mod element;
mod equality;
pub(crate) mod float_notation;
mod items;
mod keys;
mod literal;
mod lpc_type;
mod mapping;
mod number_text;
mod quoted;
mod reference;
mod release;
mod short;
pub(crate) mod splice;
mod string;
mod structure;
mod table;
mod text;
mod thrown;
mod types;
mod var;

use std::borrow::Cow;
use std::mem;

pub use array::Array;
pub use bytes::Bytes;
pub use coroutine::Coroutine;
pub(crate) use destructions::note_destruction;
pub use element::Element;
pub(crate) use items::{Items, with_items};
pub(crate) use keys::Keys;
pub use lpc_type::LpcType;
pub use mapping::Mapping;
pub(crate) use number_text::float_text;
pub use quoted::{QuotedArray, Symbol};
pub(crate) use reference::Run;
pub use reference::{Accessor, Caller, Reference, ReferenceRequest, Referent};
pub(crate) use release::release;
pub use string::Str;
pub use structure::{Member, Struct, StructType};
pub use types::Type;
pub use var::Var;

use crate::{Closure, Object};

/// Any LPC value. A destructed object, or a closure bound to one, behaves as `Int(0)`, and so
/// does a coroutine that has ended.
///
/// `==` is LPC's: `1` equals `1.0`, and arrays, mappings and structs compare by identity.
///
/// ```
/// use lpc_runtime::Value;
///
/// let loot = Value::from(["axe", "rope"]);
/// assert!(loot.is_array() && loot.as_int().is_none());
/// let names: Vec<String> = loot.try_into()?;
/// assert_eq!(names, ["axe", "rope"]);
/// # Ok::<(), lpc_runtime::Error>(())
/// ```
#[non_exhaustive]
pub enum Value {
    /// An `int`. Zero is also what every variable holds before it is assigned.
    Int(i64),
    /// A `float`.
    Float(f64),
    /// A `string`.
    String(Str),
    /// A byte sequence.
    Bytes(Bytes),
    /// An array.
    Array(Array),
    /// A `mapping`.
    Mapping(Mapping),
    /// A `closure`.
    Closure(Closure),
    /// An `object` or an `lwobject`.
    Object(Object),
    /// A `struct`.
    Struct(Struct),
    /// A `symbol`.
    Symbol(Symbol),
    /// A quoted array.
    QuotedArray(QuotedArray),
    /// An `lpctype`.
    Type(LpcType),
    /// A `coroutine`.
    Coroutine(Coroutine),
    /// `&x`, in an argument list or as a link in a container. Reading a container never gives one.
    #[doc(hidden)]
    Reference(Reference),
}

macro_rules! accessors {
    ($($variant:ident($type:ty): $is:ident, $as:ident;)*) => {$(
        #[doc = concat!("Whether this is a [`Value::", stringify!($variant), "`].")]
        #[inline]
        pub fn $is(&self) -> bool {
            matches!(self, Self::$variant(_))
        }

        #[doc = concat!("The content of a [`Value::", stringify!($variant), "`].")]
        #[inline]
        pub fn $as(&self) -> Option<&$type> {
            if let Self::$variant(content) = self { Some(content) } else { None }
        }
    )*};
}

impl Value {
    /// The int 0.
    pub const ZERO: Self = Self::Int(0);

    accessors! {
        String(Str): is_string, as_string;
        Bytes(Bytes): is_bytes, as_bytes;
        Array(Array): is_array, as_array;
        Mapping(Mapping): is_mapping, as_mapping;
        Struct(Struct): is_struct, as_struct;
        Symbol(Symbol): is_symbol, as_symbol;
    }

    #[inline(always)]
    pub(crate) fn is_reference(&self) -> bool {
        matches!(self, Self::Reference(_))
    }

    #[inline(always)]
    pub(crate) fn as_reference(&self) -> Option<&Reference> {
        if let Self::Reference(reference) = self { Some(reference) } else { None }
    }

    /// Whether a condition takes this as true: everything is but the int 0.
    #[inline]
    pub fn is_true(&self) -> bool {
        !matches!(self, Self::Int(0)) && !self.is_destructed()
    }

    /// Whether this is an int.
    #[inline]
    pub fn is_int(&self) -> bool {
        self.as_int().is_some()
    }

    /// Whether this is a float.
    #[inline]
    pub fn is_float(&self) -> bool {
        self.as_float().is_some()
    }

    /// Whether this is a closure that can be called.
    pub fn is_closure(&self) -> bool {
        self.as_closure().is_some()
    }

    /// Whether this is an object that is alive and not lightweight.
    pub fn is_object(&self) -> bool {
        self.as_object().is_some_and(|object| !object.is_lightweight())
    }

    /// Whether this is a lightweight object.
    pub fn is_lwobject(&self) -> bool {
        self.as_object().is_some_and(Object::is_lightweight)
    }

    /// The number, if this is an int.
    #[inline]
    pub fn as_int(&self) -> Option<i64> {
        match self {
            Self::Int(number) => Some(*number),
            Self::Object(_) | Self::Closure(_) | Self::Coroutine(_) => {
                self.is_destructed().then_some(0)
            }
            _ => None,
        }
    }

    /// The number, if this is a float.
    #[inline]
    pub fn as_float(&self) -> Option<f64> {
        if let Self::Float(number) = self { Some(*number) } else { None }
    }

    /// The text, if this is a string.
    #[inline]
    pub fn as_str(&self) -> Option<&str> {
        self.as_string().map(Str::as_str)
    }

    /// The closure, if this is one that can be called.
    pub fn as_closure(&self) -> Option<&Closure> {
        if let Self::Closure(closure) = self { closure.is_alive().then_some(closure) } else { None }
    }

    /// The object, if this is one that is alive.
    pub fn as_object(&self) -> Option<&Object> {
        if let Self::Object(object) = self { object.is_alive().then_some(object) } else { None }
    }

    /// The coroutine, if this is one that has not ended.
    pub fn as_coroutine(&self) -> Option<&Coroutine> {
        if let Self::Coroutine(it) = self { it.is_alive().then_some(it) } else { None }
    }

    /// The type, if this is an `lpctype`.
    pub fn as_type(&self) -> Option<LpcType> {
        if let Self::Type(lpc_type) = self { Some(*lpc_type) } else { None }
    }

    /// The name of the type, as the driver's error messages have it.
    pub fn type_name(&self) -> &'static str {
        match &*self.plain() {
            Self::Int(_) => "number",
            Self::Float(_) => "float",
            Self::String(_) => "string",
            Self::Bytes(_) => "bytes",
            Self::Array(_) => "array",
            Self::Mapping(_) => "mapping",
            Self::Closure(_) => "closure",
            Self::Object(object) if object.is_lightweight() => "lwobject",
            Self::Object(_) => "object",
            Self::Struct(_) => "struct",
            Self::Symbol(_) => "symbol",
            Self::QuotedArray(_) => "quoted-array",
            Self::Type(_) => "lpctype",
            Self::Coroutine(_) => "coroutine",
            Self::Reference(_) => "lvalue",
        }
    }

    /// The value as a script sees it: read through a reference, and 0 if destructed.
    #[doc(hidden)]
    #[inline(always)]
    pub fn plain(&self) -> Cow<'_, Self> {
        match self {
            Self::Reference(_) | Self::Object(_) | Self::Closure(_) | Self::Coroutine(_) => {
                self.plain_indirect()
            }
            _ => Cow::Borrowed(self),
        }
    }

    /// As [`plain`](Self::plain), by value.
    #[doc(hidden)]
    #[inline]
    pub fn into_plain(self) -> Self {
        match self {
            Self::Reference(_) | Self::Object(_) | Self::Closure(_) | Self::Coroutine(_) => {
                self.plain_indirect().into_owned()
            }
            _ => self,
        }
    }

    #[inline(never)]
    fn plain_indirect(&self) -> Cow<'_, Self> {
        match self {
            Self::Reference(reference) => Cow::Owned(reference.get().plain().into_owned()),
            _ if self.is_destructed() => Cow::Owned(Self::ZERO),
            _ => Cow::Borrowed(self),
        }
    }

    #[inline]
    pub(crate) fn is_destructed(&self) -> bool {
        matches!(self, Self::Object(_) | Self::Closure(_) | Self::Coroutine(_)) && self.has_died()
    }

    #[inline(never)]
    fn has_died(&self) -> bool {
        match self {
            Self::Object(object) => !object.is_alive(),
            Self::Closure(closure) => !closure.is_alive(),
            Self::Coroutine(coroutine) => !coroutine.is_alive(),
            _ => false,
        }
    }

    /// `*self = value`, without a call to the destructor where there is nothing to free.
    #[doc(hidden)]
    #[inline]
    pub fn assign(&mut self, value: Self) {
        mem::replace(self, value).free();
    }

    /// Drops it, without a call to the destructor where there is nothing to free.
    #[inline(always)]
    pub(crate) fn free(self) {
        if !self.is_counted() {
            mem::forget(self);
        }
    }

    /// Whether dropping it could free anything.
    #[inline(always)]
    pub(crate) fn is_counted(&self) -> bool {
        match self {
            Self::Int(_) | Self::Float(_) => false,
            Self::String(text) => text.as_short().is_none(),
            _ => true,
        }
    }

    /// Counts one more holder of the content.
    #[inline(never)]
    fn retain(&self) {
        match self {
            Self::Int(_) | Self::Float(_) | Self::Type(_) => {}
            Self::String(text) => mem::forget(text.clone()),
            Self::Bytes(bytes) => mem::forget(bytes.clone()),
            Self::Array(array) => mem::forget(array.clone()),
            Self::Mapping(mapping) => mem::forget(mapping.clone()),
            Self::Closure(closure) => mem::forget(closure.clone()),
            Self::Object(object) => mem::forget(object.clone()),
            Self::Struct(fields) => mem::forget(fields.clone()),
            Self::Symbol(symbol) => mem::forget(symbol.clone()),
            Self::QuotedArray(quoted) => mem::forget(quoted.clone()),
            Self::Coroutine(coroutine) => mem::forget(coroutine.clone()),
            Self::Reference(reference) => mem::forget(reference.clone()),
        }
    }
}

impl Clone for Value {
    /// A clone that is put together from a tag and a pointer stalls the processor at its next
    /// move, which made a loop over rows a fifth slower. So the bytes are copied in one piece.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[expect(unsafe_code)]
    fn clone(&self) -> Self {
        if let Self::Array(array) = self {
            mem::forget(array.clone());
        } else if self.is_counted() {
            self.retain();
        }
        // SAFETY: each content is plain data or one `Rc`, so its clone has the same bytes. The copy
        // takes over the count that was just added.
        unsafe { std::ptr::read(self) }
    }
}

impl Default for Value {
    #[inline]
    fn default() -> Self {
        Self::ZERO
    }
}

const _: () = assert!(size_of::<Value>() == 16 && size_of::<crate::Result<Value>>() == 16);
