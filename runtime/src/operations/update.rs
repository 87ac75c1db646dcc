//! `variable op= operand`, for the variables that hold no native number.

use super::operators::{self, Op};
use super::{Operand, Semantics, Var};
use crate::{Array, Mapping, Result, Str, Value};

/// What a variable can hold, and still holds after any update.
pub trait Content {
    fn update_in(&mut self, op: Op, operand: impl Operand, semantics: Semantics) -> Result<()>;
}

/// A variable, borrowed as it must be for writing.
pub trait Variable: Sized {
    fn update_in(self, op: Op, operand: impl Operand, semantics: Semantics) -> Result<()>;
}

impl<T: Content> Variable for &mut T {
    #[inline(always)]
    fn update_in(self, op: Op, operand: impl Operand, semantics: Semantics) -> Result<()> {
        T::update_in(self, op, operand, semantics)
    }
}

impl<T: Content> Variable for &Var<T> {
    #[inline]
    fn update_in(self, op: Op, operand: impl Operand, semantics: Semantics) -> Result<()> {
        T::update_in(&mut self.0.borrow_mut(), op, operand, semantics)
    }
}

impl Content for Value {
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn update_in(&mut self, op: Op, operand: impl Operand, semantics: Semantics) -> Result<()> {
        if let Some(result) = self.update_number(op, &operand) {
            // A number has nothing to free.
            std::mem::forget(operand);
            return result;
        }
        operand.with_value(|operand| update_any(self, op, operand, semantics))
    }
}

#[inline(never)]
fn update_any(target: &mut Value, op: Op, operand: &Value, semantics: Semantics) -> Result<()> {
    operators::assign(op, target, &operand.plain(), semantics)
}

impl Content for Array {
    fn update_in(&mut self, op: Op, operand: impl Operand, semantics: Semantics) -> Result<()> {
        operand.with_value(|operand| match operand {
            Value::Array(more) if op == Op::Add => operators::append(self, more),
            _ => update_boxed(self, Value::as_array, op, operand, semantics),
        })
    }
}

impl Content for Mapping {
    fn update_in(&mut self, op: Op, operand: impl Operand, semantics: Semantics) -> Result<()> {
        operand.with_value(|operand| update_boxed(self, Value::as_mapping, op, operand, semantics))
    }
}

impl Content for Str {
    fn update_in(&mut self, op: Op, operand: impl Operand, semantics: Semantics) -> Result<()> {
        match op {
            Op::Add => self.append(operand),
            _ => operand.with_value(|it| update_boxed(self, Value::as_string, op, it, semantics)),
        }
    }
}

fn update_boxed<T: Clone + Into<Value>>(
    target: &mut T,
    unbox: fn(&Value) -> Option<&T>,
    op: Op,
    operand: &Value,
    semantics: Semantics,
) -> Result<()> {
    let mut boxed = target.clone().into();
    operators::assign(op, &mut boxed, &operand.plain(), semantics)?;
    *target = unbox(&boxed).expect("an update changes only the type of a number").clone();
    Ok(())
}

impl Value {
    /// Updates an int by an int or a float by a float. `None` if the two are anything else.
    #[inline(always)]
    pub(crate) fn update_number(&mut self, op: Op, operand: &impl Operand) -> Option<Result<()>> {
        if let Some(right) = operand.plain_int() {
            let Self::Int(left) = self else { return None };
            return Some(op.on_ints(*left, right).map(|it| *left = it));
        }
        let (right, Self::Float(left)) = (operand.plain_float()?, self) else { return None };
        Some(op.on_floats(*left, right)?.map(|it| *left = it))
    }
}
