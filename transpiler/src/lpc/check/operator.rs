//! Unary and binary operators, and the types that they give.

use std::sync::LazyLock;

use super::assign::reference;
use super::checker::Checker;
use super::expr::placeholder;
use super::{fold, types};
use crate::lpc::ast;
use crate::lpc::hir::{Expr, ExprKind, Type};
use crate::lpc::operators::{BinaryOp, LogicalOp, Operator, UnaryOp};
use crate::{Diagnostic, Span};

/// The alternatives of `ty` that an operator has to consider.
fn operand_types(ty: &Type) -> &[Type] {
    static ANY: LazyLock<[Type; 7]> = LazyLock::new(|| {
        let array = types::array_of(Type::Mixed);
        [Type::Int, Type::Float, Type::String, Type::Bytes, Type::Mapping, array, Type::LpcType]
    });
    if *ty == Type::Mixed { &*ANY } else { types::members(ty) }
}

/// The numeric alternatives of `ty`.
pub fn number_type(ty: &Type) -> Option<Type> {
    let numbers = operand_types(ty).iter().filter(|ty| matches!(ty, Type::Int | Type::Float));
    types::union(numbers.cloned())
}

fn logical(operator: LogicalOp, left: Expr, right: Expr) -> Expr {
    let ty = match operator {
        LogicalOp::And => right.ty.clone(),
        LogicalOp::Or => types::either(&left.ty, &right.ty),
    };
    let span = left.span.to(right.span);
    Expr { kind: ExprKind::Logical(operator, left.into(), right.into()), ty, span }
}

impl<'a> Checker<'a> {
    pub fn unary(&mut self, operator: UnaryOp, operand: &'a ast::Expr, span: Span) -> Expr {
        let operand = self.expr(operand);
        self.require_cast(&operand);
        let ty = match operator {
            UnaryOp::Not => Some(Type::Int),
            UnaryOp::Negate => number_type(&operand.ty),
            UnaryOp::Complement => self.narrow(&operand.ty, &Type::Int),
        };
        let ty = ty.unwrap_or_else(|| self.refuse_operand(operator.symbol(), &operand, span));
        let kind = fold::unary(operator, &operand)
            .unwrap_or_else(|| ExprKind::Unary(operator, Box::new(operand)));
        Expr { kind, ty, span }
    }

    /// In typed code, reports that an operator does not take this operand.
    pub fn refuse_operand(&mut self, symbol: &str, operand: &Expr, span: Span) -> Type {
        if self.is_typed() {
            self.error(span, format!("cannot apply `{symbol}` to {}", self.describe(&operand.ty)));
        }
        Type::Mixed
    }

    pub fn chain(&mut self, first: &'a ast::Expr, links: &'a [ast::Link], span: Span) -> Expr {
        let checked = self.within_chain(links.len(), span, |checker| {
            let first = checker.value_or_reference(first);
            let runs = links.chunk_by(|a, b| a.operator == b.operator);
            runs.fold(first, |left, run| checker.run_of_links(left, run))
        });
        Expr { span, ..checked.unwrap_or_else(|| placeholder(span)) }
    }

    /// Links with one operator. A long run of `&&` or `||` is grouped as a balanced tree, which
    /// means the same, because rustc recurses on the operands.
    fn run_of_links(&mut self, left: Expr, run: &'a [ast::Link]) -> Expr {
        const LONGEST_LOGICAL_RUN: usize = 24;
        match run {
            [ast::Link { operator: Operator::Logical(operator), .. }, ..]
                if run.len() > LONGEST_LOGICAL_RUN =>
            {
                let (front, back) = run.split_at(run.len() / 2);
                let left = self.run_of_links(left, front);
                let middle = self.value_or_reference(&back[0].operand);
                logical(*operator, left, self.run_of_links(middle, &back[1..]))
            }
            _ => run.iter().fold(left, |left, link| self.link(left, link)),
        }
    }

    fn link(&mut self, mut left: Expr, link: &'a ast::Link) -> Expr {
        let mut right = self.value_or_reference(&link.operand);
        match link.operator {
            Operator::Logical(operator) => {
                self.require_cast(&left);
                logical(operator, left, right)
            }
            Operator::Binary(operator) => {
                [&mut left, &mut right].into_iter().for_each(reference::read_through);
                let span = left.span.to(right.span);
                let ty = self.binary_type(operator, &left, &right, link.operator_span);
                if fold::binary(operator, &mut left, &right) {
                    return Expr { kind: left.kind, ty, span };
                }
                Expr { kind: ExprKind::Binary(operator, left.into(), right.into()), ty, span }
            }
        }
    }

