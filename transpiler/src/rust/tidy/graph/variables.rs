//! The events of bindings, reads and writes, and who may be borrowing what.

use proc_macro2::TokenStream;
use syn::visit::{self, Visit};
use syn::{Expr, Ident, Pat, Type, UnOp};

use super::super::effects::is_pure;
use super::super::syntax::{Site, binding, boolean, each_ident, type_name, variable};
use super::{Builder, Event, NodeId, Variable, VariableId};
use crate::rust::marks::Mark;

impl<'t> Builder<'t> {
    fn declare(&mut self, name: &'t Ident, ty: Option<&'t Type>, is_borrow: bool) -> VariableId {
        let id = self.graph.variables.len();
        self.graph.variables.push(Variable {
            name,
            ty,
            sites: vec![Site::of(name)],
            needs_mut: false,
            needs_underscore: false,
            has_known_type: false,
            is_quiet: name.to_string().starts_with('_'),
            is_reference: ty.map_or(is_borrow, |ty| matches!(ty, Type::Reference(_))),
            is_fn_mut: ty.is_some_and(is_fn_mut),
            depth: self.closures.len(),
            loans: 0,
        });
        self.visible.entry(name).or_default().push(id);
        self.scope.push(id);
        id
    }

    /// Declares the names of a pattern. `is_borrow` says that those without a type are `&mut`.
    pub(super) fn bind(&mut self, pat: &'t Pat, ty: Option<&'t Type>, is_borrow: bool) {
        let mut names = Bindings(Vec::new());
        names.visit_pat(pat);
        let ty = binding(pat).and_then(|(_, written)| written.or(ty));
        let first = self.graph.variables.len();
        for name in names.0 {
            match self.lookup(name).filter(|&id| id >= first) {
                Some(alternative) => self.graph.variables[alternative].sites.push(Site::of(name)),
                None => {
                    let id = self.declare(name, ty, is_borrow);
                    self.emit(id, Event::Bind);
                }
            }
        }
    }

    pub(super) fn leave_scope(&mut self, start: usize) {
        for id in self.scope.drain(start..) {
            self.visible.get_mut(self.graph.variables[id].name).and_then(Vec::pop);
        }
    }

    fn lookup(&self, name: &Ident) -> Option<VariableId> {
        self.visible.get(name)?.last().copied()
    }

    pub(super) fn resolve(&self, expr: &Expr) -> Option<VariableId> {
        self.lookup(variable(expr)?)
    }

    pub(super) fn local(&mut self, local: &'t syn::Local) {
        let Some(init) = &local.init else {
            let Some((name, ty)) = binding(&local.pat) else {
                return self.bind(&local.pat, None, false);
            };
            let id = self.declare(name, ty, false);
            return self.emit(id, Event::Declare);
        };
        let start = self.position();
        self.value(&init.expr);
        if let Some((_, otherwise)) = &init.diverge {
            let (failed, matched) = (self.node(), self.node());
            self.edge(matched);
            self.jump(failed, failed);
            self.expr(otherwise);
            self.current = matched;
        }
        let is_borrow = is_mutable_borrow(&init.expr);
        let Some((name, ty)) = binding(&local.pat) else {
            return self.bind(&local.pat, None, is_borrow);
        };
        let id = self.declare(name, ty, is_borrow);
        self.graph.variables[id].is_fn_mut |=
            matches!(*init.expr, Expr::Closure(_)) && self.last_closure_mutates;
        let feeders = self.feeders(start, &init.expr);
        self.emit(id, Event::Store { site: Site::of(name), feeders, declares: true });
        self.graph.variables[id].has_known_type = ty.is_some() || boolean(&init.expr).is_some();
    }

    fn position(&self) -> (NodeId, usize) {
        (self.current, self.graph.nodes[self.current].events.len())
    }

