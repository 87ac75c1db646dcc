//! Keeps the operands of a form in order, and out of each other's way.

use foldhash::HashSet;

use super::runtime::Call;
use super::{Emitter, Value, syntax};
use crate::arr::analyse::note_writes;
use crate::arr::hir::{Expr, ExprKind, Op, VarId};
use crate::rust::build;

/// What a form will do while it holds its operands.
#[derive(Default)]
pub struct Hazards {
    /// The variables that it borrows mutably.
    pub exclusive: HashSet<VarId>,
    /// How many operands Rust evaluates before it takes those borrows.
    pub evaluated_first: usize,
    /// Whether its Rust would evaluate the operands in another order, or between its own steps.
    pub reorders: bool,
}

impl Emitter<'_> {
    pub(super) fn operands(&mut self, operands: &[Expr]) -> Vec<Value> {
        let operands: Vec<_> = operands.iter().collect();
        self.ordered(&operands, &Hazards::default(), |this, _, operand| this.expr(operand))
    }

    /// Two operands that their form only reads.
    pub(super) fn pair(&mut self, first: &Expr, second: &Expr) -> (Value, Value) {
        let mut values =
            self.ordered(&[first, second], &Hazards::default(), |this, _, e| this.read(e));
        let second = values.remove(1);
        (values.remove(0), second)
    }

    /// Emits operands with `translate`, which also gets their position. One is copied if something
    /// changes it before the form is done, and evaluated early if a later one has statements.
    pub(super) fn ordered(
        &mut self,
        operands: &[&Expr],
        hazards: &Hazards,
        mut translate: impl FnMut(&mut Self, usize, &Expr) -> Value,
    ) -> Vec<Value> {
        let emit_apart = |(position, operand): (usize, &&Expr)| {
            self.collect(|this| translate(this, position, operand))
        };
        let emitted: Vec<_> = operands.iter().enumerate().map(emit_apart).collect();

        let (mut written, mut is_clobbered) = (HashSet::default(), hazards.reorders);
        let mut plans = Vec::with_capacity(operands.len());
        for (position, operand) in operands.iter().enumerate().rev() {
            let is_in_the_way = position >= hazards.evaluated_first
                && self.analysis.depends_on(operand, &hazards.exclusive);
            let needs_copy = is_in_the_way || self.analysis.depends_on(operand, &written);
            plans.push((needs_copy, is_clobbered));
            is_clobbered |= needs_copy || !emitted[position].0.is_empty();
            operand.walk(&mut note_writes(&mut written));
        }

        let finish = |(((stmts, value), (needs_copy, is_clobbered)), source): (
            ((Vec<_>, Value), _),
            &&Expr,
        )| {
            self.stmts.extend(stmts);
            if needs_copy {
                let copy = self.detached(value, source);
                self.bind("value", copy)
            } else if is_clobbered {
                self.evaluated("value", value)
            } else {
                value
            }
        };
        emitted.into_iter().zip(plans.into_iter().rev()).zip(operands).map(finish).collect()
    }

    /// The same for a form among whose operands are places. The value of such an operand is the
    /// Rust place.
    pub(super) fn with_places(
        &mut self,
        operands: &[&Expr],
        evaluated_first: usize,
        mut translate: impl FnMut(&mut Self, usize, &Expr) -> Value,
    ) -> Vec<Value> {
        let mut hazards = Hazards { evaluated_first, ..Hazards::default() };
        let (mut flat, mut positions) = (Vec::new(), Vec::new());
        for (position, &operand) in operands.iter().enumerate() {
            if let ExprKind::Place(path) = &operand.kind {
                hazards.exclusive.extend(path.root());
                indices(path, &mut flat);
                positions.resize(flat.len(), None);
            } else {
                flat.push(operand);
                positions.push(Some(position));
            }
        }
        hazards.reorders =
            positions.contains(&None) && flat.iter().any(|e| self.analysis.has_effects(e));
        let values = self.ordered(&flat, &hazards, |this, at, operand| match positions[at] {
            Some(position) => translate(this, position, operand),
            None => this.expr(operand),
        });
        let mut values = values.into_iter();
        let assemble = |operand: &&Expr| match &operand.kind {
            ExprKind::Place(path) => Some(Value::owned(self.path(path, &mut values)?, path.ty)),
            _ => values.next(),
        };
        operands.iter().filter_map(assemble).collect()
    }

    /// The item of a run that is just one item, or else the run. The flag is set for an item.
    pub(super) fn piece<'e>(&self, run: &'e Expr) -> (&'e Expr, bool) {
        match run.operands_of(&Op::Array) {
            Some([item]) if self.types.static_length(run.ty).is_none() => (item, true),
            _ => (run, false),
        }
    }

    /// The Rust place for `path`, given the values of its indices.
    fn path(
        &mut self,
        path: &Expr,
        indices: &mut impl Iterator<Item = Value>,
    ) -> Option<syn::Expr> {
        let ExprKind::Op(op, operands) = &path.kind else {
            return Some(self.variable(path.as_var()?, false).expr);
        };
        let base = syntax::receiver(self.path(&operands[0], indices)?);
        if let Op::Part(part) = op {
            return Some(build::field(base, &part.to_string()));
        }
        let index = self.index_argument(operands[0].ty, indices.next()?);
        Some(build::deref(self.checked_method(base, Call::ItemMut, [index], operands[1].span)))
    }
}

/// The indices and keys in `path`, from left to right.
fn indices<'e>(path: &'e Expr, found: &mut Vec<&'e Expr>) {
    if let ExprKind::Op(_, operands) = &path.kind {
        indices(&operands[0], found);
        found.extend(operands.get(1));
    }
}
