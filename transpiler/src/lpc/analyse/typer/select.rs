//! Reading items, ranges, columns and members.

use super::Typer;
use crate::lpc::analyse::ty::Ty;
use crate::lpc::analyse::typed::{Expr, Hold, Kind, Root, Route, Storage};
use crate::lpc::analyse::usage::is_member;
use crate::lpc::hir::{self, Bound, Origin, Selector, Type};

/// The method that carries out a selector, on a value or on a place, with its arguments.
pub(super) struct Step {
    pub method: &'static str,
    pub arguments: Vec<Expr>,
}

impl<'a> Typer<'_, 'a> {
    pub(super) fn select(
        &mut self,
        whole: &hir::Expr,
        subject: &'a hir::Expr,
        selector: &'a Selector,
    ) -> Expr {
        let mut sources = vec![subject];
        selector.for_each_operand(|operand| sources.push(operand));
        let start = self.now();
        let mut operands = self.operand_list(sources);
        let subject = operands.remove(0);
        let value = self.selected(subject, selector, operands, self.clock.acted > start);
        if whole.ty == Type::Int && self.is_checked_member(whole) { self.int(value) } else { value }
    }

    /// Whether `source` is a member that can hold nothing but its declared type.
    pub(super) fn is_checked_member(&self, source: &hir::Expr) -> bool {
        is_member(source) && !self.solver.context.survey.has_unchecked_members
    }

    /// `operands_act` says that evaluating the selector's operands may change the subject's variable.
    pub(super) fn selected(
        &mut self,
        subject: Expr,
        selector: &Selector,
        operands: Vec<Expr>,
        operands_act: bool,
    ) -> Expr {
        if subject.is_unknown() || operands.iter().any(Expr::is_unknown) {
            return Expr::unknown();
        }
        let subject = self.concrete(subject);
        let is_sequence = matches!(subject.ty, Ty::Owned(_) | Ty::Str | Ty::Array);
        let Step { method, arguments } = self.step(selector, operands, is_sequence);
        let ty = match (&subject.ty, selector) {
            (Ty::Owned(_), Selector::Index(_)) => return self.owned_item(subject, arguments),
            (Ty::Owned(_), Selector::Range(..)) => return owned_range(subject, arguments),
            (Ty::Str, Selector::Index(_)) => Ty::Int,
            (Ty::Str | Ty::Array, Selector::Range(..)) => subject.ty.clone(),
            (Ty::Mapping, Selector::Index(Bound { origin: Origin::Front, .. }))
            | (Ty::Mapping, Selector::Column(..))
            | (Ty::Array, Selector::Index(_))
            | (Ty::Any, _) => Ty::Any,
            _ => {
                let subject = self.dynamic(subject);
                return self.attempt(subject.method(method, arguments, Ty::Any));
            }
        };
        let is_by_number = method == "item" && arguments[0].ty != Ty::Str;
        let subject = match subject.kind {
            Kind::Text(_) => self.take(subject),
            Kind::Deref(_) if is_by_number => self.record_of(&subject).unwrap_or(subject),
            _ if method == "item" && !operands_act => self.cell_of(&subject).unwrap_or(subject),
            _ => subject,
        };
        self.attempt(subject.method(method, arguments, ty))
    }

    /// The cell that `value` is a copy out of. A cell can be asked directly, which spares the copy.
    pub(super) fn cell_of(&mut self, value: &Expr) -> Option<Expr> {
        let Kind::Method(cell, "get", _) = &value.kind else { return None };
        let storage = match &cell.kind {
            Kind::Global(global) => self.global_cell(global).2,
            Kind::Variable(variable) => self.variables[variable.0].storage,
            _ => return None,
        };
        (storage == Storage::Cell).then(|| (**cell).clone())
    }

    /// A `Value` as an int or a float. Where it is an item or a member, that takes one step.
    pub(super) fn number(&mut self, mut value: Expr, ty: &Ty) -> Expr {
        let choose = |int, float| if *ty == Ty::Float { float } else { int };
        if value.fuse_read("item", choose("int_item", "float_item"), ty)
            || value.fuse_read("member", choose("int_member", "float_member"), ty)
        {
            return value;
        }
        let method = match value.hold {
            Hold::Fresh => choose("into_int", "into_float"),
            Hold::Place(_) => choose("int", "to_float"),
        };
        self.attempt(value.method(method, [], ty.clone()))
    }

    fn owned_item(&mut self, array: Expr, index: Vec<Expr>) -> Expr {
        let item = array.ty.item().cloned().unwrap_or_default();
        let root = array.root().map(|root| {
            let is_direct = matches!(root.route, Route::Direct | Route::LastUse);
            let route = if is_direct { Route::Direct } else { Route::ReadOnly };
            Root { depth: root.depth + 1, route, ..root }
        });
        self.attempt(array.method("item", index, item)).deref(root)
    }

    /// `is_sequence` says that an index must be an int.
    pub(super) fn step(
        &mut self,
        selector: &Selector,
        operands: Vec<Expr>,
        is_sequence: bool,
    ) -> Step {
        let mut operands = operands.into_iter();
        let mut next = || operands.next().unwrap_or_else(Expr::unknown);
        let (method, arguments) = match selector {
            Selector::Index(Bound { origin: Origin::Front, .. }) if !is_sequence => {
                ("item", vec![self.operand(next())])
            }
            Selector::Index(index) => ("item", vec![self.position(index, next())]),
            Selector::Range(from, to) => {
                ("range", vec![self.position(from, next()), self.position(to, next())])
            }
            Selector::Column(_, column) => {
                ("column", vec![self.operand(next()), self.position(column, next())])
            }
            Selector::Columns(_, from, to) => {
                let key = self.operand(next());
                ("columns", vec![key, self.position(from, next()), self.position(to, next())])
            }
            Selector::Member { known: Some((_, index)), name, .. }
                if matches!(name.kind, hir::ExprKind::String(_)) =>
            {
                ("member", vec![next(), Expr::count(*index)])
            }
            Selector::Member { is_strict, .. } => {
                ("member_named", vec![self.lend(next(), &Ty::Any), Expr::bool(*is_strict)])
            }
        };
        Step { method, arguments }
    }

    fn position(&mut self, bound: &Bound, offset: Expr) -> Expr {
        let offset = self.int(offset);
        match bound.origin {
            Origin::Front => offset,
            Origin::Back => Expr::runtime("Back", [offset], Ty::Helper),
            Origin::Signed => Expr::runtime("Signed", [offset], Ty::Helper),
        }
    }
}

fn owned_range(array: Expr, bounds: Vec<Expr>) -> Expr {
    let (ty, root) = (array.ty.clone(), array.root());
    array.method("range", bounds, ty).deref(root.map(|root| Root { route: Route::Range, ..root }))
}