    /// The type of `left operator right`. In typed code, some pair of alternatives must have one.
    pub fn binary_type(&mut self, operator: BinaryOp, left: &Expr, right: &Expr, at: Span) -> Type {
        self.require_cast(left);
        self.require_cast(right);
        let (a, b) = (&left.ty, &right.ty);
        let ty = match operator {
            BinaryOp::Equal | BinaryOp::NotEqual if self.overlap(a, b) => Some(Type::Int),
            BinaryOp::In => self.may_contain(b, a).then_some(Type::Int),
            _ => {
                let pairs = operand_types(a)
                    .iter()
                    .flat_map(|a| operand_types(b).iter().map(move |b| (a, b)));
                types::union(pairs.filter_map(|(a, b)| self.pair_type(operator, a, b)))
            }
        };
        if ty.is_none() && self.is_typed() {
            self.report(self.operands_error(operator, left, right, at));
        }
        ty.unwrap_or(if operator.is_comparison() { Type::Int } else { Type::Mixed })
    }

    fn pair_type(&self, operator: BinaryOp, left: &Type, right: &Type) -> Option<Type> {
        use BinaryOp::{Add, And, Divide, Multiply, Or, Subtract, Xor};
        use Type::{Array, Bytes, Float, Int, LpcType, Mapping, String};
        Some(match (operator, left, right) {
            (_, Int, Int) => Int,
            (_, Int | Float, Int | Float) | (_, String, String) | (_, Bytes, Bytes)
                if operator.is_comparison() =>
            {
                Int
            }
            (Add | Subtract | Multiply | Divide, Int | Float, Int | Float) => Float,
            (Add, String, Int | Float) | (Add, Int | Float, String) => String,
            (Add | Subtract | And, String, String)
            | (Add | Subtract | And, Bytes, Bytes)
            | (Add | Subtract | And, Mapping, Mapping)
            | (And | Or, LpcType, LpcType)
            | (Subtract | And, Mapping, Array(_))
            | (Subtract | And, Array(_), Mapping)
            | (Multiply, String | Bytes | Array(_), Int) => left.clone(),
            (Multiply, Int, String | Bytes | Array(_)) => right.clone(),
            (Add | Or | Xor, Array(a), Array(b)) if a == b => left.clone(),
            (Add | Or | Xor, Array(a), Array(b)) => types::array_of(types::either(a, b)),
            (Subtract, Array(a), Array(b)) if self.overlap(a, b) => left.clone(),
            (And, Array(a), Array(b)) => types::array_of(self.narrow(a, b)?),
            _ => return None,
        })
    }

    fn may_contain(&self, collection: &Type, item: &Type) -> bool {
        operand_types(collection).iter().any(|collection| match collection {
            Type::Mapping => true,
            Type::LpcType => types::may_be(item, collection),
            Type::Array(items) => self.overlap(items, item),
            Type::String | Type::Bytes => {
                types::may_be(item, &Type::Int) || types::may_be(item, collection)
            }
            _ => false,
        })
    }

    fn operands_error(
        &self,
        operator: BinaryOp,
        left: &Expr,
        right: &Expr,
        at: Span,
    ) -> Diagnostic {
        let (a, b) = (self.describe(&left.ty), self.describe(&right.ty));
        let message = match operator {
            BinaryOp::Add => format!("cannot add {b} to {a}"),
            BinaryOp::Subtract => format!("cannot subtract {b} from {a}"),
            BinaryOp::Multiply => format!("cannot multiply {a} by {b}"),
            BinaryOp::Divide => format!("cannot divide {a} by {b}"),
            BinaryOp::In => format!("cannot look for {a} in {b}"),
            _ if operator.is_comparison() => format!("cannot compare {a} with {b}"),
            _ => format!("cannot apply `{}` to {a} and {b}", operator.symbol()),
        };
        let error = Diagnostic::error(at, message)
            .label(left.span, format!("this is {a}"))
            .label(right.span, format!("this is {b}"));
        match (operator, &left.ty) {
            (BinaryOp::Add | BinaryOp::Subtract, Type::Array(item))
                if self.overlap(item, &right.ty) =>
            {
                let verb = if operator == BinaryOp::Add { "append" } else { "remove" };
                error.help(format!("to {verb} it, make it an array: `({{ ... }})`"))
            }
            _ => error,
        }
    }
}
