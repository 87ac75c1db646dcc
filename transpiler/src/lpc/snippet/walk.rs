//! What a piece of the tree reads and writes.

use crate::lpc::ast::{CaseLabel, Expr, ExprKind, InlineClosure, Selector, Stmt, StmtKind};

/// Part of a tree.
#[derive(Clone, Copy)]
pub enum Code<'t> {
    Expr(&'t Expr),
    Stmts(&'t [Stmt]),
}

impl<'t> Code<'t> {
    /// Calls `visit` for each expression, those of closures included.
    pub fn each(self, visit: &mut dyn FnMut(&'t Expr)) {
        match self {
            Self::Expr(expr) => {
                visit(expr);
                parts_of_expr(expr).into_iter().for_each(|part| part.each(visit));
            }
            Self::Stmts(stmts) => {
                stmts.iter().flat_map(parts_of_stmt).for_each(|part| part.each(visit));
            }
        }
    }

    fn any(self, test: impl Fn(&Expr) -> bool) -> bool {
        let mut is_found = false;
        self.each(&mut |expr| is_found |= test(expr));
        is_found
    }

    pub fn mentions(self, name: &str) -> bool {
        self.any(|expr| matches!(&expr.kind, ExprKind::Name(found) if found == name))
    }

    /// Whether it assigns to anything.
    pub fn writes(self) -> bool {
        self.any(|expr| !targets(expr).is_empty())
    }

    /// Whether it assigns to the variable, or to a part of it.
    pub fn changes(self, name: &str) -> bool {
        self.any(|expr| targets(expr).into_iter().any(|target| root(target) == Some(name)))
    }

    /// Whether it assigns to the variable as a whole.
    pub fn rebinds(self, name: &str) -> bool {
        let is_whole =
            |target: &Expr| matches!(&target.kind, ExprKind::Name(found) if found == name);
        self.any(|expr| targets(expr).into_iter().any(is_whole))
    }
}

/// The variable that a place is part of.
pub fn root(place: &Expr) -> Option<&str> {
    match &place.kind {
        ExprKind::Name(name) => Some(name),
        ExprKind::Reference(inner) | ExprKind::Select(inner, _) => root(inner),
        _ => None,
    }
}

fn targets(expr: &Expr) -> Vec<&Expr> {
    match &expr.kind {
        ExprKind::Assign { target, .. }
        | ExprKind::Step { target, .. }
        | ExprKind::Reference(target) => vec![target],
        ExprKind::Call(path, arguments) if path.name.text == "sscanf" => {
            arguments.iter().skip(2).collect()
        }
        _ => Vec::new(),
    }
}

/// Whether there is a `return` that does not belong to a closure.
pub fn has_return(stmts: &[Stmt]) -> bool {
    stmts.iter().any(|stmt| {
        let returns = |part| matches!(part, Code::Stmts(inner) if has_return(inner));
        matches!(stmt.kind, StmtKind::Return(_)) || parts_of_stmt(stmt).into_iter().any(returns)
    })
}

fn parts_of_expr(expr: &Expr) -> Vec<Code<'_>> {
    let parts: Vec<&Expr> = match &expr.kind {
        ExprKind::Array(items)
        | ExprKind::Call(_, items)
        | ExprKind::QuotedArray { items, .. }
        | ExprKind::Sequence(items) => items.iter().collect(),
        ExprKind::Mapping(rows) => rows.iter().flatten().collect(),
        ExprKind::Cast(_, inner)
        | ExprKind::Catch { body: inner, .. }
        | ExprKind::DeclaredCast(_, inner)
        | ExprKind::EmptyMapping(inner)
        | ExprKind::Reference(inner)
        | ExprKind::Spread(inner)
        | ExprKind::Step { target: inner, .. }
        | ExprKind::Unary(_, inner) => vec![inner],
        ExprKind::Select(base, selector) => [&**base].into_iter().chain(keys(selector)).collect(),
        ExprKind::Chain(first, links) => {
            [&**first].into_iter().chain(links.iter().map(|link| &link.operand)).collect()
        }
        ExprKind::Conditional(condition, then, otherwise) => vec![condition, then, otherwise],
        ExprKind::Assign { target, value, .. } => vec![value, target],
        ExprKind::CallOther { target, name, arguments, .. } => {
            [&**target, name].into_iter().chain(arguments).collect()
        }
        ExprKind::InlineClosure(closure) => {
            let context = closure.context.iter().filter_map(|variable| variable.value.as_ref());
            return context.map(Code::Expr).chain([Code::Stmts(&closure.body)]).collect();
        }
        _ => Vec::new(),
    };
    parts.into_iter().map(Code::Expr).collect()
}

/// The expressions between a selector's brackets.
pub fn keys(selector: &Selector) -> Vec<&Expr> {
    let (key, from, to) = match selector {
        Selector::Index(index) => (None, Some(index), None),
        Selector::Range(from, to) => (None, from.as_ref(), to.as_ref()),
        Selector::Column(key, column) => (Some(key), Some(column), None),
        Selector::Columns(key, from, to) => (Some(key), from.as_ref(), to.as_ref()),
        Selector::Member { name, .. } => (Some(name), None, None),
    };
    key.into_iter().chain(from.into_iter().chain(to).map(|bound| &bound.value)).collect()
}

fn parts_of_stmt(stmt: &Stmt) -> Vec<Code<'_>> {
    let (exprs, bodies): (Vec<&Expr>, Vec<&[Stmt]>) = match &stmt.kind {
        StmtKind::Declare(variables) => {
            (variables.iter().filter_map(|variable| variable.value.as_ref()).collect(), vec![])
        }
        StmtKind::Expr(expr) | StmtKind::Return(Some(expr)) => (vec![expr], vec![]),
        StmtKind::Block(body) => (vec![], vec![body]),
        StmtKind::If { branches, otherwise } => (
            branches.iter().map(|(condition, _)| condition).collect(),
            branches.iter().map(|(_, body)| &body[..]).chain([&otherwise[..]]).collect(),
        ),
        StmtKind::While { condition, body } | StmtKind::DoWhile { body, condition } => {
            (vec![condition], vec![body])
        }
        StmtKind::For { start, condition, step, body } => {
            (condition.iter().chain(step).collect(), vec![start, body])
        }
        StmtKind::Foreach { source, end, body, .. } => {
            ([source].into_iter().chain(end).collect(), vec![body])
        }
        StmtKind::Switch { subject, preamble, arms } => {
            let labels = arms.iter().flat_map(|arm| &arm.labels).flat_map(|label| match label {
                CaseLabel::Value(value) => vec![value],
                CaseLabel::Range(low, high) => vec![low, high],
                CaseLabel::Default(_) => vec![],
            });
            let bodies = arms.iter().map(|arm| &arm.body[..]).chain([&preamble[..]]);
            ([subject].into_iter().chain(labels).collect(), bodies.collect())
        }
        _ => return Vec::new(),
    };
    exprs.into_iter().map(Code::Expr).chain(bodies.into_iter().map(Code::Stmts)).collect()
}

