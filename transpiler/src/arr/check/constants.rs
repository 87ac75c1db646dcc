//! Works out constants, and holds constant indices and lengths against static arrays.

use super::{Checker, counted};
use crate::arr::ast::{Integer, Scalar};
use crate::arr::hir::{Arithmetic, Comparison, Expr, ExprKind, Logic, Op};
use crate::arr::types::{Kind, Type};
use crate::{Diagnostic, Span};

/// The bytes of a constant string, and the literals of any other constant made from constants.
const LARGEST_RESULT: usize = 1 << 20;

/// Why an expression has no value at compile time.
pub enum Unfoldable {
    Varies(Span),
    Fails(Span, &'static str),
}

impl Unfoldable {
    pub fn diagnostic(self) -> Diagnostic {
        match self {
            Self::Varies(span) => Diagnostic::error(span, "this is not known at compile time")
                .help("a `const` is made of literals, constants and operators; or drop `const`"),
            Self::Fails(span, why) => Diagnostic::error(span, format!("this constant {why}")),
        }
    }
}

type Folded<T> = Result<T, Unfoldable>;

impl Checker<'_> {
    /// The same value, made of literals only.
    pub(super) fn fold(&self, expr: &Expr) -> Folded<Expr> {
        let (ty, span) = (expr.ty, expr.span);
        let kind = match &expr.kind {
            ExprKind::Int(value) if self.types().is_real(ty) => {
                self.fit(ExprKind::Real(*value as f64), expr)?
            }
            ExprKind::Real(_) => self.fit(expr.kind.clone(), expr)?,
            ExprKind::Int(_) | ExprKind::Bool(_) | ExprKind::Str(_) => expr.kind.clone(),
            ExprKind::Zero | ExprKind::Invalid => expr.kind.clone(),
            ExprKind::Const(constant) => self.script[*constant].value.kind.clone(),
            ExprKind::Logic(logic, operands) => {
                let operands = self.fold_all(operands)?;
                let mut truths = operands.iter().map(|e| matches!(e.kind, ExprKind::Bool(true)));
                let is_and = *logic == Logic::And;
                ExprKind::Bool(if is_and { truths.all(|t| t) } else { truths.any(|t| t) })
            }
            ExprKind::Op(op, operands) => self.fold_op(op, self.fold_all(operands)?, expr)?,
            _ => return Err(Unfoldable::Varies(span)),
        };
        Ok(Expr { kind, ty, span })
    }

    fn fold_all(&self, operands: &[Expr]) -> Folded<Vec<Expr>> {
        let mut size = 0;
        let fold = |operand: &Expr| {
            let folded = self.fold(operand)?;
            match &folded.kind {
                ExprKind::Str(text) => size += text.len(),
                _ => folded.walk(&mut |_| size += 1),
            }
            let too_large = Unfoldable::Fails(operand.span, "is too large");
            if size > LARGEST_RESULT { Err(too_large) } else { Ok(folded) }
        };
        operands.iter().map(fold).collect()
    }

