//! Local rewrites into the form that a person, and clippy, would choose.

use syn::visit_mut::{self, VisitMut};
use syn::{BinOp, Block, Expr, Pat, Stmt, UnOp};

use super::effects::{evaluate, is_pure};
use super::syntax::{
    assignment, binding, block_of, boolean, count_mentions, has_let, is_place, tail, take, variable,
};
use super::{Errors, late_init};
use crate::rust::marks::Mark;
use crate::rust::{build, comments};

pub fn polish(body: &mut Block, errors: Errors, drops_empty_ifs: bool) {
    let mut polisher = Polisher { errors, drops_empty_ifs };
    polisher.visit_block_mut(body);
    polisher.forward_tail(body);
}

struct Polisher {
    errors: Errors,
    drops_empty_ifs: bool,
}

impl VisitMut for Polisher {
    fn visit_block_mut(&mut self, block: &mut Block) {
        visit_mut::visit_block_mut(self, block);
        let old = std::mem::take(&mut block.stmts);
        let count = old.len();
        for (at, stmt) in old.into_iter().enumerate() {
            self.push(stmt, at + 1 == count, &mut block.stmts);
        }
        late_init::merge(block);
        return_directly(block);
    }

    fn visit_local_init_mut(&mut self, init: &mut syn::LocalInit) {
        self.visit_expr_mut(&mut init.expr);
        unbrace(&mut init.expr);
        if let Some((_, otherwise)) = &mut init.diverge {
            self.visit_braced(otherwise);
        }
    }

    fn visit_expr_mut(&mut self, expr: &mut Expr) {
        match expr {
            Expr::If(branch) => {
                self.visit_expr_mut(&mut branch.cond);
                self.visit_block_mut(&mut branch.then_branch);
                branch.else_branch.iter_mut().for_each(|(_, other)| self.visit_braced(other));
            }
            Expr::Closure(closure) if matches!(closure.output, syn::ReturnType::Type(..)) => {
                self.visit_braced(&mut closure.body);
            }
            _ => visit_mut::visit_expr_mut(self, expr),
        }
        self.simplify(expr);
    }

    fn visit_item_mut(&mut self, _: &mut syn::Item) {}
}

impl Polisher {
    /// Polishes an expression whose braces the grammar needs.
    fn visit_braced(&mut self, expr: &mut Expr) {
        match expr {
            Expr::Block(inner) => self.visit_block_mut(&mut inner.block),
            _ => self.visit_expr_mut(expr),
        }
        if !matches!(expr, Expr::Block(_) | Expr::If(_)) {
            *expr = block_of(vec![build::tail(take(expr))]);
        }
    }

    fn push(&self, stmt: Stmt, is_last: bool, stmts: &mut Vec<Stmt>) {
        match stmt {
            _ if comments::is_marker(&stmt) => stmts.push(stmt),
            Stmt::Expr(Expr::Block(inner), semicolon)
                if inner.label.is_none()
                    && (is_last && semicolon.is_none() || tail(&inner.block).is_none())
                    && (is_last || !inner.block.stmts.iter().any(declares)) =>
            {
                stmts.extend(inner.block.stmts);
            }
            Stmt::Expr(Expr::If(empty), _) if self.drops_empty_ifs && does_nothing(&empty) => {
                evaluate(*empty.cond, None, stmts);
            }
            Stmt::Expr(expr, _) if assigns_to_itself(&expr) => {}
            Stmt::Expr(expr, Some(_)) => evaluate(expr, None, stmts),
            Stmt::Expr(expr, None) if is_last && assignment(&expr).is_some() => {
                stmts.push(build::stmt(expr));
            }
            Stmt::Local(syn::Local { pat: Pat::Wild(_), init: Some(init), .. })
                if is_pure(&init.expr) => {}
            other => stmts.push(other),
        }
    }

