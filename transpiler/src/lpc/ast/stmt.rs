//! Statements.

use super::{Expr, Variable};
use crate::Span;

#[derive(Clone, Debug)]
pub struct Stmt {
    pub kind: StmtKind,
    pub span: Span,
}

/// A body is a list of statements and a scope, with or without braces. A lone `;` leaves nothing.
#[derive(Clone, Debug)]
pub enum StmtKind {
    /// The lines of a comment, without their markers. A comment at the end of a line stands before
    /// that line's statement.
    Comment(Vec<String>),
    Declare(Vec<Variable>),
    Expr(Expr),
    Block(Vec<Stmt>),
    /// `if`, each `else if`, and the last `else`.
    If {
        branches: Vec<(Expr, Vec<Stmt>)>,
        otherwise: Vec<Stmt>,
    },
    While {
        condition: Expr,
        body: Vec<Stmt>,
    },
    DoWhile {
        body: Vec<Stmt>,
        condition: Expr,
    },
    For {
        /// `Declare` and `Expr` statements.
        start: Vec<Stmt>,
        condition: Option<Expr>,
        step: Option<Expr>,
        body: Vec<Stmt>,
    },
    Foreach {
        /// One without a type names an existing variable. None has a value.
        variables: Vec<Variable>,
        source: Expr,
        /// The end of `source .. end`.
        end: Option<Expr>,
        body: Vec<Stmt>,
    },
    Switch {
        subject: Expr,
        /// What stands before the first label.
        preamble: Vec<Stmt>,
        arms: Vec<Arm>,
    },
    Break,
    Continue,
    Return(Option<Expr>),
}

/// A run of labels and the statements after them, which fall through into the next arm.
#[derive(Clone, Debug)]
pub struct Arm {
    pub labels: Vec<CaseLabel>,
    pub body: Vec<Stmt>,
}

#[derive(Clone, Debug)]
pub enum CaseLabel {
    Value(Expr),
    Range(Expr, Expr),
    Default(Span),
}
