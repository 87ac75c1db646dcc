//! Nested arithmetic as one formula: `(checked(seed) * 31 + item).at(7)?`.

use syn::Expr as Rust;

use super::function::Writer;
use crate::Span;
use crate::lpc::analyse::Operation;
use crate::lpc::analyse::typed::{Expr, Kind};
use crate::rust::build;

impl<'a> Writer<'_, 'a> {
    /// `expr` as a formula, if it has several operators.
    pub fn formula(&mut self, expr: &'a Expr) -> Option<Rust> {
        let whole = Operation::of(expr)?;
        if self.left_part(&whole).is_none() && self.part(whole.right, whole.place).is_none() {
            return None;
        }
        let formula = self.operation(&whole);
        Some(build::try_(self.locate(formula, whole.place)))
    }

    /// An operand whose error can be reported with that of the operator at `place`.
    fn part(&self, operand: &'a Expr, place: Span) -> Option<Operation<'a>> {
        let line = |span: Span| (span.file, self.module.source(span.file).line(span.start));
        Operation::of(operand).filter(|part| line(part.place) == line(place))
    }

    /// A formula goes on after an error, so nothing with an effect may follow one of its operators.
    fn left_part(&self, operation: &Operation<'a>) -> Option<Operation<'a>> {
        self.part(operation.left, operation.place).filter(|_| operation.right.is_effectless())
    }

    fn operation(&mut self, operation: &Operation<'a>) -> Rust {
        let left = match self.left_part(operation) {
            Some(part) => self.operation(&part),
            None => build::call("checked", [self.first_operand(operation.left)]),
        };
        let right = match self.part(operation.right, operation.place) {
            Some(part) => self.operation(&part),
            None => self.expr(operation.right),
        };
        build::binary(left, operation.operator, right)
    }

    /// Rust must know the type of a formula before it can look for `at`.
    fn first_operand(&mut self, operand: &'a Expr) -> Rust {
        match operand.kind {
            Kind::Int(value) if value != i64::MIN => build::int_suffixed(value.into(), "i64"),
            Kind::Float(value) => build::float_suffixed(value, "f64"),
            _ => self.expr(operand),
        }
    }
}
