//! Programs and their definitions.

use std::collections::BTreeSet;

use foldhash::HashMap;

use super::{Expr, ExprKind, Stmt, Type};
use crate::{FileId, Semantics, Span};

/// The programs that are translated together.
#[derive(Debug, Default)]
pub struct Library {
    /// Parents come before their heirs. The order depends on the input alone.
    pub programs: Vec<Program>,
    pub simul_efuns: Option<ProgramId>,
}

/// An index into [`Library::programs`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ProgramId(pub usize);

impl std::ops::Index<ProgramId> for Library {
    type Output = Program;

    fn index(&self, id: ProgramId) -> &Program {
        &self.programs[id.0]
    }
}

impl Library {
    /// Whether a program defines a function of this name, or inherits one.
    pub fn has_function(&self, program: ProgramId, name: &str) -> bool {
        let (mut seen, mut pending) = (BTreeSet::new(), vec![program]);
        while let Some(program) = pending.pop() {
            let Program { functions, inherits, .. } = &self[program];
            if functions.iter().any(|function| function.is_defined && function.name == name) {
                return true;
            }
            pending.extend(inherits.iter().map(|it| it.program).filter(|&new| seen.insert(new)));
        }
        false
    }
}

/// One LPC file, with its headers.
#[derive(Debug)]
pub struct Program {
    pub id: ProgramId,
    /// The object name, such as `/room/shop`.
    pub name: String,
    pub file: FileId,
    /// The lines of the comment that opens the file, without their markers.
    pub comments: Vec<String>,
    pub pragmas: Pragmas,
    pub inherits: Vec<Inherit>,
    pub structs: Vec<StructDef>,
    pub globals: Vec<Global>,
    /// Each name once: a prototype is merged with its definition, and one for an inherited function
    /// is left out.
    pub functions: Vec<Function>,
    /// Assigns the globals' initial values, in order: one `global = value` statement for each.
    pub initialiser: Body,
    /// The macros that stand for constants, by the places where they are used.
    pub constants: HashMap<Span, Constant>,
}

impl Program {
    /// The macro that `expr` was written as, if it is a literal that has a name.
    pub fn constant_of(&self, expr: &Expr) -> Option<&Constant> {
        let constant = self.constants.get(&expr.span)?;
        (Literal::of(expr).as_ref() == Some(&constant.value)).then_some(constant)
    }
}

/// `#define LIMIT (4 * 5)`. One header can give a name different values in different programs.
#[derive(Clone, Debug, PartialEq)]
pub struct Constant {
    pub name: String,
    /// The file that defines it.
    pub header: FileId,
    pub value: Literal,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Literal {
    Int(i64),
    Float(f64),
    String(String),
}

impl Literal {
    pub fn of(expr: &Expr) -> Option<Self> {
        Some(match &expr.kind {
            &ExprKind::Int(value) => Self::Int(value),
            &ExprKind::Char(value) => Self::Int(value as i64),
            &ExprKind::Float(value) => Self::Float(value),
            ExprKind::String(text) => Self::String(text.clone()),
            _ => return None,
        })
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Pragmas {
    pub semantics: Semantics,
    /// Whether all of its code has run-time type checks, so that declarations can be relied on.
    pub rtt_checks: bool,
    pub no_clone: bool,
    pub no_shadow: bool,
    pub lightweight: bool,
    pub share_variables: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Visibility {
    /// No modifier, or `visible`.
    #[default]
    Visible,
    /// Visible, and no heir can hide it.
    Public,
    Static,
    Protected,
    Private,
}

#[derive(Debug)]
pub struct Inherit {
    pub program: ProgramId,
    pub is_virtual: bool,
    pub functions: Visibility,
    pub variables: Visibility,
    pub nosave: bool,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct StructRef {
    pub program: ProgramId,
    pub index: usize,
}

#[derive(Debug)]
pub struct StructDef {
    pub name: String,
    pub comments: Vec<String>,
    /// Whether it is one of the driver's own, such as `to_type_options`. Each program that uses one has a
    /// copy, and all copies are one type.
    pub is_standard: bool,
    pub base: Option<StructRef>,
    /// All members, those of the base first.
    pub members: Vec<(String, Type)>,
}

#[derive(Debug)]
pub struct Global {
    pub name: String,
    pub comments: Vec<String>,
    pub ty: Type,
    pub visibility: Visibility,
    pub nosave: bool,
    pub span: Span,
}

/// A global or a function, of this program or of one that it inherits.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Member {
    /// The way to the defining program, as indices into [`Program::inherits`]. Empty for this one.
    pub via: Vec<usize>,
    pub program: ProgramId,
    /// An index into that program's `globals` or `functions`.
    pub index: usize,
}

#[derive(Debug)]
pub struct Function {
    pub name: String,
    pub comments: Vec<String>,
    pub visibility: Visibility,
    pub nomask: bool,
    /// False for a prototype that has no body: only an heir can make it callable.
    pub is_defined: bool,
    pub body: Body,
    pub span: Span,
}

/// The code of a function or an inline closure, with its signature.
#[derive(Debug)]
pub struct Body {
    pub parameters: Vec<Parameter>,
    /// Whether the last parameter collects the remaining arguments.
    pub has_rest: bool,
    pub result: Type,
    /// Every declaration has its own entry. Those of inline closures are in their own bodies.
    pub locals: Vec<Local>,
    pub statements: Vec<Stmt>,
}

#[derive(Debug)]
pub struct Parameter {
    pub local: LocalId,
    /// Evaluated in the callee, where it sees the earlier parameters.
    pub default: Option<Expr>,
}

/// An index into [`Body::locals`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct LocalId(pub usize);

#[derive(Debug)]
pub struct Local {
    /// As written; `$1` for a numbered argument.
    pub name: String,
    pub ty: Type,
    pub span: Span,
}
