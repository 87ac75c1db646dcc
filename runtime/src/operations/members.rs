//! Reading and writing the members of structs.

use super::{Op, Operand, Root, Semantics, Type, int};
use crate::{Error, Result, Struct, Value};

impl Struct {
    /// The index of the member `name`, which is probably `hint`.
    #[inline]
    pub(crate) fn index_of(&self, name: &str, hint: usize) -> Result<usize> {
        if self.has_member_at(name, hint) { Ok(hint) } else { self.search(name) }
    }

    #[inline(always)]
    fn has_member_at(&self, name: &str, index: usize) -> bool {
        self.definition().members.get(index).is_some_and(|(member, _)| *member == name)
    }

    #[inline]
    fn admits(&self, index: usize, value: &Value) -> bool {
        self.definition().members[index].1.admits(value)
    }

    #[inline]
    fn is_int_member(&self, index: usize) -> bool {
        matches!(self.definition().members.get(index), Some((_, Type::Int)))
    }

    fn search(&self, name: &str) -> Result<usize> {
        self.definition().position(name).ok_or_else(|| self.no_member(name))
    }

    /// The index of the member with a computed name or number. Only a strict lookup must find one.
    pub(crate) fn look_up(&self, name: &Value, is_strict: bool) -> Result<Option<usize>> {
        let size = self.definition().members.len();
        let found = match &*name.plain() {
            Value::String(name) => self.search(name),
            Value::Symbol(symbol) => self.search(symbol.name()),
            Value::Int(..0) => return Err(self.illegal_member("not a positive number")),
            Value::Int(index) if *index < size as i64 => Ok(*index as usize),
            Value::Int(index) => {
                Err(self.illegal_member(&format!("out of bounds: {index}, struct sized: {size}")))
            }
            other => {
                let problem = format!("got {}, expected number/string/symbol", other.type_name());
                return Err(self.illegal_member(&problem));
            }
        };
        if is_strict { found.map(Some) } else { Ok(found.ok()) }
    }

    #[cold]
    fn no_member(&self, name: &str) -> Error {
        self.illegal_member(&format!("'{name}' not found"))
    }

    fn illegal_member(&self, problem: &str) -> Error {
        Error::new(format!("Illegal struct '{}' member: {problem}.", self.name()))
    }
}

/// In each of these, the member `name` is probably the one at index `hint`. They are inlined
/// so that the name is compared as a constant.
#[doc(hidden)]
impl Value {
    /// `self.name`
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn member(&self, name: &str, hint: usize) -> Result<Self> {
        match self.as_hinted(name, hint) {
            Some(fields) => Ok(fields.values()[hint].read()),
            None => self.any_member(name),
        }
    }

    /// `self.name`, which must be an int.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn int_member(&self, name: &str, hint: usize) -> Result<i64> {
        let plain = self.as_hinted(name, hint).and_then(|it| it.values().get(hint)?.plain_int());
        plain.map_or_else(|| self.any_int_member(name), Ok)
    }

    /// `self.name`, as the operand of an operation on floats.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn float_member(&self, name: &str, hint: usize) -> Result<f64> {
        let plain = self.as_hinted(name, hint).and_then(|it| it.values().get(hint)?.as_float());
        plain.map_or_else(|| self.any_float_member(name), Ok)
    }

    /// `self.name = value`
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn set_member(&self, name: &str, hint: usize, value: impl Into<Self>) -> Result<()> {
        let value = value.into();
        match self.as_hinted(name, hint) {
            Some(fields)
                if fields.admits(hint, &value) && !fields.values()[hint].is_reference() =>
            {
                fields.values_mut()[hint].assign(value);
                Ok(())
            }
            _ => self.set_any_member(name, value),
        }
    }

    /// `self.name++` if `by` is 1, `self.name--` if it is -1.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn step_member(&self, name: &str, hint: usize, by: i64) -> Result<()> {
        if let Some(fields) = self.as_hinted(name, hint)
            && let Some(Self::Int(number)) = fields.values_mut().get_mut(hint)
            && (*number != 0 || fields.is_int_member(hint))
        {
            *number = int::step(*number, by)?;
            return Ok(());
        }
        self.step_any_member(name, by)
    }

    /// `self.name op= operand`. A number other than 0 shows that the member admits its kind.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn update_member_in(
        &self,
        (name, hint): (&str, usize),
        op: Op,
        operand: impl Operand,
        semantics: Semantics,
    ) -> Result<()> {
        if let Some(fields) = self.as_hinted(name, hint)
            && let Some(member) = fields.values_mut().get_mut(hint)
            && (member.plain_int() != Some(0) || fields.is_int_member(hint))
            && let Some(result) = member.update_number(op, &operand)
        {
            return result;
        }
        operand.with_value(|operand| self.update_any_member(name, op, operand, semantics))
    }

    /// `self.(name)` if strict, or else `self->(name)`, which gives 0 for a missing member.
    pub fn member_named(&self, name: impl Operand, is_strict: bool) -> Result<Self> {
        let this = self.plain();
        let fields = this.indexed_struct()?;
        let index = name.with_value(|name| fields.look_up(name, is_strict))?;
        Ok(index.map_or(Self::ZERO, |index| fields.values()[index].read()))
    }
}

impl Value {
    /// The struct, if this is one and the hint is right.
    #[inline(always)]
    fn as_hinted(&self, name: &str, hint: usize) -> Option<&Struct> {
        self.as_struct().filter(|fields| fields.has_member_at(name, hint))
    }

    fn any_member(&self, name: &str) -> Result<Self> {
        let fields = self.indexed_struct()?;
        Ok(fields.values()[fields.search(name)?].read())
    }

    #[cold]
    fn any_int_member(&self, name: &str) -> Result<i64> {
        self.any_member(name)?.int()
    }

    #[cold]
    fn any_float_member(&self, name: &str) -> Result<f64> {
        self.any_member(name)?.to_float()
    }

    fn set_any_member(&self, name: &str, value: Self) -> Result<()> {
        self.clone().into_place(Semantics::IRRELEVANT).member(name, 0)?.set(value)
    }

    fn step_any_member(&self, name: &str, by: i64) -> Result<()> {
        self.clone().into_place(Semantics::IRRELEVANT).member(name, 0)?.post_step(by).map(drop)
    }

    fn update_any_member(
        &self,
        name: &str,
        op: Op,
        operand: &Self,
        semantics: Semantics,
    ) -> Result<()> {
        self.clone().into_place(semantics).member(name, 0)?.update(op, operand)
    }

    #[inline]
    pub(crate) fn indexed_struct(&self) -> Result<&Struct> {
        self.as_struct().ok_or_else(|| self.no_members())
    }

    #[cold]
    fn no_members(&self) -> Error {
        Error::new(format!("Illegal type to struct->(): {}, expected struct.", self.type_name()))
    }
}
