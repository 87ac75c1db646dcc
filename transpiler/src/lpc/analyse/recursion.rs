//! Finds the functions that need a guard against runaway recursion.
//!
//! Only direct calls within one program can recurse unseen: the runtime guards all others.

use super::usage;
use crate::lpc::hir::{Callee, ExprKind, Program};

/// For each function, whether it lies on a cycle of calls or between two of them.
pub fn recursive_functions(program: &Program) -> Vec<bool> {
    let count = program.functions.len();
    let (mut callees, mut callers) = (vec![Vec::new(); count], vec![Vec::new(); count]);
    for (caller, function) in program.functions.iter().enumerate() {
        usage::walk_bodies(&function.body, &mut |body| {
            body.walk(&mut |expr| match &expr.kind {
                ExprKind::Call(Callee::Function(callee), _)
                | ExprKind::NamedClosure(Callee::Function(callee))
                    if callee.program == program.id =>
                {
                    callees[caller].push(callee.index);
                    callers[callee.index].push(caller);
                }
                _ => {}
            });
        });
    }
    let (above, below) = (reaches_cycle(&callees, &callers), reaches_cycle(&callers, &callees));
    above.into_iter().zip(below).map(|(above, below)| above && below).collect()
}

/// Peels off the nodes with no way onward until only those that lead to a cycle remain.
fn reaches_cycle(onward: &[Vec<usize>], backward: &[Vec<usize>]) -> Vec<bool> {
    let mut ways: Vec<usize> = onward.iter().map(Vec::len).collect();
    let mut dead_ends: Vec<usize> = (0..ways.len()).filter(|&node| ways[node] == 0).collect();
    while let Some(node) = dead_ends.pop() {
        for &before in &backward[node] {
            ways[before] -= 1;
            if ways[before] == 0 {
                dead_ends.push(before);
            }
        }
    }
    ways.into_iter().map(|ways| ways > 0).collect()
}
