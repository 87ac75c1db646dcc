//! Local variables: their scopes, and how closures capture them.

use foldhash::HashMap;

use super::checker::Checker;
use super::expr::placeholder;
use super::interface::{self, Symbol};
use crate::lpc::hir::{Body, Expr, ExprKind, Local, LocalId, Parameter, Stmt, StmtKind, Type};
use crate::lpc::{ast, efuns};
use crate::{Diagnostic, Span};

/// The function or inline closure that is being checked.
#[derive(Default)]
pub struct Frame<'a> {
    /// `None` in untyped code.
    pub result: Option<Type>,
    locals: Vec<Local>,
    /// Whether each local has been mentioned.
    is_used: Vec<bool>,
    /// Each name in scope, with its local and its position in `shadowed`.
    visible: HashMap<&'a str, (LocalId, usize)>,
    /// The names in the order of their binding, each with the meaning that it had before.
    shadowed: Vec<(&'a str, Option<(LocalId, usize)>)>,
    /// The position in `shadowed` where the innermost scope starts.
    scope_start: usize,
    /// `$1` to the highest one so far, in a closure without a parameter list.
    pub numbered: Option<Vec<LocalId>>,
    /// The closure's copies of outer values.
    pub context: Vec<(LocalId, Expr)>,
    /// The closure's copy of each local of the next frame out.
    copies: HashMap<LocalId, LocalId>,
    /// Declarations of temporaries, to be put before the current statement.
    pub hoisted: Vec<Stmt>,
    /// Whether a `return` gives the array of a call to all parents, whatever `result` says.
    pub returns_wildcard_call: bool,
    pub is_async: bool,
    pub is_in_catch: bool,
    pub may_break: bool,
    pub may_continue: bool,
}

/// What is needed to close a scope.
#[must_use]
pub struct Scope {
    outer_start: usize,
}

impl<'a> Frame<'a> {
    pub fn new(result: Option<Type>) -> Self {
        Self { result, ..Self::default() }
    }

    pub fn open_scope(&mut self) -> Scope {
        Scope { outer_start: std::mem::replace(&mut self.scope_start, self.shadowed.len()) }
    }

    pub fn close_scope(&mut self, scope: Scope) {
        for (name, before) in self.shadowed.drain(self.scope_start..).rev() {
            match before {
                Some(before) => self.visible.insert(name, before),
                None => self.visible.remove(name),
            };
        }
        self.scope_start = scope.outer_start;
    }

    pub fn add_local(&mut self, name: &str, ty: Type, span: Span) -> LocalId {
        self.locals.push(Local { name: name.to_owned(), ty, span });
        self.is_used.push(false);
        LocalId(self.locals.len() - 1)
    }

    /// Lets `name` mean `local`, and returns what it meant before in this same scope.
    pub fn bind(&mut self, name: &'a str, local: LocalId) -> Option<LocalId> {
        let before = self.visible.insert(name, (local, self.shadowed.len()));
        self.shadowed.push((name, before));
        before.filter(|&(_, position)| position >= self.scope_start).map(|(local, _)| local)
    }

    /// Declares a local that the source has no statement for.
    pub fn hoist(&mut self, local: LocalId) {
        let span = self.locals[local.0].span;
        self.hoisted.push(Stmt { kind: StmtKind::Declare(local, None), span });
    }

    pub fn is_used(&self, local: LocalId) -> bool {
        self.is_used[local.0]
    }

    pub fn read(&mut self, local: LocalId, span: Span) -> Expr {
        self.is_used[local.0] = true;
        Expr { kind: ExprKind::Local(local), ty: self.locals[local.0].ty.clone(), span }
    }

    fn find(&mut self, name: &str, span: Span) -> Option<LocalId> {
        let Some(number @ 1..=9) = name.strip_prefix('$').and_then(|n| n.parse().ok()) else {
            return self.visible.get(name).map(|&(local, _)| local);
        };
        for missing in self.numbered.as_ref()?.len() + 1..=number {
            let local = self.add_local(&format!("${missing}"), Type::Mixed, span);
            self.numbered.as_mut()?.push(local);
        }
        Some(self.numbered.as_ref()?[number - 1])
    }

