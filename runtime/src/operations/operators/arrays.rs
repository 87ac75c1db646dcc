//! Operators on shared arrays, through the kernels of the typed ones.

use super::Op;
use crate::base::memory;
use crate::operations::kernels::{self, Sequence, array, with_same_kind};
use crate::operations::{Item, Semantics};
use crate::value::{Items, with_items};
use crate::{Array, Mapping, Result, Value};

pub(super) fn on_arrays(
    op: Op,
    left: &Array,
    right: &Array,
    semantics: Semantics,
) -> Option<Result<Value>> {
    matches!(op, Op::Add | Op::Sub | Op::And | Op::Or | Op::Xor)
        .then(|| combine(op, left, right, semantics).map(Value::Array))
}

fn combine(op: Op, left: &Array, right: &Array, semantics: Semantics) -> Result<Array> {
    fn on_slices<T: Item>(op: Op, left: &[T], right: &[T], semantics: Semantics) -> Result<Vec<T>> {
        match op {
            Op::Sub => array::minus(left, right),
            Op::And => kernels::intersect(left, right, semantics),
            Op::Or => array::union(left, right),
            Op::Xor => array::xor(left, right),
            _ => array::concat(left, right),
        }
    }
    with_same_kind!(left, right, |left, right| on_slices(op, left, right, semantics))
}

/// `array += more`, in place if nobody shares the array.
pub(crate) fn append(array: &mut Array, more: &Array) -> Result<()> {
    let Some(items) = array.unshared_to_append().filter(|items| items.len() > 0) else {
        *array = with_same_kind!(array, more, |left, right| array::concat(left, right))?;
        return Ok(());
    };
    let more = more.items();
    if let (Items::Values(items), Items::Values(more)) = (&mut *items, &*more) {
        return items.extend_from_slice(more);
    }
    match (&mut *items, more.as_ints(), more.as_floats()) {
        (Items::Ints(items), Some(more), _) => items.extend_from_slice(more),
        (Items::Floats(items), _, Some(more)) => items.extend_from_slice(more),
        _ => items.widen()?.extend_from_slice(&more.values()?),
    }
}

/// `array - mapping` and `array & mapping`, which take the mapping for its keys.
pub(super) fn by_keys(op: Op, array: &Array, keys: &Mapping) -> Option<Result<Value>> {
    matches!(op, Op::Sub | Op::And).then(|| {
        let kept = array.iter().filter(|item| keys.contains_key(item) == (op == Op::And));
        Ok(Array::packed(memory::try_collect(array.len(), kept)?).into())
    })
}

pub(super) fn repeat(array: &Array, count: i64) -> Result<Array> {
    match &*array.items() {
        linked @ Items::Linked(..) => array::repeat(&linked.values()?, count).map(Array::from),
        items => with_items!(items, items => array::repeat(items, count).map(Array::from)),
    }
}

impl Array {
    /// `member(self, item)`: the index of the first such item, or -1.
    #[doc(hidden)]
    pub fn position_of(&self, item: &Value) -> i64 {
        let item = item.plain();
        match (&*self.items(), &*item) {
            (Items::Ints(items), Value::Int(number)) => items.position_of(number),
            (Items::Floats(items), Value::Float(number)) => items.position_of(number),
            (Items::Values(items), item) => items.position_of(item),
            (Items::Linked(items, _), item) => {
                items.iter().position(|it| it.is_same(item)).map_or(-1, |index| index as i64)
            }
            _ => -1,
        }
    }
}
