//! Proves from the bounds of ints that arithmetic on them cannot fail.
//!
//! ```c
//! for (int i = 0; i < sizeof(a); i++)
//!     b[i * 2 + 1] = a[i] % 10 * 3;      // no operator here needs a check
//! ```

use super::uncheck;
use crate::lpc::mir::visit::{Visitor, descend, descend_statement};
use crate::lpc::mir::{Arithmetic, Code, Expr, Kind, Op, Pattern, Stmt, Ty, VarId};
use crate::lpc::operators::BinaryOp;

/// No address space holds a longer array or string.
const LARGEST_SIZE: i128 = 1 << 56;

pub fn drop_needless_checks(code: &mut Code) {
    let count = code.variables.len();
    let mut writes = Writes { declared: vec![None; count], assigned: vec![None; count] };
    writes.block(&mut code.routine.body);
    let known = writes.declared.iter().zip(&writes.assigned).map(|ways| match ways {
        (Some(declared), Some(assigned)) => declared.or(*assigned),
        _ => Bounds::ANY,
    });
    Prover { known: known.collect(), assigned: writes.assigned }.block(&mut code.routine.body);
}

/// The least and the greatest value of an int. They are wide enough for any product.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Bounds(i128, i128);

impl Bounds {
    const ANY: Self = Self(i64::MIN as i128, i64::MAX as i128);

    fn or(self, other: Self) -> Self {
        Self(self.0.min(other.0), self.1.max(other.1))
    }

    fn fits(self) -> bool {
        self.or(Self::ANY) == Self::ANY
    }

    /// The bounds of `self operator right` in unlimited precision, unless it may be undefined.
    fn apply(self, operator: BinaryOp, right: Self) -> Option<Self> {
        let (Self(low, high), Self(right_low, right_high)) = (self, right);
        Some(match operator {
            BinaryOp::Add => Self(low + right_low, high + right_high),
            BinaryOp::Subtract => Self(low - right_high, high - right_low),
            BinaryOp::Multiply => {
                let corners =
                    [low * right_low, low * right_high, high * right_low, high * right_high];
                corners.into_iter().map(|corner| Self(corner, corner)).reduce(Self::or)?
            }
            BinaryOp::Divide if right_low > 0 => {
                Self((low / right_low).min(0), (high / right_low).max(0))
            }
            BinaryOp::Remainder if right_low > 0 => {
                Self(low.clamp(1 - right_high, 0), high.clamp(0, right_high - 1))
            }
            BinaryOp::And if right_low >= 0 => Self(0, right_high),
            _ => return None,
        })
    }

    /// `known` has the bounds of the variables, as far as it goes.
    fn of(expr: &Expr, known: &[Self]) -> Self {
        let of = |inner| Self::of(inner, known);
        let combined = |operator, left, right| {
            let Self(low, high) = of(left).apply(operator, of(right))?;
            Some(Self(low.clamp(Self::ANY.0, Self::ANY.1), high.clamp(Self::ANY.0, Self::ANY.1)))
        };
        if let Some(Arithmetic { operator, left, right, .. }) = Arithmetic::of(expr) {
            return combined(operator, left, right).unwrap_or(Self::ANY);
        }
        match &expr.kind {
            Kind::Int(value) => Self((*value).into(), (*value).into()),
            Kind::Char(value) => Self(u32::from(*value).into(), u32::from(*value).into()),
            Kind::Variable(variable) => known.get(variable.0).copied().unwrap_or(Self::ANY),
            Kind::Binary(operator, left, right) => {
                combined(*operator, left, right).unwrap_or(Self::ANY)
            }
            Kind::If(_, then, otherwise) => of(then).or(of(otherwise)),
            Kind::Try(inner, _) => of(inner),
            Kind::Op(Op::Size | Op::CellSize | Op::ItemSize | Op::ValueSize, _) => {
                Self(0, LARGEST_SIZE)
            }
            Kind::Op(Op::PositionOf, _) => Self(-1, LARGEST_SIZE),
            Kind::Op(Op::Item, operands) if operands[0].ty == Ty::Str => {
                Self(0, u32::from(char::MAX).into())
            }
            Kind::Op(Op::BoolToInt, _) => Self(0, 1),
            _ => Self::ANY,
        }
    }

    /// The bounds of the numbers that a loop runs through.
    fn of_items(items: &Expr, known: &[Self]) -> Self {
        let (low, high) = match &items.kind {
            Kind::Range { from, to, is_inclusive } => {
                (Self::of(from, known).0, Self::of(to, known).1 - i128::from(!is_inclusive))
            }
            Kind::Try(numbers, _) => return Self::of_items(numbers, known),
            Kind::Op(Op::Downwards, numbers) => return Self::of_items(&numbers[0], known),
            Kind::Op(Op::Count, rounds) => (0, Self::of(&rounds[0], known).1 - 1),
            _ => return Self::ANY,
        };
        // The body of an empty loop never runs, so any bounds will do.
        Self(low, high.max(low))
    }
}

