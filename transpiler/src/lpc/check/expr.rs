//! Expressions: the dispatch, and literals.

use super::assign::reference;
use super::checker::Checker;
use super::types;
use crate::diagnostic::counted;
use crate::lpc::ast;
use crate::lpc::hir::{Callee, CatchModifiers, Constant, Expr, ExprKind, Literal, Type};
use crate::{Diagnostic, Span};

/// Stands for an expression with an error. It fits everywhere, so no second error follows.
pub fn placeholder(span: Span) -> Expr {
    Expr { kind: ExprKind::Int(0), ty: Type::Mixed, span }
}

/// Raises an error when it runs.
pub fn failure(message: &str, span: Span) -> Expr {
    let text = Expr { kind: ExprKind::String(format!("{message}\n")), ty: Type::String, span };
    Expr { kind: ExprKind::Call(Callee::Efun("raise_error"), vec![text]), ty: Type::Mixed, span }
}

/// The literal 0 belongs to every type.
fn int_literal_type(value: i64) -> Type {
    if value == 0 { Type::Mixed } else { Type::Int }
}

impl<'a> Checker<'a> {
    /// An expression whose value is only read.
    pub fn expr(&mut self, expr: &'a ast::Expr) -> Expr {
        let mut checked = self.value_or_reference(expr);
        reference::read_through(&mut checked);
        checked
    }

    /// An expression in one of the places that keep a `&x`.
    pub fn value_or_reference(&mut self, expr: &'a ast::Expr) -> Expr {
        let checked = self.unnamed_expr(expr);
        // All parts of a macro's expansion have its span, and the whole is checked last.
        if let Some((name, header)) = self.macro_values.and_then(|values| values.get(&expr.span)) {
            match Literal::of(&checked) {
                Some(value) => {
                    let constant = Constant { name: name.clone(), header: *header, value };
                    self.constants.insert(expr.span, constant)
                }
                None => self.constants.remove(&expr.span),
            };
        }
        checked
    }

    fn unnamed_expr(&mut self, expr: &'a ast::Expr) -> Expr {
        use ast::ExprKind as Ast;
        let span = expr.span;
        let (kind, ty) = match &expr.kind {
            Ast::Error => return placeholder(span),
            &Ast::Int(value) => (ExprKind::Int(value), int_literal_type(value)),
            &Ast::Char(value) => (ExprKind::Char(value), int_literal_type(value as i64)),
            &Ast::Float(value) => (ExprKind::Float(value), Type::Float),
            Ast::String(text) => (ExprKind::String(text.clone()), Type::String),
            Ast::Bytes(bytes) => (ExprKind::Bytes(bytes.clone()), Type::Bytes),
            Ast::Symbol { name, quotes } => {
                (ExprKind::Symbol { name: name.clone(), quotes: *quotes }, Type::Symbol)
            }
            Ast::QuotedArray { items, quotes } => {
                let items = self.items(items);
                (ExprKind::QuotedArray { items, quotes: *quotes }, Type::QuotedArray)
            }
            Ast::Array(items) => return array(self.items(items), span),
            Ast::Mapping(rows) => (self.mapping(rows), Type::Mapping),
            Ast::EmptyMapping(width) => {
                let width = self.expr(width);
                self.expect_fit(&width, &Type::Int, || "the width of a mapping".into());
                (ExprKind::EmptyMapping(Box::new(width)), Type::Mapping)
            }
            Ast::Struct(name, members) => return self.struct_literal(name, members, span),
            Ast::Type(ast::TypeValue::Literal(ty)) => {
                (ExprKind::Type(self.resolve_type(ty)), Type::LpcType)
            }
            Ast::Type(ast::TypeValue::Of(value)) => {
                (ExprKind::Type(self.expr(value).ty), Type::LpcType)
            }
            Ast::Name(name) => return self.variable(name, span),
            Ast::Select(subject, selector) => return self.select(subject, selector, span),
            Ast::Reference(place) => return self.reference(place, span),
            Ast::Spread(array) => {
                self.error(span, "`...` can only spread the arguments of a call");
                return self.expr(array);
            }
            Ast::Unary(operator, operand) => return self.unary(*operator, operand, span),
            Ast::Chain(first, links) => return self.chain(first, links, span),
            Ast::Conditional(condition, then, otherwise) => {
                let condition = Box::new(self.expr(condition));
                let [then, otherwise] =
                    [then, otherwise].map(|part| Box::new(self.value_or_reference(part)));
                self.require_cast(&condition);
                let ty = types::either(&then.ty, &otherwise.ty);
                (ExprKind::Conditional(condition, then, otherwise), ty)
            }
            Ast::Sequence(steps) => {
                let (effects, last) = steps.split_at(steps.len() - 1);
                let mut steps = self.exprs(effects);
                steps.push(self.value_or_reference(&last[0]));
                return sequence(steps, span);
            }
            Ast::Assign { target, operator, operator_span, value } => {
                return Expr { span, ..self.assign(target, *operator, *operator_span, value) };
            }
            Ast::Step { target, by, is_postfix } => {
                return self.step(target, *by, *is_postfix, span);
            }
            Ast::Cast(ty, value) => return self.cast(ty, value, span),
            Ast::DeclaredCast(ty, value) => return self.declared_cast(ty, value, span),
            Ast::Call(path, arguments) => return self.call(path, arguments, span),
            Ast::CallOther { target, name, arguments, is_strict } => {
                return self.call_other(target, name, arguments, *is_strict, span);
            }
            Ast::NamedClosure(path) => return self.named_closure(path, span),
            Ast::OperatorClosure(spelling) => {
                (ExprKind::OperatorClosure(spelling.clone()), Type::Closure)
            }
            Ast::InlineClosure(closure) => {
                let ty = if closure.is_async { Type::Coroutine } else { Type::Closure };
                (self.inline_closure(closure, span), ty)
            }
            Ast::Yield(arguments) => return self.yield_expr(arguments, span),
            Ast::Await(arguments) => return self.await_expr(arguments, span),
            Ast::Catch { body, modifiers, report } => {
                let outside = std::mem::replace(&mut self.frame.is_in_catch, true);
                let body = Box::new(self.expr(body));
                self.frame.is_in_catch = outside;
                (
                    ExprKind::Catch {
                        body,
                        modifiers: CatchModifiers {
                            report: *report,
                            values: self.exprs(modifiers),
                        },
                    },
                    Type::Mixed,
                )
            }
        };
        Expr { kind, ty, span }
    }