    fn fold_op(&self, op: &Op, operands: Vec<Expr>, whole: &Expr) -> Folded<ExprKind> {
        use ExprKind::{Bool, Int, Invalid, Real, Str};
        let varies = Unfoldable::Varies(whole.span);
        let is_real = self.types().is_real(whole.ty);
        let kinds: Vec<_> = operands.iter().map(|operand| &operand.kind).collect();
        let kind = match (op, kinds.as_slice()) {
            _ if kinds.iter().any(|kind| matches!(kind, Invalid)) => Invalid,
            (Op::Array | Op::Tuple | Op::Dict | Op::Range { .. } | Op::Convert, _) => {
                ExprKind::Op(op.clone(), operands)
            }
            (Op::Arithmetic(operators), _) => {
                let mut terms = operators.iter().zip(&kinds[1..]);
                terms.try_fold(kinds[0].clone(), |left, (&(operator, span), right)| {
                    self.fit(
                        calculate(operator, &left, right, self.types().integer(whole.ty), span)?,
                        whole,
                    )
                })?
            }
            (Op::Negate, [Int(value)]) => Int(value.saturating_neg()),
            (Op::Negate, [Real(value)]) => Real(-value),
            (Op::Not, [Bool(value)]) => Bool(!value),
            (Op::Truth, [Int(value)]) => Bool(*value != 0),
            (Op::Compare(comparison), [left, right]) => {
                Bool(compare(*comparison, left, right).ok_or(varies)?)
            }
            (Op::Cast, [Int(value)]) if self.types().is(whole.ty, Type::STR) => {
                Str(value.to_string())
            }
            (Op::Cast, [Int(value)]) => {
                if is_real {
                    Real(*value as f64)
                } else {
                    Int(*value)
                }
            }
            (Op::Cast, [Real(value)]) if is_real => Real(*value),
            (Op::Cast, [Real(value)]) if self.types().integer(whole.ty).is_some() => {
                Int(if value.is_nan() { i128::MAX } else { *value as i128 })
            }
            (Op::Length, [Str(text)]) => Int(text.chars().count() as i128),
            (Op::Length, _) => Int(self.known_length(&operands[0]).ok_or(varies)? as i128),
            (Op::Item, [ExprKind::Op(Op::Array, items), Int(index)]) => {
                let length = self.known_length(&operands[0]).unwrap_or_default() as i128;
                let offset = if *index < 0 { length + index } else { index - 1 };
                usize::try_from(offset)
                    .ok()
                    .and_then(|at| items.get(at))
                    .ok_or(varies)?
                    .kind
                    .clone()
            }
            (Op::Part(part), [ExprKind::Op(Op::Tuple, parts)]) => parts[*part].kind.clone(),
            (Op::Concat, _) => {
                let texts = kinds.iter().map(|kind| if let Str(text) = kind { text } else { "" });
                Str(texts.collect())
            }
            (Op::Join, _) => {
                let runs: Option<Vec<_>> =
                    operands.iter().map(|run| self.listed_items(run)).collect();
                ExprKind::Op(Op::Array, runs.ok_or(varies)?.concat())
            }
            _ => return Err(varies),
        };
        self.fit(kind, whole)
    }

    /// The items of an array literal that lists them all.
    fn listed_items<'e>(&self, array: &'e Expr) -> Option<&'e [Expr]> {
        let items = array.operands_of(&Op::Array)?;
        (self.known_length(array) == Some(items.len())).then_some(items)
    }

    fn fit(&self, value: ExprKind, whole: &Expr) -> Folded<ExprKind> {
        match (&value, self.types().integer(whole.ty)) {
            (ExprKind::Int(number), Some(integer)) if !integer.holds(*number) => {
                Err(Unfoldable::Fails(whole.span, "does not fit its type"))
            }
            (&ExprKind::Real(number), _)
                if *self.types().kind(whole.ty) == Kind::Scalar(Scalar::F32) =>
            {
                Ok(ExprKind::Real((number as f32).into()))
            }
            _ => Ok(value),
        }
    }

    pub(super) fn constant_int(&self, expr: &Expr) -> Option<i128> {
        self.types().integer(expr.ty)?;
        match self.fold(expr).ok()?.kind {
            ExprKind::Int(value) => Some(value),
            _ => None,
        }
    }

    /// The length of an array, if its type or its form shows it.
    pub(super) fn known_length(&self, array: &Expr) -> Option<usize> {
        self.types().static_length(array.ty).or_else(|| match &array.kind {
            ExprKind::Zero if self.types().item(array.ty).is_some() => Some(0),
            ExprKind::Const(constant) => self.known_length(&self.script[*constant].value),
            ExprKind::Op(Op::Array, items) => Some(items.len()),
            ExprKind::Op(Op::Convert, value) => self.known_length(&value[0]),
            _ => None,
        })
    }

    /// Refuses a constant index that no array has, or that this static one lacks.
    pub(super) fn check_index(&mut self, array: Type, index: &Expr) {
        let Some(value) = self.constant_int(index) else { return };
        let length = self.types().static_length(array);
        if value == 0 {
            let error = Diagnostic::error(index.span, "there is no index 0: Arr counts from 1");
            self.diagnostics.push(error.help("the first item is `a#1`, and the last `a#-1`"));
        } else if let Some(length) = length.filter(|&length| value.unsigned_abs() > length as u128)
        {
            self.diagnostics.push(outside(&format!("index {value}"), length, index.span));
        }
    }

    /// The same for a range. Gives the number of items that it selects, if that is certain.
    pub(super) fn check_range(&mut self, array: Type, range: &Expr) -> Option<usize> {
        let folded = self.fold(range).ok();
        let bounds = folded.as_ref().unwrap_or(range).range_bounds()?;
        let [start, step, end] = bounds.map(|bound| bound.map(|bound| self.constant_int(bound)));
        if let (Some(Some(0)), Some(zero)) = (start, range.range_bounds().unwrap_or(bounds)[0]) {
            self.check_index(array, zero);
            return None;
        }
        let length = self.types().static_length(array)?;
        let size = length as i128;
        let index = |bound: i128| if bound < 0 { bound + size + 1 } else { bound };
        let (start, step) = (index(start.unwrap_or(Some(1))?), step.unwrap_or(Some(1))?);
        let end = index(end.unwrap_or(Some(if step > 0 { size } else { 1 }))?);
        let is_empty = if step > 0 { end < start } else { end > start };
        if is_empty && (1..=size + 1).contains(&start) {
            return Some(0);
        }
        if (1..=size).contains(&start) && (1..=size).contains(&end) {
            return Some((end - start).checked_div(step)? as usize + 1);
        }
        self.diagnostics.push(outside("this range", length, range.span));
        None
    }
}

