//! Where a script reads and writes each name.

use foldhash::{HashMap, HashSet};

use crate::Span;
use crate::arr::ast::{Block, Expr, ExprKind, Infix, Name, Pattern, Prefix, Stmt};

#[derive(Default)]
pub struct Survey {
    /// The offsets at which a name's value is used.
    reads: HashMap<String, Vec<u32>>,
    /// The offsets at which a name, or a part of what it holds, is changed.
    writes: HashMap<String, Vec<u32>>,
    /// The offsets at which a pattern or a declaration binds a name.
    bindings: HashMap<String, Vec<u32>>,
    returns: Vec<u32>,
    calls: Vec<u32>,
    /// The fields, methods and paths, which only the macro knows.
    pub members: Vec<Name>,
    /// The routines that have a `ref` parameter.
    writers: HashSet<String>,
}

/// The variable that `expr` is. The fields of `self` count as variables: Rust borrows them apart.
fn variable(expr: &Expr) -> Option<String> {
    match &expr.kind {
        ExprKind::Name(name) => Some(name.clone()),
        ExprKind::Field(base, field) if matches!(&base.kind, ExprKind::Name(it) if it == "self") => {
            Some(format!("self.{}", field.text))
        }
        _ => None,
    }
}

/// The variable that a place is part of.
pub fn root(place: &Expr) -> Option<String> {
    variable(place).or_else(|| match &place.kind {
        ExprKind::Field(inner, _)
        | ExprKind::Index(inner, _)
        | ExprKind::Infix(Infix::At, inner, _)
        | ExprKind::Paren(inner) => root(inner),
        _ => None,
    })
}

fn any_in(offsets: Option<&Vec<u32>>, span: Span) -> bool {
    offsets
        .is_some_and(|offsets| offsets.iter().any(|offset| (span.start..span.end).contains(offset)))
}

impl Survey {
    pub fn of(script: &Block) -> Self {
        let mut survey = Self::default();
        survey.block(script);
        survey
    }

    pub fn reads(&self, name: &str, within: Span) -> bool {
        any_in(self.reads.get(name), within)
            || name.starts_with("self.") && any_in(self.reads.get("self"), within)
    }

    pub fn changes(&self, name: &str, within: Span) -> bool {
        any_in(self.writes.get(name), within)
    }

    pub fn binds(&self, name: &str, within: Span) -> bool {
        any_in(self.bindings.get(name), within)
    }

    /// The names that are read but never given a value, each at its first mention in `whole`.
    pub fn undefined_names(&self, whole: Span) -> impl Iterator<Item = Name> {
        let is_undefined =
            |name: &str| !self.writes.contains_key(name) && !self.bindings.contains_key(name);
        self.reads.iter().filter(move |(name, _)| is_undefined(name)).map(move |(name, offsets)| {
            Name { text: name.clone(), span: Span { start: offsets[0], end: offsets[0], ..whole } }
        })
    }

    pub fn changes_any(&self, within: Span) -> bool {
        self.writes.values().any(|offsets| any_in(Some(offsets), within))
    }

    /// Whether evaluating it twice could be noticed.
    pub fn has_effects(&self, within: Span) -> bool {
        self.changes_any(within) || any_in(Some(&self.calls), within)
    }

    pub fn returns(&self, within: Span) -> bool {
        any_in(Some(&self.returns), within)
    }

    /// The names that are read in one span and changed in the other, in order.
    pub fn read_then_changed(&self, read: Span, changed: Span) -> Vec<String> {
        let names =
            self.writes.keys().filter(|name| self.reads(name, read) && self.changes(name, changed));
        let mut names: Vec<_> = names.cloned().collect();
        names.sort();
        names
    }

    fn block(&mut self, block: &Block) {
        for stmt in &block.stmts {
            match stmt {
                Stmt::Const { name, .. } | Stmt::Declare { name, .. } => {
                    self.pattern(&Pattern::Name(name.clone()))
                }
                Stmt::For { key, item, .. } => {
                    key.iter().chain([item]).for_each(|pattern| self.pattern(pattern))
                }
                _ => {}
            }
            match stmt {
                Stmt::Const { value, .. }
                | Stmt::Declare { value: Some(value), .. }
                | Stmt::Expr(value) => self.expr(value),
                Stmt::For { source: head, body, .. } | Stmt::While { condition: head, body } => {
                    self.expr(head);
                    self.block(body);
                }
                _ => {}
            }
        }
    }

