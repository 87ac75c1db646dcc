//! Chooses how each function takes its parameters.

use foldhash::{HashMap, HashSet};

use super::{Analysis, Passing, called_operand};
use crate::arr::Target;
use crate::arr::hir::{Edit, Expr, ExprKind, Node, Op, RoutineId, Stmt, VarId, VarKind};
use crate::arr::types::Kind;

pub fn choose(analysis: &Analysis, routines: &[RoutineId]) -> HashMap<VarId, Passing> {
    let script = analysis.script;
    let mut uses = Uses::default();
    for body in routines.iter().map(|&routine| &script[routine].body).chain([&script.main]) {
        body.walk(&mut |node| uses.note(analysis, node));
    }
    uses.spread();
    let public =
        analysis.functions.iter().map(|&id| &script[id]).filter(|routine| routine.is_public);
    uses.lent.extend(public.flat_map(|routine| &routine.parameters));
    let parameters = analysis.functions.iter().flat_map(|&id| &script[id].parameters);
    parameters.map(|&var| (var, uses.passing(analysis, var))).collect()
}

#[derive(Default)]
struct Uses {
    /// Routines that are stored somewhere, and `ref` arrays whose length may change.
    needed_whole: HashSet<VarId>,
    /// The arguments that are needed whole if this parameter is.
    arguments: HashMap<VarId, Vec<VarId>>,
    /// Parameters that end up in another value.
    consumed: HashSet<VarId>,
    /// Parameters for which some caller would have to make a copy.
    lent: HashSet<VarId>,
    /// Routine operands that their form only calls or hands on.
    not_stored: HashSet<*const Expr>,
}

impl Uses {
    fn passing(&self, analysis: &Analysis, id: VarId) -> Passing {
        let (var, types) = (&analysis.script[id], &analysis.script.types);
        let is_needed_whole = !analysis.optimize || self.needed_whole.contains(&id);
        let is_given_away = self.consumed.contains(&id) && !self.lent.contains(&id);
        match types.kind(var.ty) {
            Kind::Array(_) if var.kind == VarKind::Ref && !is_needed_whole => Passing::RefItems,
            _ if var.kind == VarKind::Ref => analysis.usual_passing(var.ty, true),
            Kind::Routine(_) if is_needed_whole => Passing::Owned,
            Kind::Routine(_) => Passing::Generic,
            _ if !analysis.optimize || var.is_written || types.is_small(var.ty) => Passing::Owned,
            _ if is_given_away && !types.is_copy(var.ty) && analysis.target == Target::Std => {
                Passing::Owned
            }
            _ => Passing::Borrowed,
        }
    }

    fn spread(&mut self) {
        let mut waiting = Vec::from_iter(self.needed_whole.iter().copied());
        while let Some(parameter) = waiting.pop() {
            let arguments = self.arguments.remove(&parameter).unwrap_or_default();
            waiting.extend(arguments.into_iter().filter(|&var| self.needed_whole.insert(var)));
        }
    }

    fn note(&mut self, analysis: &Analysis, node: Node) {
        match node {
            Node::Stmt(Stmt::Let(vars, value)) if analysis.routine_in(vars[0]).is_some() => {
                self.not_stored.insert(value);
            }
            Node::Stmt(Stmt::Let(vars, value)) if !analysis.may_borrow(vars[0]) => {
                self.consume(analysis, value);
            }
            Node::Tail(value) => self.consume(analysis, value),
            Node::Expr(expr) => self.note_expr(analysis, expr),
            Node::Stmt(_) => {}
        }
    }

    fn note_expr(&mut self, analysis: &Analysis, expr: &Expr) {
        let types = &analysis.script.types;
        let is_stored = !self.not_stored.remove(&std::ptr::from_ref(expr));
        if is_stored && types.signature(expr.ty).is_some() {
            self.needed_whole.extend(held_vars(analysis, expr));
            self.lend_to(analysis, expr, 0);
        }
        if let Some(callee) = called_operand(expr) {
            self.not_stored.insert(callee);
        }
        match &expr.kind {
            ExprKind::Routine(routine) => {
                self.needed_whole
                    .extend(analysis.copied_captures(*routine).map(|(_, outer)| outer));
            }
            ExprKind::Return(Some(value)) => self.consume(analysis, value),
            ExprKind::Op(op, operands) => self.note_form(analysis, op, operands),
            _ => {}
        }
    }

