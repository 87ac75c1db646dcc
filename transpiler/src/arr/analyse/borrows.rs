//! Finds the variables and captures that need no copy: those whose original does not change
//! between their declaration and their last use.
//!
//! Time here is a count that goes up through the script. A use inside a loop lasts to its end.

use foldhash::HashMap;

use super::Analysis;
use crate::arr::hir::{Block, Expr, ExprKind, Op, RoutineId, Script, Stmt, VarId, VarKind};

pub fn find(analysis: &mut Analysis) {
    let script = analysis.script;
    let mut timeline = Timeline {
        script,
        now: 0,
        lives: script.vars.iter().map(|_| Life::default()).collect(),
        routine_ends: HashMap::default(),
        loops: Vec::new(),
        loans: Vec::new(),
    };
    timeline.block(&script.main);
    // Backwards, because a loan makes its lender live longer, and the lender may be a loan too.
    for (start, loan) in std::mem::take(&mut timeline.loans).into_iter().rev() {
        match loan {
            Loan::Let(vars, value) => timeline.decide_let(analysis, start, vars, value),
            Loan::Captures(routine) => timeline.decide_captures(analysis, start, routine),
        }
    }
}

#[derive(Default)]
struct Life {
    start: usize,
    end: usize,
    writes: Vec<usize>,
}

enum Loan<'a> {
    Let(&'a [VarId], &'a Expr),
    Captures(RoutineId),
}

struct Timeline<'a> {
    script: &'a Script,
    now: usize,
    lives: Vec<Life>,
    routine_ends: HashMap<RoutineId, usize>,
    /// The start of each loop around this point, and the older variables that it uses.
    loops: Vec<(usize, Vec<VarId>)>,
    loans: Vec<(usize, Loan<'a>)>,
}

impl<'a> Timeline<'a> {
    fn tick(&mut self) -> usize {
        self.now += 1;
        self.now
    }

    fn declare(&mut self, var: VarId) {
        self.lives[var.0].start = self.tick();
    }

    fn touch(&mut self, var: VarId) {
        let life = &mut self.lives[var.0];
        life.end = self.now;
        if let Some((_, used)) = self.loops.iter_mut().find(|(start, _)| *start > life.start) {
            used.push(var);
        }
    }

    fn repeating(&mut self, body: impl FnOnce(&mut Self)) {
        let start = self.tick();
        self.loops.push((start, Vec::new()));
        body(self);
        let end = self.tick();
        for var in self.loops.pop().into_iter().flat_map(|(_, used)| used) {
            self.lives[var.0].end = end;
        }
    }

    fn block(&mut self, block: &'a Block) {
        block.stmts.iter().for_each(|stmt| self.stmt(stmt));
        block.value.iter().for_each(|value| self.expr(value));
    }

    fn stmt(&mut self, stmt: &'a Stmt) {
        match stmt {
            Stmt::Comment(_) | Stmt::Gap | Stmt::Const(_) => {}
            Stmt::Let(vars, value) => {
                let start = self.tick();
                self.expr(value);
                vars.iter().for_each(|&var| self.declare(var));
                self.loans.push((start, Loan::Let(vars, value)));
            }
            Stmt::For { key, item, source, body } => {
                self.expr(source);
                self.repeating(|timeline| {
                    key.iter().chain(item).for_each(|&var| timeline.declare(var));
                    timeline.block(body);
                });
            }
            Stmt::While { condition, body } => self.repeating(|timeline| {
                timeline.expr(condition);
                timeline.block(body);
            }),
            Stmt::Expr(expr) => self.expr(expr),
        }
    }

    fn expr(&mut self, expr: &'a Expr) {
        self.tick();
        match &expr.kind {
            ExprKind::Var(var, _) => self.touch(*var),
            ExprKind::Routine(routine) => self.routine(*routine),
            ExprKind::Place(inner) | ExprKind::Return(Some(inner)) => self.expr(inner),
            ExprKind::Op(_, operands) | ExprKind::Logic(_, operands) => self.form(operands),
            ExprKind::If { arms, otherwise } => {
                for (condition, block) in arms {
                    self.expr(condition);
                    self.block(block);
                }
                otherwise.iter().for_each(|block| self.block(block));
            }
            ExprKind::Block(block) => self.block(block),
            ExprKind::Try(body, fallback) => {
                // The body becomes a closure, which holds all that it uses to its end.
                self.repeating(|timeline| timeline.expr(body));
                self.expr(fallback);
            }
            _ => {}
        }
    }

