//! Targets that stay in their container, even if the variable gets another one meanwhile.
//!
//! The driver finds `a[0]` before it evaluates the rest of `a[0] ||= (a = b, 1)` or of
//! `a[0][(a = b, 1)] = 2`, so both write into the old `a`.

use super::Typer;
use super::target::{Target, has_range, unroll};
use crate::lpc::analyse::ty::Ty;
use crate::lpc::analyse::typed::{Expr, Stmt};
use crate::lpc::analyse::usage::{is_inert, is_same_place};
use crate::lpc::hir::{self, ExprKind, Selector, Type};

impl<'a> Typer<'_, 'a> {
    /// The target of `place ||= source` or `place &&= source`.
    pub(super) fn logical_target(
        &mut self,
        place: &'a hir::Expr,
        source: &hir::Expr,
        setup: &mut Vec<Stmt>,
    ) -> Target {
        match self.may_replace_container(place, source) {
            true => self.pinned_target(place, unroll(place).1.len(), setup),
            false => self.lasting_target(place, setup),
        }
    }

    /// An array counts only where that is plain to see, since the target follows one that grows.
    fn may_replace_container(&self, place: &hir::Expr, source: &hir::Expr) -> bool {
        let ExprKind::Select(container, _) = &place.kind else { return false };
        let (base, selectors) = unroll(place);
        if matches!(container.ty, Type::String | Type::Bytes) || has_range(&selectors) {
            return false;
        }
        let is_private = selectors.len() == 1 && self.borrowed_root(place).is_some();
        let is_no_array = matches!(container.ty, Type::Mapping | Type::Struct(_));
        replaces(source, base, selectors.len()) || is_no_array && !is_private && !is_inert(source)
    }

    /// The target, found as far as its first `found` selectors go before anything else happens.
    pub(super) fn pinned_target(
        &mut self,
        place: &'a hir::Expr,
        found: usize,
        setup: &mut Vec<Stmt>,
    ) -> Target {
        let (base, selectors) = unroll(place);
        let temporary = self.temporary_base(base, setup);
        let mut operands = self.indices(&selectors[..found], None, setup, true).into_iter();
        let root = temporary.unwrap_or_else(|| self.dynamic_of(base));
        let (way, within) = selectors.split_at(found - 1);
        let container = self.follow(root, way, &mut operands);
        let is_unknown = container.is_unknown();
        let container = self.dynamic(container).method("into_container", [], Ty::Any);
        let container = self.attempt(container);
        let container = self.hoist(container, "container", setup);
        let later = self.indices(&selectors[found..], None, setup, true);
        let operands: Vec<_> = operands.chain(later).collect();
        self.meddles = true;
        self.note_effect();
        if is_unknown || operands.iter().any(Expr::is_unknown) {
            return Target::Unknown;
        }
        self.below(container, within, operands)
    }
}

/// The position of the first selector whose operands replace a container that was already passed.
pub(super) fn first_replacing(base: &hir::Expr, selectors: &[&Selector]) -> Option<usize> {
    (1..selectors.len()).take_while(|&found| !has_range(&selectors[..found])).find(|&found| {
        let mut is_replaced = false;
        selectors[found].for_each_operand(|operand| is_replaced |= replaces(operand, base, found));
        is_replaced
    })
}

/// Whether `source` assigns to `base`, or to what lies less than `depth` selectors within it.
fn replaces(source: &hir::Expr, base: &hir::Expr, depth: usize) -> bool {
    let mut is_assigned = false;
    source.walk(&mut |part| {
        if let ExprKind::Assign { target, operator: None, .. } = &part.kind {
            let (other, way) = unroll(target);
            is_assigned |= is_same_place(other, base) && way.len() < depth && !has_range(&way);
        }
    });
    is_assigned
}
