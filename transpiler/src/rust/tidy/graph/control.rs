//! The nodes and edges of statements and expressions.

use syn::{BinOp, Block, Expr, Label, Lifetime, Pat, Stmt, UnOp};

use super::super::effects::operands;
use super::super::macros;
use super::super::syntax::{assignment, has_let, is_lazy, tail, variable};
use super::variables::{is_mutable_borrow, owns};
use super::{Builder, Closure, Event, NodeId, Target};

impl<'t> Builder<'t> {
    pub(super) fn block(&mut self, block: &'t Block) {
        let (scope, loans) = (self.scope.len(), self.loans.len());
        let has_value = tail(block).is_some();
        for (at, stmt) in block.stmts.iter().enumerate() {
            let before = self.loans.len();
            let keeps_loans = match stmt {
                Stmt::Local(local) => {
                    self.local(local);
                    !matches!(&local.pat, Pat::Type(typed) if owns(&typed.ty))
                }
                Stmt::Expr(expr, _) => {
                    self.value(expr);
                    has_value && at + 1 == block.stmts.len()
                }
                Stmt::Macro(call) => {
                    self.opaque(&call.mac.tokens);
                    true
                }
                Stmt::Item(_) => false,
            };
            if !keeps_loans {
                self.end_loans(before);
            }
        }
        self.leave_scope(scope);
        if !has_value {
            self.end_loans(loans);
        }
    }

    /// An expression whose value is moved or copied out.
    pub(super) fn value(&mut self, expr: &'t Expr) {
        if !self.movable_clone(expr) {
            self.expr(expr);
        }
    }

    /// An expression that may be borrowed where it stands.
    pub(super) fn expr(&mut self, expr: &'t Expr) {
        if let Some((place, value)) = assignment(expr) {
            return self.assignment(place, value, matches!(expr, Expr::Binary(_)));
        }
        match expr {
            Expr::Binary(lazy) if is_lazy(lazy.op) => {
                let end = self.node();
                self.condition(expr, end, end);
                self.current = end;
            }
            Expr::Block(inner) if inner.label.is_none() => self.block(&inner.block),
            Expr::Block(_) | Expr::ForLoop(_) | Expr::Loop(_) | Expr::While(_) => self.target(expr),
            Expr::Break(_) | Expr::Continue(_) | Expr::Return(_) => self.leave(expr),
            Expr::Call(call) => self.call(call),
            Expr::Closure(closure) => self.closure(closure),
            Expr::If(branch) => self.branch(branch),
            Expr::Macro(call) => self.opaque(&call.mac.tokens),
            Expr::Match(choice) => self.choice(choice),
            Expr::MethodCall(call) => self.method_call(call),
            Expr::Path(_) => variable(expr).into_iter().for_each(|name| self.read(name)),
            Expr::Reference(borrow) if borrow.mutability.is_some() => {
                self.mutate(&borrow.expr, true);
                self.expr(&borrow.expr);
            }
            Expr::Try(attempt) => {
                self.value(&attempt.expr);
                if let Some(exit) = self.closures.last().map(|closure| closure.exit) {
                    let next = self.node();
                    self.edge(exit);
                    self.jump(next, next);
                }
            }
            Expr::Verbatim(tokens) => self.opaque(tokens),
            Expr::Array(_) | Expr::Repeat(_) | Expr::Struct(_) | Expr::Tuple(_) => {
                operands(expr).into_iter().for_each(|operand| self.value(operand));
            }
            _ => operands(expr).into_iter().for_each(|operand| self.expr(operand)),
        }
    }

    fn call(&mut self, call: &'t syn::ExprCall) {
        if let Expr::Macro(opened) = &*call.func
            && !macros::is_named(&opened.mac, "vec")
        {
            // Any other macro may borrow its arguments.
            return call.args.iter().flat_map(operands).for_each(|argument| self.expr(argument));
        }
        if self.resolve(&call.func).is_some_and(|id| self.graph.variables[id].is_fn_mut) {
            self.mutate(&call.func, false);
        }
        self.expr(&call.func);
        call.args.iter().for_each(|argument| self.value(argument));
    }

    /// Leads to `yes` or to `no`. What a `let` in it binds stays in scope.
    fn condition(&mut self, condition: &'t Expr, yes: NodeId, no: NodeId) {
        match condition {
            Expr::Binary(lazy) if is_lazy(lazy.op) => {
                let second = self.node();
                match lazy.op {
                    BinOp::And(_) => self.condition(&lazy.left, second, no),
                    _ => self.condition(&lazy.left, yes, second),
                }
                self.current = second;
                self.condition(&lazy.right, yes, no);
            }
            Expr::Unary(syn::ExprUnary { op: UnOp::Not(_), expr, .. }) => {
                self.condition(expr, no, yes);
            }
            Expr::Let(test) => {
                self.expr(&test.expr);
                let matched = self.node();
                self.edge(no);
                self.jump(matched, matched);
                self.bind(&test.pat, None, is_mutable_borrow(&test.expr));
                self.edge(yes);
            }
            _ => {
                self.expr(condition);
                self.edge(yes);
                self.edge(no);
            }
        }
    }

