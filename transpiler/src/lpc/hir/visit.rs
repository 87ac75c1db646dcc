//! Read-only traversal of the checked tree.
//!
//! The body of an inline closure has its own locals, so no function here enters one. The values of
//! its context belong to the enclosing code, and are visited.

use super::{Body, Expr, ExprKind, LoopSource, LoopVariable, Selector, Stmt, StmtKind};

impl Expr {
    /// Calls `visit` with each direct sub-expression, in source order.
    pub fn for_each_child<'a>(&'a self, mut visit: impl FnMut(&'a Expr)) {
        match &self.kind {
            ExprKind::Int(_)
            | ExprKind::Char(_)
            | ExprKind::Float(_)
            | ExprKind::String(_)
            | ExprKind::Bytes(_)
            | ExprKind::Symbol { .. }
            | ExprKind::Type(_)
            | ExprKind::Local(_)
            | ExprKind::Global(_)
            | ExprKind::NamedClosure(_)
            | ExprKind::OperatorClosure(_)
            | ExprKind::VariableClosure(_) => {}
            ExprKind::QuotedArray { items, .. }
            | ExprKind::Array(items)
            | ExprKind::Sequence(items)
            | ExprKind::Call(_, items) => items.iter().for_each(visit),
            ExprKind::Mapping { rows, .. } => rows.iter().flatten().for_each(visit),
            ExprKind::Struct(_, members) => members.iter().for_each(|(_, value)| visit(value)),
            ExprKind::EmptyMapping(operand)
            | ExprKind::Reference(operand)
            | ExprKind::Spread(operand)
            | ExprKind::Unary(_, operand)
            | ExprKind::Step { target: operand, .. }
            | ExprKind::Check { value: operand, .. }
            | ExprKind::Assert(operand) => visit(operand),
            ExprKind::Select(subject, selector) => {
                visit(subject);
                selector.for_each_operand(visit);
            }
            ExprKind::Binary(_, left, right)
            | ExprKind::Logical(_, left, right)
            | ExprKind::Assign { target: left, value: right, .. }
            | ExprKind::Await { coroutine: left, value: right }
            | ExprKind::Reseat { target: left, value: right }
            | ExprKind::LogicalAssign { target: left, value: right, .. } => {
                visit(left);
                visit(right);
            }
            ExprKind::Conditional(condition, then, otherwise) => {
                visit(condition);
                visit(then);
                visit(otherwise);
            }
            ExprKind::CallOther { target, name, arguments, .. } => {
                visit(target);
                visit(name);
                arguments.iter().for_each(visit);
            }
            ExprKind::InlineClosure(closure) => {
                closure.context.iter().for_each(|(_, value)| visit(value));
            }
            ExprKind::Yield { value, to } => {
                visit(value);
                to.as_deref().into_iter().for_each(visit);
            }
            ExprKind::Catch { body, modifiers } => {
                visit(body);
                modifiers.iter().for_each(visit);
            }
        }
    }

    /// Calls `visit` with this expression and all below it, in pre-order.
    pub fn walk<'a>(&'a self, visit: &mut impl FnMut(&'a Expr)) {
        visit(self);
        self.for_each_child(|child| child.walk(visit));
    }
}

impl Selector {
    /// Calls `visit` with each key, bound or member name, in source order.
    pub fn for_each_operand<'a>(&'a self, mut visit: impl FnMut(&'a Expr)) {
        match self {
            Selector::Index(index) => visit(&index.value),
            Selector::Range(from, to) => [&from.value, &to.value].into_iter().for_each(visit),
            Selector::Column(key, column) => [key, &column.value].into_iter().for_each(visit),
            Selector::Columns(key, from, to) => {
                [key, &from.value, &to.value].into_iter().for_each(visit);
            }
            Selector::Member { name, .. } => visit(name),
        }
    }
}

impl Stmt {
    /// Calls `visit` with each expression of this statement itself, in source order.
    pub fn for_each_expr<'a>(&'a self, mut visit: impl FnMut(&'a Expr)) {
        match &self.kind {
            StmtKind::Comment(_) | StmtKind::Block(_) | StmtKind::Break | StmtKind::Continue => {}
            StmtKind::Declare(_, value) | StmtKind::Return(value) => value.iter().for_each(visit),
            StmtKind::Expr(expr)
            | StmtKind::If { condition: expr, .. }
            | StmtKind::DoWhile { condition: expr, .. }
            | StmtKind::Switch { subject: expr, .. } => visit(expr),
            StmtKind::While { condition, step, .. } => condition.iter().chain(step).for_each(visit),
            StmtKind::Foreach { variables, source, .. } => {
                for variable in variables {
                    if let LoopVariable::Existing(target) = variable {
                        visit(target);
                    }
                }
                match source {
                    LoopSource::Each(collection) => visit(collection),
                    LoopSource::Range(from, to) => [from, to].into_iter().for_each(visit),
                }
            }
        }
    }

    /// Calls `visit` with each list of statements directly within this one, in source order.
    pub fn for_each_block<'a>(&'a self, mut visit: impl FnMut(&'a [Stmt])) {
        match &self.kind {
            StmtKind::Comment(_)
            | StmtKind::Declare(..)
            | StmtKind::Expr(_)
            | StmtKind::Break
            | StmtKind::Continue
            | StmtKind::Return(_) => {}
            StmtKind::Block(body)
            | StmtKind::While { body, .. }
            | StmtKind::DoWhile { body, .. }
            | StmtKind::Foreach { body, .. } => visit(body),
            StmtKind::If { then, otherwise, .. } => {
                visit(then);
                visit(otherwise);
            }
            StmtKind::Switch { arms, .. } => arms.iter().for_each(|arm| visit(&arm.body)),
        }
    }
}

impl Body {
    /// Calls `visit` with every expression of the default values and the statements.
    pub fn walk<'a>(&'a self, visit: &mut impl FnMut(&'a Expr)) {
        let defaults = self.parameters.iter().filter_map(|parameter| parameter.default.as_ref());
        defaults.for_each(|default| default.walk(visit));
        walk(&self.statements, visit);
    }
}

/// Calls `visit` with every expression in `statements`, in pre-order. A statement's own
/// expressions come before those of the statements within it.
pub fn walk<'a>(statements: &'a [Stmt], visit: &mut impl FnMut(&'a Expr)) {
    walk_statements(statements, &mut |statement| statement.for_each_expr(|expr| expr.walk(visit)));
}

/// Calls `visit` with every statement in `statements`, in pre-order.
pub fn walk_statements<'a>(statements: &'a [Stmt], visit: &mut impl FnMut(&'a Stmt)) {
    for statement in statements {
        visit(statement);
        statement.for_each_block(|block| walk_statements(block, visit));
    }
}
