//! What is asked of types, and can only be checked once they are all known.

use super::Checker;
use crate::arr::ast::{Arithmetic, Scalar};
use crate::arr::limits;
use crate::arr::types::{Kind, Type};
use crate::{Diagnostic, Span};

#[derive(Clone, Copy)]
pub enum Constraint {
    /// An operand of this operator.
    Number(&'static str),
    /// An operand of this operator on bits.
    Integer(&'static str),
    /// What `as` makes a number of.
    Convertible,
    Printable,
    Equatable,
    Ordered,
    Key,
    /// The type of this integer literal.
    Holds(i128),
    /// The type of this real literal.
    HoldsReal(f64),
    /// A static array within the limit.
    Room,
}

impl Constraint {
    pub fn operand_of(operator: Arithmetic) -> Self {
        let is_on_bits = operator.is_shift() || operator.is_bitwise();
        if is_on_bits { Self::Integer(operator.symbol()) } else { Self::Number(operator.symbol()) }
    }
}

impl Checker<'_> {
    pub(super) fn require(&mut self, constraint: Constraint, ty: Type, span: Span) {
        self.constraints.push((constraint, ty, span));
    }

    pub(super) fn check_constraints(&mut self) {
        for (constraint, ty, span) in std::mem::take(&mut self.constraints) {
            if !self.types().is(ty, Type::ERROR) {
                self.diagnostics.extend(self.unmet(constraint, ty, span));
            }
        }
    }

    fn unmet(&self, constraint: Constraint, ty: Type, span: Span) -> Option<Diagnostic> {
        let types = self.types();
        let error = |message: String| Diagnostic::error(span, message);
        let is_unordered = |part| {
            matches!(
                types.kind(part),
                Kind::Dict(..) | Kind::Routine(_) | Kind::Scalar(Scalar::Range)
            )
        };
        let is_no_key = |part| types.is_real(part) || types.signature(part).is_some();
        Some(match constraint {
            Constraint::Number(symbol) if !types.is_number(ty) => {
                let error = error(format!("`{symbol}` needs numbers, but this is {}", self.a(ty)));
                let joins = symbol == "+" && (types.is(ty, Type::STR) || types.item(ty).is_some());
                if joins { error.help("to join strings or arrays, write `a..b`") } else { error }
            }
            Constraint::Integer(symbol) if types.integer(ty).is_none() => {
                let error = error(format!("`{symbol}` needs integers, but this is {}", self.a(ty)));
                if types.is(ty, Type::BOOL) {
                    error.help("for truths, write `and`, `or` or `!=`")
                } else {
                    error
                }
            }
            Constraint::Convertible if !types.is_number(ty) && !types.is(ty, Type::STR) => {
                error(format!("`as` needs a number or a string, but this is {}", self.a(ty)))
            }
            Constraint::HoldsReal(value)
                if *types.kind(ty) == Kind::Scalar(Scalar::F32) && (value as f32).is_infinite() =>
            {
                error(format!("{value:?} does not fit `f32`"))
            }
            Constraint::Printable if types.holds_routine(ty) => {
                error(format!("{} cannot be printed", self.a(ty)))
                    .help("a routine has no text; to call one, write `f(x)` without a space")
            }
            Constraint::Equatable if types.holds_routine(ty) => {
                error(format!("{} cannot be compared", self.a(ty)))
            }
            Constraint::Ordered if types.contains(ty, &is_unordered) => {
                error(format!("{} has no order", self.a(ty)))
                    .help("`<` orders numbers, strings, and arrays or tuples of those")
            }
            Constraint::Key if types.contains(ty, &is_no_key) => {
                error(format!("{} cannot be the key of a dictionary", self.a(ty)))
                    .help("a key holds no `real` and no routine")
            }
            Constraint::Holds(value) => {
                let integer = types.integer(ty).filter(|integer| !integer.holds(value))?;
                let (name, min, max) = (types.name(ty), integer.min(), integer.max());
                error(format!("{value} does not fit `{name}`"))
                    .help(format!("`{name}` goes from {min} to {max}"))
            }
            Constraint::Room if types.bytes(ty, |size| size) > limits::STATIC_BYTES => {
                let (name, limit) = (types.name(ty), limits::STATIC_BYTES >> 30);
                error(format!("the static array `{name}` is larger than the limit of {limit} GiB"))
            }
            _ => return None,
        })
    }

    /// Whether all types are within the limits. One may have outgrown them after its last use.
    pub(super) fn check_type_sizes(&mut self, whole: Span) -> bool {
        let types = self.types();
        if types.all().all(|ty| types.root(ty) != ty || types.is_within_limits(ty)) {
            return true;
        }
        if self.diagnostics.is_empty() {
            let culprit = self.script.vars.iter().find(|var| !types.is_within_limits(var.ty));
            self.fail(too_complex(culprit.map_or(whole, |var| var.span)));
        }
        false
    }
}

pub fn too_complex(span: Span) -> Diagnostic {
    let (depth, size) = (limits::TYPE_DEPTH, limits::TYPE_SIZE);
    Diagnostic::error(span, format!("this type has more than {depth} levels or {size} parts"))
}
