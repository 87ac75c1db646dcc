//! Numbers, arithmetic and `as`.

use std::f64::consts;

use foldhash::HashSet;

use super::{Lowerer, Value, syntax};
use crate::Span;
use crate::arr::analyse::note_writes;
use crate::arr::hir::{Arithmetic, Expr};
use crate::arr::types::Type;
use crate::rust::build;

/// The operators in one Rust expression. rustc recurses on a longer one.
const LONGEST_ARITHMETIC: usize = 16;

pub fn method_name(operator: Arithmetic) -> &'static str {
    match operator {
        Arithmetic::Add => "plus",
        Arithmetic::Subtract => "minus",
        Arithmetic::Multiply => "times",
        Arithmetic::Divide => "divided_by",
        Arithmetic::Remainder => "remainder",
    }
}

impl Lowerer<'_> {
    /// An integer literal of any number type.
    pub(super) fn number(&mut self, value: i128, ty: Type) -> syn::Expr {
        match self.types.integer(ty) {
            Some(integer) => build::int_suffixed(value, &integer.rust_name()),
            None => build::float(value as f64),
        }
    }

    pub(super) fn real(&mut self, value: f64) -> syn::Expr {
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
        build::float(value)
    }

    pub(super) fn negate(&mut self, operand: &Expr, span: Span) -> Value {
        let value = self.expr(operand).expr;
        let is_safe = |constant: i128| {
            self.types.integer(operand.ty).is_some_and(|ty| ty.is_signed && ty.holds(-constant))
        };
        if self.types.is(operand.ty, Type::REAL)
            || self.script.integer(operand).is_some_and(is_safe)
        {
            return Value::owned(build::neg(value), operand.ty);
        }
        Value::owned(self.checked_method(syntax::receiver(value), "negated", [], span), operand.ty)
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
            let is_overtaken =
                !written.is_empty() || !stmts.is_empty() && !syntax::is_inert(&so_far);
            let is_long = done > 0 && done % LONGEST_ARITHMETIC == 0;
            if (is_overtaken || is_long) && !syntax::is_literal(&so_far) {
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
                None => self.operate(operator, (so_far, right), term, span),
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
        };
        result.filter(|&result| self.types.integer(ty).is_some_and(|ty| ty.holds(result)))
    }

    /// Whether `operator` cannot fail with `right` as its second operand.
    pub(super) fn is_safe(&self, operator: Arithmetic, right: &Expr) -> bool {
        let divides = matches!(operator, Arithmetic::Divide | Arithmetic::Remainder);
        self.types.is(right.ty, Type::REAL)
            || divides && self.script.integer(right).is_some_and(|divisor| divisor.abs() > 1)
    }

    pub(super) fn operate(
        &mut self,
        operator: Arithmetic,
        (left, right): (syn::Expr, syn::Expr),
        right_term: &Expr,
        span: Span,
    ) -> syn::Expr {
        if self.is_safe(operator, right_term) {
            return self.operator(left, operator.symbol(), right);
        }
        self.checked_method(
            syntax::receiver(left),
            method_name(operator),
            [syntax::plain(right)],
            span,
        )
    }

    pub(super) fn cast(&mut self, operand: &Expr, ty: Type, span: Span) -> Value {
        let value = self.expr(operand);
        if self.types.is(operand.ty, ty) {
            return value;
        }
        if self.types.is(ty, Type::STR) {
            return Value::owned(build::call("arr::text", [value.borrowed()]), ty);
        }
        if let Some(literal) =
            syntax::integer(&value.expr).filter(|_| self.types.is(ty, Type::REAL))
        {
            return Value::owned(self.number(literal, ty), ty);
        }
        let rust_type = self.rust_type(ty);
        let function = match (self.types.integer(operand.ty), self.types.integer(ty)) {
            (_, None) => return Value::owned(build::cast(value.expr, rust_type), ty),
            (Some(from), Some(to)) if to.holds(from.min()) && to.holds(from.max()) => {
                let from = build::associated(rust_type, "from");
                return Value::owned(build::call_expr(from, [value.expr]), ty);
            }
            (Some(_), Some(_)) => "int::narrow",
            (None, Some(_)) => "int::truncate",
        };
        let call = build::call_expr(build::path_with(function, [rust_type]), [value.expr]);
        Value::owned(self.checked(call, span), ty)
    }
}
