//! Finds the reads after which a variable's value is not needed, by going through the code backwards.

use std::mem;

use foldhash::{HashMap, HashSet};

use super::Analysis;
use crate::arr::hir::{
    Block, Edit, Expr, ExprKind, Node, Op, ReadId, RoutineId, Stmt, VarId, VarKind,
};

type Vars = HashSet<VarId>;

pub fn last_reads(analysis: &Analysis, routines: &[RoutineId]) -> HashSet<ReadId> {
    let script = analysis.script;
    let mut borrowers: HashMap<_, Vec<_>> = HashMap::default();
    for var in (0..script.vars.len()).map(VarId) {
        if !matches!(script[var].kind, VarKind::Capture(_)) {
            analysis.lenders(var).iter().for_each(|&l| borrowers.entry(l).or_default().push(var));
        }
    }
    let mut liveness = Liveness {
        analysis,
        borrowers,
        live: Vars::default(),
        held: vec![0; script.vars.len()],
        loops: Vec::new(),
        last_reads: HashSet::default(),
    };
    for body in routines.iter().map(|&routine| &script[routine].body).chain([&script.main]) {
        liveness.live.clear();
        liveness.block(body);
    }
    liveness.last_reads
}

struct Liveness<'a> {
    analysis: &'a Analysis<'a>,
    borrowers: HashMap<VarId, Vec<VarId>>,
    /// The variables whose present value may be read later.
    live: Vars,
    /// How many unfinished forms around this point may still look at each variable.
    held: Vec<u32>,
    /// What is live after each loop around this point, or at its next round.
    loops: Vec<Vars>,
    last_reads: HashSet<ReadId>,
}

