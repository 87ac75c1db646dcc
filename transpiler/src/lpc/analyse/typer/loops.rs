//! Loops, and the recognition of those that merely count.

use super::convert::borrowed;
use super::variable::Handover;
use super::{Moment, Typer};
use crate::lpc::analyse::compose::breaks;
use crate::lpc::analyse::ty::Ty;
use crate::lpc::analyse::typed::{Expr, Kind, Pattern, Root, Route, Stmt, Storage, VarId};
use crate::lpc::analyse::usage::{as_constant, as_counting, as_efun_call, as_local, is_endless};
use crate::lpc::hir::{self, BinaryOp, ExprKind, LoopSource, LoopVariable, Type};

impl<'a> Typer<'_, 'a> {
    pub(super) fn while_loop(
        &mut self,
        statement: &hir::Stmt,
        condition: Option<&'a hir::Expr>,
        step: Option<&'a hir::Expr>,
        body: &'a [hir::Stmt],
        typed: &mut Vec<Stmt>,
    ) {
        let start = self.now();
        let test = condition.filter(|_| !is_endless(condition)).map(|it| self.condition(it));
        let body = self.block(body);
        let counter = condition.zip(step).and_then(|(condition, step)| {
            let is_dead = self.scope.info.liveness.leaves_dead_value(statement);
            self.counter(condition, step, start).filter(|_| is_dead)
        });
        let test = match (counter, test) {
            (Some((counter, by)), Some(test)) => match self.count(counter, by, &test, &body) {
                Some((items, afterwards)) => {
                    typed.push(Stmt::For { pattern: Pattern::Bind(counter), items, body });
                    return typed.extend(afterwards);
                }
                None => Some(test),
            },
            (_, test) => test.filter(|test| !matches!(test.kind, Kind::Bool(true))),
        };
        let step = step.map(|step| self.effect(step)).unwrap_or_default();
        typed.push(Stmt::While { condition: test, step, body });
    }

    /// The variable and its step, if only `step` changes what `condition` compares.
    fn counter(
        &self,
        condition: &hir::Expr,
        step: &hir::Expr,
        start: Moment,
    ) -> Option<(VarId, i64)> {
        let (local, by) = as_counting(step)?;
        let ExprKind::Binary(_, tested, bound) = &condition.kind else { return None };
        let mut is_in_bound = false;
        bound.walk(&mut |it| is_in_bound |= as_local(it) == Some(local));
        let is_counting = as_local(tested) == Some(local)
            && !is_in_bound
            && self.is_invariant(tested, start)
            && self.is_invariant(bound, start);
        is_counting.then(|| (self.scope.variables[local.0], by))
    }

    /// Whether an int expression has kept its value since `start`.
    fn is_invariant(&self, expr: &hir::Expr, start: Moment) -> bool {
        let variable = |expr| {
            let variable = self.scope.variables[as_local(expr)?.0];
            let storage = self.variables[variable.0].storage;
            (!matches!(storage, Storage::Cell | Storage::Reference)).then_some(variable)
        };
        match (&expr.kind, as_efun_call(expr, "sizeof")) {
            (ExprKind::Local(_), _) => variable(expr).is_some_and(|it| {
                self.variables[it.0].ty == Ty::Int && !self.is_written_since(it, start)
            }),
            (ExprKind::Binary(operator, left, right), _) => {
                *operator != BinaryOp::In
                    && self.is_invariant(left, start)
                    && self.is_invariant(right, start)
            }
            (_, Some([measured])) => variable(measured).is_some_and(|it| {
                matches!(self.variables[it.0].ty, Ty::Owned(_) | Ty::Array | Ty::Str)
                    && self.tracks[it.0].rebound <= start
            }),
            _ => as_constant(expr).is_some(),
        }
    }

    /// The numbers that a counting loop runs through, and what must follow it.
    fn count(
        &mut self,
        counter: VarId,
        by: i64,
        test: &Expr,
        body: &[Stmt],
    ) -> Option<(Expr, Option<Stmt>)> {
        let Kind::Binary(comparison, _, bound) = &test.kind else { return None };
        let (first, bound) = (self.place_of(counter), (**bound).clone());
        let constant = if let Kind::Int(bound) = bound.kind { Some(bound) } else { None };
        let downwards =
            |last| range(Expr::int(last), first.clone(), true).method("rev", [], Ty::Helper);
        match (*comparison, by, constant) {
            ("<", 1, _) => Some((range(first, bound, false), None)),
            ("<=", 1, Some(last)) if last < i64::MAX => Some((range(first, bound, true), None)),
            ("<=", 1, None) if !breaks(body) => {
                // The script's counter steps beyond the bound, which can overflow.
                let beyond = Expr::runtime("int::step_beyond", [bound.clone()], Ty::Unit);
                Some((range(first, bound, true), Some(Stmt::Expr(self.attempt(beyond)))))
            }
            (">=", -1, Some(last)) if last > i64::MIN => Some((downwards(last), None)),
            (">", -1, Some(end)) => Some((downwards(end.checked_add(1)?), None)),
            _ => None,
        }
    }

    pub(super) fn foreach(
        &mut self,
        variables: &'a [LoopVariable],
        source: &'a LoopSource,
        body: &'a [hir::Stmt],
    ) -> Stmt {
        let source = match source {
            LoopSource::Range(from, to) => {
                let [from, to] = self.operands([from, to]);
                let items = range(self.int(from), self.int(to), true);
                return self.walk(items, variables, &Ty::Int, body);
            }
            LoopSource::Each(hir::Expr { kind: ExprKind::Reference(place), .. }) => {
                return self.walk_by_reference(place, variables, body);
            }
            LoopSource::Each(source) => self.expr(source),
        };
        let source = self.concrete(source);
        let is_native = self.optimizes() && variables.len() == 1;
        let (items, item) = match source.ty {
            Ty::Never => (source, Ty::Never),
            Ty::Owned(_) if is_native => return self.walk_owned(source, &variables[0], body),
            Ty::Int if is_native => {
                (self.attempt(Expr::runtime("int::count", [source], Ty::Helper)), Ty::Int)
            }
            Ty::Str if is_native => {
                (self.take(source).method("into_codes", [], Ty::Helper), Ty::Int)
            }
            Ty::Array | Ty::Any if is_native && self.can_lend(&variables[0], body) => {
                return self.walk_lent(source, &variables[0], body);
            }
            Ty::Array if is_native => (source.method("iter", [], Ty::Helper), Ty::Any),
            _ => {
                let can_walk = matches!(source.ty, Ty::Any | Ty::Mapping);
                let source = if can_walk { source } else { self.dynamic(source) };
                let method = if variables.len() == 1 { "each" } else { "rows" };
                (self.attempt(source.method(method, [], Ty::Helper)), Ty::Any)
            }
        };
        self.walk(items, variables, &item, body)
    }

    /// A loop over an iterator that owns its items.
    fn walk(
        &mut self,
        items: Expr,
        variables: &'a [LoopVariable],
        item: &Ty,
        statements: &'a [hir::Stmt],
    ) -> Stmt {
        let mut body = Vec::new();
        let patterns = variables.iter();
        let patterns = patterns.map(|it| self.loop_variable(it, item, Handover::Value, &mut body));
        let pattern = match <[Pattern; 1]>::try_from(patterns.collect::<Vec<_>>()) {
            Ok([only]) => only,
            Err(several) => Pattern::List(several),
        };
        body.extend(self.block(statements));
        Stmt::For { pattern, items, body }
    }

    fn walk_owned(
        &mut self,
        array: Expr,
        variable: &'a LoopVariable,
        statements: &'a [hir::Stmt],
    ) -> Stmt {
        let (start, first_view) = (self.now(), self.views.len());
        let item = array.ty.item().cloned().unwrap_or_default();
        let mut body = Vec::new();
        let pattern = self.loop_variable(variable, &item, items_of(&array), &mut body);
        body.extend(self.block(statements));
        self.close_views(first_view);
        let array = self.protect(array, start);
        let storage = |root: Root| self.variables[root.variable.0].storage;
        // A mutable slice would be moved into the loop.
        let items = match array.root().map(storage) {
            Some(Storage::BorrowedMut) => array.method("iter", [], Ty::Helper),
            _ => borrowed(array),
        };
        Stmt::For { pattern, items, body }
    }

    pub(super) fn loop_variable(
        &mut self,
        variable: &'a LoopVariable,
        item: &Ty,
        handover: Handover,
        prologue: &mut Vec<Stmt>,
    ) -> Pattern {
        // The driver checks no loop variable. We check those that become an `i64`.
        let checked = |ty: &Type| if *ty == Type::Int { Type::Int } else { Type::Mixed };
        match variable {
            LoopVariable::New(local) => {
                let declared = checked(&self.scope.body.locals[local.0].ty);
                self.bind_item(*local, (item, &declared), handover, prologue)
            }
            LoopVariable::Existing(target) => {
                let (pattern, item) = self.receive("item", item, handover);
                let item = self.enforce(item, None, &checked(&target.ty));
                if as_local(target).is_some() && self.reference_variable(target).is_some() {
                    // The loop cuts the variable off from what it refers to.
                    let own = Expr::runtime("Reference::new", [self.dynamic(item)], Ty::Helper);
                    prologue.extend(self.alias(target, own));
                } else {
                    let target = self.target(target, prologue);
                    prologue.extend(self.store(target, item));
                }
                pattern
            }
        }
    }

    fn walk_by_reference(
        &mut self,
        place: &'a hir::Expr,
        variables: &'a [LoopVariable],
        statements: &'a [hir::Stmt],
    ) -> Stmt {
        let items = self.reference(place).method("place", [], Ty::Helper);
        let items = items.method("each_reference", [], Ty::Helper);
        let items = self.attempt(items);
        let mut body = Vec::new();
        let patterns = variables.iter().map(|variable| match variable {
            LoopVariable::New(local) => self.introduce(*local, Ty::Any, Storage::Reference),
            LoopVariable::Existing(target) => {
                let item = self.new_variable("item", Ty::Any, Storage::Reference);
                body.extend(self.alias(target, Expr::helper(Kind::Variable(item))));
                item
            }
        });
        let pattern = Pattern::List(patterns.map(Pattern::Bind).collect());
        body.extend(self.block(statements));
        Stmt::For { pattern, items, body }
    }
}

