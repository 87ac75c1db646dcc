//! Statements.

use super::checker::Checker;
use super::{call, select, types};
use crate::lpc::ast;
use crate::lpc::hir::{Expr, LoopSource, LoopVariable, Stmt, StmtKind, Type};
use crate::{Diagnostic, Span};

impl<'a> Checker<'a> {
    /// Statements with a scope of their own.
    pub fn block(&mut self, statements: &'a [ast::Stmt]) -> Vec<Stmt> {
        let scope = self.frame.open_scope();
        let checked = self.statements(statements);
        self.frame.close_scope(scope);
        checked
    }

    /// Statements in the current scope.
    pub fn statements(&mut self, statements: &'a [ast::Stmt]) -> Vec<Stmt> {
        let hoisted_outside = std::mem::take(&mut self.frame.hoisted);
        let mut checked = Vec::with_capacity(statements.len());
        for statement in statements {
            self.statement(statement, &mut checked);
        }
        self.frame.hoisted = hoisted_outside;
        checked
    }

    fn emit(&mut self, kind: StmtKind, span: Span, output: &mut Vec<Stmt>) {
        output.append(&mut self.frame.hoisted);
        output.push(Stmt { kind, span });
    }

    fn statement(&mut self, statement: &'a ast::Stmt, output: &mut Vec<Stmt>) {
        use ast::StmtKind as Ast;
        let span = statement.span;
        if let Some(item) = self.item {
            self.pragmas = item.pragmas_within.get(&span).copied().unwrap_or(item.pragmas);
        }
        let kind = match &statement.kind {
            Ast::Comment(lines) => StmtKind::Comment(lines.clone()),
            Ast::Declare(variables) => {
                for variable in variables {
                    let kind = self.declaration(variable);
                    self.emit(kind, span, output);
                }
                return;
            }
            Ast::Expr(expr) => StmtKind::Expr(self.expr(expr)),
            Ast::Block(statements) => StmtKind::Block(self.block(statements)),
            Ast::If { branches, otherwise } => {
                let Some(ladder) = self.ladder(branches, otherwise, span) else { return };
                ladder
            }
            Ast::While { condition, body } => {
                let condition = Some(self.condition(condition));
                StmtKind::While { condition, step: None, body: self.loop_body(body) }
            }
            Ast::DoWhile { body, condition } => StmtKind::DoWhile {
                body: self.loop_body(body),
                condition: self.condition(condition),
            },
            Ast::For { start, condition, step, body } => {
                self.for_loop(start, condition.as_ref(), step.as_ref(), body, span)
            }
            Ast::Foreach { variables, source, end, body } => {
                self.foreach(variables, source, end.as_ref(), body)
            }
            Ast::Switch { subject, preamble, arms } => self.switch(subject, preamble, arms),
            Ast::Break => {
                if !self.frame.may_break {
                    self.error(span, "`break` is outside any loop or `switch`");
                }
                StmtKind::Break
            }
            Ast::Continue => {
                if !self.frame.may_continue {
                    self.error(span, "`continue` is outside any loop");
                }
                StmtKind::Continue
            }
            Ast::Return(value) => self.return_statement(value.as_ref(), span),
        };
        self.emit(kind, span, output);
    }

    /// The value is checked first: it still sees an outer variable of the same name.
    fn declaration(&mut self, variable: &'a ast::Variable) -> StmtKind {
        let ty = self.variable_type(variable);
        let subject = || format!("`{}`", variable.name.text);
        let value = variable.value.as_ref().map(|value| {
            let value = self.value_or_reference(value);
            self.expect_fit(&value, &ty, subject);
            self.checked_here(value, &ty)
        });
        StmtKind::Declare(self.declare_local(&variable.name, ty), value)
    }

    fn condition(&mut self, condition: &'a ast::Expr) -> Expr {
        let condition = self.expr(condition);
        self.require_cast(&condition);
        condition
    }

    /// Nests each `else if` in the `else` of the branch before it.
    fn ladder(
        &mut self,
        branches: &'a [(ast::Expr, Vec<ast::Stmt>)],
        otherwise: &'a [ast::Stmt],
        span: Span,
    ) -> Option<StmtKind> {
        self.within_chain(branches.len().saturating_sub(1), span, |checker| {
            let branches = Vec::from_iter(
                branches.iter().map(|(test, then)| (checker.condition(test), checker.block(then))),
            );
            let last = checker.block(otherwise);
            let mut nested = branches.into_iter().rfold(last, |otherwise, (condition, then)| {
                let span = condition.span.to(span);
                vec![Stmt { kind: StmtKind::If { condition, then, otherwise }, span }]
            });
            nested.pop().map(|first| first.kind)
        })?
    }

    fn loop_body(&mut self, body: &'a [ast::Stmt]) -> Vec<Stmt> {
        let outside = (self.frame.may_break, self.frame.may_continue);
        (self.frame.may_break, self.frame.may_continue) = (true, true);
        let body = self.block(body);
        (self.frame.may_break, self.frame.may_continue) = outside;
        body
    }

