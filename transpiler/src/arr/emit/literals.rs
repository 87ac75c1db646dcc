//! Zero values, and the literals of arrays, dictionaries and ranges.

use super::runtime::{self, Call};
use super::{Emitter, Form, Value, syntax};
use crate::Span;
use crate::arr::ast::Scalar;
use crate::arr::hir::Expr;
use crate::arr::types::{Kind, Type};
use crate::rust::build;

/// Up to this length, the zeros of a static array literal are written out.
const LONGEST_SPELT_OUT: usize = 8;

impl Emitter<'_> {
    pub(super) fn zero(&mut self, ty: Type, span: Span) -> Value {
        let expr = match *self.types.kind(ty) {
            Kind::Scalar(Scalar::Integer(_) | Scalar::Real | Scalar::F32) => self.number(0, ty),
            Kind::Scalar(Scalar::Bool) => build::boolean(false),
            Kind::Scalar(Scalar::Range) => runtime::call(Call::RangeDefault, []),
            Kind::Static(item, length) => {
                let zero = self.zero(item, span).expr;
                if self.types.is_boxed(ty) {
                    let filled = runtime::associated(self.rust_type(ty), Call::BoxedFilled, [zero]);
                    self.checked(filled, span)
                } else if self.types.is_copy(item) {
                    build::repeat(zero, build::count(length))
                } else {
                    runtime::call_with(
                        Call::Filled,
                        [build::ty("_"), build::ty_const(length)],
                        [zero],
                    )
                }
            }
            Kind::Tuple(ref parts) => {
                build::tuple(parts.iter().map(|&part| self.zero(part, span).expr))
            }
            Kind::Routine(_) => self.unset_routine(ty),
            _ => runtime::associated(self.rust_type(ty), Call::New, []),
        };
        Value::owned(expr, ty)
    }

    /// The static array `ty` that starts with `items`.
    pub(super) fn padded(&mut self, items: syn::Expr, ty: Type, span: Span) -> Value {
        let zeros = self.zero(ty, span).expr;
        Value::owned(runtime::call(Call::Padded, [zeros, items]), ty)
    }

    pub(super) fn array(&mut self, items: &[Expr], whole: &Expr) -> Value {
        let (ty, span) = (whole.ty, whole.span);
        if items.is_empty() {
            return self.zero(ty, span);
        }
        if let Some(table) = self.large_table(whole) {
            return table;
        }
        let mut listed = self.owned_operands(items);
        let Some(length) = self.types.static_length(ty) else {
            return Value { expr: typed_by_first(listed), ty, form: Form::Stack };
        };
        if self.types.is_boxed(ty) || length > items.len().max(LONGEST_SPELT_OUT) {
            return self.padded(typed_by_first(listed), ty, span);
        }
        listed.resize_with(length, || self.zero(items[0].ty, span).expr);
        Value::owned(typed_by_first(listed), ty)
    }

    pub(super) fn dictionary(&mut self, operands: &[Expr], whole: &Expr) -> Value {
        if operands.is_empty() {
            return self.zero(whole.ty, whole.span);
        }
        if let Some(table) = self.large_table(whole) {
            return table;
        }
        let mut parts = self.owned_operands(operands).into_iter();
        let entries = std::iter::from_fn(|| Some(build::tuple([parts.next()?, parts.next()?])));
        Value::owned(runtime::call(Call::DictFrom, [typed_by_first(entries.collect())]), whole.ty)
    }

    pub(super) fn range(&mut self, operands: &[Expr], has_start: bool, has_step: bool) -> Value {
        let mut bounds: Vec<_> = self.operands(operands);
        if has_step && operands.iter().any(|operand| self.analysis.has_effects(operand)) {
            bounds = bounds.into_iter().map(|bound| self.evaluated("bound", bound)).collect();
        }
        let step = has_step.then(|| bounds.remove(1).plain());
        let constructor = match (has_start, bounds.len()) {
            (true, 2) => Call::RangeNew,
            (true, _) => Call::RangeStarting,
            (false, _) => Call::RangeUpTo,
        };
        let mut range = runtime::call(constructor, bounds.into_iter().map(Value::plain));
        if let Some(step) = step {
            range = self.checked_method(range, Call::By, [step], operands[1].span);
        }
        Value::owned(range, Type::RANGE)
    }
}

/// A Rust array, in which only the first item has to show its type.
fn typed_by_first(items: Vec<syn::Expr>) -> syn::Expr {
    let later_plain = |(position, item)| if position == 0 { item } else { syntax::plain(item) };
    build::array(items.into_iter().enumerate().map(later_plain))
}