    fn simplify(&self, expr: &mut Expr) {
        match expr {
            Expr::Assign(assign) => {
                unbrace(&mut assign.right);
                self.use_operator_assignment(expr);
            }
            Expr::Block(inner) if lone_value(inner).is_some_and(|value| !is_place(value)) => {
                unbrace(expr);
            }
            Expr::Call(syn::ExprCall { args, .. })
            | Expr::MethodCall(syn::ExprMethodCall { args, .. }) => {
                args.iter_mut().for_each(unbrace)
            }
            Expr::Closure(closure) => {
                if matches!(closure.output, syn::ReturnType::Default) {
                    unbrace(&mut closure.body);
                }
                self.forward(&mut closure.body);
            }
            Expr::If(branch) => {
                unbrace(&mut branch.cond);
                simplify_if(expr);
            }
            Expr::Return(syn::ExprReturn { expr: Some(value), .. }) => {
                unbrace(value);
                self.forward(value);
            }
            Expr::Unary(outer) => match (outer.op, &mut *outer.expr) {
                (
                    UnOp::Neg(_),
                    Expr::Unary(syn::ExprUnary { op: UnOp::Neg(_), expr: inner, .. }),
                )
                | (
                    UnOp::Not(_),
                    Expr::Unary(syn::ExprUnary { op: UnOp::Not(_), expr: inner, .. }),
                )
                | (UnOp::Deref(_), Expr::Reference(syn::ExprReference { expr: inner, .. })) => {
                    *expr = take(inner);
                }
                (UnOp::Not(_), operand) => *expr = negation(take(operand)),
                _ => {}
            },
            Expr::ForLoop(syn::ExprForLoop { expr: operand, .. })
            | Expr::Index(syn::ExprIndex { index: operand, .. })
            | Expr::Match(syn::ExprMatch { expr: operand, .. })
            | Expr::While(syn::ExprWhile { cond: operand, .. }) => unbrace(operand),
            _ => {}
        }
    }

    /// `a = a + b` as `a += b`.
    fn use_operator_assignment(&self, expr: &mut Expr) {
        let Expr::Assign(assign) = expr else { return };
        let (Some(name), Expr::Binary(value)) = (variable(&assign.left), &mut *assign.right) else {
            return;
        };
        let op = match value.op {
            BinOp::Add(_) => "+=",
            BinOp::Sub(_) => "-=",
            BinOp::Mul(_) => "*=",
            BinOp::Div(_) => "/=",
            BinOp::Rem(_) => "%=",
            BinOp::BitAnd(_) => "&=",
            BinOp::BitOr(_) => "|=",
            BinOp::BitXor(_) => "^=",
            BinOp::Shl(_) => "<<=",
            BinOp::Shr(_) => ">>=",
            _ => return,
        };
        let commutes = matches!(op, "+=" | "*=" | "&=" | "|=" | "^=");
        let other = match (variable(&value.left), variable(&value.right)) {
            (Some(left), _) if left == name => &mut value.right,
            (_, Some(right)) if right == name && commutes => &mut value.left,
            _ => return,
        };
        if is_pure(other) || count_mentions(other, name) == 0 {
            *expr = build::binary(take(&mut assign.left), op, take(other));
        }
    }

    fn forward_tail(&self, block: &mut Block) {
        if let Some(Stmt::Expr(value, None)) = block.stmts.last_mut() {
            self.forward(value);
        }
    }

    /// `Ok(f()?)` as `f()`, in a value that is returned.
    fn forward(&self, result: &mut Expr) {
        match result {
            Expr::Block(inner) => self.forward_tail(&mut inner.block),
            Expr::If(branch) => {
                self.forward_tail(&mut branch.then_branch);
                branch.else_branch.iter_mut().for_each(|(_, otherwise)| self.forward(otherwise));
            }
            Expr::Match(choice) => {
                choice.arms.iter_mut().for_each(|arm| self.forward(&mut arm.body))
            }
            Expr::Call(call) if self.errors == Errors::OneType => {
                if variable(&call.func).is_some_and(|name| name == "Ok")
                    && let Some(Expr::Try(attempt)) = call.args.first_mut()
                {
                    *result = take(&mut attempt.expr);
                }
            }
            _ => {}
        }
    }
}

fn declares(stmt: &Stmt) -> bool {
    matches!(stmt, Stmt::Local(_) | Stmt::Item(_))
}

fn does_nothing(branch: &syn::ExprIf) -> bool {
    branch.then_branch.stmts.is_empty() && branch.else_branch.is_none() && !has_let(&branch.cond)
}