    fn for_loop(
        &mut self,
        start: &'a [ast::Stmt],
        condition: Option<&'a ast::Expr>,
        step: Option<&'a ast::Expr>,
        body: &'a [ast::Stmt],
        span: Span,
    ) -> StmtKind {
        let scope = self.frame.open_scope();
        let mut statements = self.statements(start);
        let condition = condition.map(|condition| self.condition(condition));
        let step = step.map(|step| self.expr(step));
        let kind = StmtKind::While { condition, step, body: self.loop_body(body) };
        self.frame.close_scope(scope);
        if statements.is_empty() {
            return kind;
        }
        statements.push(Stmt { kind, span });
        StmtKind::Block(statements)
    }

    fn foreach(
        &mut self,
        variables: &'a [ast::Variable],
        source: &'a ast::Expr,
        end: Option<&'a ast::Expr>,
        body: &'a [ast::Stmt],
    ) -> StmtKind {
        let is_by_reference = matches!(source.kind, ast::ExprKind::Reference(_));
        let (source, item) = self.loop_source(source, end);
        let scope = self.frame.open_scope();
        let (mut checked, mut statements) = (Vec::new(), Vec::new());
        for variable in variables {
            let ast::Name { text, span } = &variable.name;
            let (value, variable) = if variable.ty.is_some() {
                let ty = self.variable_type(variable);
                let local = self.declare_local(&variable.name, ty);
                (self.frame.read(local, *span), LoopVariable::New(local))
            } else {
                (self.variable(text, *span), LoopVariable::Existing(self.variable(text, *span)))
            };
            if checked.is_empty() && !self.overlap(&value.ty, &item) {
                let (ty, item) = (self.describe(&value.ty), self.describe(&item));
                self.error(*span, format!("`{text}` is {ty}, but the loop gives it {item}"));
            }
            // An `int` that is passed by value is checked as it is bound.
            let is_bound_as_int = value.ty == Type::Int && !is_by_reference;
            let is_in_doubt = !is_bound_as_int && (!checked.is_empty() || item != value.ty);
            statements.extend(self.loop_variable_check(value, is_in_doubt));
            checked.push(variable);
        }
        statements.extend(self.loop_body(body));
        self.frame.close_scope(scope);
        StmtKind::Foreach { variables: checked, source, body: statements }
    }

    /// What a `foreach` runs over, and the type that its first variable gets.
    fn loop_source(
        &mut self,
        source: &'a ast::Expr,
        end: Option<&'a ast::Expr>,
    ) -> (LoopSource, Type) {
        if let Some(end) = end {
            let [from, to] = [source, end].map(|bound| {
                let bound = self.expr(bound);
                self.require_fit(&bound, &Type::Int, || "the bound of a loop".into());
                bound
            });
            return (LoopSource::Range(from, to), Type::Int);
        }
        let mut source = self.value_or_reference(source);
        self.require_cast(&source);
        let item = types::union(types::members(&source.ty).iter().filter_map(|ty| match ty {
            Type::Int => Some(Type::Int),
            Type::Mapping | Type::Struct(_) | Type::Coroutine => Some(Type::Mixed),
            _ => select::sequence_item(ty),
        }));
        if item.is_none() {
            self.error(source.span, format!("cannot loop over {}", self.describe(&source.ty)));
        }
        // Only a program that knows of coroutines pays for loops that may resume one.
        if source.ty == Type::Mixed && self.mentions_coroutines {
            let any_array = types::array_of(Type::Mixed);
            let others = [Type::Int, Type::String, Type::Bytes, Type::Mapping, Type::Struct(None)];
            source.ty =
                Type::Union(others.into_iter().chain([any_array, Type::Coroutine]).collect());
        }
        (LoopSource::Each(source), item.unwrap_or(Type::Mixed))
    }

    fn return_statement(&mut self, value: Option<&'a ast::Expr>, span: Span) -> StmtKind {
        let is_wildcard_call = value.is_some_and(call::is_wildcard_call);
        let value = value.map(|value| self.value_or_reference(value));
        // The driver gives `"*"::f()` the type of `f`, though its value is an array.
        if is_wildcard_call && self.frame.result.as_ref().and_then(types::item_type).is_none() {
            self.frame.returns_wildcard_call |= self.pragmas.rtt_checks != Some(true);
            return StmtKind::Return(value);
        }
        match (self.frame.result.clone(), &value) {
            (None, _) | (Some(Type::Mixed | Type::Void), None) => {}
            (Some(result), None) => {
                let error = Diagnostic::error(span, "`return` needs a value here");
                self.report(error.help(format!("the function returns {}", self.describe(&result))));
            }
            (Some(Type::Void), Some(value)) if !self.overlap(&value.ty, &Type::Void) => {
                self.error(value.span, "a `void` function cannot return a value");
            }
            (Some(result), Some(value)) => self.expect_fit(value, &result, || "the result".into()),
        }
        let result = self.frame.result.as_ref().unwrap_or(&Type::Mixed);
        StmtKind::Return(value.map(|it| self.checked_anywhere(it, result)))
    }
}
