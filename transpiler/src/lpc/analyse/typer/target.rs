//! The places that assignments write to.

use super::Typer;
use super::pinning::first_replacing;
use super::select::Step;
use crate::lpc::analyse::facts::{FactId, Need};
use crate::lpc::analyse::ty::Ty;
use crate::lpc::analyse::typed::{Expr, Hold, Kind, Root, Route, Stmt, Storage, VarId};
use crate::lpc::analyse::usage::{as_local, from_last_member};
use crate::lpc::hir::{self, ExprKind, Origin, Selector};

#[derive(Clone)]
pub(super) enum Target {
    /// A local, or an item within an owned array.
    Native { place: Expr, root: Root },
    /// A range of an owned array.
    Range { array: Expr, root: Root, bounds: Vec<Expr> },
    /// A global or a variable of a closure's context.
    Cell { cell: Expr, fact: FactId },
    /// One item of a shared container, or of what a cell or one of the runtime's places holds.
    Item { container: Expr, index: Expr, setter: &'static str },
    /// A member of a struct, by its name and its likely index.
    Member { fields: Expr, member: Vec<Expr> },
    /// Any `Place` of the runtime.
    Dynamic(Expr),
    /// The types are not known yet.
    Unknown,
}

impl Target {
    /// Whether finding it can fail, before an assignment has evaluated its value.
    pub(super) fn may_fail_early(&self) -> bool {
        match self {
            Self::Item { container: holder, .. } | Self::Member { fields: holder, .. } => {
                !(holder.is_trivial() || matches!(holder.kind, Kind::Global(_)))
            }
            _ => matches!(self, Self::Dynamic(_)),
        }
    }
}

impl<'a> Typer<'_, 'a> {
    /// A place that is used once. What must be evaluated beforehand goes to `setup`.
    pub(super) fn target(&mut self, place: &'a hir::Expr, setup: &mut Vec<Stmt>) -> Target {
        self.locate(place, setup, false)
    }

    /// A place that can be used several times, whatever happens in between.
    pub(super) fn lasting_target(&mut self, place: &'a hir::Expr, setup: &mut Vec<Stmt>) -> Target {
        self.locate(place, setup, true)
    }

    /// `&place`
    pub(super) fn reference(&mut self, place: &'a hir::Expr) -> Expr {
        let mut setup = Vec::new();
        let (base, selectors) = unroll(place);
        let reference = match self.reference_variable(base) {
            Some(variable) if selectors.is_empty() => {
                // `referencep` counts the holders, so this clone must never become a move.
                Expr::runtime("Reference::clone", [variable.borrow()], Ty::Helper)
            }
            variable => {
                let root = variable.unwrap_or_else(|| {
                    let value = self.dynamic_of(base);
                    let cell = Expr::runtime("Reference::new", [value], Ty::Helper);
                    self.hoist(cell, "holder", &mut setup)
                });
                let operands = self.indices(&selectors, None, &mut setup, false);
                let place = self.descend(root, &selectors, operands);
                place.method("reference", [], Ty::Helper)
            }
        };
        self.note_effect();
        reference.after(setup)
    }

    /// The `Reference` that holds a variable, if one does.
    pub(super) fn reference_variable(&mut self, variable: &hir::Expr) -> Option<Expr> {
        match &variable.kind {
            ExprKind::Local(local) => {
                let variable = self.scope.variables[local.0];
                let is_reference = self.variables[variable.0].storage == Storage::Reference;
                is_reference.then(|| Expr::helper(Kind::Variable(variable)))
            }
            ExprKind::Global(global) => {
                let (cell, _, storage) = self.global_cell(global);
                (storage == Storage::Reference).then_some(cell)
            }
            _ => None,
        }
    }

    /// Makes a local another name for `reference`. A global gets its value.
    pub(super) fn alias(&mut self, variable: &'a hir::Expr, reference: Expr) -> Vec<Stmt> {
        let mut statements = Vec::new();
        match (&variable.kind, self.reference_variable(variable)) {
            (ExprKind::Local(_), Some(local)) => {
                let assign = Kind::Assign(Box::new(local), Box::new(reference));
                statements.push(Stmt::Expr(Expr::new(assign, Ty::Unit)));
            }
            _ => {
                let target = self.target(variable, &mut statements);
                statements.extend(self.store(target, reference.method("get", [], Ty::Any)));
            }
        }
        statements
    }

    /// The local that a place lies in, if it is borrowed for writing there.
    pub(super) fn borrowed_root(&self, place: &hir::Expr) -> Option<VarId> {
        let ExprKind::Local(local) = unroll(place).0.kind else { return None };
        let variable = self.scope.variables[local.0];
        let storage = self.variables[variable.0].storage;
        let is_shared = matches!(storage, Storage::Cell | Storage::Reference);
        (!is_shared && from_last_member(place).is_none()).then_some(variable)
    }

