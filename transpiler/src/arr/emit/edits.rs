//! The forms that change a variable.

use super::runtime::{self, Call};
use super::{Emitter, Form, Value, syntax};
use crate::Span;

use crate::arr::hir::{Arithmetic, Edit, Expr, ExprKind, Side};
use crate::arr::types::Type;
use crate::rust::build;

impl Emitter<'_> {
    pub(super) fn edit(
        &mut self,
        edit: Edit,
        operands: &[Expr],
        whole: &Expr,
        is_used: bool,
    ) -> Value {
        let span = whole.span;
        if edit == Edit::SetRange && !is_used && self.copy_within(operands, span).is_some() {
            return Value::nothing();
        }
        if matches!(edit, Edit::Insert(_) | Edit::Delete | Edit::DeleteRange | Edit::Less) {
            self.note_heap("a change of an array's length");
        }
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
                let method = match (self.has_fixed_length(place.ty), is_used) {
                    (true, true) => Call::Overwritten,
                    (true, false) => Call::Overwrite,
                    (false, true) => Call::SwapRange,
                    (false, false) => Call::SetRange,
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
                let method = if is_used { Call::DeleteRange } else { Call::Erase };
                let taken = self.checked_method(array.receiver(), method, [range.expr], span);
                return self.taken_items(taken, whole.ty, is_used);
            }
            (Edit::Delete, [place, index]) => {
                let [collection, index] = self.edited([place, index], 0);
                let index = self.index_argument(place.ty, index);
                return Value::owned(
                    self.checked_method(collection.receiver(), Call::Delete, [index], span),
                    whole.ty,
                );
            }
            (_, [count, place]) => {
                let [count, array] = self.edited([count, place], 0);
                let taken =
                    self.checked_method(array.receiver(), Call::LessMany, [count.plain()], span);
                return self.taken_items(taken, whole.ty, is_used);
            }
            _ => {
                let [array] = self.edited([&operands[0]], 0);
                return Value::owned(
                    self.checked_method(array.receiver(), Call::Less, [], span),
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
    pub(super) fn edited<const N: usize>(
        &mut self,
        operands: [&Expr; N],
        evaluated_first: usize,
    ) -> [Value; N] {
        // A dynamic array is a run, whose items are copied, unless the place keeps it whole.
        let target = operands.iter().find(|operand| is_place(operand)).map(|place| place.ty);
        let is_kept = |this: &Self, operand: &Expr| {
            let parts = target.map(|ty| this.types.parts(ty)).unwrap_or_default();
            let depth = |ty| this.types.array_depth(ty);
            evaluated_first > 0 || parts.into_iter().any(|part| depth(part) == depth(operand.ty))
        };
        let values = self.with_places(&operands, evaluated_first, |this, _, operand| {
            if is_kept(this, operand) { this.expr(operand) } else { this.read(operand) }
        });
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
        if matches!(place, syn::Expr::Field(_)) && syntax::is_trivial(place) {
            self.lints.extend(["unused_assignments", "unused_variables"]);
        }
    }

    fn set_key(&mut self, value: &Expr, place: &Expr, key: &Expr, span: Span) {
        let [value, dictionary, key] = self.edited([value, place, key], 0);
        let (method, key) = match key.form {
            Form::Place | Form::View if self.types.is(key.ty, Type::STR) => {
                (Call::SetBorrowed, key.borrowed())
            }
            _ => (Call::Set, self.stored(key)),
        };
        let set =
            self.checked_method(dictionary.receiver(), method, [key, self.stored(value)], span);
        self.emit(set);
    }

    fn update(&mut self, operator: Arithmetic, value: &Expr, place: &Expr, span: Span) {
        let (is_safe, is_variable) =
            (self.is_safe(operator, place.ty, value), place.as_var().is_some());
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
            let result =
                self.operate(operator, (target.expr.clone(), right.expr), place.ty, value, span);
            build::assign(target.expr, result)
        } else {
            let item = self.declare("item", None, syntax::borrow_mut(target.expr));
            let result = self.operate(operator, (item.clone(), right.expr), place.ty, value, span);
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
        let method = if side == Side::After { Call::InsertAfter } else { Call::InsertBefore };
        let insertion =
            self.checked_method(array.receiver(), method, [index.plain(), self.run(run)], span);
        self.emit(insertion);
    }

    fn replace(&mut self, new: &Expr, place: &Expr, old: &Expr, span: Span) {
        if let ((new, true), (old, true)) = (self.piece(new), self.piece(old)) {
            let [new, array, old] = self.edited([new, place, old], 0);
            return self.emit(runtime::method(
                array.receiver(),
                Call::ReplaceItems,
                [old.key(), self.stored(new)],
            ));
        }
        let [new, array, old] = self.edited([new, place, old], 0);
        let method =
            if self.has_fixed_length(place.ty) { Call::OverwriteRuns } else { Call::ReplaceRuns };
        let replacement =
            self.checked_method(array.receiver(), method, [old.borrowed(), new.borrowed()], span);
        self.emit(replacement);
    }
}

fn is_place(operand: &Expr) -> bool {
    matches!(operand.kind, ExprKind::Place(_))
}
