//! Expressions.

use super::{Name, Parameter, Stmt, Type, TypeValue, Variable};
use crate::Span;
use crate::lpc::operators::Report;
pub use crate::lpc::operators::{BinaryOp, LogicalOp, Operator, Origin, UnaryOp};

/// Parentheses leave no node of their own.
#[derive(Clone, Debug)]
pub struct Expr {
    pub kind: ExprKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum ExprKind {
    /// Stands for something that has been reported.
    Error,
    Int(i64),
    Char(char),
    /// Always finite.
    Float(f64),
    /// Neighbouring literals are joined.
    String(String),
    Bytes(Vec<u8>),
    /// `'name`
    Symbol {
        name: String,
        quotes: u32,
    },
    /// `'({ ... })`
    QuotedArray {
        items: Vec<Expr>,
        quotes: u32,
    },
    Array(Vec<Expr>),
    /// Each row is a key followed by its values. The rows may differ in length.
    Mapping(Vec<Vec<Expr>>),
    /// `([: width ])`
    EmptyMapping(Box<Expr>),
    /// `(<Name> 1, 2)` or `(<Name> x: 1, y: 2)`
    Struct(Name, Vec<(Option<Name>, Expr)>),
    Type(TypeValue),

    /// A variable. Also `$1` to `$9`.
    Name(String),
    Select(Box<Expr>, Box<Selector>),
    /// `&place`
    Reference(Box<Expr>),
    /// `array...`. Only as an argument.
    Spread(Box<Expr>),

    Unary(UnaryOp, Box<Expr>),
    /// Operators that apply from left to right: `a * b + c - d` is `a`, then `* b`, `+ c`, `- d`.
    Chain(Box<Expr>, Vec<Link>),
    Conditional(Box<Expr>, Box<Expr>, Box<Expr>),
    /// The comma operator: two or more expressions.
    Sequence(Vec<Expr>),
    /// `=`, `+=`, `||=` and so on. The target may be any expression.
    Assign {
        target: Box<Expr>,
        operator: Option<Operator>,
        operator_span: Span,
        value: Box<Expr>,
    },
    /// `++` and `--`, with `by` 1 or -1.
    Step {
        target: Box<Expr>,
        by: i64,
        is_postfix: bool,
    },
    /// `(type) value`, which may convert.
    Cast(Type, Box<Expr>),
    /// `({type}) value`, which only declares.
    DeclaredCast(Type, Box<Expr>),

    /// Also `sscanf` and `parse_command`, whose targets are plain arguments here.
    Call(Box<Path>, Vec<Expr>),
    /// `target->name(...)`, or strictly `target.name(...)`. A plain name is given as a `String`.
    CallOther {
        target: Box<Expr>,
        name: Box<Expr>,
        arguments: Vec<Expr>,
        is_strict: bool,
    },
    /// `#'name`, `#'efun::name`, `#'::name`
    NamedClosure(Box<Path>),
    /// `#'+`, `#'[<..]`, `#'?`, `#'while`: the spelling after `#'`.
    OperatorClosure(String),
    InlineClosure(Box<InlineClosure>),
    /// `yield(...)`, with its arguments as they are written.
    Yield(Vec<Expr>),
    Await(Vec<Expr>),
    /// `modifiers` are the values given to `reserve` and `limit`.
    Catch {
        body: Box<Expr>,
        modifiers: Vec<Expr>,
        report: Report,
    },
}

/// One step of a [`Chain`](ExprKind::Chain).
#[derive(Clone, Debug)]
pub struct Link {
    pub operator: Operator,
    pub operator_span: Span,
    pub operand: Expr,
}

/// A function's name, with what stands before its `::`.
#[derive(Clone, Debug)]
pub struct Path {
    /// Empty for `::name`. Otherwise `efun`, `sefun`, `lfun`, `var`, or a parent's name or pattern,
    /// whether in quotes or not.
    pub prefix: Option<String>,
    pub name: Name,
}

#[derive(Clone, Debug)]
pub enum Selector {
    /// `[i]`, `[<i]`, `[>i]`, `[key]`
    Index(Bound),
    /// `[from..to]`
    Range(Option<Bound>, Option<Bound>),
    /// `[key, column]`
    Column(Expr, Bound),
    /// `[key, from..to]`
    Columns(Expr, Option<Bound>, Option<Bound>),
    /// `->name`, or strictly `.name`. A plain name is given as a `String`.
    Member { name: Expr, is_strict: bool },
}

#[derive(Clone, Debug)]
pub struct Bound {
    pub origin: Origin,
    pub value: Expr,
}

/// `function int (int a) : int b = 1 { ... }`. `(: s; e :)` is given as `function { s; return e; }`.
#[derive(Clone, Debug)]
pub struct InlineClosure {
    pub is_async: bool,
    pub result: Option<Type>,
    /// `None` where there is no list, and the arguments are `$1` to `$9`.
    pub parameters: Option<Vec<Parameter>>,
    pub context: Vec<Variable>,
    pub body: Vec<Stmt>,
}
