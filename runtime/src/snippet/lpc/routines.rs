//! `member`, `reverse`, and the efuns that call a routine for each item.

use super::read::Container;
use super::sets::Packed;
use super::{IntoLpc, Lpc};
use crate::base::memory;
use crate::operations::kernels::Sequence as _;
use crate::operations::operators::dynamic;
use crate::snippet::kinds::{Copyable, Integer, Textual};
use crate::snippet::ladder::{Last, Rung0, Rung1, Rung2, Rung3};
use crate::snippet::sequence::Sequence;
use crate::view::FromValue;
use crate::{Array, Closure, Error, Result, Value, efun};

/// How dynamic values are searched: by [`member`] or by [`occurrence`].
type Search = fn(Value, Value) -> Result<i64>;

pub fn member(container: Value, item: Value) -> Result<i64> {
    efun::member(&[container, item])
}

/// As `member` for an array: negative unless `item in container`.
pub fn occurrence(container: Value, item: Value) -> Result<i64> {
    Ok(i64::from(dynamic::contains(item, container)?) - 1)
}

/// A mapping's value would shift the extra arguments, whose types are fixed.
#[inline(always)]
pub fn no_mapping(value: Option<&Value>) -> Result<()> {
    let refusal = "to pass extra arguments along with a mapping, cast it: `(mapping) m`";
    value.map_or(Ok(()), |_| Err(Error::new(refusal)))
}

#[inline]
fn first<T>(items: &[T], is_wanted: impl FnMut(&T) -> bool) -> Result<i64> {
    Ok(items.iter().position(is_wanted).map_or(-1, |offset| offset as i64))
}

impl<T: Packed, S: Sequence<Item = T> + ?Sized> Rung0<Lpc, (&S, &T)> {
    #[inline(always)]
    pub fn search(&self, _: Search) -> Result<i64> {
        Ok(self.operands.0.items().position_of(self.operands.1))
    }
}

impl<S: Sequence<Item: Integer> + ?Sized, X: Integer> Rung1<Lpc, (&S, &X)> {
    #[inline]
    pub fn search(&self, _: Search) -> Result<i64> {
        first(self.operands.0.items(), |item| item.wide() == self.operands.1.wide())
    }
}

impl<S: Sequence<Item: Textual> + ?Sized, X: Textual + ?Sized> Rung2<Lpc, (&S, &X)> {
    #[inline]
    pub fn search(&self, _: Search) -> Result<i64> {
        first(self.operands.0.items(), |item| item.text() == self.operands.1.text())
    }
}

impl<T: PartialEq, S: Sequence<Item = T> + ?Sized> Rung3<Lpc, (&S, &T)> {
    #[inline]
    pub fn search(&self, _: Search) -> Result<i64> {
        first(self.operands.0.items(), |item| item == self.operands.1)
    }
}

impl<S: ?Sized, X: ?Sized> Last<Lpc, (&S, &X)> {
    pub fn search(&self, search: Search) -> Result<i64>
    where
        S: IntoLpc,
        X: IntoLpc,
    {
        search(self.operands.0.to_lpc()?, self.operands.1.to_lpc()?)
    }
}

/// A routine gets each item, and a second argument that only a mapping has: the key's value.
impl<'a, S: Sequence + ?Sized> Rung0<Lpc, (&'a S,)> {
    #[inline]
    pub fn filtered(
        &self,
        mut keeps: impl FnMut(&'a S::Item, Option<&Value>) -> Result<bool>,
    ) -> Result<Vec<S::Item>>
    where
        S::Item: Copyable<S::Item>,
    {
        let mut kept = Vec::new();
        for item in self.operands.0.items() {
            if keeps(item, None)? {
                kept.push(item.copy());
            }
        }
        Ok(kept)
    }

    #[inline]
    pub fn mapped<U>(
        &self,
        mut routine: impl FnMut(&'a S::Item, Option<&Value>) -> Result<U>,
    ) -> Result<Vec<U>> {
        let items = self.operands.0.items();
        items.like(|offset| routine(&items[offset], None))
    }

    pub fn sorted_by(
        &self,
        mut is_wrong_order: impl FnMut(&S::Item, &S::Item) -> Result<bool>,
    ) -> Result<Vec<S::Item>>
    where
        S::Item: Copyable<S::Item>,
    {
        crate::arr::sorted(
            self.operands.0.items().iter().map(Copyable::copy).collect::<Vec<_>>(),
            |(_, p), (_, q)| is_wrong_order(p, q),
        )
    }

    #[inline]
    pub fn reverse_copy(&self) -> Result<Vec<S::Item>>
    where
        S::Item: Copyable<S::Item>,
    {
        Ok(self.operands.0.items().iter().rev().map(Copyable::copy).collect())
    }
}

/// Runs `efun` with a routine that borrows, which no LPC closure can: a first run notes the
/// arguments, the routine answers them, and a second run is given the answers.
fn replay(
    efun: fn(&[Value]) -> Result<Value>,
    source: Value,
    mut routine: impl FnMut(&Value, Option<&Value>) -> Result<Value>,
) -> Result<Value> {
    use std::cell::RefCell;
    use std::rc::Rc;

    // The routine may change the source, and both runs must see the same one.
    let source = efun::copy(&[source])?;
    let calls = Rc::new(RefCell::new(Vec::new()));
    let noted = Rc::clone(&calls);
    let note = Closure::new(move |arguments| {
        noted.borrow_mut().push((arguments.first().cloned(), arguments.get(1).cloned()));
        Ok(Value::Int(1))
    });
    efun(&[source.clone(), note.into()])?;

    let mut answers = memory::try_vec(calls.borrow().len())?;
    for (item, second) in calls.take() {
        answers.push(routine(&item.unwrap_or_default(), second.as_ref())?);
    }
    let answers = RefCell::new(answers.into_iter());
    let answer = Closure::new(move |_| Ok(answers.borrow_mut().next().unwrap_or_default()));
    efun(&[source, answer.into()])
}

impl<S: ?Sized> Last<Lpc, (&S,)> {
    pub fn filtered(
        &self,
        mut keeps: impl FnMut(&Value, Option<&Value>) -> Result<bool>,
    ) -> Result<Value>
    where
        S: IntoLpc,
    {
        let routine = |item: &Value, second: Option<&Value>| keeps(item, second).map(Value::from);
        replay(efun::filter, self.operands.0.to_lpc()?, routine)
    }

    pub fn mapped<U: IntoLpc>(
        &self,
        mut routine: impl FnMut(&Value, Option<&Value>) -> Result<U>,
    ) -> Result<Value>
    where
        S: IntoLpc,
    {
        replay(efun::map, self.operands.0.to_lpc()?, |item, second| routine(item, second)?.to_lpc())
    }

    pub fn sorted_by(
        &self,
        is_wrong_order: impl FnMut(&Value, &Value) -> Result<bool>,
    ) -> Result<Value>
    where
        S: Container,
    {
        let items = Array::from_value(self.operands.0.to_lpc()?)?.into_vec();
        crate::operations::kernels::array::sorted(items, is_wrong_order).map(Value::from)
    }

    pub fn reverse_copy(&self) -> Result<Value>
    where
        S: IntoLpc,
    {
        efun::reverse(&[self.operands.0.to_lpc()?])
    }
}
