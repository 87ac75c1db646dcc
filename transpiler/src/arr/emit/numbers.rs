//! Numbers, arithmetic and `as`.

use std::f64::consts;

use foldhash::HashSet;

use super::runtime::{self, Call};
use super::{Emitter, Value, syntax};
use crate::Span;
use crate::arr::analyse::note_writes;
use crate::arr::ast::Integer;
use crate::arr::hir::{Arithmetic, Expr};
use crate::arr::types::Type;
use crate::rust::build;

/// The operators in one Rust expression. rustc recurses on a longer one.
const LONGEST_ARITHMETIC: usize = 16;

/// The bits that a `usize` has on every machine.
const NARROWEST_POINTER: u8 = 16;

/// The checked form of an operator on integers, for those that can fail.
fn checked_form(operator: Arithmetic) -> Option<Call> {
    Some(match operator {
        Arithmetic::Add => Call::Plus,
        Arithmetic::Subtract => Call::Minus,
        Arithmetic::Multiply => Call::Times,
        Arithmetic::Divide => Call::DividedBy,
        Arithmetic::Remainder => Call::Remainder,
        Arithmetic::ShiftLeft => Call::ShiftedLeft,
        Arithmetic::ShiftRight => Call::ShiftedRight,
        Arithmetic::BitAnd | Arithmetic::BitXor | Arithmetic::BitOr => return None,
    })
}

