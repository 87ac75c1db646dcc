//! Whether all that a struct's members are ever given is in sight of one program's analysis.

use super::Context;
use super::usage::{self, is_member};
use crate::lpc::hir::{Expr, ExprKind, Program, Selector};

/// Whether each store into a member is a literal, or a plain assignment by its declared name.
pub fn stores_are_in_sight(context: &Context, program: &Program) -> bool {
    let selects_member = |place: &Expr| matches!(&place.kind, ExprKind::Select(_, it) if matches!(**it, Selector::Member { .. }));
    let mut are_in_sight = context.options.optimize
        && context.library.programs.len() == 1
        && !context.census(program.id).fills_members_unchecked;
    usage::walk_program(program, &mut |body| {
        // `mixed s; s->x = 1`, `s->(name) = 1`
        usage::walk_targets(&body.statements, &mut |target| {
            are_in_sight &= is_member(target) || !selects_member(target);
        });
        // `sscanf(text, "%d", s->x)`
        body.walk(&mut |expr| {
            are_in_sight &= !matches!(&expr.kind, ExprKind::Reference(it) if selects_member(it));
        });
    });
    are_in_sight
}
