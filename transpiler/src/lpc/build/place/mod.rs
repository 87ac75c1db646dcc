//! Assignments: finding a [`Target`], and loading, storing and updating it.

mod append;
pub mod assign;
pub mod locate;
mod pinning;
pub mod reference;
mod shared;
mod update;

use super::{Builder, array};
use crate::lpc::analyse::facts::{Access, FactId};
use crate::lpc::mir::{Expr, Kind, Op, Root, Stmt, Storage, Ty};

/// What an assignment writes to.
#[derive(Clone)]
pub enum Target {
    /// A local, or an item within an owned array.
    Native { place: Expr, root: Root },
    /// A range of an owned array.
    Range { array: Expr, root: Root, bounds: Vec<Expr> },
    /// A global or a variable of a closure's context.
    Cell { cell: Expr, fact: FactId },
    /// One item of a shared container, or of what a cell or one of the runtime's places holds.
    Item { container: Expr, index: Expr, setter: Op },
    /// A member of a struct, by its name and its likely index.
    Member { fields: Expr, member: Vec<Expr> },
    /// Any `Place` of the runtime.
    Dynamic(Expr),
    /// The types are not known yet.
    Unknown,
}

impl Target {
    /// Whether finding it can fail, before an assignment has evaluated its value.
    fn may_fail_early(&self) -> bool {
        match self {
            Self::Item { container: holder, .. } | Self::Member { fields: holder, .. } => {
                !(holder.is_trivial() || matches!(holder.kind, Kind::Global(_)))
            }
            _ => matches!(self, Self::Dynamic(_)),
        }
    }

    /// The place or the cell, if that has a type of its own.
    fn holder(&self) -> Option<&Expr> {
        match self {
            Self::Native { place: holder, .. } | Self::Cell { cell: holder, .. } => Some(holder),
            _ => None,
        }
    }

    fn is_number(&self) -> bool {
        self.holder().is_some_and(|holder| holder.ty.is_number())
    }

    fn load(self, cx: &mut Builder) -> Expr {
        match self {
            Self::Native { place, .. } => place,
            Self::Cell { cell, .. } => cell.loaded(),
            _ => self.on_place(cx, Op::PlaceLoad, |_| []),
        }
    }

    pub fn store(self, cx: &mut Builder, value: Expr) -> Vec<Stmt> {
        let (op, operands): (_, Vec<Expr>) = match self {
            _ if value.is_unknown() => return Vec::new(),
            Self::Native { place, root } => {
                cx.widen(root, &value.ty);
                let value = cx.convert(value, &place.ty);
                let is_deque =
                    root.depth == 0 && cx.variable(root.variable).storage == Storage::Deque;
                return vec![place.assign(if is_deque { array::into_deque(value) } else { value })];
            }
            Self::Cell { cell, fact } => {
                let value = cx.share(value);
                cx.solver.facts.widen_at(fact, &value.ty, cx.span);
                let value = cx.convert(value, &cell.ty);
                (Op::Store, vec![cell, value])
            }
            Self::Range { array, root, bounds } if value.ty.is_owned() => {
                let value = cx.flatten(value);
                let has_rows = array.ty.item().is_some_and(Ty::is_owned);
                let ty =
                    value.ty.join(&if has_rows { Ty::owned(&Ty::Any) } else { array.ty.clone() });
                cx.widen(root, &ty);
                (Op::AssignRange, array.with(bounds).chain([cx.lend(value, &ty)]).collect())
            }
            Self::Item { container, index, setter } => {
                (setter, vec![container, index, cx.boxable(value)])
            }
            Self::Member { fields, member } => {
                (Op::SetMember, fields.with(member).chain([cx.boxable(value)]).collect())
            }
            _ => return self.on_place(cx, Op::PlaceStore, |cx| [cx.boxable(value)]).discard(),
        };
        cx.apply(op, operands).discard()
    }

    /// `target = target[bounds]`, without a second array.
    fn keep(self, cx: &mut Builder, bounds: Vec<Expr>, keeps_front: bool) -> Vec<Stmt> {
        let kept = match self {
            Self::Native { place, root } if place.ty.is_owned() => {
                if root.depth == 0 && !keeps_front {
                    cx.require(root.variable, Access::Shrink);
                }
                cx.apply(Op::SliceKeep, place.with(bounds))
            }
            Self::Native { place: holder, .. } | Self::Cell { cell: holder, .. }
                if matches!(holder.ty, Ty::Str | Ty::Array | Ty::Any | Ty::Never) =>
            {
                cx.apply(Op::Keep, holder.with(bounds))
            }
            Self::Item { container, index, .. } => {
                cx.apply(Op::KeepInItem, container.with([index]).chain(bounds))
            }
            _ => self.on_place(cx, Op::PlaceKeep, |_| bounds),
        };
        kept.discard()
    }

    /// Applies `op` to the target as one of the runtime's places, which can do anything.
    fn on_place<'s, 'a, A: IntoIterator<Item = Expr>>(
        self,
        cx: &mut Builder<'s, 'a>,
        op: Op,
        arguments: impl FnOnce(&mut Builder<'s, 'a>) -> A,
    ) -> Expr {
        let Some(place) = self.into_place(cx) else { return Expr::unknown() };
        let arguments = arguments(cx);
        cx.apply(op, place.with(arguments))
    }

    /// Gives nothing while a variable's type has yet to become `Value`.
    fn into_place(self, cx: &mut Builder) -> Option<Expr> {
        let as_place = |holder| Expr::pure(Op::Place, [holder]);
        let holder = match self {
            Self::Dynamic(place) => return Some(place),
            Self::Item { container, index, .. } => {
                let place =
                    if container.ty == Ty::Helper { container } else { as_place(container) };
                return Some(cx.apply(Op::PlaceItem, [place, index]));
            }
            Self::Member { fields, member } => {
                let place = as_place(cx.take(fields));
                return Some(cx.apply(Op::PlaceMember, place.with(member)));
            }
            Self::Native { place, root } => {
                cx.widen(root, &Ty::Any);
                place
            }
            Self::Cell { cell, fact } => {
                cx.solver.facts.widen_at(fact, &Ty::Any, cx.span);
                cell
            }
            Self::Range { root, .. } => {
                cx.widen(root, &Ty::Any);
                return None;
            }
            Self::Unknown => return None,
        };
        (holder.ty == Ty::Any).then(|| as_place(holder))
    }
}
