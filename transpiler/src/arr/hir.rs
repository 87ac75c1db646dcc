//! A checked Arr script: every name is resolved, every type known, and every reading chosen.

use std::ops::Index;

pub use super::ast::{Arithmetic, Comparison, Logic, Quantifier, Side};
use super::library::Builtin;
use super::types::{Type, Types};
use crate::Span;

pub struct Script {
    pub types: Types,
    pub vars: Vec<Var>,
    pub routines: Vec<Routine>,
    pub constants: Vec<Constant>,
    /// The comment at the top of the file.
    pub header: String,
    pub main: Block,
}

macro_rules! ids {
    ($($id:ident: $field:ident of $target:ty,)*) => {$(
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $id(pub usize);

        impl Index<$id> for Script {
            type Output = $target;

            fn index(&self, id: $id) -> &$target {
                &self.$field[id.0]
            }
        }
    )*};
}

ids! {
    VarId: vars of Var,
    RoutineId: routines of Routine,
    ConstantId: constants of Constant,
}

/// Tells apart the places where variables are read.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ReadId(pub usize);

pub struct Var {
    pub name: String,
    pub span: Span,
    pub ty: Type,
    pub kind: VarKind,
    /// The routine that it belongs to, unless it belongs to the file.
    pub owner: Option<RoutineId>,
    /// Whether it, or anything in it, changes after its declaration.
    pub is_written: bool,
    /// The routine that it holds for all its life.
    pub routine: Option<RoutineId>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum VarKind {
    Local,
    /// A parameter, or the variable of a `for`.
    Parameter,
    Ref,
    /// An outer variable as it was when the routine was made.
    Capture(VarId),
    /// A routine's name inside its own body, or before its definition.
    Alias,
}

pub struct Routine {
    pub name: Option<String>,
    /// The comment above its definition.
    pub doc: String,
    pub span: Span,
    pub ty: Type,
    pub parameters: Vec<VarId>,
    pub captures: Vec<VarId>,
    pub result: Type,
    pub declares_result: bool,
    pub body: Block,
    /// Whether its own name occurs in its body.
    pub names_itself: bool,
    /// Whether it is also a `pub fn`.
    pub is_public: bool,
}

pub struct Constant {
    pub name: String,
    /// The comment above it.
    pub doc: String,
    /// Made of literals only.
    pub value: Expr,
}

#[derive(Clone, Debug, Default)]
pub struct Block {
    pub stmts: Vec<Stmt>,
    pub value: Option<Box<Expr>>,
    /// Whether it always jumps away before its end.
    pub diverges: bool,
}

#[derive(Clone, Debug)]
pub enum Stmt {
    Comment(String),
    Gap,
    Const(ConstantId),
    /// Declares one variable, or one for each part of a tuple.
    Let(Vec<VarId>, Expr),
    /// Over a range, an array or a dictionary. Only the last may lack `item`.
    For {
        key: Option<VarId>,
        item: Option<VarId>,
        source: Expr,
        body: Block,
    },
    While {
        condition: Expr,
        body: Block,
    },
    Expr(Expr),
}

#[derive(Clone, Debug)]
pub struct Expr {
    pub kind: ExprKind,
    pub ty: Type,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum ExprKind {
    /// Of any number type.
    Int(i128),
    Real(f64),
    Bool(bool),
    Str(String),
    /// The zero value of its type.
    Zero,
    Const(ConstantId),
    Var(VarId, ReadId),
    Routine(RoutineId),
    /// A variable, or an item, value or part of one, that is about to be changed.
    Place(Box<Expr>),
    /// A form that evaluates all its operands, in this order.
    Op(Op, Vec<Expr>),
    Logic(Logic, Vec<Expr>),
    If {
        arms: Vec<(Expr, Block)>,
        otherwise: Option<Block>,
    },
    Block(Block),
    Try(Box<Expr>, Box<Expr>),
    Break,
    Continue,
    Return(Option<Box<Expr>>),
    /// Code with an error, or the body of a routine that no use gave its types.
    Invalid,
}

/// A form, with its operands in the comments. A `run` is an array: a lone item has become one.
#[derive(Clone, Debug, PartialEq)]
pub enum Op {
    /// items. A static array gets zeros for the rest.
    Array,
    /// parts
    Tuple,
    /// key, value, key, value...
    Dict,
    /// start, step, end, as far as they are there
    Range {
        has_start: bool,
        has_step: bool,
        has_end: bool,
    },
    /// routine, arguments
    Call,
    /// arguments
    Builtin(Builtin),
    /// range, which is wanted as an array
    Numbers,
    /// value, which has static arrays where dynamic ones are wanted
    Convert,
    /// value `as` the expression's type
    Cast,
    /// value
    Truth,
    /// bool
    Not,
    /// number
    Negate,
    /// numbers, with an operator between each two
    Arithmetic(Vec<(Arithmetic, Span)>),
    /// left, right
    Compare(Comparison),
    /// array, string or dictionary
    Length,
    /// array, index; or dictionary, key
    Item,
    /// tuple
    Part(usize),
    /// array, range
    Slice,
    /// array, which must have so many items
    Require(usize),
    /// dictionary, key
    Has,
    /// strings
    Concat,
    /// runs
    Join,
    /// array, run
    At,
    /// array, dictionary
    Via,
    /// array, routine
    Sort(SortKey),
    /// routine, array
    Map,
    /// array, routine
    Where,
    /// array
    Reversed,
    /// array of arrays
    Flat,
    /// array, routine, and perhaps the start
    Fold {
        is_backwards: bool,
    },
    /// perhaps the count, and array
    Quantify(Quantifier),
    /// value
    Print,
    Edit(Edit),
}

/// A change to the one operand that is a [`Place`](ExprKind::Place).
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Edit {
    /// value, place
    Set,
    /// value, dictionary, key
    SetKey,
    /// number, place
    Update(Arithmetic),
    /// run, array, and perhaps an index
    Insert(Side),
    /// run, array, range
    SetRange,
    /// new run, array, old run
    Replace,
    /// array, index; or dictionary, key
    Delete,
    /// array, range
    DeleteRange,
    /// perhaps the count, and array
    Less,
}

/// What the routine of `by` is given.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum SortKey {
    Items,
    Indices,
    Pairs,
}

impl Expr {
    pub fn op(op: Op, operands: Vec<Expr>, ty: Type, span: Span) -> Self {
        Self { kind: ExprKind::Op(op, operands), ty, span }
    }

