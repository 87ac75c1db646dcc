//! Questions about code that its syntax alone answers.

use super::references::{Places, gives_reference};
use crate::lpc::efuns::{self, Efun, Intrinsic};
use crate::lpc::hir::{
    self, Body, Callee, Expr, ExprKind, LocalId, LoopVariable, Program, Selector, Stmt, StmtKind,
};

/// Identifies a node of the checked tree, which does not move during the analysis.
pub fn address<T>(node: &T) -> usize {
    std::ptr::from_ref(node).addr()
}

/// The expression at the bottom of a chain of selections.
pub fn root_of(mut place: &Expr) -> &Expr {
    while let ExprKind::Select(subject, _) = &place.kind {
        place = subject;
    }
    place
}

pub fn as_local(expr: &Expr) -> Option<LocalId> {
    match expr.kind {
        ExprKind::Local(local) => Some(local),
        _ => None,
    }
}

/// Whether `expr` is a member of a struct, by a name that the declarations know.
pub fn is_member(expr: &Expr) -> bool {
    matches!(&expr.kind, ExprKind::Select(_, selector) if matches!(&**selector,
        Selector::Member { known: Some(_), name: Expr { kind: ExprKind::String(_), .. }, .. }))
}

/// The struct whose member a place selects last, and the selectors from that member outwards.
pub fn from_last_member(mut place: &Expr) -> Option<(&Expr, Vec<&Selector>)> {
    let mut selectors = Vec::new();
    while let ExprKind::Select(subject, selector) = &place.kind {
        selectors.insert(0, &**selector);
        if matches!(**selector, Selector::Member { .. }) {
            return Some((subject, selectors));
        }
        place = subject;
    }
    None
}

pub fn as_constant(expr: &Expr) -> Option<i64> {
    match expr.kind {
        ExprKind::Int(value) => Some(value),
        ExprKind::Char(character) => Some(u32::from(character).into()),
        _ => None,
    }
}

/// The declaration of an efun that the checker has resolved.
pub fn efun(name: &str) -> &'static Efun {
    efuns::find(name).expect("the checker knows only efuns of the table")
}

/// The arguments of `expr`, if it calls that efun.
pub fn as_efun_call(expr: &Expr, wanted: Intrinsic) -> Option<&[Expr]> {
    let ExprKind::Call(Callee::Efun(name), arguments) = &expr.kind else { return None };
    (efun(name).intrinsic == Some(wanted)).then_some(arguments)
}

pub fn is_spread(argument: &Expr) -> bool {
    matches!(argument.kind, ExprKind::Spread(_))
}

/// Whether an argument is one value: neither `&x` nor `items...`.
pub fn is_plain_argument(argument: &Expr) -> bool {
    !gives_reference(argument) && !is_spread(argument)
}

/// The expression at the bottom of a place, and the selectors above it from the inside out.
pub fn unroll(mut place: &Expr) -> (&Expr, Vec<&Selector>) {
    let mut selectors = Vec::new();
    while let ExprKind::Select(subject, selector) = &place.kind {
        selectors.push(&**selector);
        place = subject;
    }
    selectors.reverse();
    (place, selectors)
}

pub fn has_range(selectors: &[&Selector]) -> bool {
    selectors.iter().any(|it| matches!(it, Selector::Range(..) | Selector::Columns(..)))
}

/// How many nodes an expression has.
pub fn weight(expr: &Expr) -> usize {
    let mut nodes = 0;
    expr.walk(&mut |_| nodes += 1);
    nodes
}

pub fn has_loop(body: &Body) -> bool {
    let mut found = false;
    hir::walk_statements(&body.statements, &mut |statement| {
        found |= matches!(
            statement.kind,
            StmtKind::While { .. } | StmtKind::DoWhile { .. } | StmtKind::Foreach { .. }
        );
    });
    found
}

/// The local and the amount, if `step` is `i++`, `i--`, `i += 1` or the like.
pub fn as_counting(step: &Expr) -> Option<(LocalId, i64)> {
    match &step.kind {
        ExprKind::Step { target, by, .. } => Some((as_local(target)?, *by)),
        ExprKind::Assign { target, operator: Some(hir::BinaryOp::Add), value } => {
            Some((as_local(target)?, as_constant(value)?))
        }
        _ => None,
    }
}

