//! Routines and calls. A body is checked once the types of the parameters are inferred.

use std::mem;
use std::rc::Rc;

use foldhash::{HashMap, HashSet};

use super::scopes::ScopePoint;
use super::{Checker, Usage, invalid};
use crate::arr::ast::{self, ExprKind as Ast, Name, Pattern};
use crate::arr::hir::{Block, Expr, ExprKind, Op, Routine, RoutineId, Stmt, VarId, VarKind};
use crate::arr::limits;
use crate::arr::types::{Kind, Parameter, Signature, Type};
use crate::{Diagnostic, Span};

/// The routine whose body is being checked.
#[derive(Default)]
pub struct RoutineContext {
    pub routine: Option<RoutineId>,
    /// For each loop around this point, whether a `break` leaves it.
    pub loops: Vec<bool>,
    /// Whether no use has given the types of its parameters, so that it can never be called.
    pub is_unused: bool,
    pub has_uninferred_type: bool,
}

struct Definition {
    syntax: Rc<ast::Routine>,
    scope_point: ScopePoint,
    parent: Option<RoutineId>,

    /// Whether it is recursive, and so has no result unless it declares one.
    is_assumed_void: bool,
}

#[derive(Default)]
pub struct Routines {
    definitions: Vec<Definition>,
    waiting: Vec<RoutineId>,
    in_progress: Vec<RoutineId>,
    /// The file's routines with declared parameters, which routines further up may call too.
    top_level: HashMap<String, (Rc<ast::Routine>, Span)>,
    /// Those that were, with the place of that first use.
    used_early: HashMap<String, (VarId, Span)>,
    /// The variables of the file's routines, with whether their parameters are declared.
    file_routines: Vec<(VarId, bool)>,
    /// The routines of all files so far that use no outer name but constants and each other.
    closed: HashSet<RoutineId>,
    named: HashMap<Span, RoutineId>,
}

fn declares_parameters(routine: &ast::Routine) -> bool {
    routine.parameters.iter().all(|parameter| parameter.ty.is_some())
}

impl Routines {
    pub fn start_file(&mut self, stmts: &[ast::Stmt]) {
        self.top_level.clear();
        self.used_early.clear();
        self.file_routines.clear();
        for stmt in stmts {
            if let ast::Stmt::Expr(expr) = stmt
                && let Ast::Assign { target, operator: None, value } = &expr.kind
                && let (Ast::Name(name), Ast::Routine(routine)) = (&target.kind, &value.kind)
                && declares_parameters(routine)
            {
                self.top_level.entry(name.clone()).or_insert((Rc::clone(routine), value.span));
            }
        }
    }

    pub fn is_closed(&self, routine: RoutineId) -> bool {
        self.closed.contains(&routine)
    }

    pub fn is_top_level(&self, name: &str) -> bool {
        self.top_level.contains_key(name)
    }

    pub fn early_use(&self, name: &str) -> Option<Span> {
        self.used_early.get(name).map(|&(_, span)| span)
    }

    pub fn parent(&self, routine: RoutineId) -> Option<RoutineId> {
        self.definitions[routine.0].parent
    }

    pub fn is_assumed_void(&self, routine: RoutineId) -> bool {
        self.definitions[routine.0].is_assumed_void
    }
}

