//! Which routine a variable holds, what each routine needs, and which are recursive.

use foldhash::{HashMap, HashSet};

use super::{Analysis, called_operand};
use crate::arr::hir::{Block, Expr, ExprKind, Node, Op, RoutineId, Stmt, VarId};

/// A function takes the outer variables of those that it calls as further parameters. In a line of
/// routines that each add one, that is quadratic, so one that would pass on more is boxed instead.
const MOST_PASSED_ON: usize = 32;

/// All routines in the script, each after the one around it and those above it.
pub fn find_routines(analysis: &mut Analysis) -> Vec<RoutineId> {
    let script = analysis.script;
    let held = script.vars.iter().enumerate().filter_map(|(n, var)| Some((VarId(n), var.routine?)));
    analysis.routines = held.collect();
    let mut found = Vec::new();
    visit(analysis, &script.main, &mut found, &mut HashMap::default());
    found
}

/// The outer variables that each function so far reads, by itself or through others.
type Reads = HashMap<RoutineId, HashSet<VarId>>;

/// Notes what `routine` reads, and tells whether too much of that is for the routines it calls.
fn passes_on_too_much(analysis: &Analysis, routine: RoutineId, reads: &mut Reads) -> bool {
    let (mut all, mut own) = (HashSet::default(), Vec::new());
    for &capture in &analysis.script[routine].captures {
        match analysis.routine_in(capture) {
            Some(callee) => all.extend(reads.get(&callee).into_iter().flatten()),
            None => own.push(analysis.script.origin(capture)),
        }
    }
    let is_too_much = all.len() > MOST_PASSED_ON;
    all.extend(own);
    reads.insert(routine, all);
    is_too_much
}

fn visit(analysis: &mut Analysis, block: &Block, found: &mut Vec<RoutineId>, reads: &mut Reads) {
    let script = analysis.script;
    block.walk(&mut |node| match node {
        Node::Stmt(Stmt::Let(vars, value)) if vars.len() == 1 && !script[vars[0]].is_written => {
            let Some(routine) = analysis.routine_of(value) else { return };
            if matches!(value.kind, ExprKind::Routine(_))
                && passes_on_too_much(analysis, routine, reads)
            {
                analysis.routines.remove(&vars[0]);
            } else {
                analysis.routines.insert(vars[0], routine);
                analysis.is_function.insert(routine);
            }
        }
        Node::Expr(&Expr { kind: ExprKind::Routine(routine), .. }) => {
            found.push(routine);
            analysis.is_function.extend(script[routine].names_itself.then_some(routine));
            visit(analysis, &script[routine].body, found, reads);
        }
        _ => {}
    });
}

pub fn find_free_variables(analysis: &mut Analysis, routines: &[RoutineId]) {
    for &routine in routines {
        let mut needs = Vec::new();
        for &capture in &analysis.script[routine].captures {
            match analysis.routine_in(capture) {
                Some(callee) => needs.extend(analysis.free_variables(callee)),
                None => needs.push(analysis.storage(capture)),
            }
        }
        needs.sort();
        needs.dedup();
        analysis.free_variables.insert(routine, needs);
    }
}

type Graph = HashMap<RoutineId, Vec<RoutineId>>;

/// Sorts the functions by their strongly connected components, and so finds the recursive ones.
pub fn order_functions(analysis: &mut Analysis, routines: &[RoutineId]) {
    let (mut callees, mut callers) = (Graph::default(), Graph::default());
    let (mut printing, mut calling_unknown) = (Vec::new(), Vec::new());
    for &routine in routines {
        analysis.script[routine].body.walk(&mut |node| {
            let Node::Expr(expr) = node else { return };
            if let Some(callee) = analysis.routine_of(expr) {
                callees.entry(routine).or_default().push(callee);
                callers.entry(callee).or_default().push(routine);
            }
            if called_operand(expr).is_some_and(|callee| analysis.routine_of(callee).is_none()) {
                calling_unknown.push(routine);
            }
            printing.extend(expr.operands_of(&Op::Print).map(|_| routine));
        });
    }
    if !printing.is_empty() {
        printing.append(&mut calling_unknown);
        finishing_order(&callers, &printing, &mut analysis.printing);
    }

    let order = finishing_order(&callers, routines, &mut HashSet::default());
    let (mut seen, present) = (HashSet::default(), HashSet::from_iter(routines));
    for &routine in order.iter().rev() {
        let component = finishing_order(&callees, &[routine], &mut seen);
        let calls_itself = callees.get(&routine).is_some_and(|all| all.contains(&routine));
        if component.len() > 1 || calls_itself {
            analysis.recursive.extend(&component);
        }
        let is_function =
            |id: &&RoutineId| analysis.is_function.contains(id) && present.contains(id);
        analysis.functions.extend(component.iter().filter(is_function));
    }
}

/// What can be reached from `starts` and is not `seen` yet, each after all that it leads to.
fn finishing_order(
    graph: &Graph,
    starts: &[RoutineId],
    seen: &mut HashSet<RoutineId>,
) -> Vec<RoutineId> {
    let mut order = Vec::new();
    let mut waiting: Vec<_> = starts.iter().map(|&start| (start, false)).collect();
    while let Some((routine, is_finished)) = waiting.pop() {
        if is_finished {
            order.push(routine);
        } else if seen.insert(routine) {
            waiting.push((routine, true));
            waiting.extend(graph.get(&routine).into_iter().flatten().map(|&next| (next, false)));
        }
    }
    order
}
