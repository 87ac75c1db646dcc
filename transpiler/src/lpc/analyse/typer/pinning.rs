//! Targets that stay in their container, even if the variable gets another one meanwhile.
//!
//! `||=` and `&&=` find their target first, so `a[0] ||= (a = b, 1)` writes to the old array.

use super::Typer;
use super::target::{Target, operands_of, unroll};
use crate::lpc::analyse::ty::Ty;
use crate::lpc::analyse::typed::Stmt;
use crate::lpc::analyse::usage::{is_inert, is_same_place};
use crate::lpc::hir::{self, ExprKind, Selector, Type};

impl<'a> Typer<'_, 'a> {
    /// Whether evaluating `source` may put another container where that of `place` is. An array
    /// counts only where that is plain to see, since the target follows one that merely grows.
    pub(super) fn may_replace_container(&self, place: &hir::Expr, source: &hir::Expr) -> bool {
        let ExprKind::Select(container, _) = &place.kind else { return false };
        let (base, selectors) = unroll(place);
        if matches!(container.ty, Type::String | Type::Bytes)
            || selectors.iter().any(|it| is_range(it))
        {
            return false;
        }
        let mut is_assigned = false;
        source.walk(&mut |part| {
            if let ExprKind::Assign { target, operator: None, .. } = &part.kind {
                let (other, way) = unroll(target);
                is_assigned |= is_same_place(other, base)
                    && way.len() < selectors.len()
                    && !way.into_iter().any(is_range);
            }
        });
        let is_private = selectors.len() == 1 && self.borrowed_root(place).is_some();
        let is_no_array = matches!(container.ty, Type::Mapping | Type::Struct(_));
        is_assigned || is_no_array && !is_private && !is_inert(source)
    }

    pub(super) fn pinned_target(&mut self, place: &'a hir::Expr, setup: &mut Vec<Stmt>) -> Target {
        let (base, selectors) = unroll(place);
        let (last, way) = selectors.split_last().expect("only what has a container is pinned");
        let is_variable = matches!(base.kind, ExprKind::Local(_) | ExprKind::Global(_));
        let temporary = (!is_variable).then(|| {
            let value = self.dynamic_of(base);
            self.hoist(value, "holder", setup)
        });
        let mut operands = self.indices(&selectors, None, setup, true).into_iter();
        let root = temporary.unwrap_or_else(|| self.dynamic_of(base));
        let container = way.iter().fold(root, |outer, selector| {
            self.selected(outer, selector, operands_of(selector, &mut operands), false)
        });
        self.meddles = true;
        self.note_effect();
        let operands: Vec<_> = operands.collect();
        if container.is_unknown() || operands.iter().any(|it| it.is_unknown()) {
            return Target::Unknown;
        }
        let container = self.dynamic(container).method("into_container", [], Ty::Any);
        let container = self.attempt(container);
        let container = self.hoist(container, "container", setup);
        self.below(container, &[last], operands)
    }
}

fn is_range(selector: &Selector) -> bool {
    matches!(selector, Selector::Range(..) | Selector::Columns(..))
}