    fn locate(&mut self, place: &'a hir::Expr, setup: &mut Vec<Stmt>, lasts: bool) -> Target {
        if let Some((fields, selectors)) = from_last_member(place) {
            return self.within_struct(place, (fields, &selectors), setup, lasts);
        }
        let (base, selectors) = unroll(place);
        if let Some(found) = first_replacing(base, &selectors) {
            return self.pinned_target(place, found, setup);
        }
        let local = self.borrowed_root(place);
        let temporary = self.temporary_base(base, setup);
        let operands = self.indices(&selectors, local, setup, lasts);
        if operands.iter().any(Expr::is_unknown) {
            return Target::Unknown;
        }
        if temporary.is_none() && self.lies_in_container(place, &selectors) {
            let root = match as_local(base) {
                Some(local) => self.read(self.scope.variables[local.0]),
                None => self.expr(base),
            };
            return self.within_value(root, &selectors, operands);
        }
        if let Some(variable) = local {
            let target = self.within_local(variable, &selectors, operands);
            self.meddles |= matches!(target, Target::Item { .. } | Target::Dynamic(_));
            return target;
        }
        self.meddles |= !selectors.is_empty();
        self.note_effect();
        if let Some(root) = temporary.or_else(|| self.reference_variable(base)) {
            // A reference may stand for an item.
            self.meddles = true;
            return self.below(root, &selectors, operands);
        }
        let (cell, fact) = match &base.kind {
            ExprKind::Global(global) => {
                let (cell, fact, _) = self.global_cell(global);
                (cell, fact)
            }
            _ => {
                let local = as_local(base).expect("only variables are left");
                (self.place_of(self.scope.variables[local.0]), self.local_fact(local))
            }
        };
        self.within_cell(cell, fact, &selectors, operands)
    }

    /// The value at the bottom of a place, unless that is a variable.
    pub(super) fn temporary_base(
        &mut self,
        base: &'a hir::Expr,
        setup: &mut Vec<Stmt>,
    ) -> Option<Expr> {
        (!matches!(base.kind, ExprKind::Local(_) | ExprKind::Global(_))).then(|| {
            let value = self.dynamic_of(base);
            self.hoist(value, "holder", setup)
        })
    }

