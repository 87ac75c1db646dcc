//! How far the effects of checked code may reach, before it is built.

use super::usage::{self, as_local, is_plain_argument};
use crate::lpc::efuns::{self, Efun};
use crate::lpc::hir::{self, Callee, Expr, ExprKind, InlineClosure, Stmt, StmtKind};
use crate::lpc::mir::Reach;

/// Whether evaluating `expr` changes nothing, though it may fail.
pub fn changes_nothing(expr: &Expr) -> bool {
    let mut reach = Reach::Nothing;
    expr.walk(&mut |part| reach = reach.max(of_node(part)));
    reach == Reach::Nothing
}

pub fn of_statements(statements: &[Stmt]) -> Reach {
    let mut reach = Reach::Nothing;
    hir::walk(statements, &mut |part| reach = reach.max(of_node(part)));
    hir::walk_statements(statements, &mut |statement| {
        if matches!(&statement.kind, StmtKind::Foreach { source, .. } if source.may_resume()) {
            reach = Reach::Anything;
        }
    });
    usage::walk_targets(statements, &mut |target| reach = reach.max(of_write(target)));
    reach
}

/// Whether making and calling `closure` leaves all arrays as they are, and runs no other code.
pub fn leaves_arrays_alone(closure: &InlineClosure) -> bool {
    closure.context.iter().all(|(_, value)| changes_nothing(value))
        && of_statements(&closure.body.statements) < Reach::SharedArrays
}

/// The reach of the efun itself, without that of evaluating its arguments.
pub fn of_efun(efun: &Efun, arguments: &[Expr]) -> Reach {
    let behaviour = efun.behaviour;
    // `sprintf(format, ob)` may ask the master for a name; `sprintf("%d", n)` cannot.
    let may_name_objects = |position| {
        !matches!(arguments.get(position), Some(Expr { kind: ExprKind::String(format), .. })
            if !format.contains(['O', 'Q']))
    };
    let runs_script = behaviour.calls.first().is_some()
        || behaviour.formats.first().is_some_and(may_name_objects);
    match behaviour.reach {
        _ if runs_script => Reach::Anything,
        efuns::Reach::Anything => Reach::Anything,
        _ if efun.takes_references && !arguments.iter().all(is_plain_argument) => {
            Reach::SharedArrays
        }
        efuns::Reach::Mappings => Reach::Variables,
        efuns::Reach::Nothing => Reach::Nothing,
    }
}

/// A global may stand for an item, by a reference.
fn of_write(target: &Expr) -> Reach {
    if as_local(target).is_some() { Reach::Variables } else { Reach::SharedArrays }
}

fn of_node(expr: &Expr) -> Reach {
    match &expr.kind {
        ExprKind::Int(_)
        | ExprKind::Char(_)
        | ExprKind::Float(_)
        | ExprKind::String(_)
        | ExprKind::Bytes(_)
        | ExprKind::Symbol { .. }
        | ExprKind::QuotedArray { .. }
        | ExprKind::Array(_)
        | ExprKind::Mapping { .. }
        | ExprKind::EmptyMapping(_)
        | ExprKind::Struct(..)
        | ExprKind::Local(_)
        | ExprKind::Global(_)
        | ExprKind::Select(..)
        | ExprKind::Spread(_)
        | ExprKind::Unary(..)
        | ExprKind::Binary(..)
        | ExprKind::Logical(..)
        | ExprKind::Conditional(..)
        | ExprKind::Sequence(_)
        | ExprKind::Type(_)
        | ExprKind::Check { .. }
        | ExprKind::Assert(_)
        | ExprKind::NamedClosure(_)
        | ExprKind::OperatorClosure(_)
        | ExprKind::VariableClosure(_)
        | ExprKind::InlineClosure(_) => Reach::Nothing,
        ExprKind::Assign { target, .. }
        | ExprKind::LogicalAssign { target, .. }
        | ExprKind::Step { target, .. } => of_write(target),
        ExprKind::Reference(_) | ExprKind::Reseat { .. } => Reach::SharedArrays,
        ExprKind::Call(Callee::Efun(name), arguments) => of_efun(usage::efun(name), arguments),
        _ => Reach::Anything,
    }
}
