//! Finds the copies that could not be noticed, so that they become borrows and moves.

mod borrows;
mod calls;
mod moves;
mod passing;
mod results;

use foldhash::{HashMap, HashSet};

use super::Target;
use super::hir::{Expr, ExprKind, Node, Op, ReadId, RoutineId, Script, VarId, VarKind};
use super::types::{Kind, Type};
use crate::Shape;

/// How a function takes a parameter.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Passing {
    Owned,
    Borrowed,
    /// `&mut` to the whole variable.
    Ref,
    /// `&mut [T]`: a `ref` array that keeps its length.
    RefItems,
    /// `&impl Fn`: a routine that is called and not kept.
    Generic,
}

pub struct Analysis<'a> {
    script: &'a Script,
    pub optimize: bool,
    pub target: Target,
    /// The routines that become functions, each after those that it calls where that is possible.
    pub functions: Vec<RoutineId>,
    is_function: HashSet<RoutineId>,
    recursive: HashSet<RoutineId>,
    printing: HashSet<RoutineId>,
    /// The variables that hold one routine for all their life.
    routines: HashMap<VarId, RoutineId>,
    /// The outer variables that each routine, or one that it calls, reads.
    free_variables: HashMap<RoutineId, Vec<VarId>>,
    /// The captures that need no copy, because the outer variable stays as it was.
    shared: HashSet<VarId>,
    /// For a variable that may be a borrow, the variables that it borrows from.
    lenders: HashMap<VarId, Vec<VarId>>,
    last_reads: HashSet<ReadId>,
    passing: HashMap<VarId, Passing>,
}

/// Only a crate's own code may call an executable. For other callers, a signature follows from the
/// declaration alone, and a deque can be exchanged for a vector only at the top of a type.
pub fn fit_to_shape(script: &mut Script, shape: Shape, target: Target) {
    for routine in &mut script.routines {
        routine.is_public &= shape != Shape::Executable;
        if routine.is_public {
            let parts = script.types.parts(routine.ty);
            parts.into_iter().for_each(|part| script.types.clear_edits_inside(part));
        }
    }
    results::drop_unread(script, target);
}

pub fn analyse(script: &Script, optimize: bool, target: Target) -> Analysis<'_> {
    let mut analysis = Analysis {
        script,
        optimize,
        target,
        functions: Vec::new(),
        is_function: HashSet::default(),
        recursive: HashSet::default(),
        printing: HashSet::default(),
        routines: HashMap::default(),
        free_variables: HashMap::default(),
        shared: HashSet::default(),
        lenders: HashMap::default(),
        last_reads: HashSet::default(),
        passing: HashMap::default(),
    };
    let routines = calls::find_routines(&mut analysis);
    if optimize {
        borrows::find(&mut analysis);
    }
    calls::find_free_variables(&mut analysis, &routines);
    calls::order_functions(&mut analysis, &routines);
    if optimize {
        analysis.last_reads = moves::last_reads(&analysis, &routines);
    }
    analysis.passing = passing::choose(&analysis, &routines);
    analysis
}

