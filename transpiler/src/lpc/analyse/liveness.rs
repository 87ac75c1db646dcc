//! Which values of locals are read later.
//!
//! An array that is never read again can move instead of being shared, and a local whose initial 0
//! is never read needs no type that can hold it.

use foldhash::{HashMap, HashSet};

use super::usage::{address, as_counting, as_local, is_endless};
use crate::lpc::hir::{Body, CaseLabel, Expr, ExprKind, LocalId, LoopVariable, Stmt, StmtKind};

#[derive(Debug, Default)]
pub struct Liveness {
    /// Mentions of locals, by address.
    last_uses: HashSet<usize>,
    /// Declarations and counting loops, by address.
    dead_values: HashSet<usize>,
}

impl Liveness {
    /// `lasting` are the locals that outlive a call: a closure's context.
    pub fn of(body: &Body, lasting: &[LocalId]) -> Self {
        let mut at_exit = Live(vec![0; body.locals.len().div_ceil(64)]);
        lasting.iter().for_each(|&local| at_exit.insert(local));
        let mut pass = Pass {
            found: Self::default(),
            is_recording: true,
            at_break: at_exit.clone(),
            at_continue: at_exit.clone(),
            at_exit,
        };
        pass.block(&body.statements, &mut pass.at_exit.clone());
        pass.found
    }

    /// Whether this mention of a local may move its value away.
    pub fn is_last_use(&self, mention: &Expr) -> bool {
        self.last_uses.contains(&address(mention))
    }

    /// Whether nothing reads the value that a declaration gives its local, or that a counting loop
    /// leaves in its counter.
    pub fn leaves_dead_value(&self, statement: &Stmt) -> bool {
        self.dead_values.contains(&address(statement))
    }
}

/// A set of locals.
#[derive(Clone)]
struct Live(Vec<u64>);

impl Live {
    fn contains(&self, local: LocalId) -> bool {
        self.0[local.0 / 64] >> (local.0 % 64) & 1 == 1
    }

    fn insert(&mut self, local: LocalId) {
        self.0[local.0 / 64] |= 1 << (local.0 % 64);
    }

    fn remove(&mut self, local: LocalId) {
        self.0[local.0 / 64] &= !(1 << (local.0 % 64));
    }

    fn unite(&mut self, other: &Live) {
        self.0.iter_mut().zip(&other.0).for_each(|(word, other)| *word |= other);
    }
}

/// A backward walk. Each method turns what is live after a node into what is live before it.
struct Pass {
    found: Liveness,
    /// False during the first of a loop's two walks, when its back edge is still missing.
    is_recording: bool,
    at_exit: Live,
    at_break: Live,
    at_continue: Live,
}

impl Pass {
    fn block(&mut self, statements: &[Stmt], live: &mut Live) {
        statements.iter().rev().for_each(|statement| self.statement(statement, live));
    }

    fn statement(&mut self, statement: &Stmt, live: &mut Live) {
        match &statement.kind {
            StmtKind::Comment(_) => {}
            StmtKind::Declare(local, value) => {
                self.record_value(statement, *local, live);
                live.remove(*local);
                value.iter().for_each(|value| self.expression(value, live));
            }
            StmtKind::Expr(expr) => self.effect(expr, live),
            StmtKind::Block(body) => self.block(body, live),
            StmtKind::If { condition, then, otherwise } => {
                let mut other = live.clone();
                self.block(then, live);
                self.block(otherwise, &mut other);
                live.unite(&other);
                self.expression(condition, live);
            }
            StmtKind::While { condition, step, body } => {
                if let Some((counter, _)) = step.as_ref().and_then(as_counting) {
                    self.record_value(statement, counter, live);
                }
                self.repeat(live, |pass, live, after| {
                    step.iter().for_each(|step| pass.effect(step, live));
                    pass.loop_body(body, live, after);
                    if !is_endless(condition.as_ref()) {
                        live.unite(after);
                    }
                    condition.iter().for_each(|condition| pass.expression(condition, live));
                });
            }
            StmtKind::DoWhile { body, condition } => self.repeat(live, |pass, live, after| {
                live.unite(after);
                pass.expression(condition, live);
                pass.loop_body(body, live, after);
            }),
            StmtKind::Foreach { variables, body, .. } => {
                self.foreach(statement, variables, body, live);
            }
            StmtKind::Switch { subject, arms } => {
                // The lowered code can go from an arm to any later one, as far as rustc can tell.
                let outer = std::mem::replace(&mut self.at_break, live.clone());
                let has_default = arms.iter().any(|arm| arm.labels.contains(&CaseLabel::Default));
                let mut at_entry = if has_default { self.at_exit.clone() } else { live.clone() };
                for arm in arms.iter().rev() {
                    let mut in_arm = live.clone();
                    self.block(&arm.body, &mut in_arm);
                    live.unite(&in_arm);
                    at_entry.unite(&in_arm);
                }
                self.at_break = outer;
                *live = at_entry;
                self.expression(subject, live);
            }
            StmtKind::Break => live.clone_from(&self.at_break),
            StmtKind::Continue => live.clone_from(&self.at_continue),
            StmtKind::Return(value) => {
                live.clone_from(&self.at_exit);
                value.iter().for_each(|value| self.expression(value, live));
            }
        }
    }