/// The names that a closure, or one within it, declares.
pub fn declared_names(closure: &InlineClosure) -> Vec<&str> {
    fn of_closure<'t>(closure: &'t InlineClosure, names: &mut Vec<&'t str>) {
        let parameters = closure.parameters.iter().flatten().map(|parameter| &parameter.variable);
        names
            .extend(parameters.chain(&closure.context).map(|variable| variable.name.text.as_str()));
        of_stmts(&closure.body, names);
    }
    fn of_stmts<'t>(stmts: &'t [Stmt], names: &mut Vec<&'t str>) {
        for stmt in stmts {
            if let StmtKind::Declare(variables) | StmtKind::Foreach { variables, .. } = &stmt.kind {
                let declared = variables.iter().filter(|variable| variable.ty.is_some());
                names.extend(declared.map(|variable| variable.name.text.as_str()));
            }
            for part in parts_of_stmt(stmt) {
                if let Code::Stmts(inner) = part {
                    of_stmts(inner, names);
                }
            }
        }
    }
    let mut names = Vec::new();
    of_closure(closure, &mut names);
    Code::Stmts(&closure.body).each(&mut |expr| {
        if let ExprKind::InlineClosure(inner) = &expr.kind {
            of_closure(inner, &mut names);
        }
    });
    names
}