    /// The operands, if this is the form `wanted`.
    pub fn operands_of(&self, wanted: &Op) -> Option<&[Expr]> {
        match &self.kind {
            ExprKind::Op(op, operands) if op == wanted => Some(operands),
            _ => None,
        }
    }

    pub fn as_var(&self) -> Option<VarId> {
        match &self.kind {
            ExprKind::Var(var, _) => Some(*var),
            ExprKind::Place(path) => path.as_var(),
            _ => None,
        }
    }

    /// The variable that this is, or is an item, value or part of.
    pub fn root(&self) -> Option<VarId> {
        match &self.kind {
            ExprKind::Place(path) => path.root(),
            ExprKind::Op(Op::Item | Op::Part(_), operands) => operands[0].root(),
            _ => self.as_var(),
        }
    }

    /// Whether the two are the same variable, or the same item or part of one by plain indices.
    pub fn is_same_place(&self, other: &Expr) -> bool {
        match (&self.kind, &other.kind) {
            (ExprKind::Place(path), _) => path.is_same_place(other),
            (ExprKind::Var(a, _), ExprKind::Var(b, _)) => a == b,
            (ExprKind::Int(a), ExprKind::Int(b)) => a == b,
            (ExprKind::Const(a), ExprKind::Const(b)) => a == b,
            (ExprKind::Op(op @ (Op::Item | Op::Part(_)), a), ExprKind::Op(other_op, b)) => {
                op == other_op && a.iter().zip(b).all(|(a, b)| a.is_same_place(b))
            }
            _ => false,
        }
    }