impl Checker<'_> {
    /// Makes a routine's signature, and leaves its body waiting.
    fn add_routine(
        &mut self,
        name: Option<&str>,
        syntax: &Rc<ast::Routine>,
        span: Span,
    ) -> RoutineId {
        let parameter = |parameter: &ast::Parameter| {
            let declared = parameter.ty.as_ref().map(|ty| self.resolve(ty));
            let ty = declared.unwrap_or_else(|| self.pattern_type(&parameter.pattern));
            Parameter { ty, is_ref: parameter.is_ref }
        };
        let parameters = syntax.parameters.iter().map(parameter).collect();
        let result = syntax.result.as_ref().map(|ty| self.resolve_result(ty));
        let result = result.unwrap_or_else(|| self.unknown());
        let ty = self.add_type(Kind::Routine(Signature { parameters, result }));
        let id = RoutineId(self.script.routines.len());
        self.script.routines.push(Routine {
            name: name.map(str::to_owned),
            doc: String::new(),
            span,
            ty,
            parameters: Vec::new(),
            captures: Vec::new(),
            result,
            body: Block::default(),
            declares_result: syntax.result.is_some(),
            names_itself: false,
            is_public: false,
        });
        self.routines.definitions.push(Definition {
            syntax: Rc::clone(syntax),
            scope_point: self.scopes.here(),
            parent: self.context.routine,

            is_assumed_void: false,
        });
        self.routines.waiting.push(id);
        self.routines.named.extend(name.map(|_| (span, id)));
        id
    }

    fn pattern_type(&mut self, pattern: &Pattern) -> Type {
        let Pattern::Tuple(parts, span) = pattern else { return self.unknown() };
        let parts = parts.iter().map(|part| self.pattern_type(part)).collect();
        self.tuple_of(parts, *span)
    }

    fn routine_value(&self, id: RoutineId) -> Expr {
        Expr { kind: ExprKind::Routine(id), ty: self.script[id].ty, span: self.script[id].span }
    }

    pub(super) fn anonymous_routine(&mut self, syntax: &Rc<ast::Routine>, span: Span) -> Expr {
        let id = self.add_routine(None, syntax, span);
        self.routine_value(id)
    }

    /// `name = (..) => ..`, where that declares the name.
    pub(super) fn named_routine(
        &mut self,
        name: &Name,
        syntax: &Rc<ast::Routine>,
        declared: Option<Type>,
        span: Span,
        out: &mut Block,
    ) {
        let early = self.routines.used_early.get(&name.text);
        let early = early.and_then(|&(alias, _)| self.script[alias].routine);
        let id = match early.filter(|&id| self.script[id].span == span) {
            Some(id) => id,
            None => self.add_routine(Some(&name.text), syntax, span),
        };
        self.routines.definitions[id.0].scope_point = self.scopes.here();
        self.script.routines[id.0].declares_result |= declared.is_some();
        let mut value = self.routine_value(id);
        match declared {
            Some(ty) => value = self.coerce(value, ty, &format!("`{}` is", name.text)),
            None => self.check_routines_if_inferred(value.ty),
        }
        let var = self.declare(name, value.ty, VarKind::Local);
        self.script.vars[var.0].routine = Some(id);
        if self.scopes.is_at_top_level() {
            self.routines
                .file_routines
                .push((var, declared.is_some() || declares_parameters(syntax)));
        }
        self.script.routines[id.0].doc = out.take_comment();
        out.stmts.push(Stmt::Let(vec![var], value));
    }

    /// A routine of the file that is named inside a routine before its definition.
    pub(super) fn later_routine(&mut self, name: &str, span: Span) -> Option<VarId> {
        self.context.routine?;
        if let Some(&(alias, _)) = self.routines.used_early.get(name) {
            return Some(alias);
        }
        let (syntax, definition) = self.routines.top_level.get(name)?.clone();
        let defined = self.routines.named.get(&definition).copied();
        let (context, scope) =
            (mem::take(&mut self.context), self.scopes.open(self.scopes.top_level()));
        let id = defined.unwrap_or_else(|| self.add_routine(Some(name), &syntax, definition));
        let alias = self.add_var(name, definition, self.script[id].ty, VarKind::Alias);
        (self.context, self.scopes.current) = (context, scope);
        self.script.vars[alias.0].routine = Some(id);
        self.routines.used_early.insert(name.to_owned(), (alias, span));
        Some(alias)
    }

    pub(super) fn note_own_name(&mut self, var: VarId) {
        let var = &self.script[var];
        if let Some(id) = var.routine.filter(|_| var.kind == VarKind::Alias && var.owner.is_some())
        {
            self.script.routines[id.0].names_itself = true;
        }
    }

    fn are_parameters_inferred(&self, routine: Type) -> bool {
        let parameters = self.types().signature(routine).map(|signature| &signature.parameters);
        parameters
            .is_some_and(|all| all.iter().all(|parameter| self.types().is_known(parameter.ty)))
    }

    pub(super) fn check_routines_if_inferred(&mut self, ty: Type) {
        if self.are_parameters_inferred(ty) {
            self.check_routines(ty);
        }
    }

    /// Checks the bodies of the waiting routines of this type.
    fn check_routines(&mut self, ty: Type) {
        let has_type = |id: &mut RoutineId| self.script.types.is(self.script[*id].ty, ty);
        for id in self.routines.waiting.extract_if(.., has_type).collect::<Vec<_>>() {
            self.check_body(id, self.context.is_unused);
        }
    }

    /// Checks the routines that nothing has called, for the errors that show without a call.
    pub(super) fn check_waiting_routines(&mut self) {
        while !self.routines.waiting.is_empty() {
            let is_inferred = |id: &RoutineId| self.are_parameters_inferred(self.script[*id].ty);
            let inferred = self.routines.waiting.iter().rposition(is_inferred);
            let id =
                self.routines.waiting.remove(inferred.unwrap_or(self.routines.waiting.len() - 1));
            self.settling(|checker| checker.check_body(id, inferred.is_none()));
        }
    }

    fn check_body(&mut self, id: RoutineId, is_unused: bool) {
        if self.routines.in_progress.len() >= limits::INFERENCE_DEPTH {
            let limit = limits::INFERENCE_DEPTH;
            let message = format!("more than {limit} routines each wait for the next one's types");
            let error = Diagnostic::error(self.script[id].span, message);
            return self
                .diagnostics
                .push(error.help("declare the types of their parameters and results"));
        }
        let Definition { syntax, scope_point, .. } = &self.routines.definitions[id.0];
        let (syntax, scope) = (Rc::clone(syntax), self.scopes.open(*scope_point));
        let context = RoutineContext { routine: Some(id), is_unused, ..RoutineContext::default() };
        let outer = mem::replace(&mut self.context, context);
        self.routines.in_progress.push(id);
        if let Some(text) = self.script[id].name.clone() {
            let name = Name { text, span: self.script[id].span };
            let own = self.declare(&name, self.script[id].ty, VarKind::Alias);
            self.script.vars[own.0].routine = Some(id);
        }
        let mut body = self.scoped(|checker| checker.parameters_and_body(id, &syntax));
        if self.context.has_uninferred_type {
            let value = Expr { ty: self.script[id].result, ..invalid(self.script[id].span) };
            body = Block { value: Some(Box::new(value)), ..Block::default() };
        }
        self.script.routines[id.0].body = body;
        self.routines.in_progress.pop();
        let inner = mem::replace(&mut self.context, outer);
        self.context.has_uninferred_type |= inner.has_uninferred_type;
        self.scopes.current = scope;
    }

    fn parameters_and_body(&mut self, id: RoutineId, syntax: &ast::Routine) -> Block {
        let mut prologue = Block::default();
        for (parameter, ty) in syntax.parameters.iter().zip(self.types().parts(self.script[id].ty))
        {
            let var = self.bind_pattern(&parameter.pattern, ty, &mut prologue);
            if parameter.is_ref {
                self.script.vars[var.0].kind = VarKind::Ref;
            }
            self.script.routines[id.0].parameters.push(var);
        }
        let usage = match self.kind(self.script[id].result) {
            Kind::Nothing => Usage::Dropped,
            Kind::Unknown | Kind::Error => Usage::Optional,
            _ => Usage::Needed,
        };
        let mut body = self.body(&syntax.body, usage);
        body.stmts.splice(..0, prologue.stmts);
        self.check_result(id, &mut body, syntax.body.span);
        body
    }

    /// Holds the end of a routine's body against its result.
    fn check_result(&mut self, id: RoutineId, body: &mut Block, span: Span) {
        let result = self.script[id].result;
        match body.value.take() {
            Some(value) if self.types().is(result, Type::NOTHING) => {
                let is_edit = matches!(value.kind, ExprKind::Op(Op::Edit(_), _));
                let is_void =
                    [Type::NOTHING, Type::ERROR].iter().any(|&ty| self.types().is(value.ty, ty));
                if self.routines.is_assumed_void(id) && !is_edit && !is_void {
                    self.undeclared_result(id);
                }
                body.value = Some(value);
                body.drop_value();
            }
            Some(value) => {
                body.value = Some(Box::new(self.coerce(*value, result, "the routine's result is")));
                if self.types().is(result, Type::NOTHING) {
                    body.drop_value();
                }
            }
            None if body.diverges && self.kind(result) != Kind::Unknown => {}
            None if body.diverges || self.script.types.unify(result, Type::NOTHING) => {}
            None => {
                let message =
                    format!("this routine returns {}, but can end without one", self.a(result));
                self.fail(
                    Diagnostic::error(span, message).help("end it with the value for that case"),
                );
            }
        }
    }

    pub(super) fn undeclared_result(&mut self, id: RoutineId) -> Expr {
        let routine = &self.script[id];
        let head = Span {
            end: self.routines.definitions[id.0].syntax.body.span.start - 1,
            ..routine.span
        };
        let error = Diagnostic::error(head, "a recursive routine must declare its result type");
        self.fail(error.help("write it after the parameters: `(n: int): int => ..`"))
    }

    /// The result of a call, now that the arguments have given the parameters' types.
    pub(super) fn result_of_call(&mut self, callee: &Expr, result: Type, usage: Usage) -> Type {
        let is_early = callee
            .as_var()
            .is_some_and(|var| self.script[self.script.origin(var)].kind == VarKind::Alias);
        if !is_early || self.kind(result) == Kind::Unknown {
            self.check_routines(callee.ty);
        }
        let is_callee = |id: &&RoutineId| self.types().is(self.script[**id].ty, callee.ty);
        let recursive = self.routines.in_progress.iter().find(is_callee).copied();
        if let Some(id) = recursive.filter(|id| is_early && !self.script[*id].declares_result) {
            if usage == Usage::Needed || !self.script.types.unify(result, Type::NOTHING) {
                return self.undeclared_result(id).ty;
            }
            self.routines.definitions[id.0].is_assumed_void = true;
        }
        self.types().root(result)
    }

    /// Finds the routines of the file that use no outer name but constants and each other.
    pub(super) fn find_closed_routines(&mut self) {
        let script = &mut self.script;
        script.vars.iter_mut().filter(|var| var.is_written).for_each(|var| var.routine = None);
        let of_file = |&(var, _): &(VarId, bool)| script[var].routine;
        let candidates: Vec<_> = self.routines.file_routines.iter().filter_map(of_file).collect();
        let closed = &mut self.routines.closed;
        closed.extend(&candidates);
        let (mut open, mut users) = (Vec::new(), HashMap::<_, Vec<_>>::default());
        for &id in &candidates {
            for &capture in &script[id].captures {
                match script[script.origin(capture)].routine.filter(|used| closed.contains(used)) {
                    Some(used) => users.entry(used).or_default().push(id),
                    None => open.push(id),
                }
            }
        }
        while let Some(id) = open.pop() {
            closed.remove(&id);
            open.extend(users.remove(&id).into_iter().flatten());
        }

        for &(var, is_declared) in &self.routines.file_routines {
            if let Some(id) = script[var].routine {
                script.routines[id.0].is_public = is_declared && closed.contains(&id);
            }
        }
        for (name, &(alias, span)) in &self.routines.used_early {
            if !script[alias].routine.is_some_and(|id| closed.contains(&id)) {
                let error = Diagnostic::error(span, format!("`{name}` is not defined yet"));
                let help = "only a routine that uses no outer variable, and is never assigned again, \
                            can be named before its definition";
                self.diagnostics.push(error.help(help));
            }
        }
    }
}
