//! Statements.

use super::{Expr, LocalId, Type};
use crate::Span;

#[derive(Debug)]
pub struct Stmt {
    pub kind: StmtKind,
    pub span: Span,
}

#[derive(Debug)]
pub enum StmtKind {
    /// The lines of a comment, without their markers. A comment at the end of a line stands before
    /// that line's statement.
    Comment(Vec<String>),
    /// Each time it runs, the local starts afresh: with the value, or with its type's initial one.
    Declare(LocalId, Option<Expr>),
    Expr(Expr),
    Block(Vec<Stmt>),
    If {
        condition: Expr,
        then: Vec<Stmt>,
        otherwise: Vec<Stmt>,
    },
    /// `while` and `for`. What a `for` starts with stands before it, in a common `Block`.
    While {
        condition: Option<Expr>,
        step: Option<Expr>,
        body: Vec<Stmt>,
    },
    DoWhile {
        body: Vec<Stmt>,
        condition: Expr,
    },
    Foreach {
        variables: Vec<LoopVariable>,
        source: LoopSource,
        body: Vec<Stmt>,
    },
    /// Locals declared directly in a `switch`, and used in a later arm, are declared before it.
    Switch {
        subject: Expr,
        arms: Vec<Arm>,
    },
    Break,
    Continue,
    Return(Option<Expr>),
}

#[derive(Debug)]
pub enum LoopVariable {
    /// Declared in the loop's head.
    New(LocalId),
    /// A `Local` or a `Global`.
    Existing(Expr),
}

#[derive(Debug)]
pub enum LoopSource {
    /// A count or a collection. A `Reference` makes the variables aliases of the items.
    Each(Expr),
    Range(Expr, Expr),
}

impl LoopSource {
    /// Whether it may be a coroutine, which runs before each round.
    pub fn may_resume(&self) -> bool {
        let Self::Each(source) = self else { return false };
        matches!(&source.ty, Type::Union(members) if members.contains(&Type::Coroutine))
            || source.ty == Type::Coroutine
    }
}

/// A run of labels and the statements after them, which fall through into the next arm.
#[derive(Debug)]
pub struct Arm {
    pub labels: Vec<CaseLabel>,
    pub body: Vec<Stmt>,
}

/// The labels of one `switch` never overlap.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum CaseLabel {
    /// Both bounds are included, and are equal for a single number.
    Ints(i64, i64),
    String(String),
    Bytes(Vec<u8>),
    Default,
}
