//! Nested arithmetic as one formula: `(checked(seed) * 31 + item).at(7)?`.

use syn::Expr as Rust;

use super::function::Writer;
use crate::Span;
use crate::lpc::mir::{Arithmetic, Expr};
use crate::rust::build;

/// The function that starts a formula.
pub const FORMULA: &str = "checked";

impl<'a> Writer<'_, 'a> {
    /// `expr` as a formula, if it has several operators.
    pub fn formula(&mut self, expr: &'a Expr) -> Option<Rust> {
        let whole = Arithmetic::of(expr)?;
        if self.left_part(&whole).is_none() && self.part(whole.right, whole.place).is_none() {
            return None;
        }
        let formula = self.arithmetic(&whole);
        Some(build::try_(self.module.locate(formula, whole.place)))
    }

    /// An operand whose error can be reported with that of the operator at `place`.
    fn part(&self, operand: &'a Expr, place: Span) -> Option<Arithmetic<'a>> {
        let line = |span: Span| (span.file, self.module.source(span.file).line(span.start));
        Arithmetic::of(operand).filter(|part| line(part.place) == line(place))
    }

    /// A formula goes on after an error, so nothing with an effect may follow one of its operators.
    fn left_part(&self, operation: &Arithmetic<'a>) -> Option<Arithmetic<'a>> {
        self.part(operation.left, operation.place).filter(|_| operation.right.changes_nothing())
    }

    fn arithmetic(&mut self, operation: &Arithmetic<'a>) -> Rust {
        let left = match self.left_part(operation) {
            Some(part) => self.arithmetic(&part),
            // Rust must know the type of a formula before it can look for `at`.
            None => build::call(FORMULA, [self.anchored(operation.left)]),
        };
        let right = match self.part(operation.right, operation.place) {
            Some(part) => self.arithmetic(&part),
            None => self.expr(operation.right),
        };
        build::binary(left, operation.operator.symbol(), right)
    }
}
