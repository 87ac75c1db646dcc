//! The entries of a program's tables.

use super::{Field, Name, Program};
use crate::value::Type;
use crate::{Result, Value};

/// Who may use a function or a variable, from the most open to the most closed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Visibility {
    /// Visible, and no heir can hide it.
    Public,
    /// Everyone.
    Visible,
    /// The object itself, also through `->`.
    Static,
    /// The program and its heirs.
    Protected,
    /// The program alone.
    Private,
}

impl Visibility {
    pub(crate) fn inherited_as(self, modifier: Self) -> Self {
        match (self, modifier) {
            (Self::Public, _) | (Self::Visible, Self::Public) => Self::Public,
            _ => self.max(modifier),
        }
    }
}

/// An `inherit` statement.
pub struct Inherit {
    pub(crate) program: &'static Program,
    pub(crate) is_virtual: bool,
    pub(crate) functions: Visibility,
    pub(crate) variables: Visibility,
    pub(crate) is_nosave: bool,
}

impl Inherit {
    /// One without modifiers.
    pub const fn new(program: &'static Program) -> Self {
        let (functions, variables) = (Visibility::Visible, Visibility::Visible);
        Self { program, is_virtual: false, functions, variables, is_nosave: false }
    }

    /// `virtual inherit`
    pub const fn as_virtual(self) -> Self {
        Self { is_virtual: true, ..self }
    }

    /// `private functions inherit` and the like.
    pub const fn functions(self, functions: Visibility) -> Self {
        Self { functions, ..self }
    }

    /// `private variables inherit` and the like.
    pub const fn variables(self, variables: Visibility) -> Self {
        Self { variables, ..self }
    }

    /// `nosave variables inherit`
    pub const fn nosave(self) -> Self {
        Self { is_nosave: true, ..self }
    }
}

/// Defines the builder methods that set one field of a header.
macro_rules! modifiers {
    ($($(#[$doc:meta])* $method:ident => $field:ident = $value:expr;)*) => {$(
        $(#[$doc])*
        pub const fn $method(mut self) -> Self {
            self.header.$field = $value;
            self
        }
    )*};
}
pub(super) use modifiers;

/// Calls a function of the part `T` with dynamic arguments.
type Thunk<T> = fn(&T, &[Value]) -> Result<Value>;

/// A function of the program whose variables are a `T`.
pub struct Function<T> {
    pub(crate) header: FunctionHeader,
    /// A prototype has none.
    pub(crate) thunk: Option<Thunk<T>>,
}

pub(crate) struct FunctionHeader {
    pub name: Name<'static>,
    pub visibility: Visibility,
    pub is_defined: bool,
    pub is_nomask: bool,
    pub parameters: u32,
    pub result: Type,
    pub line: u32,
}

impl<T> Function<T> {
    /// A function with a body.
    pub const fn new(name: &'static str, thunk: Thunk<T>) -> Self {
        let mut function = Self::prototype(name);
        function.header.is_defined = true;
        function.thunk = Some(thunk);
        function
    }

    /// A function that is left to the heirs.
    pub const fn prototype(name: &'static str) -> Self {
        let header = FunctionHeader {
            name: Name::new(name),
            visibility: Visibility::Visible,
            is_defined: false,
            is_nomask: false,
            parameters: 0,
            result: Type::Mixed,
            line: 0,
        };
        Self { header, thunk: None }
    }

    modifiers! {
        /// `public`
        public => visibility = Visibility::Public;
        /// `static`
        as_static => visibility = Visibility::Static;
        /// `protected`
        protected => visibility = Visibility::Protected;
        /// `private`
        private => visibility = Visibility::Private;
        /// `nomask`
        nomask => is_nomask = true;
    }

    /// The number of parameters and the result type, for `functionlist` and `function_exists`.
    pub const fn signature(mut self, parameters: u32, result: Type) -> Self {
        self.header.parameters = parameters;
        self.header.result = result;
        self
    }

    /// The line of the definition, for `function_exists`.
    pub const fn line(mut self, line: u32) -> Self {
        self.header.line = line;
        self
    }
}

/// A global variable, which is a field of `T`.
pub struct Variable<T> {
    pub(crate) header: VariableHeader,
    pub(crate) field: fn(&T) -> &dyn Field,
}

pub(crate) struct VariableHeader {
    pub name: &'static str,
    pub ty: Type,
    pub visibility: Visibility,
    pub is_saved: bool,
}

impl<T> Variable<T> {
    /// One without modifiers.
    pub const fn new(name: &'static str, ty: Type, field: fn(&T) -> &dyn Field) -> Self {
        let header = VariableHeader { name, ty, visibility: Visibility::Visible, is_saved: true };
        Self { header, field }
    }

    modifiers! {
        /// `public`
        public => visibility = Visibility::Public;
        /// `protected`
        protected => visibility = Visibility::Protected;
        /// `private`
        private => visibility = Visibility::Private;
        /// `nosave`
        nosave => is_saved = false;
    }
}
