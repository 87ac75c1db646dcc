//! `if`, `try` and jumps.

use super::runtime::{self, Call};
use super::{Emitter, Exits, Form, OnError, Value, syntax};
use crate::arr::analyse::{Passing, is_jump};
use crate::arr::hir::{Block, Expr, ExprKind, Node, Op};
use crate::arr::types::Type;
use crate::rust::build;

/// With more arms, an `if` is written flat, because each `else if` is a level of nesting in Rust.
const MOST_NESTED_ARMS: usize = 32;

impl Emitter<'_> {
    /// A block as Rust statements that end in its value, which is owned unless it `is_borrowed`.
    pub(super) fn branch(&mut self, block: &Block, is_borrowed: bool) -> Vec<syn::Stmt> {
        let (mut stmts, value) = self.branch_parts(block, is_borrowed);
        stmts.extend(value.map(build::tail));
        stmts
    }

    fn branch_parts(
        &mut self,
        block: &Block,
        is_borrowed: bool,
    ) -> (Vec<syn::Stmt>, Option<syn::Expr>) {
        self.scope(|this| {
            if let Some(Expr { kind: ExprKind::If { arms, otherwise }, ty, .. }) =
                block.value.as_deref()
                && is_borrowed
            {
                return Some(this.conditional(arms, otherwise.as_ref(), *ty, true).borrowed());
            }
            let value = this.block(block)?;
            Some(match block.value.as_deref().filter(|_| is_borrowed) {
                Some(source) => this.exact_view(value, source),
                None => this.owned(value),
            })
        })
    }

    /// A reference of exactly the type that a borrowed parameter has.
    fn exact_view(&self, value: Value, source: &Expr) -> syn::Expr {
        match value.form {
            Form::Owned | Form::Place if self.has_view(value.ty) => {
                build::borrow(syntax::all_items(value.expr))
            }
            _ => self.shared_borrow(value, source),
        }
    }

    pub(super) fn conditional(
        &mut self,
        arms: &[(Expr, Block)],
        otherwise: Option<&Block>,
        ty: Type,
        is_borrowed: bool,
    ) -> Value {
        let choice = match arms.len() > MOST_NESTED_ARMS {
            true => self.flat_choice(arms, otherwise, is_borrowed),
            false => self.nested_choice(arms, otherwise, is_borrowed),
        };
        if !is_borrowed {
            return Value::owned(choice, ty);
        }
        Value { expr: build::deref(choice), ..self.received("choice", ty, Passing::Borrowed) }
    }

    fn nested_choice(
        &mut self,
        arms: &[(Expr, Block)],
        otherwise: Option<&Block>,
        is_borrowed: bool,
    ) -> syn::Expr {
        let condition = self.condition(&arms[0].0);
        let then = self.branch(&arms[0].1, is_borrowed);
        let rest = match &arms[1..] {
            [] => otherwise.map(|block| self.branch(block, is_borrowed)).unwrap_or_default(),
            arms => {
                let (mut stmts, rest) =
                    self.scope(|this| this.nested_choice(arms, otherwise, is_borrowed));
                stmts.push(build::tail(rest));
                stmts
            }
        };
        build::if_else(condition, then, rest)
    }

    fn flat_choice(
        &mut self,
        arms: &[(Expr, Block)],
        otherwise: Option<&Block>,
        is_borrowed: bool,
    ) -> syn::Expr {
        let label = self.names.fresh("choice");
        let (stmts, ()) = self.scope(|this| {
            for (condition, block) in arms {
                let condition = this.condition(condition);
                let (mut then, value) = this.branch_parts(block, is_borrowed);
                then.extend(
                    (!block.diverges).then(|| build::stmt(build::break_(Some(&label), value))),
                );
                this.emit(build::if_(condition, then));
            }
            let last = otherwise.map(|block| this.branch(block, is_borrowed));
            this.stmts.extend(last.unwrap_or_default());
        });
        build::labelled_block(&label, stmts)
    }

    pub(super) fn attempt(&mut self, body: &Expr, fallback: &Expr, ty: Type) -> Value {
        match self.lookup(body).map_or_else(|| self.tried(body, ty), Ok) {
            Ok(tried) => self.or_else(tried, fallback, ty),
            Err(certain) => Value::owned(*certain, ty),
        }
    }

    /// `d#k` as an `Option`, which spares a missing key its message.
    fn lookup(&mut self, body: &Expr) -> Option<syn::Expr> {
        let [dictionary, key] = body.operands_of(&Op::Item)? else { return None };
        let is_simple = |operand: &Expr| {
            matches!(operand.kind, ExprKind::Var(..) | ExprKind::Int(_) | ExprKind::Str(_))
        };
        if self.types.item(dictionary.ty).is_some() || !is_simple(dictionary) || !is_simple(key) {
            return None;
        }
        let (dictionary, key) = self.pair(dictionary, key);
        let found = runtime::method(dictionary.receiver(), Call::Get, [key.key()]);
        Some(runtime::method(
            found,
            if self.types.is_copy(body.ty) { Call::Copied } else { Call::Cloned },
            [],
        ))
    }

    /// The body of a `try` as an `Option`, or as its plain value if it cannot fail.
    fn tried(&mut self, body: &Expr, ty: Type) -> Result<syn::Expr, Box<syn::Expr>> {
        let mut jumps = body.ty == Type::NEVER;
        body.walk(&mut |node| jumps |= matches!(node, Node::Expr(expr) if is_jump(expr)));
        let label = jumps.then(|| self.names.fresh("attempt"));
        let on_error = label.clone().map_or(OnError::Return, OnError::Leave);
        let exits = Exits { loops: self.exits.loops.clone(), on_error, can_fail: false };
        let ((mut stmts, value), can_fail) = self.with_exits(exits, |this| this.alternative(body));
        if !can_fail {
            return Err(Box::new(build::block_expr(stmts, value)));
        }
        let value = value.unwrap_or_else(build::unit);
        Ok(match label {
            Some(label) => {
                stmts.extend(
                    (body.ty != Type::NEVER).then(|| build::tail(build::call("Some", [value]))),
                );
                let option = build::ty_with("Option", [self.rust_type(ty)]);
                self.declare("tried", Some(option), build::labelled_block(&label, stmts))
            }
            None => {
                let option = match value {
                    syn::Expr::Try(option) => *option.expr,
                    value => build::call("Some", [value]),
                };
                runtime::call(Call::Attempt, [build::closure([], build::block_expr(stmts, option))])
            }
        })
    }

    fn or_else(&mut self, tried: syn::Expr, fallback: &Expr, ty: Type) -> Value {
        let (mut stmts, value) = self.alternative(fallback);
        if ty == Type::NEVER {
            self.stmts.push(build::let_pat(build::pat_wild(), None, tried));
            return Value::owned(build::block_expr(stmts, None), ty);
        }
        let choice = match value {
            _ if self.types.is(ty, Type::NOTHING) => {
                build::if_(runtime::method(tried, Call::IsNone, []), stmts)
            }
            Some(_)
                if stmts.is_empty()
                    && is_empty(fallback)
                    && self.types.static_length(ty).is_none() =>
            {
                runtime::method(tried, Call::UnwrapOrDefault, [])
            }
            Some(value)
                if stmts.is_empty() && syntax::is_trivial(&value) && self.types.is_copy(ty) =>
            {
                runtime::method(tried, Call::UnwrapOr, [syntax::plain(value)])
            }
            value => {
                stmts.extend(value.map(build::tail));
                let some = build::pat_variant("Some", [build::pat("ok")]);
                build::if_let(some, tried, vec![build::tail(build::path("ok"))], stmts)
            }
        };
        Value::owned(choice, ty)
    }

    /// One side of a `try`, as statements and perhaps an owned value.
    fn alternative(&mut self, expr: &Expr) -> (Vec<syn::Stmt>, Option<syn::Expr>) {
        match &expr.kind {
            ExprKind::Block(block) => self.branch_parts(block, false),
            _ => self.scope(|this| {
                let value = this.expr(expr);
                Some(this.owned(value))
            }),
        }
    }

    pub(super) fn jump(&mut self, jump: &Expr) -> Value {
        let label = self.exits.loops.last().map(String::as_str);
        let jump = match &jump.kind {
            ExprKind::Break => build::break_(label, None),
            ExprKind::Continue => build::continue_(label),
            ExprKind::Return(Some(value)) => {
                let value = self.expr(value);
                return self.emit_return(value);
            }
            _ => return self.emit_return(Value::nothing()),
        };
        self.emit(jump);
        Value::nothing()
    }

    /// Returns `value` from the function or closure.
    pub(super) fn emit_return(&mut self, value: Value) -> Value {
        let result = if self.types.is(value.ty, Type::NOTHING) {
            self.discard(value);
            build::unit()
        } else {
            self.stored(value)
        };
        self.emit(build::return_(build::ok(result)));
        Value::nothing()
    }
}

/// Whether this is `[]`, `{=}` or `""`.
fn is_empty(value: &Expr) -> bool {
    match &value.kind {
        ExprKind::Op(Op::Array | Op::Dict, operands) => operands.is_empty(),
        ExprKind::Str(text) => text.is_empty(),
        _ => false,
    }
}
