//! The typed tree: a program with every representation chosen and every conversion spelt out.

use super::ty::Ty;
use crate::Span;
use crate::lpc::hir::{CaseLabel, Member, StructRef, Type};

/// All the code of one program.
#[derive(Debug)]
pub struct Unit {
    /// In the order of the source. A function may be compiled for several kinds of argument.
    pub instances: Vec<Instance>,
    /// `None` for a program that needs no object.
    pub object: Option<Object>,
    /// What Rust code may call: a function's index, and its wrapper.
    pub wrappers: Vec<(usize, Code)>,
    /// Calls `main` in a program without an object.
    pub start: Option<Code>,
}

#[derive(Debug)]
pub struct Object {
    /// The type of each global and how it is stored.
    pub globals: Vec<(Ty, Storage)>,
    pub initialiser: Code,
    /// What can be called by name: a function's index, and the code that unpacks its arguments.
    pub thunks: Vec<(usize, Code)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct InstanceId(pub usize);

/// Which calls an instance of a function serves.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Tier {
    /// Direct calls that pass an owned array.
    Owned,
    /// Other direct calls, with the types that they pass.
    Direct,
    /// Any call: it knows only what the declaration says.
    Open,
}

#[derive(Debug)]
pub struct Instance {
    pub id: InstanceId,
    pub function: usize,
    pub tier: Tier,
    /// Whether heirs call it.
    pub is_exported: bool,
    pub code: Code,
}

/// A routine together with its variables, those of its closures included.
#[derive(Debug, Default)]
pub struct Code {
    pub variables: Vec<Variable>,
    pub routine: Routine,
}

