//! Blocks, declarations and assignments.

use super::scopes::Binding;
use super::{Checker, Usage, counted, invalid};
use crate::arr::ast::{self, ExprKind as Ast, Name, Pattern};
use crate::arr::hir::{Block, Constant, ConstantId, Expr, ExprKind, Op, Stmt, VarId, VarKind};
use crate::arr::types::{Kind, Type};
use crate::{Diagnostic, Span};

/// One of the things that a value is taken apart into.
#[derive(Clone, Copy)]
enum Target<'e> {
    /// On the left of `=`, where a name is new only if it is not visible.
    Assigned(&'e ast::Expr),
    Declared(&'e Pattern),
}

impl Checker<'_> {
    pub(super) fn block(&mut self, block: &ast::Block, usage: Usage) -> Block {
        self.scoped(|checker| checker.statements(&block.stmts, block.span, usage))
    }

    pub(super) fn block_expr(&mut self, block: &ast::Block, usage: Usage) -> Expr {
        let span = block.span;
        let block = self.block(block, usage);
        Expr { ty: block_type(&block), kind: ExprKind::Block(block), span }
    }

    /// Code after a statement that always jumps away is checked, and then left out.
    pub(super) fn statements(&mut self, stmts: &[ast::Stmt], span: Span, usage: Usage) -> Block {
        let is_code = |stmt: &ast::Stmt| !matches!(stmt, ast::Stmt::Comment(_) | ast::Stmt::Gap);
        let last = stmts.iter().rposition(is_code);
        let (mut checked, mut unreachable) = (Block::default(), Block::default());
        for (position, stmt) in stmts.iter().enumerate() {
            let usage = if checked.diverges { Usage::Dropped } else { usage };
            let out = if checked.diverges { &mut unreachable } else { &mut checked };
            match stmt {
                ast::Stmt::Expr(expr) if Some(position) == last && usage != Usage::Dropped => {
                    push_value(self.expr(expr, usage), out);
                }
                _ => self.settling(|checker| checker.statement(stmt, out)),
            }
        }
        if usage == Usage::Needed && checked.value.is_none() && !checked.diverges {
            let error = Diagnostic::error(span, "this block has no value");
            checked.value = Some(Box::new(self.fail(error.help("end it with an expression"))));
        }
        checked
    }

    fn statement(&mut self, stmt: &ast::Stmt, out: &mut Block) {
        match stmt {
            ast::Stmt::Comment(text) => out.stmts.push(Stmt::Comment(text.clone())),
            ast::Stmt::Gap => out.stmts.push(Stmt::Gap),
            ast::Stmt::Use { .. } if self.scopes.is_at_top_level() => {}
            ast::Stmt::Use { span, .. } => {
                self.fail(
                    Diagnostic::error(*span, "`use` cannot stand in a block")
                        .help("move it to the top of the file"),
                );
            }
            ast::Stmt::Const { name, value } => self.constant(name, value, out),
            ast::Stmt::Declare { name, ty, value } => {
                self.declaration(name, ty, value.as_ref(), out)
            }
            ast::Stmt::For { key, item, source, body } => {
                out.stmts.push(self.for_loop(key.as_ref(), item, source, body));
            }
            ast::Stmt::While { condition, body } => self.while_loop(condition, body, out),
            ast::Stmt::Expr(ast::Expr {
                kind: Ast::Assign { target, operator: None, value },
                span,
            }) => {
                self.assign(target, value, *span, out);
            }
            ast::Stmt::Expr(expr) => push_statement(self.expr(expr, Usage::Dropped), out),
        }
    }

    fn constant(&mut self, name: &Name, value: &ast::Expr, out: &mut Block) {
        let value = self.settling(|checker| checker.value(value));
        let value = self.fold(&value).unwrap_or_else(|why| self.fail(why.diagnostic()));
        let constant = ConstantId(self.script.constants.len());
        self.script.constants.push(Constant {
            name: name.text.clone(),
            doc: out.take_comment(),
            value,
        });
        self.bind(name, Binding::Constant(constant));
        out.stmts.push(Stmt::Const(constant));
    }

    fn declaration(
        &mut self,
        name: &Name,
        ty: &ast::Type,
        value: Option<&ast::Expr>,
        out: &mut Block,
    ) {
        let Some(value) = value else {
            let zero = self.zero(ty);
            return self.define(name, zero.ty, zero, out);
        };
        let ty = self.resolve(ty);
        if let Ast::Routine(routine) = &value.without_parens().kind {
            return self.named_routine(name, routine, Some(ty), value.span, out);
        }
        let value = self.value_for(value, ty, &format!("`{}` is", name.text));
        self.define(name, ty, value, out);
    }

    fn define(&mut self, name: &Name, ty: Type, value: Expr, out: &mut Block) {
        if self.types().is(value.ty, Type::NEVER) {
            self.declare(name, Type::ERROR, VarKind::Local);
            return push_statement(value, out);
        }
        out.stmts.push(Stmt::Let(vec![self.declare(name, ty, VarKind::Local)], value));
    }

    /// The name that assigning to `target` declares, if it does.
    fn new_name(&self, target: Target) -> Option<Name> {
        match target {
            Target::Declared(Pattern::Name(name)) => Some(name.clone()),
            Target::Assigned(ast::Expr { kind: Ast::Name(text), span }) => {
                self.scopes.find(text).is_none().then(|| Name { text: text.clone(), span: *span })
            }
            _ => None,
        }
    }

    /// An assignment inside an expression. What it declares is gone right after it.
    pub(super) fn assignment(&mut self, target: &ast::Expr, value: &ast::Expr, span: Span) -> Expr {
        let mut block = Block::default();
        self.scoped(|checker| checker.assign(target, value, span, &mut block));
        match block.stmts.as_mut_slice() {
            [Stmt::Expr(only)] => std::mem::replace(only, invalid(span)),
            _ => Expr { ty: block_type(&block), kind: ExprKind::Block(block), span },
        }
    }

    fn assign(&mut self, target: &ast::Expr, mut value: &ast::Expr, span: Span, out: &mut Block) {
        // In `x = y = 0`, `x` gets what `y` got.
        if let Ast::Assign { target: inner, operator: None, value: rest } = &value.kind
            && matches!(inner.kind, Ast::Name(_))
        {
            self.assign(inner, rest, value.span, out);
            value = inner;
        }
        if let Ast::Name(name) = &target.kind
            && let Some(error) =
                self.scopes.find(name).and_then(|found| self.clash(name, found, target.span))
        {
            self.fail(error);
            return;
        }
        match (self.new_name(Target::Assigned(target)), &value.without_parens().kind) {
            (Some(name), Ast::Routine(routine)) => {
                self.named_routine(&name, routine, None, value.span, out);
            }
            (None, _) if !matches!(target.kind, Ast::Tuple(_)) => {
                let check = |checker: &mut Self, wanted: Option<(Type, &str)>| match wanted {
                    Some((ty, role)) => checker.value_for(value, ty, role),
                    None => checker.value(value),
                };
                push_store(self.store(target, check, span), out);
            }
            _ => {
                let value = self.value(value);
                self.assign_to(Target::Assigned(target), value, out);
            }
        }
    }

    /// The variable for a parameter or a loop. `prologue` gets what takes it apart.
    pub(super) fn bind_pattern(
        &mut self,
        pattern: &Pattern,
        ty: Type,
        prologue: &mut Block,
    ) -> VarId {
        if let Pattern::Name(name) = pattern {
            return self.declare(name, ty, VarKind::Parameter);
        }
        let whole = self.add_var("parts", pattern.span(), ty, VarKind::Parameter);
        let value = self.read(whole, pattern.span());
        self.assign_to(Target::Declared(pattern), value, prologue);
        whole
    }

    fn assign_to(&mut self, target: Target, value: Expr, out: &mut Block) {
        if let Some(name) = self.new_name(target) {
            return self.define(&name, value.ty, value, out);
        }
        let (targets, span): (Vec<_>, _) = match target {
            Target::Declared(Pattern::Tuple(parts, span)) => {
                (parts.iter().map(Target::Declared).collect(), *span)
            }
            Target::Assigned(ast::Expr { kind: Ast::Tuple(parts), span }) => {
                (parts.iter().map(Target::Assigned).collect(), *span)
            }
            Target::Assigned(place) => {
                let coerce = |checker: &mut Self, wanted: Option<(Type, &str)>| match wanted {
                    Some((ty, role)) => checker.coerce(value, ty, role),
                    None => value,
                };
                return push_store(self.store(place, coerce, place.span), out);
            }
            Target::Declared(Pattern::Name(_)) => return,
        };
        let value = self.range_as_array(value);
        let (has, noun) = match self.kind(value.ty) {
            Kind::Tuple(parts) if parts.len() == targets.len() => {
                return self.destructure_tuple(&targets, &parts, value, out);
            }
            Kind::Array(item) => return self.destructure_array(&targets, item, value, span, out),
            Kind::Static(item, length) if length >= targets.len() => {
                return self.destructure_array(&targets, item, value, span, out);
            }
            Kind::Tuple(parts) => (parts.len(), "part"),
            Kind::Static(_, length) => (length, "item"),
            _ => (0, ""),
        };
        let stand_in = if noun.is_empty() {
            self.wrong_type(&value, "only an array or a tuple can be taken apart", None)
        } else {
            let (count, has, what) = (targets.len(), counted(has, noun), self.a(value.ty));
            let message = format!("{count} values are wanted, but {what} has {has}");
            self.fail(Diagnostic::error(span, message))
        };
        for target in targets {
            let ty = if stand_in.ty == Type::ERROR { stand_in.ty } else { self.unknown() };
            self.assign_to(target, Expr { ty, ..stand_in.clone() }, out);
        }
    }

    fn destructure_tuple(
        &mut self,
        targets: &[Target],
        parts: &[Type],
        tuple: Expr,
        out: &mut Block,
    ) {
        let (span, mut rest) = (tuple.span, Block::default());
        let variable = |(&target, &ty): (&Target, &Type)| match self.new_name(target) {
            Some(name) => self.declare(&name, ty, VarKind::Local),
            None => {
                let part = self.add_var("part", span, ty, VarKind::Local);
                let value = self.read(part, span);
                self.assign_to(target, value, &mut rest);
                part
            }
        };
        let vars = targets.iter().zip(parts).map(variable).collect();
        out.stmts.push(Stmt::Let(vars, tuple));
        out.stmts.append(&mut rest.stmts);
    }

    fn destructure_array(
        &mut self,
        targets: &[Target],
        item: Type,
        array: Expr,
        span: Span,
        out: &mut Block,
    ) {
        let whole = self.add_var("items", span, array.ty, VarKind::Local);
        let is_static = self.types().static_length(array.ty).is_some();
        out.stmts.push(Stmt::Let(vec![whole], array));
        // With too few items, no variable may have changed.
        if !is_static && targets.iter().any(|&target| self.new_name(target).is_none()) {
            let check = vec![self.read(whole, span)];
            out.stmts.push(Stmt::Expr(Expr::op(
                Op::Require(targets.len()),
                check,
                Type::NOTHING,
                span,
            )));
        }
        for (index, &target) in (1..).zip(targets) {
            let index = Expr { kind: ExprKind::Int(index), ty: Type::INT, span };
            let value = Expr::op(Op::Item, vec![self.read(whole, span), index], item, span);
            self.assign_to(target, value, out);
        }
    }
}

pub fn block_type(block: &Block) -> Type {
    match &block.value {
        Some(value) => value.ty,
        None if block.diverges => Type::NEVER,
        None => Type::NOTHING,
    }
}

pub fn push_statement(expr: Expr, out: &mut Block) {
    out.diverges |= expr.ty == Type::NEVER;
    out.stmts.push(Stmt::Expr(expr));
}

/// Ends a block with `expr`, as its value if it has one.
pub fn push_value(expr: Expr, out: &mut Block) {
    match expr.ty {
        Type::NEVER | Type::NOTHING => push_statement(expr, out),
        _ => out.value = Some(Box::new(expr)),
    }
}

/// Adds an assignment, or just its value if that always jumps away.
fn push_store(mut store: Expr, out: &mut Block) {
    match &mut store.kind {
        ExprKind::Op(_, operands) if operands[0].ty == Type::NEVER => {
            push_statement(operands.swap_remove(0), out);
        }
        _ => push_statement(store, out),
    }
}
