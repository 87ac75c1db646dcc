//! Assignments whose value is made of their own target, and which therefore need no new array.

use foldhash::HashSet;

use super::operands::Hazards;
use super::runtime::{self, Call};
use super::{Emitter, Target};
use crate::Span;
use crate::arr::analyse::note_writes;
use crate::arr::hir::{Expr, ExprKind, Op, Side, SortKey};

impl Emitter<'_> {
    /// `a = a#(2..)`, `a = a..x`, `a = x..a`, `a = reversed a`, and on a slice `a = a by f`.
    pub(super) fn set_in_place(&mut self, value: &Expr, place: &Expr) -> Option<()> {
        let var = place.as_var()?;
        let ExprKind::Op(op, operands) = &value.kind else { return None };
        let own = operands.iter().position(|operand| operand.as_var() == Some(var))?;
        let is_slice =
            self.analysis.target == Target::Core && self.types.static_length(place.ty).is_none();
        let mut written = HashSet::default();
        value.walk(&mut note_writes(&mut written));
        match op {
            _ if written.contains(&var) => return None,
            Op::Reversed => {
                let [array] = self.edited([place], 0);
                self.emit(runtime::method(array.receiver(), Call::Reverse, []));
            }
            Op::Sort(SortKey::Items)
                if is_slice
                    && !self.analysis.depends_on(&operands[1], &HashSet::from_iter([var])) =>
            {
                self.sort_in_place(place, &operands[1]);
            }
            _ if is_slice => return None,
            Op::Slice if own == 0 => {
                let [from, to] = &self.contiguous(&operands[1])?;
                let [array, from, to] = self.edited([place, from, to], 0);
                let kept = self.checked_method(
                    array.receiver(),
                    Call::Keep,
                    [from.plain(), to.plain()],
                    value.span,
                );
                self.emit(kept);
            }
            Op::Join => self.join_in_place(operands, own, place),
            Op::Concat if own == 0 => self.join_in_place(operands, own, place),
            _ => return None,
        }
        Some(())
    }

    fn join_in_place(&mut self, runs: &[Expr], own: usize, place: &Expr) {
        let others = runs[..own].iter().chain(&runs[own + 1..]);
        let (pieces, are_items): (Vec<_>, Vec<_>) = others.map(|run| self.piece(run)).unzip();
        let exclusive = place.root().into_iter().collect();
        let hazards = Hazards { exclusive, evaluated_first: 0, reorders: pieces.len() > 1 };
        let values = self.ordered(&pieces, &hazards, |this, at, piece| {
            if are_items[at] { this.expr(piece) } else { this.read(piece) }
        });
        let mut before: Vec<_> = values.into_iter().zip(are_items).collect();
        let after = before.split_off(own).into_iter().map(|piece| (Side::After, piece));
        let [target] = self.edited([place], 0);
        for (side, piece) in
            before.into_iter().rev().map(|piece| (Side::Before, piece)).chain(after)
        {
            self.add_piece(target.expr.clone(), side, piece, place.span);
        }
    }

    /// `a#(2..) = a#(..-2)`, as one `copy_within`.
    pub(super) fn copy_within(&mut self, operands: &[Expr], span: Span) -> Option<()> {
        let [run, place, to] = operands else { return None };
        let [array, from] = run.operands_of(&Op::Slice)? else { return None };
        let is_plain =
            |range: &Expr| self.contiguous(range).is_some() && !self.analysis.has_effects(range);
        let has_copy_items = self.types.is_copy(self.types.item(place.ty)?);
        if !(self.analysis.optimize
            && has_copy_items
            && place.is_same_place(array)
            && is_plain(from)
            && is_plain(to))
        {
            return None;
        }
        let [from, array, to] = self.edited([from, place, to], 0);
        let call = if self.has_fixed_length(place.ty) {
            Call::OverwriteWithin
        } else {
            Call::SetRangeWithin
        };
        let copy = self.checked_method(array.receiver(), call, [to.expr, from.expr], span);
        self.emit(copy);
        Some(())
    }
}