/// A function or a closure.
#[derive(Clone, Debug, Default)]
pub struct Routine {
    pub parameters: Vec<Pattern>,
    pub result: Ty,
    pub is_fallible: bool,
    /// Whether it takes the object's variables. A closure that merely captures them does not.
    pub takes_this: bool,
    /// Whether a closure outlives the code that makes it, and so must own what it captures.
    pub escapes: bool,
    pub body: Vec<Stmt>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct VarId(pub usize);

#[derive(Debug)]
pub struct Variable {
    /// The author's name, or a word for a temporary.
    pub name: String,
    pub ty: Ty,
    pub storage: Storage,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Storage {
    Plain,
    /// `&T`, or `&[T]` for an owned array.
    Borrowed,
    BorrowedMut,
    /// `[T; N]`
    Fixed(usize),
    /// An owned array that shrinks at the front.
    Deque,
    /// A `Var<T>`, which changes behind a shared borrow.
    Cell,
    /// A variable whose address is taken.
    Reference,
    /// An argument that may be left out.
    Optional,
    /// A temporary whose Rust type is left unsaid.
    Inferred,
}

#[derive(Clone, Debug)]
pub enum Pattern {
    Bind(VarId),
    /// `&x`
    Copy(VarId),
    /// `x: T`, which takes over the name of the second variable.
    Hiding(VarId, VarId),
    List(Vec<Pattern>),
}

#[derive(Clone, Debug)]
pub enum Stmt {
    Comment(Vec<String>),
    /// The author left a line empty here.
    Gap,
    Let(VarId, Expr),
    Expr(Expr),
    Block(Vec<Stmt>),
    If(Expr, Vec<Stmt>, Vec<Stmt>),
    While {
        condition: Option<Expr>,
        step: Vec<Stmt>,
        body: Vec<Stmt>,
    },
    DoWhile {
        body: Vec<Stmt>,
        condition: Expr,
    },
    For {
        pattern: Pattern,
        items: Expr,
        body: Vec<Stmt>,
    },
    /// The subject is an `Int`, a `Str` as `&str`, or a `Helper` for a dynamic value's label.
    Switch {
        subject: Expr,
        arms: Vec<Arm>,
    },
    Break,
    Continue,
    Return(Expr),
}

#[derive(Clone, Debug)]
pub struct Arm {
    pub labels: Vec<CaseLabel>,
    pub body: Vec<Stmt>,
}

#[derive(Clone, Debug)]
pub struct Expr {
    pub kind: Kind,
    pub ty: Ty,
    pub hold: Hold,
}

/// Whether an expression's value is there for the taking.
#[derive(Clone, Copy, Debug)]
pub enum Hold {
    /// It is: the value is new, or a number.
    Fresh,
    /// It lies in a variable, or in a temporary if there is no root.
    Place(Option<Root>),
}

/// Where in a variable a value lies.
#[derive(Clone, Copy, Debug)]
pub struct Root {
    pub variable: VarId,
    /// How many indices lead from the variable to the value.
    pub depth: usize,
    pub route: Route,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Route {
    /// The variable itself, which nothing reads afterwards.
    LastUse,
    /// The variable or an item, which can be borrowed for writing too.
    Direct,
    /// A range, which in LPC is a new array.
    Range,
    /// An item that is reached through a shared borrow.
    ReadOnly,
}

#[derive(Clone, Debug)]
pub enum Kind {
    Unit,
    Bool(bool),
    Int(i64),
    Char(char),
    Float(f64),
    /// A `&'static str`, until it is converted.
    Text(String),
    Bytes(Vec<u8>),
    /// The name of a function, hashed at compile time.
    Name(String),
    /// A declared type, for a check at run time.
    Type(Type),
    StructType(StructRef),
    /// The description of this program.
    Program,
    /// The description of the program that holds the simul-efuns.
    SimulEfuns,
    /// A constant or a function of the runtime.
    Path(&'static str),

    Variable(VarId),
    /// The way from the variables to their object.
    Link,
    /// The cell of a global.
    Global(Member),

    /// `[a, b]`
    List(Vec<Expr>),
    /// `vec![a, b]`
    Vector(Vec<Expr>),
    /// A static slice.
    Table(Table),
    /// A vector of copies of `fill`, or of placeholders that the script overwrites unseen.
    Allocate {
        size: Box<Expr>,
        fill: Option<Box<Expr>>,
    },
    /// `[fill; size]`
    Repeat(Box<Expr>, usize),
    /// `from..to` or `from..=to`
    Range {
        from: Box<Expr>,
        to: Box<Expr>,
        is_inclusive: bool,
    },

    Runtime(&'static str, Vec<Expr>),
    Efun(&'static str, Vec<Expr>),
    Method(Box<Expr>, &'static str, Vec<Expr>),
    Field(Box<Expr>, &'static str),
    Call(Target, Vec<Expr>),
    /// `?`, after naming the place of the error where the callee does not.
    Try(Box<Expr>, Option<Span>),

    Borrow(Box<Expr>),
    BorrowMut(Box<Expr>),
    Deref(Box<Expr>),
    Not(Box<Expr>),
    Negate(Box<Expr>),
    ToFloat(Box<Expr>),
    /// One of Rust's own operators, by its spelling.
    Binary(&'static str, Box<Expr>, Box<Expr>),
    Assign(Box<Expr>, Box<Expr>),
    If(Box<Expr>, Box<Expr>, Box<Expr>),
    /// The value in an `Option`, or else the second expression.
    OrElse(Box<Expr>, Box<Expr>),
    /// Runs the statements if the `Option` has a value.
    IfSome(VarId, Box<Expr>, Vec<Stmt>),
    Block(Vec<Stmt>, Box<Expr>),
    Closure(Box<Routine>),
}

/// The constant parts of a large literal, by the type that they are stored as.
#[derive(Clone, Debug)]
pub enum Table {
    Ints(Vec<Cell>),
    Floats(Vec<Cell>),
    Texts(Vec<Cell>),
    Cells(Vec<Cell>),
}

/// As the runtime's `table::Cell`.
#[derive(Clone, Debug)]
pub enum Cell {
    Int(i64),
    Float(f64),
    Text(String),
    Array(usize),
    Mapping(usize, usize),
    Computed,
}

/// The function of a direct call.
#[derive(Clone, Debug)]
pub enum Target {
    Own { instance: InstanceId, takes_this: bool },
    Inherited(Member),
}