    pub fn exprs(&mut self, exprs: &'a [ast::Expr]) -> Vec<Expr> {
        exprs.iter().map(|expr| self.expr(expr)).collect()
    }

    /// The values in an array or a mapping.
    fn items(&mut self, items: &'a [ast::Expr]) -> Vec<Expr> {
        let items = Vec::from_iter(items.iter().map(|item| self.value_or_reference(item)));
        items.iter().for_each(|item| self.require_cast(item));
        items
    }

    /// An initial or a default value: an expression with no statement to put temporaries before.
    pub fn detached_expr(&mut self, expr: &'a ast::Expr) -> Expr {
        let checked = self.value_or_reference(expr);
        let Some(temporary) = std::mem::take(&mut self.frame.hoisted).pop() else { return checked };
        let message = "reusing this value is not supported outside the body of a function";
        let warning = Diagnostic::warning(temporary.span, message);
        self.report(warning.help("it is an error when it runs; call a function that does it"));
        failure(message, checked.span)
    }

    fn mapping(&mut self, rows: &'a [Vec<ast::Expr>]) -> ExprKind {
        let width = rows.first().map_or(1, |row| row.len() - 1);
        if let Some(odd) = rows.iter().find(|row| row.len() - 1 != width) {
            let error = Diagnostic::error(odd[0].span, "all keys of a mapping need as many values")
                .label(odd[0].span, format!("this has {}", counted(odd.len() - 1, "value")))
                .label(rows[0][0].span, format!("this has {}", counted(width, "value")));
            self.report(error);
        }
        ExprKind::Mapping { width, rows: rows.iter().map(|row| self.items(row)).collect() }
    }
}

pub fn array(items: Vec<Expr>, span: Span) -> Expr {
    let item = types::union(items.iter().map(|item| item.ty.clone()));
    let ty = types::array_of(item.filter(|item| *item != Type::Void).unwrap_or(Type::Mixed));
    Expr { kind: ExprKind::Array(items), ty, span }
}

pub fn sequence(steps: Vec<Expr>, span: Span) -> Expr {
    let ty = steps.last().map_or(Type::Mixed, |last| last.ty.clone());
    Expr { kind: ExprKind::Sequence(steps), ty, span }
}
