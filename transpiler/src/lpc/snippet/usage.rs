//! What a piece of code reads and writes.
//!
//! Variables go by their names, so that a closure's copy counts as the variable that it copies.

use super::Lowering;
use crate::lpc::ast::Name;
use crate::lpc::hir::{self, Body, Expr, ExprKind, LoopVariable, Selector, Stmt, StmtKind};

/// A variable. The fields of `self` count as variables of their own: Rust borrows them apart.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Root<'a> {
    pub name: &'a str,
    field: Option<&'a str>,
}

impl<'a> Root<'a> {
    pub fn named(name: &'a str) -> Self {
        Self { name, field: None }
    }

    fn overlaps(self, other: Self) -> bool {
        self.name == other.name && self.field.zip(other.field).is_none_or(|(a, b)| a == b)
    }
}

pub(super) struct Usage<'a> {
    rust_names: &'a [Name],
    mentioned: Vec<Root<'a>>,
    /// What is assigned to, each with whether as a whole.
    changed: Vec<(Root<'a>, bool)>,
    /// The mentions of Rust's variables.
    pub rust_variables: Vec<&'a Name>,
    pub has_call: bool,
}

impl<'a> Usage<'a> {
    fn new(rust_names: &'a [Name]) -> Self {
        let (mentioned, changed, rust_variables) = Default::default();
        Self { rust_names, mentioned, changed, rust_variables, has_call: false }
    }

    pub fn mentions(&self, root: Root) -> bool {
        self.mentioned.iter().any(|mentioned| mentioned.overlaps(root))
    }

    /// Whether it assigns to anything.
    pub fn writes(&self) -> bool {
        !self.changed.is_empty()
    }

    /// Whether it assigns to the variable, or to a part of it.
    pub fn changes(&self, root: Root) -> bool {
        self.changed.iter().any(|(changed, _)| changed.overlaps(root))
    }

    /// Whether it assigns to the variable as a whole.
    pub fn rebinds(&self, name: &str) -> bool {
        self.changed.contains(&(Root::named(name), true))
    }

    /// The variable that `expr` is, if it is one.
    fn variable(&self, expr: &'a Expr, body: &'a Body) -> Option<Root<'a>> {
        match &expr.kind {
            ExprKind::Local(local) => Some(Root::named(&body.locals[local.0].name)),
            ExprKind::Global(member) => Some(Root::named(&self.rust_names[member.index].text)),
            ExprKind::Select(base, selector) => {
                let field = Some(field_name(selector)?.0);
                let is_self = matches!(base.kind, ExprKind::Global(_))
                    && self.variable(base, body) == Some(Root::named("self"));
                is_self.then_some(Root { name: "self", field })
            }
            _ => None,
        }
    }

    fn root(&self, place: &'a Expr, body: &'a Body) -> Option<Root<'a>> {
        self.variable(place, body).or_else(|| match &place.kind {
            ExprKind::Reference(inner) | ExprKind::Select(inner, _) => self.root(inner, body),
            _ => None,
        })
    }

    fn note_write(&mut self, target: &'a Expr, body: &'a Body) {
        let is_whole = !matches!(target.kind, ExprKind::Select(..));
        // A write into a value that no variable holds may still change a shared array.
        self.changed.push((self.root(target, body).unwrap_or(Root::named("")), is_whole));
    }

    fn expr(&mut self, expr: &'a Expr, body: &'a Body) {
        let mut variable = expr;
        match &expr.kind {
            ExprKind::Assign { target, .. }
            | ExprKind::LogicalAssign { target, .. }
            | ExprKind::Step { target, .. }
            | ExprKind::Reference(target) => self.note_write(target, body),
            ExprKind::InlineClosure(closure) => self.body(&closure.body),
            ExprKind::Call(callee, _) => self.has_call |= !super::efun::is_size(callee),
            ExprKind::CallOther { target, arguments, is_strict: true, .. } => {
                self.has_call = true;
                self.expr(target, body);
                // For a method, `&x` only lends.
                return arguments.iter().for_each(|argument| match &argument.kind {
                    ExprKind::Reference(lent) => self.expr(lent, body),
                    _ => self.expr(argument, body),
                });
            }
            ExprKind::CallOther { .. } => self.has_call = true,
            ExprKind::Select(base, _) => variable = base,
            _ => {}
        }
        let Some(root) = self.variable(expr, body) else {
            return expr.for_each_child(|child| self.expr(child, body));
        };
        self.mentioned.push(root);
        if let ExprKind::Global(member) = &variable.kind {
            self.rust_variables.push(&self.rust_names[member.index]);
        }
    }

    fn statements(&mut self, statements: &'a [Stmt], body: &'a Body) {
        hir::walk_statements(statements, &mut |statement| {
            if let StmtKind::Foreach { variables, .. } = &statement.kind {
                for variable in variables {
                    if let LoopVariable::Existing(target) = variable {
                        self.note_write(target, body);
                    }
                }
            }
            statement.for_each_expr(|expr| self.expr(expr, body));
        });
    }

    fn body(&mut self, body: &'a Body) {
        let defaults = body.parameters.iter().filter_map(|parameter| parameter.default.as_ref());
        defaults.for_each(|default| self.expr(default, body));
        self.statements(&body.statements, body);
    }
}

/// The `name` of `.name`.
pub(super) fn field_name(selector: &Selector) -> Option<(&str, crate::Span)> {
    match selector {
        Selector::Member {
            name: Expr { kind: ExprKind::String(name), span, .. },
            is_strict: true,
            ..
        } => Some((name, *span)),
        _ => None,
    }
}

impl<'a> Lowering<'a> {
    /// The variable that a place is part of.
    pub(super) fn root(&self, place: &'a Expr) -> Option<Root<'a>> {
        Usage::new(self.rust_names).root(place, self.frame.body)
    }

    pub(super) fn usage(&self, exprs: impl IntoIterator<Item = &'a Expr>) -> Usage<'a> {
        let mut usage = Usage::new(self.rust_names);
        exprs.into_iter().for_each(|expr| usage.expr(expr, self.frame.body));
        usage
    }

    pub(super) fn usage_of_statements(&self, statements: &'a [Stmt]) -> Usage<'a> {
        let mut usage = Usage::new(self.rust_names);
        usage.statements(statements, self.frame.body);
        usage
    }

    pub(super) fn usage_of_closure(&self, body: &'a Body) -> Usage<'a> {
        let mut usage = Usage::new(self.rust_names);
        usage.body(body);
        usage
    }
}
