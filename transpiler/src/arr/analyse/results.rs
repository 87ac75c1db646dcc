//! Drops the result that a routine has only because it ends in an assignment to a range.
//!
//! `shift = (ref s: 8 [u8]) => { s#(2..) = s#(..-2) }` gives the items that it took out. Where no
//! caller reads them, they are not gathered.

use foldhash::{HashMap, HashSet};

use crate::arr::Target;
use crate::arr::hir::{Edit, Expr, ExprKind, Node, Op, ReadId, RoutineId, Script, Stmt, VarKind};
use crate::arr::types::Type;

pub fn drop_unread(script: &mut Script, target: Target) {
    let candidates = candidates(script);

    // On `lpc-core` the items would need the heap, so Rust gets them only by asking.
    let is_promised = |id: &RoutineId| {
        script[*id].declares_result || script[*id].is_public && target == Target::Std
    };
    let mut read: Vec<_> = candidates.keys().copied().filter(is_promised).collect();

    let bodies = script.routines.iter().zip((0..).map(RoutineId));
    let bodies = bodies.map(|(routine, id)| (&routine.body, candidates.contains_key(&id)));
    for (body, is_candidate) in bodies.chain([(&script.main, false)]) {
        let last_call =
            body.value.as_deref().filter(|_| is_candidate).and_then(|last| callee(script, last));
        let mut unread = HashSet::from_iter(last_call.map(|(_, at)| at));
        body.walk(&mut |node| match node {
            Node::Stmt(Stmt::Expr(call)) => unread.extend(callee(script, call).map(|(_, at)| at)),
            Node::Expr(&Expr { kind: ExprKind::Var(var, at), .. }) if !unread.contains(&at) => {
                read.extend(script[script.origin(var)].routine);
            }
            _ => {}
        });
    }

    let mut unread = candidates;
    while let Some(id) = read.pop() {
        read.extend(unread.remove(&id).flatten());
    }
    for id in unread.into_keys() {
        let routine = &mut script.routines[id.0];
        routine.body.drop_value();
        routine.result = Type::NOTHING;
        script.types.drop_result(routine.ty);
    }
}

/// The named routines whose only result is that of an assignment to a range, or of the call of
/// another such routine, which is given with it.
fn candidates(script: &Script) -> HashMap<RoutineId, Option<RoutineId>> {
    let mut candidates = HashMap::default();
    let named = script.vars.iter().filter(|var| var.kind == VarKind::Local);
    for id in named.filter_map(|var| var.routine) {
        let (body, mut returns) = (&script[id].body, false);
        body.walk(&mut |node| {
            returns |= matches!(node, Node::Expr(Expr { kind: ExprKind::Return(_), .. }))
        });
        let Some(last) = body.value.as_deref().filter(|_| !returns) else { continue };
        let called =
            callee(script, last).map(|(id, _)| id).filter(|id| candidates.contains_key(id));
        if called.is_some() || last.operands_of(&Op::Edit(Edit::SetRange)).is_some() {
            candidates.insert(id, called);
        }
    }
    candidates
}

/// The named routine that `call` calls, and the read of its name.
fn callee(script: &Script, call: &Expr) -> Option<(RoutineId, ReadId)> {
    let ExprKind::Var(var, at) = call.operands_of(&Op::Call)?[0].kind else { return None };
    Some((script[script.origin(var)].routine?, at))
}