    /// A form changes its places, and calls its routines, after it has all its operands.
    fn form(&mut self, operands: &'a [Expr]) {
        operands.iter().for_each(|operand| self.expr(operand));
        let now = self.tick();
        for operand in operands {
            match (&operand.kind, operand.root()) {
                (ExprKind::Place(_), Some(var)) => self.lives[var.0].writes.push(now),
                (ExprKind::Routine(routine), _) => _ = self.routine_ends.insert(*routine, now),
                (ExprKind::Var(var, _), _) if self.script.types.holds_routine(operand.ty) => {
                    self.touch(*var);
                }
                _ => {}
            }
        }
    }

    fn routine(&mut self, id: RoutineId) {
        let routine = &self.script[id];
        self.loans.push((self.now, Loan::Captures(id)));
        for &capture in &routine.captures {
            if let VarKind::Capture(outer) = self.script[capture].kind {
                self.touch(outer);
            }
        }
        routine.captures.iter().chain(&routine.parameters).for_each(|&var| self.declare(var));
        self.block(&routine.body);
    }

    fn is_steady(&self, var: VarId, start: usize, end: usize) -> bool {
        let writes = &self.lives[var.0].writes;
        writes.get(writes.partition_point(|&write| write < start)).is_none_or(|&write| write > end)
    }

    fn prolong(&mut self, var: VarId, end: usize) {
        self.lives[var.0].end = self.lives[var.0].end.max(end);
    }

    fn decide_let(&mut self, analysis: &mut Analysis, start: usize, vars: &[VarId], value: &Expr) {
        let script = self.script;
        let declared = self.lives[vars[0].0].start;
        let end = vars.iter().map(|var| self.lives[var.0].end).fold(declared, usize::max);
        if let ExprKind::Routine(routine) = value.kind {
            self.routine_ends.extend(analysis.routine_in(vars[0]).map(|_| (routine, end)));
            return;
        }
        let mut lenders = Vec::new();
        let may_borrow = !script.types.is_small(value.ty)
            && vars.iter().all(|&var| !script[var].is_written)
            && find_lenders(script, value, true, &mut lenders)
            && lenders.iter().all(|&lender| self.is_steady(lender, start, end));
        if may_borrow {
            lenders.iter().for_each(|&lender| self.prolong(lender, end));
            analysis.lenders.extend(vars.iter().map(|&var| (var, lenders.clone())));
        }
    }

    fn decide_captures(&mut self, analysis: &mut Analysis, start: usize, routine: RoutineId) {
        let end = self.routine_ends.get(&routine).copied().unwrap_or(start);
        for &capture in &self.script[routine].captures {
            if let VarKind::Capture(outer) = self.script[capture].kind
                && self.is_steady(outer, start, end)
            {
                analysis.shared.insert(capture);
                self.prolong(outer, end);
            }
        }
    }
}

/// Whether `value` is always part of a variable or a constant. The variables go to `lenders`.
fn find_lenders(script: &Script, value: &Expr, is_direct: bool, lenders: &mut Vec<VarId>) -> bool {
    match &value.kind {
        ExprKind::Var(var, _) => {
            lenders.push(*var);
            is_direct || script.types.signature(value.ty).is_none()
        }
        ExprKind::Str(_) => true,
        ExprKind::Const(_) => is_direct,
        ExprKind::Op(Op::Item | Op::Part(_), operands) => {
            find_lenders(script, &operands[0], is_direct, lenders)
        }
        // A range with a step makes a temporary, which a branch could not lend.
        ExprKind::Op(Op::Slice, operands) => {
            let has_no_step = operands[1].range_bounds().is_some_and(|[_, step, _]| step.is_none());
            (is_direct || has_no_step) && find_lenders(script, &operands[0], is_direct, lenders)
        }
        ExprKind::If { arms, otherwise: Some(otherwise) } => {
            let mut branches = arms.iter().map(|(_, block)| block).chain([otherwise]);
            branches.all(|block| {
                let is_bare = block.stmts.iter().all(|s| matches!(s, Stmt::Comment(_) | Stmt::Gap));
                is_bare
                    && block.value.as_ref().is_some_and(|v| find_lenders(script, v, false, lenders))
            })
        }
        _ => false,
    }
}