/// How the items of an owned array are handed to code that looks at each in turn.
pub(super) fn items_of(array: &Expr) -> Handover {
    let below = |root: Root| Root { depth: root.depth + 1, route: Route::ReadOnly, ..root };
    Handover::Borrowed(array.root().map(below))
}

fn range(from: Expr, to: Expr, is_inclusive: bool) -> Expr {
    Expr::helper(Kind::Range { from: Box::new(from), to: Box::new(to), is_inclusive })
}

/// Adds a block to `typed`, without braces that it does not need.
pub(super) fn push_block(mut block: Vec<Stmt>, typed: &mut Vec<Stmt>) {
    fold_first_count(&mut block);
    if block.iter().any(|statement| matches!(statement, Stmt::Let(..))) {
        typed.push(Stmt::Block(block));
    } else {
        typed.extend(block);
    }
}

/// Turns `let i = 0; for i in i..n` into `for i in 0..n`.
fn fold_first_count(block: &mut Vec<Stmt>) {
    let [start, Stmt::For { pattern: Pattern::Bind(counter), items, .. }, rest @ ..] =
        &mut block[..]
    else {
        return;
    };
    let is_counter = |expr: &Expr| matches!(expr.kind, Kind::Variable(it) if it == *counter);
    let is_step_beyond = |statement: &Stmt| {
        matches!(statement, Stmt::Expr(Expr { kind: Kind::Try(call, _), .. })
            if matches!(call.kind, Kind::Runtime("int::step_beyond", _)))
    };
    let first = match start {
        Stmt::Let(variable, first) if variable == counter && rest.iter().all(is_step_beyond) => {
            first
        }
        Stmt::Expr(Expr { kind: Kind::Assign(target, first), .. }) if is_counter(target) => first,
        _ => return,
    };
    let numbers = match &mut items.kind {
        Kind::Method(numbers, "rev", _) => &mut numbers.kind,
        numbers => numbers,
    };
    let Kind::Range { from, to, .. } = numbers else { return };
    let Some(end) = [from, to].into_iter().find(|end| is_counter(end)) else { return };
    std::mem::swap(&mut **end, first);
    block.remove(0);
}