impl Analysis<'_> {
    /// The one routine that `var` can hold.
    pub fn routine_in(&self, var: VarId) -> Option<RoutineId> {
        self.routines.get(&self.script.origin(var)).copied()
    }

    /// The one routine that `expr` can give.
    pub fn routine_of(&self, expr: &Expr) -> Option<RoutineId> {
        match expr.kind {
            ExprKind::Routine(routine) => Some(routine),
            ExprKind::Var(var, _) => self.routine_in(var),
            _ => None,
        }
    }

    pub fn is_function(&self, routine: RoutineId) -> bool {
        self.is_function.contains(&routine)
    }

    pub fn is_recursive(&self, routine: RoutineId) -> bool {
        self.recursive.contains(&routine)
    }

    /// Whether calling the value of `routine` may print.
    pub fn may_print(&self, routine: &Expr) -> bool {
        let any = !self.printing.is_empty();
        self.routine_of(routine).map_or(any, |routine| self.printing.contains(&routine))
    }

    pub fn free_variables(&self, routine: RoutineId) -> &[VarId] {
        self.free_variables.get(&routine).map_or(&[], Vec::as_slice)
    }

    /// The captures of `routine` that are copied when it is made, each with its original.
    pub fn copied_captures(&self, routine: RoutineId) -> impl Iterator<Item = (VarId, VarId)> {
        self.script[routine].captures.iter().filter_map(|&var| match self.script[var].kind {
            VarKind::Capture(outer)
                if self.storage(var) == var && self.routine_in(var).is_none() =>
            {
                Some((var, outer))
            }
            _ => None,
        })
    }

    /// The variable that has the value of `var`: itself, unless it is a shared capture.
    pub fn storage(&self, mut var: VarId) -> VarId {
        while let VarKind::Capture(outer) = self.script[var].kind
            && self.shared.contains(&var)
        {
            var = outer;
        }
        var
    }

    pub fn may_borrow(&self, var: VarId) -> bool {
        self.lenders.contains_key(&var)
    }

    /// Whether the value can be moved out of the variable at this read.
    pub fn is_last(&self, read: ReadId) -> bool {
        self.last_reads.contains(&read)
    }

    pub fn passing(&self, var: VarId) -> Passing {
        let script = self.script;
        let usual = || self.usual_passing(script[var].ty, script[var].kind == VarKind::Ref);
        self.passing.get(&var).copied().unwrap_or_else(usual)
    }

    /// How a routine's type, and so every closure, passes a parameter.
    pub fn usual_passing(&self, ty: Type, is_ref: bool) -> Passing {
        let types = &self.script.types;
        match types.kind(ty) {
            Kind::Array(_) if is_ref && self.target == Target::Core => Passing::RefItems,
            _ if is_ref => Passing::Ref,
            _ if types.is_small(ty) => Passing::Owned,
            _ => Passing::Borrowed,
        }
    }

    /// The variables that must stay as they are while `var` is in use.
    fn lenders(&self, var: VarId) -> &[VarId] {
        match self.routine_in(var) {
            Some(routine) => self.free_variables(routine),
            None => self.lenders.get(&var).map_or(&[], Vec::as_slice),
        }
    }

    /// Whether `expr` reads one of `vars`, directly or through a borrow or a routine.
    pub fn depends_on(&self, expr: &Expr, vars: &HashSet<VarId>) -> bool {
        if vars.is_empty() {
            return false;
        }
        // A routine that is the value has made its copies beforehand.
        let gives_routine = self.script.types.signature(expr.ty).is_some();
        let mut waiting = Vec::new();
        expr.walk(&mut |node| match node {
            Node::Expr(Expr { kind: ExprKind::Var(var, _), .. }) => waiting.push(*var),
            Node::Expr(Expr { kind: ExprKind::Routine(id), .. }) => {
                waiting.extend(self.free_variables(*id));
                let copied = self.copied_captures(*id).filter(|_| !gives_routine);
                waiting.extend(copied.map(|(_, original)| original));
            }
            _ => {}
        });
        let mut seen = HashSet::default();
        while let Some(var) = waiting.pop() {
            if vars.contains(&var) {
                return true;
            }
            if seen.insert(var) {
                waiting.extend(self.lenders(var));
            }
        }
        false
    }

    /// Whether the order of `expr` among other operands could be noticed, failures aside.
    pub fn has_effects(&self, expr: &Expr) -> bool {
        let mut found = false;
        expr.walk(&mut |node| {
            let Node::Expr(expr) = node else { return };
            found |= is_jump(expr)
                || matches!(expr.kind, ExprKind::Place(_) | ExprKind::Op(Op::Print, _))
                || called_operand(expr).is_some_and(|routine| self.may_print(routine));
        });
        found
    }
}

/// The operand that this form calls.
fn called_operand(expr: &Expr) -> Option<&Expr> {
    match &expr.kind {
        ExprKind::Op(Op::Call | Op::Map, operands) => operands.first(),
        ExprKind::Op(Op::Where | Op::Sort(_) | Op::Fold { .. }, operands) => operands.get(1),
        _ => None,
    }
}

pub fn is_jump(expr: &Expr) -> bool {
    matches!(expr.kind, ExprKind::Break | ExprKind::Continue | ExprKind::Return(_))
}

/// A visitor that adds the variables that are changed to `written`.
pub fn note_writes(written: &mut HashSet<VarId>) -> impl FnMut(Node) {
    |node| {
        if let Node::Expr(place @ Expr { kind: ExprKind::Place(_), .. }) = node {
            written.extend(place.root());
        }
    }
}