/// What each variable is given anywhere, whatever the other variables hold.
struct Writes {
    declared: Vec<Option<Bounds>>,
    assigned: Vec<Option<Bounds>>,
}

impl Writes {
    fn assign(&mut self, place: &Expr, bounds: Bounds) {
        if let Kind::Variable(VarId(variable)) = place.kind {
            self.assigned[variable] =
                Some(self.assigned[variable].map_or(bounds, |it| it.or(bounds)));
        }
    }
}

impl Visitor for Writes {
    fn statement(&mut self, statement: &mut Stmt) {
        if let Stmt::Let(variable, value) = statement {
            self.declared[variable.0] = Some(Bounds::of(value, &[]));
        }
        descend_statement(self, statement);
    }

    fn expr(&mut self, expr: &mut Expr) {
        match &expr.kind {
            Kind::Assign(place, value) => self.assign(place, Bounds::of(value, &[])),
            Kind::BorrowMut(place) => self.assign(place, Bounds::ANY),
            _ => {}
        }
        descend(self, expr);
    }
}

struct Prover {
    known: Vec<Bounds>,
    assigned: Vec<Option<Bounds>>,
}

impl Visitor for Prover {
    fn block(&mut self, statements: &mut Vec<Stmt>) {
        statements.retain_mut(|statement| {
            self.statement(statement);
            !self.is_harmless_last_step(statement)
        });
    }

    fn statement(&mut self, statement: &mut Stmt) {
        match statement {
            Stmt::Let(variable, value) if self.assigned[variable.0].is_none() => {
                self.expr(value);
                self.known[variable.0] = Bounds::of(value, &self.known);
            }
            Stmt::For { pattern: Pattern::Bind(counter), items, body } => {
                self.expr(items);
                // A counter that the body writes is copied to a variable of its own first.
                let within = Bounds::of_items(items, &self.known);
                let outside = std::mem::replace(&mut self.known[counter.0], within);
                self.block(body);
                self.known[counter.0] = outside;
            }
            _ => descend_statement(self, statement),
        }
    }

    fn expr(&mut self, expr: &mut Expr) {
        descend(self, expr);
        if let Some(Arithmetic { operator, left, right, .. }) = Arithmetic::of(expr)
            && expr.ty == Ty::Int
            && Bounds::of(left, &self.known)
                .apply(operator, Bounds::of(right, &self.known))
                .is_some_and(Bounds::fits)
        {
            uncheck(expr);
        } else if let Kind::Try(call, _) = &mut expr.kind
            && let Kind::Op(Op::Count, rounds) = &mut call.kind
            && Bounds::of(&rounds[0], &self.known).0 >= 0
        {
            *expr = Expr::range(Expr::int(0), rounds.remove(0), false);
        }
    }
}

impl Prover {
    fn is_harmless_last_step(&self, statement: &Stmt) -> bool {
        let Stmt::Expr(step) = statement else { return false };
        matches!(step.as_op(), Some((Op::StepBeyond, [last]))
            if Bounds::of(last, &self.known).1 < Bounds::ANY.1)
    }
}

#[cfg(test)]
mod tests {
    use super::{BinaryOp, Bounds};

    #[test]
    fn every_result_lies_within_the_bounds() {
        type Operator = fn(i128, i128) -> Option<i128>;
        let operators: [(BinaryOp, Operator); 6] = [
            (BinaryOp::Add, i128::checked_add),
            (BinaryOp::Subtract, i128::checked_sub),
            (BinaryOp::Multiply, i128::checked_mul),
            (BinaryOp::Divide, i128::checked_div),
            (BinaryOp::Remainder, i128::checked_rem),
            (BinaryOp::And, |left, right| Some(left & right)),
        ];
        let all = || (-5..=5).flat_map(|low| (low..=5).map(move |high| Bounds(low, high)));
        for (left, right) in all().flat_map(|left| all().map(move |right| (left, right))) {
            for (spelling, operator) in operators {
                let Some(Bounds(low, high)) = left.apply(spelling, right) else { continue };
                for (a, b) in
                    (left.0..=left.1).flat_map(|a| (right.0..=right.1).map(move |b| (a, b)))
                {
                    let result = operator(a, b);
                    assert!(
                        result.is_some_and(|it| (low..=high).contains(&it)),
                        "{a} {spelling:?} {b}"
                    );
                }
            }
        }
    }
}
