//! Programs and their definitions.

use foldhash::HashMap;

use super::{Expr, Name, Stmt, Type};
pub use crate::lpc::preprocess::{IncludedName, Lint, Pragmas, Typing};
use crate::{FileId, Span};

/// One LPC file, with its headers.
#[derive(Clone, Debug, Default)]
pub struct Program {
    pub file: FileId,
    /// The lines of the comment that opens the file, without their markers.
    pub comments: Vec<String>,
    /// The pragmas as they stand at the end of the file.
    pub pragmas: Pragmas,
    pub items: Vec<Item>,
    /// The paths of the files that were included, each once, without the built-in headers.
    pub includes: Vec<String>,
    pub included_names: Vec<IncludedName>,
    /// Whether it has the keyword `async` or `coroutine` anywhere.
    pub mentions_coroutines: bool,
    /// The places where an object-like macro expands to one whole expression: its name, and the file
    /// that defines it.
    pub macro_values: HashMap<Span, (String, FileId)>,
}

#[derive(Clone, Debug)]
pub struct Item {
    pub kind: ItemKind,
    /// The lines of the comments above it and at the end of its line.
    pub comments: Vec<String>,
    /// The pragmas in force where it starts.
    pub pragmas: Pragmas,
    /// The statements in it that start under other pragmas, by their spans.
    pub pragmas_within: HashMap<Span, Pragmas>,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum ItemKind {
    Inherit(Inherit),
    /// `default private variables public functions;`
    DefaultVisibility {
        functions: Modifiers,
        variables: Modifiers,
        structs: Modifiers,
    },
    Struct(StructDef),
    /// `private int a, *b = ({});`
    Globals(Modifiers, Vec<Variable>),
    Function(Function),
}

/// The modifiers as written. Whether they go together is for the checker to say.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Modifiers {
    pub private: bool,
    pub protected: bool,
    pub is_static: bool,
    pub public: bool,
    pub visible: bool,
    pub nomask: bool,
    pub nosave: bool,
    pub varargs: bool,
    pub is_virtual: bool,
    pub deprecated: bool,
    pub is_async: bool,
}

/// `private variables inherit "/lib/thing";`
///
/// A modifier that is followed by none of `functions`, `variables` and `structs` is in all sets.
#[derive(Clone, Debug)]
pub struct Inherit {
    pub path: Name,
    pub is_virtual: bool,
    pub functions: Modifiers,
    pub variables: Modifiers,
    pub structs: Modifiers,
}

#[derive(Clone, Debug)]
pub struct StructDef {
    pub modifiers: Modifiers,
    pub name: Name,
    pub base: Option<Name>,
    /// `None` for the declaration `struct Name;`. No member has a value.
    pub members: Option<Vec<Variable>>,
}

/// One declared name: a global, a local, a parameter or a member.
#[derive(Clone, Debug)]
pub struct Variable {
    /// With the name's own stars applied. Only a global or a parameter can be without a type.
    pub ty: Option<Type>,
    pub name: Name,
    /// The initial value, or a parameter's default.
    pub value: Option<Expr>,
}

#[derive(Clone, Debug)]
pub struct Function {
    pub modifiers: Modifiers,
    pub result: Option<Type>,
    pub name: Name,
    pub parameters: Vec<Parameter>,
    /// `None` for a prototype.
    pub body: Option<Vec<Stmt>>,
}

#[derive(Clone, Debug)]
pub struct Parameter {
    /// Marked `varargs`.
    pub is_rest: bool,
    pub variable: Variable,
}

/// Statements outside any function, as in `lpc!(...)`.
#[derive(Clone, Debug, Default)]
pub struct Snippet {
    pub pragmas: Pragmas,
    pub statements: Vec<Stmt>,
    /// A last expression with no `;` after it.
    pub value: Option<Expr>,
    /// As [`Program::includes`].
    pub includes: Vec<String>,
}