impl Liveness<'_> {
    fn is_tracked(&self, var: VarId) -> bool {
        !self.analysis.script.types.is_small(self.analysis.script[var].ty)
    }

    /// The variables that the walked code uses and does not declare.
    fn outer_vars(&self, walk: impl FnOnce(&mut dyn FnMut(Node))) -> Vec<VarId> {
        let (mut used, mut declared) = (Vec::new(), Vars::default());
        walk(&mut |node| match node {
            Node::Expr(Expr { kind: ExprKind::Var(var, _), .. }) => used.push(*var),
            Node::Expr(Expr { kind: ExprKind::Routine(id), .. }) => used.extend(self.captured(*id)),
            Node::Stmt(Stmt::Let(vars, _)) => declared.extend(vars),
            Node::Stmt(Stmt::For { key, item, .. }) => declared.extend(key.iter().chain(item)),
            _ => {}
        });
        used.retain(|&var| self.is_tracked(var) && !declared.contains(&var));
        used
    }

    fn captured(&self, routine: RoutineId) -> impl Iterator<Item = VarId> {
        let script = self.analysis.script;
        script[routine].captures.iter().filter_map(|&capture| match script[capture].kind {
            VarKind::Capture(outer) => Some(outer),
            _ => None,
        })
    }

    fn hold(&mut self, vars: &[VarId]) {
        vars.iter().for_each(|var| self.held[var.0] += 1);
    }

    fn release(&mut self, vars: &[VarId]) {
        vars.iter().for_each(|var| self.held[var.0] -= 1);
    }

    /// Whether `var`, or something that borrows from it, is still to be used.
    fn is_needed(&self, var: VarId) -> bool {
        let (mut waiting, mut seen) = (vec![var], Vars::default());
        while let Some(var) = waiting.pop() {
            if self.live.contains(&var) || self.held[var.0] > 0 {
                return true;
            }
            let borrowers = self.borrowers.get(&var).into_iter().flatten();
            waiting.extend(borrowers.filter(|&&borrower| seen.insert(borrower)));
        }
        false
    }

    fn block(&mut self, block: &Block) {
        block.value.iter().for_each(|value| self.expr(value));
        block.stmts.iter().rev().for_each(|stmt| self.stmt(stmt));
    }

    fn stmt(&mut self, stmt: &Stmt) {
        match stmt {
            Stmt::Comment(_) | Stmt::Gap | Stmt::Const(_) => {}
            Stmt::Let(vars, value) => {
                vars.iter().for_each(|var| _ = self.live.remove(var));
                self.expr(value);
            }
            Stmt::For { key, item, source, body } => {
                let mut repeated = self.outer_vars(|visit| body.walk(visit));
                repeated.retain(|&var| Some(var) != *key && Some(var) != *item);
                self.live = self.repeating(repeated, |liveness| {
                    let lent = liveness.outer_vars(|visit| source.walk(visit));
                    liveness.hold(&lent);
                    liveness.block(body);
                    liveness.release(&lent);
                });
                self.expr(source);
            }
            Stmt::While { condition, body } => {
                let repeated = self.outer_vars(|visit| stmt.walk(visit));
                self.live = self.repeating(repeated, |liveness| {
                    liveness.block(body);
                    liveness.live.extend(liveness.loops.last().into_iter().flatten());
                    liveness.expr(condition);
                });
            }
            Stmt::Expr(expr) => self.expr(expr),
        }
    }

    /// Goes through a loop that uses `repeated`, and gives what is live at the start of each round.
    fn repeating(&mut self, repeated: Vec<VarId>, body: impl FnOnce(&mut Self)) -> Vars {
        self.live.extend(repeated);
        let at_start = self.live.clone();
        self.loops.push(at_start.clone());
        body(self);
        self.loops.pop();
        at_start
    }

    fn expr(&mut self, expr: &Expr) {
        match &expr.kind {
            &ExprKind::Var(var, read) if self.is_tracked(var) => {
                let is_own =
                    matches!(self.analysis.script[var].kind, VarKind::Local | VarKind::Parameter);
                if is_own && !self.is_needed(var) {
                    self.last_reads.insert(read);
                }
                self.live.insert(var);
            }
            ExprKind::Routine(_) => self.live.extend(self.outer_vars(|visit| expr.walk(visit))),
            ExprKind::Place(path) => self.expr(path),
            ExprKind::Op(Op::Edit(Edit::Set), operands) if operands[1].as_var().is_some() => {
                operands[1].as_var().iter().for_each(|var| _ = self.live.remove(var));
                self.expr(&operands[0]);
            }
            ExprKind::Op(_, operands) => self.operands(operands),
            ExprKind::Logic(_, operands) => operands.iter().rev().for_each(|e| self.skippable(e)),
            ExprKind::If { arms, otherwise } => {
                let after = self.live.clone();
                otherwise.iter().for_each(|block| self.block(block));
                for (condition, block) in arms.iter().rev() {
                    let other_branches = mem::replace(&mut self.live, after.clone());
                    self.block(block);
                    self.live.extend(other_branches);
                    self.expr(condition);
                }
            }
            ExprKind::Block(block) => self.block(block),
            ExprKind::Try(body, fallback) => {
                self.skippable(fallback);
                // The body may stop anywhere, also between a move and the assignment after it.
                let outer = self.outer_vars(|visit| body.walk(visit));
                self.hold(&outer);
                self.skippable(body);
                self.release(&outer);
            }
            ExprKind::Break | ExprKind::Continue => {
                self.live = self.loops.last().cloned().unwrap_or_default();
            }
            ExprKind::Return(value) => {
                self.live.clear();
                value.iter().for_each(|value| self.expr(value));
            }
            _ => {}
        }
    }

    /// Code that may not run, or not to its end.
    fn skippable(&mut self, expr: &Expr) {
        let mut needed_anyway = self.outer_vars(|visit| expr.walk(visit));
        needed_anyway.retain(|var| self.live.contains(var));
        let mut jumps = false;
        expr.walk(&mut |node| jumps |= matches!(node, Node::Expr(e) if super::is_jump(e)));
        if jumps {
            needed_anyway.extend(&self.live);
        }
        self.expr(expr);
        self.live.extend(needed_anyway);
    }

    /// Each operand is held from its own evaluation until the form has them all.
    fn operands(&mut self, operands: &[Expr]) {
        let used: Vec<_> =
            operands.iter().map(|e| self.outer_vars(|visit| e.walk(visit))).collect();
        used.iter().for_each(|vars| self.hold(vars));
        for (operand, vars) in operands.iter().zip(&used).rev() {
            self.release(vars);
            self.expr(operand);
        }
    }
}
