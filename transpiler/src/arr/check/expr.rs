//! Expressions in general, and the operators on numbers, strings and truths.

use super::constraints::{Constraint, too_complex};
use super::{Checker, Usage, invalid};
use crate::arr::ast::{self, ExprKind as Ast, Infix, Prefix};
use crate::arr::hir::{Arithmetic, Comparison, Expr, ExprKind, Op};
use crate::arr::types::{Kind, Type};
use crate::{Diagnostic, Span};

impl Checker<'_> {
    /// An expression that must give a value.
    pub(super) fn value(&mut self, expr: &ast::Expr) -> Expr {
        let value = self.expr(expr, Usage::Needed);
        self.reachable(value)
    }

    pub(super) fn reachable(&mut self, value: Expr) -> Expr {
        if self.types().is(value.ty, Type::NEVER) {
            return self
                .fail(Diagnostic::error(value.span, "this always jumps away: it has no value"));
        }
        value
    }

    pub(super) fn values(&mut self, exprs: &[ast::Expr]) -> Vec<Expr> {
        exprs.iter().map(|expr| self.value(expr)).collect()
    }

    pub(super) fn value_of(&mut self, expr: &ast::Expr, wanted: Type, role: &str) -> Expr {
        let value = self.value(expr);
        self.coerce(value, wanted, role)
    }

    pub(super) fn expr(&mut self, expr: &ast::Expr, usage: Usage) -> Expr {
        let unknown_before = self.unknown_values;
        let mut checked = match self.as_type(expr) {
            Some(ty) => self.zero(&ty),
            None => self.form(expr, usage),
        };
        self.unknown_values += usize::from(self.is_left_to_rust(checked.ty));
        // In `2 * x`, Rust's `x` may be a real, or a type with a `*` of its own.
        let jumps = self.types().is(checked.ty, Type::NEVER);
        if self.is_snippet && self.unknown_values > unknown_before && !jumps {
            checked.ty = Type::ERROR;
        }
        if !self.types().is_within_limits(checked.ty) {
            return self.fail(too_complex(expr.span));
        }
        if usage == Usage::Needed && self.types().is(checked.ty, Type::NOTHING) {
            let help = match expr.without_parens().kind {
                Ast::Call(..) => "the routine has no result",
                Ast::Assign { .. } => "an assignment is a statement; to compare, write `==`",
                _ => "it is a statement",
            };
            return self.fail(Diagnostic::error(expr.span, "this has no value").help(help));
        }
        checked
    }

    fn form(&mut self, expr: &ast::Expr, usage: Usage) -> Expr {
        let span = expr.span;
        match &expr.kind {
            Ast::Int(value) => self.integer(*value, span),
            Ast::Real(value) => self.real(*value, span),
            Ast::Bool(value) => Expr { kind: ExprKind::Bool(*value), ty: Type::BOOL, span },
            Ast::Str(text) => Expr { kind: ExprKind::Str(text.clone()), ty: Type::STR, span },
            Ast::Name(name) => self.name(name, span),
            Ast::Type(ty) => self.zero(ty),
            Ast::Paren(inner) => self.expr(inner, usage),
            Ast::Array(items) => self.array(items, None, None, span),
            Ast::Tuple(parts) => self.tuple(parts, span),
            Ast::Dict(entries) => self.dictionary(entries, span),
            Ast::Routine(routine) => self.anonymous_routine(routine, span),
            Ast::If { arms, otherwise } => self.conditional(arms, otherwise.as_ref(), usage, span),
            Ast::Block(block) => self.block_expr(block, usage),
            Ast::Call(callee, arguments) => self.call(callee, arguments, usage, span),
            Ast::Field(_, name) => {
                let error = Diagnostic::error(name.span, "a value of Arr has no fields or methods");
                self.fail(
                    error.help("an item is `a#i`, a part of a tuple `pair#1`, and the length `#a`"),
                )
            }
            Ast::Index(base, index) => self.index(base, index, span),
            Ast::Prefix(prefix, operand) => self.prefix(*prefix, operand, span),
            Ast::Flat(array, levels) => self.flat(array, levels.as_deref(), span),
            Ast::Apply(heads, operand) => self.apply(heads, operand),
            Ast::As(value, ty) => self.cast(value, ty, span),
            Ast::Arithmetic(first, rest) => self.arithmetic(first, rest, span),
            Ast::Dots { operands, is_open_start, is_open_end } => {
                self.dots(operands, [*is_open_start, *is_open_end], None, span)
            }
            Ast::Infix(Infix::At, array, wanted) => self.at(array, wanted, span),
            Ast::Infix(Infix::Where, array, routine) => self.filter(array, routine, span),
            Ast::Infix(Infix::Via, array, changes) => self.via(array, changes, span),
            Ast::Infix(Infix::By, array, routine) => self.sort(array, routine, span),
            Ast::Infix(Infix::Has, dictionary, key) => self.has(dictionary, key, span),
            Ast::Fold { array, routine, from, is_backwards } => {
                self.fold_array(array, routine, from.as_deref(), *is_backwards, span)
            }
            Ast::Quantify(quantifier, operand) => self.quantify(*quantifier, operand, span),
            Ast::Compare(comparison, left, right) => self.compare(*comparison, left, right, span),
            Ast::Logic(logic, operands) => {
                let operands = operands.iter().map(|operand| self.condition(operand)).collect();
                Expr { kind: ExprKind::Logic(*logic, operands), ty: Type::BOOL, span }
            }
            Ast::Try(body, fallback) => self.attempt(body, fallback, usage, span),
            Ast::Assign { target, operator: None, value } => self.assignment(target, value, span),
            Ast::Assign { target, operator: Some(operator), value } => {
                self.update(target, *operator, value, span)
            }
            Ast::Insert { target, side, value } => self.insert(target, *side, value, span),
            Ast::Break => self.loop_jump(ExprKind::Break, span),
            Ast::Continue => self.loop_jump(ExprKind::Continue, span),
            Ast::Return(value) => self.return_from_routine(value.as_deref(), span),
        }
    }

    fn integer(&mut self, value: i128, span: Span) -> Expr {
        let ty = self.literal_type(Kind::Literal);
        self.require(Constraint::Holds(value), ty, span);
        Expr { kind: ExprKind::Int(value), ty, span }
    }

    fn real(&mut self, value: f64, span: Span) -> Expr {
        let ty = self.literal_type(Kind::RealLiteral);
        self.require(Constraint::HoldsReal(value), ty, span);
        Expr { kind: ExprKind::Real(value), ty, span }
    }

    /// Any value, for its truth.
    pub(super) fn condition(&mut self, expr: &ast::Expr) -> Expr {
        let value = self.value(expr);
        if self.types().is(value.ty, Type::BOOL) {
            return value;
        }
        Expr::op(Op::Truth, vec![value], Type::BOOL, expr.span)
    }

    fn prefix(&mut self, prefix: Prefix, operand: &ast::Expr, span: Span) -> Expr {
        match prefix {
            Prefix::Length => self.length(operand, span),
            Prefix::Not => Expr::op(Op::Not, vec![self.condition(operand)], Type::BOOL, span),
            Prefix::Reversed => self.reversed(operand, span),
            Prefix::Less => self.less(None, operand, span),
            Prefix::Delete => self.delete(operand, span),
            Prefix::Static => self.static_array(operand, span),
            Prefix::Negate => {
                let value = self.value(operand);
                let ty = value.ty;
                self.require(Constraint::Number("-"), ty, value.span);
                Expr::op(Op::Negate, vec![value], ty, span)
            }
            Prefix::Print => {
                let value = self.value(operand);
                self.require(Constraint::Printable, value.ty, value.span);
                Expr::op(Op::Print, vec![value], Type::NOTHING, span)
            }
        }
    }

    fn length(&mut self, operand: &ast::Expr, span: Span) -> Expr {
        let value = self.array_operand(operand);
        let is_dictionary = matches!(self.types().kind(value.ty), Kind::Dict(..));
        let is_array = self.types().item(value.ty).is_some();
        if !is_array && !is_dictionary && !self.types().is(value.ty, Type::STR) {
            self.wrong_type(&value, "`#` needs an array, a string or a dictionary", None);
            return Expr { ty: Type::INT, ..invalid(span) };
        }
        Expr::op(Op::Length, vec![value], Type::INT, span)
    }

    fn arithmetic(
        &mut self,
        first: &ast::Expr,
        rest: &[(Arithmetic, Span, ast::Expr)],
        span: Span,
    ) -> Expr {
        let first = self.number(first, rest[0].0);
        let mut ty = first.ty;
        let mut terms = vec![first];
        for (operator, _, term) in rest {
            if ty == Type::ERROR {
                self.value(term);
                continue;
            }
            let term = self.number(term, *operator);
            let role = format!("the left side of `{}` is", operator.symbol());
            let term = self.right_operand(*operator, term, ty, &role);
            ty = if term.ty == Type::ERROR { term.ty } else { ty };
            terms.push(term);
        }
        let operators = rest.iter().map(|&(operator, span, _)| (operator, span)).collect();
        if ty == Type::ERROR {
            invalid(span)
        } else {
            Expr::op(Op::Arithmetic(operators), terms, ty, span)
        }
    }

    /// An operand of `operator`.
    pub(super) fn number(&mut self, expr: &ast::Expr, operator: Arithmetic) -> Expr {
        let value = self.value(expr);
        self.require(Constraint::operand_of(operator), value.ty, value.span);
        let may_be_number =
            self.types().is_number(value.ty) || self.kind(value.ty) == Kind::Unknown;
        if may_be_number { value } else { invalid(value.span) }
    }

    /// The right operand of `operator`, which has the type of the left one unless it counts bits.
    pub(super) fn right_operand(
        &mut self,
        operator: Arithmetic,
        value: Expr,
        left: Type,
        role: &str,
    ) -> Expr {
        if !operator.is_shift() {
            return self.coerce(value, left, role);
        }
        self.require(Constraint::operand_of(operator), value.ty, value.span);
        value
    }

    fn compare(
        &mut self,
        comparison: Comparison,
        left: &ast::Expr,
        right: &ast::Expr,
        span: Span,
    ) -> Expr {
        let (left, right) = (self.value(left), self.value(right));
        let sides = vec![self.array_if_wanted(left, right.ty), right];
        let (sides, ty) = self.coerce_alike(sides, "the left side of the comparison is");
        let constraint =
            if comparison.is_order() { Constraint::Ordered } else { Constraint::Equatable };
        self.require(constraint, ty, span);
        Expr::op(Op::Compare(comparison), sides, Type::BOOL, span)
    }

    fn cast(&mut self, value: &ast::Expr, ty: &ast::Type, span: Span) -> Expr {
        let (value, wanted) = (self.value(value), self.resolve(ty));
        let target = self.types().integer(wanted);
        if matches!(value.kind, ExprKind::Int(n) if target.is_some_and(|target| target.holds(n)))
            || matches!(value.kind, ExprKind::Real(_)) && self.types().is_real(wanted)
        {
            self.script.types.unify(value.ty, wanted);
        }
        if self.types().is(wanted, Type::STR) {
            self.require(Constraint::Printable, value.ty, value.span);
        } else if self.types().is_number(wanted) {
            self.require(Constraint::Convertible, value.ty, value.span);
        } else if self.types().would_accept(value.ty, wanted)
            || self.is_array_wanted(&value, wanted)
        {
            return self.coerce(value, wanted, "`as` asks for");
        } else {
            let message = format!("`as` cannot make {} of {}", self.a(wanted), self.a(value.ty));
            let help = "it converts to `str`, and to numbers from numbers and strings; for items, map: `(x => x as T) a`";
            return self.fail(Diagnostic::error(span, message).help(help));
        }
        Expr::op(Op::Cast, vec![value], wanted, span)
    }

    fn has(&mut self, dictionary: &ast::Expr, key: &ast::Expr, span: Span) -> Expr {
        let dictionary = self.value(dictionary);
        let key_type = match self.kind(dictionary.ty) {
            Kind::Dict(key, _) => key,
            _ => {
                let is_array = self.types().item(dictionary.ty).is_some();
                let help = is_array.then_some("`a at x` is truthy if the array has the item");
                self.wrong_type(&dictionary, "`has` needs a dictionary", help).ty
            }
        };
        let key = self.value_of(key, key_type, "the key must be");
        Expr::op(Op::Has, vec![dictionary, key], Type::BOOL, span)
    }
}
