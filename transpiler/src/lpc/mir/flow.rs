//! Where control can go from a list of statements.

use super::Stmt;
use crate::lpc::hir::CaseLabel;

/// Whether control can run off the end of `statements`.
pub fn completes(statements: &[Stmt]) -> bool {
    let last = statements.iter().rfind(|last| !matches!(last, Stmt::Comment(_) | Stmt::Gap));
    last.is_none_or(|last| match last {
        Stmt::Break | Stmt::Continue | Stmt::Return(_) => false,
        Stmt::Block(body) => completes(body),
        Stmt::If(_, then, otherwise) => completes(then) || completes(otherwise),
        Stmt::While { condition: None, body, .. } => breaks(body),
        Stmt::DoWhile { body, .. } => completes(body) || breaks(body) || continues(body),
        Stmt::Switch { arms, .. } => {
            let mut labels = arms.iter().flat_map(|arm| &arm.labels);
            !labels.any(|label| *label == CaseLabel::Default)
                || arms.iter().any(|arm| breaks(&arm.body))
                || arms.last().is_none_or(|arm| completes(&arm.body))
        }
        _ => true,
    })
}

/// Whether the body of a loop or of a `switch` arm has a `break` of its own.
pub fn breaks(body: &[Stmt]) -> bool {
    body.iter().any(|statement| match statement {
        Stmt::Break => true,
        Stmt::Block(body) => breaks(body),
        Stmt::If(_, then, otherwise) => breaks(then) || breaks(otherwise),
        _ => false,
    })
}

/// Whether the body of a loop has a `continue` of its own.
fn continues(body: &[Stmt]) -> bool {
    body.iter().any(|statement| match statement {
        Stmt::Continue => true,
        Stmt::Block(body) => continues(body),
        Stmt::If(_, then, otherwise) => continues(then) || continues(otherwise),
        Stmt::Switch { arms, .. } => arms.iter().any(|arm| continues(&arm.body)),
        _ => false,
    })
}
