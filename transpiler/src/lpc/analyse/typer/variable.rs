//! Declaring and reading variables.

use super::enforce::proves;
use super::{Moment, Typer};
use crate::lpc::analyse::facts::{FactId, Need};
use crate::lpc::analyse::ty::Ty;
use crate::lpc::analyse::typed::{Expr, Hold, Kind, Pattern, Root, Route, Stmt, Storage, VarId};
use crate::lpc::hir::{self, LocalId, Member, Type};

/// A local that borrows from another variable, which must then keep still.
pub(super) struct View {
    variable: VarId,
    source: VarId,
    since: Moment,
}

/// How a loop or a kernel hands over an item.
#[derive(Clone, Copy)]
pub(super) enum Handover {
    Value,
    /// By reference, from within this variable or from a temporary.
    Borrowed(Option<Root>),
}

impl Typer<'_, '_> {
    pub(super) fn local_fact(&mut self, local: LocalId) -> FactId {
        self.solver.local_fact(self.id, &self.scope.body.locals[local.0])
    }

    /// Makes a new variable stand for `local`.
    pub(super) fn introduce(&mut self, local: LocalId, ty: Ty, storage: Storage) -> VarId {
        let body = self.scope.body;
        let variable = self.new_variable(&body.locals[local.0].name, ty, storage);
        self.tracks[variable.0].fact = Some(self.local_fact(local));
        self.scope.variables[local.0] = variable;
        variable
    }

    pub(super) fn declare_reference(&mut self, local: LocalId, reference: Expr) -> Stmt {
        Stmt::Let(self.introduce(local, Ty::Any, Storage::Reference), reference)
    }

    /// Declares `local` with as little ownership of `value` as it needs.
    pub(super) fn declare(&mut self, local: LocalId, value: Expr) -> Stmt {
        if self.scope.info.treatments[local.0].is_referenced {
            let reference = Expr::runtime("Reference::new", [self.dynamic(value)], Ty::Helper);
            return self.declare_reference(local, reference);
        }
        let id = self.local_fact(local);
        self.solver.facts.widen(id, &value.ty);
        let fact = self.fact(id);
        if let Some(root) = value.root()
            && fact.ty.is_owned()
            && !self.is_movable(root)
            && (fact.need == Need::Read
                || fact.need == Need::Write && matches!(root.route, Route::Direct | Route::LastUse))
        {
            return self.declare_view(local, value, root, &fact.ty, fact.need);
        }
        let value = self.convert(value, &fact.ty);
        let (storage, value) = match fact.need {
            Need::Read | Need::Write if fact.ty.is_owned() => super::arrays::as_buffer(value),
            Need::Shrink if fact.ty.is_owned() => (Storage::Deque, into_deque(value)),
            _ => (Storage::Plain, value),
        };
        Stmt::Let(self.introduce(local, fact.ty, storage), value)
    }

    /// Declares a local that is assigned before it is read.
    pub(super) fn declare_unset(&mut self, local: LocalId) -> Stmt {
        let id = self.local_fact(local);
        let fact = self.fact(id);
        let is_deque = fact.ty.is_owned() && fact.need == Need::Shrink;
        let value = placeholder(&fact.ty);
        let (storage, value) =
            if is_deque { (Storage::Deque, into_deque(value)) } else { (Storage::Plain, value) };
        Stmt::Let(self.introduce(local, fact.ty, storage), value)
    }

    fn declare_view(&mut self, local: LocalId, of: Expr, root: Root, ty: &Ty, need: Need) -> Stmt {
        let (storage, slice) = match need {
            Need::Read => (Storage::Borrowed, self.lend(of, ty)),
            _ => (Storage::BorrowedMut, self.lend_mut(of, ty)),
        };
        let variable = self.introduce(local, ty.clone(), storage);
        self.views.push(View { variable, source: root.variable, since: self.now() });
        Stmt::Let(variable, slice)
    }

    /// Ends the views from the `first` on. One whose source did not keep still must own its array.
    pub(super) fn close_views(&mut self, first: usize) {
        for View { variable, source, since } in self.views.split_off(first) {
            let is_disturbed = match self.variables[variable.0].storage {
                Storage::BorrowedMut => self.is_touched_since(source, since),
                _ => self.is_written_since(source, since),
            };
            if is_disturbed {
                self.require(variable, Need::Own);
            }
        }
    }

    /// The pattern that receives an item, and that item.
    pub(super) fn receive(&mut self, name: &str, ty: &Ty, handover: Handover) -> (Pattern, Expr) {
        let (pattern, storage) = receiver(ty, handover);
        let variable = self.new_variable(name, ty.clone(), storage);
        let mut item = self.place_of(variable);
        if let (Hold::Place(_), Handover::Borrowed(root)) = (item.hold, handover) {
            item.hold = Hold::Place(root);
        }
        (pattern(variable), item)
    }

