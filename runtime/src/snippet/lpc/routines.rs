//! `reverse`, and the efuns that call a routine for each item.

use super::read::Container;
use super::{IntoLpc, Lpc};
use crate::base::memory;
use crate::operations::kernels::array;
use crate::snippet::kinds::{Copyable, Scalar};
use crate::snippet::ladder::{Last, Rung0, Rung1};
use crate::snippet::sequence::{Sequence, keep};
use crate::view::FromValue;
use crate::{Array, Closure, Error, Result, Value, efun};

/// A mapping's value would shift the extra arguments, whose types are fixed.
#[inline(always)]
pub fn no_mapping(value: Option<&Value>) -> Result<()> {
    let refusal = "to pass extra arguments along with a mapping, cast it: `(mapping) m`";
    value.map_or(Ok(()), |_| Err(Error::new(refusal)))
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
        let (items, mut kept) = (self.operands.0.items(), Vec::new());
        for item in items {
            if keeps(item, None)? {
                keep(&mut kept, item.copy(), items.len())?;
            }
        }
        Ok(kept)
    }

    /// `sizeof(filter(array, keeps))`
    #[inline]
    pub fn counted(
        &self,
        mut keeps: impl FnMut(&'a S::Item, Option<&Value>) -> Result<bool>,
    ) -> Result<i64> {
        let mut items = self.operands.0.items().iter();
        items.try_fold(0, |count, item| Ok(count + i64::from(keeps(item, None)?)))
    }

    #[inline]
    pub fn mapped<U>(
        &self,
        mut routine: impl FnMut(&'a S::Item, Option<&Value>) -> Result<U>,
    ) -> Result<S::Like<U>> {
        let items = self.operands.0.items();
        self.operands.0.like(|offset| routine(&items[offset], None))
    }

    #[inline]
    pub fn reverse_copy(&self) -> Result<S::Like<S::Item>>
    where
        S::Item: Copyable<S::Item>,
    {
        let items = self.operands.0.items();
        self.operands.0.like(|offset| Ok(items[items.len() - 1 - offset].copy()))
    }
}

impl<T: Scalar + Default, S: Sequence<Item = T> + ?Sized> Rung0<Lpc, (&S,)> {
    #[inline]
    pub fn sorted_by(&self, is_wrong_order: impl FnMut(&T, &T) -> Result<bool>) -> Result<Vec<T>> {
        array::sorted(memory::try_copy(self.operands.0.items())?, is_wrong_order)
    }
}

impl<S: Sequence + ?Sized> Rung1<Lpc, (&S,)> {
    pub fn sorted_by(
        &self,
        mut is_wrong_order: impl FnMut(&S::Item, &S::Item) -> Result<bool>,
    ) -> Result<Vec<S::Item>>
    where
        S::Item: Copyable<S::Item>,
    {
        let items = self.operands.0.items();
        let offsets = memory::try_collect(items.len(), 0..items.len())?;
        let order = array::sorted(offsets, |&p, &q| is_wrong_order(&items[p], &items[q]))?;
        memory::try_collect(items.len(), order.into_iter().map(|offset| items[offset].copy()))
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

    pub fn counted(&self, keeps: impl FnMut(&Value, Option<&Value>) -> Result<bool>) -> Result<i64>
    where
        S: IntoLpc,
    {
        efun::sizeof(&[self.filtered(keeps)?])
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
        array::sorted(items, is_wrong_order).map(Value::from)
    }

    pub fn reverse_copy(&self) -> Result<Value>
    where
        S: IntoLpc,
    {
        efun::reverse(&[self.operands.0.to_lpc()?])
    }
}