impl Emitter<'_> {
    /// An integer literal of any number type.
    pub(super) fn number(&mut self, value: i128, ty: Type) -> syn::Expr {
        match self.types.integer(ty) {
            Some(integer) => build::int_suffixed(value, &integer.rust_name()),
            None => self.real(value as f64, ty),
        }
    }

    pub(super) fn real(&mut self, value: f64, ty: Type) -> syn::Expr {
        const FAMOUS: [f64; 7] = [
            consts::PI,
            consts::TAU,
            consts::E,
            consts::SQRT_2,
            consts::LN_2,
            consts::LN_10,
            consts::FRAC_PI_2,
        ];
        if FAMOUS.iter().any(|famous| (value.abs() - famous).abs() < 0.01) {
            self.lints.insert("clippy::approx_constant");
        }
        build::float_suffixed(value, if self.types.is(ty, Type::REAL) { "f64" } else { "f32" })
    }

    pub(super) fn negate(&mut self, operand: &Expr, span: Span) -> Value {
        let value = self.expr(operand).expr;
        let is_safe = |constant: i128| {
            self.types.integer(operand.ty).is_some_and(|ty| ty.is_signed && ty.holds(-constant))
        };
        if self.types.is_real(operand.ty) || self.script.integer(operand).is_some_and(is_safe) {
            return Value::owned(build::neg(value), operand.ty);
        }
        Value::owned(
            self.checked_method(syntax::receiver(value), Call::Negated, [], span),
            operand.ty,
        )
    }

    pub(super) fn arithmetic(
        &mut self,
        operators: &[(Arithmetic, Span)],
        terms: &[Expr],
        ty: Type,
    ) -> Value {
        let mut so_far = self.expr(&terms[0]).expr;
        let mut constant = self.script.integer(&terms[0]).or(syntax::integer(&so_far));
        let mut variable = None;
        for (done, (&(operator, span), term)) in operators.iter().zip(&terms[1..]).enumerate() {
            let (stmts, right) = self.collect(|this| this.expr(term).expr);
            let mut written = HashSet::default();
            term.walk(&mut note_writes(&mut written));
            let is_clobbered =
                !written.is_empty() || !stmts.is_empty() && !syntax::is_trivial(&so_far);
            let is_long = done > 0 && done % LONGEST_ARITHMETIC == 0;
            if (is_clobbered || is_long) && !syntax::is_literal(&so_far) {
                so_far = self.accumulate(&mut variable, "so_far", so_far);
            }
            self.stmts.extend(stmts);

            let known = self.script.integer(term).or(syntax::integer(&right));
            constant = constant.zip(known).and_then(|(a, b)| self.calculate(operator, a, b, ty));
            so_far = match constant {
                Some(value) if syntax::is_literal(&so_far) && syntax::is_literal(&right) => {
                    self.number(value, ty)
                }
                Some(_) => self.operator(so_far, operator.symbol(), right),
                None => self.operate(operator, (so_far, right), ty, term, span),
            };
        }
        Value::owned(so_far, ty)
    }

    fn calculate(&self, operator: Arithmetic, a: i128, b: i128, ty: Type) -> Option<i128> {
        let result = match operator {
            Arithmetic::Add => a.checked_add(b),
            Arithmetic::Subtract => a.checked_sub(b),
            Arithmetic::Multiply => a.checked_mul(b),
            Arithmetic::Divide => a.checked_div(b),
            Arithmetic::Remainder => a.checked_rem(b).filter(|_| b != -1),
            Arithmetic::BitAnd => Some(a & b),
            Arithmetic::BitXor => Some(a ^ b),
            Arithmetic::BitOr => Some(a | b),
            Arithmetic::ShiftLeft | Arithmetic::ShiftRight => None,
        };
        result.filter(|&result| self.types.integer(ty).is_some_and(|ty| ty.holds(result)))
    }

    /// Whether `operator` cannot fail on a `ty`, with `right` as its second operand.
    pub(super) fn is_safe(&self, operator: Arithmetic, ty: Type, right: &Expr) -> bool {
        let Some(integer) = self.types.integer(ty) else { return true };
        let width = if integer.is_pointer_sized { NARROWEST_POINTER } else { integer.bits };
        match (operator, self.script.integer(right)) {
            (Arithmetic::Divide | Arithmetic::Remainder, Some(divisor)) => divisor.abs() > 1,
            (_, Some(count)) if operator.is_shift() => (0..width.into()).contains(&count),
            _ => operator.is_bitwise(),
        }
    }

    pub(super) fn operate(
        &mut self,
        operator: Arithmetic,
        (left, right): (syn::Expr, syn::Expr),
        ty: Type,
        right_term: &Expr,
        span: Span,
    ) -> syn::Expr {
        let Some(call) = checked_form(operator).filter(|_| !self.is_safe(operator, ty, right_term))
        else {
            return self.operator(left, operator.symbol(), right);
        };
        let right = if operator.is_shift() { right } else { syntax::plain(right) };
        self.checked_method(syntax::receiver(left), call, [right], span)
    }

    pub(super) fn cast(&mut self, operand: &Expr, ty: Type, span: Span) -> Value {
        let (value, types) = (self.read(operand), self.types);
        if types.is(operand.ty, ty) {
            return value;
        }
        if types.is(ty, Type::STR) {
            return Value::owned(runtime::call(Call::Text, [value.borrowed()]), ty);
        }
        if let Some(literal) = syntax::integer(&value.expr).filter(|_| types.is_real(ty)) {
            return Value::owned(self.number(literal, ty), ty);
        }
        let rust_type = self.rust_type(ty);
        let widened = |number| runtime::associated(build::ty("f64"), Call::From, [number]);
        let checked = match (types.integer(operand.ty), types.integer(ty)) {
            _ if types.is(operand.ty, Type::STR) => {
                self.note_heap("reading a number from a string");
                runtime::call_with(Call::Parse, [rust_type], [value.borrowed()])
            }
            (Some(_), None) => return Value::owned(build::cast(value.expr, rust_type), ty),
            (Some(from), Some(to)) if always_fits(from, to) => {
                return Value::owned(runtime::associated(rust_type, Call::From, [value.expr]), ty);
            }
            (Some(_), Some(_)) => runtime::call_with(Call::Narrow, [rust_type], [value.expr]),
            (None, Some(_)) => {
                let real = if types.is(operand.ty, Type::REAL) {
                    value.plain()
                } else {
                    widened(value.expr)
                };
                runtime::call_with(Call::Truncate, [rust_type], [real])
            }
            (None, None) if types.is(ty, Type::REAL) => {
                return Value::owned(widened(value.expr), ty);
            }
            (None, None) => runtime::call(Call::ToF32, [value.plain()]),
        };
        Value::owned(self.checked(checked, span), ty)
    }
}

fn always_fits(from: Integer, to: Integer) -> bool {
    !from.is_pointer_sized && !to.is_pointer_sized && to.holds(from.min()) && to.holds(from.max())
}