    fn note_form(&mut self, analysis: &Analysis, op: &Op, operands: &[Expr]) {
        match op {
            Op::Call => self.note_call(analysis, &operands[0], &operands[1..]),
            Op::Map => self.lend_to(analysis, &operands[0], 0),
            Op::Where => self.lend_to(analysis, &operands[1], 0),
            Op::Fold { .. } => self.lend_to(analysis, &operands[1], 1),
            Op::Sort(_) => {
                self.consume(analysis, &operands[0]);
                self.lend_to(analysis, &operands[1], 0);
            }
            Op::Array | Op::Tuple | Op::Dict => {
                operands.iter().for_each(|e| self.consume(analysis, e))
            }
            Op::Join | Op::Concat | Op::Reversed | Op::Via => self.consume(analysis, &operands[0]),
            Op::Edit(edit) => {
                if matches!(edit, Edit::Set | Edit::SetKey) {
                    self.consume(analysis, &operands[0]);
                }
                let places = operands.iter().filter(|e| matches!(e.kind, ExprKind::Place(_)));
                self.needed_whole.extend(places.filter_map(Expr::as_var));
            }
            _ => {}
        }
    }

    fn note_call(&mut self, analysis: &Analysis, callee: &Expr, arguments: &[Expr]) {
        let script = analysis.script;
        let function = analysis.routine_of(callee).filter(|&id| analysis.is_function(id));
        for (position, argument) in arguments.iter().enumerate() {
            let is_place = matches!(argument.kind, ExprKind::Place(_));
            let Some(parameter) = function.map(|id| script[id].parameters[position]) else {
                self.needed_whole.extend(argument.as_var().filter(|_| is_place));
                continue;
            };
            if is_place {
                self.arguments.entry(parameter).or_default().extend(argument.as_var());
            } else if script.types.signature(argument.ty).is_some() {
                self.not_stored.insert(argument);
                self.arguments.entry(parameter).or_default().extend(held_vars(analysis, argument));
                self.lend_to(analysis, argument, 0);
            } else if !is_owned(analysis, argument, parameter) {
                self.lent.insert(parameter);
            }
        }
    }

    /// Notes that `routine` gets borrowed arguments, apart from the first `owned`.
    fn lend_to(&mut self, analysis: &Analysis, routine: &Expr, owned: usize) {
        if let Some(id) = analysis.routine_of(routine) {
            self.lent.extend(analysis.script[id].parameters.iter().skip(owned));
        }
    }

    fn consume(&mut self, analysis: &Analysis, value: &Expr) {
        if let ExprKind::Var(var, read) = value.kind
            && analysis.is_last(read)
        {
            self.consumed.insert(var);
        }
    }
}

/// The variables that a stored copy of this routine would have to own.
fn held_vars(analysis: &Analysis, routine: &Expr) -> Vec<VarId> {
    match analysis.routine_of(routine) {
        Some(id) => analysis.free_variables(id).to_vec(),
        None => routine.as_var().map(|var| analysis.storage(var)).into_iter().collect(),
    }
}

/// Whether the caller can give `argument` away without a copy.
fn is_owned(analysis: &Analysis, argument: &Expr, parameter: VarId) -> bool {
    match argument.kind {
        ExprKind::Var(var, read) => {
            let declared = &analysis.script[var];
            let is_own = declared.kind == VarKind::Local || declared.is_written || var == parameter;
            is_own && analysis.is_last(read) && !analysis.may_borrow(var)
        }
        ExprKind::Str(_) | ExprKind::Const(_) => false,
        ExprKind::Op(Op::Item | Op::Part(_) | Op::Slice | Op::Convert, _) => false,
        _ => true,
    }
}