fn assigns_to_itself(expr: &Expr) -> bool {
    let Expr::Assign(assign) = expr else { return false };
    let source = match &*assign.right {
        Expr::MethodCall(call) if Mark::Clone.is_on_method(call) => &call.receiver,
        other => other,
    };
    variable(&assign.left).is_some_and(|name| variable(source) == Some(name))
}

fn lone_value(block: &syn::ExprBlock) -> Option<&Expr> {
    match &block.block.stmts[..] {
        [Stmt::Expr(value, None)] if block.label.is_none() => Some(value),
        _ => None,
    }
}

/// `{ value }` as `value`.
fn unbrace(expr: &mut Expr) {
    if let Expr::Block(inner) = expr
        && lone_value(inner).is_some()
        && let Some(Stmt::Expr(value, _)) = inner.block.stmts.pop()
    {
        *expr = value;
    }
}

/// `let x = value; x` as `value`. With a written type, the `let` may be what coerces the value.
fn return_directly(block: &mut Block) {
    if let [.., Stmt::Local(local), Stmt::Expr(result, None)] = &mut block.stmts[..]
        && let Some((name, None)) = binding(&local.pat)
        && variable(result) == Some(name)
        && let Some(syn::LocalInit { expr: value, diverge: None, .. }) = &mut local.init
    {
        *result = take(value);
        block.stmts.remove(block.stmts.len() - 2);
    }
}

/// `!condition`. An order is turned round only where an operand shows that no NaN is about.
fn negation(mut condition: Expr) -> Expr {
    let is_int =
        |expr: &Expr| matches!(expr, Expr::Lit(syn::ExprLit { lit: syn::Lit::Int(_), .. }));
    if let Some(value) = boolean(&condition) {
        return build::boolean(!value);
    }
    if let Expr::Binary(order) = &mut condition
        && (is_int(&order.left) || is_int(&order.right))
    {
        order.op = match order.op {
            BinOp::Lt(_) => BinOp::Ge(Default::default()),
            BinOp::Le(_) => BinOp::Gt(Default::default()),
            BinOp::Gt(_) => BinOp::Le(Default::default()),
            BinOp::Ge(_) => BinOp::Lt(Default::default()),
            _ => return build::not(condition),
        };
        return condition;
    }
    build::not(condition)
}

fn simplify_if(expr: &mut Expr) {
    let Expr::If(branch) = expr else { return };
    let binds = has_let(&branch.cond);
    if let Some((_, otherwise)) = &mut branch.else_branch
        && let Expr::Block(inner) = &mut **otherwise
    {
        let constant = |block: &Block| match &block.stmts[..] {
            [Stmt::Expr(value, None)] if !binds => boolean(value),
            _ => None,
        };
        match (constant(&branch.then_branch), constant(&inner.block)) {
            (Some(true), Some(false)) => return *expr = take(&mut branch.cond),
            (Some(false), Some(true)) => return *expr = negation(take(&mut branch.cond)),
            _ => {}
        }
        if inner.block.stmts.is_empty() {
            branch.else_branch = None;
        } else if branch.then_branch.stmts.is_empty() && !binds {
            branch.then_branch.stmts = std::mem::take(&mut inner.block.stmts);
            branch.else_branch = None;
            *branch.cond = negation(take(&mut branch.cond));
        } else if matches!(lone_value(inner), Some(Expr::If(_))) {
            unbrace(otherwise);
        }
    }
    collapse_nested_if(branch);
}

/// `if a { if b { .. } }` as `if a && b { .. }`.
fn collapse_nested_if(outer: &mut syn::ExprIf) {
    if outer.else_branch.is_none()
        && let [Stmt::Expr(Expr::If(inner), _)] = &mut outer.then_branch.stmts[..]
        && inner.else_branch.is_none()
        && !has_let(&outer.cond)
        && !has_let(&inner.cond)
    {
        *outer.cond = conjunction(take(&mut outer.cond), take(&mut inner.cond));
        outer.then_branch.stmts = std::mem::take(&mut inner.then_branch.stmts);
    }
}

/// `left && right`, leaning left so that it needs no parentheses.
fn conjunction(left: Expr, right: Expr) -> Expr {
    match right {
        Expr::Binary(syn::ExprBinary { left: first, op: BinOp::And(_), right: last, .. }) => {
            build::binary(conjunction(left, *first), "&&", *last)
        }
        right => build::binary(left, "&&", right),
    }
}
