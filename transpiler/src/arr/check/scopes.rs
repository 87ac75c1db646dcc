//! Which names are visible where, and what routines capture.

use foldhash::HashMap;

use super::Checker;
use crate::arr::ast::Name;
use crate::arr::hir::{ConstantId, Expr, ExprKind, ReadId, RoutineId, Var, VarId, VarKind};
use crate::arr::library::Builtin;
use crate::arr::types::Type;
use crate::{Diagnostic, Span};

/// Suggestions cost time in proportion to the names in scope, so only the first errors get them.
const SUGGESTIONS: usize = 100;

#[derive(Clone, Copy, PartialEq)]
pub enum Binding {
    Var(VarId),
    Constant(ConstantId),
}

/// A point in the script: a scope, and how many of its names are declared by then. A routine's
/// body may be checked long after its definition, and still sees just those.
#[derive(Clone, Copy, Default)]
pub struct ScopePoint {
    scope: usize,
    visible: usize,
}

#[derive(Default)]
struct Scope {
    outer: Option<ScopePoint>,
    /// Each name with its rank among the declarations.
    names: HashMap<String, (usize, Binding)>,
}

#[derive(Default)]
pub struct Scopes {
    all: Vec<Scope>,
    /// The outermost scope of the file that is being checked.
    file: usize,
    pub current: usize,
    captures: HashMap<(RoutineId, VarId), VarId>,
}

impl Scopes {
    pub fn start_file(&mut self) {
        (self.file, self.current) = (self.all.len(), self.all.len());
        self.all.push(Scope::default());
    }

    pub fn here(&self) -> ScopePoint {
        ScopePoint { scope: self.current, visible: self.all[self.current].names.len() }
    }

    pub fn top_level(&self) -> ScopePoint {
        ScopePoint { scope: self.file, visible: self.all[self.file].names.len() }
    }

    pub fn is_at_top_level(&self) -> bool {
        self.current == self.file
    }

    /// Opens a scope inside `outer`, and gives the one to go back to.
    pub fn open(&mut self, outer: ScopePoint) -> usize {
        self.all.push(Scope { outer: Some(outer), ..Scope::default() });
        std::mem::replace(&mut self.current, self.all.len() - 1)
    }

    fn outwards(&self) -> impl Iterator<Item = (&Scope, usize)> {
        let points = std::iter::successors(Some(self.here()), |point| self.all[point.scope].outer);
        points.map(|point| (&self.all[point.scope], point.visible))
    }

    pub fn find(&self, name: &str) -> Option<Binding> {
        self.outwards().find_map(|(scope, visible)| {
            scope.names.get(name).filter(|(rank, _)| *rank < visible).map(|&(_, binding)| binding)
        })
    }

    fn visible_names(&self) -> impl Iterator<Item = &str> {
        self.outwards().flat_map(|(scope, visible)| {
            let names = scope.names.iter().filter(move |(_, (rank, _))| *rank < visible);
            names.map(|(name, _)| name.as_str())
        })
    }
}

impl Checker<'_> {
    pub(super) fn scoped<T>(&mut self, check: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.scopes.open(self.scopes.here());
        let checked = check(self);
        self.scopes.current = outer;
        checked
    }

    /// A variable that no name leads to.
    pub(super) fn add_var(&mut self, name: &str, span: Span, ty: Type, kind: VarKind) -> VarId {
        let (name, owner) = (name.to_owned(), self.context.routine);
        let var = Var { name, span, ty, kind, owner, is_written: false, routine: None };
        self.script.vars.push(var);
        VarId(self.script.vars.len() - 1)
    }

    pub(super) fn declare(&mut self, name: &Name, ty: Type, kind: VarKind) -> VarId {
        let var = self.add_var(&name.text, name.span, ty, kind);
        self.bind(name, Binding::Var(var));
        var
    }

    /// Makes a name visible from here on. `_` names nothing.
    pub(super) fn bind(&mut self, name: &Name, binding: Binding) {
        let names = &mut self.scopes.all[self.scopes.current].names;
        if let Some((_, earlier)) = names.get_mut(&name.text) {
            let earlier = std::mem::replace(earlier, binding);
            let error = self.clash(&name.text, earlier, name.span).unwrap_or_else(|| {
                Diagnostic::error(name.span, format!("`{}` is declared twice", name.text))
                    .help("give one of the two another name")
            });
            self.diagnostics.push(error);
        } else if name.text != "_" {
            names.insert(name.text.clone(), (names.len(), binding));
        }
    }

    pub(super) fn read(&mut self, var: VarId, span: Span) -> Expr {
        self.reads += 1;
        Expr { kind: ExprKind::Var(var, ReadId(self.reads)), ty: self.script[var].ty, span }
    }

    pub(super) fn name(&mut self, name: &str, span: Span) -> Expr {
        match self.scopes.find(name).or_else(|| self.later_routine(name, span).map(Binding::Var)) {
            Some(Binding::Constant(constant)) => {
                Expr { kind: ExprKind::Const(constant), ty: self.script[constant].value.ty, span }
            }
            Some(Binding::Var(var)) => {
                self.note_own_name(var);
                let var = self.capture(var, self.context.routine);
                self.read(var, span)
            }
            None => match self.builtin(name) {
                Some(builtin) => self.builtin_value(builtin, span),
                None => self.fail(self.unknown_name(name, span)),
            },
        }
    }

    fn unknown_name(&self, name: &str, span: Span) -> Diagnostic {
        let error = Diagnostic::error(span, format!("there is no `{name}` here"));
        if name.contains("::") {
            return error.help(
                "a path names something of Rust's, which only an expression in `lpc!` can see",
            );
        }
        if self.diagnostics.len() > SUGGESTIONS {
            return error;
        }
        let use_in_advance = self
            .context
            .routine
            .and_then(|id| self.routines.early_use(self.script[id].name.as_ref()?));
        if let Some(early) = use_in_advance {
            let help = "a routine that is named before its definition sees only the constants above that use";
            return error.label(early, "the routine is named here").help(help);
        }
        if self.routines.is_top_level(name) {
            return error.help("it is defined further down; define it before this use");
        }
        if let Some(var) = self.script.vars.iter().rfind(|var| var.name == name) {
            let error = error.label(var.span, "this one is not visible from there");
            if var.span.file != span.file {
                return error.help("a file exports its constants, and those of its routines that declare their parameters' types and use no variable");
            }
            return error.help("a variable lives in its block, from its first assignment on");
        }
        let library = Builtin::ALL.iter().map(|builtin| -> &str { builtin.name() });
        error.suggest(name, self.scopes.visible_names().chain(library))
    }

    /// The variable through which `routine` sees `var`.
    fn capture(&mut self, var: VarId, routine: Option<RoutineId>) -> VarId {
        let Some(routine) = routine.filter(|_| self.script[var].owner != routine) else {
            return var;
        };
        if let Some(&known) = self.scopes.captures.get(&(routine, var)) {
            return known;
        }
        let outer = self.capture(var, self.routines.parent(routine));
        let (name, span) = (self.script[var].name.clone(), self.script[var].span);
        let inner = self.add_var(&name, span, self.script[var].ty, VarKind::Capture(outer));
        self.script.vars[inner.0].owner = Some(routine);
        self.script.routines[routine.0].captures.push(inner);
        self.scopes.captures.insert((routine, var), inner);
        inner
    }
}
