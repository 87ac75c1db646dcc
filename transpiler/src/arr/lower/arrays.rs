//! Reading arrays, dictionaries and strings, and joining them.

use super::operands::Demands;
use super::{Form, Lowerer, Value, syntax};
use crate::Span;
use crate::arr::hir::{Expr, ExprKind, Side};
use crate::arr::types::Type;
use crate::rust::build;

/// The strings that one call joins.
const LONGEST_CONCAT: usize = 32;

impl Lowerer<'_> {
    pub(super) fn length(&mut self, operand: &Expr) -> Value {
        if self.is_fusable(operand) {
            return self.chain_length(operand);
        }
        let method = if self.types.is(operand.ty, Type::STR) { "char_count" } else { "size" };
        Value::owned(build::method(self.expr(operand).receiver(), method, []), Type::INT)
    }

    /// An index into an array, or a key into a dictionary.
    pub(super) fn index_argument(&self, collection: Type, index: Value) -> syn::Expr {
        if self.types.item(collection).is_some() { index.plain() } else { index.key() }
    }

    pub(super) fn item(&mut self, base: &Expr, index: &Expr, ty: Type) -> Value {
        let (mut collection, position) = self.pair(base, index);
        if !self.types.is_small(ty) {
            collection = self.anchored("items", collection);
        }
        let position = self.index_argument(base.ty, position);
        let item = self.checked_method(collection.receiver(), "item", [position], index.span);
        self.place(build::deref(item), ty)
    }

    /// The bounds of a range without a step, with 1 and -1 for those left out.
    pub(super) fn stretch(&self, range: &Expr) -> Option<[Expr; 2]> {
        let [start, None, end] = range.range_bounds()? else { return None };
        let literal = |value| Expr { kind: ExprKind::Int(value), ty: Type::INT, span: range.span };
        Some([start.cloned().unwrap_or(literal(1)), end.cloned().unwrap_or(literal(-1))])
    }

    pub(super) fn slice(&mut self, base: &Expr, range: &Expr, ty: Type) -> Value {
        let stretch = self.stretch(range);
        let bounds = stretch.as_ref().map_or(vec![range], |[from, to]| vec![from, to]);
        let operands = [&[base], &bounds[..]].concat();
        let mut values = self.ordered(&operands, &Demands::default(), |this, _, e| this.expr(e));
        let array = self.anchored("items", values.remove(0)).receiver();
        let method = if stretch.is_some() { "slice" } else { "select" };
        let part =
            self.checked_method(array, method, values.into_iter().map(Value::plain), range.span);
        let has_step = range.range_bounds().is_some_and(|[_, step, _]| step.is_some());
        let part = match stretch {
            Some(_) => Value::view(part, ty),
            None if has_step => self.of_vec(build::method(part, "into_owned", []), ty),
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
            true => build::method(array.receiver(), "indices_of", [sought.key()]),
            false => self.checked_method(
                array.receiver(),
                "indices_of_run",
                [sought.borrowed()],
                run.span,
            ),
        };
        self.of_vec(indices, ty)
    }

    pub(super) fn concat(&mut self, parts: &[Expr], span: Span) -> Value {
        let is_growing = |first: &Expr| match first.kind {
            ExprKind::Var(_, read) => self.analysis.is_last(read) && self.variable_is_owned(first),
            _ => false,
        };
        if parts.len() <= LONGEST_CONCAT && !is_growing(&parts[0]) {
            let texts = self.operands(parts).into_iter().map(Value::borrowed);
            let joined = build::call("arr::concat", [build::borrow(build::array(texts))]);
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
            let value = self.expr(piece);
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
            Side::After if is_item => ("push_item", self.stored(piece)),
            Side::Before if is_item => ("prepend_item", self.stored(piece)),
            _ if self.types.is(piece.ty, Type::STR) => ("push_text", piece.borrowed()),
            Side::After => ("push_run", self.run(piece)),
            Side::Before => ("prepend_run", self.run(piece)),
        };
        let addition = self.checked_method(syntax::receiver(target), method, [argument], span);
        self.emit(addition);
    }
}