    /// Visits `body` under `condition`, which leads to `otherwise` if it fails.
    fn guarded(&mut self, condition: &'t Expr, body: &'t Block, otherwise: NodeId) {
        let (scope, loans, then) = (self.scope.len(), self.loans.len(), self.node());
        self.condition(condition, then, otherwise);
        if !has_let(condition) {
            self.end_loans(loans);
        }
        self.current = then;
        self.block(body);
        self.leave_scope(scope);
    }

    fn branch(&mut self, branch: &'t syn::ExprIf) {
        let otherwise = self.node();
        self.guarded(&branch.cond, &branch.then_branch, otherwise);
        let Some((_, alternative)) = &branch.else_branch else {
            return self.jump(otherwise, otherwise);
        };
        let end = self.node();
        self.jump(end, otherwise);
        self.expr(alternative);
        self.jump(end, end);
    }

    fn choice(&mut self, choice: &'t syn::ExprMatch) {
        self.expr(&choice.expr);
        let (mut test, end) = (self.current, self.node());
        for arm in &choice.arms {
            let (scope, matched, next) = (self.scope.len(), self.node(), self.node());
            self.current = test;
            self.edge(next);
            self.jump(matched, matched);
            self.bind(&arm.pat, None, is_mutable_borrow(&choice.expr));
            if let Pat::Guard(guarded) = &arm.pat {
                let body = self.node();
                self.condition(&guarded.guard, body, next);
                self.current = body;
            }
            self.value(&arm.body);
            self.edge(end);
            self.leave_scope(scope);
            test = next;
        }
        self.current = end;
    }

    /// A loop or a labelled block.
    fn target(&mut self, expr: &'t Expr) {
        if let Expr::ForLoop(each) = expr {
            self.value(&each.expr);
        }
        let (start, end) = (self.node(), self.node());
        self.jump(start, start);
        let start = Some(start).filter(|_| !matches!(expr, Expr::Block(_)));
        let mut enter = |label: &'t Option<Label>| {
            self.targets.push(Target {
                label: label.as_ref().map(|label| &label.name),
                start,
                end,
            });
        };
        match expr {
            Expr::Block(syn::ExprBlock { label, block: body, .. })
            | Expr::Loop(syn::ExprLoop { label, body, .. }) => {
                enter(label);
                self.block(body);
            }
            Expr::While(repeated) => {
                enter(&repeated.label);
                self.guarded(&repeated.cond, &repeated.body, end);
            }
            Expr::ForLoop(each) => {
                enter(&each.label);
                let (scope, body) = (self.scope.len(), self.node());
                self.edge(end);
                self.jump(body, body);
                self.bind(&each.pat, None, is_mutable_borrow(&each.expr));
                self.block(&each.body);
                self.leave_scope(scope);
            }
            _ => return,
        }
        self.targets.pop();
        self.jump(start.unwrap_or(end), end);
    }

    fn leave(&mut self, jump: &'t Expr) {
        operands(jump).into_iter().for_each(|value| self.value(value));
        let find = |label: &Option<Lifetime>| {
            self.targets.iter().rev().find(|target| match label {
                Some(label) => target.label == Some(label),
                None => target.start.is_some(),
            })
        };
        let destination = match jump {
            Expr::Break(jump) => find(&jump.label).map(|target| target.end),
            Expr::Continue(jump) => find(&jump.label).and_then(|target| target.start),
            _ => self.closures.last().map(|closure| closure.exit),
        };
        if matches!(jump, Expr::Break(syn::ExprBreak { expr: Some(_), .. })) {
            self.lasting_loans = self.loans.len();
        }
        destination.into_iter().for_each(|to| self.edge(to));
        self.current = self.node();
    }

    /// The body is a graph of its own. What it captures is read where the closure is made, and
    /// again at each exit, for whoever looks next.
    fn closure(&mut self, closure: &'t syn::ExprClosure) {
        let (around, scope) = (self.current, self.scope.len());
        self.current = self.node();
        let (exit, is_move) = (self.node(), closure.capture.is_some());
        self.closures.push(Closure { exit, is_move, captures: Vec::new(), mutates: false });
        closure.inputs.iter().for_each(|input| self.bind(input, None, false));
        self.value(&closure.body);
        self.leave_scope(scope);
        self.jump(exit, around);

        let Some(Closure { mut captures, mutates, .. }) = self.closures.pop() else { return };
        captures.sort_unstable();
        captures.dedup();
        for captured in captures {
            self.graph.nodes[exit].events.push((captured, Event::Read));
            self.borrow(captured);
        }
        self.last_closure_mutates = mutates;
    }
}
