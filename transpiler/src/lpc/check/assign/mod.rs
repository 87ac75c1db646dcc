//! What can be written to: assignments, `++` and `--`.

pub mod reference;

use super::checker::Checker;
use super::expr::{placeholder, sequence};
use super::runtime_checks::Checking;
use super::{operator, types};
use crate::lpc::ast;
use crate::lpc::hir::{Expr, ExprKind, Literal, Selector, Type};
use crate::lpc::operators::{BinaryOp, Operator};
use crate::{Diagnostic, Span};

/// `target = value`
pub fn store(target: Expr, value: Expr) -> Expr {
    let (ty, span) = (value.ty.clone(), value.span);
    let kind = ExprKind::Assign { target: target.into(), operator: None, value: value.into() };
    Expr { kind, ty, span }
}

pub fn is_range(target: &Expr) -> bool {
    let ExprKind::Select(_, selector) = &target.kind else { return false };
    matches!(**selector, Selector::Range(..) | Selector::Columns(..))
}

/// Whether `op=` can give this variable a value of another type, as in `int|float n; n += "cm";`.
/// A mapping is left out, since `+=` changes it in place.
fn may_leave_its_type(target: &Expr) -> bool {
    matches!(target.kind, ExprKind::Local(_) | ExprKind::Global(_))
        && matches!(&target.ty, Type::Union(members) if !members.contains(&Type::Mapping))
}

/// How a message refers to the target of an assignment.
pub fn target_name(target: &ast::Expr) -> String {
    let name = match &target.kind {
        ast::ExprKind::Name(name) => return format!("`{name}`"),
        ast::ExprKind::Select(_, selector) => match **selector {
            ast::Selector::Index(_) | ast::Selector::Column(..) => "this item",
            ast::Selector::Range(..) | ast::Selector::Columns(..) => "this range",
            ast::Selector::Member { .. } => "this member",
        },
        _ => "this",
    };
    name.to_owned()
}

impl<'a> Checker<'a> {
    /// Checks something that is written to. `action` completes "cannot ...".
    pub fn target(&mut self, target: &'a ast::Expr, action: &str) -> Expr {
        let checked = self.expr(target);
        let what = match target.kind {
            ast::ExprKind::Name(_) | ast::ExprKind::Select(..) | ast::ExprKind::Error => {
                return checked;
            }
            ast::ExprKind::Call(..) | ast::ExprKind::CallOther { .. } => "the result of a call",
            _ => "this value",
        };
        let error = Diagnostic::error(target.span, format!("cannot {action} {what}"))
            .help("only a variable, an item, a range or a struct member can be changed");
        self.report(error);
        placeholder(target.span)
    }

    pub fn assign(
        &mut self,
        source: &'a ast::Expr,
        operator: Option<Operator>,
        operator_span: Span,
        value: &'a ast::Expr,
    ) -> Expr {
        let target = self.target(source, "assign to");
        let value = match operator {
            Some(Operator::Binary(_)) => self.expr(value),
            _ => self.value_or_reference(value),
        };
        if let Some(Operator::Binary(operator)) = operator {
            let ty = self.update_type(&target, operator, operator_span, &value);
            let declared = target.ty.clone();
            if self.checking == Checking::Everywhere
                && self.is_typed()
                && may_leave_its_type(&target)
            {
                return self.checked_update(source, operator, value, ty);
            }
            let (target, value) = (Box::new(target), Box::new(value));
            let kind = ExprKind::Assign { target, operator: Some(operator), value };
            let update = Expr { kind, ty, span: operator_span };
            return self.checked_here(update, &declared);
        }
        self.expect_fit(&value, &target.ty, || target_name(source));
        let value = self.checked_here(value, &target.ty);
        if let Some(Operator::Logical(operator)) = operator {
            let ty = types::either(&target.ty, &value.ty);
            let (target, value) = (Box::new(target), Box::new(value));
            let kind = ExprKind::LogicalAssign { target, operator, value };
            return Expr { kind, ty, span: operator_span };
        }
        let ty = match value.ty {
            Type::Mixed => None,
            _ => self.narrow(&value.ty, &target.ty),
        };
        Expr { ty: ty.unwrap_or(Type::Mixed), ..store(target, value) }
    }

    /// `variable op= value` as `(operand = value, variable = variable op operand)`, so that the result is
    /// checked before it is stored.
    fn checked_update(
        &mut self,
        variable: &'a ast::Expr,
        operator: BinaryOp,
        mut value: Expr,
        ty: Type,
    ) -> Expr {
        let (span, mut steps) = (value.span, Vec::new());
        if !(matches!(value.kind, ExprKind::Local(_)) || Literal::of(&value).is_some()) {
            let operand = self.frame.add_local("operand", Type::Mixed, span);
            self.frame.hoist(operand);
            steps.push(store(self.frame.read(operand, span), value));
            value = self.frame.read(operand, span);
        }
        let kind = ExprKind::Binary(operator, self.expr(variable).into(), value.into());
        let update =
            Expr { ty, ..store(self.expr(variable), Expr { kind, ty: Type::Mixed, span }) };
        if steps.is_empty() {
            return update;
        }
        steps.push(update);
        sequence(steps, span)
    }

    /// The type of `target operator= value`, whose result must suit the target.
    fn update_type(&mut self, target: &Expr, operator: BinaryOp, at: Span, value: &Expr) -> Type {
        let result = self.binary_type(operator, target, value, at);
        let brings_other_items = matches!(
            (&target.ty, &value.ty),
            (Type::Array(held), Type::Array(added)) if !self.overlap(held, added)
        );
        let fitting = self.narrow(&target.ty, &result).filter(|_| !brings_other_items);
        if fitting.is_none() && result != Type::Mixed && self.is_typed() {
            let (held, made) = (self.describe(&target.ty), self.describe(&result));
            let message = format!("`{}=` would turn {held} into {made}", operator.symbol());
            self.report(self.type_error(at, message, value));
        }
        fitting.filter(|_| target.ty != Type::Mixed).unwrap_or(Type::Mixed)
    }

    pub fn step(&mut self, target: &'a ast::Expr, by: i64, is_postfix: bool, span: Span) -> Expr {
        let (symbol, action) = if by > 0 { ("++", "increment") } else { ("--", "decrement") };
        let target = self.target(target, action);
        if is_range(&target) {
            self.error(span, format!("cannot {action} a range"));
            return placeholder(span);
        }
        let ty = operator::number_type(&target.ty)
            .unwrap_or_else(|| self.refuse_operand(symbol, &target, span));
        Expr { kind: ExprKind::Step { target: target.into(), by, is_postfix }, ty, span }
    }
}