    /// The start, step and end of a range that is written out.
    pub fn range_bounds(&self) -> Option<[Option<&Expr>; 3]> {
        let ExprKind::Op(Op::Range { has_start, has_step, has_end }, bounds) = &self.kind else {
            return None;
        };
        let mut bounds = bounds.iter();
        Some([has_start, has_step, has_end].map(|&has| if has { bounds.next() } else { None }))
    }

    /// Calls `visit` on this and everything in it, but not on the bodies of routines.
    pub fn walk<'a>(&'a self, visit: &mut dyn FnMut(Node<'a>)) {
        visit(Node::Expr(self));
        match &self.kind {
            ExprKind::Op(_, operands) | ExprKind::Logic(_, operands) => {
                operands.iter().for_each(|operand| operand.walk(visit));
            }
            ExprKind::Place(inner) | ExprKind::Return(Some(inner)) => inner.walk(visit),
            ExprKind::If { arms, otherwise } => {
                for (condition, block) in arms {
                    condition.walk(visit);
                    block.walk(visit);
                }
                otherwise.iter().for_each(|block| block.walk(visit));
            }
            ExprKind::Block(block) => block.walk(visit),
            ExprKind::Try(body, fallback) => [body, fallback].iter().for_each(|e| e.walk(visit)),
            _ => {}
        }
    }
}

#[derive(Clone, Copy)]
pub enum Node<'a> {
    Expr(&'a Expr),
    Stmt(&'a Stmt),
    /// The value at the end of a block, before it comes as an expression.
    Tail(&'a Expr),
}

impl Block {
    /// Makes a statement of its value.
    pub fn drop_value(&mut self) {
        self.stmts.extend(self.value.take().map(|value| Stmt::Expr(*value)));
    }

    /// Takes away the comments at its end.
    pub fn take_comment(&mut self) -> String {
        let start = self.stmts.iter().rposition(|stmt| !matches!(stmt, Stmt::Comment(_)));
        let lines = self.stmts.drain(start.map_or(0, |last| last + 1)..);
        let texts =
            lines.filter_map(|line| if let Stmt::Comment(text) = line { Some(text) } else { None });
        texts.collect::<Vec<_>>().join("\n")
    }

    pub fn walk<'a>(&'a self, visit: &mut dyn FnMut(Node<'a>)) {
        self.stmts.iter().for_each(|stmt| stmt.walk(visit));
        if let Some(value) = &self.value {
            visit(Node::Tail(value));
            value.walk(visit);
        }
    }
}

impl Stmt {
    pub fn walk<'a>(&'a self, visit: &mut dyn FnMut(Node<'a>)) {
        visit(Node::Stmt(self));
        match self {
            Self::Comment(_) | Self::Gap | Self::Const(_) => {}
            Self::For { source: head, body, .. } | Self::While { condition: head, body } => {
                head.walk(visit);
                body.walk(visit);
            }
            Self::Let(_, expr) | Self::Expr(expr) => expr.walk(visit),
        }
    }
}

impl Script {
    /// The value of an integer literal or constant.
    pub fn integer(&self, expr: &Expr) -> Option<i128> {
        match expr.kind {
            ExprKind::Int(value) if self.types.integer(expr.ty).is_some() => Some(value),
            ExprKind::Const(constant) => self.integer(&self[constant].value),
            _ => None,
        }
    }

    /// Whether this is a string literal, or a constant that is one.
    pub fn is_literal_text(&self, expr: &Expr) -> bool {
        match expr.kind {
            ExprKind::Const(constant) => self.is_literal_text(&self[constant].value),
            _ => matches!(expr.kind, ExprKind::Str(_)),
        }
    }

    /// The variable that `var` is a capture of, through any number of routines.
    pub fn origin(&self, mut var: VarId) -> VarId {
        while let VarKind::Capture(outer) = self[var].kind {
            var = outer;
        }
        var
    }
}
