//! Branches, loops and jumps.

use super::stmt::{block_type, push_statement, push_value};
use super::{Checker, Usage, invalid};
use crate::arr::ast::{self, Pattern, Scalar};
use crate::arr::hir::{Block, Expr, ExprKind, Stmt};
use crate::arr::types::{Kind, Type};
use crate::{Diagnostic, Span};

impl Checker<'_> {
    pub(super) fn conditional(
        &mut self,
        arms: &[(ast::Expr, ast::Block)],
        otherwise: Option<&ast::Block>,
        usage: Usage,
        span: Span,
    ) -> Expr {
        let inner = if otherwise.is_some() { usage } else { Usage::Dropped };
        let arm = |(condition, block): &_| (self.condition(condition), self.block(block, inner));
        let mut arms: Vec<_> = arms.iter().map(arm).collect();
        let mut otherwise = otherwise.map(|block| self.block(block, inner));
        let ty = match &mut otherwise {
            Some(last) => {
                let branches = arms.iter_mut().map(|(_, block)| block).chain([last]).collect();
                self.merge(branches, usage, "the first branch gives")
            }
            None if usage == Usage::Needed => {
                let error = Diagnostic::error(span, "an `if` without `else` has no value");
                return self.fail(error.help("add an `else` with the value for the other case"));
            }
            None => Type::NOTHING,
        };
        Expr { kind: ExprKind::If { arms, otherwise }, ty, span }
    }

    pub(super) fn attempt(
        &mut self,
        body: &ast::Expr,
        fallback: &ast::Expr,
        usage: Usage,
        span: Span,
    ) -> Expr {
        let mut branches = [body, fallback].map(|branch| self.body(branch, usage));
        let ty = self.merge(branches.iter_mut().collect(), usage, "the value after `try` is");
        let [body, fallback] = branches.map(|block| match block {
            Block { stmts, value: Some(value), .. } if stmts.is_empty() => value,
            _ => Box::new(Expr { ty: block_type(&block), kind: ExprKind::Block(block), span }),
        });
        Expr { kind: ExprKind::Try(body, fallback), ty, span }
    }

    /// An expression as a block.
    pub(super) fn body(&mut self, expr: &ast::Expr, usage: Usage) -> Block {
        if let ast::ExprKind::Block(block) = &expr.kind {
            return self.block(block, usage);
        }
        let mut block = Block::default();
        let push = if usage == Usage::Dropped { push_statement } else { push_value };
        push(self.expr(expr, usage), &mut block);
        block
    }

    /// The type of a choice among branches, whose values are converted to it, or dropped.
    fn merge(&mut self, mut branches: Vec<&mut Block>, usage: Usage, role: &str) -> Type {
        branches.retain(|branch| !branch.diverges);
        if branches.is_empty() {
            return Type::NEVER;
        }
        let has_value = |branch: &&mut Block| !self.types().is(block_type(branch), Type::NOTHING);
        if usage != Usage::Needed && !branches.iter().all(has_value) {
            branches.into_iter().for_each(Block::drop_value);
            return Type::NOTHING;
        }
        let ty = self.common_type(branches.iter().map(|branch| block_type(branch)));
        for branch in branches {
            branch.value = branch.value.take().map(|value| Box::new(self.coerce(*value, ty, role)));
        }
        ty
    }

    /// The body of a loop, and whether a `break` leaves it.
    fn loop_body(&mut self, body: &ast::Block) -> (Block, bool) {
        self.context.loops.push(false);
        let body = self.block(body, Usage::Dropped);
        (body, self.context.loops.pop() == Some(true))
    }

    pub(super) fn while_loop(&mut self, condition: &ast::Expr, body: &ast::Block, out: &mut Block) {
        let outer_loops = std::mem::take(&mut self.context.loops);
        let condition = self.settling(|checker| checker.condition(condition));
        self.context.loops = outer_loops;
        let (body, is_left) = self.loop_body(body);
        out.diverges |= !is_left && matches!(condition.kind, ExprKind::Bool(true));
        out.stmts.push(Stmt::While { condition, body });
    }

    pub(super) fn for_loop(
        &mut self,
        key: Option<&Pattern>,
        item: &Pattern,
        source: &ast::Expr,
        body: &ast::Block,
    ) -> Stmt {
        let source = self.settling(|checker| checker.value(source));
        let (key, item) = match self.kind(source.ty) {
            Kind::Dict(key_type, _) if key.is_none() => (Some((item, key_type)), None),
            Kind::Dict(key_type, value) => (key.map(|key| (key, key_type)), Some((item, value))),
            kind => {
                let wanted = "`for` runs over an array, a range or a dictionary";
                let ty = match kind {
                    Kind::Array(item) | Kind::Static(item, _) => item,
                    Kind::Scalar(Scalar::Range) => Type::INT,
                    _ => {
                        let help =
                            self.types().is_number(source.ty).then_some("to count, write `1..n`");
                        self.wrong_type(&source, wanted, help).ty
                    }
                };
                (key.map(|key| (key, Type::INT)), Some((item, ty)))
            }
        };
        self.scoped(|checker| {
            let mut prologue = Block::default();
            let mut declare = |(pattern, ty)| checker.bind_pattern(pattern, ty, &mut prologue);
            let (key, item) = (key.map(&mut declare), item.map(&mut declare));
            let (mut body, _) = checker.loop_body(body);
            body.stmts.splice(..0, prologue.stmts);
            Stmt::For { key, item, source, body }
        })
    }

    pub(super) fn loop_jump(&mut self, kind: ExprKind, span: Span) -> Expr {
        let is_break = matches!(kind, ExprKind::Break);
        let Some(is_left) = self.context.loops.last_mut() else {
            let word = if is_break { "break" } else { "continue" };
            let error = Diagnostic::error(span, format!("`{word}` is outside the body of a loop"));
            let help =
                self.context.routine.map(|_| "to leave a routine, write `return`".to_owned());
            return self.fail(Diagnostic { help, ..error });
        };
        *is_left |= is_break;
        Expr { kind, ty: Type::NEVER, span }
    }

    pub(super) fn return_from_routine(&mut self, value: Option<&ast::Expr>, span: Span) -> Expr {
        let result = self.context.routine.map_or(Type::NOTHING, |id| self.script[id].result);
        let value = match value {
            Some(value) if self.types().is(result, Type::NOTHING) => {
                Some(self.needless_result(value))
            }
            Some(value) => Some(self.value_for(value, result, "the routine's result is")),
            None if self.script.types.unify(result, Type::NOTHING) => None,
            None => {
                let message = format!("this `return` needs {}", self.a(result));
                Some(self.fail(Diagnostic::error(span, message)))
            }
        };
        match value {
            Some(value) if value.ty == Type::NEVER => value,
            _ => Expr { kind: ExprKind::Return(value.map(Box::new)), ty: Type::NEVER, span },
        }
    }

    fn needless_result(&mut self, value: &ast::Expr) -> Expr {
        match self.context.routine {
            Some(routine) if self.routines.is_assumed_void(routine) => {
                self.undeclared_result(routine)
            }
            Some(_) => self.fail(
                Diagnostic::error(
                    value.span,
                    "this routine has no result, so `return` takes no value",
                )
                .help("either every way out of a routine gives a value, or none does"),
            ),
            None if self.is_snippet => self.value(value),
            None => {
                self.fail(Diagnostic::error(
                    value.span,
                    "outside a routine, `return` takes no value",
                ));
                invalid(value.span)
            }
        }
    }
}
