//! Dynamic arrays on the stack.
//!
//! `a where f` is a dynamic array, but on a `100 [int]` it has at most 100 items. Where it is only
//! read, it goes into a `Buffer<i64, 100>`, and needs no heap.

use super::runtime::{self, Call};
use super::{Emitter, Form, Target, Value};
use crate::arr::hir::{Edit, Expr, ExprKind, Op};
use crate::arr::limits;
use crate::arr::types::{Kind, Type};
use crate::rust::build;

/// In a recursive routine, a larger buffer would cost too much of the depth of calls.
const BYTES_IN_RECURSION: u64 = 1024;

impl Emitter<'_> {
    /// An operand that its form does not keep.
    pub(super) fn read(&mut self, expr: &Expr) -> Value {
        let (ExprKind::Op(op, operands), Some(capacity)) = (&expr.kind, self.buffer_size(expr))
        else {
            return self.expr(expr);
        };
        match op {
            Op::Slice if self.contiguous(&operands[1]).is_some() => self.expr(expr),
            Op::Map | Op::Where | Op::Reversed | Op::Flat | Op::At | Op::Numbers | Op::Slice => {
                let chain = self.chain(expr);
                self.gather(chain, Some(capacity))
            }
            Op::Join => self.join_in_buffer(operands, expr.ty, capacity),
            Op::Array if operands.is_empty() => self.join_in_buffer(&[], expr.ty, capacity),
            Op::Sort(key) => self.sort(*key, &operands[0], &operands[1], Some(capacity)),
            Op::Via => self.via(&operands[0], &operands[1], Some(capacity)),
            Op::Edit(Edit::SetRange) if self.has_fixed_length(operands[1].ty) => {
                self.overwritten_in_buffer(operands, expr, capacity)
            }
            _ => self.expr(expr),
        }
    }

    /// The capacity of a buffer for the dynamic array `expr`, if it fits the stack and its items
    /// own no heap.
    pub(super) fn buffer_size(&self, expr: &Expr) -> Option<usize> {
        let Kind::Array(item) = *self.types.kind(expr.ty) else { return None };
        let capacity =
            self.most_items(expr).filter(|_| self.analysis.optimize && self.types.is_copy(item))?;
        let is_tight = self.is_in_recursion && self.analysis.target == Target::Std;
        let room = if is_tight { BYTES_IN_RECURSION } else { limits::INLINE_BYTES };
        (self.types.bytes(item, |_| 8).max(1).saturating_mul(capacity as u64) <= room)
            .then_some(capacity)
    }

    /// The most items that the array can have, if types or constants show that.
    pub(super) fn most_items(&self, array: &Expr) -> Option<usize> {
        if let Some(length) = self.types.static_length(array.ty) {
            return Some(length);
        }
        let (op, operands) = match &array.kind {
            ExprKind::Op(op, operands) => (op, operands),
            ExprKind::Const(constant) => return self.most_items(&self.script[*constant].value),
            _ => return self.most_items_of.get(&self.script.origin(array.as_var()?)).copied(),
        };
        match op {
            Op::Array => Some(operands.len()),
            Op::Convert | Op::Where | Op::Reversed | Op::Sort(_) | Op::Via | Op::At => {
                self.most_items(&operands[0])
            }
            Op::Map => self.most_items(&operands[1]),
            Op::Slice => self.most_selected(&operands[0], &operands[1]),
            Op::Edit(Edit::SetRange) => self.most_selected(&operands[1], &operands[2]),
            Op::Flat => {
                let row = self.types.static_length(self.types.item(operands[0].ty)?)?;
                self.most_items(&operands[0])?.checked_mul(row)
            }
            Op::Join => runs_together(operands.iter().map(|run| self.most_items(run))),
            Op::Numbers => {
                let (start, end) = self.constant_bounds(&operands[0])?;
                usize::try_from(start.abs_diff(end) + 1).ok()
            }
            _ => None,
        }
    }

    fn most_selected(&self, array: &Expr, range: &Expr) -> Option<usize> {
        // In `a#(2..-2)`, the count depends on the length.
        let bounds = self.constant_bounds(range).filter(|&(start, end)| (start < 0) == (end < 0));
        let span = bounds.and_then(|(start, end)| usize::try_from(start.abs_diff(end) + 1).ok());
        span.into_iter().chain(self.most_items(array)).min()
    }

    fn constant_bounds(&self, range: &Expr) -> Option<(i128, i128)> {
        if let ExprKind::Const(constant) = range.kind {
            return self.constant_bounds(&self.script[constant].value);
        }
        let [start, _, end] = range.range_bounds()?;
        Some((
            start.map_or(Some(1), |start| self.script.integer(start))?,
            self.script.integer(end?)?,
        ))
    }

    pub(super) fn buffer_type(&mut self, array: Type, capacity: usize) -> syn::Type {
        let item = self.types.item(array).unwrap_or(array);
        build::ty_with("Buffer", [self.rust_type(item), build::ty_const(capacity)])
    }

    /// Declares an empty buffer, and gives it.
    pub(super) fn new_buffer(&mut self, name: &str, array: Type, capacity: usize) -> syn::Expr {
        let empty = runtime::associated(build::ty("Buffer"), Call::New, []);
        let ty = self.buffer_type(array, capacity);
        self.declare(name, Some(ty), empty)
    }

    /// An array that is its form's own to change: a buffer if it has a `capacity`.
    pub(super) fn working_copy(&mut self, array: &Expr, capacity: Option<usize>) -> Value {
        let Some(capacity) = capacity else {
            let items = self.expr(array);
            return self.to_owned(items);
        };
        let items = self.read(array);
        if items.form == Form::Stack { items } else { self.copy_to_buffer(items, capacity) }
    }

    fn copy_to_buffer(&mut self, items: Value, capacity: usize) -> Value {
        let (ty, buffer) = (items.ty, self.buffer_type(items.ty, capacity));
        let expr = runtime::associated(buffer, Call::FromIter, [self.run(items)]);
        Value { expr, ty, form: Form::Stack }
    }

    /// The value of `source`, safe from changes to the variables that it was read from.
    pub(super) fn detached(&mut self, value: Value, source: &Expr) -> Value {
        match self.buffer_size(source) {
            _ if value.is_temporary() => value,
            Some(capacity) => self.copy_to_buffer(value, capacity),
            None => self.to_owned(value),
        }
    }

    fn join_in_buffer(&mut self, runs: &[Expr], ty: Type, capacity: usize) -> Value {
        let joined = self.new_buffer("joined", ty, capacity);
        for run in runs {
            let (call, argument) = match self.piece(run) {
                (item, true) => {
                    let item = self.expr(item);
                    (Call::Push, self.stored(item))
                }
                (run, false) => {
                    let run = self.read(run);
                    (Call::Extend, self.run(run))
                }
            };
            self.emit(runtime::method(joined.clone(), call, [argument]));
        }
        Value { expr: joined, ty, form: Form::Stack }
    }

    /// The items that `a#r = s` takes out.
    fn overwritten_in_buffer(&mut self, operands: &[Expr], whole: &Expr, capacity: usize) -> Value {
        let [run, array, range] = self.edited([&operands[0], &operands[1], &operands[2]], 0);
        let taken = runtime::method_with(
            array.receiver(),
            Call::OverwrittenAtMost,
            [build::ty_const(capacity)],
            [range.expr, self.run(run)],
        );
        Value { expr: self.checked(taken, whole.span), ty: whole.ty, form: Form::Stack }
    }
}

fn runs_together(mut lengths: impl Iterator<Item = Option<usize>>) -> Option<usize> {
    lengths.try_fold(0_usize, |sum, length| sum.checked_add(length?))
}
