//! The dispatch over expressions, and the literals.

use super::Typer;
use crate::lpc::analyse::ty::Ty;
use crate::lpc::analyse::typed::{Expr, Kind, Stmt};
use crate::lpc::hir::{self, ExprKind, LogicalOp, StructRef};

impl<'a> Typer<'_, 'a> {
    pub(super) fn expr(&mut self, expr: &'a hir::Expr) -> Expr {
        self.at(expr, |typer| typer.value_of(expr))
    }

    /// Runs `work` with errors placed at `expr`.
    pub(super) fn at<T>(&mut self, expr: &hir::Expr, work: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.span, expr.span);
        let result = work(self);
        self.span = outer;
        result
    }

    fn value_of(&mut self, expr: &'a hir::Expr) -> Expr {
        match &expr.kind {
            ExprKind::Int(value) => Expr::int(*value),
            ExprKind::Char(character) => Expr::new(Kind::Char(*character), Ty::Int),
            ExprKind::Float(value) => Expr::new(Kind::Float(*value), Ty::Float),
            ExprKind::String(text) => Expr::text(text),
            ExprKind::Bytes(bytes) => {
                boxed("Bytes::from", vec![Expr::helper(Kind::Bytes(bytes.clone()))])
            }
            ExprKind::Symbol { name, quotes } => {
                boxed("Symbol::new", vec![Expr::text(name), Expr::count(*quotes as usize)])
            }
            ExprKind::QuotedArray { items, quotes } => {
                let array = self.array_literal(items);
                boxed("QuotedArray::new", vec![self.share(array), Expr::count(*quotes as usize)])
            }
            ExprKind::Array(items) => self.array_literal(items),
            ExprKind::Mapping { width, rows } => self.mapping_literal(*width, rows),
            ExprKind::EmptyMapping(width) => {
                let width = self.expr(width);
                let width = self.int(width);
                self.attempt(Expr::runtime("Mapping::with_width", [width], Ty::Mapping))
            }
            ExprKind::Struct(definition, members) => self.struct_literal(*definition, members),
            ExprKind::Local(local) => self.local(expr, *local),
            ExprKind::Global(global) => self.global(global),
            ExprKind::Select(subject, selector) => self.select(expr, subject, selector),
            ExprKind::Reference(place) => {
                Expr::runtime("Value::Reference", [self.reference(place)], Ty::Any)
            }
            ExprKind::Spread(array) => self.expr(array),
            ExprKind::Unary(operator, operand) => self.unary(*operator, operand),
            ExprKind::Binary(..) => self.binary_chain(expr),
            ExprKind::Logical(operator, left, right) => self.logical(*operator, left, right),
            ExprKind::Conditional(condition, then, otherwise) => {
                let condition = self.condition(condition);
                let (then, otherwise) = (self.expr(then), self.expr(otherwise));
                self.choose(condition, then, otherwise)
            }
            ExprKind::Sequence(parts) => {
                let Some((last, effects)) = parts.split_last() else { return Expr::unit() };
                let setup = effects.iter().flat_map(|part| self.effect(part)).collect();
                let value = self.expr(last);
                self.take(value).after(setup)
            }
            ExprKind::Assign { .. } | ExprKind::LogicalAssign { .. } | ExprKind::Step { .. } => {
                self.assignment_value(expr)
            }
            ExprKind::Assert(source) => {
                let value = self.expr(source);
                self.enforce(value, Some(source), &expr.ty)
            }
            ExprKind::Call(callee, arguments) => self.call(expr, callee, arguments),
            ExprKind::CallOther { target, name, arguments, is_strict } => {
                self.call_other(target, name, arguments, *is_strict)
            }
            ExprKind::NamedClosure(callee) => self.named_closure(callee),
            ExprKind::OperatorClosure(operator) => super::closure::efun_closure(operator),
            ExprKind::VariableClosure(global) => self.variable_closure(global),
            ExprKind::InlineClosure(closure) => self.inline_closure(closure),
            ExprKind::Catch { body, modifiers } => self.catch(body, modifiers),
        }
    }

    /// The statements for an expression whose value is dropped.
    pub(super) fn effect(&mut self, expr: &'a hir::Expr) -> Vec<Stmt> {
        match &expr.kind {
            ExprKind::Assign { .. } | ExprKind::LogicalAssign { .. } | ExprKind::Step { .. } => {
                self.at(expr, |typer| typer.assignment(expr))
            }
            ExprKind::Sequence(parts) => parts.iter().flat_map(|part| self.effect(part)).collect(),
            ExprKind::Conditional(condition, then, otherwise) => {
                vec![Stmt::If(self.condition(condition), self.effect(then), self.effect(otherwise))]
            }
            ExprKind::Logical(operator, left, right) => {
                let left = self.condition(left);
                let goes_on = if *operator == LogicalOp::And { left } else { left.negated() };
                vec![Stmt::If(goes_on, self.effect(right), Vec::new())]
            }
            _ => {
                let value = self.expr(expr);
                self.concrete(value).discard()
            }
        }
    }

    pub(super) fn dynamic_of(&mut self, expr: &'a hir::Expr) -> Expr {
        let value = self.expr(expr);
        self.dynamic(value)
    }

    /// Types expressions that are evaluated in turn and then used together.
    pub(super) fn operand_list(
        &mut self,
        exprs: impl IntoIterator<Item = &'a hir::Expr>,
    ) -> Vec<Expr> {
        let timed: Vec<_> = exprs.into_iter().map(|it| (self.expr(it), self.now())).collect();
        timed.into_iter().map(|(operand, moment)| self.protect(operand, moment)).collect()
    }

    pub(super) fn operands<const N: usize>(&mut self, exprs: [&'a hir::Expr; N]) -> [Expr; N] {
        let timed = exprs.map(|it| (self.expr(it), self.now()));
        timed.map(|(operand, moment)| self.protect(operand, moment))
    }

    fn mapping_literal(&mut self, width: usize, rows: &'a [Vec<hir::Expr>]) -> Expr {
        if rows.is_empty() && width == 1 {
            return Expr::runtime("Mapping::new", [], Ty::Mapping);
        }
        let cells = self.mapping_table(rows).unwrap_or_else(|| {
            let cells = rows.iter().flatten().map(|cell| self.dynamic_of(cell)).collect();
            self.value_table(cells)
        });
        self.attempt(Expr::runtime("Mapping::from_rows", [Expr::count(width), cells], Ty::Mapping))
    }

    fn struct_literal(&mut self, definition: StructRef, given: &'a [(usize, hir::Expr)]) -> Expr {
        let members = &self.solver.context.library[definition.program].structs[definition.index];
        let mut values = vec![Expr::path("Value::ZERO", Ty::Any); members.members.len()];
        let is_in_order = given.is_sorted_by(|(earlier, _), (later, _)| earlier < later);
        let mut setup = Vec::new();
        for (index, source) in given {
            let (name, declared) = &members.members[*index];
            let value = self.expr(source);
            let value = self.enforce(value, Some(source), declared);
            let value = if is_in_order { value } else { self.hoist(value, name, &mut setup) };
            values[*index] = self.dynamic(value);
        }
        let definition = Expr::helper(Kind::StructType(definition)).borrow();
        boxed("Struct::new", vec![definition, Expr::list(values)]).after(setup)
    }
}

/// A `Value` of a kind that the analysis does not track.
fn boxed(constructor: &'static str, arguments: Vec<Expr>) -> Expr {
    Expr::runtime("Value::from", [Expr::runtime(constructor, arguments, Ty::Helper)], Ty::Any)
}
