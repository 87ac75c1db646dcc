//! Targets in structs and in nested shared containers, which are reached by reading alone.

use super::Typer;
use super::target::{Target, has_range, operands_of};
use crate::lpc::analyse::ty::Ty;
use crate::lpc::analyse::typed::{Expr, Stmt};
use crate::lpc::analyse::usage::is_member;
use crate::lpc::hir::{self, ExprKind, Selector, Type};

impl<'a> Typer<'_, 'a> {
    /// A place below a member of `fields`. The driver evaluates the struct first, as a value.
    pub(super) fn within_struct(
        &mut self,
        place: &hir::Expr,
        (fields, selectors): (&'a hir::Expr, &[&'a Selector]),
        setup: &mut Vec<Stmt>,
        lasts: bool,
    ) -> Target {
        let start = self.now();
        let fields = self.expr(fields);
        let mut fields = self.as_value(fields);
        let mut later = Vec::new();
        let operands = self.indices(selectors, None, &mut later, lasts);
        if lasts || self.clock.acted > start {
            fields = self.hoist(fields, "holder", setup);
        }
        setup.extend(later);
        self.meddles = true;
        self.note_effect();
        if fields.is_unknown() || operands.iter().any(Expr::is_unknown) {
            Target::Unknown
        } else if is_member(place) {
            Target::Member { fields, member: self.step(selectors[0], operands, false).arguments }
        } else if self.lies_in_container(place, selectors) {
            self.within_value(fields, selectors, operands)
        } else {
            let root = self.take(fields);
            self.below(root, selectors, operands)
        }
    }

    /// Whether `place` is an item of what is declared as an array or a mapping, and is itself within
    /// something shared. It then needs no way back to its variable, as a string would.
    pub(super) fn lies_in_container(&self, place: &hir::Expr, selectors: &[&Selector]) -> bool {
        let ExprKind::Select(subject, _) = &place.kind else { return false };
        let is_shared = self.borrowed_root(place).is_none_or(|variable| {
            matches!(self.variables[variable.0].ty, Ty::Any | Ty::Array | Ty::Mapping)
        });
        let is_enforced = match selectors {
            [.., Selector::Index(_), Selector::Index(_)] => self.solver.program.pragmas.rtt_checks,
            [.., Selector::Index(_)] => self.is_checked_member(subject),
            _ => false,
        };
        is_shared
            && is_enforced
            && matches!(subject.ty, Type::Array(_) | Type::Mapping)
            && !has_range(selectors)
    }

    /// Reads the way from `root` to the container that holds the target.
    pub(super) fn within_value(
        &mut self,
        root: Expr,
        selectors: &[&Selector],
        operands: Vec<Expr>,
    ) -> Target {
        let mut operands = operands.into_iter();
        let (last, way) = selectors.split_last().expect("an item has a selector");
        let container = self.follow(root, way, &mut operands);
        self.meddles = true;
        self.note_effect();
        let mut container = self.as_value(container);
        if container.is_unknown() {
            return Target::Unknown;
        }
        container.fuse_read("item", "inner", &Ty::Any);
        self.item_target(container, last, operands.collect(), "set")
    }

    /// Reads what `way` leads to from `root`, with as many of the `operands` as that takes.
    pub(super) fn follow(
        &mut self,
        root: Expr,
        way: &[&Selector],
        operands: &mut impl Iterator<Item = Expr>,
    ) -> Expr {
        way.iter().fold(root, |outer, selector| {
            self.selected(outer, selector, operands_of(selector, operands), false)
        })
    }

    /// The value as a `Value`, where it lies if it is one already.
    fn as_value(&mut self, value: Expr) -> Expr {
        if value.ty == Ty::Any { value } else { self.dynamic(value) }
    }
}
