//! Declaring and reading variables.

use super::builder::View;
use super::{Builder, array, check};
use crate::lpc::analyse::facts::{Access, Fact, FactId};
use crate::lpc::analyse::provenance::proves;
use crate::lpc::hir::{self, LocalId, Member, Type};
use crate::lpc::mir::{Expr, Hold, Kind, Op, Pattern, Root, Route, Stmt, Storage, Ty, VarId};

/// How a loop or an inlined efun passes each item.
#[derive(Clone, Copy)]
pub enum Passing {
    Value,
    /// By reference, from within this variable or from a temporary.
    Borrowed(Option<Root>),
}

impl Passing {
    /// For code that looks at each item of an owned array in turn.
    pub fn items_of(array: &Expr) -> Self {
        let below = |root: Root| Root { depth: root.depth + 1, route: Route::ReadOnly, ..root };
        Self::Borrowed(array.root().map(below))
    }

    fn receiver(self, ty: &Ty) -> (fn(VarId) -> Pattern, Storage) {
        match self {
            Self::Value => (Pattern::Bind, Storage::Plain),
            Self::Borrowed(_) if ty.is_number() => (Pattern::Copy, Storage::Plain),
            Self::Borrowed(_) => (Pattern::Bind, Storage::Borrowed),
        }
    }
}

/// Declares `local` with as little ownership of `value` as it needs.
pub fn declare(cx: &mut Builder, local: LocalId, value: Expr) -> Stmt {
    if cx.scope.usage(local).is_referenced {
        let reference = Expr::pure(Op::NewReference, [cx.dynamic(value)]);
        return declare_reference(cx, local, reference);
    }
    let id = cx.local_fact(local);
    let fact = cx.widened(id, &value.ty);
    if let Some(root) = value.root()
        && fact.ty.is_owned()
        && !cx.is_movable(root)
        && (fact.access == Access::Read
            || fact.access == Access::Write && matches!(root.route, Route::Direct | Route::LastUse))
    {
        return declare_view(cx, local, value, root, fact);
    }
    let value = cx.convert(value, &fact.ty);
    let (storage, value) = match fact.access {
        Access::Read | Access::Write if fact.ty.is_owned() => array::as_buffer(value),
        _ => stored(&fact, value),
    };
    Stmt::Let(cx.introduce(local, fact.ty, storage), value)
}

pub fn declare_reference(cx: &mut Builder, local: LocalId, reference: Expr) -> Stmt {
    Stmt::Let(cx.introduce(local, Ty::Any, Storage::Reference), reference)
}

/// Declares a local that is assigned before it is read.
pub fn declare_unset(cx: &mut Builder, local: LocalId) -> Stmt {
    let id = cx.local_fact(local);
    let fact = cx.fact(id);
    let (storage, value) = stored(&fact, placeholder(&fact.ty));
    Stmt::Let(cx.introduce(local, fact.ty, storage), value)
}

fn stored(fact: &Fact, value: Expr) -> (Storage, Expr) {
    match fact.access {
        Access::Shrink if fact.ty.is_owned() => (Storage::Deque, array::into_deque(value)),
        _ => (Storage::Plain, value),
    }
}

fn declare_view(cx: &mut Builder, local: LocalId, of: Expr, root: Root, fact: Fact) -> Stmt {
    let (storage, slice) = match fact.access {
        Access::Read => (Storage::Borrowed, cx.lend(of, &fact.ty)),
        _ => (Storage::BorrowedMut, cx.lend_mut(of, &fact.ty)),
    };
    let variable = cx.introduce(local, fact.ty, storage);
    cx.views.push(View { variable, source: root.variable, since: cx.now() });
    Stmt::Let(variable, slice)
}

/// Ends the views from the `first` on. One whose source did not keep still must own its array.
pub fn close_views(cx: &mut Builder, first: usize) {
    for View { variable, source, since } in cx.views.split_off(first) {
        let is_disturbed = match cx.variable(variable).storage {
            Storage::BorrowedMut => cx.timeline.is_used_since(source, since),
            _ => cx.timeline.is_written_since(source, since),
        };
        if is_disturbed {
            cx.require(variable, Access::Own);
        }
    }
}

/// The pattern that receives an item, and that item.
pub fn receive(cx: &mut Builder, name: &str, ty: &Ty, passing: Passing) -> (Pattern, Expr) {
    let (pattern, storage) = passing.receiver(ty);
    let variable = cx.temporary(name, ty.clone(), storage);
    let mut item = place_of(cx, variable);
    if let (Hold::Place(_), Passing::Borrowed(root)) = (item.hold, passing) {
        item.hold = Hold::Place(root);
    }
    (pattern(variable), item)
}

