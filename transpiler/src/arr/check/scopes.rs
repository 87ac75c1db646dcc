//! Which names are visible where, and what routines capture.

use foldhash::HashMap;

use super::Checker;
use crate::arr::ast::Name;
use crate::arr::hir::{ConstantId, Expr, ExprKind, ReadId, RoutineId, Var, VarId, VarKind};
use crate::arr::types::Type;
use crate::{Diagnostic, Span};

/// Suggestions cost time in proportion to the names in scope, so only the first errors get them.
const SUGGESTIONS: usize = 100;

#[derive(Clone, Copy)]
pub enum Binding {
    Var(VarId),
    Constant(ConstantId),
}

/// A point in the script: a scope, and how many of its names are declared by then. A routine's
/// body may be checked long after its definition, and still sees just those.
#[derive(Clone, Copy, Default)]
pub struct Viewpoint {
    scope: usize,
    visible: usize,
}

#[derive(Default)]
struct Scope {
    outer: Option<Viewpoint>,
    /// Each name with its rank among the declarations.
    names: HashMap<String, (usize, Binding)>,
}

pub struct Scopes {
    all: Vec<Scope>,
    pub current: usize,
    captures: HashMap<(RoutineId, VarId), VarId>,
}

impl Default for Scopes {
    fn default() -> Self {
        Self { all: vec![Scope::default()], current: 0, captures: HashMap::default() }
    }
}

impl Scopes {
    pub fn here(&self) -> Viewpoint {
        Viewpoint { scope: self.current, visible: self.all[self.current].names.len() }
    }

    pub fn top_level(&self) -> Viewpoint {
        Viewpoint { scope: 0, visible: self.all[0].names.len() }
    }

    pub fn is_at_top_level(&self) -> bool {
        self.current == 0
    }

    /// Opens a scope inside `outer`, and gives the one to go back to.
    pub fn open(&mut self, outer: Viewpoint) -> usize {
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
        let (name, owner) = (name.to_owned(), self.frame.routine);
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
            *earlier = binding;
            let error = Diagnostic::error(name.span, format!("`{}` is declared twice", name.text));
            self.diagnostics.push(error.help("give one of the two another name"));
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
                let var = self.capture(var, self.frame.routine);
                self.read(var, span)
            }
            None => self.fail(self.unknown_name(name, span)),
        }
    }

    fn unknown_name(&self, name: &str, span: Span) -> Diagnostic {
        let error = Diagnostic::error(span, format!("there is no `{name}` here"));
        if self.diagnostics.len() > SUGGESTIONS {
            return error;
        }
        let use_in_advance = self
            .frame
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
            return error.help("a variable lives in its block, from its first assignment on");
        }
        error.suggest(name, self.scopes.visible_names())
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
