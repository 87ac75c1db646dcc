//! Finds arrays whose zeros nobody sees.
//!
//! ```c
//! string *labels = allocate(n);
//! for (int i = 0; i < n; i++)
//!     labels[i] = "slot " + i;
//! ```
//!
//! Such an array needs no item type that can also hold 0.

use foldhash::HashSet;

use super::usage::{self, address, as_constant, as_counting, as_efun_call, as_local};
use crate::lpc::efuns::Intrinsic;
use crate::lpc::hir::{
    self, BinaryOp, Body, Expr, ExprKind, LocalId, LoopSource, LoopVariable, Origin, Selector,
    Stmt, StmtKind,
};

/// How many statements may stand between the `allocate` and its loop.
const FARTHEST_LOOP: usize = 8;

/// The addresses of the calls of `allocate` whose every item is stored before it is read.
pub fn filled_allocations(body: &Body, usages: &[usage::Usage]) -> HashSet<usize> {
    let mut found = HashSet::default();
    let mut search = |block: &[Stmt]| {
        for (at, statement) in block.iter().enumerate() {
            if let Some((array, call)) = assignment(statement)
                && let Some([size]) = as_efun_call(call, Intrinsic::Allocate)
                && (Allocation { array, size, usages }).is_filled_by(&block[at + 1..])
            {
                found.insert(address(call));
            }
        }
    };
    search(&body.statements);
    hir::walk_statements(&body.statements, &mut |outer| outer.for_each_block(&mut search));
    found
}

struct Allocation<'a> {
    array: LocalId,
    size: &'a Expr,
    usages: &'a [usage::Usage],
}

impl Allocation<'_> {
    fn is_filled_by(&self, following: &[Stmt]) -> bool {
        let mut near = following.iter().take(FARTHEST_LOOP);
        let Some(at) = near.position(|next| self.mentions(next) > 0) else { return false };
        let (before, filler) = (&following[..=at], &following[at]);
        let Some((counter, bound, body)) = counting_from_zero(filler) else { return false };
        let is_own_size = |bound: &Expr| matches!(as_efun_call(bound, Intrinsic::Size), Some([it]) if as_local(it) == Some(self.array));
        let covers_all = bound.is_below && is_own_size(bound.limit)
            || bound.equals(self.size) && self.is_steady(self.size, before);
        covers_all
            && !self.usages[counter.0].is_referenced
            && !writes(body, counter)
            && !jumps(before)
            && self.stores_first(counter, body)
    }

    /// Whether `body` stores the counter's item, and touches no other and that one only later.
    fn stores_first(&self, counter: LocalId, body: &[Stmt]) -> bool {
        let is_current_item = |expr: &Expr| match &expr.kind {
            ExprKind::Select(array, selector) if as_local(array) == Some(self.array) => {
                matches!(&**selector, Selector::Index(index)
                    if index.origin == Origin::Front && as_local(&index.value) == Some(counter))
            }
            _ => false,
        };
        let Some(first) = body.iter().find(|it| self.mentions(it) > 0) else { return false };
        let is_store = matches!(&first.kind,
            StmtKind::Expr(Expr { kind: ExprKind::Assign { target, operator: None, .. }, .. })
                if is_current_item(target));
        let mut item_mentions = 0;
        hir::walk(body, &mut |expr| item_mentions += usize::from(is_current_item(expr)));
        is_store
            && self.mentions(first) == 1
            && item_mentions == body.iter().map(|it| self.mentions(it)).sum::<usize>()
    }

    /// Whether `expr` has the same value throughout `statements`.
    fn is_steady(&self, expr: &Expr, statements: &[Stmt]) -> bool {
        match &expr.kind {
            ExprKind::Int(_) => true,
            ExprKind::Local(local) => {
                expr.ty == hir::Type::Int
                    && !self.usages[local.0].is_referenced
                    && !writes(statements, *local)
            }
            ExprKind::Binary(_, left, right) => {
                self.is_steady(left, statements) && self.is_steady(right, statements)
            }
            _ => false,
        }
    }

    fn mentions(&self, statement: &Stmt) -> usize {
        let mut count = 0;
        hir::walk(std::slice::from_ref(statement), &mut |expr| {
            count += usize::from(as_local(expr) == Some(self.array));
        });
        count
    }
}

/// The end of a count: `i < limit` or `i <= limit`.
#[derive(Clone, Copy)]
struct End<'a> {
    limit: &'a Expr,
    is_below: bool,
}

impl End<'_> {
    /// Whether a count from 0 takes `size` steps.
    fn equals(self, size: &Expr) -> bool {
        match &size.kind {
            _ if self.is_below => is_same(self.limit, size),
            ExprKind::Binary(BinaryOp::Add, last, one) => {
                as_constant(one) == Some(1) && is_same(self.limit, last)
            }
            _ => false,
        }
    }
}

/// The counter, the end and the body of a loop that counts up from 0 in steps of 1.
fn counting_from_zero(statement: &Stmt) -> Option<(LocalId, End<'_>, &[Stmt])> {
    match &statement.kind {
        StmtKind::Foreach { variables, source: LoopSource::Each(limit), body } => {
            let [LoopVariable::New(counter)] = variables[..] else { return None };
            Some((counter, End { limit, is_below: true }, body))
        }
        StmtKind::Block(parts) => {
            let [start, rest] = &parts[..] else { return None };
            let StmtKind::While { condition: Some(condition), step: Some(step), body } = &rest.kind
            else {
                return None;
            };
            let (counter, first) = assignment(start)?;
            let ExprKind::Binary(comparison, tested, limit) = &condition.kind else { return None };
            let counts = as_constant(first) == Some(0)
                && as_local(tested) == Some(counter)
                && matches!(comparison, BinaryOp::Less | BinaryOp::LessOrEqual)
                && as_counting(step) == Some((counter, 1));
            let end = End { limit, is_below: *comparison == BinaryOp::Less };
            counts.then_some((counter, end, body))
        }
        _ => None,
    }
}

fn assignment(statement: &Stmt) -> Option<(LocalId, &Expr)> {
    match &statement.kind {
        StmtKind::Declare(local, Some(value)) => Some((*local, value)),
        StmtKind::Expr(Expr {
            kind: ExprKind::Assign { target, operator: None, value }, ..
        }) => Some((as_local(target)?, value)),
        _ => None,
    }
}

fn is_same(left: &Expr, right: &Expr) -> bool {
    match (&left.kind, &right.kind) {
        (ExprKind::Int(left), ExprKind::Int(right)) => left == right,
        (ExprKind::Local(left), ExprKind::Local(right)) => left == right,
        (ExprKind::Binary(operator, a, b), ExprKind::Binary(other, c, d)) => {
            operator == other && is_same(a, c) && is_same(b, d)
        }
        _ => false,
    }
}

fn writes(statements: &[Stmt], local: LocalId) -> bool {
    let mut found = false;
    usage::walk_targets(statements, &mut |target| found |= as_local(target) == Some(local));
    found
}

/// Whether a `break` or a `continue` could skip a store. After a `return` nobody looks.
fn jumps(statements: &[Stmt]) -> bool {
    let mut found = false;
    hir::walk_statements(statements, &mut |statement| {
        found |= matches!(statement.kind, StmtKind::Break | StmtKind::Continue);
    });
    found
}
