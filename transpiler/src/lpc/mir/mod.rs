//! The tree between deciding and printing: a program with every representation chosen and every conversion spelt out.

mod compose;
mod effects;
mod flow;
mod op;
mod ty;
pub mod visit;

pub use compose::Arithmetic;
pub use effects::{Effects, Reach};
pub use flow::{breaks, completes};
pub use op::{Form, Op};
pub use ty::Ty;

use crate::Span;
use crate::lpc::hir::{CaseLabel, Member, StructRef, Type};
use crate::lpc::operators::{BinaryOp, LogicalOp};

/// All the code of one program.
#[derive(Debug)]
pub struct Program {
    /// In the order of the source. A function may be compiled for several kinds of argument.
    pub instances: Vec<Instance>,
    /// `None` for a program that needs no object.
    pub object: Option<Object>,
    /// What Rust code may call: a function's index, and its wrapper.
    pub wrappers: Vec<(usize, Code)>,
    /// Calls `main` in a program without an object.
    pub start: Option<Code>,
}

impl Program {
    pub fn codes_mut(&mut self) -> impl Iterator<Item = &mut Code> {
        let of_object = self.object.iter_mut().flat_map(|object| {
            object.thunks.iter_mut().map(|(_, code)| code).chain([&mut object.initialiser])
        });
        let instances = self.instances.iter_mut().map(|instance| &mut instance.code);
        let wrappers = self.wrappers.iter_mut().map(|(_, code)| code);
        instances.chain(wrappers).chain(of_object).chain(&mut self.start)
    }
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

/// Which calls an instance, or specialisation, of a function serves.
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
    /// Whether it is the body of a coroutine.
    pub is_async: bool,
    pub body: Vec<Stmt>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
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
    /// A helper that is never read, and acts when it is dropped: `let _frame = enter()?`.
    Guard,
}

impl Storage {
    /// Whether the value lies behind `get` and `set`, where other code may reach it.
    pub fn is_cell(self) -> bool {
        matches!(self, Self::Cell | Self::Reference)
    }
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
    /// The operator of an update in place: `Op::Add`.
    Operator(BinaryOp),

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

    /// A receiver is the first operand.
    Op(Op, Vec<Expr>),
    /// An efun of the runtime's, on a `&[Value]`.
    Efun {
        name: &'static str,
        reach: Reach,
        list: Box<Expr>,
    },
    Call(Callee, Vec<Expr>),
    /// `?`, after adding a place to the error's call stack. Wrappers and thunks have none to add.
    Try(Box<Expr>, Option<Span>),

    Borrow(Box<Expr>),
    BorrowMut(Box<Expr>),
    Deref(Box<Expr>),
    Not(Box<Expr>),
    Negate(Box<Expr>),
    ToFloat(Box<Expr>),
    /// One of Rust's own operators, where it cannot fail and means the same.
    Binary(BinaryOp, Box<Expr>, Box<Expr>),
    Logical(LogicalOp, Box<Expr>, Box<Expr>),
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
    Ints(Vec<Datum>),
    Floats(Vec<Datum>),
    Texts(Vec<Datum>),
    Mixed(Vec<Datum>),
}

/// As the runtime's `table::Cell`.
#[derive(Clone, Debug)]
pub enum Datum {
    Int(i64),
    Float(f64),
    Text(String),
    Array(usize),
    Mapping(usize, usize),
    Computed,
}

/// The function of a direct call.
#[derive(Clone, Debug)]
pub enum Callee {
    Own { instance: InstanceId, takes_this: bool },
    Inherited(Member),
}