    /// How many events would go with `value`, which was visited from `start` on.
    fn feeders(&self, start: (NodeId, usize), value: &Expr) -> usize {
        let (node, end) = self.position();
        if node == start.0 && end > start.1 && is_pure(value) { end - start.1 } else { 0 }
    }

    pub(super) fn assignment(&mut self, place: &'t Expr, value: &'t Expr, is_update: bool) {
        let start = self.position();
        self.value(value);
        let Some((name, id)) = variable(place).zip(self.resolve(place)) else {
            return self.write_part(place);
        };
        let mut feeders = self.feeders(start, value);
        if is_update {
            self.emit(id, Event::Read);
            feeders += 1;
        }
        self.graph.variables[id].sites.push(Site::of(name));
        if self.capture(id) {
            self.change(id, true);
            let is_copy = self.closures_around(id).iter().any(|closure| closure.is_move);
            self.graph.variables[id].needs_underscore |= is_copy;
        }
        if !self.graph.variables[id].ty.is_some_and(owns) {
            self.lasting_loans = self.loans.len();
        }
        self.emit(id, Event::Store { site: Site::of(name), feeders, declares: false });
    }

    fn write_part(&mut self, place: &'t Expr) {
        self.mutate(place, false);
        self.expr(place);
        if let Some((id, false)) = self.root(place) {
            let variable = &self.graph.variables[id];
            let is_on_heap = variable.ty.and_then(type_name).is_some_and(|name| {
                ["Box", "Deque", "Vec"].iter().any(|container| name == container)
            });
            if !variable.is_reference && !is_on_heap {
                self.emit(id, Event::WritePart);
            }
        }
    }

    /// The variable that a place is part of, and whether a `*` is on the way to it.
    fn root(&self, place: &Expr) -> Option<(VariableId, bool)> {
        match place {
            Expr::Field(syn::ExprField { base, .. })
            | Expr::Index(syn::ExprIndex { expr: base, .. }) => self.root(base),
            Expr::Unary(syn::ExprUnary { op: UnOp::Deref(_), expr, .. }) => {
                self.root(expr).map(|(id, _)| (id, true))
            }
            _ => self.resolve(place).map(|id| (id, false)),
        }
    }

    /// Notes that a place is changed. `is_explicit` is for `&mut place`, which does not look through
    /// a reference as a method call does.
    pub(super) fn mutate(&mut self, place: &Expr, is_explicit: bool) {
        let Some((id, is_dereferenced)) = self.root(place) else { return };
        let root = &self.graph.variables[id];
        let is_through_reference = root.is_reference || is_dereferenced && root.ty.is_none();
        self.change(id, !is_through_reference || is_explicit && variable(place).is_some());
    }

    fn change(&mut self, id: VariableId, needs_mut: bool) {
        self.graph.variables[id].needs_mut |= needs_mut;
        self.closures_around(id).iter_mut().for_each(|closure| closure.mutates = true);
    }

    /// The closures that are open here, and were not where the variable was declared.
    fn closures_around(&mut self, id: VariableId) -> &mut [super::Closure] {
        &mut self.closures[self.graph.variables[id].depth..]
    }

    /// Notes a use from inside a closure, if this is one.
    fn capture(&mut self, id: VariableId) -> bool {
        self.closures_around(id).last_mut().map(|closure| closure.captures.push(id)).is_some()
    }

    pub(super) fn method_call(&mut self, call: &'t syn::ExprMethodCall) {
        if Mark::Mutates.is_on_method(call) {
            self.mutate(&call.receiver, false);
        }
        if Mark::Consumes.is_on_method(call) {
            self.value(&call.receiver);
        } else {
            self.expr(&call.receiver);
        }
        call.args.iter().for_each(|argument| self.value(argument));
    }

