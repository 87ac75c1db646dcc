//! Code that cannot be reached, and ends of functions that can.

use super::super::fold;
use crate::lpc::efuns;
use crate::lpc::hir::{Body, Callee, CaseLabel, Expr, ExprKind, Function, Stmt, StmtKind, Type};
use crate::{Diagnostic, Span};

pub fn missing_return(function: &Function) -> Option<Diagnostic> {
    let is_missing = function.body.result != Type::Void
        && exits(&function.body.statements, &mut Vec::new()).falls_through;
    let message = format!("`{}` can end without returning a value", function.name);
    is_missing.then(|| Diagnostic::warning(function.span, message).help("its result is then 0"))
}

pub fn dead_code(body: &Body) -> impl Iterator<Item = Diagnostic> {
    let mut dead = Vec::new();
    exits(&body.statements, &mut dead);
    dead.into_iter().map(|span| Diagnostic::warning(span, "this code is never reached"))
}

/// The ways in which some code can end, besides leaving the function.
#[derive(Clone, Copy, Default)]
struct Exits {
    falls_through: bool,
    breaks: bool,
    continues: bool,
}

impl Exits {
    fn onwards(falls_through: bool) -> Self {
        Self { falls_through, ..Self::default() }
    }

    fn or(self, other: Self) -> Self {
        Self {
            falls_through: self.falls_through || other.falls_through,
            breaks: self.breaks || other.breaks,
            continues: self.continues || other.continues,
        }
    }
}

/// Also adds to `dead` the first statement of each run that cannot be reached.
fn exits(statements: &[Stmt], dead: &mut Vec<Span>) -> Exits {
    let mut all = Exits::onwards(true);
    for statement in statements.iter().filter(|it| !matches!(it.kind, StmtKind::Comment(_))) {
        if !all.falls_through {
            dead.push(statement.span);
            break;
        }
        all = Exits { falls_through: false, ..all }.or(exits_of(statement, dead));
    }
    all
}

fn exits_of(statement: &Stmt, dead: &mut Vec<Span>) -> Exits {
    let may_be_false = |condition: &Expr| fold::int(condition).is_none_or(|value| value == 0);
    match &statement.kind {
        StmtKind::Comment(_) | StmtKind::Declare(..) => Exits::onwards(true),
        StmtKind::Expr(expr) => Exits::onwards(!diverges(expr)),
        StmtKind::Return(_) => Exits::default(),
        StmtKind::Break => Exits { breaks: true, ..Exits::default() },
        StmtKind::Continue => Exits { continues: true, ..Exits::default() },
        StmtKind::Block(body) => exits(body, dead),
        StmtKind::If { then, otherwise, .. } => exits(then, dead).or(exits(otherwise, dead)),
        StmtKind::While { condition, body, .. } => {
            Exits::onwards(exits(body, dead).breaks || condition.as_ref().is_some_and(may_be_false))
        }
        StmtKind::DoWhile { body, condition } => {
            let Exits { falls_through, breaks, continues } = exits(body, dead);
            Exits::onwards(breaks || ((falls_through || continues) && may_be_false(condition)))
        }
        StmtKind::Foreach { body, .. } => {
            exits(body, dead);
            Exits::onwards(true)
        }
        StmtKind::Switch { arms, .. } => {
            // An arm that falls through goes on in the next, so only the last one's end counts.
            let all = arms.iter().fold(Exits::default(), |before, arm| {
                Exits { falls_through: false, ..before }.or(exits(&arm.body, dead))
            });
            let has_default = arms.iter().any(|arm| arm.labels.contains(&CaseLabel::Default));
            let falls_through = all.falls_through || all.breaks || !has_default;
            Exits { falls_through, breaks: false, ..all }
        }
    }
}

fn diverges(expr: &Expr) -> bool {
    let ExprKind::Call(Callee::Efun(name), _) = expr.kind else { return false };
    efuns::find(name).is_some_and(|efun| efun.behaviour.diverges)
}