/// Whether two expressions plainly name the same variable, item or member.
pub fn is_same_place(left: &Expr, right: &Expr) -> bool {
    let is_same_key = |left: &Expr, right: &Expr| match (&left.kind, &right.kind) {
        (ExprKind::Int(left), ExprKind::Int(right)) => left == right,
        (ExprKind::String(left), ExprKind::String(right)) => left == right,
        _ => is_same_place(left, right),
    };
    match (&left.kind, &right.kind) {
        (ExprKind::Local(left), ExprKind::Local(right)) => left == right,
        (ExprKind::Global(left), ExprKind::Global(right)) => left == right,
        (ExprKind::Select(left, left_part), ExprKind::Select(right, right_part)) => {
            let is_same_part = match (&**left_part, &**right_part) {
                (Selector::Index(left), Selector::Index(right)) => {
                    left.origin == right.origin && is_same_key(&left.value, &right.value)
                }
                (Selector::Member { name: left, .. }, Selector::Member { name: right, .. }) => {
                    is_same_key(left, right)
                }
                _ => false,
            };
            is_same_part && is_same_place(left, right)
        }
        _ => false,
    }
}

/// Whether a loop with this condition ends only by `break` or `return`.
pub fn is_endless(condition: Option<&Expr>) -> bool {
    condition.is_none_or(|condition| as_constant(condition).is_some_and(|value| value != 0))
}

/// Calls `visit` with each place that `expr` itself writes.
pub fn for_each_target<'a>(expr: &'a Expr, mut visit: impl FnMut(&'a Expr)) {
    match &expr.kind {
        ExprKind::Assign { target, .. }
        | ExprKind::LogicalAssign { target, .. }
        | ExprKind::Reseat { target, .. }
        | ExprKind::Step { target, .. }
        | ExprKind::Reference(target) => visit(target),
        _ => {}
    }
}

/// Calls `visit` with each place that `statements` write, other than by declaring it.
pub fn walk_targets<'a>(statements: &'a [Stmt], visit: &mut impl FnMut(&'a Expr)) {
    hir::walk(statements, &mut |expr| for_each_target(expr, &mut *visit));
    hir::walk_statements(statements, &mut |statement| {
        if let StmtKind::Foreach { variables, .. } = &statement.kind {
            for variable in variables {
                if let LoopVariable::Existing(target) = variable {
                    visit(target);
                }
            }
        }
    });
}

/// Calls `visit` with `body` and with the bodies of all closures within it.
pub fn walk_bodies<'a>(body: &'a Body, visit: &mut impl FnMut(&'a Body)) {
    visit(body);
    body.walk(&mut |expr| {
        if let ExprKind::InlineClosure(closure) = &expr.kind {
            walk_bodies(&closure.body, visit);
        }
    });
}

/// Calls `visit` with every body in `program`.
pub fn walk_program<'a>(program: &'a Program, visit: &mut impl FnMut(&'a Body)) {
    walk_bodies(&program.initialiser, visit);
    program.functions.iter().for_each(|function| walk_bodies(&function.body, visit));
}

/// How a body uses one of its locals.
#[derive(Clone, Copy, Debug, Default)]
pub struct Usage {
    /// It, or something within it, is the target of an assignment. A struct's member does not
    /// count, since a struct is always shared.
    pub is_written: bool,
    /// It, or something within it, is referenced or is assigned a reference.
    pub is_referenced: bool,
}

/// The usage of each of the locals of `body`.
pub fn of_locals(body: &Body) -> Vec<Usage> {
    let mut locals = vec![Usage::default(); body.locals.len()];
    let mut write = |target| {
        if let Some(local) =
            as_local(root_of(target)).filter(|_| from_last_member(target).is_none())
        {
            locals[local.0].is_written = true;
        }
    };
    walk_targets(&body.statements, &mut write);
    for default in body.parameters.iter().filter_map(|parameter| parameter.default.as_ref()) {
        default.walk(&mut |expr| for_each_target(expr, &mut write));
    }
    let places = Places::of(body);
    for local in places.roots().filter_map(as_local).chain(places.declared.iter().copied()) {
        locals[local.0].is_referenced = true;
    }
    locals
}

/// Whether the parameter at `position` collects the remaining arguments.
pub fn is_rest(body: &Body, position: usize) -> bool {
    body.has_rest && position + 1 == body.parameters.len()
}
