//! The targets of assignments: a variable, then any number of steps into it.

mod each;
mod slot;

use std::mem;

use slot::Slot;

use super::position::{Bounds, Role};
use super::write::Container;
use super::{Counted, Op, Operand, Origin, Position, Semantics, Type, Var, float, int, operators};
use crate::value::Reference;
use crate::{Array, Error, Mapping, Result, Value};

/// Where a chain of steps starts. An array or a mapping is a root that is never rebound.
pub trait Root<'a>: Sized {
    fn into_place(self, semantics: Semantics) -> Place<'a>;

    /// Lends the array or the mapping, if this holds one within easy reach.
    fn with_container<R>(&self, action: impl FnOnce(Container) -> Option<R>) -> Option<R>;

    /// Changes the item at `index`, if it is an int and within easy reach.
    #[inline(always)]
    fn update_int(
        &self,
        index: &impl Position,
        change: impl FnOnce(i64) -> Result<i64>,
    ) -> Option<Result<()>> {
        self.with_container(|container| container.update_int(index, change))
    }
}

macro_rules! roots {
    ($($type:ty => |$root:ident| $slot:expr, $container:expr;)*) => {$(
        impl<'a> Root<'a> for $type {
            #[inline]
            fn into_place(self, semantics: Semantics) -> Place<'a> {
                let $root = self;
                Place { slot: $slot, semantics }
            }

            #[inline(always)]
            fn with_container<R>(&self, action: impl FnOnce(Container) -> Option<R>) -> Option<R> {
                let $root = self;
                action($container)
            }
        }
    )*};
}

roots! {
    &'a mut Value => |value| Slot::Local(value), Container::of(value)?;
    &Array => |array| Slot::Owned(array.into()), Container::Array(array);
    &Mapping => |mapping| Slot::Owned(mapping.into()), Container::Mapping(mapping);
    &'a Var<Value> => |cell| Slot::Global(cell), Container::of(&cell.0.borrow())?;
    &Var<Array> => |cell| Slot::Owned(cell.get().into()), Container::Array(&cell.0.borrow());
    &Var<Mapping> => |cell| Slot::Owned(cell.get().into()), Container::Mapping(&cell.0.borrow());
    &Reference => |it| Slot::Shared(it.clone()), Container::of(&(!it.is_range()).then(|| it.get())?)?;
    Place<'a> => |place| place.slot, Container::of(&place.slot.whole()?)?;
}

/// Something that can be assigned to.
///
/// It must not implement `Drop`: its variable would stay borrowed to the end of the statement.
pub struct Place<'a> {
    slot: Slot<'a>,
    semantics: Semantics,
}

/// Steps into the value.
impl<'a> Place<'a> {
    /// `place[index]`
    #[inline]
    pub fn item(self, index: impl Position) -> Result<Self> {
        index.operand().with_value(|key| self.any_item(Counted(index.origin(), key)))
    }

    fn any_item(self, index: Counted<&Value>) -> Result<Self> {
        if self.slot.is_range()
            && let Some(run) = self.slot.run()
        {
            let index = index.bound(Role::Index)?.in_array(run.len())?;
            return Ok(self.step(|_| Slot::in_run(run, index)));
        }
        match self.slot.get() {
            Value::Array(array) => {
                let index = index.bound(Role::Index)?.in_array(array.len())?;
                Ok(self.step(|_| Slot::Item(array, index)))
            }
            Value::Mapping(mapping) if index.0 == Origin::Front => {
                mapping.check_has_values()?;
                Ok(self.step(|_| Slot::Entry(mapping, index.1.plain().into_owned(), 0)))
            }
            text @ (Value::String(_) | Value::Bytes(_)) => {
                let (bound, size) = (index.bound(Role::Index)?, text.sequence_size()?);
                if bound.index(size) >= size {
                    return Err(bound.outside_text(size));
                }
                Ok(self.step(|text| Slot::Character(Box::new(text), bound.index(size))))
            }
            other => Err(other.not_indexable("index_lvalue")),
        }
    }

    /// `place[index] = value`
    #[inline]
    pub fn set_item(self, index: impl Position, value: impl Into<Value>) -> Result<()> {
        let value = value.into();
        index.operand().with_value(|key| self.set_any_item(Counted(index.origin(), key), value))
    }

    fn set_any_item(self, index: Counted<&Value>, value: Value) -> Result<()> {
        match self.slot.whole() {
            Some(Value::Array(array)) => array.set(index, value),
            Some(Value::Mapping(mapping)) if index.0 == Origin::Front => {
                mapping.set(index.1, value)
            }
            text => {
                // A string can be changed in place only if nothing else holds it.
                drop(text);
                self.any_item(index)?.set(value)
            }
        }
    }

    /// `place[from..to]`
    pub fn range(self, from: impl Position, to: impl Position) -> Result<Self> {
        self.any_range(Bounds::new(from, to)?)
    }

    fn any_range(self, bounds: Bounds) -> Result<Self> {
        let (start, end) = bounds.assigned(self.slot.get().sequence_size()?, self.semantics)?;
        Ok(self.step(|sequence| Slot::Range(Box::new(sequence), start, end)))
    }

    /// `place[key, column]`
    pub fn column(self, key: impl Operand, column: impl Position) -> Result<Self> {
        let mapping = self.slot.get().indexed_mapping()?.clone();
        let column = column.bound(Role::Column)?.in_row(mapping.width())?;
        Ok(self.step(|_| Slot::Entry(mapping, key.into_value().into_plain(), column)))
    }

