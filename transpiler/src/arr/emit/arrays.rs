//! Reading arrays, dictionaries and strings, and joining them.

use super::operands::Hazards;
use super::runtime::{self, Call};
use super::{Emitter, Form, Value, syntax};
use crate::Span;
use crate::arr::hir::{Expr, ExprKind, Op, Side};
use crate::arr::types::Type;
use crate::rust::build;

/// The strings that one call joins.
const LONGEST_CONCAT: usize = 32;

/// Up to this size, the literal dictionary of a `via` is not made.
const MOST_DIRECT_CHANGES: usize = 32;

impl Emitter<'_> {
    pub(super) fn length(&mut self, operand: &Expr) -> Value {
        if let Some([range]) = operand.operands_of(&Op::Numbers) {
            let count = runtime::method(self.numbers_of(range), Call::Len, []);
            return Value::owned(build::cast(count, build::ty("i64")), Type::INT);
        }
        if self.is_fusable(operand) {
            return self.chain_length(operand);
        }
        let method =
            if self.types.is(operand.ty, Type::STR) { Call::CharCount } else { Call::Size };
        Value::owned(runtime::method(self.read(operand).receiver(), method, []), Type::INT)
    }

    /// An iterator over the numbers of a range that stands for an array.
    pub(super) fn numbers_of(&mut self, range: &Expr) -> syn::Expr {
        let receiver = self.expr(range).receiver();
        self.checked_method(receiver, Call::Numbers, [], range.span)
    }

    /// An index into an array, or a key into a dictionary.
    pub(super) fn index_argument(&self, collection: Type, index: Value) -> syn::Expr {
        if self.types.item(collection).is_some() { index.plain() } else { index.key() }
    }

    pub(super) fn item(&mut self, base: &Expr, index: &Expr, ty: Type) -> Value {
        if let Some([range]) = base.operands_of(&Op::Numbers) {
            let (range, position) = self.pair(range, index);
            let number =
                self.checked_method(range.receiver(), Call::Number, [position.plain()], index.span);
            return Value::owned(number, ty);
        }
        let (mut collection, position) = self.pair(base, index);
        if !self.types.is_small(ty) {
            collection = self.kept_alive("items", collection);
        }
        let position = self.index_argument(base.ty, position);
        let item = self.checked_method(collection.receiver(), Call::Item, [position], index.span);
        self.place(build::deref(item), ty)
    }

    /// The bounds of a range without a step, with 1 and -1 for those left out.
    pub(super) fn contiguous(&self, range: &Expr) -> Option<[Expr; 2]> {
        let [start, None, end] = range.range_bounds()? else { return None };
        let literal = |value| Expr { kind: ExprKind::Int(value), ty: Type::INT, span: range.span };
        Some([start.cloned().unwrap_or(literal(1)), end.cloned().unwrap_or(literal(-1))])
    }

    pub(super) fn slice(&mut self, base: &Expr, range: &Expr, ty: Type) -> Value {
        let contiguous = self.contiguous(range);
        let bounds = contiguous.as_ref().map_or(vec![range], |[from, to]| vec![from, to]);
        let operands = [&[base], &bounds[..]].concat();
        let mut values = self.ordered(&operands, &Hazards::default(), |this, _, e| this.read(e));
        let array = self.kept_alive("items", values.remove(0)).receiver();
        let method = if contiguous.is_some() { Call::Slice } else { Call::Select };
        if contiguous.is_none() {
            self.note_owned(ty);
        }
        let part =
            self.checked_method(array, method, values.into_iter().map(Value::plain), range.span);
        let has_step = range.range_bounds().is_some_and(|[_, step, _]| step.is_some());
        let part = match contiguous {
            Some(_) => Value::view(part, ty),
            None if has_step => self.of_vec(runtime::method(part, Call::IntoOwned, []), ty),
            None => Value {
                expr: syntax::all_items(self.declare("part", None, part)),
                ty,
                form: Form::View,
            },
        };
        if self.analysis.optimize { part } else { self.to_owned(part) }
    }

    pub(super) fn at(&mut self, array: &Expr, run: &Expr, ty: Type) -> Value {
        let (sought, is_item) = self.piece(run);
        let (array, sought) = self.pair(array, sought);
        let indices = match is_item {
            true => runtime::method(array.receiver(), Call::IndicesOf, [sought.key()]),
            false => self.checked_method(
                array.receiver(),
                Call::IndicesOfRun,
                [sought.borrowed()],
                run.span,
            ),
        };
        self.of_vec(indices, ty)
    }

    /// `a via d`, in a buffer if it has a `capacity`.
    pub(super) fn via(&mut self, array: &Expr, changes: &Expr, capacity: Option<usize>) -> Value {
        let entries =
            changes.operands_of(&Op::Dict).filter(|all| all.len() <= 2 * MOST_DIRECT_CHANGES);
        let items = self.working_copy(array, capacity);
        let items = self.bind("items", items);
        let Some(entries) = entries.filter(|_| self.analysis.optimize) else {
            let changes = self.expr(changes).borrowed();
            return Value { expr: runtime::call(Call::Via, [items.expr, changes]), ..items };
        };
        for entry in entries.chunks(2) {
            let mut entry = self.operands(entry);
            let (key, item) = (entry.remove(0).plain(), self.stored(entry.remove(0)));
            self.emit(runtime::call(
                Call::SetIfIndex,
                [build::borrow_mut(items.expr.clone()), key, item],
            ));
        }
        items
    }

    pub(super) fn concat(&mut self, parts: &[Expr], span: Span) -> Value {
        let is_growing = |first: &Expr| match first.kind {
            ExprKind::Var(_, read) => self.analysis.is_last(read) && self.variable_is_owned(first),
            _ => false,
        };
        if parts.len() <= LONGEST_CONCAT && !is_growing(&parts[0]) {
            let texts = self.operands(parts).into_iter().map(Value::borrowed);
            let joined = runtime::call(Call::Concat, [build::borrow(build::array(texts))]);
            return Value::owned(self.checked(joined, span), Type::STR);
        }
        self.join(parts, Type::STR)
    }

    fn variable_is_owned(&self, expr: &Expr) -> bool {
        expr.as_var().is_some_and(|var| self.variable(var, true).is_temporary())
    }

    /// Joins runs, or strings, by adding each to the first.
    pub(super) fn join(&mut self, runs: &[Expr], ty: Type) -> Value {
        let first = self.expr(&runs[0]);
        let first = self.owned(first);
        let rust_type = self.rust_type(ty);
        let joined = self.declare("joined", Some(rust_type), first);
        for run in &runs[1..] {
            let (piece, is_item) = self.piece(run);
            let value = if is_item { self.expr(piece) } else { self.read(piece) };
            self.add_piece(joined.clone(), Side::After, (value, is_item), run.span);
        }
        Value::owned(joined, ty)
    }

    /// Adds an item, a run or a string at one end of `target`.
    pub(super) fn add_piece(
        &mut self,
        target: syn::Expr,
        side: Side,
        (piece, is_item): (Value, bool),
        span: Span,
    ) {
        let (method, argument) = match side {
            Side::After if is_item => (Call::PushItem, self.stored(piece)),
            Side::Before if is_item => (Call::PrependItem, self.stored(piece)),
            _ if self.types.is(piece.ty, Type::STR) => (Call::PushText, piece.borrowed()),
            Side::After => (Call::PushRun, self.run(piece)),
            Side::Before => (Call::PrependRun, self.run(piece)),
        };
        let addition = self.checked_method(syntax::receiver(target), method, [argument], span);
        self.emit(addition);
    }
}