/// The pattern that binds `local` to an item which must be a `declared`.
pub fn bind_item(
    cx: &mut Builder,
    local: LocalId,
    (ty, declared): (&Ty, &Type),
    passing: Passing,
    prologue: &mut Vec<Stmt>,
) -> Pattern {
    let usage = cx.scope.usage(local);
    let is_unchecked = proves(ty, declared) || !cx.checks_types();
    if is_unchecked && !usage.is_written && !usage.is_referenced {
        let id = cx.local_fact(local);
        let fact = cx.widened(id, ty);
        if fact.ty == *ty && fact.access == Access::Read {
            let (pattern, storage) = passing.receiver(ty);
            return pattern(cx.introduce(local, fact.ty, storage));
        }
    }
    let (pattern, mut item) = receive(cx, "item", ty, passing);
    if matches!(passing, Passing::Value) && *ty == Ty::Any {
        item.hold = Hold::Fresh;
    }
    let item = check::enforce(cx, item, None, declared);
    prologue.push(declare(cx, local, item));
    pattern
}

/// The value of `local`, which may move if `mention` is its last use.
pub fn local(cx: &mut Builder, mention: &hir::Expr, local: LocalId) -> Expr {
    let mut value = read(cx, local);
    if let Hold::Place(Some(root)) = &mut value.hold
        && cx.scope.info.liveness.is_last_use(mention)
    {
        root.route = Route::LastUse;
    }
    value
}

pub fn read(cx: &mut Builder, local: LocalId) -> Expr {
    let variable = cx.scope.variable(local);
    cx.timeline.read(variable);
    let place = place_of(cx, variable);
    if cx.variable(variable).storage.is_cell() { place.loaded() } else { place }
}

/// The variable for `source`, if that is a local which nothing but its own function can change.
pub fn private(cx: &Builder, source: &hir::Expr) -> Option<VarId> {
    let hir::ExprKind::Local(local) = source.kind else { return None };
    Some(cx.scope.variable(local)).filter(|&variable| !cx.variable(variable).storage.is_cell())
}

/// The variable itself, behind its borrow if it is one.
pub fn place_of(cx: &Builder, variable: VarId) -> Expr {
    let ty = cx.variable(variable).ty.clone();
    let root = Some(Root { variable, depth: 0, route: Route::Direct });
    let hold = if ty.is_number() { Hold::Fresh } else { Hold::Place(root) };
    let named = Expr { kind: Kind::Variable(variable), ty, hold };
    match cx.variable(variable).storage {
        Storage::Borrowed | Storage::BorrowedMut => named.deref(root),
        _ => named,
    }
}

pub struct Global {
    /// It is typed as its content.
    pub cell: Expr,
    pub fact: FactId,
    pub storage: Storage,
}

pub fn global_cell(cx: &mut Builder, global: &Member) -> Global {
    cx.takes_this = true;
    let (fact, storage) = cx.solver.global(global.program, global.index);
    Global { cell: Expr::new(Kind::Global(global.clone()), cx.fact(fact).ty), fact, storage }
}

/// The cell that `value` is a copy out of. `self.rows.size()` spares the copy of `get().size()`.
pub fn cell_of(cx: &mut Builder, value: &Expr) -> Option<Expr> {
    let (Op::Load, [cell]) = value.as_op()? else { return None };
    let storage = match &cell.kind {
        Kind::Global(global) => global_cell(cx, global).storage,
        Kind::Variable(variable) => cx.variable(*variable).storage,
        _ => return None,
    };
    (storage == Storage::Cell).then(|| cell.clone())
}

/// The link of the part that defines `member`.
pub fn link_of(cx: &mut Builder, member: &Member) -> Expr {
    let parent = |link, &index| Expr::pure(Op::ParentLink, [link, Expr::count(index)]);
    member.via.iter().fold(cx.link(), parent)
}

/// What a variable starts with if nothing is given.
pub fn initial_value(declared: &Type) -> Expr {
    placeholder(if *declared == Type::Float { &Ty::Float } else { &Ty::Int })
}

/// Some value of `ty`, for a place that is written before it is read.
pub fn placeholder(ty: &Ty) -> Expr {
    let kind = match ty {
        Ty::Float => Kind::Float(0.0),
        Ty::Str => Kind::Op(Op::EmptyStr, Vec::new()),
        Ty::Mapping => Kind::Op(Op::EmptyMapping, Vec::new()),
        Ty::Array => Kind::Op(Op::EmptyArray, Vec::new()),
        Ty::Owned(_) => Kind::Vector(Vec::new()),
        Ty::Any => Kind::Op(Op::Zero, Vec::new()),
        _ => Kind::Int(0),
    };
    Expr::new(kind, ty.clone())
}