    /// Visits `x.clone()` where `x` could be moved for all that borrows say.
    pub(super) fn movable_clone(&mut self, expr: &'t Expr) -> bool {
        let Expr::MethodCall(call) = expr else { return false };
        let Some((name, id)) = variable(&call.receiver).zip(self.resolve(&call.receiver)) else {
            return false;
        };
        let cloned = &mut self.graph.variables[id];
        if !Mark::Clone.is_on_method(call) || !cloned.ty.is_some_and(owns) {
            return false;
        }
        cloned.sites.push(Site::of(name));
        let is_free = cloned.loans == 0 && !cloned.is_quiet;
        let is_captured = self.capture(id);
        self.emit(
            id,
            if is_free && !is_captured { Event::Clone(Site::of(name)) } else { Event::Read },
        );
        true
    }

    pub(super) fn read(&mut self, name: &Ident) {
        if let Some(id) = self.lookup(name) {
            self.graph.variables[id].sites.push(Site::of(name));
            self.borrow(id);
        }
    }

    /// A read that may leave a borrow behind.
    pub(super) fn borrow(&mut self, id: VariableId) {
        self.capture(id);
        self.emit(id, Event::Read);
        self.graph.variables[id].loans += 1;
        self.loans.push(id);
    }

    pub(super) fn end_loans(&mut self, start: usize) {
        for id in self.loans.drain(start.max(self.lasting_loans)..) {
            self.graph.variables[id].loans -= 1;
        }
    }

    /// Tokens that are no expression: each name in them counts as read.
    pub(super) fn opaque(&mut self, tokens: &TokenStream) {
        each_ident(tokens.clone(), &mut |name| {
            if let Some(id) = self.lookup(name) {
                self.graph.variables[id].is_quiet = true;
                self.borrow(id);
            }
        });
    }
}

/// Collects the names that a pattern binds.
struct Bindings<'t>(Vec<&'t Ident>);

impl<'t> Visit<'t> for Bindings<'t> {
    fn visit_pat_ident(&mut self, pat: &'t syn::PatIdent) {
        if !pat.ident.to_string().starts_with(char::is_uppercase) {
            self.0.push(&pat.ident);
        }
        visit::visit_pat_ident(self, pat);
    }

    fn visit_expr(&mut self, _guard: &'t Expr) {}
}

/// Whether a value of this type borrows nothing.
pub(super) fn owns(ty: &Type) -> bool {
    const HIDE_A_LIFETIME: &[&str] = &["Cow", "Iter", "Place", "Ref", "RefMut"];
    let owns_arguments = |segment: &syn::PathSegment| match &segment.arguments {
        syn::PathArguments::AngleBracketed(list) => {
            list.args.iter().all(|argument| match argument {
                syn::GenericArgument::Type(ty) => owns(ty),
                other => matches!(other, syn::GenericArgument::Const(_)),
            })
        }
        other => other.is_none(),
    };
    match ty {
        Type::Array(array) => owns(&array.elem),
        Type::Tuple(tuple) => tuple.elems.iter().all(owns),
        Type::Path(ty) => ty.path.segments.last().is_some_and(|last| {
            !HIDE_A_LIFETIME.iter().any(|name| last.ident == name) && owns_arguments(last)
        }),
        _ => false,
    }
}

fn is_fn_mut(ty: &Type) -> bool {
    let Type::ImplTrait(opaque) = ty else { return false };
    opaque.bounds.iter().any(|bound| {
        matches!(bound, syn::TypeParamBound::Trait(bound)
            if bound.path.segments.last().is_some_and(|last| last.ident == "FnMut"))
    })
}

/// Whether the form of an expression shows that it is, or yields, a `&mut`.
pub(super) fn is_mutable_borrow(expr: &Expr) -> bool {
    match expr {
        Expr::Reference(_) => true,
        Expr::Try(attempt) => is_mutable_borrow(&attempt.expr),
        Expr::MethodCall(call) if Mark::Adapts.is_on_method(call) => {
            is_mutable_borrow(&call.receiver)
        }
        _ => Mark::GivesMut.is_on(expr),
    }
}