    /// The operands of all selectors, which are evaluated before the variable is looked at.
    pub(super) fn indices(
        &mut self,
        selectors: &[&'a Selector],
        root: Option<VarId>,
        setup: &mut Vec<Stmt>,
        lasts: bool,
    ) -> Vec<Expr> {
        let mut sources = Vec::new();
        selectors.iter().for_each(|it| it.for_each_operand(|operand| sources.push(operand)));
        let before = self.now();
        let operands = self.operand_list(sources);
        let hoists_all = lasts || self.clock.acted > before;
        let reads_root = root.is_some_and(|root| self.is_touched_since(root, before));
        let prepared = operands.into_iter().map(|operand| {
            let operand = self.share(operand);
            let is_plain = operand.is_trivial() && operand.ty.is_number();
            if hoists_all || reads_root && !is_plain {
                self.hoist(operand, "index", setup)
            } else {
                operand
            }
        });
        prepared.collect()
    }

    fn within_local(
        &mut self,
        variable: VarId,
        selectors: &[&Selector],
        operands: Vec<Expr>,
    ) -> Target {
        let mut root = Root { variable, depth: 0, route: Route::Direct };
        let mut place = self.place_of(variable);
        let (mut selectors, mut operands) = (selectors, operands);
        while let (Some(item), [selector @ Selector::Index(_), rest @ ..]) =
            (place.ty.item(), selectors)
        {
            let item = item.clone();
            let index = self.step(selector, operands.drain(..1).collect(), true).arguments;
            root.depth += 1;
            place = self.attempt(place.method("item_mut", index, item)).deref(Some(root));
            selectors = rest;
        }
        let is_whole = !matches!(selectors.first(), Some(Selector::Index(_))) && root.depth == 0;
        if is_whole {
            self.note_rebinding(variable)
        } else {
            self.note_write(variable)
        }
        self.require(variable, if is_whole { Need::Own } else { Need::Write });
        match (&place.ty, selectors) {
            (_, []) => Target::Native { place, root },
            (Ty::Never, _) => Target::Unknown,
            (Ty::Owned(_), [range @ Selector::Range(..)]) => {
                let bounds = self.step(range, operands, true).arguments;
                Target::Range { array: place, root, bounds }
            }
            (ty, [index @ Selector::Index(_)]) if keeps_its_type(ty, index) => {
                self.item_target(place, index, operands, "set")
            }
            (ty, [first, ..]) if keeps_its_type(ty, first) => {
                self.below(place, selectors, operands)
            }
            _ => {
                self.widen(root, &Ty::Any);
                self.stuck(place, selectors, operands)
            }
        }
    }

    fn within_cell(
        &mut self,
        cell: Expr,
        fact: FactId,
        selectors: &[&Selector],
        operands: Vec<Expr>,
    ) -> Target {
        let ty = cell.ty.clone();
        match (&ty, selectors) {
            (_, []) => Target::Cell { cell, fact },
            (Ty::Never, _) => Target::Unknown,
            (_, [index @ Selector::Index(_)]) if keeps_its_type(&ty, index) => {
                self.item_target(cell, index, operands, "set_item")
            }
            (_, [first, ..]) if keeps_its_type(&ty, first) => self.below(cell, selectors, operands),
            _ => {
                self.solver.facts.widen(fact, &Ty::Any);
                self.stuck(cell.method("get", [], ty), selectors, operands)
            }
        }
    }

    /// Selects within a variable whose type rules that out. Unless the type can still widen, the
    /// selection fails at run time.
    fn stuck(&mut self, value: Expr, selectors: &[&Selector], operands: Vec<Expr>) -> Target {
        if !value.ty.is_number() {
            return Target::Unknown;
        }
        let holder = self.dynamic(Expr { hold: Hold::Fresh, ..value });
        Target::Dynamic(self.descend(holder, selectors, operands))
    }

    pub(super) fn item_target(
        &mut self,
        container: Expr,
        selector: &Selector,
        operands: Vec<Expr>,
        setter: &'static str,
    ) -> Target {
        let mut index = self.step(selector, operands, container.ty == Ty::Array).arguments;
        Target::Item { container, index: index.remove(0), setter }
    }

    /// The target below `root`, by way of the runtime's places.
    pub(super) fn below(
        &mut self,
        root: Expr,
        selectors: &[&Selector],
        mut operands: Vec<Expr>,
    ) -> Target {
        let [way @ .., last @ Selector::Index(_)] = selectors else {
            return Target::Dynamic(self.descend(root, selectors, operands));
        };
        let index = operands.split_off(operands.len() - 1);
        let container = self.descend(root, way, operands);
        self.item_target(container, last, index, "set_item")
    }

    /// The runtime's place below `root`.
    fn descend(&mut self, root: Expr, selectors: &[&Selector], operands: Vec<Expr>) -> Expr {
        let mut operands = operands.into_iter();
        selectors.iter().fold(root.method("place", [], Ty::Helper), |place, selector| {
            let own = operands_of(selector, &mut operands);
            let Step { method, arguments } = self.step(selector, own, false);
            self.attempt(place.method(method, arguments, Ty::Helper))
        })
    }

    /// The target as one of the runtime's places, which can do anything.
    pub(super) fn as_place(&mut self, target: Target) -> Option<Expr> {
        let holder = match target {
            Target::Dynamic(place) => return Some(place),
            Target::Item { container, index, .. } => {
                let is_place = container.ty == Ty::Helper;
                let place =
                    if is_place { container } else { container.method("place", [], Ty::Helper) };
                return Some(self.attempt(place.method("item", [index], Ty::Helper)));
            }
            Target::Member { fields, member } => {
                let place = self.take(fields).method("place", [], Ty::Helper);
                return Some(self.attempt(place.method("member", member, Ty::Helper)));
            }
            Target::Native { place, root } => {
                self.widen(root, &Ty::Any);
                place
            }
            Target::Cell { cell, fact } => {
                self.solver.facts.widen(fact, &Ty::Any);
                cell
            }
            Target::Range { root, .. } => {
                self.widen(root, &Ty::Any);
                return None;
            }
            Target::Unknown => return None,
        };
        (holder.ty == Ty::Any).then(|| holder.method("place", [], Ty::Helper))
    }
}

/// Whether a variable is still a `ty` after a write through this selector.
fn keeps_its_type(ty: &Ty, selector: &Selector) -> bool {
    match (ty, selector) {
        (Ty::Mapping, Selector::Index(key)) => key.origin == Origin::Front,
        (Ty::Mapping, Selector::Column(..) | Selector::Columns(..)) => true,
        (Ty::Array, Selector::Index(_)) | (Ty::Any, _) => true,
        _ => false,
    }
}

/// Takes those of the operands that belong to `selector`.
pub(super) fn operands_of(
    selector: &Selector,
    operands: &mut impl Iterator<Item = Expr>,
) -> Vec<Expr> {
    let mut own = Vec::new();
    selector.for_each_operand(|_| own.extend(operands.next()));
    own
}

/// The expression at the bottom of a place, and the selectors above it from the inside out.
pub(super) fn unroll(mut place: &hir::Expr) -> (&hir::Expr, Vec<&Selector>) {
    let mut selectors = Vec::new();
    while let ExprKind::Select(subject, selector) = &place.kind {
        selectors.push(&**selector);
        place = subject;
    }
    selectors.reverse();
    (place, selectors)
}

pub(super) fn has_range(selectors: &[&Selector]) -> bool {
    selectors.iter().any(|it| matches!(it, Selector::Range(..) | Selector::Columns(..)))
}