    fn pattern(&mut self, pattern: &Pattern) {
        match pattern {
            Pattern::Name(name) => {
                self.bindings.entry(name.text.clone()).or_default().push(name.span.start)
            }
            Pattern::Tuple(parts, _) => parts.iter().for_each(|part| self.pattern(part)),
        }
    }

    fn target(&mut self, target: &Expr) {
        if let ExprKind::Field(_, name) = &target.kind {
            self.members.push(name.clone());
        }
        if let Some(name) = variable(target) {
            return self.writes.entry(name).or_default().push(target.span.start);
        }
        match &target.kind {
            ExprKind::Index(inner, key) | ExprKind::Infix(Infix::At, inner, key) => {
                self.target(inner);
                self.expr(key);
            }
            ExprKind::Field(inner, _) | ExprKind::Paren(inner) => self.target(inner),
            ExprKind::Tuple(parts) => parts.iter().for_each(|part| self.target(part)),
            _ => self.expr(target),
        }
    }

    fn expr(&mut self, expr: &Expr) {
        match &expr.kind {
            ExprKind::Field(_, name) => self.members.push(name.clone()),
            ExprKind::Name(path) if path.contains("::") => {
                self.members.push(Name { text: path.clone(), span: expr.span });
            }
            _ => {}
        }
        if let Some(name) = variable(expr) {
            return self.reads.entry(name).or_default().push(expr.span.start);
        }
        match &expr.kind {
            ExprKind::Assign { target, value, .. } | ExprKind::Insert { target, value, .. } => {
                if let (Some(name), ExprKind::Routine(routine)) =
                    (root(target), &value.without_parens().kind)
                    && routine.parameters.iter().any(|parameter| parameter.is_ref)
                {
                    self.writers.insert(name);
                }
                self.target(target);
                return self.expr(value);
            }
            ExprKind::Prefix(Prefix::Delete | Prefix::Less, place) => self.target(place),
            ExprKind::Call(callee, arguments)
                if root(callee).is_some_and(|name| self.writers.contains(&name)) =>
            {
                arguments
                    .iter()
                    .filter(|argument| root(argument).is_some())
                    .for_each(|place| self.target(place));
            }
            ExprKind::Call(callee, arguments) => {
                self.calls.push(expr.span.start);
                if let ExprKind::Field(receiver, method) = &callee.kind {
                    self.members.push(method.clone());
                    return arguments.iter().chain([&**receiver]).for_each(|it| self.expr(it));
                }
            }
            ExprKind::If { arms, otherwise } => {
                arms.iter()
                    .map(|(_, body)| body)
                    .chain(otherwise)
                    .for_each(|body| self.block(body));
            }
            ExprKind::Block(block) => self.block(block),
            ExprKind::Routine(routine) => {
                routine.parameters.iter().for_each(|parameter| self.pattern(&parameter.pattern))
            }
            ExprKind::Return(_) => self.returns.push(expr.span.start),
            _ => {}
        }
        operands(expr).into_iter().for_each(|operand| self.expr(operand));
    }
}

fn operands(expr: &Expr) -> Vec<&Expr> {
    match &expr.kind {
        ExprKind::Array(parts)
        | ExprKind::Dots { operands: parts, .. }
        | ExprKind::Logic(_, parts)
        | ExprKind::Tuple(parts) => parts.iter().collect(),
        ExprKind::As(inner, _)
        | ExprKind::Field(inner, _)
        | ExprKind::Flat(inner, _)
        | ExprKind::Paren(inner)
        | ExprKind::Prefix(_, inner)
        | ExprKind::Quantify(_, inner)
        | ExprKind::Return(Some(inner)) => vec![inner],
        ExprKind::Compare(_, left, right)
        | ExprKind::Index(left, right)
        | ExprKind::Infix(_, left, right)
        | ExprKind::Try(left, right) => vec![left, right],
        ExprKind::Apply(others, one) | ExprKind::Call(one, others) => {
            others.iter().chain([&**one]).collect()
        }
        ExprKind::Arithmetic(first, rest) => {
            rest.iter().map(|(.., term)| term).chain([&**first]).collect()
        }
        ExprKind::Dict(entries) => entries.iter().flat_map(|(key, value)| [key, value]).collect(),
        ExprKind::Fold { array, routine, from, .. } => {
            [array, routine].into_iter().chain(from).map(|part| &**part).collect()
        }
        ExprKind::If { arms, .. } => arms.iter().map(|(condition, _)| condition).collect(),
        ExprKind::Routine(routine) => vec![&routine.body],
        _ => Vec::new(),
    }
}