    fn foreach(&mut self, head: &Stmt, variables: &[LoopVariable], body: &[Stmt], live: &mut Live) {
        self.repeat(live, |pass, live, after| {
            pass.loop_body(body, live, after);
            let assigned = variables.iter().filter_map(|variable| match variable {
                LoopVariable::New(local) => Some(*local),
                LoopVariable::Existing(target) => as_local(target),
            });
            assigned.for_each(|local| live.remove(local));
            live.unite(after);
        });
        let mut sources = Vec::new();
        head.for_each_expr(|expr| sources.push(expr));
        let existing = variables.iter().filter(|it| matches!(it, LoopVariable::Existing(_)));
        self.reads(&sources[existing.count()..], live);
    }

    /// `round` goes from what is live at the head of the next round to the head of this one.
    fn repeat(&mut self, live: &mut Live, round: impl Fn(&mut Self, &mut Live, &Live)) {
        let after = std::mem::replace(live, self.at_exit.clone());
        let is_recording = std::mem::replace(&mut self.is_recording, false);
        round(self, live, &after);
        self.is_recording = is_recording;
        if is_recording {
            round(self, live, &after);
        }
    }

    fn loop_body(&mut self, body: &[Stmt], live: &mut Live, after: &Live) {
        let outer_break = std::mem::replace(&mut self.at_break, after.clone());
        let outer_continue = std::mem::replace(&mut self.at_continue, live.clone());
        self.block(body, live);
        (self.at_break, self.at_continue) = (outer_break, outer_continue);
    }

    /// An expression whose value is dropped.
    fn effect(&mut self, expr: &Expr, live: &mut Live) {
        match &expr.kind {
            ExprKind::Sequence(parts) => parts.iter().rev().for_each(|it| self.effect(it, live)),
            _ => self.expression(expr, live),
        }
    }

    fn expression(&mut self, expr: &Expr, live: &mut Live) {
        match &expr.kind {
            ExprKind::Assign { target, operator: None, value } if as_local(target).is_some() => {
                as_local(target).into_iter().for_each(|local| live.remove(local));
                self.expression(value, live);
            }
            _ => self.reads(&[expr], live),
        }
    }

    /// Only a local that is mentioned once can move, so that no move meets a borrow. Within a
    /// `catch` none can, since the code after it may run without the rest of its body.
    fn reads(&mut self, exprs: &[&Expr], live: &mut Live) {
        let mut only_mentions: HashMap<LocalId, Option<&Expr>> = HashMap::default();
        let mut visit = |expr| {
            if let Some(local) = as_local(expr) {
                only_mentions.entry(local).and_modify(|only| *only = None).or_insert(Some(expr));
            } else if let ExprKind::Catch { body, .. } = &expr.kind {
                body.walk(&mut |inner| only_mentions.extend(as_local(inner).map(|it| (it, None))));
            }
        };
        exprs.iter().for_each(|expr| expr.walk(&mut visit));
        for (local, only) in only_mentions {
            if self.is_dead(local, live) {
                self.found.last_uses.extend(only.map(address));
            }
            live.insert(local);
        }
    }

    fn record_value(&mut self, statement: &Stmt, local: LocalId, live: &Live) {
        if self.is_dead(local, live) {
            self.found.dead_values.insert(address(statement));
        }
    }

    fn is_dead(&self, local: LocalId, live: &Live) -> bool {
        self.is_recording && !live.contains(local) && !self.at_exit.contains(local)
    }
}