    /// `place[key, from..to]`
    pub fn columns(
        self,
        key: impl Operand,
        from: impl Position,
        to: impl Position,
    ) -> Result<Self> {
        let mapping = self.slot.get().indexed_mapping()?.clone();
        let columns = Bounds::new(from, to)?.assigned_columns(mapping.width())?;
        Ok(self.step(|_| Slot::Columns(mapping, key.into_value().into_plain(), columns)))
    }

    /// `place.name`, where the member is probably the one at index `hint`.
    pub fn member(self, name: &str, hint: usize) -> Result<Self> {
        let fields = self.slot.get().indexed_struct()?.clone();
        let index = fields.index_of(name, hint)?;
        let (_, declared) = &fields.definition().members[index];
        Ok(self.step(|_| Slot::Member(fields, index, declared)))
    }

    /// `place.(name)` if strict, or else `place->(name)`, where a missing member swallows what is
    /// assigned. As in the driver, the member's type is not checked.
    pub fn member_named(self, name: impl Operand, is_strict: bool) -> Result<Self> {
        let fields = self.slot.get().indexed_struct()?.clone();
        let slot = match name.with_value(|name| fields.look_up(name, is_strict))? {
            Some(index) => Slot::Member(fields, index, &Type::Mixed),
            None => Slot::Owned(Value::ZERO),
        };
        Ok(self.step(|_| slot))
    }

    #[inline]
    fn step(self, inner: impl FnOnce(Slot<'a>) -> Slot<'a>) -> Self {
        Self { slot: inner(self.slot), ..self }
    }
}

/// What can be done with the place.
impl Place<'_> {
    /// The value.
    pub fn get(&self) -> Result<Value> {
        Ok(self.slot.get())
    }

    /// The value, as `&&=` reads it: a mapping gains the key even though nothing is assigned.
    pub fn get_or_insert(&self) -> Result<Value> {
        if let Slot::Entry(mapping, key, _) = &self.slot {
            mapping.insert_row(key, &[])?;
        }
        Ok(self.slot.get())
    }

    /// `place = value`. Assigning a reference links the place to it, unless the place is a
    /// variable that is not kept as a [`Reference`].
    #[inline]
    pub fn set(&mut self, value: impl Into<Value>) -> Result<()> {
        self.slot.set(value.into())
    }

    /// `&place = value`, which cuts the link of an item, an entry or a member.
    pub fn reseat(&mut self, value: impl Into<Value>) -> Result<()> {
        self.slot.reseat(value.into())
    }

    /// `place op= operand`, in place where nobody shares the value.
    #[inline]
    pub fn update(&mut self, op: Op, operand: impl Operand) -> Result<()> {
        operand.with_value(|operand| self.update_any(op, operand))
    }

    /// By the manual, `a[i..j] += x` is `a[i..j] = a[i..j] + x`. The driver refuses it.
    #[cold]
    fn update_range(&mut self, op: Op, operand: &Value) -> Result<()> {
        if self.semantics == Semantics::Ldmud {
            return Err(Error::new(format!(
                "Bad argument to {op}=: a range can only be assigned."
            )));
        }
        let mut range = self.get()?;
        operators::assign(op, &mut range, &operand.plain(), self.semantics)?;
        self.set(range)
    }

    fn update_any(&mut self, op: Op, operand: &Value) -> Result<()> {
        if self.slot.is_range() {
            return self.update_range(op, operand);
        }
        let (operand, semantics) = (&*operand.plain(), self.semantics);
        if self.slot.is_character() && !operand.is_int() {
            return Err(operators::bad_operand("right", op, operand, "number"));
        }
        self.slot.modify(operand, &mut |value| operators::assign(op, value, operand, semantics))
    }

    /// `place op= operand`, for its value.
    pub fn updated(&mut self, op: Op, operand: impl Operand) -> Result<Value> {
        self.update(op, operand)?;
        Ok(self.slot.get())
    }

    /// `place = place[from..to]`, in place where nobody shares the value.
    pub fn keep(&mut self, from: impl Position, to: impl Position) -> Result<()> {
        self.keep_bounds(Bounds::new(from, to)?)
    }

    pub(super) fn keep_bounds(&mut self, bounds: Bounds) -> Result<()> {
        self.slot.modify(&Value::ZERO, &mut |value| value.keep_bounds(bounds))
    }

    /// `++place` if `by` is 1, `--place` if it is -1.
    #[inline]
    pub fn pre_step(&mut self, by: i64) -> Result<Value> {
        self.post_step(by)?;
        Ok(self.slot.get())
    }

    /// `place++` if `by` is 1, `place--` if it is -1.
    #[inline]
    pub fn post_step(&mut self, by: i64) -> Result<Value> {
        if let Slot::Local(Value::Int(number)) = &mut self.slot {
            let stepped = int::step(*number, by)?;
            return Ok(Value::Int(mem::replace(number, stepped)));
        }
        self.step_any(by)
    }

    fn step_any(&mut self, by: i64) -> Result<Value> {
        let mut old = Value::ZERO;
        self.slot.modify(&Value::Int(by), &mut |value| {
            old = value.plain().into_owned();
            value.assign(stepped(&old, by)?);
            Ok(())
        })?;
        Ok(old)
    }

    /// `&place`. Where writing through it could rebind the root itself (the root, or a character
    /// or a range of it), the root must be a [`Reference`], since any other is only copied.
    pub fn reference(self) -> Reference {
        self.slot.reference()
    }
}

fn stepped(value: &Value, by: i64) -> Result<Value> {
    match *value {
        Value::Int(number) => int::step(number, by).map(Value::Int),
        Value::Float(number) => float::add(number, by as f64).map(Value::Float),
        _ => {
            let (operator, got) = (if by > 0 { "++" } else { "--" }, value.type_name());
            Err(Error::new(format!("Bad arg to {operator}: got '{got}', expected numeric type.")))
        }
    }
}
