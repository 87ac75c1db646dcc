//! Values that are dropped, and variables that are never read or never written.

use foldhash::HashMap;

use crate::lpc::hir::{
    Body, Expr, ExprKind, LocalId, LoopVariable, Member, Program, StmtKind, Visibility,
    walk_statements,
};
use crate::{Diagnostic, Span};

pub fn values(body: &Body) -> Vec<Diagnostic> {
    let mut dropped = Vec::new();
    walk_statements(&body.statements, &mut |statement| {
        if let StmtKind::Expr(expr) = &statement.kind {
            note_dropped(expr, &mut dropped);
        }
    });
    dropped.into_iter().map(|span| Diagnostic::warning(span, "this value is never used")).collect()
}

fn note_dropped(expr: &Expr, dropped: &mut Vec<Span>) {
    match &expr.kind {
        ExprKind::Sequence(steps) => steps.iter().for_each(|step| note_dropped(step, dropped)),
        ExprKind::Logical(_, _, last) | ExprKind::Assert(last) => note_dropped(last, dropped),
        // In `ready ? go() : 0;`, the 0 only fills a place.
        ExprKind::Conditional(..)
        | ExprKind::Assign { .. }
        | ExprKind::Reseat { .. }
        | ExprKind::LogicalAssign { .. }
        | ExprKind::Step { .. }
        | ExprKind::Call(..)
        | ExprKind::CallOther { .. }
        | ExprKind::Check { .. }
        | ExprKind::Yield { .. }
        | ExprKind::Await { .. }
        | ExprKind::Catch { .. } => {}
        _ => dropped.push(expr.span),
    }
}

/// Parameters and the variables of a `foreach` must be there, so they get no warning.
pub fn locals(body: &Body) -> Vec<Diagnostic> {
    let mut uses = Uses::default();
    uses.note_body(body);
    let mut warnings = Vec::new();
    walk_statements(&body.statements, &mut |statement| {
        if let StmtKind::Declare(id, value) = &statement.kind {
            let mut access = uses.locals.get(id).copied().unwrap_or_default();
            access.is_written |= value.is_some();
            let local = &body.locals[id.0];
            warnings.extend(access.warning(&local.name, local.span));
        }
    });
    warnings
}

pub fn private_globals(program: &Program) -> Vec<Diagnostic> {
    let mut uses = Uses::default();
    let mut bodies = Vec::from_iter(program.functions.iter().map(|function| &function.body));
    bodies.push(&program.initialiser);
    while let Some(body) = bodies.pop() {
        uses.note_body(body);
        body.walk(&mut |expr| {
            if let ExprKind::InlineClosure(closure) = &expr.kind {
                bodies.push(&closure.body);
            }
        });
    }
    let private =
        program.globals.iter().enumerate().filter(|(_, it)| it.visibility == Visibility::Private);
    let warnings = private.filter_map(|(index, global)| {
        uses.globals.get(&index).copied().unwrap_or_default().warning(&global.name, global.span)
    });
    warnings.collect()
}

#[derive(Clone, Copy, Default)]
struct Access {
    is_read: bool,
    is_written: bool,
}

impl Access {
    const READ: Self = Self { is_read: true, is_written: false };
    const WRITE: Self = Self { is_read: false, is_written: true };
    const BOTH: Self = Self { is_read: true, is_written: true };

    fn warning(self, name: &str, span: Span) -> Option<Diagnostic> {
        let problem = match (self.is_read, self.is_written) {
            (true, true) => return None,
            (true, false) => "is read, but never given a value",
            (false, true) => "is given a value, but never read",
            (false, false) => "is never used",
        };
        Some(Diagnostic::warning(span, format!("`{name}` {problem}")))
    }
}

#[derive(Default)]
struct Uses {
    locals: HashMap<LocalId, Access>,
    /// The program's own, by index.
    globals: HashMap<usize, Access>,
}

impl Uses {
    fn note_body(&mut self, body: &Body) {
        let defaults = body.parameters.iter().filter_map(|parameter| parameter.default.as_ref());
        defaults.for_each(|default| self.note(default, Access::READ));
        walk_statements(&body.statements, &mut |statement| match &statement.kind {
            StmtKind::Expr(expr) => self.note_statement(expr),
            kind => {
                statement.for_each_expr(|expr| self.note(expr, Access::READ));
                let StmtKind::Foreach { variables, .. } = kind else { return };
                for variable in variables {
                    if let LoopVariable::Existing(target) = variable {
                        self.note(target, Access::WRITE);
                    }
                }
            }
        });
    }

    /// In `n += 1;` nothing comes of reading `n`, as it does in `f(n += 1)`.
    fn note_statement(&mut self, expr: &Expr) {
        match &expr.kind {
            ExprKind::Step { target, .. } => self.note(target, Access::WRITE),
            ExprKind::Assign { target, value, .. } => {
                self.note(target, Access::WRITE);
                self.note(value, Access::READ);
            }
            _ => self.note(expr, Access::READ),
        }
    }

    fn note(&mut self, expr: &Expr, access: Access) {
        let (known, access) = match &expr.kind {
            ExprKind::Local(local) => (self.locals.entry(*local).or_default(), access),
            ExprKind::Global(Member { via, index, .. }) if via.is_empty() => {
                (self.globals.entry(*index).or_default(), access)
            }
            ExprKind::VariableClosure(Member { via, index, .. }) if via.is_empty() => {
                (self.globals.entry(*index).or_default(), Access::BOTH)
            }
            ExprKind::Reference(target) | ExprKind::Step { target, .. } => {
                return self.note(target, Access::BOTH);
            }
            ExprKind::Assign { target, operator: None, value }
            | ExprKind::Reseat { target, value } => {
                self.note(target, Access::WRITE);
                return self.note(value, Access::READ);
            }
            ExprKind::Assign { target, value, .. }
            | ExprKind::LogicalAssign { target, value, .. } => {
                self.note(target, Access::BOTH);
                return self.note(value, Access::READ);
            }
            _ => return expr.for_each_child(|child| self.note(child, Access::READ)),
        };
        known.is_read |= access.is_read;
        known.is_written |= access.is_written;
    }
}