    /// The pattern that binds `local` to an item which must be a `declared`.
    pub(super) fn bind_item(
        &mut self,
        local: LocalId,
        (ty, declared): (&Ty, &Type),
        handover: Handover,
        prologue: &mut Vec<Stmt>,
    ) -> Pattern {
        let treatment = self.scope.info.treatments[local.0];
        let is_unchecked = proves(ty, declared) || !self.solver.program.pragmas.rtt_checks;
        if is_unchecked && !treatment.is_written && !treatment.is_referenced {
            let id = self.local_fact(local);
            self.solver.facts.widen(id, ty);
            let fact = self.fact(id);
            if fact.ty == *ty && fact.need == Need::Read {
                let (pattern, storage) = receiver(ty, handover);
                return pattern(self.introduce(local, fact.ty, storage));
            }
        }
        let (pattern, mut item) = self.receive("item", ty, handover);
        if matches!(handover, Handover::Value) && *ty == Ty::Any {
            item.hold = Hold::Fresh;
        }
        let item = self.enforce(item, None, declared);
        prologue.push(self.declare(local, item));
        pattern
    }

    pub(super) fn local(&mut self, mention: &hir::Expr, local: LocalId) -> Expr {
        let variable = self.scope.variables[local.0];
        let mut value = self.read(variable);
        if let Hold::Place(Some(root)) = &mut value.hold
            && self.scope.info.liveness.is_last_use(mention)
        {
            root.route = Route::LastUse;
        }
        value
    }

    pub(super) fn read(&mut self, variable: VarId) -> Expr {
        self.tracks[variable.0].read = self.tick();
        let place = self.place_of(variable);
        match self.variables[variable.0].storage {
            Storage::Cell | Storage::Reference => {
                let ty = place.ty.clone();
                place.method("get", [], ty)
            }
            _ => place,
        }
    }

    /// The variable itself, behind its borrow if it is one.
    pub(super) fn place_of(&self, variable: VarId) -> Expr {
        let ty = self.variables[variable.0].ty.clone();
        let root = Some(Root { variable, depth: 0, route: Route::Direct });
        let hold = if ty.is_number() { Hold::Fresh } else { Hold::Place(root) };
        let named = Expr { kind: Kind::Variable(variable), ty, hold };
        match self.variables[variable.0].storage {
            Storage::Borrowed | Storage::BorrowedMut => named.deref(root),
            _ => named,
        }
    }

    /// The cell of a global, typed as its content.
    pub(super) fn global_cell(&mut self, global: &Member) -> (Expr, FactId, Storage) {
        self.takes_this = true;
        let (fact, storage) = self.solver.global(global.program, global.index);
        (Expr::new(Kind::Global(global.clone()), self.fact(fact).ty), fact, storage)
    }

    pub(super) fn global(&mut self, global: &Member) -> Expr {
        let (cell, ..) = self.global_cell(global);
        let ty = cell.ty.clone();
        cell.method("get", [], ty)
    }
}

fn receiver(ty: &Ty, handover: Handover) -> (fn(VarId) -> Pattern, Storage) {
    match handover {
        Handover::Value => (Pattern::Bind, Storage::Plain),
        Handover::Borrowed(_) if ty.is_number() => (Pattern::Copy, Storage::Plain),
        Handover::Borrowed(_) => (Pattern::Bind, Storage::Borrowed),
    }
}

pub(super) fn into_deque(vector: Expr) -> Expr {
    let ty = vector.ty.clone();
    match &vector.kind {
        Kind::Vector(items) if items.is_empty() => Expr::runtime("Deque::default", [], ty),
        _ => Expr::runtime("Deque::from", [vector], ty),
    }
}

/// What a variable starts with if nothing is given.
pub(super) fn initial_value(declared: &Type) -> Expr {
    match declared {
        Type::Float => Expr::new(Kind::Float(0.0), Ty::Float),
        _ => Expr::int(0),
    }
}

/// Some value of `ty`, for a place that is written before it is read.
pub(super) fn placeholder(ty: &Ty) -> Expr {
    let kind = match ty {
        Ty::Float => Kind::Float(0.0),
        Ty::Str => Kind::Runtime("Str::new", Vec::new()),
        Ty::Mapping => Kind::Runtime("Mapping::new", Vec::new()),
        Ty::Array => Kind::Runtime("Array::new", Vec::new()),
        Ty::Owned(_) => Kind::Vector(Vec::new()),
        Ty::Any => Kind::Path("Value::ZERO"),
        _ => Kind::Int(0),
    };
    Expr::new(kind, ty.clone())
}