fn outside(what: &str, length: usize, span: Span) -> Diagnostic {
    let message = format!("{what} is outside a static array of {}", counted(length, "item"));
    Diagnostic::error(span, message)
        .help(format!("its indices go from 1 to {length}, or from -{length} to -1"))
}

fn calculate(
    operator: Arithmetic,
    left: &ExprKind,
    right: &ExprKind,
    ty: Option<Integer>,
    span: Span,
) -> Folded<ExprKind> {
    let by_zero = Unfoldable::Fails(span, "divides by zero");
    Ok(match (left, right) {
        (&ExprKind::Int(a), &ExprKind::Int(b)) => ExprKind::Int(match operator {
            Arithmetic::Add => a.saturating_add(b),
            Arithmetic::Subtract => a.saturating_sub(b),
            Arithmetic::Multiply => a.saturating_mul(b),
            Arithmetic::Divide => a.checked_div(b).ok_or(by_zero)?,
            Arithmetic::Remainder => a.checked_rem(b).ok_or(by_zero)?,
            Arithmetic::BitAnd => a & b,
            Arithmetic::BitXor => a ^ b,
            Arithmetic::BitOr => a | b,
            Arithmetic::ShiftLeft | Arithmetic::ShiftRight => {
                let ty = ty.filter(|ty| (0..ty.bits.into()).contains(&b));
                let ty =
                    ty.ok_or(Unfoldable::Fails(span, "shifts beyond the width of its type"))?;
                if operator == Arithmetic::ShiftLeft { ty.wrap(a << b) } else { a >> b }
            }
        }),
        (&ExprKind::Real(a), &ExprKind::Real(b)) => ExprKind::Real(match operator {
            Arithmetic::Add => a + b,
            Arithmetic::Subtract => a - b,
            Arithmetic::Multiply => a * b,
            Arithmetic::Divide => a / b,
            Arithmetic::Remainder => a % b,
            _ => return Err(Unfoldable::Varies(span)),
        }),
        _ => return Err(Unfoldable::Varies(span)),
    })
}

fn compare(comparison: Comparison, left: &ExprKind, right: &ExprKind) -> Option<bool> {
    let order = match (left, right) {
        (ExprKind::Int(a), ExprKind::Int(b)) => a.cmp(b),
        (ExprKind::Real(a), ExprKind::Real(b)) => a.partial_cmp(b)?,
        (ExprKind::Bool(a), ExprKind::Bool(b)) => a.cmp(b),
        (ExprKind::Str(a), ExprKind::Str(b)) => a.cmp(b),
        _ => return None,
    };
    Some(match comparison {
        Comparison::Equal => order.is_eq(),
        Comparison::NotEqual => order.is_ne(),
        Comparison::Less => order.is_lt(),
        Comparison::LessOrEqual => order.is_le(),
        Comparison::Greater => order.is_gt(),
        Comparison::GreaterOrEqual => order.is_ge(),
    })
}
