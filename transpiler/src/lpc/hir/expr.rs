//! Expressions.

use super::{Body, LocalId, Member, StructRef, Type};
use crate::Span;
use crate::lpc::operators::Report;
pub use crate::lpc::operators::{BinaryOp, LogicalOp, Origin, UnaryOp};

#[derive(Debug)]
pub struct Expr {
    pub kind: ExprKind,
    /// The type by the declarations. It proves nothing about the items of a shared array.
    pub ty: Type,
    pub span: Span,
}

#[derive(Debug)]
pub enum ExprKind {
    Int(i64),
    /// A character literal: an int, kept apart so that the Rust can show it.
    Char(char),
    /// Always finite.
    Float(f64),
    String(String),
    Bytes(Vec<u8>),
    Symbol {
        name: String,
        quotes: u32,
    },
    QuotedArray {
        items: Vec<Expr>,
        quotes: u32,
    },
    Array(Vec<Expr>),
    /// Each row is a key followed by `width` values.
    Mapping {
        width: usize,
        rows: Vec<Vec<Expr>>,
    },
    /// `([: width ])`
    EmptyMapping(Box<Expr>),
    /// The given members by their index, in the order written.
    Struct(StructRef, Vec<(usize, Expr)>),
    /// `[int|string]`, or what `decltype` found.
    Type(Type),

    Local(LocalId),
    Global(Member),
    /// An index, a range, a column or a struct member.
    Select(Box<Expr>, Box<Selector>),
    /// `&x`, of a `Local`, a `Global`, a `Select` or a call. It stands only where it is kept: as an
    /// argument, an item of a literal, a result, a `foreach` source, or an assigned or initial value.
    /// On the way there it may be a result of `Conditional`, `Logical`, `Sequence` or `Assert`.
    Reference(Box<Expr>),
    /// `array...`. Only as an argument.
    Spread(Box<Expr>),

    Unary(UnaryOp, Box<Expr>),
    Binary(BinaryOp, Box<Expr>, Box<Expr>),
    Logical(LogicalOp, Box<Expr>, Box<Expr>),
    Conditional(Box<Expr>, Box<Expr>, Box<Expr>),
    /// The comma operator: two or more expressions.
    Sequence(Vec<Expr>),
    /// A target is a `Local`, a `Global` or a `Select` of anything.
    Assign {
        target: Box<Expr>,
        operator: Option<BinaryOp>,
        value: Box<Expr>,
    },
    /// `&target = value`, which first cuts the link of a target that holds a reference. It is no range.
    Reseat {
        target: Box<Expr>,
        value: Box<Expr>,
    },
    /// `||=` and `&&=`
    LogicalAssign {
        target: Box<Expr>,
        operator: LogicalOp,
        value: Box<Expr>,
    },
    /// `++` and `--`, with `by` 1 or -1.
    Step {
        target: Box<Expr>,
        by: i64,
        is_postfix: bool,
    },
    /// A cast that only states the type `ty`. One that converts is a call of its efun.
    Assert(Box<Expr>),
    /// Holds `value` to the type `ty`, whether or not the program as a whole has run-time type checks.
    Check {
        value: Box<Expr>,
    },

    /// An efun's arguments fit its signature in number. Those of a function may be too few or too
    /// many. The targets of `sscanf` are all `Reference`s.
    Call(Callee, Vec<Expr>),
    /// `target->name(...)`, or strictly `target.name(...)`.
    CallOther {
        target: Box<Expr>,
        name: Box<Expr>,
        arguments: Vec<Expr>,
        is_strict: bool,
    },
    /// `#'name`
    NamedClosure(Callee),
    /// `#'+`, `#'[<..]`, `#'?`, `#'while`: the spelling after `#'`.
    OperatorClosure(String),
    VariableClosure(Member),
    InlineClosure(Box<InlineClosure>),
    /// `yield(value)` or `yield(value, to)`, in an `async` closure and outside any `Catch`. A missing value is 0.
    Yield {
        value: Box<Expr>,
        to: Option<Box<Expr>>,
    },
    /// `await(coroutine, value)`, likewise.
    Await {
        coroutine: Box<Expr>,
        value: Box<Expr>,
    },
    Catch {
        body: Box<Expr>,
        modifiers: CatchModifiers,
    },
}

/// What follows the `;` in `catch(f(); nolog, reserve 1000)`.
#[derive(Debug)]
pub struct CatchModifiers {
    pub report: Report,
    /// The values given to `reserve` and `limit`, which only need evaluating.
    pub values: Vec<Expr>,
}

impl CatchModifiers {
    pub fn iter(&self) -> impl Iterator<Item = &Expr> {
        self.values.iter()
    }
}

/// `"*"::f()` is an `Array` of calls.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Callee {
    /// By its plain name, so an heir may override it.
    Function(Member),
    /// Through `::`.
    Inherited(Member),
    /// A function of [`Library::simul_efuns`](super::Library::simul_efuns), as that program sees it.
    SimulEfun(Member),
    Efun(&'static str),
}

#[derive(Debug)]
pub enum Selector {
    /// `[i]`, `[<i]`, `[>i]`, `[key]`
    Index(Bound),
    /// `[from..to]`. A missing start is `0`, and a missing end `<1`.
    Range(Bound, Bound),
    /// `[key, column]`
    Column(Expr, Bound),
    /// `[key, from..to]`
    Columns(Expr, Bound, Bound),
    /// `.name` or `->name`. `known` is the struct and the member's index by the declarations.
    Member { name: Expr, known: Option<(StructRef, usize)>, is_strict: bool },
}

#[derive(Debug)]
pub struct Bound {
    pub origin: Origin,
    pub value: Expr,
}

#[derive(Debug)]
pub struct InlineClosure {
    /// The closure's own copies: a local of `body`, and its value in the enclosing code. Both the
    /// declared context and every outer local that the body mentions are here.
    pub context: Vec<(LocalId, Expr)>,
    /// `(: e :)` is `return e;`, with parameters `$1` up to the highest that it uses.
    pub body: Body,
    /// `async function { ... }` has no parameters, and gives a coroutine. A function that is declared
    /// `async` returns one of these, whose context has the function's parameters.
    pub is_async: bool,
}
