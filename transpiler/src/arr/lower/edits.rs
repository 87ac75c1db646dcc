//! The forms that change a variable.

use foldhash::HashSet;

use super::operands::Demands;
use super::{Form, Lowerer, Value, syntax};
use crate::Span;
use crate::arr::analyse::note_writes;
use crate::arr::hir::{Arithmetic, Edit, Expr, ExprKind, Op, Side};
use crate::arr::types::Type;
use crate::rust::build;

impl Lowerer<'_> {
    pub(super) fn edit(
        &mut self,
        edit: Edit,
        operands: &[Expr],
        whole: &Expr,
        is_used: bool,
    ) -> Value {
        let span = whole.span;
        match (edit, operands) {
            (Edit::Set, [value, place]) => self.set(value, place),
            (Edit::SetKey, [value, place, key]) => self.set_key(value, place, key, span),
            (Edit::Update(operator), [value, place]) => self.update(operator, value, place, span),
            (Edit::Insert(side), [run, place, index @ ..]) => {
                self.insert(side, run, place, index.first(), span);
            }
            (Edit::Replace, [new, place, old]) => self.replace(new, place, old, span),
            (Edit::SetRange, [run, place, range]) => {
                let [run, array, range] = self.edited([run, place, range], 0);
                let method = match (self.types.static_length(place.ty), is_used) {
                    (Some(_), true) => "overwritten",
                    (Some(_), false) => "overwrite",
                    (None, true) => "swap_range",
                    (None, false) => "set_range",
                };
                let taken = self.checked_method(
                    array.receiver(),
                    method,
                    [range.expr, self.run(run)],
                    span,
                );
                return self.taken_items(taken, whole.ty, is_used);
            }
            (Edit::DeleteRange, [place, range]) => {
                let [array, range] = self.edited([place, range], 0);
                let method = if is_used { "delete_range" } else { "erase" };
                let taken = self.checked_method(array.receiver(), method, [range.expr], span);
                return self.taken_items(taken, whole.ty, is_used);
            }
            (Edit::Delete, [place, index]) => {
                let [collection, index] = self.edited([place, index], 0);
                let index = self.index_argument(place.ty, index);
                return Value::owned(
                    self.checked_method(collection.receiver(), "delete", [index], span),
                    whole.ty,
                );
            }
            (_, [count, place]) => {
                let [count, array] = self.edited([count, place], 0);
                let taken =
                    self.checked_method(array.receiver(), "less_many", [count.plain()], span);
                return self.taken_items(taken, whole.ty, is_used);
            }
            _ => {
                let [array] = self.edited([&operands[0]], 0);
                return Value::owned(
                    self.checked_method(array.receiver(), "less", [], span),
                    whole.ty,
                );
            }
        }
        Value::nothing()
    }

    fn taken_items(&self, taken: syn::Expr, ty: Type, is_used: bool) -> Value {
        if is_used { self.of_vec(taken, ty) } else { Value::owned(taken, Type::NOTHING) }
    }

    /// The operands of an edit. Rust evaluates `evaluated_first` of them before the place.
    fn edited<const N: usize>(
        &mut self,
        operands: [&Expr; N],
        evaluated_first: usize,
    ) -> [Value; N] {
        let values = self.with_places(&operands, evaluated_first, |this, _, e| this.expr(e));
        let mut values = values.into_iter();
        // A method takes its arguments in another order than the form.
        let reorders =
            N > 2 && operands.iter().any(|e| !is_place(e) && self.analysis.has_effects(e));
        operands.map(|operand| match values.next() {
            Some(value) if reorders && !is_place(operand) => self.evaluated("value", value),
            value => value.unwrap_or_else(Value::nothing),
        })
    }

    fn set(&mut self, value: &Expr, place: &Expr) {
        if self.analysis.optimize && self.set_in_place(value, place).is_some() {
            return;
        }
        let [value, place] = self.edited([value, place], 1);
        self.assign(place.expr, self.stored(value));
    }

    /// Emits `place = value` in a way that rustc does not warn of.
    pub(super) fn assign(&mut self, place: syn::Expr, value: syn::Expr) {
        if !syntax::is_copy_of(&value, &place) {
            self.note_write(&place);
            self.emit(build::assign(place, value));
        }
    }

    /// rustc follows each part of a local tuple, and tidying only whole variables.
    fn note_write(&mut self, place: &syn::Expr) {
        if matches!(place, syn::Expr::Field(_)) && syntax::is_inert(place) {
            self.lints.extend(["unused_assignments", "unused_variables"]);
        }
    }

    /// `a = a#(2..)`, `a = a..x` and `a = x..a` need no new array.
    fn set_in_place(&mut self, value: &Expr, place: &Expr) -> Option<()> {
        let var = place.as_var()?;
        let ExprKind::Op(op, operands) = &value.kind else { return None };
        let own = operands.iter().position(|operand| operand.as_var() == Some(var))?;
        let mut written = HashSet::default();
        value.walk(&mut note_writes(&mut written));
        match op {
            _ if written.contains(&var) => return None,
            Op::Slice if own == 0 => {
                let [from, to] = &self.stretch(&operands[1])?;
                let [array, from, to] = self.edited([place, from, to], 0);
                let kept = self.checked_method(
                    array.receiver(),
                    "keep",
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
        let demands = Demands { exclusive, evaluated_first: 0, reorders: pieces.len() > 1 };
        let values = self.ordered(&pieces, &demands, |this, _, piece| this.expr(piece));
        let mut before: Vec<_> = values.into_iter().zip(are_items).collect();
        let after = before.split_off(own).into_iter().map(|piece| (Side::After, piece));
        let [target] = self.edited([place], 0);
        for (side, piece) in
            before.into_iter().rev().map(|piece| (Side::Before, piece)).chain(after)
        {
            self.add_piece(target.expr.clone(), side, piece, place.span);
        }
    }

    fn set_key(&mut self, value: &Expr, place: &Expr, key: &Expr, span: Span) {
        let [value, dictionary, key] = self.edited([value, place, key], 0);
        let (method, key) = match key.form {
            Form::Place | Form::View if self.types.is(key.ty, Type::STR) => {
                ("set_borrowed", key.borrowed())
            }
            _ => ("set", self.stored(key)),
        };
        let set =
            self.checked_method(dictionary.receiver(), method, [key, self.stored(value)], span);
        self.emit(set);
    }

    fn update(&mut self, operator: Arithmetic, value: &Expr, place: &Expr, span: Span) {
        let (is_safe, is_variable) = (self.is_safe(operator, value), place.as_var().is_some());
        let [mut right, target] = self.edited([value, place], usize::from(is_safe || is_variable));
        if self.analysis.has_effects(value) {
            right = self.evaluated("value", right);
        }
        if is_safe {
            self.note_write(&target.expr);
        }
        let update = if is_safe {
            build::binary(target.expr, &format!("{}=", operator.symbol()), right.plain())
        } else if is_variable {
            let result = self.operate(operator, (target.expr.clone(), right.expr), value, span);
            build::assign(target.expr, result)
        } else {
            let item = self.declare("item", None, syntax::borrow_mut(target.expr));
            let result = self.operate(operator, (item.clone(), right.expr), value, span);
            build::assign(build::deref(item), result)
        };
        self.emit(update);
    }

    fn insert(&mut self, side: Side, run: &Expr, place: &Expr, index: Option<&Expr>, span: Span) {
        let Some(index) = index else {
            let (piece, is_item) = self.piece(run);
            let [piece, array] = self.edited([piece, place], 0);
            return self.add_piece(array.expr, side, (piece, is_item), span);
        };
        let [run, array, index] = self.edited([run, place, index], 0);
        let method = if side == Side::After { "insert_after" } else { "insert_before" };
        let insertion =
            self.checked_method(array.receiver(), method, [index.plain(), self.run(run)], span);
        self.emit(insertion);
    }

    fn replace(&mut self, new: &Expr, place: &Expr, old: &Expr, span: Span) {
        if let ((new, true), (old, true)) = (self.piece(new), self.piece(old)) {
            let [new, array, old] = self.edited([new, place, old], 0);
            return self.emit(build::method(
                array.receiver(),
                "replace_items",
                [old.key(), self.stored(new)],
            ));
        }
        let [new, array, old] = self.edited([new, place, old], 0);
        let is_static = self.types.static_length(place.ty).is_some();
        let method = if is_static { "overwrite_runs" } else { "replace_runs" };
        let replacement =
            self.checked_method(array.receiver(), method, [old.borrowed(), new.borrowed()], span);
        self.emit(replacement);
    }
}

fn is_place(operand: &Expr) -> bool {
    matches!(operand.kind, ExprKind::Place(_))
}