    /// This closure's copy of a local of the frame around it.
    fn capture(&mut self, outer: &mut Frame, original: LocalId, span: Span) -> LocalId {
        if let Some(&copy) = self.copies.get(&original) {
            return copy;
        }
        let Local { name, ty, span: declared } = &outer.locals[original.0];
        let copy = self.add_local(name, ty.clone(), *declared);
        self.copies.insert(original, copy);
        self.context.push((copy, outer.read(original, span)));
        copy
    }

    pub fn into_body(
        self,
        parameters: Vec<Parameter>,
        has_rest: bool,
        result: Type,
        statements: Vec<Stmt>,
    ) -> Body {
        let result = if self.returns_wildcard_call { Type::Mixed } else { result };
        Body { parameters, has_rest, result, locals: self.locals, statements }
    }
}

impl<'a> Checker<'a> {
    /// Whether types are checked here: in a function with a result type, and in any closure.
    pub fn is_typed(&self) -> bool {
        self.frame.result.is_some() && !self.is_snippet()
    }

    pub fn declare_local(&mut self, name: &'a ast::Name, ty: Type) -> LocalId {
        let local = self.frame.add_local(&name.text, ty, name.span);
        self.bind_once(name, local);
        local
    }

    pub fn bind_once(&mut self, name: &'a ast::Name, local: LocalId) {
        if let Some(first) = self.frame.bind(&name.text, local) {
            self.report_duplicate(name, self.frame.locals[first.0].span);
        }
    }

    pub fn variable(&mut self, name: &str, span: Span) -> Expr {
        if let Some(local) = self.find_local(name, span) {
            return self.frame.read(local, span);
        }
        if let Some(variable) = self.rust_variable(name, span) {
            return variable;
        }
        match self.find_global(name) {
            Some(global) => {
                if global.is_deprecated {
                    self.report_deprecated(name, span);
                }
                Expr { kind: ExprKind::Global(global.member), ty: global.detail, span }
            }
            None => {
                self.report_unknown(span, |checker| checker.unknown_variable(name, span));
                placeholder(span)
            }
        }
    }

    /// Finds a local. One from outside a closure is copied into each closure on the way in.
    pub fn find_local(&mut self, name: &str, span: Span) -> Option<LocalId> {
        if let Some(local) = self.frame.find(name, span) {
            return Some(local);
        }
        let mut frames = self.outer_frames.iter_mut().enumerate().rev();
        let (home, mut local) =
            frames.find_map(|(at, frame)| Some((at, frame.find(name, span)?)))?;
        let (mut outer, between) = self.outer_frames[home..].split_first_mut()?;
        for inner in between.iter_mut().chain([&mut self.frame]) {
            local = inner.capture(outer, local, span);
            outer = inner;
        }
        Some(local)
    }

    pub fn find_global(&self, name: &str) -> Option<Symbol<Type>> {
        self.own.globals.get(name).cloned().or_else(|| interface::inherited(&self.parents, name))
    }

    pub fn unknown_variable(&self, name: &str, span: Span) -> Diagnostic {
        if name.starts_with('$') {
            return Diagnostic::error(span, format!("there is no argument `{name}` here"))
                .help("`$1` to `$9` are the arguments of a closure without a parameter list");
        }
        if let Some(error) = self.private_error::<Type>(name, span) {
            return error;
        }
        let error = Diagnostic::error(span, format!("cannot find the variable `{name}`"));
        let frames = || self.outer_frames.iter().chain([&self.frame]);
        if let Some(ended) = self.frame.locals.iter().rfind(|local| local.name == name) {
            return error.label(ended.span, "this one ended with its block");
        }
        if self.function_slots.contains_key(name) || efuns::is_defined(name) {
            return error
                .help(format!("call the function with `{name}()`, or pass it as `#'{name}`"));
        }
        let locals = frames().flat_map(|frame| frame.visible.keys().copied());
        let globals = self.own.globals.keys().map(|name| &**name);
        let inherited = interface::inherited_names::<Type>(&self.parents);
        error.suggest(name, locals.chain(globals).chain(inherited))
    }
}
