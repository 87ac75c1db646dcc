//! Expressions in general, comparisons and truth.

use super::runtime::{self, Call};
use super::{Emitter, Form, Target, Value, Variable, syntax};
use crate::arr::ast::Scalar;
use crate::arr::hir::{Comparison, Expr, ExprKind, Logic, Op, Quantifier};
use crate::arr::types::{Kind, Type};
use crate::rust::build;

/// The operands of `and` or `or` in one Rust expression. rustc recurses on a longer one.
const LONGEST_LOGIC: usize = 32;

impl Emitter<'_> {
    pub(super) fn expr(&mut self, expr: &Expr) -> Value {
        let outer = self.refusals.span.replace(expr.span);
        let value = self.value_of(expr);
        if value.form == Form::Owned {
            self.note_owned(value.ty);
        }
        self.refusals.span.set(outer);
        value
    }

    fn value_of(&mut self, expr: &Expr) -> Value {
        if self.analysis.routine_of(expr).is_some() {
            return self.stored_routine(expr);
        }
        let ty = expr.ty;
        match &expr.kind {
            ExprKind::Int(value) => Value::owned(self.number(*value, ty), ty),
            ExprKind::Real(value) => Value::owned(self.real(*value, ty), ty),
            ExprKind::Bool(value) => Value::owned(build::boolean(*value), ty),
            ExprKind::Str(text) => Value::view(build::string(text), ty),
            ExprKind::Zero => self.zero(ty, expr.span),
            ExprKind::Const(constant) => self.constant(*constant, ty),
            ExprKind::Var(var, read) => self.variable(*var, self.analysis.is_last(*read)),
            ExprKind::Place(path) => self.expr(path),
            ExprKind::Op(op, operands) => self.form(op, operands, expr),
            ExprKind::Logic(logic, operands) => self.logic(*logic, operands),
            ExprKind::If { arms, otherwise } => {
                self.conditional(arms, otherwise.as_ref(), ty, false)
            }
            ExprKind::Block(block) => {
                Value::owned(build::block_expr(self.branch(block, false), None), ty)
            }
            ExprKind::Try(body, fallback) => self.attempt(body, fallback, ty),
            ExprKind::Break | ExprKind::Continue | ExprKind::Return(_) => self.jump(expr),
            ExprKind::Routine(_) | ExprKind::Invalid => {
                let unset = runtime::call_with(Call::Unset, [self.rust_type(ty)], []);
                Value::owned(self.checked(unset, expr.span), ty)
            }
        }
    }

    fn form(&mut self, op: &Op, operands: &[Expr], whole: &Expr) -> Value {
        let (ty, span) = (whole.ty, whole.span);
        match op {
            Op::Array => self.array(operands, whole),
            Op::Tuple => Value::owned(build::tuple(self.owned_operands(operands)), ty),
            Op::Dict => self.dictionary(operands, whole),
            Op::Range { has_start, has_step, .. } => self.range(operands, *has_start, *has_step),
            Op::Call => self.call(operands, span),
            Op::Builtin(builtin) => self.builtin(*builtin, operands, whole),
            Op::Convert => {
                let value = self.expr(&operands[0]);
                self.convert(value, ty, span)
            }
            Op::Cast => self.cast(&operands[0], ty, span),
            Op::Truth
                if self.is_fusable(&operands[0]) && operands[0].operands_of(&Op::At).is_some() =>
            {
                self.quantify(Quantifier::Some, operands)
            }
            Op::Truth if self.is_fusable(&operands[0]) && self.analysis.target == Target::Core => {
                Value::owned(build::binary(self.length(&operands[0]).expr, "!=", build::int(0)), ty)
            }
            Op::Truth => {
                let value = self.read(&operands[0]);
                Value::owned(self.truth(value), ty)
            }
            Op::Not => Value::owned(self.negation(&operands[0]), ty),
            Op::Negate => self.negate(&operands[0], span),
            Op::Arithmetic(operators) => self.arithmetic(operators, operands, ty),
            Op::Compare(comparison) => {
                Value::owned(self.compare(*comparison, &operands[0], &operands[1]), ty)
            }
            Op::Length => self.length(&operands[0]),
            Op::Item => self.item(&operands[0], &operands[1], ty),
            Op::Part(part) => self.part(&operands[0], *part, ty),
            Op::Slice => self.slice(&operands[0], &operands[1], ty),
            Op::Require(count) => {
                let array = self.expr(&operands[0]).receiver();
                Value::owned(
                    self.checked_method(array, Call::Require, [build::count(*count)], span),
                    ty,
                )
            }
            Op::Has => {
                let (dictionary, key) = self.pair(&operands[0], &operands[1]);
                Value::owned(runtime::method(dictionary.receiver(), Call::Has, [key.key()]), ty)
            }
            Op::Concat => self.concat(operands, span),
            Op::Join => self.join(operands, ty),
            Op::At => self.at(&operands[0], &operands[1], ty),
            Op::Via => self.via(&operands[0], &operands[1], None),

            Op::Sort(key) => self.sort(*key, &operands[0], &operands[1], None),
            Op::Map | Op::Where | Op::Reversed | Op::Flat | Op::Numbers => {
                self.chain_to_array(whole)
            }
            Op::Fold { is_backwards } => self.fold(operands, *is_backwards, whole),
            Op::Quantify(quantifier) => self.quantify(*quantifier, operands),
            Op::Print => {
                self.note_needs_std("`print`");
                Value::owned(runtime::call(Call::Print, [self.read(&operands[0]).borrowed()]), ty)
            }
            Op::Edit(edit) => self.edit(*edit, operands, whole, true),
        }
    }

    pub(super) fn owned_operands(&mut self, operands: &[Expr]) -> Vec<syn::Expr> {
        self.operands(operands).into_iter().map(|value| self.owned(value)).collect()
    }

    fn part(&mut self, tuple: &Expr, part: usize, ty: Type) -> Value {
        let variable =
            tuple.as_var().and_then(|var| self.variables.get(&self.analysis.storage(var)));
        if let Some(Variable::Parts(parts)) = variable {
            return self.lent(&parts[part]);
        }
        let tuple = self.expr(tuple);
        let is_movable = tuple.is_temporary();
        let field = build::field(tuple.receiver(), &part.to_string());
        if is_movable { Value::owned(field, ty) } else { self.place(field, ty) }
    }

    pub(super) fn condition(&mut self, condition: &Expr) -> syn::Expr {
        self.expr(condition).expr
    }

    /// Whether `condition` is false.
    pub(super) fn negation(&mut self, condition: &Expr) -> syn::Expr {
        let condition = self.condition(condition);
        self.not(condition)
    }

    pub(super) fn not(&mut self, condition: syn::Expr) -> syn::Expr {
        let syn::Expr::Binary(comparison) = &condition else { return build::not(condition) };
        let opposite = match comparison.op {
            syn::BinOp::Lt(_) => ">=",
            syn::BinOp::Le(_) => ">",
            syn::BinOp::Gt(_) => "<=",
            syn::BinOp::Ge(_) => "<",
            _ => return build::not(condition),
        };
        if self.is_latest_order_partial {
            self.lints.insert("clippy::neg_cmp_op_on_partial_ord");
            return build::not(condition);
        }
        build::binary((*comparison.left).clone(), opposite, (*comparison.right).clone())
    }

    pub(super) fn truth(&mut self, value: Value) -> syn::Expr {
        match self.types.kind(value.ty) {
            Kind::Scalar(Scalar::Bool) => value.expr,
            Kind::Scalar(Scalar::Integer(_)) => build::binary(value.expr, "!=", build::int(0)),
            Kind::Scalar(Scalar::Real | Scalar::F32) => {
                build::binary(value.expr, "!=", build::float(0.0))
            }
            Kind::Scalar(Scalar::Str) | Kind::Array(_) | Kind::Static(..) | Kind::Dict(..) => {
                build::not(runtime::method(value.receiver(), Call::IsEmpty, []))
            }
            _ => {
                self.discard(value);
                build::boolean(true)
            }
        }
    }

    fn logic(&mut self, logic: Logic, operands: &[Expr]) -> Value {
        let symbol = if logic == Logic::And { "&&" } else { "||" };
        let mut so_far = self.condition(&operands[0]);
        let mut variable = None;
        for chunk in operands[1..].chunks(LONGEST_LOGIC) {
            for operand in chunk {
                let (stmts, truth) = self.scope(|this| this.condition(operand));
                so_far = build::binary(so_far, symbol, build::block_expr(stmts, truth));
            }
            if operands.len() > LONGEST_LOGIC {
                so_far = self.accumulate(&mut variable, "holds", so_far);
            }
        }
        Value::owned(so_far, Type::BOOL)
    }

    /// Puts `value` into `variable`, which is declared the first time, and gives the variable.
    pub(super) fn accumulate(
        &mut self,
        variable: &mut Option<syn::Expr>,
        name: &str,
        value: syn::Expr,
    ) -> syn::Expr {
        match variable {
            Some(variable) => {
                self.emit(build::assign(variable.clone(), value));
                variable.clone()
            }
            None => variable.insert(self.declare(name, None, value)).clone(),
        }
    }

    fn compare(&mut self, comparison: Comparison, left: &Expr, right: &Expr) -> syn::Expr {
        let (symbol, method) = match comparison {
            Comparison::Equal => ("==", Call::Eq),
            Comparison::NotEqual => ("!=", Call::Ne),
            Comparison::Less => ("<", Call::Lt),
            Comparison::LessOrEqual => ("<=", Call::Le),
            Comparison::Greater => (">", Call::Gt),
            Comparison::GreaterOrEqual => (">=", Call::Ge),
        };
        let is_at_limit = comparison.is_order() && (self.is_limit(left) || self.is_limit(right));
        let (left, right) = self.pair(left, right);
        self.is_latest_order_partial = self.types.contains(left.ty, &|ty| self.types.is_real(ty));
        if is_at_limit {
            // As an operator, rustc would point out that the answer is known.
            return runtime::method(left.receiver(), method, [right.borrowed()]);
        }
        let is_exact = |side: &Value| matches!(side.form, Form::Owned | Form::Place);
        let (left, right) = if is_exact(&left) && is_exact(&right) {
            (left.expr, right.expr)
        } else if self.types.is(left.ty, Type::STR) {
            let text = |side: Value| match side.form {
                Form::View => side.borrowed(),
                _ if comparison.is_order() => runtime::method(side.receiver(), Call::AsStr, []),
                _ => side.expr,
            };
            (text(left), text(right))
        } else {
            (left.items(), right.items())
        };
        self.operator(left, symbol, right)
    }

    pub(super) fn operator(
        &mut self,
        left: syn::Expr,
        symbol: &str,
        right: syn::Expr,
    ) -> syn::Expr {
        if !["+", "*", "<<", ">>"].contains(&symbol) && syntax::is_same(&left, &right) {
            self.lints.insert("clippy::eq_op");
        }
        // A count of bits says nothing about the type of what is shifted.
        let is_shift = ["<<", ">>"].contains(&symbol);
        if is_shift && matches!(left, syn::Expr::Binary(_)) {
            self.lints.insert("clippy::precedence");
        }
        let (left, right) =
            if is_shift { (left, syntax::plain(right)) } else { numbers_typed_once(left, right) };
        build::binary(left, symbol, right)
    }

    /// Whether this is the least or the greatest number of its type.
    fn is_limit(&self, expr: &Expr) -> bool {
        if let Some([operand]) = expr.operands_of(&Op::Cast)
            && self.types.is(operand.ty, expr.ty)
        {
            return self.is_limit(operand);
        }
        let known = self.script.integer(expr).zip(self.types.integer(expr.ty));
        known.is_some_and(|(value, integer)| value == integer.min() || value == integer.max())
    }
}

/// Two operands of one type, of which only one has to show it.
pub fn numbers_typed_once(left: syn::Expr, right: syn::Expr) -> (syn::Expr, syn::Expr) {
    if syntax::is_literal(&left) && !syntax::is_literal(&right) {
        (syntax::plain(left), right)
    } else if syntax::is_literal(&right) {
        (left, syntax::plain(right))
    } else {
        (left, right)
    }
}
